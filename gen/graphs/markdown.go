package graphs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
)

const (
	confirmedMark = "✓"
	legend        = "Each row is an event and each column a state. A cell gives the actions and then **the next state**;\n" +
		"where it has guards, the first that holds applies. `-` ignores the event, and `/` says that it cannot occur.\n" +
		"A cell's clause follows it in small type; a cell without one rests on the source of its machine.\n" +
		confirmedMark + " marks a cell that a published test confirms. Every other cell is reconstructed.\n"
)

var markdownEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;",
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`, "#", `\#`,
	confirmedMark, "&lt;tick&gt;") // so that no text can pass for the mark

func plain(text string) string { return markdownEscapes.Replace(output.OneLine(text)) }

// Markdown writes a page for each stack, with the diagram, the state/event table and the procedures of each machine.
func (d Drawing) Markdown() string {
	var text strings.Builder
	for _, part := range d.Parts {
		fmt.Fprintf(&text, "# The tables of %s\n\n%s", part.Stack.Name, legend)
		fmt.Fprintf(&text, "\n## Which machine signals which\n\n```mermaid\n%s```\n", mermaidSignals([]Part{part}, d.Signals))
		var all []*machine.Action
		for _, m := range part.Machines {
			d.section(&text, m)
			all = append(all, cellActions(m)...)
		}
		for _, held := range part.Stack.Holds {
			heldSection(&text, held)
			for _, indication := range held.Indications {
				all = append(all, indication.Body...)
			}
		}
		if used := procedures(all, nil); len(used) > 0 {
			text.WriteString("\n## Procedures of the stack\n")
			procedureTable(&text, used)
		}
		timerTable(&text, part.Stack.Periods)
	}
	return text.String()
}

func (d Drawing) section(text *strings.Builder, m *machine.Machine) {
	fmt.Fprintf(text, "\n## %s\n\n", plain(m.Name))
	if m.Doc != "" {
		fmt.Fprintf(text, "%s\n", plain(output.Sentence(m.Name, m.Doc)))
	}
	if m.Key != "" {
		fmt.Fprintf(text, "There is one for each %s.\n", plain(m.Key))
	}
	if m.Ref != "" {
		fmt.Fprintf(text, "Source: %s.\n", plain(m.Ref))
	}
	if len(m.States.Values) > 1 {
		fmt.Fprintf(text, "\n```mermaid\n%s```\n", d.mermaidMachines(m))
	}
	eventTable(text, m)
	if used := procedures(cellActions(m), m); len(used) > 0 {
		procedureTable(text, used)
	}
}

// heldSection says what a stack does with the indications of one that it holds, whose own tables have their own page.
func heldSection(text *strings.Builder, held *machine.Held) {
	fmt.Fprintf(text, "\n## %s\n\n", plain(held.Name))
	if held.Doc != "" {
		fmt.Fprintf(text, "%s\n", plain(output.Sentence(held.Name, held.Doc)))
	}
	fmt.Fprintf(text, "It is the stack %s, held within this one.\n", plain(held.Stack.Name))
	if held.Key != "" {
		fmt.Fprintf(text, "There is one for each %s.\n", plain(held.Key))
	}
	if len(held.Indications) > 0 {
		text.WriteString("\n| Indication | Does |\n|---|---|\n")
	}
	for _, indication := range held.Indications {
		fmt.Fprintf(text, "| %s | %s |\n", plain(indication.Name), plain(actions(indication.Body)))
	}
}

func eventTable(text *strings.Builder, m *machine.Machine) {
	text.WriteString("\n| Event |")
	for i := range m.States.Values {
		fmt.Fprintf(text, " %s |", plain(stateName(m, i)))
	}
	fmt.Fprintf(text, "\n|%s\n", strings.Repeat("---|", len(m.States.Values)+1))
	for _, stateActions := range stateActionsOf(m) {
		if slices.ContainsFunc(stateActions.byState, func(r *machine.Routine) bool { return bodyOf(r) != "" }) {
			fmt.Fprintf(text, "| *on %s* |", stateActions.name)
			for _, r := range stateActions.byState {
				fmt.Fprintf(text, " %s |", plain(bodyOf(r)))
			}
			text.WriteString("\n")
		}
	}
	for _, event := range m.Events {
		fmt.Fprintf(text, "| %s |", plain(eventName(event)))
		for _, cell := range event.Cells {
			var branches []string
			for i, branch := range cell.Branches {
				branches = append(branches, transition(m, branch, i > 0))
			}
			fmt.Fprintf(text, " %s |", strings.Join(branches, "<br>"))
		}
		text.WriteString("\n")
	}
}

func transition(m *machine.Machine, branch machine.Branch, later bool) string {
	var parts []string
	if len(branch.Do) > 0 {
		parts = append(parts, plain(actions(branch.Do)))
	}
	if branch.Next != "" {
		parts = append(parts, "**"+plain(nextName(m, branch.Next))+"**")
	}
	text := strings.Join(parts, "; ")
	switch {
	case branch.Kind == machine.Unexpected:
		text = "/"
	case text == "":
		text = "-"
	}
	if branch.Confirmed {
		text += " " + confirmedMark
	}
	if branch.Ref != "" {
		text += " <sub>" + plain(branch.Ref) + "</sub>"
	}
	switch {
	case branch.Guard != "":
		return "*if " + plain(branch.Guard) + ":* " + text
	case later:
		return "*else:* " + text
	}
	return text
}

func procedureTable(text *strings.Builder, used []*machine.Routine) {
	text.WriteString("\n| Procedure | Does |\n|---|---|\n")
	for _, procedure := range used {
		var parameters []string
		for _, parameter := range procedure.Parameters {
			parameters = append(parameters, parameter.Name)
		}
		name := procedure.Name
		if len(parameters) > 0 {
			name += "(" + strings.Join(parameters, ", ") + ")"
		}
		fmt.Fprintf(text, "| %s | %s |\n", plain(name), plain(actions(procedure.Body)))
	}
}

func timerTable(text *strings.Builder, periods []*machine.Period) {
	if len(periods) == 0 {
		return
	}
	text.WriteString("\n## Timer settings\n\n| Timer | Default (range), for each case of the settings | Meaning |\n|---|---|---|\n")
	for _, period := range periods {
		fmt.Fprintf(text, "| %s | %s | %s |\n", plain(period.Name), strings.Join(period.Defaults(), "; "), plain(period.Doc))
	}
}
