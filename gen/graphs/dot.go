package graphs

import (
	"fmt"
	"math"
	"strings"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
)

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotString(text string) string { return `"` + dotEscapes.Replace(text) + `"` }

// DOT draws one Graphviz graph, with a box for each machine or, for signals, for each stack.
func (d Drawing) DOT() string {
	var text strings.Builder
	text.WriteString("digraph sigtab {\n\tnode [shape=box, style=rounded]\n\tedge [fontsize=10]\n")
	var drawn []*machine.Machine
	for i, part := range d.Parts {
		if d.Signals {
			dotSignals(&text, fmt.Sprintf("p%d", i), part)
			continue
		}
		for _, m := range part.Machines {
			d.dotMachine(&text, fmt.Sprintf("m%d", len(drawn)), part.Stack, m)
			drawn = append(drawn, m)
		}
	}
	dotRows(&text, drawn)
	text.WriteString("}\n")
	return text.String()
}

// dotRows stacks the machines with invisible arrows; Graphviz would put them all in one row.
func dotRows(text *strings.Builder, machines []*machine.Machine) {
	columns := int(math.Ceil(math.Sqrt(float64(len(machines)))))
	for below := columns; below < len(machines); below++ {
		above := below - columns
		for state := range machines[above].States.Values {
			fmt.Fprintf(text, "\tm%d_%d -> m%d_start [style=invis]\n", above, state, below)
		}
	}
}

func (d Drawing) dotMachine(text *strings.Builder, id string, stack *machine.Stack, m *machine.Machine) {
	title := stack.Name + " " + m.Name
	if m.Ref != "" {
		title += " (" + output.OneLine(m.Ref) + ")"
	}
	fmt.Fprintf(text, "\tsubgraph cluster_%s {\n\t\tlabel=%s\n", id, dotString(title))
	fmt.Fprintf(text, "\t\t%s_start [shape=point]\n\t\t%[1]s_start -> %[1]s_0\n", id)
	for i, state := range m.States.Values {
		fmt.Fprintf(text, "\t\t%s_%d [label=%s, tooltip=%s]\n", id, i, dotString(strings.Join(d.stateBox(m, i), "\n")), dotString(output.OneLine(state.Name+" "+state.Doc)))
	}
	dotArrows(text, id, d.transitions(m))
	text.WriteString("\t}\n")
}

func dotSignals(text *strings.Builder, id string, part Part) {
	g := signals(part)
	fmt.Fprintf(text, "\tsubgraph cluster_%s {\n\t\tlabel=%s\n", id, dotString(part.Stack.Name))
	for i, name := range g.nodes {
		shape := "box"
		if i <= lineNode {
			shape = "ellipse"
		}
		if g.connected(i) {
			fmt.Fprintf(text, "\t\t%s_%d [label=%s, shape=%s]\n", id, i, dotString(name), shape)
		}
	}
	dotArrows(text, id, g.arrows)
	text.WriteString("\t}\n")
}

func dotArrows(text *strings.Builder, id string, list arrows) {
	for _, a := range list {
		fmt.Fprintf(text, "\t\t%s_%d -> %[1]s_%[3]d [label=%s]\n", id, a.from, a.to, dotString(strings.Join(a.labels, "\n")))
	}
}
