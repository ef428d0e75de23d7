package stacks

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
)

// withLabel adds the standard's own name to the doc of a state or an event.
func withLabel(doc, label string) string {
	switch {
	case label == "":
		return doc
	case doc == "":
		return "is the standard's " + label + "."
	}
	return strings.TrimSuffix(doc, ".") + ". The standard calls it " + label + "."
}

func (g *generator) labelMethod(file *jen.File, m *machine.Machine) {
	var cases []jen.Code
	for _, state := range m.States.Values {
		if state.Label != "" {
			cases = append(cases, jen.Case(g.enumValue(m.States, state.Name)).Block(jen.Return(jen.Lit(state.Label))))
		}
	}
	body := one(jen.Return(jen.Id("value").Dot("String").Call()))
	if len(cases) > 0 {
		body = append(one(jen.Switch(jen.Id("value")).Block(cases...)), body...)
	}
	declare(file, "Label", "returns the standard's own name for the state, or else what String does.",
		jen.Func().Params(jen.Id("value").Id(g.machines[m].stateType)).Id("Label").Params().String().Block(body...))
}

// traceTables returns the fields of machine.Tables that give traces the labels of states, and keys that are no ints.
func (g *generator) traceTables() (fields []jen.Code) {
	var labels, keys []jen.Code
	for _, m := range g.Machines {
		for _, state := range m.States.Values {
			if state.Label != "" {
				labels = append(labels, jen.Values(texts("Machine", m.Name, "State", state.Name)...).Op(":").Lit(state.Label))
			}
		}
		if inDirectory(m) && len(m.Events) > 0 {
			var events []jen.Code
			for _, event := range m.Events {
				events = append(events, jen.Id(g.machines[m].events[event]))
			}
			keys = append(keys, jen.Case(events...).Block(jen.Return(g.keyText(m.KeyType, g.signalKey(m)))))
		}
	}
	if len(labels) > 0 {
		fields = append(fields, keyed("Labels", jen.Id("stateLabels")))
		declare(g.signals, "stateLabels", "holds the standard's own names for states.",
			jen.Var().Id("stateLabels").Op("=").Map(jen.Qual(stackPath, "State")).String().Add(multiline(labels...)))
	}
	if len(keys) > 0 {
		fields = append(fields, keyed("Key", jen.Id("s").Dot(g.need(helperKey{purpose: "key text"}, g.members, "keyOf", func(name string) {
			declare(g.signals, "", "", method(name).Params(signalParameter()).String().Block(
				jen.Switch(jen.Id("signal").Dot("Event")).Block(keys...), jen.Return(jen.Lit(""))))
		}))))
	}
	return fields
}
