package main

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/looplab/fsm"
	"github.com/qmuntal/stateless"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

const cyclesPerRun = 10_000

// A cycle is two events that bring a machine back to where it was.
type cycle struct {
	name        string
	transitions int
	run         func() error
}

// The libraries switch between two states, with one small action on each transition.

func looplabCycle() cycle {
	marked := false
	ctx := context.Background()
	machine := fsm.NewFSM("normal",
		fsm.Events{{Name: "set", Src: []string{"normal"}, Dst: "marked"}, {Name: "clear", Src: []string{"marked"}, Dst: "normal"}},
		fsm.Callbacks{"enter_state": func(context.Context, *fsm.Event) { marked = !marked }})
	return cycle{"looplab/fsm", 2, func() error { return either(machine.Event(ctx, "set"), machine.Event(ctx, "clear")) }}
}

func statelessCycle() cycle {
	const normal, marked, set, unset = 0, 1, 2, 3
	mark := false
	flip := func(context.Context, ...any) error { mark = !mark; return nil }
	machine := stateless.NewStateMachine(normal) // it runs to completion, as the tables do
	machine.Configure(normal).OnEntry(flip).Permit(set, marked)
	machine.Configure(marked).OnEntry(flip).Permit(unset, normal)
	return cycle{"qmuntal/stateless", 2, func() error { return either(machine.Fire(set), machine.Fire(unset)) }}
}

func either(first, second error) error {
	if first != nil {
		return first
	}
	return second
}

// unconnected is a line that sends nothing, so that only the tables are measured.
type unconnected struct{ wire.Transceiver }

func (*unconnected) Fill(int, []byte) {}

// stackCycle counts the transitions that two orders cause in a new MTP2 stack.
func stackCycle(name string, orders func(*mtp2.Stack) func() error) (cycle, error) {
	s, err := mtp2.New(mtp2.DefaultConfig(), new(unconnected), mtp2.Handlers{})
	if err != nil {
		return cycle{}, err
	}
	c := cycle{name: name, run: orders(s)}
	s.Instance().Observe(stack.Observer{Transition: func(stack.Transition) { c.transitions++ }})
	err = c.run()
	s.Instance().Observe(stack.Observer{})
	return c, err
}

func (b *bench) transition() error {
	single, err := stackCycle("MTP2 Emergency, EmergencyCeases", func(s *mtp2.Stack) func() error {
		return func() error { return either(s.Emergency(), s.EmergencyCeases()) }
	})
	cascade, other := stackCycle("MTP2 Start, Stop", func(s *mtp2.Stack) func() error {
		return func() error { return either(s.Start(), s.Stop()) }
	})
	if err := errors.Join(err, other); err != nil {
		return err
	}
	const libraries = 2
	cycles := []cycle{looplabCycle(), statelessCycle(), single, cascade}
	meters := make([]meter, len(cycles))
	for i, c := range cycles {
		meters[i].work = func() {
			for range cyclesPerRun {
				err = either(err, c.run())
			}
		}
	}
	for range b.rounds {
		for i := range meters {
			meters[i].round()
		}
	}
	cost := func(i int) float64 { return float64(meters[i].best) / float64(cyclesPerRun*cycles[i].transitions) }
	t := newTable("A transition", "machine", "transitions a cycle", "ns each", "allocations each", "times looplab/fsm", "times stateless")
	for i, c := range cycles {
		allocations := testing.AllocsPerRun(1, meters[i].work) / float64(cyclesPerRun*c.transitions)
		ratios := []string{"-", "-"}
		if i >= libraries {
			ratios = []string{against(cost(0)/cost(i), 40), against(cost(1)/cost(i), 40)}
		}
		t.row(append([]string{c.name, fmt.Sprint(c.transitions), fmt.Sprintf("%.1f", cost(i)), fmt.Sprintf("%.2g", allocations)}, ratios...)...)
	}
	return errors.Join(err, t.Flush())
}
