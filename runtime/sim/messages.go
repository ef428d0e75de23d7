package sim

import (
	"math"
	"time"

	"github.com/sigtab/sigtab/runtime/store"
	"github.com/sigtab/sigtab/runtime/wire"
)

// window is how many octets a message line has in flight each way before it pushes back.
const window = 1 << 20

// messagePath carries whole messages, in order and without errors, while neither end is cut.
// Its positions are nanoseconds. A message arrives at the end of a step, so an answer takes the next.
type messagePath struct {
	ends  [2]messageEnd
	delay time.Duration
	now   time.Duration
}

type messageEnd struct {
	line   *wire.Transceiver
	medium *wire.Messages
	// flights and octets hold what this end has sent, in order of arrival.
	flights store.Queue[transit]
	octets  store.Buffer
}

type transit struct {
	arrival time.Duration
	stream  int
}

func newMessagePath(ends [2]End, options Options) (*messagePath, error) {
	p := &messagePath{delay: options.Delay}
	for i, end := range ends {
		medium, err := wire.NewMessages(end.Line, end.Stack)
		if err != nil {
			return nil, err
		}
		e := &p.ends[i]
		e.line, e.medium = end.Line, medium
		medium.Emit = func(stream int, data []byte) bool {
			if e.octets.Octets() >= window {
				return false
			}
			e.octets.Push(data, math.MaxInt)
			e.flights.Add(transit{p.now + p.delay, stream})
			return true
		}
	}
	return p, nil
}

func (p *messagePath) setErrorRate(float64) {}

func (p *messagePath) reach() int64 { return int64(time.Hour) }

func (p *messagePath) move(until int64) {
	p.connect()
	p.transmit()
	p.now = time.Duration(until)
	p.ends[0].medium.Advance(p.now)
	p.ends[1].medium.Advance(p.now)
	for i := range p.ends {
		from, to := &p.ends[i], &p.ends[1-i]
		for from.flights.Len() > 0 && from.flights.At(0).arrival <= p.now {
			to.medium.Receive(from.flights.Pop().stream, from.octets.At(0))
			from.octets.Drop(1)
		}
	}
	p.transmit()
}

// connect tells both ends at once of a cut, which loses what is in flight, and of its end.
func (p *messagePath) connect() {
	up := p.ends[0].line.Carries(0) && p.ends[1].line.Carries(0)
	for i := range p.ends {
		e := &p.ends[i]
		if !up {
			e.flights.Clear()
			e.octets.Clear()
		}
		e.medium.SetUp(up)
	}
}

func (p *messagePath) transmit() {
	p.ends[0].medium.Transmit()
	p.ends[1].medium.Transmit()
}
