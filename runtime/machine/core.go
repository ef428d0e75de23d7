package machine

import (
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/sigtab/sigtab/runtime/stack"
)

// maxCascade bounds the signals and indications that one input may cause. Starting every port of
// the largest interface takes a tenth of it.
const maxCascade = 1 << 22

// burst is how many signals Dispatch may take by itself before Settle looks at that bound again.
const burst = 16

type (
	// Event numbers an event of a machine. It indexes Tables.Events.
	Event int
	// Indication numbers an indication of the stack.
	Indication int
	// Cell numbers the transition that an event took. It indexes Tables.Cells.
	Cell int
)

// noCell stands for a signal that no instance could take.
const noCell Cell = -1

// Signal is an event on its way to one instance. Its arguments wait in queues of their types.
type Signal struct {
	Event Event
	Key   int
}

// EventName names an event in traces.
type EventName struct {
	Machine, Event string
	Keyed          bool
	// Label is the standard's own name for the event, if it has one.
	Label string
}

// Tables is the generated half of a stack.
type Tables struct {
	Events []EventName
	Cells  []stack.Cell
	// Dispatch runs a signal, and may go on with those that Next gives it. It returns the last cell.
	Dispatch func(Signal) Cell
	// Report calls the user's handler of an indication.
	Report func(Indication)
	// State names the state of the instance that a signal is for.
	State func(Signal) string
	// Discard drops the arguments of the signals that still wait.
	Discard func()
	// Key writes the key of the instance that a signal is for, if it is no int. It is nil where all keys are.
	Key func(Signal) string
	// Labels holds the standard's own names for states, by machine and state.
	Labels map[stack.State]string
}

// Core is the hand-written half of a stack. It must not be copied once Init has run.
type Core struct {
	// What every input uses comes last, next to the generated fields that it uses too.
	logger   *slog.Logger
	observer stack.Observer
	opening  []stack.Transition
	problems stack.Problems

	// held lists the stacks that this one holds.
	held  []*Core
	lines *Lines
	// place and instance are set if this stack is held.
	place    Place
	instance stack.Instance

	tables Tables
	// admitted counts the held stacks' indications since this one last began to settle.
	admitted    int
	allowed     int // how many more signals Next may hand out
	reporting   bool
	watched     bool
	current     Signal
	clock       *clock
	scratch     []byte
	signals     Pending[Signal]
	indications Pending[Indication]
	ownClock    clock
	firstTimers [2]*Timer
	// firstScratch holds what most inputs make.
	firstScratch [128]byte
}

// Init joins the core to its tables.
func (c *Core) Init(tables Tables) {
	c.tables = tables
	c.clock = &c.ownClock
	c.clock.timers.running = c.firstTimers[:0]
	c.scratch = c.firstScratch[:0]
	c.signals.Clear()
	c.indications.Clear()
}

// Now returns the stack's clock.
func (c *Core) Now() time.Duration {
	if c.clock == nil { // the rules of a configuration run before Init
		return 0
	}
	return c.clock.now
}

// Raise queues an event of a machine with one instance.
func (c *Core) Raise(event Event) { c.signals.Add(Signal{Event: event}) }

// RaiseAt queues an event for the instance with that key.
func (c *Core) RaiseAt(event Event, key int) { c.signals.Add(Signal{event, key}) }

// Indicate queues an indication.
func (c *Core) Indicate(indication Indication) { c.indications.Add(indication) }

// Settle runs the waiting signals and those that they raise, and then reports the indications.
// Called from a handler, it leaves the reporting to the call that is already under way.
func (c *Core) Settle() {
	c.admitted = 0
	for budget := maxCascade; !c.signals.empty(); budget-- {
		if budget < c.signals.count()+c.indications.count() {
			c.abandon()
			break
		}
		signal := c.signals.Pop()
		c.current = signal
		if c.watched {
			c.allowed = 0
			c.dispatchWatched()
			continue
		}
		c.allowed = burst
		c.tables.Dispatch(signal)
		budget -= burst - c.allowed
	}
	if c.reporting {
		return
	}
	if !c.indications.empty() {
		c.report()
	}
	c.scratch = c.scratch[:0]
}

// Next hands Dispatch the next signal, or returns false if Dispatch is to return to Settle.
func (c *Core) Next() (Signal, bool) {
	signals := &c.signals // Pop is too large to be inlined here, and Settle calls it often enough to bound the list
	if len(signals.entries) == 0 || c.allowed == 0 {
		return Signal{}, false
	}
	c.allowed--
	c.current = signals.entries[signals.next]
	signals.next++
	if signals.next == len(signals.entries) {
		signals.entries = signals.entries[:0]
		signals.next = 0
	}
	return c.current, true
}

func (c *Core) report() {
	c.reporting = true
	defer func() { c.reporting = false }()
	for !c.indications.empty() {
		c.tables.Report(c.indications.Pop())
	}
}

func (c *Core) abandon() {
	c.fault(fmt.Errorf("%s: one input has caused %d signals, so the rest are dropped", c.describe(c.current), maxCascade))
	c.signals.Clear()
	c.tables.Discard()
}

// Start runs the opening actions of a stack and returns their faults. The indications wait for
// the first input, because the user's handlers cannot know the stack yet. With record, the
// transitions are kept for the first observer.
func (c *Core) Start(actions func(), record bool) error {
	var faults []error
	observer := stack.Observer{Fault: func(err error) { faults = append(faults, err) }}
	var opening []stack.Transition
	if record || c.place.holder != nil {
		observer.Transition = func(t stack.Transition) { opening = append(opening, t) }
	}
	c.Observe(observer)
	c.reporting = true
	actions()
	for _, held := range c.held {
		held.opening = nil
		held.Settle()
	}
	c.Settle()
	c.reporting = false
	c.Observe(stack.Observer{})
	c.opening = opening
	return errors.Join(faults...)
}
