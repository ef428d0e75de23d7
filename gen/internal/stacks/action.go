package stacks

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

func (f *function) actions(list []*machine.Action) (code []jen.Code) {
	f.inBlock(func() {
		var lets []func()
		for _, a := range list {
			f.findAlterations(a)
			if a.Verb == machine.Let {
				value := f.value(a.Arguments[0])
				name := f.bind(a.Local)
				blank := jen.Null()
				code = append(code, jen.Id(name).Op(":=").Add(value), blank)
				lets = append(lets, func() {
					if !f.read[a.Local] {
						blank.Id("_").Op("=").Id(name)
					}
				})
				continue
			}
			code = append(code, f.droppable(a, f.action(a))...)
		}
		for _, settle := range lets {
			settle()
		}
	})
	return code
}

func one(code jen.Code) []jen.Code { return []jen.Code{code} }

func (f *function) action(a *machine.Action) []jen.Code {
	switch a.Verb {
	case machine.Assign:
		return f.assign(a.Target, a.Arguments[0])
	case machine.Start:
		timer := a.Timers[0]
		return one(core("StartTimer", f.timer(timer), f.value(a.Arguments[0]), jen.Id(f.machines[f.self].events[timer.Expiry]), f.ownAddress()))
	case machine.Stop:
		var stops []jen.Code
		for _, timer := range a.Timers {
			stops = append(stops, core("StopTimer", f.timer(timer)))
		}
		return stops
	case machine.Raise, machine.Receive:
		return one(f.raise(a))
	case machine.Trial:
		return f.strictChecks(a)
	case machine.Require:
		return one(f.require(a))
	case machine.Indicate:
		return one(jen.Id("s").Dot(f.indicator(a.Indication)).Call(f.valuesOf(a.Arguments)...))
	case machine.Drive:
		return one(jen.Id("s").Dot("line").Dot(a.Name).Call(f.borrowed(a.Arguments...)...))
	case machine.Hold, machine.Order, machine.Refused:
		return one(f.heldAction(a))
	case machine.Run:
		return one(f.call(a.Routine, &machine.Expr{Op: machine.OpSelf, Machine: f.self}, a.Arguments))
	case machine.Change:
		return one(f.change(a))
	case machine.Forget:
		return one(jen.Id("m").Dot("forgotten").Op("=").True())
	case machine.If:
		return one(f.conditional(a))
	case machine.For:
		return one(f.loop(a.Local, a.Arguments[0], func() []jen.Code { return f.actions(a.Do) }))
	case machine.Decode:
		return f.decode(a)
	}
	return one(jen.Return(f.refusal(a)))
}

func (f *function) timer(timer *machine.Timer) *jen.Statement {
	return jen.Op("&").Id("m").Dot(f.machines[f.self].timers[timer])
}

func (f *function) refusal(a *machine.Action) jen.Code {
	switch {
	case a.Refusal != nil:
		return jen.Id("Err" + types.GoName(a.Refusal.Name))
	case len(a.Arguments) == 0:
		return jen.Qual("errors", "New").Call(jen.Lit(strings.ReplaceAll(a.Name, "%%", "%")))
	}
	return jen.Qual("fmt", "Errorf").Call(append(one(jen.Lit(a.Name)), f.valuesOf(a.Arguments)...)...)
}

func (f *function) conditional(a *machine.Action) *jen.Statement {
	condition, then, otherwise := a.Arguments[0], a.Do, a.Else
	if len(then) == 0 {
		condition = &machine.Expr{Op: machine.OpUnary, Name: "not", Type: types.BoolType, Operands: a.Arguments}
		then, otherwise = otherwise, nil
	}
	code := jen.If(f.guard(condition, a.Position, a.Text)).Block(f.actions(then)...)
	if len(otherwise) == 1 && otherwise[0].Verb == machine.If {
		code.Else().Add(f.conditional(otherwise[0]))
	} else if len(otherwise) > 0 {
		code.Else().Block(f.actions(otherwise)...)
	}
	return code
}

func (f *function) decode(a *machine.Action) []jen.Code {
	arguments := f.valuesOf(a.Arguments)
	var code []jen.Code
	if a.Arguments[0].Op != machine.OpLocal {
		data := f.claimLocal("data")
		code = append(code, jen.Id(data).Op(":=").Add(arguments[0]))
		arguments[0] = jen.Id(data)
	}
	message := f.bind(a.Local)
	code = append(code, jen.Var().Id(message).Add(f.goType(a.Local.Type)))
	f.inBlock(func() {
		problem := f.bind(a.Problem)
		decoded := jen.Id(problem).Op(":=").Id(message).Dot("Decode").Call(arguments...)
		accepted := core("Accepts", jen.Lit(a.Local.Type.Name), arguments[0], jen.Id(problem))
		switch {
		case len(a.Do) == 0:
			code = append(code, jen.If(decoded, jen.Op("!").Add(accepted)).Block(f.actions(a.Else)...))
		case len(a.Else) == 0:
			code = append(code, jen.If(decoded, accepted).Block(f.actions(a.Do)...))
		default:
			code = append(code, jen.If(decoded, accepted).Block(f.actions(a.Do)...).Else().Block(f.actions(a.Else)...))
		}
	})
	return code
}

// owned writes a value that a variable can keep.
func (f *function) owned(e *machine.Expr) *jen.Statement {
	return f.cloned(e.Type, jen.Add(f.borrowed(e)...))
}

func (f *function) assign(target, value *machine.Expr) []jen.Code {
	root := target
	for root.Op == machine.OpField {
		root = root.Operands[0]
	}
	write := f.owned
	if root.Op == machine.OpLocal {
		write = f.value
	}
	switch {
	case target.Op == machine.OpIndex:
		table := target.Operands[0]
		return one(f.bounded(table, "Put", f.value(target.Operands[1]), f.owned(value)))
	case target.Op == machine.OpVariable && target.Type.Kind == types.Bytes:
		return one(f.variable(target).Op("=").Append(f.variable(target).Index(jen.Op(":").Lit(0)), jen.Add(f.borrowed(value)...).Op("...")))
	case target.Op == machine.OpField:
		code := one(f.primary(target.Operands[0]).Dot(target.Field.GoName()).Op("=").Add(f.fieldValue(target.Field, value, write)))
		for outer := target.Operands[0]; outer.Op == machine.OpField; outer = outer.Operands[0] {
			if outer.Field.Optional {
				code = append(code, f.has(outer).Op("=").True())
			}
		}
		return code
	}
	var place *jen.Statement
	if target.Op == machine.OpLocal {
		place = f.local(target.Local)
	} else {
		place = f.variable(target)
	}
	if value.Op != machine.OpBinary || value.Operands[0] != target {
		return one(place.Op("=").Add(write(value)))
	}
	if step := value.Operands[1]; step.Op == machine.OpLiteral && step.Type == types.IntType && step.Number == 1 {
		return one(place.Op(value.Name + value.Name))
	}
	return one(place.Op(value.Name + "=").Add(f.value(value.Operands[1])))
}

// bounded adds to a queue or a map, which refuses at its limit.
func (f *function) bounded(container *machine.Expr, add string, arguments ...jen.Code) *jen.Statement {
	call := f.variable(container).Dot(add).Call(append(arguments, f.value(container.Variable.Limit))...)
	return jen.If(jen.Op("!").Add(call)).Block(core("Full", jen.Lit(f.self.Name+"."+container.Variable.Name)))
}

func (f *function) change(a *machine.Action) *jen.Statement {
	switch {
	case a.Name != "push":
		return f.variable(a.Target).Dot(types.GoName(a.Name)).Call(f.valuesOf(a.Arguments)...)
	case a.Target.Type.Element == types.BytesType:
		return f.bounded(a.Target, "Push", f.borrowed(a.Arguments[0])...)
	}
	return f.bounded(a.Target, "Push", f.owned(a.Arguments[0]))
}

func (f *function) raise(a *machine.Action) *jen.Statement {
	m := a.Target.Machine
	var arguments []jen.Code
	if m.Key != "" {
		arguments = one(f.keyOf(a.Target).code)
	}
	arguments = append(arguments, f.valuesOf(a.Arguments)...)
	switch {
	case a.Verb == machine.Receive:
		return jen.Id("s").Dot(f.receiver(m, a.Arguments[0].Type)).Call(arguments...)
	case len(a.Arguments) > 0:
		return jen.Id("s").Dot(f.raiseMethod(a.Event)).Call(arguments...)
	}
	return f.queueSignal(a.Event, arguments...)
}
