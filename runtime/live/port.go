package live

import (
	"context"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
)

const (
	// maxSilence is the silence after which a line of bits counts as cut, and any peer may be replaced.
	maxSilence = 2 * time.Second
	// silenceLimit is the silence after which Reconnect drops a connection.
	silenceLimit = 5 * time.Second
	// slipGap parts one slip from the next.
	slipGap = 100 * time.Millisecond
)

// A port is the place of one line, through one connection after another.
type port struct {
	d       *Driver
	number  int
	whole   bool      // the line is an E1
	first   line.Line // nil if the port starts without a connection
	source  *source   // nil if the line cannot be opened again
	medium  medium
	options Options
	news    chan struct{} // there are slips or buffer errors to report

	// These belong to whoever has the turn.
	conn           *connection // nil while the line is not open
	heard, slipped time.Duration
	counters       LineCounters
	buffers        line.BufferErrors // of the present connection, as far as they are counted
}

func (p *port) up() bool { return p.conn != nil }

// quiet returns how long ago the line was opened or last delivered anything.
func (p *port) quiet() time.Duration { return p.d.now - p.heard }

func (p *port) silent() bool { return !p.up() || p.quiet() > maxSilence }

func (p *port) hear() {
	p.heard = p.d.now
	p.conn.spoken = true
}

func (p *port) isSpan() bool {
	if p.source != nil {
		return p.source.span
	}
	_, span := p.first.(line.Span)
	return span
}

func (p *port) isFrames() bool {
	if p.first == nil && p.source != nil {
		return p.source.can.Frames
	}
	_, stream := p.first.(line.Stream)
	_, frames := p.first.(line.Frames)
	return frames && !stream
}

func (p *port) askedBlock() time.Duration {
	if p.source != nil {
		return p.source.can.Block
	}
	if socket, ok := p.first.(line.Socket); ok {
		return socket.Block()
	}
	return 0
}

func (p *port) attach(l line.Line) *connection {
	c := &connection{line: l, wake: make(chan struct{}, 1)}
	c.life, c.fail = context.WithCancelCause(p.d.life)
	p.conn = c
	p.heard = p.d.now
	p.buffers = line.BufferErrors{}
	p.counters.Connections++
	p.medium.attach(p)
	return c
}

func (p *port) detach() {
	if p.d.life.Err() == nil {
		p.medium.detach(p)
	}
	p.conn = nil
}

// slip counts line time that was given up.
func (p *port) slip(lost time.Duration) {
	if lost <= 0 || !p.up() {
		return
	}
	if p.counters.Slips == 0 || p.d.now-p.slipped > slipGap+p.d.block {
		p.counters.Slips++
	}
	p.slipped = p.d.now
	p.counters.Slipped += lost
	p.announce()
}

func (p *port) announce() {
	select {
	case p.news <- struct{}{}:
	default:
	}
}

// supervise is called at each tick.
func (p *port) supervise() {
	if !p.up() {
		return
	}
	if p.options.Reconnect && p.source.can.Socket && p.medium.silence(p) > silenceLimit {
		p.conn.fail(ErrSilent)
	}
	monitor, ok := p.conn.line.(line.BufferMonitor)
	if !ok {
		return
	}
	if counts := monitor.BufferErrors(); counts != p.buffers {
		p.counters.Overruns += counts.Overruns - p.buffers.Overruns
		p.counters.Underruns += counts.Underruns - p.buffers.Underruns
		p.buffers = counts
		p.announce()
	}
}
