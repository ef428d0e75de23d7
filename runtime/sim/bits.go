package sim

import (
	"bytes"
	"slices"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/runtime/wire"
)

// bitPath carries line octets: one wire each way for a channel, or for each E1 link.
type bitPath struct {
	directions [2]direction
	width      int64 // octets of a wire in each position
	position   int64
}

// direction is what one end sends. Its medium is also where that end receives.
type direction struct {
	channel *wire.Channel
	e1      *wire.E1
	wires   []delayLine
	blocks  [][]byte
}

// delayLine holds the octets in flight.
type delayLine struct {
	octets []byte
	from   int
	noise  noise
}

func newBitPath(ends [2]End, layout wire.Layout, options Options) *bitPath {
	p := &bitPath{width: 1}
	before := []byte{0x7e} // the line before the first octet arrives: flags, or no signal on E1
	if layout.Links > 0 {
		p.width = e1.FrameSize
		before[0] = 0
	}
	for i, end := range ends {
		d := &p.directions[i]
		if layout.Links > 0 {
			d.e1 = wire.NewE1(end.Line, end.Stack)
		} else {
			d.channel = wire.NewChannel(end.Line, end.Stack)
		}
		d.blocks = make([][]byte, max(layout.Links, 1))
		for link := range d.blocks {
			inFlight := bytes.Repeat(before, int(p.width*layout.Pace().Octets(options.Delay)))
			d.wires = append(d.wires, delayLine{octets: inFlight, noise: newNoise(options.Seed, 2*link+i)})
		}
	}
	return p
}

// E1 returns the medium of the first (0) or second (1) end, for its bearer slots and framing
// counters. It is nil for a single channel and at frame level.
func (p *Pair) E1(end int) *wire.E1 {
	if bits, ok := p.path.(*bitPath); ok {
		return bits.directions[end].e1
	}
	return nil
}

func (p *bitPath) setErrorRate(rate float64) {
	for _, d := range p.directions {
		for i := range d.wires {
			d.wires[i].noise.setRate(rate)
		}
	}
}

func (p *bitPath) reach() int64 {
	octets := int64(maxBlock)
	for i := range p.directions {
		for j := range p.directions[i].wires {
			octets = min(octets, p.directions[i].wires[j].noise.gap/8+1)
		}
	}
	return octets / p.width
}

func (p *bitPath) move(until int64) {
	size := int((until - p.position) * p.width)
	p.position = until
	for i := range p.directions {
		d := &p.directions[i]
		for link := range d.wires {
			d.blocks[link] = d.wires[link].extend(size)
		}
		if d.e1 != nil {
			d.e1.Transmit(d.blocks)
		} else {
			d.channel.Transmit(d.blocks[0])
		}
	}
	for i := range p.directions {
		d, far := &p.directions[i], &p.directions[1-i]
		for link := range d.wires {
			d.blocks[link] = d.wires[link].take(size)
		}
		if far.e1 != nil {
			far.e1.Receive(d.blocks)
		} else {
			far.channel.Receive(d.blocks[0])
		}
	}
}

// extend returns room for the next octets sent.
func (l *delayLine) extend(size int) []byte {
	if 2*l.from >= len(l.octets) {
		l.octets = l.octets[:copy(l.octets, l.octets[l.from:])]
		l.from = 0
	}
	length := len(l.octets)
	l.octets = slices.Grow(l.octets, size)[:length+size]
	return l.octets[length:]
}

// take returns the next octets to arrive.
func (l *delayLine) take(size int) []byte {
	block := l.octets[l.from : l.from+size]
	l.from += size
	l.noise.damage(block)
	return block
}
