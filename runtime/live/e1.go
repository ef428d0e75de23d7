package live

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// spanFrames is how many frames are read from a span at once: 2 ms.
const spanFrames = 16

// e1Medium is one whole E1 for each link.
type e1Medium struct {
	d        *Driver
	e1       *wire.E1
	pace     wire.Pace
	position int64 // of the wall clock, in frames
	blocks   [][]byte
	overhead []overhead
}

// overhead is what a span is to send in slot 0. The link's writer passes it on.
type overhead struct {
	rai, sa7Cleared atomic.Bool
	// What the writer last told which span.
	span                    line.Span
	toldRAI, toldSa7Cleared bool
}

func newE1(d *Driver, stack wire.Stack, lines []line.Line) (*e1Medium, error) {
	_, framed := lines[0].(line.Span)
	if source := d.ports[0].source; source != nil {
		framed = source.span
	}
	for link, l := range lines {
		_, isSpan := l.(line.Span)
		if _, isStream := l.(line.Stream); l != nil && (isSpan != framed || !isSpan && !isStream) {
			return nil, fmt.Errorf("line %d: the stack needs whole E1s, all spans or all streams", link+1)
		}
	}
	pace := stack.Layout().Pace()
	m := &e1Medium{
		d: d, e1: wire.NewE1(d.line, stack), pace: pace, position: pace.Octets(d.now),
		blocks: make([][]byte, len(lines)), overhead: make([]overhead, len(lines)),
	}
	if m.e1.Framed = framed; m.master() != nil {
		m.transmit(int(pace.Octets(lead)))
	}
	return m, nil
}

// master is the link whose hardware paces all, if there is one.
func (m *e1Medium) master() *port {
	for _, p := range m.d.ports {
		if p.clocked && !p.starved(m.d.now) {
			return p
		}
	}
	return nil
}

func (m *e1Medium) read(p *port, from line.Line) error {
	if span, ok := from.(line.Span); ok {
		return m.readSpan(p, span)
	}
	block := make([]byte, readSize)
	for held := 0; ; {
		n, err := from.(line.Stream).Read(block[held:])
		held += n
		if whole := held - held%e1.FrameSize; whole > 0 {
			m.d.acquire()
			m.receive(p, block[:whole])
			m.d.release()
			held = copy(block, block[whole:held])
		}
		if err != nil {
			return err
		}
	}
}

func (m *e1Medium) readSpan(p *port, span line.Span) error {
	block := make([]byte, spanFrames*e1.FrameSize)
	for {
		if err := span.ReadFrames(block); err != nil {
			return err
		}
		status := span.Status()
		m.d.acquire()
		m.d.line.Incoming(p.link, wire.ConditionOf(status), status.Sa&e1.Sa7 != 0)
		m.receive(p, block)
		m.d.release()
	}
}

func (m *e1Medium) receive(p *port, block []byte) {
	p.heard = m.d.now
	m.e1.ReceiveAt(m.d.now, p.link, block)
	if p == m.master() {
		m.e1.Skip(m.d.now)
		m.transmit(len(block) / e1.FrameSize)
	}
}

func (m *e1Medium) write(p *port, to line.Line, batch []byte) error {
	if span, ok := to.(line.Span); ok {
		if err := m.overhead[p.link].tell(span); err != nil {
			return err
		}
		return span.WriteFrames(batch)
	}
	_, err := to.(line.Stream).Write(batch)
	return err
}

func (o *overhead) tell(span line.Span) error {
	if o.span != span {
		o.span, o.toldRAI, o.toldSa7Cleared = span, false, false
	}
	if rai := o.rai.Load(); rai != o.toldRAI {
		o.toldRAI = rai
		if err := span.SetRAI(rai); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	if cleared := o.sa7Cleared.Load(); cleared != o.toldSa7Cleared {
		sa := e1.SaIdle
		if o.toldSa7Cleared = cleared; cleared {
			sa &^= e1.Sa7
		}
		if err := span.SetSa(sa); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	return nil
}

// noSignal is what stands in for the octets of a link that delivers none.
var noSignal [readSize]byte

func (m *e1Medium) advance(now time.Duration) {
	frames := int(m.pace.Octets(now) - m.position)
	m.position += int64(frames)
	if m.master() == nil {
		m.transmit(frames)
	}
	for _, p := range m.d.ports {
		if !p.starved(now) {
			continue
		}
		m.e1.ReceiveAt(now, p.link, noSignal[:min(frames*e1.FrameSize, len(noSignal))])
		if m.e1.Framed {
			m.d.line.Incoming(p.link, wire.NoSignal, true)
		}
	}
	m.d.line.Advance(now)
}

// transmit keeps all links in step, so one that takes nothing loses its frames.
func (m *e1Medium) transmit(frames int) {
	size := frames * e1.FrameSize
	for link := range m.blocks {
		m.blocks[link] = slices.Grow(m.blocks[link][:0], size)[:size]
	}
	m.e1.Transmit(m.blocks)
	for link, p := range m.d.ports {
		condition, sa7 := m.d.line.Outgoing(link)
		m.overhead[link].rai.Store(condition == wire.RAI)
		m.overhead[link].sa7Cleared.Store(!sa7)
		if p.up && size > 0 && !p.holds(m.pace.Octets(maxLag)*e1.FrameSize) {
			p.post(m.blocks[link])
		}
	}
}
