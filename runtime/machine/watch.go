package machine

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"strconv"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/stack"
)

// SetLogger traces transitions if the logger takes debug records at this moment, and logs problems as warnings.
func (c *Core) SetLogger(logger *slog.Logger) {
	c.logger = logger
	c.watched = c.observer.Transition != nil || c.tracing()
	for _, held := range c.held {
		held.SetLogger(logger)
	}
}

func (c *Core) tracing() bool {
	return c.logger != nil && c.logger.Enabled(context.Background(), slog.LevelDebug)
}

// Observe has transitions and faults reported, beginning with those that Start recorded.
func (c *Core) Observe(observer stack.Observer) {
	c.observer = observer
	c.SetLogger(c.logger)
	if observer.Transition != nil {
		for _, transition := range c.opening {
			observer.Transition(transition)
		}
		c.opening = nil
	}
	for _, held := range c.held {
		held.Observe(held.forwarded(observer))
	}
}

// Problems returns the counts so far, with those of held stacks.
func (c *Core) Problems() stack.Problems {
	return stack.Problems{Messages: maps.Clone(c.problems.Messages), Faults: c.problems.Faults}
}

func (c *Core) stateOf(signal Signal) stack.State {
	name := c.tables.Events[signal.Event]
	state := stack.State{Machine: name.Machine, Keyed: name.Keyed, State: c.tables.State(signal), Held: c.place.name}
	if c.tables.Key != nil {
		state.KeyText = c.tables.Key(signal)
	}
	if state.KeyText == "" {
		state.Key = signal.Key
	}
	return state
}

func (c *Core) describe(signal Signal) string {
	state := c.stateOf(signal)
	return fmt.Sprintf("%s in state %s, event %s", state.Instance(), state.State, c.tables.Events[signal.Event].Event)
}

func (c *Core) dispatchWatched() {
	signal := c.current
	transition := stack.Transition{From: c.stateOf(signal), Event: c.tables.Events[signal.Event].Event}
	cell := c.tables.Dispatch(signal)
	if cell == noCell {
		return
	}
	transition.Cell = int(cell)
	transition.Next = c.tables.State(signal)
	if c.observer.Transition != nil {
		c.observer.Transition(transition)
	}
	if c.tracing() {
		c.trace(transition, c.tables.Events[signal.Event].Label)
	}
}

func (c *Core) trace(t stack.Transition, eventLabel string) {
	attributes := []slog.Attr{slog.Duration("at", c.Now()), slog.String("instance", t.From.Instance()),
		slog.String("state", t.From.State), slog.String("event", t.Event), slog.String("next", t.Next)}
	add := func(key, label string) {
		if label != "" {
			attributes = append(attributes, slog.String(key, label))
		}
	}
	add("state_label", c.tables.Labels[stack.State{Machine: t.From.Machine, State: t.From.State}])
	add("event_label", eventLabel)
	add("next_label", c.tables.Labels[stack.State{Machine: t.From.Machine, State: t.Next}])
	c.logger.LogAttrs(context.Background(), slog.LevelDebug, "transition", attributes...)
}

// Refuse returns the error of a strict order whose signal an instance would not take.
func (c *Core) Refuse(reason error, state stack.State, event Event) error {
	state.Held = c.place.name
	return fmt.Errorf("%w: %s in state %s, event %s", reason, state.Instance(), state.State, c.tables.Events[event].Event)
}

func (c *Core) fault(err error) {
	if c.logger != nil {
		c.logger.Warn("fault in the tables", "at", c.Now(), "error", err)
	}
	for core := c; core != nil; core = core.place.holder {
		core.problems.Faults++
		if core.observer.Fault != nil {
			core.observer.Fault(err)
		}
	}
}

// Unexpected reports that the current signal landed in a cell that should not be reached.
func (c *Core) Unexpected(cell Cell) Cell {
	c.fault(fmt.Errorf("%s: %s is unexpected", c.tables.Cells[cell].Position, c.describe(c.current)))
	return cell
}

// NoRoom reports that the current signal needs one instance more than its machine may have.
func (c *Core) NoRoom() Cell {
	c.fault(fmt.Errorf("%s: the machine has reached its limit of instances", c.describe(c.current)))
	return noCell
}

// Full reports that a queue or a map refused an entry.
func (c *Core) Full(variable string) {
	c.fault(fmt.Errorf("%s is full, so an entry is lost", within(c.place.name, variable)))
}

// Accepts counts and logs what was wrong with a received message, and reports whether it may be used.
func (c *Core) Accepts(family string, data []byte, problem codec.Problem) bool {
	if problem.Cause != codec.None {
		c.noteProblem(family, data, problem)
	}
	return !problem.Discard
}

func (c *Core) noteProblem(family string, data []byte, problem codec.Problem) {
	for core := c; core != nil; core = core.place.holder {
		if core.problems.Messages == nil {
			core.problems.Messages = map[codec.Cause]int{}
		}
		core.problems.Messages[problem.Cause]++
	}
	if c.logger != nil {
		c.logger.Warn("bad message", "at", c.Now(), "family", family, "cause", problem.Error(), "discarded", problem.Discard, "hex", fmt.Sprintf("%x", data))
	}
}

// Broken returns the error for an invariant that does not hold.
func Broken(position, invariant string) error {
	return fmt.Errorf("%s: the invariant does not hold: %s", position, invariant)
}

// BrokenAt is Broken for one instance of a keyed machine.
func BrokenAt(position, invariant, machine string, key int) error {
	return BrokenFor(position, invariant, machine, strconv.Itoa(key))
}

// BrokenFor is BrokenAt for a key that is no int.
func BrokenFor(position, invariant, machine, key string) error {
	return fmt.Errorf("%s: the invariant does not hold for %s(%s): %s", position, machine, key, invariant)
}
