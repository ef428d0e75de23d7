package stacks

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
)

// transition writes the exit actions of the state, the branch's own actions, the change of state and the entry
// actions of the next, in that order. The machine is in one of the states; if it stays there, it neither leaves nor enters.
func (f *function) transition(branch machine.Branch, states []string) []jen.Code {
	left := slices.DeleteFunc(slices.Clone(states), func(state string) bool { return state == branch.Next })
	if branch.Next == "" || len(left) == 0 {
		return f.actions(branch.Do)
	}
	code := append(f.exits(left, len(left) == len(states)), f.actions(branch.Do)...)
	next, _ := f.self.States.Value(branch.Next)
	enter := one(jen.Id("m").Dot("state").Op("=").Add(f.enumValue(f.self.States, next.Name)))
	if entry := f.self.Entry[next.Code]; acts(entry) {
		enter = append(enter, f.run(entry))
		if len(left) < len(states) {
			enter = one(jen.If(jen.Id("m").Dot("state").Op("!=").Add(f.enumValue(f.self.States, next.Name))).Block(enter...))
		}
	}
	return append(code, f.unlessMutant(branch.Position, "keep the state: next "+branch.Next, enter)...)
}

func acts(r *machine.Routine) bool { return r != nil && len(r.Body) > 0 }

func (f *function) run(r *machine.Routine) *jen.Statement {
	return f.call(r, &machine.Expr{Op: machine.OpSelf, Machine: f.self}, nil)
}

// exits runs the exit actions of whichever of the states the machine is in. With certain, it is in one of them.
func (f *function) exits(states []string, certain bool) []jen.Code {
	var routines []*machine.Routine
	sharing := map[*machine.Routine][]jen.Code{}
	for _, name := range states {
		state, _ := f.self.States.Value(name)
		if exit := f.self.Exit[state.Code]; acts(exit) {
			if sharing[exit] == nil {
				routines = append(routines, exit)
			}
			sharing[exit] = append(sharing[exit], f.enumValue(f.self.States, name))
		}
	}
	if len(routines) == 0 {
		return nil
	}
	if certain && len(sharing[routines[0]]) == len(states) {
		return one(f.run(routines[0]))
	}
	return one(jen.Switch(jen.Id("m").Dot("state")).BlockFunc(func(cases *jen.Group) {
		for _, exit := range routines {
			cases.Case(sharing[exit]...).Block(f.run(exit))
		}
	}))
}
