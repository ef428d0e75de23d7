package stacks

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

func (g *generator) machineMethod(m *machine.Machine, name string) *jen.Statement {
	return jen.Func().Params(jen.Id("m").Op("*").Id(g.machines[m].goType)).Id(name)
}

func stackParameter() *jen.Statement { return jen.Id("s").Op("*").Id("Stack") }

func cellType() *jen.Statement { return jen.Qual(machinePath, "Cell") }

// clause cites a clause with its standing.
func clause(ref string, confirmed bool) string {
	if ref != "" && !confirmed {
		return ref + " (reconstructed)"
	}
	return ref
}

func (g *generator) machineFile(m *machine.Machine) {
	names := g.machines[m]
	file := g.tree.File(g.Name, names.file, m.Position.File)
	doc := cmp.Or(m.Doc, "is the machine "+m.Name+".")
	if m.Ref != "" {
		doc += " See " + clause(m.Ref, m.Confirmed) + "."
	}
	declare(file, names.goType, doc, jen.Type().Id(names.goType).StructFunc(func(fields *jen.Group) {
		if m.Key != "" {
			fields.Id("key").Add(g.goType(m.KeyType)).Comment(m.Key)
		}
		if inDirectory(m) {
			fields.Id(names.address).Int().Comment("stands for the key in the expiry of a timer")
		}
		fields.Id("state").Id(names.stateType)
		for _, v := range m.Variables {
			documented(fields, names.variables[v], v.Doc)
			fields.Id(names.variables[v]).Add(g.goType(v.Type))
		}
		for _, timer := range m.Timers {
			documented(fields, names.timers[timer], timer.Doc)
			fields.Id(names.timers[timer]).Qual(machinePath, "Timer")
		}
		if names.forgets {
			fields.Id("forgotten").Bool()
		}
	}))
	statesDoc := ""
	if m.StatesExported {
		statesDoc = "is a state of the machine " + m.Name + "."
	}
	g.enum(file, m.States, names.stateType, statesDoc)
	if m.StatesExported {
		g.labelMethod(file, m)
	}
	for _, event := range m.Events {
		g.handler(file, event)
	}
	if names.forgets {
		g.removeIfForgotten(file, m)
	}
}

// enum declares an enum of the stack, or the states of a machine.
func (g *generator) enum(file *jen.File, of *types.Type, name, doc string) {
	declare(file, name, doc, jen.Type().Id(name).Int())
	var texts []jen.Code
	if doc != "" {
		file.Comment("The values of " + name + ".")
	}
	declare(file, "", "", jen.Const().DefsFunc(func(values *jen.Group) {
		for i, value := range of.Values {
			constant := g.enumValue(of, value.Name)
			documented(values, constant.GoString(), withLabel(value.Doc, value.Label))
			texts = append(texts, constant.Clone().Op(":").Lit(value.Name))
			if line := values.Add(constant); i == 0 {
				line.Id(name).Op("=").Iota()
			}
		}
	}))
	declare(file, "", "", jen.Func().Params(jen.Id("value").Id(name)).Id("String").Params().String().Block(
		jen.Return(support("Name", jen.Id("value"), jen.Index().String().Add(multiline(texts...))))))
}

// handler writes the column of one event. The cell that most states share ends the function.
func (g *generator) handler(file *jen.File, event *machine.Event) {
	m := event.Machine
	f := g.function(event.Machine)
	cells, states := cellsOf(event)
	weight := func(cell *machine.Cell) int {
		if cell.Branches[0].Kind != machine.Acts {
			return len(event.Cells) + len(states[cell])
		}
		return len(states[cell])
	}
	common := slices.MaxFunc(cells, func(a, b *machine.Cell) int { return weight(a) - weight(b) })
	name := g.machines[m].handlers[event]
	head := g.machineMethod(m, name).Params(append(one(stackParameter()), f.declared(event.Parameters)...)...).Add(cellType())
	var cases, body []jen.Code
	var only jen.Code
	for _, cell := range cells {
		if cell != common {
			constants := f.stateConstants(states[cell])
			code := f.cell(cell, states[cell])
			cases = append(cases, jen.Case(constants...).Block(code...))
			if len(constants) == 1 {
				only = jen.If(jen.Id("m").Dot("state").Op("==").Add(constants[0])).Block(code...)
			}
		}
	}
	if len(cases) == 1 && only != nil {
		body = one(only)
	} else if len(cases) > 0 {
		body = one(jen.Switch(jen.Id("m").Dot("state")).Block(cases...))
	}
	declare(file, name, withLabel(event.Doc, event.Label), head.Block(append(body, f.cell(common, states[common])...)...))
}

// cellsOf returns the different cells of an event, and the states that each serves.
func cellsOf(event *machine.Event) (cells []*machine.Cell, states map[*machine.Cell][]string) {
	states = map[*machine.Cell][]string{}
	for i, cell := range event.Cells {
		if states[cell] == nil {
			cells = append(cells, cell)
		}
		states[cell] = append(states[cell], event.Machine.States.Values[i].Name)
	}
	return cells, states
}

func (f *function) stateConstants(states []string) (constants []jen.Code) {
	for _, state := range states {
		constants = append(constants, f.enumValue(f.self.States, state))
	}
	return constants
}

func (f *function) cell(cell *machine.Cell, states []string) (code []jen.Code) {
	for _, branch := range cell.Branches {
		f.mutable = branch.Unreachable == ""
		var body []jen.Code
		if branch.Ref != "" {
			body = one(output.Comment(clause(branch.Ref, branch.Confirmed)))
		}
		body = append(body, f.transition(branch, states)...)
		switch taken := jen.Id(f.cells[branch.Index]); branch.Kind {
		case machine.Unexpected:
			body = append(body, jen.Return(core("Unexpected", taken)))
		case machine.Ignores:
			body = append(body, jen.Return(taken).Comment("ignore"))
		default:
			body = append(body, jen.Return(taken))
		}
		if branch.If != nil {
			body = one(jen.If(f.guard(branch.If, branch.Position, branch.Guard)).Block(body...))
		}
		code = append(code, body...)
	}
	return code
}

func (g *generator) removeIfForgotten(file *jen.File, m *machine.Machine) {
	f := g.function(m)
	declare(file, "removeIfForgotten", "removes the instance if the cell that has just run said so.",
		g.machineMethod(m, "removeIfForgotten").Params(stackParameter(), jen.Id("cell").Add(cellType())).Add(cellType()).Block(
			jen.If(jen.Id("m").Dot("forgotten")).BlockFunc(func(body *jen.Group) {
				for _, timer := range m.Timers {
					body.Add(core("StopTimer", f.timer(timer)))
				}
				body.Add(g.instances(m)).Dot("Forget").Call(f.key)
			}),
			jen.Return(jen.Id("cell"))))
}

// initial returns a machine in its initial state, or nil if that is the zero value.
func (f *function) initial(m *machine.Machine, fields ...jen.Code) *jen.Statement {
	for _, v := range m.Variables {
		if v.Initial != nil {
			fields = append(fields, keyed(f.machines[m].variables[v], f.owned(v.Initial)))
		}
	}
	if len(fields) == 0 {
		return nil
	}
	return jen.Id(f.machines[m].goType).Values(fields...)
}
