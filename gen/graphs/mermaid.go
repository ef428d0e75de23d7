package graphs

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/sigtab/sigtab/spec/machine"
)

// mermaidText writes whatever Mermaid might take for syntax or markup as a character reference.
func mermaidText(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .,()+-=/_", r) {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, "#%d;", r)
		}
	}
	return escaped.String()
}

// Mermaid draws one diagram. Nodes get numbers, because a name such as "state" or "note" is a keyword there.
func (d Drawing) Mermaid() string {
	if d.Signals {
		return mermaidSignals(d.Parts, true)
	}
	var machines []*machine.Machine
	for _, part := range d.Parts {
		machines = append(machines, part.Machines...)
	}
	return d.mermaidMachines(machines...)
}

func (d Drawing) mermaidMachines(machines ...*machine.Machine) string {
	var text strings.Builder
	text.WriteString("stateDiagram-v2\n")
	if len(machines) == 1 {
		d.mermaidStates(&text, "  ", "s", machines[0])
		return text.String()
	}
	for i, m := range machines {
		fmt.Fprintf(&text, "  state \"%s\" as m%d\n  state m%[2]d {\n", mermaidText(m.Name), i)
		d.mermaidStates(&text, "    ", fmt.Sprintf("m%ds", i), m)
		text.WriteString("  }\n")
	}
	return text.String()
}

func (d Drawing) mermaidStates(text *strings.Builder, indent, prefix string, m *machine.Machine) {
	for i := range m.States.Values {
		box := d.stateBox(m, i)
		fmt.Fprintf(text, "%sstate \"%s\" as %s%d\n", indent, mermaidText(box[0]), prefix, i)
		for _, line := range box[1:] {
			fmt.Fprintf(text, "%s%s%d: %s\n", indent, prefix, i, mermaidText(line))
		}
	}
	fmt.Fprintf(text, "%s[*] --> %s0\n", indent, prefix)
	for _, a := range d.transitions(m) {
		fmt.Fprintf(text, "%s%s%d --> %[2]s%[4]d: %s\n", indent, prefix, a.from, a.to, mermaidText(strings.Join(a.labels, ", ")))
	}
}

func mermaidSignals(parts []Part, labelled bool) string {
	var text strings.Builder
	text.WriteString("flowchart TB\n")
	for p, part := range parts {
		g := signals(part)
		fmt.Fprintf(&text, "  subgraph p%d[\"%s\"]\n", p, mermaidText(part.Stack.Name))
		for i, name := range g.nodes {
			shape := "[\"%s\"]"
			if i <= lineNode {
				shape = "([\"%s\"])"
			}
			if g.connected(i) {
				fmt.Fprintf(&text, "    p%dn%d%s\n", p, i, fmt.Sprintf(shape, mermaidText(name)))
			}
		}
		for _, a := range g.arrows {
			label := ""
			if labelled {
				label = "|\"" + mermaidText(strings.Join(a.labels, ", ")) + "\"|"
			}
			fmt.Fprintf(&text, "    p%dn%d -->%s p%[1]dn%[4]d\n", p, a.from, label, a.to)
		}
		text.WriteString("  end\n")
	}
	return text.String()
}
