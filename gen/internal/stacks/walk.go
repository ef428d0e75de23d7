package stacks

import (
	"slices"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// anywhere reports whether the test holds for some expression within the actions.
func anywhere(actions []*machine.Action, test func(*machine.Expr) bool) bool {
	return slices.ContainsFunc(actions, func(a *machine.Action) bool {
		return within(a.Target, test) || anywhere(a.Do, test) || anywhere(a.Else, test) ||
			slices.ContainsFunc(a.Arguments, func(e *machine.Expr) bool { return within(e, test) })
	})
}

func within(e *machine.Expr, test func(*machine.Expr) bool) bool {
	return e != nil && (test(e) || slices.ContainsFunc(e.Operands, func(operand *machine.Expr) bool { return within(operand, test) }))
}

func mentions(actions []*machine.Action, parameter string) bool {
	return anywhere(actions, func(e *machine.Expr) bool { return e.Op == machine.OpLocal && e.Local.Name == parameter })
}

// fillsScratch reports whether an expression may put octets in the scratch area.
func fillsScratch(e *machine.Expr) bool {
	switch e.Op {
	case machine.OpCall:
		return within(e.Routine.Result, fillsScratch)
	case machine.OpLocal:
		return false
	}
	return e.Type != nil && e.Type.Kind == types.Bytes || e.Op == machine.OpSearch && e.Local.Type == types.BytesType
}

func usesScratch(actions []*machine.Action) bool { return anywhere(actions, fillsScratch) }
