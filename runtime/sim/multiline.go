package sim

import (
	"time"

	"github.com/sigtab/sigtab/runtime/wire"
)

// multilinePath carries any number of lines side by side, none included. Its positions are nanoseconds.
type multilinePath struct {
	ends  [2]End
	lines []pacedPath
}

type pacedPath struct {
	path
	pace     wire.Pace
	position int64
}

func newMultilinePath(ends [2]End, options Options) (*multilinePath, error) {
	p := &multilinePath{ends: ends}
	var parts [2][]wire.Part
	for i, end := range ends {
		var err error
		if parts[i], err = wire.Split(end.Line, end.Stack); err != nil {
			return nil, err
		}
	}
	for line := range parts[0] {
		pair := [2]End{End(parts[0][line]), End(parts[1][line])}
		layout := pair[0].Stack.Layout()
		path, err := newPath(pair, layout, options)
		if err != nil {
			return nil, err
		}
		p.lines = append(p.lines, pacedPath{path: path, pace: layout.Pace()})
		options.Seed += 1 << 32 // or every line would have its errors at the same moments
	}
	return p, nil
}

func (p *multilinePath) setErrorRate(rate float64) {
	for _, line := range p.lines {
		line.setErrorRate(rate)
	}
}

func (p *multilinePath) reach() int64 {
	reach := time.Hour
	for _, line := range p.lines {
		reach = min(reach, max(line.pace.Time(line.reach()), time.Millisecond))
	}
	return int64(reach)
}

func (p *multilinePath) move(until int64) {
	now := time.Duration(until)
	for i := range p.lines {
		line := &p.lines[i]
		// Only whole octets move, so that no line takes the shared clock past the end of the step.
		if position := line.pace.Octets(now+1) - 1; position > line.position {
			line.position = position
			line.move(position)
		}
	}
	for _, end := range p.ends {
		end.Line.Advance(now)
	}
}
