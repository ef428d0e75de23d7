package stacks

import (
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// nameCells names each transition after its machine, event and state, so that no other cell's name changes with it.
func (g *generator) nameCells() {
	firstOf := func(names string) string {
		first, _, _ := strings.Cut(names, ",")
		return types.GoName(strings.TrimSpace(first))
	}
	cases := map[string]int{}
	for _, t := range g.Transitions {
		name := types.LocalName(t.Machine) + firstOf(t.Events) + "In" + firstOf(t.States)
		cases[name]++
		if cases[name] > 1 {
			name += "Case" + strconv.Itoa(cases[name])
		}
		g.cells = append(g.cells, g.globals.claim(name))
	}
}

// cellsFile writes the list of transitions. It is the only file of the package that holds positions in the spec.
func (g *generator) cellsFile(described []stack.Cell) {
	file := g.file("cells.go")
	enumerate(file, "The transitions. The handler of an event returns the one that it took.", "Cell", g.cells)
	var cells, runs []jen.Code
	var row []string
	for i, name := range g.cells {
		cell := described[i]
		cells = append(cells, keyed(name, cellLiteral(cell)))
		row = append(row, cell.Position)
		if i+1 == len(g.cells) || described[i+1].Machine != cell.Machine || described[i+1].States != cell.States {
			for _, run := range output.Runs(row) {
				runs = append(runs, jen.Lit(run))
			}
			row = nil
		}
	}
	declare(file, "", "", jen.Var().Id("cells").Op("=").Add(support("Locate", jen.Index().Qual(stackPath, "Cell").Add(multiline(cells...)), jen.Id("positions"))))
	declare(file, "positions", "says where the cells stand in the spec, with a line for each row of a table.",
		jen.Var().Id("positions").Op("=").Index().String().Add(multiline(runs...)))
}

func cellLiteral(cell stack.Cell) jen.Code {
	fields := texts("Machine", cell.Machine, "States", cell.States, "Events", cell.Events, "Guard", cell.Guard, "Unreachable", cell.Unreachable)
	if cell.Kind != stack.Acts {
		fields = append(fields, keyed("Kind", jen.Qual(stackPath, [...]string{stack.Ignores: "Ignores", stack.Unexpected: "Unexpected"}[cell.Kind])))
	}
	if cell.Confirmed {
		fields = append(fields, keyed("Confirmed", jen.True()))
	}
	return jen.Values(fields...)
}

// invariantPositions names the list of where the invariants of a machine stand, or with nil those of the stack.
func (g *generator) invariantPositions(m *machine.Machine, invariants []machine.Invariant) string {
	owner := "Stack"
	if m != nil {
		owner = types.GoName(m.Name)
	}
	return g.need(helperKey{purpose: "invariants", machine: m}, g.globals, "invariantsOf"+owner, func(name string) {
		var positions []jen.Code
		for _, invariant := range invariants {
			positions = append(positions, jen.Lit(invariant.Position.String()))
		}
		declare(g.file("cells.go"), "", "", jen.Var().Id(name).Op("=").Index().String().Values(positions...))
	})
}
