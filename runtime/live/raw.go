package live

import (
	"errors"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// backlog is how much may wait on this machine for a line that does not take it, beside a block.
	backlog = 60 * time.Millisecond
	// A link that has been quiet for this long, beside two blocks, no longer sets the pace of the others.
	timingSourceWait = 200 * time.Millisecond
	// multiframe is the frames of an E1 that can be left out without the far end losing alignment.
	multiframe = 16
)

// rawMedium paces lines of octets: one channel, or one whole E1 for each link. Its unit is the
// frame, which on a single channel is one octet.
type rawMedium struct {
	d         *Driver
	coder     coder
	pace      wire.Pace
	frameSize int
	spans     bool
	links     []*rawLink
	firstLink [1]*rawLink // saves most media a cache miss at each tick
	gate      gate
	// The line time that has passed, and how many frames of it have been dealt with.
	passed   time.Duration
	position int64
}

func newRaw(d *Driver, c coder, pace wire.Pace, ports []*port) *rawMedium {
	m := &rawMedium{d: d, coder: c, pace: pace, frameSize: 1}
	if ports[0].whole {
		m.frameSize = e1.FrameSize
		m.spans = ports[0].isSpan()
	}
	m.links = m.firstLink[:0]
	for index, p := range ports {
		m.links = append(m.links, &rawLink{port: p, m: m, index: index})
	}
	return m
}

func (m *rawMedium) link(p *port) *rawLink { return m.links[p.number-m.links[0].number] }

func (m *rawMedium) check(l line.Line) error {
	_, span := l.(line.Span)
	_, stream := l.(line.Stream)
	switch {
	case m.frameSize == 1 && !stream:
		return errors.New("the stack needs one channel, not a whole E1")
	case m.frameSize > 1 && (span != m.spans || !span && !stream):
		return errors.New("the stack needs whole E1s, all spans or all streams")
	}
	return nil
}

func (m *rawMedium) attach(p *port)                { m.link(p).begin() }
func (m *rawMedium) detach(*port)                  {}
func (m *rawMedium) flush()                        {}
func (m *rawMedium) silence(p *port) time.Duration { return p.quiet() }

func (m *rawMedium) read(p *port, c *connection) error {
	if m.spans {
		return m.link(p).readSpan(c.line.(line.Span))
	}
	return m.link(p).readStream(c.line.(line.Stream))
}

func (m *rawMedium) write(p *port, c *connection, batch []byte) error {
	if m.spans {
		return m.link(p).writeSpan(c.line.(line.Span), batch)
	}
	_, err := c.line.(line.Stream).Write(batch)
	return err
}

func (m *rawMedium) advance(t interval) {
	m.passed += t.length
	frames := int(m.pace.Octets(m.passed) - m.position)
	if len(m.links) > 1 {
		frames -= frames % multiframe
	}
	m.position += int64(frames)
	for _, l := range m.links {
		if l.up() && !l.clocked {
			l.poll(t.from)
			l.follower.pass(t.length)
			l.slip(t.missed)
		}
	}
	if m.timingSource() == nil {
		m.transmit(t.until-m.pace.Time(int64(frames)), frames)
	}
	for _, l := range m.links {
		if l.silent() {
			m.coder.receiveNothing(t.until, l.index, frames)
		}
	}
	m.coder.advance(t.until)
}

// timingSource is the link whose hardware paces all, if there is one.
func (m *rawMedium) timingSource() *rawLink {
	for _, l := range m.links {
		if l.clocked && l.receiving() {
			return l
		}
	}
	return nil
}

// transmit sends frames from a moment on, as far as the lines take them. If the links slip together
// nothing is lost, and what follows is only later. A link that cannot keep up with the others loses its frames.
func (m *rawMedium) transmit(from time.Duration, frames int) {
	if frames == 0 {
		return
	}
	length := m.pace.Time(int64(frames))
	common := m.commonShare()
	if !m.gate.opens(common) {
		for _, l := range m.links {
			l.slip(length)
		}
		return
	}
	room := scratches.Get().(*scratch)
	defer scratches.Put(room)
	blocks := room.blocks(len(m.links), frames*m.frameSize)
	m.coder.transmit(from, blocks)
	for _, l := range m.links {
		if l.up() && (l.share >= common || l.gate.opens(l.share)) {
			l.send(blocks[l.index], length)
		} else {
			l.slip(length)
		}
	}
}

// commonShare finds each link's share, and returns the least of those that the others wait for.
func (m *rawMedium) commonShare() share {
	common := fullShare
	anyReceiving := slices.ContainsFunc(m.links, (*rawLink).receiving)
	for _, l := range m.links {
		if !l.up() {
			continue
		}
		l.share = l.findShare()
		waitedFor := l.share > noShare && (l.receiving() || !anyReceiving && !l.silent())
		if waitedFor || len(m.links) == 1 {
			common = min(common, l.share)
		}
	}
	return common
}
