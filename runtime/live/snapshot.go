package live

import (
	"context"
	"maps"
	"time"

	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A Snapshot is the states and counters of a driver at one moment. It shares nothing with the driver.
type Snapshot struct {
	// Time is the stack's clock.
	Time  time.Duration
	Lines []LineSnapshot
	// Stacks has one entry, or one for each [Slot] in the order given.
	Stacks []StackSnapshot
}

// A LineSnapshot describes one line.
type LineSnapshot struct {
	// Address is empty for a line that was given open.
	Address   string
	Connected bool
	// Quiet is how long ago a connected line last delivered anything.
	Quiet time.Duration
	LineCounters
}

// A StackSnapshot describes one stack. Only a generated one has States and Problems.
type StackSnapshot struct {
	Frames   wire.Counters
	States   []stack.State
	Problems stack.Problems
}

// Snapshot may be called from any goroutine, also once the driver has ended, but not within Do or
// from a handler. Each function given runs at the same moment, and may use the stack to add its own
// queries. The only error is that of the context.
func (d *Driver) Snapshot(ctx context.Context, also ...func()) (s Snapshot, err error) {
	err = d.Do(ctx, func() error {
		s.Time = d.now
		for _, p := range d.ports {
			s.Lines = append(s.Lines, p.snapshot())
		}
		for _, part := range d.stacks {
			s.Stacks = append(s.Stacks, snapshotOf(part))
		}
		for _, look := range also {
			look()
		}
		return nil
	})
	return s, err
}

func (p *port) snapshot() LineSnapshot {
	s := LineSnapshot{Connected: p.up(), LineCounters: p.counters}
	if p.source != nil {
		s.Address = p.source.address.String()
	}
	if p.up() {
		s.Quiet = p.quiet()
	}
	return s
}

func snapshotOf(part wire.Part) StackSnapshot {
	s := StackSnapshot{Frames: part.Line.Counters()}
	if generated, ok := part.Stack.(interface{ Instance() stack.Instance }); ok {
		instance := generated.Instance()
		s.States, s.Problems = instance.States(), instance.Problems()
		s.Problems.Messages = maps.Clone(s.Problems.Messages)
	}
	return s
}
