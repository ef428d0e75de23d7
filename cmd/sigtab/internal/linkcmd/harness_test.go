package linkcmd_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/linkcmd"
)

const patience = 2 * time.Minute

// text is a stream that a test may read while the command writes it.
type text struct {
	mutex sync.Mutex
	all   strings.Builder
}

func (x *text) Write(more []byte) (int, error) {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.all.Write(more)
}

func (x *text) String() string {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.all.String()
}

func (x *text) await(t *testing.T, part string) {
	t.Helper()
	require.EventuallyWithT(t, func(t *assert.CollectT) { assert.Contains(t, x.String(), part) }, patience, 10*time.Millisecond)
}

// process is one run of the command.
type process struct {
	stdout, stderr text
	signal         context.CancelFunc
	wait           func() int
}

// start runs the command. With no stdout of the test's own, the process keeps what it writes.
func start(t *testing.T, stdin io.Reader, stdout io.Writer, arguments ...string) *process {
	ctx, signal := context.WithTimeout(t.Context(), patience)
	p, command, status := &process{signal: signal}, linkcmd.New(), make(chan int, 1)
	if stdout == nil {
		stdout = &p.stdout
	}
	command.SetIn(stdin)
	command.SetOut(stdout)
	command.SetErr(&p.stderr)
	go func() { status <- cli.Execute(ctx, command, arguments) }()
	p.wait = sync.OnceValue(func() int { return <-status })
	t.Cleanup(func() {
		if p.wait(); t.Failed() {
			t.Logf("%v:\n%.4000s", arguments, p.stderr.String())
		}
	})
	return p
}

func nothing() io.Reader { return strings.NewReader("") }

// numbered returns lines of MSUs that all differ.
func numbered(from, below int) string {
	var lines strings.Builder
	for n := from; n < below; n++ {
		fmt.Fprintf(&lines, "83%04x\n", n)
	}
	return lines.String()
}

// relay is a line between two commands that the test can cut.
type relay struct {
	line string
	cut  atomic.Bool
}

func newRelay(t *testing.T) *relay {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	r := &relay{line: "tcp:" + listener.Addr().String()}
	go func() {
		a, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = a.Close() }()
		if b, err := listener.Accept(); err == nil {
			go r.carry(a, b)
			r.carry(b, a)
		}
	}()
	return r
}

func (r *relay) carry(to, from net.Conn) {
	defer func() { _ = to.Close() }()
	block := make([]byte, 4096)
	for {
		n, err := from.Read(block)
		if r.cut.Load() {
			copy(block, bytes.Repeat([]byte{0xff}, n))
		}
		if _, failure := to.Write(block[:n]); err != nil || failure != nil {
			return
		}
	}
}
