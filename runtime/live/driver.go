package live

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/runtime/wire"
)

var (
	// ErrClosed says that the driver was closed.
	ErrClosed = errors.New("the driver is closed")
	// ErrHungUp says that the far end closed the line.
	ErrHungUp = errors.New("the far end closed the line")
	// ErrSilent says that a connection was dropped because its peer had stopped sending.
	ErrSilent = errors.New("the far end has gone silent")
)

const (
	defaultBlock = 2 * time.Millisecond
	// catchUp is how late a block may be and still be sent whole. Sending all that a longer stall
	// has left would only fill the queues on the way.
	catchUp = 60 * time.Millisecond
	// After a stall the stack's clock catches up in strides, so that what arrived meanwhile is read
	// before the timers that wait for it expire. A lag above maxLag is given up.
	stride = 20 * time.Millisecond
	maxLag = time.Second
)

// A Driver gives a stack the time and its lines. Its methods are safe for concurrent use.
type Driver struct {
	stacks  []wire.Part // one, or one for each slot of an E1
	media   []medium
	ports   []*port
	block   time.Duration
	clock   *clock
	life    context.Context
	cancel  context.CancelCauseFunc
	running sync.WaitGroup
	late    atomic.Bool // a tick waits for the turn
	// A tick costs mostly cache misses, so what it needs of the fields above is also kept here.
	ended       atomic.Bool
	firstMedium [1]medium
	firstPort   [1]*port

	// turn is a lock that is fair to all who wait, and that a context can give up on.
	turn    chan struct{}
	now     time.Duration // the stack's time
	origin  time.Time
	ticked  time.Time
	waiters []*waiter
}

type waiter struct {
	condition func() bool
	met       chan struct{}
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
	if !d.ended.Load() {
		for _, m := range d.media {
			m.flush()
		}
	}
	d.waiters = slices.DeleteFunc(d.waiters, func(w *waiter) bool {
		met := w.condition()
		if met {
			close(w.met)
		}
		return met
	})
	<-d.turn
}

// tick is called by the clock, which serves other drivers too and so must not wait for the turn.
func (d *Driver) tick() {
	select {
	case d.turn <- struct{}{}:
		d.advance()
		d.release()
	default:
		if d.late.CompareAndSwap(false, true) {
			go d.tickLate()
		}
	}
}

func (d *Driver) tickLate() {
	d.acquire()
	defer d.release()
	d.late.Store(false)
	d.advance()
}

// advance moves everything on to the present.
func (d *Driver) advance() {
	if d.ended.Load() {
		return
	}
	present := time.Now()
	passed := present.Sub(d.ticked)
	d.ticked = present
	wall := present.Sub(d.origin)
	if lost := wall - d.now - maxLag; lost > 0 {
		d.origin = d.origin.Add(lost)
		wall = wall - lost
	}
	t := interval{from: d.now, length: min(passed, d.block+catchUp)}
	t.missed = passed - t.length
	t.until = min(wall, d.now+t.length+stride)
	d.now = t.until
	for _, m := range d.media {
		m.advance(t)
	}
	for _, p := range d.ports {
		p.supervise()
	}
	if len(d.media) == 0 {
		d.stacks[0].Line.Advance(d.now)
	}
}

// CarriesBits reports whether the stack's own HDLC is on the line, so that it can send broken frames.
func (d *Driver) CarriesBits() bool {
	return !slices.ContainsFunc(d.media, func(m medium) bool {
		_, raw := m.(*rawMedium)
		return !raw
	})
}

// E1 returns the medium of a stack on E1, for its bearer slots, or else nil. Use it within Do.
func (d *Driver) E1() *wire.E1 {
	for _, m := range d.media {
		if raw, ok := m.(*rawMedium); ok {
			if links, ok := raw.coder.(*linksCoder); ok {
				return links.e1
			}
		}
	}
	return nil
}

// Connected reports whether a line, counted from 0, is open. Use it within Do.
func (d *Driver) Connected(line int) bool { return d.ports[line].up() }

// Done is closed when the driver has been closed or has lost its last line. The stack's clock then stands still.
func (d *Driver) Done() <-chan struct{} { return d.life.Done() }

// Err returns nil while the driver runs, and then [ErrClosed], [ErrHungUp] or the line's error.
func (d *Driver) Err() error { return context.Cause(d.life) }

// Close closes the lines and waits until the driver has let go of the stack. It must not be called
// within Do or from a handler.
func (d *Driver) Close() {
	d.end(ErrClosed)
	d.running.Wait()
	d.acquire() // a tick may be under way
	d.release()
}

// end stops listening first, so that whoever sees Done can listen there again.
func (d *Driver) end(cause error) {
	for _, p := range d.ports {
		p.source.close()
	}
	d.ended.Store(true)
	d.cancel(cause)
	d.clock.leave(d)
}
