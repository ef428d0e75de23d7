package stacks

import (
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

const heldFile = "held.go"

// nameHeld names the fields of held stacks, and keeps local names from hiding their packages.
func (g *generator) nameHeld() {
	if !g.OwnLine {
		g.globals["lines"] = true
		g.members["lines"] = true
	}
	g.held = map[*machine.Held]string{}
	for _, h := range g.Holds {
		g.members["hold"] = true
		g.held[h] = g.members.claim(types.LocalName(h.Name))
	}
	g.reservePackages(g.Stack)
}

func (g *generator) reservePackages(holder *machine.Stack) {
	for _, held := range holder.HeldStacks() {
		for _, pkg := range append(slices.Clone(held.Uses), held.Name) {
			g.globals[path.Base(pkg)] = true
		}
		g.reservePackages(held)
	}
}

func (g *generator) ofHeld(held *machine.Stack, name string) *jen.Statement {
	return jen.Qual(g.tree.Import(held.Name), name)
}

func (g *generator) heldStacks(h *machine.Held) *jen.Statement { return jen.Id("s").Dot(g.held[h]) }

// heldFields adds the held stacks to the type Stack.
func (g *generator) heldFields(fields *jen.Group) {
	for _, h := range g.Holds {
		documented(fields, g.held[h], h.Doc)
		fields.Id(g.held[h]).Qual(machinePath, "Held").Index(g.ofHeld(h.Stack, "Stack"))
	}
}

// allCells returns the stack's cells, followed by those of the stacks that it holds.
func (g *generator) allCells() *jen.Statement {
	cells := one(jen.Id("cells"))
	for _, held := range g.HeldStacks() {
		cells = append(cells, g.ofHeld(held, "Describe").Call())
	}
	if len(cells) == 1 {
		return jen.Id("cells")
	}
	return support("WithHeld", cells...)
}

func (g *generator) holding(h *machine.Held) *jen.Statement {
	first := jen.Len(jen.Id("cells"))
	stacks := g.HeldStacks()
	for _, earlier := range stacks[:slices.Index(stacks, h.Stack)] {
		first.Op("+").Len(g.ofHeld(earlier, "Describe").Call().Dot("Cells"))
	}
	fields := texts("Name", h.Name, "Settings", h.Settings)
	if h.Key != "" {
		fields = append(fields, keyed("Keyed", jen.True()))
	}
	return jen.Qual(machinePath, "Holding").Values(append(fields, keyed("FirstCell", first))...)
}

// holder writes the method that makes the held stacks, and returns the statement that calls it.
func (g *generator) holder() []jen.Code {
	if len(g.Holds) == 0 {
		return nil
	}
	var body []jen.Code
	for _, h := range g.Holds {
		making := g.function(nil).actions(h.Make)
		if len(making) > 1 && len(g.Holds) > 1 {
			making = one(jen.Block(making...))
		}
		body = append(body, g.heldStacks(h).Dot("Init").Call(jen.Op("&").Id("s").Dot("core"), g.holding(h)))
		body = append(body, making...)
	}
	result := jen.Nil()
	if g.HoldsLines() {
		result = core("CheckLines")
	}
	declare(g.file(heldFile), "hold", "makes the stacks that this one holds.", method("hold").Params().Error().Block(append(body, jen.Return(result))...))
	return one(failOn(jen.Id("s").Dot("hold").Call(), jen.Nil()))
}

// makeMethod names the method that makes one held stack, with the handlers that act on its indications.
func (g *generator) makeMethod(h *machine.Held) string {
	return g.need(helperKey{purpose: "hold", held: h}, g.members, "hold"+types.GoName(h.Name), func(name string) {
		f := g.function(nil)
		f.mutable = true
		parameters, key := f.heldKey(h)
		settings := f.claimLocal("settings")
		line := jen.Qual(machinePath, "NoLine")
		parameters = append(parameters, jen.Id(settings).Add(g.goType(h.Config)))
		switch h.Line {
		case machine.WholeLine:
			line = jen.Qual(machinePath, "WholeLine")
		case machine.OneLine:
			line = jen.Id(f.claimLocal("line"))
			parameters = append(parameters, line.Clone().Int())
		}
		var handlers []jen.Code
		for _, indication := range h.Indications {
			f.inBlock(func() { handlers = append(handlers, keyed(types.GoName(indication.Name), f.heldHandler(indication))) })
		}
		given, place := f.claimLocal("handlers"), f.claimLocal("place")
		create := jen.Func().Params(jen.Id(place).Qual(machinePath, "Place")).Parens(jen.List(jen.Op("*").Add(g.ofHeld(h.Stack, "Stack")), jen.Error())).Block(
			jen.Return(g.ofHeld(h.Stack, "NewHeld").Call(jen.Id(settings), jen.Id(given), jen.Id(place))))
		declare(g.file(heldFile), "", "", method(name).Params(parameters...).Error().Block(
			jen.Id(given).Op(":=").Add(g.ofHeld(h.Stack, "Handlers")).Add(multiline(handlers...)),
			jen.Return(support("Hold", jen.Op("&").Add(g.heldStacks(h)), key, line, create))))
	})
}

// heldKey declares the parameter that picks a held stack, if there is one, and returns the key.
func (f *function) heldKey(h *machine.Held) (declared []jen.Code, key jen.Code) {
	if h.Key == "" {
		return nil, jen.Lit(0)
	}
	field := types.Field{Name: h.Key, Type: types.IntType}
	return f.declared([]types.Field{field}), f.parameter(field)
}

// heldHandler acts on an indication, whose octets are the held stack's only during the call.
func (f *function) heldHandler(indication *machine.Signature) *jen.Statement {
	parameters := f.declared(indication.Parameters)
	var body []jen.Code
	for _, parameter := range indication.Parameters {
		if mentions(indication.Body, parameter.Name) {
			body = append(body, copied("Keep", parameter.Type, f.parameter(parameter))...)
		}
	}
	return jen.Func().Params(parameters...).Block(jen.If(core("Admit")).Block(append(body, f.actions(indication.Body)...)...))
}

// keyArgument returns the key of a held stack as an argument, if it has one.
func (f *function) keyArgument(held *machine.Expr) []jen.Code {
	if held.Held.Key == "" {
		return nil
	}
	return f.valuesOf(held.Operands)
}

// forwardingMethod names a method that calls one of a held stack, and returns missing if there is no such stack.
func (g *generator) forwardingMethod(h *machine.Held, verb, name string, parameters []types.Field, result jen.Code, missing ...jen.Code) string {
	return g.need(helperKey{purpose: verb + " " + name, held: h}, g.members, verb+types.GoName(h.Name)+types.GoName(name), func(own string) {
		f := g.function(nil)
		declared, key := f.heldKey(h)
		f.taken["held"], f.taken["none"] = true, true
		declared = append(declared, f.declared(parameters)...)
		call := jen.Id("held").Dot(types.GoName(name)).Call(f.passed(parameters)...)
		declare(g.file(heldFile), "", "", method(own).Params(declared...).Add(result).Block(
			jen.If(jen.Id("held").Op(":=").Add(g.heldStacks(h)).Dot("At").Call(key), jen.Id("held").Op("!=").Nil()).Block(jen.Return(call)),
			jen.Return(missing...)))
	})
}

func (f *function) passed(parameters []types.Field) (arguments []jen.Code) {
	for _, parameter := range parameters {
		arguments = append(arguments, f.parameter(parameter))
	}
	return arguments
}

// tryOrderMethod names the method that gives an order and returns its refusal.
func (g *generator) tryOrderMethod(h *machine.Held, order *machine.Signature) string {
	return g.forwardingMethod(h, "try", order.Name, order.Parameters, jen.Error(), jen.Qual(machinePath, "ErrNotHeld"))
}

// orderMethod names the method that gives an order whose refusal is a fault.
func (g *generator) orderMethod(h *machine.Held, order *machine.Signature) string {
	return g.need(helperKey{purpose: "order " + order.Name, held: h}, g.members, "order"+types.GoName(h.Name)+types.GoName(order.Name), func(name string) {
		f := g.function(nil)
		declared, key := f.heldKey(h)
		var arguments []jen.Code
		if h.Key != "" {
			arguments = one(key)
		}
		declared = append(declared, f.declared(order.Parameters)...)
		refusal := jen.Id("s").Dot(g.tryOrderMethod(h, order)).Call(append(arguments, f.passed(order.Parameters)...)...)
		declare(g.file(heldFile), "", "", method(name).Params(declared...).Block(g.heldStacks(h).Dot("Taken").Call(key, jen.Lit(order.Name), refusal)))
	})
}

// heldAction writes the actions that make a held stack or give it an order.
func (f *function) heldAction(a *machine.Action) *jen.Statement {
	h := a.Target.Held
	arguments := f.keyArgument(a.Target)
	switch {
	case a.Verb == machine.Hold:
		arguments = append(arguments, f.value(a.Arguments[0]))
		if h.Line == machine.OneLine {
			arguments = append(arguments, f.value(a.Arguments[1]))
		}
		return failOn(jen.Id("s").Dot(f.makeMethod(h)).Call(arguments...))
	case a.Verb == machine.Refused:
		return f.heldStacks(h).Dot("Taken").Call(f.value(a.Target.Operands[0]), jen.Lit(a.Order.Name), f.local(a.Local))
	case a.Local == nil:
		return jen.Id("s").Dot(f.orderMethod(h, a.Order)).Call(append(arguments, f.borrowed(a.Arguments...)...)...)
	}
	return f.attempt(a, jen.Id("s").Dot(f.tryOrderMethod(h, a.Order)).Call(append(arguments, f.borrowed(a.Arguments...)...)...))
}

// attempt writes an order with what follows it, taken or refused.
func (f *function) attempt(a *machine.Action, call *jen.Statement) (code *jen.Statement) {
	f.inBlock(func() {
		refusal := f.bind(a.Local)
		given := jen.Id(refusal).Op(":=").Add(call)
		switch {
		case len(a.Do) == 0 && len(a.Else) == 0:
			code = jen.Id("_").Op("=").Add(call)
		case len(a.Do) == 0:
			code = jen.If(given, jen.Id(refusal).Op("!=").Nil()).Block(f.actions(a.Else)...)
		case len(a.Else) == 0:
			code = jen.If(given, jen.Id(refusal).Op("==").Nil()).Block(f.actions(a.Do)...)
		default:
			code = jen.If(given, jen.Id(refusal).Op("==").Nil()).Block(f.actions(a.Do)...).Else().Block(f.actions(a.Else)...)
		}
	})
	return code
}

// heldValue writes the expressions that read a held stack.
func (f *function) heldValue(e *machine.Expr) expression {
	if e.Op == machine.OpRefusedAs {
		return operand(jen.Qual("errors", "Is").Call(f.local(e.Local), f.ofHeld(e.Held.Stack, "Err"+types.GoName(e.Name))))
	}
	held := e.Operands[0]
	if e.Op == machine.OpIsHeld {
		return operand(f.heldStacks(held.Held).Dot("Has").Call(f.value(held.Operands[0])))
	}
	result := jen.Parens(jen.Id("none").Add(f.goType(e.Type)))
	asker := f.forwardingMethod(held.Held, "ask", e.Routine.Name, e.Routine.Parameters, result, jen.Id("none"))
	return operand(jen.Id("s").Dot(asker).Call(append(f.keyArgument(held), f.borrowed(e.Operands[1:]...)...)...))
}
