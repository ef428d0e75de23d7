package machine

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// maxHeldKey bounds the keys of held stacks, which index a slice.
const maxHeldKey = 65535

// ErrNotHeld refuses an order to a held stack that the configuration leaves out.
var ErrNotHeld = errors.New("there is no such stack")

// Holding describes one entry of a stack's section "holds".
type Holding struct {
	Name  string
	Keyed bool
	// FirstCell is where the held stack's cells begin among the holder's.
	FirstCell int
	// Settings is the path of the held stack's settings among the holder's, if they have one.
	Settings string
}

func (h Holding) instance(key int) string {
	if h.Keyed {
		return h.Name + "(" + strconv.Itoa(key) + ")"
	}
	return h.Name
}

// Place is where one stack is held. The zero value is nowhere.
type Place struct {
	holder    *Core
	name      string
	firstCell int
	line      int
}

// Enter puts a stack in its place, where it runs on the holder's clock. It comes between Init and Start.
func (c *Core) Enter(place Place) {
	if place.holder != nil {
		c.place, c.clock = place, place.holder.clock
		place.holder.held = append(place.holder.held, c)
	}
}

// Holdable is a pointer to a generated stack.
type Holdable[T any] interface {
	*T
	wire.Stack
	Instance() stack.Instance
}

// Held holds the stacks of one Holding, by key. A stack without a key has key 0.
type Held[T any] struct {
	stacks  []*T
	holder  *Core
	holding Holding
}

// Init joins the stacks to their holder.
func (h *Held[T]) Init(holder *Core, holding Holding) { h.holder, h.holding = holder, holding }

// At returns a stack, or nil.
func (h *Held[T]) At(key int) *T { return At(h.stacks, key) }

// Has reports whether there is such a stack.
func (h *Held[T]) Has(key int) bool { return h.At(key) != nil }

// Taken reports a fault if a stack has refused an order for a reason that the tables do not provide for.
func (h *Held[T]) Taken(key int, order string, refusal error) {
	if refusal != nil {
		h.holder.fault(fmt.Errorf("%s refuses %s: %w", h.holding.instance(key), order, refusal))
	}
}

// Hold makes a stack, keeps it under its key, and gives it the line of that number.
func Hold[T any, P Holdable[T]](h *Held[T], key, line int, create func(Place) (P, error)) error {
	name := h.holding.instance(key)
	switch {
	case key < 0 || key > maxHeldKey:
		return fmt.Errorf("%s: the key of a held stack must be 0 to %d", name, maxHeldKey)
	case h.At(key) != nil:
		return fmt.Errorf("%s is held twice", name)
	}
	made, err := create(Place{h.holder, within(h.holder.place.name, name), h.holding.FirstCell, line})
	if err != nil {
		return h.holding.locate(name, err)
	}
	for len(h.stacks) <= key {
		h.stacks = append(h.stacks, nil)
	}
	h.stacks[key] = made
	h.holder.held[len(h.holder.held)-1].instance = made.Instance()
	if line == NoLine {
		return nil
	}
	if err := h.holder.lines.attach(line, made); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// locate restates why a held stack was not made in the holder's terms.
func (h Holding) locate(name string, err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var causes []error
		for _, cause := range joined.Unwrap() {
			causes = append(causes, h.locate(name, cause))
		}
		return errors.Join(causes...)
	}
	if refused, ok := errors.AsType[*stack.SettingError](err); ok && h.Settings != "" {
		return &stack.SettingError{Path: within(h.Settings, refused.Path), Cause: fmt.Errorf("%w for %s", refused.Cause, name)}
	}
	return errors.New(name + ": " + err.Error())
}

func within(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + "." + inner
}

// Admit reports whether an indication of a held stack may be acted on. It ends an exchange
// of orders and indications that passes through no table and would never stop.
func (c *Core) Admit() bool {
	c.admitted++
	if c.admitted == maxCascade {
		c.fault(fmt.Errorf("one input has caused %d indications of held stacks, so the rest are dropped", maxCascade))
	}
	return c.admitted < maxCascade
}

// forwarded returns the observer of a held stack that reports to its holder's.
// Faults need none, since each goes up to the outermost stack.
func (c *Core) forwarded(outer stack.Observer) stack.Observer {
	if outer.Transition == nil {
		return stack.Observer{}
	}
	return stack.Observer{Transition: func(transition stack.Transition) {
		transition.Cell += c.place.firstCell
		outer.Transition(transition)
	}}
}

// CheckHeld returns the first invariant of a held stack that is broken.
func (c *Core) CheckHeld() error {
	for _, held := range c.held {
		if err := held.instance.Check(); err != nil {
			return fmt.Errorf("%w, in %s", err, strings.TrimPrefix(held.place.name, c.place.name+"."))
		}
	}
	return nil
}

// AppendHeldStates appends the states of the machines of held stacks.
func (c *Core) AppendHeldStates(states []stack.State) []stack.State {
	for _, held := range c.held {
		for _, state := range held.instance.States() {
			if state.Held == "" {
				state.Held = held.place.name
			}
			states = append(states, state)
		}
	}
	return states
}

// AppendHeldSnapshots appends the snapshots of held stacks.
func (c *Core) AppendHeldSnapshots(to []byte) []byte {
	for _, held := range c.held {
		to = held.instance.AppendSnapshot(to)
	}
	return to
}

// WithHeld returns a stack's own cells, followed by those of the stacks that it holds.
func WithHeld(own []stack.Cell, held ...stack.Description) []stack.Cell {
	cells := own[:len(own):len(own)]
	for _, description := range held {
		for _, cell := range description.Cells {
			if cell.Held == "" {
				cell.Held = description.Name
			}
			cells = append(cells, cell)
		}
	}
	return cells
}
