package graphs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
)

// arrow joins two nodes, given by their index, and lists all that leads that way.
type arrow struct {
	from, to int
	labels   []string
}

// arrows holds at most one arrow for each ordered pair of nodes.
type arrows []*arrow

func (list *arrows) add(from, to int, label string) {
	i := slices.IndexFunc(*list, func(a *arrow) bool { return a.from == from && a.to == to })
	if i < 0 {
		*list = append(*list, &arrow{from, to, []string{label}})
	} else if a := (*list)[i]; !slices.Contains(a.labels, label) {
		a.labels = append(a.labels, label)
	}
}

// transitions gives the arrows of a state diagram. What keeps the state is left to the tables,
// unless the actions are wanted.
func (d Drawing) transitions(m *machine.Machine) (list arrows) {
	for from := range m.States.Values {
		var leaving arrows
		for _, event := range m.Events {
			for i, branch := range event.Cells[from].Branches {
				to := from
				if next, found := m.States.Value(branch.Next); found {
					to = next.Code
				}
				if to != from || d.Actions && len(branch.Do) > 0 {
					leaving.add(from, to, d.label(event, branch, i > 0))
				}
			}
		}
		list = append(list, leaving...)
	}
	return list
}

// label is in the usual form of state charts: event [guard] / actions.
func (d Drawing) label(event *machine.Event, branch machine.Branch, later bool) string {
	label := eventName(event)
	switch {
	case d.Guards && branch.Guard != "":
		label += " [" + branch.Guard + "]"
	case d.Guards && later:
		label += " [else]"
	}
	if d.Actions && len(branch.Do) > 0 {
		label += " / " + actions(branch.Do)
	}
	return output.OneLine(label)
}

// actions gives a list of actions as they are written.
func actions(list []*machine.Action) string {
	heads := map[machine.Verb]string{machine.If: "if", machine.For: "for", machine.Decode: "decode"}
	var texts []string
	for _, action := range list {
		text := action.Text
		if head, compound := heads[action.Verb]; compound {
			text = fmt.Sprintf("%s %s {%s}", head, text, actions(action.Do))
		}
		if len(action.Else) > 0 {
			text += " else {" + actions(action.Else) + "}"
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, "; ")
}

func eventName(event *machine.Event) string { return labelled(event.Name, event.Label) }

func stateName(m *machine.Machine, state int) string {
	return labelled(m.States.Values[state].Name, m.States.Values[state].Label)
}

// labelled puts the standard's own name before ours.
func labelled(name, label string) string {
	if label == "" || label == name {
		return name
	}
	return output.OneLine(label) + " (" + name + ")"
}

// stateBox gives the lines of a state in a diagram: its name and, if actions are wanted, those of its entry and exit.
func (d Drawing) stateBox(m *machine.Machine, state int) []string {
	lines := []string{stateName(m, state)}
	for _, stateActions := range stateActionsOf(m) {
		if text := bodyOf(stateActions.byState[state]); d.Actions && text != "" {
			lines = append(lines, output.OneLine(stateActions.name+" / "+text))
		}
	}
	return lines
}

// stateActions holds the entry actions of a machine's states, or their exit actions.
type stateActions struct {
	name    string
	byState []*machine.Routine
}

func stateActionsOf(m *machine.Machine) []stateActions {
	return []stateActions{{"entry", m.Entry}, {"exit", m.Exit}}
}

func bodyOf(r *machine.Routine) string {
	if r == nil {
		return ""
	}
	return actions(r.Body)
}

func nextName(m *machine.Machine, name string) string {
	state, _ := m.States.Value(name)
	return stateName(m, state.Code)
}
