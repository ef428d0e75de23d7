package stack

import (
	"cmp"
	"log/slog"
	"strconv"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Description describes a generated stack. Each stack package returns its own from Describe.
type Description struct {
	// Name is the stack's name in the spec, such as "mtp2" or "v52/le".
	Name                string
	Orders, Indications []Signature
	// Cells lists every transition of the tables. Transition.Cell indexes it.
	Cells []Cell
	// New makes an instance from the default configuration and settings such as
	// "timers.T1=45s" or "links.0.id=3". A list grows by one when the next index is set, and
	// setting the list itself to "" empties it. A bad setting gives a *SettingError.
	New func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (Instance, error)
}

// Instance is a running stack.
type Instance interface {
	wire.Stack
	// Order gives an order. Parameters are given by name, or in order without one; those left out
	// are zero. The fields of a record are named "parameter.field".
	Order(order notation.Term) error
	// Setting returns a setting in force, or a list's length.
	Setting(path string) (string, bool)
	// SetLogger traces each transition at debug level, and problems as warnings.
	SetLogger(logger *slog.Logger)
	// Problems returns the counts of what has gone wrong.
	Problems() Problems
	// Observe has every transition and fault reported.
	Observe(observer Observer)
	// Check evaluates the invariants of the spec, and returns the first that is broken.
	Check() error
	// States lists each machine instance with its state.
	States() []State
	// AppendSnapshot appends all states, variables and running timers (not their deadlines),
	// so that a search can tell whether it has been here before.
	AppendSnapshot(to []byte) []byte
}

// LengthOf, after the path of a list or a text, asks [Instance.Setting] for its length.
const LengthOf = ".#"

// Signature is an order or an indication. Records are flattened into their fields.
type Signature struct {
	Name, Doc  string
	Parameters []Parameter
}

// Parameter is one value of an order or an indication.
type Parameter struct {
	Name string
	// Type is "bool", "int", "duration", "bytes", "text" or the name of an enum.
	Type string
	// Values holds the names of an enum.
	Values []string
}

// Cell is one transition as written in a table; it may serve several states and events.
type Cell struct {
	Machine, States, Events, Guard string
	// Position is file:line:col within the spec folder.
	Position string
	Kind     CellKind
	// Confirmed says that a test specification confirms the cell; otherwise it is reconstructed.
	Confirmed bool
	// Unreachable holds the spec's reason why no input leads here.
	Unreachable string
	// Held names the held stack that the cell belongs to, such as "mtp2". It is empty for the stack's own.
	Held string
}

// CellKind tells transitions from the cells that do nothing.
type CellKind uint8

// The kinds of cell.
const (
	Acts CellKind = iota
	Ignores
	Unexpected
)

// State is the state of one machine instance.
type State struct {
	Machine string
	Keyed   bool
	Key     int
	State   string
	// Held names the held stack that the machine is in, such as "MTP2(1)". It is empty for the stack's own.
	Held string
	// KeyText stands in for Key where the key is no int, as in "link=1 id=7".
	KeyText string
}

// Instance names the instance, as in "LSC", "Port(7)" or "MTP2(1).LSC".
func (s State) Instance() string {
	name := s.Machine
	if s.Keyed {
		name += "(" + cmp.Or(s.KeyText, strconv.Itoa(s.Key)) + ")"
	}
	if s.Held != "" {
		return s.Held + "." + name
	}
	return name
}

// Problems counts what has gone wrong in a stack.
type Problems struct {
	// Messages counts the faulty messages received, by cause.
	Messages map[codec.Cause]int
	// Faults counts the flaws of the tables that came to light; see Observer.Fault.
	Faults int
}

// Transition is one event handled by one machine instance.
type Transition struct {
	From        State
	Event, Next string
	Cell        int
}

// Observer receives what a stack does. Either function may be nil.
type Observer struct {
	Transition func(Transition)
	// Fault reports a flaw of the tables: an unexpected cell, a full queue, an endless cascade,
	// a message that cannot be encoded.
	Fault func(error)
}

// SettingError says which setting was refused.
type SettingError struct {
	Path  string
	Cause error
}

func (e *SettingError) Error() string { return e.Path + ": " + e.Cause.Error() }

func (e *SettingError) Unwrap() error { return e.Cause }
