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

func TestWiresharkTakesTheDissectorThatALineNames(t *testing.T) {
	tshark := peertest.Tool(t, "tshark")
	m := starterModule(t)
	m.Edit(t, "spec/stack.yaml", "  kind: hdlc\n", "  kind: hdlc\n  capture: [{as: ppp, prefix: hex(C0 21)}]\n")
	radio := buildCommand(t, m)
	radio.run(t, 0, "test", "--run", "acknowledged", "--pcap", "traces")
	const trace = "traces/stopwait-acknowledged.pcapng"
	text, err := exec.CommandContext(t.Context(), tshark, "-r", m.Path(trace), "-c", "1", "-T", "fields", "-e", "ppp.protocol", "-e", "ppp.code").Output()
	require.NoError(t, err)
	assert.Equal(t, "0xc021\t2\n", string(text))
	assert.Contains(t, radio.run(t, 0, "decode", trace), "Data bit=0 payload=cafe")
}

func TestASpecOfMessagesAloneGetsADecoder(t *testing.T) {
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
