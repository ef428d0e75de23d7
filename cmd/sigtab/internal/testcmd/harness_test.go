package testcmd_test

import (
	"context"
	"encoding/json"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/linkcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/testcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/v5cmd"
	"github.com/sigtab/sigtab/generated/suites"
	"github.com/sigtab/sigtab/runtime/tester"
)

// TestMain lets this program stand in for "sigtab link" and "sigtab v5".
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && (os.Args[1] == "link" || os.Args[1] == "v5") {
		root := &cobra.Command{Use: "sigtab"}
		root.AddCommand(linkcmd.New(), v5cmd.New())
		cli.Main(root)
	}
	os.Exit(m.Run())
}

// sigtab returns a shell command for this program.
func sigtab(t *testing.T, arguments string) string {
	self, err := os.Executable()
	require.NoError(t, err)
	return `"` + self + `" ` + arguments
}

// background runs this program until the test ends.
func background(t *testing.T, input string, arguments ...string) {
	self, err := os.Executable()
	require.NoError(t, err)
	process := exec.CommandContext(t.Context(), self, arguments...)
	process.Stdin = strings.NewReader(input)
	require.NoError(t, process.Start())
	t.Cleanup(func() { _ = process.Wait() })
}

type outcome struct {
	status         int
	stdout, stderr string
}

// call is one use of the command. Its zero fields mean the test's context, no input and the built-in suites.
type call struct {
	ctx    context.Context
	stdin  io.Reader
	log    io.Writer
	suites func() []tester.Suite
}

func (c call) run(t *testing.T, arguments ...string) outcome {
	if c.ctx == nil {
		c.ctx = t.Context()
	}
	if c.suites == nil {
		c.suites = suites.All
	}
	var stdout, stderr strings.Builder
	command := testcmd.New(c.suites)
	command.SetIn(c.stdin)
	command.SetOut(&stdout)
	command.SetErr(&stderr)
	if c.log != nil {
		command.SetErr(io.MultiWriter(&stderr, c.log))
	}
	status := cli.Execute(c.ctx, command, arguments)
	return outcome{status, stdout.String(), stderr.String()}
}

func run(t *testing.T, arguments ...string) outcome { return call{}.run(t, arguments...) }

type line struct {
	Suite, ID, Verdict, Reason string
	Runs                       []struct {
		Configuration, Verdict string
		Unchecked              []string
		Timers                 []struct {
			Name              string
			Seconds, Min, Max float64
		}
	}
	Coverage, Name, At string
	Reached, Cells     int
}

func (o outcome) lines(t *testing.T) (lines []line) {
	t.Helper()
	for text := range strings.Lines(o.stdout) {
		var next line
		require.NoError(t, json.Unmarshal([]byte(text), &next), text)
		lines = append(lines, next)
	}
	require.NotEmpty(t, lines, o.stderr)
	return lines
}

func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func listen(t *testing.T) net.Listener {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

func lineTo(listener net.Listener) string { return "tcp:" + listener.Addr().String() }

// join relays between a connection and a listener's first peer.
func join(one net.Conn, listener net.Listener) {
	defer func() { _ = one.Close() }()
	if other, err := listener.Accept(); err == nil {
		defer func() { _ = other.Close() }()
		go func() { _, _ = io.Copy(one, other) }()
		_, _ = io.Copy(other, one)
	}
}

// cable returns two lines that are joined, so that neither end has to pick a port.
func cable(t *testing.T) (near, far string) {
	other := listen(t)
	return equipment(t, func(conn net.Conn) { join(conn, other) }), lineTo(other)
}

// equipment returns a line to something that serves one peer.
func equipment(t *testing.T, serve func(net.Conn)) string {
	listener := listen(t)
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer func() { _ = conn.Close() }()
			_ = listener.Close()
			serve(conn)
		}
	}()
	return lineTo(listener)
}
