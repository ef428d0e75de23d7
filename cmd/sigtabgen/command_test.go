package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen/gentest"
)

// userCommand is a generated command, built and run in its module.
type userCommand struct{ gentest.Module }

func buildCommand(t *testing.T, m gentest.Module) userCommand {
	mustRun(t, "gen", m.Path("spec"), "--out", m.Path("generated"), "--main", m.Path("cmd/radio"))
	m.MustGo(t, "build", "-o", "radio.exe", "./cmd/radio")
	return userCommand{m}
}

func (c userCommand) command(t *testing.T, input string, arguments ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, c.Path("radio.exe"), arguments...)
	command.Dir = string(c.Module)
	command.Stdin = strings.NewReader(input)
	return command
}

// run returns all that the command prints, and requires its exit status.
func (c userCommand) run(t *testing.T, status int, arguments ...string) string {
	t.Helper()
	command := c.command(t, "", arguments...)
	text, _ := command.CombinedOutput()
	require.Equal(t, status, command.ProcessState.ExitCode(), "%v\n%s", arguments, text)
	return string(text)
}

func needsSeqpacket(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs seqpacket sockets")
	}
}

func TestAUsersSpecGetsTheWholeCommand(t *testing.T) {
	radio := buildCommand(t, starterModule(t))
	assert.Less(t, strings.Count(radio.Read(t, "cmd/radio/main.go"), "\n"), 20)

	t.Run("test and decode", func(t *testing.T) {
		assert.Contains(t, radio.run(t, 0, "test", "--html", "report.html", "--junit", "report.xml", "--pcap", "traces"), "stopwait: 5 of 5 pass")
		assert.Contains(t, radio.Read(t, "report.html"), "Data bit=0 payload=cafe")
		assert.Contains(t, radio.Read(t, "report.xml"), `tests="5"`)
		const trace = "traces/stopwait-acknowledged.pcapng"
		assert.Regexp(t, `received +Data bit=0 payload=cafe\n.* sent +Ack bit=0\n`, radio.run(t, 0, "decode", trace))
		assert.Contains(t, radio.run(t, 0, "decode", trace, "--json"), `"protocol":"stopwait","kind":"Data","bit":0,"payload":"cafe","hex":"02cafe"`)
		assert.Contains(t, radio.run(t, 0, "decode", trace, "--summary"), "Ack: 1\n  Data: 2\n")
		assert.Contains(t, radio.run(t, 0, "decode", trace, "--check"), "the procedures of stopwait are not checked")
	})
	t.Run("a raw recording", func(t *testing.T) {
		radio.Write(t, "slot.bin", string(rawSlot([]byte{0x02, 0xca, 0xfe}, []byte{0x05})))
		for _, as := range []string{"", "stopwait", "frame"} {
			assert.Regexp(t, `Data bit=0 payload=cafe\n.* Ack bit=1\n`, radio.run(t, 0, "decode", "slot.bin", "--format", "raw", "--as", as), as)
		}
	})
	t.Run("fuzz", func(t *testing.T) {
		assert.Contains(t, radio.run(t, 0, "fuzz", "--runs", "20", "--seed", "1", "--json"), `"stack":"stopwait"`)
	})
	t.Run("wrong usage", func(t *testing.T) {
		assert.Contains(t, radio.run(t, 2, "run", "stopwate", "--list"), `did you mean "stopwait"`)
		assert.Contains(t, radio.run(t, 2, "run", "--line", "tcp-listen:0", "--line", "tcp-listen:0"), "takes 1 --line, not 2")
		assert.Contains(t, radio.run(t, 2, "run", "--line", "tcp-listen:0", "--set", "attempts=99"), "attempts")
		assert.NotContains(t, radio.run(t, 0, "test", "--help"), "q781")
	})
	t.Run("two live ends", func(t *testing.T) {
		needsSeqpacket(t)
		var received strings.Builder
		far := radio.command(t, "", "run", "--line", "seqpacket-listen:live", "--pcap", "live.pcapng")
		far.Stdout = &received
		require.NoError(t, far.Start())
		near := radio.command(t, "# a remark\nSend cafe\nSned\n", "run", "--line", "seqpacket:live", "--until", "Delivered", "--set", "timers.T1=5s")
		text, _ := near.CombinedOutput()
		require.NoError(t, far.Wait())
		assert.Equal(t, "Received payload=cafe\n", received.String())
		assert.Contains(t, string(text), "Delivered\n")
		assert.Contains(t, string(text), "standard input, line 3: ")
		assert.Equal(t, cli.ExitFailed, near.ProcessState.ExitCode())
		assert.Regexp(t, `received +Data bit=0 payload=cafe\n.* sent +Ack bit=0\n`, radio.run(t, 0, "decode", "live.pcapng"))
	})
	t.Run("real equipment", func(t *testing.T) {
		needsSeqpacket(t)
		assert.Contains(t, radio.run(t, 0, "test", "stopwait", "--run", "duplicate", "--slack", "1s",
			"--iut", "seqpacket-listen:iut", "--control", "./radio.exe run --control --line seqpacket:iut"), "1 of 1 pass")
	})
}

func TestAUsersCommandChecksWithItsOwnMonitorsAndVariants(t *testing.T) {
	peertest.OnlyInCI(t, "compiles a whole variant of MTP2")
	m, root := starterModule(t), gentest.Module(gentest.Root(t))
	require.NoError(t, os.CopyFS(m.Path("spec/monitor"), os.DirFS(root.Path("docs/examples/monitor"))))
	m.Write(t, "spec/ansi.yaml", "extends: mtp2\ntables: {IAC: {periods: {T4n: {default: 2300ms, range: [2070ms, 2530ms]}}}}\n")
	radio := buildCommand(t, m)
	check := func(status int, channel capture.Channel, frames []timedFrame, flags ...string) string {
		radio.Write(t, "link.pcapng", captureOf(t, channel, frames))
		return radio.run(t, status, append([]string{"decode", "link.pcapng", "--check"}, flags...)...)
	}

	own := capture.Channel{Protocol: capture.Other, Dissector: "stopwait"}
	data, ack := []byte{0x02, 0xca, 0xfe}, []byte{0x04}
	assert.Contains(t, check(0, own, []timedFrame{{0, capture.Sent, data}, {10, capture.Received, ack}}), "link: up\n")
	unanswered := []timedFrame{{0, capture.Sent, data}, {500, capture.Sent, data}, {6500, capture.Sent, data}}
	text := check(1, own, unanswered)
	assert.Contains(t, text, "retransmission: a message is sent 3 times\n")
	assert.Contains(t, text, "timer: it waited 6s; T1 is 100ms to 5s\n")
	assert.Contains(t, text, "link: never seen up: the local end has had no acknowledgement in 3 attempts\n  the local end last sent Data\n")
	assert.Contains(t, check(1, own, unanswered, "--as", "stopwait", "--set", "attempts=5"), "link: not enough to tell")

	proving := func(milliseconds int) (frames []timedFrame) {
		for i, unit := range [][]byte{{0xff, 0xff, 1, 0}, {0xff, 0xff, 1, 1}, {0xff, 0xff, 0}} {
			frames = append(frames, timedFrame{i / 2 * milliseconds, capture.Sent, unit}, timedFrame{i / 2 * milliseconds, capture.Received, unit})
		}
		return frames
	}
	assert.Contains(t, check(0, capture.Channel{Protocol: capture.MTP2}, proving(2300)), "link: up\n")
	assert.Contains(t, check(1, capture.Channel{Protocol: capture.MTP2}, proving(8200)), "T4n is 2.07s to 2.53s")
	sabme := []timedFrame{{0, capture.Sent, []byte{0, 1, 0x7f}}}
	assert.Contains(t, check(1, capture.Channel{Protocol: capture.LAPD}, sabme), "never seen up", "sigtab's own monitors serve the rest")
}

type timedFrame struct {
	milliseconds int
	from         capture.Direction
	data         []byte
}

func captureOf(t *testing.T, channel capture.Channel, frames []timedFrame) string {
	var file strings.Builder
	w, err := capture.NewWriter(&file, channel)
	require.NoError(t, err)
	for _, f := range frames {
		require.NoError(t, w.Write(0, time.UnixMilli(1e12+int64(f.milliseconds)), f.from, f.data))
	}
	require.NoError(t, w.Flush())
	return file.String()
}

func TestWiresharkTakesTheDissectorThatALineNames(t *testing.T) {
	peertest.OnlyInCI(t, "links a further command")
	tshark := peertest.Tool(t, "tshark")
	m := starterModule(t)
	m.Edit(t, "spec/stack.yaml", "  kind: hdlc\n", "  kind: hdlc\n  capture: [{as: ppp, prefix: hex(C0 21)}]\n")
	// With this payload the first frame is a whole Configure-Ack of LCP.
	m.Edit(t, "spec/tests/suite.yaml", "Send cafe", "Send ca0004")
	m.Edit(t, "spec/tests/suite.yaml", "payload=cafe", "payload=ca0004")
	radio := buildCommand(t, m)
	radio.run(t, 0, "test", "--run", "acknowledged", "--pcap", "traces")
	const trace = "traces/stopwait-acknowledged.pcapng"
	text, err := exec.CommandContext(t.Context(), tshark, "-r", m.Path(trace), "-c", "1", "-T", "fields", "-e", "ppp.protocol", "-e", "ppp.code").Output()
	require.NoError(t, err)
	assert.Equal(t, "0xc021\t2\n", string(text))
	assert.Contains(t, radio.run(t, 0, "decode", trace), "Data bit=0 payload=ca0004")
}

func TestASpecOfMessagesAloneGetsADecoder(t *testing.T) {
	peertest.OnlyInCI(t, "links a further command")
	m := gentest.NewModule(t)
	m.Write(t, "spec/messages.yaml", gentest.Module("starter").Read(t, "messages.yaml"))
	radio := buildCommand(t, m)
	radio.Write(t, "slot.bin", string(rawSlot([]byte{0x02, 0xca, 0xfe})))
	assert.Contains(t, radio.run(t, 0, "decode", "slot.bin", "--format", "raw", "--as", "Frame"), "Data bit=0 payload=cafe")
}

func TestMainOverwritesNothing(t *testing.T) {
	m := gentest.Module(t.TempDir())
	m.Write(t, "go.mod", "module example.com/radio\n")
	m.Write(t, "main.go", "package main\n")
	status, _, stderr := sigtabgen(t, "gen", "starter", "--out", m.Path("generated"), "--main", string(m))
	assert.Equal(t, cli.ExitFailed, status)
	assert.Contains(t, stderr, filepath.Join(string(m), "main.go"))
	assert.Equal(t, "package main\n", m.Read(t, "main.go"))
	_, err := os.Stat(m.Path("generated"))
	assert.True(t, errors.Is(err, os.ErrNotExist), "nothing may change")
}

func rawSlot(frames ...[]byte) []byte {
	encoder := hdlc.NewEncoder(hdlc.Config{})
	encoder.Flags(4)
	for _, frame := range frames {
		encoder.Frame(frame)
	}
	encoder.Flags(4)
	octets := make([]byte, encoder.Buffered())
	return octets[:encoder.Read(octets)]
}
