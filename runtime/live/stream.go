package live

import (
	"bytes"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// readSize bounds how long one read keeps the turn.
const readSize = 4096

// ones is what a cut line delivers.
var ones = bytes.Repeat([]byte{0xff}, readSize)

// streamMedium is one channel of raw octets.
type streamMedium struct {
	d        *Driver
	channel  *wire.Channel
	pace     wire.Pace
	position int64 // of the wall clock, in octets
	block    []byte
}

func newStream(d *Driver, stack wire.Stack) *streamMedium {
	pace := stack.Layout().Pace()
	m := &streamMedium{d: d, channel: wire.NewChannel(d.line, stack), pace: pace, position: pace.Octets(d.now)}
	if d.ports[0].clocked {
		m.transmit(int(pace.Octets(lead)))
	}
	return m
}

func (m *streamMedium) read(p *port, from line.Line) error {
	block := make([]byte, readSize)
	for {
		n, err := from.(line.Stream).Read(block)
		if n > 0 {
			m.d.acquire()
			p.heard = m.d.now
			m.channel.ReceiveAt(m.d.now, block[:n])
			if p.clocked {
				m.channel.Skip(m.d.now)
				m.transmit(n)
			}
			m.d.release()
		}
		if err != nil {
			return err
		}
	}
}

func (m *streamMedium) write(_ *port, to line.Line, batch []byte) error {
	_, err := to.(line.Stream).Write(batch)
	return err
}

func (m *streamMedium) advance(now time.Duration) {
	p, octets := m.d.ports[0], int(m.pace.Octets(now)-m.position)
	m.position += int64(octets)
	if !p.clocked && !m.transmit(octets) {
		m.channel.Skip(now)
	}
	if p.starved(now) {
		m.channel.ReceiveAt(now, ones[:min(octets, len(ones))])
	}
	m.d.line.Advance(now)
}

// transmit reports false if the line has too much waiting already.
func (m *streamMedium) transmit(octets int) bool {
	p := m.d.ports[0]
	if p.holds(m.pace.Octets(backlog)) {
		return false
	}
	m.block = slices.Grow(m.block[:0], octets)[:octets]
	m.channel.Transmit(m.block)
	p.post(m.block)
	return true
}
