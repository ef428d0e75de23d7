// Package graphs draws machines as state diagrams and as state/event tables.
package graphs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
)

// edge joins two states, given by their index, and lists all events that lead that way.
type edge struct {
	from, to int
	events   []string
}

// edges leaves out what keeps the state: the tables show that better.
func edges(m *machine.Machine) (list []*edge) {
	for from := range m.States.Values {
		byTarget := map[int]*edge{}
		for _, event := range m.Events {
			for _, branch := range event.Cells[from].Branches {
				next, moves := m.States.Value(branch.Next)
				if !moves || next.Code == from {
					continue
				}
				if byTarget[next.Code] == nil {
					byTarget[next.Code] = &edge{from: from, to: next.Code}
					list = append(list, byTarget[next.Code])
				}
				if e := byTarget[next.Code]; !slices.Contains(e.events, event.Name) {
					e.events = append(e.events, event.Name)
				}
			}
		}
	}
	return list
}

// source cites a machine's clause with its standing.
func source(m *machine.Machine) string {
	standing := "reconstructed"
	if m.Confirmed {
		standing = "confirmed"
	}
	if m.Ref == "" {
		return standing
	}
	return output.OneLine(m.Ref) + "; " + standing
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotString(text string) string { return `"` + dotEscapes.Replace(text) + `"` }

// DOT draws one Graphviz graph for each machine.
func DOT(stack string, machines []*machine.Machine) string {
	var text strings.Builder
	for _, m := range machines {
		fmt.Fprintf(&text, "digraph %s {\n", dotString(stack+" "+m.Name))
		fmt.Fprintf(&text, "\tlabel=%s\n\tlabelloc=t\n", dotString(m.Name+" ("+source(m)+")"))
		text.WriteString("\tnode [shape=box, style=rounded]\n\tedge [fontsize=10]\n\tstart [shape=point]\n\tstart -> s0\n")
		for i, state := range m.States.Values {
			fmt.Fprintf(&text, "\ts%d [label=%s, tooltip=%s]\n", i, dotString(state.Name), dotString(output.OneLine(state.Name+" "+state.Doc)))
		}
		for _, e := range edges(m) {
			fmt.Fprintf(&text, "\ts%d -> s%d [label=%s]\n", e.from, e.to, dotString(strings.Join(e.events, "\n")))
		}
		text.WriteString("}\n")
	}
	return text.String()
}

// Mermaid draws machines as the composite states of one diagram, or one machine by itself.
// States get numbers, because a name such as "state" or "note" is a keyword there.
func Mermaid(machines []*machine.Machine) string {
	var text strings.Builder
	text.WriteString("stateDiagram-v2\n")
	for number, m := range machines {
		indent, prefix := "  ", "s"
		if len(machines) > 1 {
			indent, prefix = "    ", fmt.Sprintf("m%ds", number)
			fmt.Fprintf(&text, "  state %q as m%d\n  state m%[2]d {\n", m.Name, number)
		}
		for i, state := range m.States.Values {
			fmt.Fprintf(&text, "%sstate %q as %s%d\n", indent, state.Name, prefix, i)
		}
		fmt.Fprintf(&text, "%s[*] --> %s0\n", indent, prefix)
		for _, e := range edges(m) {
			fmt.Fprintf(&text, "%s%s%d --> %[2]s%[4]d: %s\n", indent, prefix, e.from, e.to, strings.Join(e.events, ", "))
		}
		if len(machines) > 1 {
			text.WriteString("  }\n")
		}
	}
	return text.String()
}
