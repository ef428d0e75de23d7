package stacks

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// The two sets of argument queues of a stack.
const (
	signalled = "signalled"
	indicated = "indicated"
)

// carried is a type of argument with the name of its queue.
type carried struct {
	of    *types.Type
	queue string
}

func (g *generator) queue(set string, of *types.Type) *jen.Statement {
	index := slices.IndexFunc(g.carried, func(c carried) bool { return c.of == of || of.Kind == types.List && c.of.Name == of.Name })
	if index < 0 {
		wanted := types.LocalName(of.Name) + "Values"
		if of.Kind == types.List {
			wanted = "lists"
		}
		index = len(g.carried)
		g.carried = append(g.carried, carried{of, g.queues.claim(wanted)})
	}
	return jen.Id("s").Dot(set).Dot(g.carried[index].queue)
}

func (f *function) pushed(set string, parameters []types.Field) (code []jen.Code) {
	for _, parameter := range parameters {
		code = append(code, f.queue(set, parameter.Type).Dot("Add").Call(f.parameter(parameter)))
	}
	return code
}

func (g *generator) popped(set string, parameters []types.Field) (code []jen.Code) {
	for _, parameter := range parameters {
		code = append(code, g.queue(set, parameter.Type).Dot("Pop").Call())
	}
	return code
}

func (g *generator) argumentQueues() {
	declare(g.signals, "arguments", "holds the arguments of what waits to be run or reported, in order, each in the queue of its type.",
		jen.Type().Id("arguments").StructFunc(func(fields *jen.Group) {
			for _, c := range g.carried {
				fields.Id(c.queue).Qual(machinePath, "Pending").Index(g.goType(c.of))
			}
		}))
	declare(g.signals, "", "", jen.Func().Params(jen.Id("a").Op("*").Id("arguments")).Id("clear").Params().BlockFunc(func(body *jen.Group) {
		for _, c := range g.carried {
			body.Id("a").Dot(c.queue).Dot("Clear").Call()
		}
	}))
}

func (g *generator) queueSignal(event *machine.Event, key ...jen.Code) *jen.Statement {
	id := jen.Id(g.machines[event.Machine].events[event])
	if len(key) == 0 {
		return core("Raise", id)
	}
	if inDirectory(event.Machine) {
		return core("RaiseAt", id, g.instances(event.Machine).Dot("Address").Call(key[0]))
	}
	return core("RaiseAt", id, key[0])
}

// addressed declares the parameters of a function that signals a machine, and returns its key, if it has one.
func (f *function) addressed(m *machine.Machine, parameters []types.Field) (declared, key []jen.Code) {
	if m.Key != "" {
		name := f.claimLocal("key")
		declared, key = one(jen.Id(name).Add(f.goType(m.KeyType))), one(jen.Id(name))
	}
	return append(declared, f.declared(parameters)...), key
}

// raiseMethod names the method that raises an event with its arguments.
func (g *generator) raiseMethod(event *machine.Event) string {
	return g.need(helperKey{event: event}, g.members, "raise"+types.GoName(event.Machine.Name)+types.GoName(event.Name), func(name string) {
		f := g.function(nil)
		parameters, key := f.addressed(event.Machine, event.Parameters)
		declare(g.signals, "", "", method(name).Params(parameters...).Block(append(one(g.queueSignal(event, key...)), f.pushed(signalled, event.Parameters)...)...))
	})
}

// receiver names the method that raises the event named after a message.
func (g *generator) receiver(m *machine.Machine, family *types.Type) string {
	return g.need(helperKey{machine: m, of: family}, g.members, "receive"+types.GoName(family.Name)+"In"+types.GoName(m.Name), func(name string) {
		f := g.function(nil)
		message := []types.Field{{Name: "msg", Type: family}}
		parameters, key := f.addressed(m, message)
		choice := jen.Switch(f.parameter(message[0]).Dot("Kind")).BlockFunc(func(cases *jen.Group) {
			for _, event := range m.Events {
				if event.Family == family {
					cases.Case(g.enumValue(family.Fields[0].Type, event.Name)).Block(g.queueSignal(event, key...))
				}
			}
			cases.Default().Block(jen.Return())
		})
		declare(g.signals, "", "", method(name).Params(parameters...).Block(append(one(choice), f.pushed(signalled, message)...)...))
	})
}

func (g *generator) indicationID(indication *machine.Signature) string {
	return g.need(helperKey{purpose: "number", indication: indication}, g.globals, "indicate"+types.GoName(indication.Name), func(string) {})
}

// indicator names the method that queues an indication, if the user wants it.
func (g *generator) indicator(indication *machine.Signature) string {
	return g.need(helperKey{indication: indication}, g.members, "indicate"+types.GoName(indication.Name), func(name string) {
		f := g.function(nil)
		declare(g.signals, "", "", method(name).Params(f.declared(indication.Parameters)...).Block(
			jen.If(jen.Id("s").Dot("handlers").Dot(types.GoName(indication.Name)).Op("!=").Nil()).Block(
				append(one(core("Indicate", jen.Id(g.indicationID(indication)))), f.pushed(indicated, indication.Parameters)...)...)))
	})
}

func enumerate(file *jen.File, doc, of string, names []string) {
	if len(names) > 0 {
		declare(file, "", doc, jen.Const().DefsFunc(func(constants *jen.Group) {
			constants.Id(names[0]).Qual(machinePath, of).Op("=").Iota()
			for _, name := range names[1:] {
				constants.Id(name)
			}
		}))
	}
}

func signalParameter() *jen.Statement { return jen.Id("signal").Qual(machinePath, "Signal") }

func (g *generator) dispatch() {
	var ids []string
	var names, cases, states []jen.Code
	for _, m := range g.Machines {
		for _, event := range m.Events {
			id := g.machines[m].events[event]
			text := texts("Machine", m.Name, "Event", event.Name, "Label", event.Label)
			if m.Key != "" {
				text = append(text, keyed("Keyed", jen.True()))
			}
			ids = append(ids, id)
			names = append(names, keyed(id, jen.Values(text...)))
			cases = append(cases, jen.Case(jen.Id(id)).Block(g.delivery(event)...))
		}
		if len(m.Events) > 0 {
			instance := g.instances(m)
			if m.Key != "" {
				instance.Dot("Read").Call(g.signalKey(m))
			}
			states = append(states, jen.Case(jen.Id("signal").Dot("Event").Op("<=").Id(ids[len(ids)-1])).Block(jen.Return(instance.Dot("state").Dot("String").Call())))
		}
	}
	enumerate(g.signals, "The events of all machines.", "Event", ids)
	declare(g.signals, "", "", jen.Var().Id("eventNames").Op("=").Index().Qual(machinePath, "EventName").Add(multiline(names...)))
	eachSignal := jen.For(jen.Id("more").Op(":=").True(), jen.Id("more"), jen.List(jen.Id("signal"), jen.Id("more")).Op("=").Add(core("Next")))
	declare(g.signals, "dispatch", "runs a signal and those that follow, and returns the index in cells of the last transition.",
		method("dispatch").Params(signalParameter()).Params(jen.Id("cell").Add(cellType())).Block(
			eachSignal.Block(jen.Switch(jen.Id("signal").Dot("Event")).Block(cases...)), jen.Return(jen.Id("cell"))))
	declare(g.signals, "", "", method("stateOf").Params(signalParameter()).String().Block(jen.Switch().Block(states...), jen.Return(jen.Lit(""))))
	declare(g.signals, "", "", method("discard").Params().Block(jen.Id("s").Dot(signalled).Dot("clear").Call()))
	g.report()
}

func (g *generator) delivery(event *machine.Event) (code []jen.Code) {
	m, names := event.Machine, g.machines[event.Machine]
	arguments := g.popped(signalled, event.Parameters)
	if m.Key == "" {
		return one(jen.Id("cell").Op("=").Add(g.instances(m).Dot(names.handlers[event]).Call(append(one(jen.Id("s")), arguments...)...)))
	}
	// The arguments must leave their queues even if there is no room for the instance.
	f := g.function(nil)
	f.taken["signal"], f.taken["cell"] = true, true
	for i, parameter := range event.Parameters {
		name := f.claimLocal(parameter.Name)
		code = append(code, jen.Id(name).Op(":=").Add(arguments[i]))
		arguments[i] = jen.Id(name)
	}
	call := jen.Id("m").Dot(names.handlers[event]).Call(append(one(jen.Id("s")), arguments...)...)
	if names.forgets {
		call = jen.Id("m").Dot("removeIfForgotten").Call(jen.Id("s"), call)
	}
	obtain := jen.Id("m").Op(":=").Add(g.instances(m)).Dot("Obtain").Call(jen.Id("signal").Dot("Key"))
	return append(code, jen.If(obtain, jen.Id("m").Op("!=").Nil()).
		Block(jen.Id("cell").Op("=").Add(call)).Else().
		Block(jen.Id("cell").Op("=").Add(core("NoRoom"))))
}

func (g *generator) report() {
	var ids []string
	var cases []jen.Code
	for _, indication := range g.Indications {
		ids = append(ids, g.indicationID(indication))
		cases = append(cases, jen.Case(jen.Id(g.indicationID(indication))).Block(
			jen.Id("s").Dot("handlers").Dot(types.GoName(indication.Name)).Call(g.popped(indicated, indication.Parameters)...)))
	}
	enumerate(g.signals, "The indications.", "Indication", ids)
	declare(g.signals, "", "", method("report").Params(jen.Id("indication").Qual(machinePath, "Indication")).Block(jen.Switch(jen.Id("indication")).Block(cases...)))
}
