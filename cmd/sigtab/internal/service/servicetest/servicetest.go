// Package servicetest runs the live commands within their tests.
package servicetest

import (
	"bytes"
	"context"
	"io"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
)

// Patience is long enough for a machine that is busy.
const Patience = 2 * time.Minute

// Poll is the time between looks at what is awaited.
const Poll = 10 * time.Millisecond

// Text is a stream that a test may read while the command writes it.
type Text struct {
	mutex sync.Mutex
	all   strings.Builder
}

func (x *Text) Write(more []byte) (int, error) {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.all.Write(more)
}

func (x *Text) String() string {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.all.String()
}

// Await waits until the text holds a part.
func (x *Text) Await(t *testing.T, part string) {
	t.Helper()
	require.EventuallyWithT(t, func(t *assert.CollectT) { assert.Contains(t, x.String(), part) }, Patience, Poll)
}

// Process is one run of the command.
type Process struct {
	Stdout, Stderr Text
	Signal         context.CancelFunc
	// Wait returns the exit status.
	Wait func() int
}

// Start runs a command. With no stdout of the test's own, the process keeps what it writes.
func Start(t *testing.T, command *cobra.Command, stdin io.Reader, stdout io.Writer, arguments ...string) *Process {
	ctx, signal := context.WithTimeout(t.Context(), Patience)
	p := &Process{Signal: signal}
	status := make(chan int, 1)
	if stdout == nil {
		stdout = &p.Stdout
	}
	command.SetIn(stdin)
	command.SetOut(stdout)
	command.SetErr(&p.Stderr)
	go func() { status <- cli.Execute(ctx, command, arguments) }()
	p.Wait = sync.OnceValue(func() int { return <-status })
	t.Cleanup(func() {
		p.Wait()
		if t.Failed() {
			t.Logf("%v:\n%.4000s", arguments, p.Stderr.String())
		}
	})
	return p
}

// Relay is a line between two commands that the test can cut.
type Relay struct {
	Line string
	// Cut makes the line carry only ones.
	Cut atomic.Bool
}

// NewRelay returns a relay for one connection from each end.
func NewRelay(t *testing.T) *Relay {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	r := &Relay{Line: "tcp:" + listener.Addr().String()}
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

func (r *Relay) carry(to, from net.Conn) {
	defer func() { _ = to.Close() }()
	block := make([]byte, 4096)
	for {
		n, err := from.Read(block)
		if r.Cut.Load() {
			copy(block, bytes.Repeat([]byte{0xff}, n))
		}
		if _, failure := to.Write(block[:n]); err != nil || failure != nil {
			return
		}
	}
}
