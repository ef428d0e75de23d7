package stacks

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// refuses reports whether an action of an order can only return an error.
func refuses(a *machine.Action) bool {
	return a.Verb == machine.Trial || len(a.Do) == 1 && a.Do[0].Verb == machine.Refuse
}

// strictChecks writes the checks of a strict order. They have a block of their own if they repeat the order's lets.
func (f *function) strictChecks(a *machine.Action) []jen.Code {
	defer func(before bool) { f.mutable = before }(f.mutable)
	f.mutable = false
	code := f.actions(a.Do)
	if slices.ContainsFunc(a.Do, func(inner *machine.Action) bool { return inner.Verb == machine.Let }) {
		return one(jen.Block(code...))
	}
	return code
}

func (f *function) require(a *machine.Action) jen.Code {
	var arguments []jen.Code
	if a.Target.Machine.Key != "" {
		arguments = one(f.keyOf(a.Target).code)
	}
	return failOn(jen.Id("s").Dot(f.requireMethod(a.Event)).Call(append(arguments, f.valuesOf(a.Arguments)...)...))
}

// requireMethod names the method that returns an error unless a signal would now find an instance and a cell that acts.
func (g *generator) requireMethod(event *machine.Event) string {
	m := event.Machine
	return g.need(helperKey{purpose: "require", event: event}, g.members, "require"+types.GoName(m.Name)+types.GoName(event.Name), func(name string) {
		f := g.function(m)
		parameters, key := f.addressed(m, event.Parameters)
		body := one(jen.Id("m").Op(":=").Op("&").Add(g.instances(m)))
		if m.Key != "" {
			f.key = jen.Add(key...)
			body = one(jen.Id("m").Op(":=").Add(g.instances(m)).Dot("Read").Call(f.key))
		}
		refuse := func(reason string) jen.Code {
			return jen.Return(core("Refuse", jen.Id(reason), g.describedState(m, f.key, jen.Id("m")), jen.Id(g.machines[m].events[event])))
		}
		if m.Key != "" {
			body = append(body, jen.If(jen.Op("!").Add(g.instances(m)).Dot("HasRoom").Call(f.key)).Block(refuse("ErrFull")))
		}
		body = append(body, jen.Switch(jen.Id("m").Dot("state")).Block(f.takingStates(event)...), refuse("ErrWrongState"))
		declare(g.file(g.machines[m].file), name, "returns an error unless "+m.Name+" would now act on "+cmp.Or(event.Label, event.Name)+".",
			method(name).Params(parameters...).Error().Block(body...))
	})
}

// takingStates writes a case for each cell of an event that may act. It returns nil if the cell does.
func (f *function) takingStates(event *machine.Event) (cases []jen.Code) {
	cells, states := cellsOf(event)
	for _, cell := range cells {
		branches := cell.Branches
		for len(branches) > 0 && branches[len(branches)-1].Kind != machine.Acts {
			branches = branches[:len(branches)-1]
		}
		if len(branches) == 0 {
			continue
		}
		// Only the last branch of a cell can be one that does not act, so any guard that holds will do.
		taken := jen.Return(jen.Nil())
		if branches[len(branches)-1].If != nil {
			condition := f.expression(branches[0].If)
			for _, branch := range branches[1:] {
				condition = infix(condition, "or", f.expression(branch.If))
			}
			taken = jen.If(condition.code).Block(taken)
		}
		cases = append(cases, jen.Case(f.stateConstants(states[cell])...).Block(taken))
	}
	return cases
}
