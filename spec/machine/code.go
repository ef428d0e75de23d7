package machine

import (
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Op is the operation of an expression.
type Op uint8

// The operations, each with the fields of Expr that it uses.
const (
	OpInvalid   Op = iota
	OpLiteral      // Number, for a bool, int or duration; Octets; Name, for a text
	OpEnumValue    // Name
	OpConstant     // Constant
	OpLocal        // Local
	OpConfig
	OpNow
	OpSelf     // Machine
	OpInstance // Machine; Operands: the key, if it has one
	OpKey      // Operands: instance
	OpState    // Operands: instance
	OpVariable // Variable; Operands: instance
	OpField    // Field; Operands: record
	OpHas      // Operands: an OpField, OpIndex or OpInstance
	OpIndex    // Operands: container, index
	OpLength   // Operands: container
	OpFull     // Operands: an OpVariable
	OpOctets   // Operands: an OpVariable
	OpUnary    // Name; Operands
	OpBinary   // Name; Operands
	OpContains // Operands: list, value
	OpCall     // Routine; Operands: instance or nil, then the arguments
	OpBuild    // Fields and as many Operands
	OpEncode   // Operands: message, then the options
	OpBuiltin  // Name: slice, join, min, max or when; Operands
	OpConvert  // Operands
	OpRunning  // Timer; Operands: instance
	OpPeriod   // Name
	OpSearch   // Name: some, every, count or first; Local; Operands: domain, test, fallback
	OpRange    // Operands: from, below
	OpKeys     // Machine
	OpList     // Operands
	OpSettings // as OpBuild, but the fields left out have their defaults

	OpHeld      // Held; Operands: the key, which is 0 for a single stack
	OpIsHeld    // Operands: an OpHeld
	OpQuery     // Routine; Operands: an OpHeld, then the arguments
	OpRefusedAs // Local: the refusal of an order; Held; Name of the error

	OpLet // Local; Operands: its value, and the value that uses it

	OpDecoded // Operands: octets, then the options
)

// Expr is a checked expression.
type Expr struct {
	Op       Op
	Type     *types.Type
	Name     string
	Number   int64
	Octets   []byte
	Operands []*Expr
	Field    types.Field
	Fields   []types.Field
	Local    *Local
	Constant *Constant
	Machine  *Machine
	Variable *Variable
	Timer    *Timer
	Routine  *Routine
	Held     *Held
}

// Local is a parameter, a let or the variable of a loop.
type Local struct {
	Name string
	Type *types.Type
}

// Verb is what an action does.
type Verb uint8

// The verbs, each with the fields of Action that it uses.
const (
	Assign   Verb = iota // Target; Arguments: value
	Let                  // Local; Arguments: value
	Start                // Timers; Arguments: duration
	Stop                 // Timers
	Raise                // Target: instance; Event; Arguments
	Receive              // Target: instance; Arguments: message
	Indicate             // Indication; Arguments
	Drive                // Name of the line's method; Arguments
	Run                  // Routine; Arguments
	Change               // Target: an OpVariable; Name: push, drop, remove or clear; Arguments
	Forget
	If     // Arguments: condition; Do; Else
	For    // Local; Arguments: domain; Do
	Decode // Local; Problem; Arguments: data, then the options; Do; Else
	Refuse // Refusal; or Name, a format for the Arguments

	Hold    // Target: an OpHeld; Arguments: settings, line
	Order   // Target: an OpHeld; Order; Arguments; and where a refusal is provided for, Local, Do and Else
	Refused // Target, Order and Local of an Order whose refusal is a fault

	Trial   // Do: the checks that come before the actions of a strict order
	Require // as Raise, but only returns an error unless the signal would be taken
)

// Action is a checked action.
type Action struct {
	Verb     Verb
	Position source.Position
	// Text is the action as written, or the condition of an If.
	Text           string
	Name           string
	Target         *Expr
	Arguments      []*Expr
	Local, Problem *Local
	Timers         []*Timer
	Event          *Event
	Indication     *Signature
	Order          *Signature
	Routine        *Routine
	Refusal        *Refusal
	Do, Else       []*Action
}

func invalid() *Expr { return &Expr{Type: types.InvalidType} }

func literal(of *types.Type, number int64) *Expr {
	return &Expr{Op: OpLiteral, Type: of, Number: number}
}

func negated(condition *Expr) *Expr {
	return &Expr{Op: OpUnary, Name: "not", Type: types.BoolType, Operands: []*Expr{condition}}
}
