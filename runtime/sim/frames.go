package sim

import (
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// overhead is the check octets and the flag of a frame.
const overhead = 3

// framePath carries whole frames. Cuts and the state of slot 0 cross it without delay.
type framePath struct {
	ends   [2]frameEnd
	layout wire.Layout
	pace   wire.Pace
	delay  time.Duration
	open   []int
}

type frameEnd struct {
	line   *wire.Transceiver
	medium *wire.Frames
	noise  noise
	flying []wire.Event // sent by this end, in order of arrival
	spare  [][]byte
}

func newFramePath(ends [2]End, layout wire.Layout, options Options) *framePath {
	p := &framePath{layout: layout, pace: layout.Pace(), delay: options.Delay}
	for i, end := range ends {
		e := &p.ends[i]
		*e = frameEnd{line: end.Line, medium: wire.NewFrames(end.Line, end.Stack), noise: newNoise(options.Seed, i)}
		e.medium.Emit = func(event wire.Event, left time.Duration) { p.launch(e, event, left) }
	}
	return p
}

func (p *framePath) setErrorRate(rate float64) {
	p.ends[0].noise.setRate(rate)
	p.ends[1].noise.setRate(rate)
}

func (p *framePath) reach() int64 {
	return min(p.ends[0].noise.gap/8, p.ends[1].noise.gap/8, p.pace.Octets(time.Minute))
}

// launch splits a run around the frames that noise hits.
func (p *framePath) launch(e *frameEnd, event wire.Event, left time.Duration) {
	length := len(event.Data) + overhead
	rest := event.Count
	fly := func(count int, fault hdlc.Fault) {
		rest -= count
		part := event
		part.Count = count
		part.Fault = fault
		part.Time = left + p.delay - p.pace.Time(int64(rest*length))
		e.add(part)
	}
	for rest > 0 {
		intact := e.noise.intactFrames(length, rest)
		if intact > 1 {
			fly(intact-1, event.Fault) // apart, as the last may end after the present step
		}
		if intact > 0 {
			fly(1, event.Fault)
		}
		if rest > 0 {
			fly(1, hdlc.BadFCS)
		}
	}
}

func (e *frameEnd) add(event wire.Event) {
	var buffer []byte
	if last := len(e.spare) - 1; last >= 0 {
		buffer = e.spare[last]
		e.spare = e.spare[:last]
	}
	event.Data = append(buffer[:0], event.Data...)
	at := len(e.flying)
	for at > 0 && e.flying[at-1].Time > event.Time {
		at--
	}
	e.flying = slices.Insert(e.flying, at, event)
}

func (p *framePath) move(until int64) {
	now := p.pace.Time(until)
	p.ends[0].medium.Transmit(now)
	p.ends[1].medium.Transmit(now)
	for i := range p.ends {
		from, to := &p.ends[i], &p.ends[1-i]
		p.showLine(from, to)
		arrived := 0
		for ; arrived < len(from.flying) && from.flying[arrived].Time <= now; arrived++ {
			event := from.flying[arrived]
			if from.line.Carries(event.Channel) {
				to.medium.Receive(event)
			}
			from.spare = append(from.spare, event.Data)
		}
		from.flying = slices.Delete(from.flying, 0, arrived)
		to.medium.Advance(now)
	}
}

// showLine tells the receiving end what a deframer and a flag monitor would.
func (p *framePath) showLine(from, to *frameEnd) {
	for link := range p.layout.Links {
		condition, sa7 := from.line.Outgoing(link)
		if back, _ := to.line.Outgoing(link); condition == wire.Normal && back != wire.Normal && back != wire.RAI {
			condition = wire.RAI // a framer without alignment says so by itself
		}
		to.line.Incoming(link, condition, sa7)
	}
	p.open = to.line.AppendOpen(p.open[:0])
	for _, channel := range p.open {
		to.medium.SetDead(channel, !from.line.Carries(channel))
	}
}
