package sim

import (
	"errors"
	"fmt"
	"time"

	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/wire"
)

// End is a stack and the Transceiver that it was made with.
type End struct {
	Line  *wire.Transceiver
	Stack wire.Stack
}

// Options describe the line between the ends. The zero value is a perfect line with no delay.
// To cut it, use [wire.Transceiver.Cut] or [wire.Transceiver.Impair] on the sending end.
// Several lines are all alike in this, and line i is cut as channel i.
type Options struct {
	// Delay is the time that the line takes each way, up to a minute.
	Delay time.Duration
	// BitErrorRate is the chance that any one bit is inverted.
	BitErrorRate float64
	// Seed chooses which bits those are.
	Seed uint64
	// FrameLevel passes whole frames instead of bits, which is much cheaper on E1. A bit error
	// is then always a bad FCS, and raw bits are not carried.
	FrameLevel bool
	// Step is how far time moves at once while anything happens, and so how late an answer may
	// be. Zero means 1 ms, or 2 ms on E1. While both ends only repeat fill-in the steps grow,
	// but never past a timer.
	Step time.Duration
}

const (
	maxDelay = time.Minute
	// A step may be this part of the time for which the line has been quiet.
	quietShare = 8
	// Bits are moved in blocks that stay in the processor's cache.
	maxBlock = 32 << 10
)

// path is the line in both directions.
type path interface {
	// move carries both directions up to a position, counted in a channel's octets.
	move(until int64)
	// reach is how many positions one move may cover, if it is to stop at the next bit error.
	reach() int64
	setErrorRate(rate float64)
}

// Pair is two ends and the line between them. It is not safe for concurrent use.
type Pair struct {
	ends     [2]End
	path     path
	pace     wire.Pace
	delay    time.Duration
	step     time.Duration
	usual    time.Duration
	position int64
	asked    time.Duration // the time that Run has been asked to reach
}

// Join connects two ends whose clocks have not yet moved.
func Join(a, b End, options Options) (*Pair, error) {
	if err := inputs.Match(a.Stack, b.Stack); err != nil {
		return nil, err
	}
	layout := a.Stack.Layout()
	if other := b.Stack.Layout(); other.Lines > 0 {
		layout = other // a stack with one line may face one whose several lines are just one
	}
	switch {
	case a.Line == b.Line || a.Line.Now() != 0 || b.Line.Now() != 0:
		return nil, errors.New("each end needs a new transceiver of its own")
	case options.Delay < 0 || options.Delay > maxDelay:
		return nil, fmt.Errorf("a delay of %v is outside 0 to %v", options.Delay, maxDelay)
	case !(options.BitErrorRate >= 0 && options.BitErrorRate <= 1):
		return nil, fmt.Errorf("a bit error rate of %v is outside 0 to 1", options.BitErrorRate)
	}
	p := &Pair{ends: [2]End{a, b}, pace: layout.Pace(), delay: options.Delay, usual: time.Millisecond}
	if layout.Links > 0 {
		p.usual = 2 * time.Millisecond
	}
	p.SetStep(options.Step)
	var err error
	if p.path, err = newPath(p.ends, layout, options); err != nil {
		return nil, err
	}
	p.path.setErrorRate(options.BitErrorRate)
	return p, nil
}

func newPath(ends [2]End, layout wire.Layout, options Options) (path, error) {
	switch {
	case layout.Lines > 0 || layout == wire.Layout{}:
		return newMultilinePath(ends, options)
	case layout.Streams > 0:
		return newMessagePath(ends, options)
	case options.FrameLevel:
		return newFramePath(ends, layout, options), nil
	default:
		return newBitPath(ends, layout, options), nil
	}
}

// Now returns the time since the ends were joined.
func (p *Pair) Now() time.Duration { return p.pace.Time(p.position) }

// SetStep changes [Options.Step].
func (p *Pair) SetStep(step time.Duration) {
	p.step = step
	if step <= 0 {
		p.step = p.usual
	}
}

// SetBitErrorRate changes [Options.BitErrorRate].
func (p *Pair) SetBitErrorRate(rate float64) { p.path.setErrorRate(rate) }

// Run lets time pass.
func (p *Pair) Run(duration time.Duration) { p.RunUntil(func() bool { return false }, duration) }

// RunUntil lets time pass until done, which it asks between steps, or for at most limit.
// It reports whether done came true.
func (p *Pair) RunUntil(done func() bool, limit time.Duration) bool {
	// Counting from the time asked for keeps many short runs from adding up their rounding.
	target := p.asked + min(max(limit, 0), 1<<62-p.asked)
	for end := p.pace.Octets(target); !done(); {
		if p.position >= end {
			p.asked = target
			return false
		}
		p.position = min(p.next(), end)
		p.path.move(p.position)
		p.asked = min(p.Now(), target)
	}
	return true
}

// next chooses where the coming step ends.
func (p *Pair) next() int64 {
	now := p.Now()
	quiet := min(p.ends[0].Line.Quiet(), p.ends[1].Line.Quiet()) - p.delay
	until := now + max(p.step, quiet/quietShare)
	for _, end := range p.ends {
		if due, ok := end.Stack.Deadline(); ok {
			// A step of its own for the timer, so that what came before it has been received.
			until = min(until, due-p.pace.Time(1)-1)
		}
	}
	reach := max(p.path.reach(), min(p.pace.Octets(p.usual), maxBlock))
	return min(max(p.pace.Octets(until), p.position+1), p.position+reach)
}
