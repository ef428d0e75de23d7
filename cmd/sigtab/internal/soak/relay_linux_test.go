package soak_test

import (
	"context"
	"errors"
	"net"
	"os"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const step = 4 * time.Millisecond

// A habit is how one direction of a relay treats its octets. The zero value passes them on at once.
type habit struct {
	stalled bool          // nothing is read
	pace    float64       // unless 0, it reads by its own clock, at this share of the line's rate
	burst   time.Duration // it reads only this often
	lag     time.Duration // what it reads is passed on so much later
	drops   bool          // what it reads is lost
	slips   int           // unless 0, a frame is left out of or doubled in every so many reads
}

// A relay takes the connections of one end, and makes one to the other end for each.
type relay struct {
	address   string
	target    string
	frameSize int
	habits    [2]atomic.Pointer[habit] // towards the listening end, and back
	refusing  atomic.Bool
	present   atomic.Pointer[connection]
}

type connection struct {
	ends      [2]*net.TCPConn // of the end that dials, and of the one that listens
	abandoned atomic.Bool     // both stay open, and neither is served
}

func newRelay(t *testing.T, target string, frameSize int) *relay {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	r := &relay{address: listener.Addr().String(), target: target, frameSize: frameSize}
	r.behave(habit{}, habit{})
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			go r.serve(t.Context(), near)
		}
	}()
	return r
}

func (r *relay) behave(forward, back habit) {
	r.habits[0].Store(&forward)
	r.habits[1].Store(&back)
}

func (r *relay) serve(ctx context.Context, near net.Conn) {
	defer func() { _ = near.Close() }()
	if r.refusing.Load() {
		return
	}
	far, err := net.Dial("tcp", r.target)
	if err != nil {
		return
	}
	defer func() { _ = far.Close() }()
	c := &connection{ends: [2]*net.TCPConn{near.(*net.TCPConn), far.(*net.TCPConn)}}
	r.present.Store(c)
	var both sync.WaitGroup
	for direction := range c.ends {
		both.Go(func() {
			r.carry(c, direction)
			if !c.abandoned.Load() {
				c.close()
			}
		})
	}
	both.Wait()
	if c.abandoned.Load() {
		select {
		case <-ctx.Done():
		case <-time.After(patience):
		}
	}
}

func (c *connection) close() {
	_ = c.ends[0].Close()
	_ = c.ends[1].Close()
}

type delayed struct {
	due    time.Time
	octets []byte
}

func (r *relay) carry(c *connection, direction int) {
	from, to := c.ends[direction], c.ends[1-direction]
	rate := float64(8000 * r.frameSize)
	block := make([]byte, 1<<20)
	var waiting []delayed
	var allowed float64
	for reads, last := 1, time.Now(); !c.abandoned.Load(); reads++ {
		h := r.habits[direction].Load()
		room := len(block)
		passed := time.Since(last)
		last = last.Add(passed)
		if h.stalled {
			time.Sleep(step)
			continue
		}
		if h.pace > 0 {
			// A clock does not make up for the time in which it had nothing to read, beyond this test's own jitter.
			allowed = min(allowed+passed.Seconds()*rate*h.pace, rate/10)
			room = int(allowed)
			time.Sleep(step)
		}
		time.Sleep(h.burst)
		_ = from.SetReadDeadline(time.Now().Add(5 * step))
		n, err := from.Read(block[:room])
		if err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
			return
		}
		allowed = max(allowed-float64(n), 0)
		waiting = append(waiting, delayed{time.Now().Add(h.lag), h.spoil(block[:n], reads, r.frameSize)})
		for ; len(waiting) > 0 && !waiting[0].due.After(time.Now()); waiting = waiting[1:] {
			if _, err := to.Write(waiting[0].octets); err != nil {
				return
			}
		}
	}
}

// spoil returns a copy of what is to be passed on.
func (h *habit) spoil(octets []byte, reads, frameSize int) (spoilt []byte) {
	switch {
	case h.drops:
		return nil
	case h.slips == 0 || reads%h.slips != 0 || len(octets) < frameSize:
		return append(spoilt, octets...)
	case reads/h.slips%2 == 0:
		return append(spoilt, octets[frameSize:]...)
	}
	return append(append(spoilt, octets[:frameSize]...), octets...)
}
