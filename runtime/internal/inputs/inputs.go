// Package inputs lets sigtab's own wrappers of a stack pass on every input of every kind of line,
// whichever of them the stack has.
package inputs

import (
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Further is what a wire.MultilineStack has beyond a wire.Stack.
type Further interface {
	ReceiveMessage(channel, stream int, data []byte)
	LineUp(channel int)
	LineDown(channel int)
	LineLayout(line int) wire.Layout
}

// Of completes a stack: it ignores the inputs that it lacks. A nil stack ignores all.
func Of(stack wire.Stack) wire.MultilineStack {
	switch stack := stack.(type) {
	case nil:
		return none{}
	case wire.MultilineStack:
		return stack
	case wire.MessageStack:
		return oneLine{stack}
	}
	return oneLine{framed{Stack: stack}}
}

type oneLine struct{ wire.MessageStack }

func (s oneLine) LineLayout(int) wire.Layout { return s.Layout() }

type framed struct {
	wire.Stack
	noMessages
}

type noMessages struct{}

func (noMessages) ReceiveMessage(int, int, []byte) {}
func (noMessages) LineUp(int)                      {}
func (noMessages) LineDown(int)                    {}

type none struct{ noMessages }

func (none) Layout() wire.Layout                  { return wire.Layout{} }
func (none) LineLayout(int) wire.Layout           { return wire.Layout{} }
func (none) Advance(time.Duration)                {}
func (none) Deadline() (time.Duration, bool)      { return 0, false }
func (none) ReceiveFrame(int, []byte, int)        {}
func (none) ReceiveFault(int, hdlc.Fault)         {}
func (none) ReceiveOctets(int, int)               {}
func (none) TransmitReady(int)                    {}
func (none) FlagsChanged(int, bool)               {}
func (none) ConditionChanged(int, wire.Condition) {}
func (none) Sa7Changed(int, bool)                 {}
