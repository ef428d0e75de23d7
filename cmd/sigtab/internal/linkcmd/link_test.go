package linkcmd_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service/servicetest"
	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestMSUsCrossInOrderWithEverySetting(t *testing.T) {
	for _, flags := range []string{"", "--pcr", "--edition 1988 --rate 56000", "--extended --rate 1984000", "--set buffer=2", "--m2pa --variant ansi"} {
		t.Run(flags, func(t *testing.T) {
			t.Parallel()
			arguments := append(strings.Fields(flags), "--emergency", "--line", servicetest.NewRelay(t).Line)
			msus := numbered(0, 300) + strings.Repeat("ff", 273) + "\n"
			sender := start(t, strings.NewReader(msus), nil, append([]string{"--until-eof"}, arguments...)...)
			receiver := start(t, nothing(), nil, arguments...)
			assert.Equal(t, cli.ExitGood, sender.Wait())
			assert.Equal(t, cli.ExitGood, receiver.Wait())
			assert.Equal(t, msus, receiver.Stdout.String())
			assert.Regexp(t, `MSUs: 301 sent, \d+ retransmitted, 0 received, 0 unacknowledged, 0 never sent`, sender.Stderr.String())
			assert.Contains(t, receiver.Stderr.String(), "the far end closed the line")
		})
	}
}

func TestInputIsReadAsPeopleWriteIt(t *testing.T) {
	const written = "\ufeff830102\r\n\r\n# a note\r\n83 0A 0b  # another\r\n0x83:0x01:0x03\r\n8301\r\n83010\r\nhello\r\n"
	input := written + strings.Repeat("00", 274) + "\n" + strings.Repeat("00", 1<<20) + "\n83ffff"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(input)
	require.NoError(t, err)
	for name, input := range map[string]string{"UTF-8": input, "UTF-16": utf16} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			line := servicetest.NewRelay(t).Line
			sender := start(t, strings.NewReader(input), nil, "--line", line, "--emergency", "--until-eof")
			receiver := start(t, nothing(), nil, "--line", line)
			assert.Equal(t, cli.ExitFailed, sender.Wait())
			receiver.Wait()
			assert.Equal(t, "830102\n830a0b\n830103\n83ffff\n", receiver.Stdout.String())
			for _, want := range []string{
				"line 6: an MSU must have 3 to 273 octets, not 2",
				`line 7: "83010" is not whole octets in hex`,
				`line 8: "hello" is not whole octets in hex`,
				"line 9: an MSU must have 3 to 273 octets, not 274",
				"line 10: an MSU must have 3 to 273 octets, and the line has over",
			} {
				assert.Contains(t, sender.Stderr.String(), "standard input, "+want)
			}
		})
	}
}

func TestAFailedLinkComesBackAndAccountsForEveryMSU(t *testing.T) {
	t.Parallel()
	relay := servicetest.NewRelay(t)
	msus := numbered(0, 2000)
	sender := start(t, strings.NewReader(msus), nil, "--line", relay.Line, "--emergency", "--until-eof")
	receiver := start(t, nothing(), nil, "--line", relay.Line)
	receiver.Stdout.Await(t, "830010\n")
	relay.Cut.Store(true)
	sender.Stderr.Await(t, "out of service: ExcessiveErrors")
	relay.Cut.Store(false)
	assert.Equal(t, cli.ExitFailed, sender.Wait(), "some MSUs were never acknowledged")
	receiver.Wait()

	arrived := strings.Fields(receiver.Stdout.String())
	notes := sender.Stderr.String()
	assert.IsIncreasing(t, arrived)
	assert.Contains(t, arrived, "8307cf")
	for _, msu := range strings.Fields(msus) {
		if !strings.Contains(notes, "(sent, not acknowledged): "+msu) {
			require.Contains(t, arrived, msu)
		}
	}
}

func TestASlowReaderCongestsTheLinkAndLosesNothing(t *testing.T) {
	t.Parallel()
	line := servicetest.NewRelay(t).Line
	msus := numbered(0, 1500)
	reader, writer := io.Pipe()
	sender := start(t, strings.NewReader(msus), nil, "--line", line, "--emergency", "--until-eof", "--trace")
	start(t, nothing(), writer, "--line", line)
	sender.Stderr.Await(t, "instance=TXC state=Basic event=SIB")
	got := make([]byte, len(msus))
	_, err := io.ReadFull(reader, got)
	require.NoError(t, err)
	assert.Equal(t, msus, string(got))
	assert.Equal(t, cli.ExitGood, sender.Wait())
}

func TestAReaderThatLeavesEndsTheLink(t *testing.T) {
	t.Parallel()
	line := servicetest.NewRelay(t).Line
	reader, writer := io.Pipe()
	require.NoError(t, reader.Close())
	start(t, strings.NewReader("830102\n"), nil, "--line", line, "--emergency")
	receiver := start(t, nothing(), writer, "--line", line)
	assert.Equal(t, cli.ExitFailed, receiver.Wait())
	assert.Contains(t, receiver.Stderr.String(), "received, not written: 830102")
	assert.Contains(t, receiver.Stderr.String(), "standard output: io: read/write on closed pipe")
}

func TestASignalNamesTheMSUsStillHeld(t *testing.T) {
	for name, line := range map[string]string{"with no peer": "tcp-listen:0", "while aligning": servicetest.NewRelay(t).Line} {
		t.Run(name, func(t *testing.T) {
			p := start(t, strings.NewReader("830102\n830103\nend\n"), nil, "--line", line)
			p.Stderr.Await(t, "line 3")
			p.Signal()
			p.Wait()
			assert.Regexp(t, `(?s)never sent\): 830102.*never sent\): 830103.*2 never sent`, p.Stderr.String())
		})
	}
	p := start(t, nothing(), nil, "--line", servicetest.NewRelay(t).Line)
	p.Stderr.Await(t, "aligning")
	p.Signal()
	assert.Equal(t, cli.ExitGood, p.Wait())
}

func TestTsharkReadsTheRecording(t *testing.T) {
	tshark := peertest.Tool(t, "tshark")
	for _, extended := range []string{"--extended=false", "--extended"} {
		t.Run(extended, func(t *testing.T) {
			t.Parallel()
			const restart = "800280000017" // TRA from point code 2 to 2: SIO, routing label, heading
			line := servicetest.NewRelay(t).Line
			file := filepath.Join(t.TempDir(), "link.pcapng")
			recorded := start(t, strings.NewReader(restart), nil, "--line", line, extended, "--until-eof", "--pcap", file)
			start(t, nothing(), nil, "--line", line, extended, "--emergency")
			require.Equal(t, cli.ExitGood, recorded.Wait())
			directions := func(filter string) []string {
				out, err := exec.Command(tshark, "-r", file, "-Y", filter, "-T", "fields", "-e", "frame.p2p_dir").Output()
				require.NoError(t, err)
				return strings.Fields(string(out))
			}
			const sent, received = "0", "1"
			assert.Empty(t, directions("_ws.malformed or _ws.expert.severity == error"))
			assert.Equal(t, []string{sent}, directions("mtp3mg and mtp3.dpc == 2 and mtp2.fsn == 0"))
			assert.Equal(t, []string{received, received}, directions("mtp2.sf == 2"), "SIE")
		})
	}
}

func TestMistakesAreNamedBeforeTheLineIsTouched(t *testing.T) {
	file := filepath.Join(t.TempDir(), "link.yaml")
	require.NoError(t, os.WriteFile(file, []byte("pcr: true\ntimers: {T7: 600ms}\n"), 0o600))
	for _, c := range []struct {
		arguments []string
		status    int
		want      string
	}{
		{[]string{"--line", "udp:1"}, cli.ExitUsage, `line "udp:1"`},
		{[]string{"--rate", "9600"}, cli.ExitUsage, "rate 9600 is none of"},
		{[]string{"--edition", "1988", "--extended"}, cli.ExitUsage, "need edition 1996"},
		{[]string{"--set", "timers.T7=5s"}, cli.ExitUsage, "timers.T7: "},
		{[]string{"--set", "timers.T7=5"}, cli.ExitUsage, "not a duration with a unit"},
		{[]string{"--set", "bufer=5"}, cli.ExitUsage, "bufer"},
		{[]string{"--set", "pcr"}, cli.ExitUsage, "want NAME=VALUE"},
		{[]string{"--m2pa", "--pcr"}, cli.ExitUsage, "--pcr is for MTP2, and this link is M2PA"},
		{[]string{"--line", "sctp:localhost:3565", "--rate", "56000"}, cli.ExitUsage, "this link is M2PA"},
		{[]string{"--m2pa", "--variant", "ttc"}, cli.ExitUsage, `--variant: "ttc" is not one of ITU, ANSI`},
		{[]string{"--m2pa", "--config", file}, cli.ExitFailed, `link.yaml:1:1: unknown setting "pcr"`},
		{[]string{"--config", file}, cli.ExitFailed, "link.yaml:2:"},
		{[]string{"--pcap", filepath.Join(file, "x")}, cli.ExitFailed, "--pcap: "},
	} {
		p := start(t, nothing(), nil, append([]string{"--line", "tcp-listen:0"}, c.arguments...)...)
		assert.Equal(t, c.status, p.Wait(), c.arguments)
		assert.Contains(t, p.Stderr.String(), c.want)
		assert.NotContains(t, p.Stderr.String(), "waiting")
	}
}
