package machine

import (
	"time"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Stack is a checked stack: one Go package.
type Stack struct {
	Name, Doc string
	Position  source.Position
	// Uses names the message packages.
	Uses []string
	// Types holds the stack's own enums and records.
	Types []*types.Type
	// Config is the record of settings. Its field "timers" holds the Periods.
	Config *types.Type
	// Settings holds the defaults and ranges of the fields of Config and of the stack's records.
	Settings            map[*types.Type][]Setting
	Periods             []*Period
	Machines            []*Machine
	Queries             []*Routine
	Invariants          []Invariant
	Rules, Start        []*Action
	Orders, Indications []*Signature
	Errors              []*Refusal
	Line                Line
	// Transitions lists every transition as it is written. Transition.Index points here.
	Transitions []*Transition
	// OwnLine says that the stack has the section "line". Without it, Line is empty.
	OwnLine bool
	// Holds lists the stacks within this one, and IsHeld says that some stack holds this one.
	Holds  []*Held
	IsHeld bool
	// Monitor is nil unless this is one.
	Monitor    *Monitor
	shownTypes map[*types.Type]*types.Type
}

// Setting is the default and the range of one field. Each may be nil.
type Setting struct{ Default, Least, Most *Expr }

// Period is a configurable duration. The first choice whose condition holds applies.
type Period struct {
	Name, Doc string
	Choices   []PeriodChoice
}

// Defaults describes each choice, as in "1s (500ms to 2s)".
func (p *Period) Defaults() (texts []string) {
	for _, choice := range p.Choices {
		text := choice.Default.String()
		if choice.Most != 0 {
			text += " (" + choice.Least.String() + " to " + choice.Most.String() + ")"
		}
		texts = append(texts, text)
	}
	return texts
}

// PeriodChoice is a default with its range. Most is 0 where there is no range.
type PeriodChoice struct {
	If                   *Expr
	Default, Least, Most time.Duration
}

// Constant is a named number, duration or truth value.
type Constant struct {
	Name  string
	Value *Expr
}

// Signature is an order or an indication. Only an order has a body.
type Signature struct {
	Name, Doc  string
	Parameters []types.Field
	Body       []*Action
}

// Refusal is an error that orders return.
type Refusal struct{ Name, Text string }

// Machine is one state/event table within a stack.
type Machine struct {
	Name, Doc, Ref string
	Position       source.Position
	Confirmed      bool
	// Key names the key of a machine with many instances, and Limit bounds their number.
	Key        string
	Limit      *Expr
	States     *types.Type
	Events     []*Event
	Timers     []*Timer
	Variables  []*Variable
	Invariants []Invariant
	// Needs lists the routines that the machine expects of its stack. It is nil for one without a contract.
	Needs []*Routine
	// KeyType is the type of the key, if there is one.
	KeyType *types.Type
	// Entry and Exit hold a procedure or nil for each state, in order.
	Entry, Exit []*Routine
	// StatesExported says that an order, an indication or a query shows the states to the stack's user.
	StatesExported bool
}

// Event is a signal, a message or a timer's expiry, with its column of the table.
type Event struct {
	Name, Doc  string
	Machine    *Machine
	Parameters []types.Field
	// Family is set for a received message.
	Family *types.Type
	// Cells holds one cell for each state, in order. States that share a cell share the pointer.
	Cells []*Cell
	// Label is the standard's own name for the event, if the spec gives one.
	Label string
}

// Timer is a timer of a machine. Period is nil if each start gives the duration.
type Timer struct {
	Name   string
	Period *Period
	Expiry *Event
	Doc    string
}

// Variable is a variable of a machine. Limit bounds a queue or a map.
type Variable struct {
	Name, Doc      string
	Type           *types.Type
	Initial, Limit *Expr
}

// Routine is a function, which has a Result, or a procedure, which has a Body.
// Machine is nil for one of the stack.
type Routine struct {
	Name, Doc  string
	Machine    *Machine
	Parameters []types.Field
	Returns    *types.Type
	Result     *Expr
	Body       []*Action
	// Query says that the function is an exported method.
	Query bool
}

// Invariant is a condition that holds whenever no signal waits.
type Invariant struct {
	Text     string
	Position source.Position
	Holds    *Expr
}

// Cell is what one event does in one state: the first branch whose guard holds.
type Cell struct{ Branches []Branch }

// Branch is a transition, checked for one of the events that it serves.
type Branch struct {
	*Transition
	If *Expr
	Do []*Action
}

// TransitionKind tells transitions from the cells that do nothing.
type TransitionKind uint8

// The kinds of transition.
const (
	Acts TransitionKind = iota
	Ignores
	Unexpected
)

// Transition is a transition as it is written.
type Transition struct {
	Index                          int
	Kind                           TransitionKind
	Position                       source.Position
	Machine, States, Events, Guard string
	Next, Ref, Unreachable         string
	Confirmed                      bool
}
