// Package live runs a generated stack on real lines by the wall clock.
//
// Once a [Driver] has a stack, the stack and its Transceiver may be used only within
// [Driver.Do] and [Driver.Await], and in the stack's handlers and the Transceiver's Tap. These
// never run at the same time. They hold up the line, so they must not block.
package live

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

var (
	// ErrClosed says that the driver was closed.
	ErrClosed = errors.New("the driver is closed")
	// ErrHungUp says that the far end closed the line.
	ErrHungUp = errors.New("the far end closed the line")
)

const (
	tick = 2 * time.Millisecond
	// After the process has been held up, the clock catches up in strides, so that what arrived
	// meanwhile is read before the timers that wait for it expire. A longer lag is given up.
	stride = 20 * time.Millisecond
	maxLag = time.Second
)

// medium joins one kind of line to the Transceiver.
type medium interface {
	// read passes what a line receives to the stack, until the line fails.
	read(p *port, from line.Line) error
	// write sends what a port had waiting.
	write(p *port, to line.Line, batch []byte) error
	// advance lets time pass. The caller has the turn.
	advance(now time.Duration)
}

// A Driver gives a stack the time and its lines. Its methods are safe for concurrent use.
type Driver struct {
	line    *wire.Transceiver
	medium  medium
	ports   []*port
	life    context.Context
	end     context.CancelCauseFunc
	running sync.WaitGroup

	// turn is a lock that is fair to all who wait, and that a context can give up on.
	turn    chan struct{}
	now     time.Duration
	origin  time.Time
	waiters []*waiter
}

type waiter struct {
	condition func() bool
	met       chan struct{}
}

// Start runs a stack, made with the given Transceiver, on lines that are open. A stack on one
// channel takes a [line.Stream] or [line.Frames]. A stack on E1 takes a [line.Span] for each link,
// or for each a Stream of the whole E1. The driver owns the lines, unless Start fails.
func Start(transceiver *wire.Transceiver, stack wire.Stack, lines ...line.Line) (*Driver, error) {
	return start(transceiver, stack, lines, nil)
}

func start(transceiver *wire.Transceiver, stack wire.Stack, lines []line.Line, sources []*source) (*Driver, error) {
	layout := stack.Layout()
	if err := checkCount(layout, len(lines)); err != nil {
		return nil, err
	}
	d := &Driver{line: transceiver, turn: make(chan struct{}, 1), now: transceiver.Now()}
	for link, l := range lines {
		d.ports = append(d.ports, &port{link: link, up: l != nil, clocked: l != nil && l.Clocked(), heard: d.now, wake: make(chan struct{}, 1)})
		if sources != nil {
			d.ports[link].source = sources[link]
		}
	}
	var err error
	if d.medium, err = d.chooseMedium(stack, lines); err != nil {
		return nil, err
	}
	d.origin = time.Now().Add(-d.now)
	d.life, d.end = context.WithCancelCause(context.Background())
	d.running.Go(d.keepTime)
	for link, l := range lines {
		d.running.Go(func() { d.serve(d.ports[link], l) })
	}
	return d, nil
}

func checkCount(layout wire.Layout, lines int) error {
	if want := max(layout.Links, 1); lines != want {
		return fmt.Errorf("the stack needs one line for each link, so %d and not %d", want, lines)
	}
	return nil
}

func (d *Driver) chooseMedium(stack wire.Stack, lines []line.Line) (medium, error) {
	if stack.Layout().Links > 0 {
		return newE1(d, stack, lines)
	}
	switch l := lines[0].(type) {
	case line.Stream:
		return newStream(d, stack), nil
	case line.Frames:
		return newFrames(d, stack, l), nil
	}
	return nil, errors.New("the stack needs one channel, not a whole E1")
}

// Do runs a function that may use the stack, and returns its error. It also works once the driver
// has ended, so that what the stack holds can be retrieved. It must not be called from a handler.
func (d *Driver) Do(ctx context.Context, use func() error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case d.turn <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	defer d.release()
	return use()
}

// Await waits until a condition holds, or the context or the driver ends. The condition may use
// the stack; it is tested after everything that happens, until it has once been true.
func (d *Driver) Await(ctx context.Context, condition func() bool) error {
	return d.Do(ctx, func() error { return d.Yield(ctx, condition) })
}

// Yield is Await for use within Do. The line runs while it waits.
func (d *Driver) Yield(ctx context.Context, condition func() bool) error {
	if condition() {
		return nil
	}
	w := &waiter{condition, make(chan struct{})}
	d.waiters = append(d.waiters, w)
	d.release()
	select {
	case <-w.met:
	case <-ctx.Done():
	case <-d.life.Done():
	}
	d.acquire()
	at := slices.Index(d.waiters, w)
	if at < 0 {
		return nil
	}
	d.waiters = slices.Delete(d.waiters, at, at+1)
	if err := ctx.Err(); err != nil {
		return err
	}
	return d.Err()
}

func (d *Driver) acquire() { d.turn <- struct{}{} }

func (d *Driver) release() {
	d.waiters = slices.DeleteFunc(d.waiters, func(w *waiter) bool {
		met := w.condition()
		if met {
			close(w.met)
		}
		return met
	})
	<-d.turn
}

func (d *Driver) keepTime() {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-d.life.Done():
			return
		case <-ticker.C:
		}
		d.acquire()
		wall := time.Since(d.origin)
		if lost := wall - d.now - maxLag; lost > 0 {
			d.origin, wall = d.origin.Add(lost), wall-lost
		}
		d.now = min(wall, d.now+stride)
		d.medium.advance(d.now)
		d.release()
	}
}

// CarriesBits reports whether the stack's own HDLC is on the line, so that it can send broken frames.
func (d *Driver) CarriesBits() bool {
	_, framed := d.medium.(*framesMedium)
	return !framed
}

// E1 returns the medium of a stack on E1, for its bearer slots, or else nil. Use it within Do.
func (d *Driver) E1() *wire.E1 {
	if m, ok := d.medium.(*e1Medium); ok {
		return m.e1
	}
	return nil
}

// Done is closed when the driver has been closed or has lost its last line. The stack's clock then stands still.
func (d *Driver) Done() <-chan struct{} { return d.life.Done() }

// Err returns nil while the driver runs, and then [ErrClosed], [ErrHungUp] or the line's error.
func (d *Driver) Err() error { return context.Cause(d.life) }

// Close closes the lines and waits until the driver has let go of the stack. It must not be called
// within Do or from a handler.
func (d *Driver) Close() {
	d.end(ErrClosed)
	d.running.Wait()
}
