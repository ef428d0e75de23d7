package live

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
)

const (
	// backlog is how much may wait for a line that does not take it, before line time is given up.
	backlog = 60 * time.Millisecond
	// lead is how far ahead a line with a clock of its own is written.
	lead = 20 * time.Millisecond
	// A line of bits that has delivered none for this long counts as cut.
	starvation  = 2 * time.Second
	reopenAfter = 500 * time.Millisecond
)

// port is the place of one link's line.
type port struct {
	link    int
	clocked bool
	source  *source // nil if the line cannot be opened again

	// These belong to whoever has the turn.
	up    bool
	heard time.Duration

	mutex   sync.Mutex
	waiting []byte
	wake    chan struct{}
}

// post adds to what waits for the line, which its own goroutine writes so that it may block.
func (p *port) post(parts ...[]byte) {
	p.mutex.Lock()
	for _, part := range parts {
		p.waiting = append(p.waiting, part...)
	}
	p.mutex.Unlock()
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

func (p *port) holds(octets int64) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return int64(len(p.waiting)) > octets
}

// take exchanges what waits for a used buffer.
func (p *port) take(used []byte) []byte {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	used, p.waiting = p.waiting, used[:0]
	return used
}

func (p *port) starved(now time.Duration) bool { return !p.up || now-p.heard > starvation }

// serve carries a link on one line after another, for as long as the driver has any.
func (d *Driver) serve(p *port, l line.Line) {
	if p.source != nil {
		defer func() { _ = p.source.port.Close() }()
	}
	if l == nil {
		l = d.reopen(p, 0)
	}
	for ; l != nil; l = d.reopen(p, reopenAfter) {
		p.source.tell(nil)
		err := d.carry(p, l)
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			err = ErrHungUp
		}
		d.acquire()
		if p.up = false; !p.source.kept() && !slices.ContainsFunc(d.ports, func(other *port) bool { return other.up }) {
			d.end(err)
		}
		d.release()
		if d.life.Err() == nil {
			p.source.tell(err)
		}
	}
}

func (d *Driver) reopen(p *port, pause time.Duration) line.Line {
	for ; p.source != nil; pause = reopenAfter {
		select {
		case <-d.life.Done():
			return nil
		case <-time.After(pause):
		}
		if l, err := p.source.open(d.life); err == nil {
			d.acquire()
			p.up, p.heard = true, d.now
			p.take(nil)
			d.release()
			return l
		} else if d.life.Err() == nil {
			p.source.tell(err)
		}
	}
	return nil
}

// carry reads and writes a line until it fails or the driver ends, and closes it.
func (d *Driver) carry(p *port, l line.Line) error {
	ctx, fail := context.WithCancelCause(d.life)
	var both sync.WaitGroup
	both.Go(func() { fail(d.medium.read(p, l)) })
	both.Go(func() {
		var batch []byte
		for {
			select {
			case <-ctx.Done():
				return
			case <-p.wake:
			}
			batch = p.take(batch)
			// After a hang-up the reader ends the line, once it has read the peer's last words.
			if err := d.medium.write(p, l, batch); err != nil && !errors.Is(err, io.EOF) {
				fail(err)
			}
		}
	})
	<-ctx.Done()
	_ = l.Close()
	both.Wait()
	return context.Cause(ctx)
}
