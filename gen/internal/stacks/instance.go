package stacks

import (
	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// instanceFile writes the methods of stack.Instance that Stack does not export itself.
func (g *generator) instanceFile() {
	file := g.file("instance.go")
	declare(file, "instance", "is a stack as tools see it.", jen.Type().Id("instance").Struct(jen.Op("*").Id("Stack")))
	write := func(name string, parameter, result jen.Code, body ...jen.Code) {
		declare(file, "", "", jen.Func().Params(jen.Id("s").Id("instance")).Id(name).Params(parameter).Add(result).Block(body...))
	}
	write("Order", jen.Id("order").Qual(notationPath, "Term"), jen.Error(), g.textOrders()...)
	write("Setting", jen.Id("path").String(), jen.Parens(jen.List(jen.String(), jen.Bool())),
		jen.Return(jen.Id("s").Dot("config").Dot("view").Call().Dot("Get").Call(jen.Id("path"))))
	write("Observe", jen.Id("observer").Qual(stackPath, "Observer"), nil, core("Observe", jen.Id("observer")))
	g.lineCapture(file)

	checks := append(one(jen.Defer().Add(core("Release"))), g.function(nil).invariants(g.Invariants)...)
	var states, snapshots []jen.Code
	for _, m := range g.Machines {
		if len(m.Invariants) > 0 {
			checks = append(checks, g.forEach(m, func(instance *jen.Statement) []jen.Code {
				return one(failOn(instance.Dot("checkInvariants").Call(jen.Id("s").Dot("Stack"))))
			})...)
		}
		states = append(states, g.forEach(m, func(instance *jen.Statement) []jen.Code {
			return one(jen.Id("states").Op("=").Append(jen.Id("states"), g.describedState(m, jen.Id("key"), instance)))
		})...)
		if m.Key != "" {
			snapshots = append(snapshots, g.appended(types.IntType, g.instances(m).Dot("Len").Call())...)
		}
		snapshots = append(snapshots, g.forEach(m, func(instance *jen.Statement) []jen.Code {
			return one(jen.Id("to").Op("=").Add(instance).Dot("appendSnapshot").Call(jen.Id("to")))
		})...)
	}
	if len(g.Holds) > 0 {
		checks = append(checks, failOn(core("CheckHeld")))
		states = append(states, jen.Id("states").Op("=").Add(core("AppendHeldStates", jen.Id("states"))))
		snapshots = append(snapshots, jen.Id("to").Op("=").Add(core("AppendHeldSnapshots", jen.Id("to"))))
	}
	write("Check", nil, jen.Error(), append(checks, jen.Return(jen.Nil()))...)
	write("States", nil, jen.Parens(jen.Id("states").Index().Qual(stackPath, "State")), append(states, jen.Return(jen.Id("states")))...)
	write("AppendSnapshot", jen.Id("to").Index().Byte(), jen.Index().Byte(), append(snapshots, jen.Return(jen.Id("to")))...)
	for _, m := range g.Machines {
		if len(m.Invariants) > 0 {
			declare(g.tree.Existing(g.Name, g.machines[m].file), "checkInvariants", "returns the first invariant that does not hold.",
				g.machineMethod(m, "checkInvariants").Params(stackParameter()).Error().Block(append(g.function(m).invariants(m.Invariants), jen.Return(jen.Nil()))...))
		}
		g.snapshot(file, m)
	}
}

func (g *generator) forEach(m *machine.Machine, write func(instance *jen.Statement) []jen.Code) []jen.Code {
	if m.Key == "" {
		return write(g.instances(m))
	}
	return one(jen.For(jen.Id("key").Op(":=").Range().Add(g.instances(m)).Dot("Keys")).Block(write(g.instances(m).Dot("Read").Call(jen.Id("key")))...))
}

func (f *function) invariants(invariants []machine.Invariant) (code []jen.Code) {
	for i, invariant := range invariants {
		position := jen.Id(f.invariantPositions(f.self, invariants)).Index(jen.Lit(i))
		text := jen.Lit(invariant.Text)
		broken := support("Broken", position, text)
		if f.self != nil && inDirectory(f.self) {
			broken = support("BrokenFor", position, text, jen.Lit(f.self.Name), f.keyText(f.self.KeyType, f.key))
		} else if f.self != nil && f.self.Key != "" {
			broken = support("BrokenAt", position, text, jen.Lit(f.self.Name), f.key)
		}
		code = append(code, jen.If(f.negated(invariant.Holds).code).Block(jen.Return(broken)))
	}
	return code
}

func (g *generator) snapshot(file *jen.File, m *machine.Machine) {
	names := g.machines[m]
	own := func(name string) *jen.Statement { return jen.Id("m").Dot(name) }
	body := g.appended(m.States, own("state"))
	if m.Key != "" {
		body = append(body, g.appended(m.KeyType, own("key"))...)
	}
	for _, v := range m.Variables {
		body = append(body, g.appended(v.Type, own(names.variables[v]))...)
	}
	for _, timer := range m.Timers {
		body = append(body, g.appended(types.BoolType, own(names.timers[timer]).Dot("Running").Call())...)
	}
	declare(file, "", "", g.machineMethod(m, "appendSnapshot").Params(jen.Id("to").Index().Byte()).Index().Byte().Block(append(body, jen.Return(jen.Id("to")))...))
}

// parameterViews returns the declared parameters as a setting.Record.
func (f *function) parameterViews(parameters []types.Field) *jen.Statement {
	var views []jen.Code
	for _, parameter := range parameters {
		views = append(views, f.namedView(parameter, f.parameter(parameter), machine.Setting{}))
	}
	if len(views) == 1 {
		return jen.Qual(settingPath, "Record").Values(views...)
	}
	return jen.Qual(settingPath, "Record").Add(multiline(views...))
}

func (g *generator) textOrders() []jen.Code {
	var cases []jen.Code
	for _, order := range g.Orders {
		f := g.function(nil)
		f.taken["order"] = true
		f.declared(order.Parameters)
		var body, arguments []jen.Code
		for _, parameter := range order.Parameters {
			body = append(body, jen.Var().Add(f.parameter(parameter)).Add(g.goType(parameter.Type)))
			arguments = append(arguments, f.parameter(parameter))
		}
		// An order that is named like a method of instance is hidden by it.
		receiver := jen.Id("s")
		if reserved("Order Setting Observe Check States AppendSnapshot TimerRanges LineCapture Stack")[types.GoName(order.Name)] {
			receiver.Dot("Stack")
		}
		body = append(body, failOn(jen.Parens(f.parameterViews(order.Parameters)).Dot("Read").Call(jen.Id("order"))),
			jen.Return(receiver.Dot(types.GoName(order.Name)).Call(arguments...)))
		cases = append(cases, jen.Case(jen.Lit(order.Name)).Block(body...))
	}
	return []jen.Code{jen.Switch(jen.Id("order").Dot("Name")).Block(cases...),
		jen.Return(jen.Qual(settingPath, "UnknownOrder").Call(jen.Id("order").Dot("Name"), jen.Id("orders")))}
}
