package v5cmd_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/v5cmd"
)

const (
	examples = "../../../../docs/examples/"
	patience = 90 * time.Second
	// asCommand makes the test binary run the command, so that it can be a process to kill.
	asCommand = "SIGTAB_TEST_AS_COMMAND"
)

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		os.Exit(cli.Execute(context.Background(), v5cmd.New(), os.Args[1:]))
	}
	m.Run()
}

// transcript is a stream that a test reads, once, while a process writes it.
type transcript struct {
	mutex sync.Mutex
	all   strings.Builder
	read  int
}

func (x *transcript) Write(more []byte) (int, error) {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.all.Write(more)
}

func (x *transcript) String() string {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.all.String()
}

// expect waits for each part in turn, after the one that was expected before.
func (x *transcript) expect(t *testing.T, parts ...string) {
	t.Helper()
	for _, part := range parts {
		require.Eventually(t, func() bool { return strings.Contains(x.String()[x.read:], part) }, patience, 5*time.Millisecond, "no %q", part)
		x.read += strings.Index(x.String()[x.read:], part) + len(part)
	}
}

type process struct {
	transcript // standard output
	notes      transcript
	stdin      io.Writer
	command    *exec.Cmd
	wait       func() error
}

func launch(t *testing.T, program string, arguments ...string) *process {
	p := &process{command: exec.CommandContext(t.Context(), program, arguments...)}
	p.command.Env = append(os.Environ(), asCommand+"=1")
	p.command.Stdout, p.command.Stderr = &p.transcript, &p.notes
	var err error
	p.stdin, err = p.command.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, p.command.Start())
	p.wait = sync.OnceValue(p.command.Wait)
	t.Cleanup(func() {
		_ = p.wait()
		if t.Failed() {
			t.Logf("%v:\n%s\n%s", arguments, &p.transcript, &p.notes)
		}
	})
	return p
}

func (p *process) order(t *testing.T, orders ...string) {
	_, err := fmt.Fprintln(p.stdin, strings.Join(orders, "\n"))
	require.NoError(t, err)
}

func (p *process) kill(t *testing.T) {
	require.NoError(t, p.command.Process.Kill())
	require.Error(t, p.wait())
}

// freeAddress returns a loopback address that nothing listens on. It must be known beforehand to
// an end that starts first, and stay the same for one that starts again.
func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

// cabling is the addresses of the links, on which the exchange listens.
type cabling [2]string

func newCabling(t *testing.T) cabling { return cabling{freeAddress(t), freeAddress(t)} }

// start runs an end with its example configuration.
func (c cabling) start(t *testing.T, side string, flags ...string) *process {
	kind := map[string]string{"le": "tcp-listen:", "an": "tcp:"}[side]
	program, err := os.Executable()
	require.NoError(t, err)
	p := launch(t, program, append([]string{side, "--config", examples + side + ".yaml", "--line", kind + c[0], "--line", kind + c[1]}, flags...)...)
	p.notes.expect(t, "is running")
	return p
}

// exampleWith returns the flag for an example configuration with one more setting.
func exampleWith(t *testing.T, example, setting string) string {
	text, err := os.ReadFile(examples + example)
	require.NoError(t, err)
	name := filepath.Join(t.TempDir(), example)
	require.NoError(t, os.WriteFile(name, fmt.Appendln(text, setting), 0o600))
	return "--config=" + name
}

// awaitService waits until an end says that it is in service with every port unblocked and no slot in use.
func (p *process) awaitService(t *testing.T) {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		from := len(p.String())
		p.read = from
		p.order(t, "status")
		p.expect(t, "\nStatus ", "\n")
		status := p.String()[from:]
		if strings.Contains(status, "inService=true variant=0 slotsInUse=0") && strings.Contains(status, "ports=30 operational=30") &&
			strings.Contains(status, "ports=2 operational=2") && !strings.Contains(status, "operational=false") {
			return
		}
		require.True(t, time.Now().Before(deadline), "not in service")
	}
}

type result struct {
	status         int
	stdout, stderr string
}

// run runs the command within the test's own process.
func run(t *testing.T, stdin string, arguments ...string) result {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var stdout, stderr transcript
	command := v5cmd.New()
	command.SetIn(strings.NewReader(stdin))
	command.SetOut(&stdout)
	command.SetErr(&stderr)
	status := cli.Execute(ctx, command, arguments)
	return result{status, stdout.String(), stderr.String()}
}
