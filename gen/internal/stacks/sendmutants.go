package stacks

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// alteration is a value on its way into a message, which a mutant changes.
type alteration struct {
	at source.Position
	// name is the field or the parameter, and action the text of what it is part of.
	name, action string
}

func buildsMessage(e *machine.Expr) bool {
	return e.Op == machine.OpBuild && e.Type.Kind == types.Family
}

// sends reports whether an action passes on a message. One that only sets what the line repeats does not.
func sends(a *machine.Action) bool {
	switch a.Verb {
	case machine.If:
		return slices.ContainsFunc(a.Do, sends) || slices.ContainsFunc(a.Else, sends)
	case machine.Drive:
		return a.Name != "Fill" && slices.ContainsFunc(a.Arguments, func(e *machine.Expr) bool { return e.Type == types.BytesType })
	case machine.Run:
		return slices.ContainsFunc(a.Routine.Body, sends) || makesMessage(a)
	case machine.Raise:
		return makesMessage(a) && !onlyFills(a.Event)
	case machine.Order:
		return makesMessage(a)
	}
	return false
}

func makesMessage(a *machine.Action) bool {
	return slices.ContainsFunc(a.Arguments, func(argument *machine.Expr) bool {
		return within(argument, func(e *machine.Expr) bool { return e.Op == machine.OpEncode || buildsMessage(e) })
	})
}

func onlyFills(event *machine.Event) bool {
	var actions []*machine.Action
	for _, cell := range event.Cells {
		for _, branch := range cell.Branches {
			actions = append(actions, branch.Do...)
		}
	}
	fills := func(a *machine.Action) bool { return a.Verb == machine.Drive && a.Name == "Fill" }
	return slices.ContainsFunc(actions, fills) && !slices.ContainsFunc(actions, sends)
}

// repeatable follows the code of an action that sends with the same again, for a mutant.
func (f *function) repeatable(a *machine.Action, code []jen.Code) []jen.Code {
	if !sends(a) {
		return code
	}
	on := f.switchFor(a.Position, "repeat: "+a.Text)
	if on == nil {
		return code
	}
	return one(jen.For(jen.Range().Qual(mutantPath, "Times").Call(on)).Block(code...))
}

// findAlterations notes the values of an action that go into messages: the fields of those that it
// builds, the arguments that a procedure puts into one, and the stored ones that it sends.
func (f *function) findAlterations(a *machine.Action) {
	if f.mutants == nil || a.Verb == machine.If || a.Verb == machine.For {
		return
	}
	if f.alterations == nil {
		f.alterations = map[*machine.Expr]alteration{}
	}
	for i, argument := range a.Arguments {
		within(argument, func(e *machine.Expr) bool {
			switch {
			case buildsMessage(e):
				f.findFields(a, e, "")
			case e.Op == machine.OpVariable && e.Type.Kind == types.Family && sends(a) && (e == argument || isEncoded(e, argument)):
				f.alterations[e] = alteration{a.Position, e.Variable.Name, a.Text}
			}
			return false
		})
		if a.Verb == machine.Run && becomesField(a.Routine, i) && argument.Op != machine.OpBuild {
			f.alterations[argument] = alteration{a.Position, a.Routine.Parameters[i].Name, a.Text}
		}
	}
}

func isEncoded(message, argument *machine.Expr) bool {
	return within(argument, func(e *machine.Expr) bool { return e.Op == machine.OpEncode && e.Operands[0] == message })
}

func (f *function) findFields(a *machine.Action, built *machine.Expr, prefix string) {
	for i, field := range built.Fields {
		switch value := built.Operands[i]; {
		case isKind(built.Type, field):
		case value.Op == machine.OpBuild:
			f.findFields(a, value, prefix+field.Name+".")
		default:
			f.alterations[value] = alteration{a.Position, prefix + field.Name, a.Text}
		}
	}
}

func isKind(of *types.Type, field types.Field) bool {
	return of.Kind == types.Family && field.Name == of.Fields[0].Name
}

// becomesField reports whether a procedure puts a parameter into a message as it is.
func becomesField(r *machine.Routine, parameter int) bool {
	isParameter := func(e *machine.Expr) bool {
		return e.Op == machine.OpLocal && e.Local.Name == r.Parameters[parameter].Name
	}
	return anywhere(r.Body, func(e *machine.Expr) bool { return buildsMessage(e) && slices.ContainsFunc(e.Operands, isParameter) })
}

// alterable wraps the code of a value that findAlterations has noted.
func (f *function) alterable(e *machine.Expr, code *jen.Statement) *jen.Statement {
	found, noted := f.alterations[e]
	if !noted {
		return code
	}
	changes := f.alter(found, jen.Id("v"), e.Type, false)
	if len(changes) == 0 {
		return code
	}
	return jen.Func().Params(jen.Id("v").Add(f.goType(e.Type))).Add(f.goType(e.Type)).Block(append(changes, jen.Return(jen.Id("v")))...).Call(code)
}

// alter returns a statement for each simple value within a place, which changes it if its mutant is on.
func (f *function) alter(found alteration, place *jen.Statement, of *types.Type, optional bool) (changes []jen.Code) {
	var other jen.Code
	switch of.Kind {
	case types.Record, types.Family:
		for _, field := range of.Fields {
			if !isKind(of, field) {
				changes = append(changes, f.alterField(found, place, field, optional)...)
			}
		}
		return changes
	case types.Bool:
		other = jen.Op("!").Add(place)
	case types.Int:
		other = place.Clone().Op("^").Lit(1)
	case types.Bytes:
		other = jen.Qual(mutantPath, "OtherOctets").Call(place)
	case types.Enum:
		if len(of.Values) < 2 {
			return nil
		}
		other = jen.Qual(mutantPath, "Other").Call(place, f.enumValue(of, of.Values[0].Name), f.enumValue(of, of.Values[1].Name))
	default:
		return nil
	}
	change := "change " + found.name + ": " + found.action
	on := f.switchFor(found.at, change)
	if on == nil {
		return nil
	}
	f.mutants.List[f.mutants.numbers[site{found.at, "change " + found.name}]].IfReached = optional
	return one(jen.If(on).Block(place.Clone().Op("=").Add(other)))
}

func (f *function) alterField(found alteration, record *jen.Statement, field types.Field, optional bool) []jen.Code {
	found.name += "." + field.Name
	place := record.Clone().Dot(field.GoName())
	if !field.Optional {
		return f.alter(found, place, field.Type, optional)
	}
	changes := f.alter(found, place.Clone().Dot("Value"), field.Type, true)
	if len(changes) == 0 {
		return nil
	}
	return one(jen.If(place.Clone().Dot("Present")).Block(changes...))
}
