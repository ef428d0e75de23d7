package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// labelled splits the states or the events of a machine into their docs, and their labels by name.
func labelled(section *source.Node) (documented *source.Node, labels map[string]*source.Node) {
	labels = map[string]*source.Node{}
	if section == nil {
		return nil, labels
	}
	documented = section.WithValue("")
	documented.Kind = source.Mapping
	for _, entry := range section.Documented() {
		head, _, _ := strings.Cut(entry.Key.Text(), "(")
		head = strings.TrimSpace(head)
		name := head
		if guess := nameFor(head); !types.IsName(head) && types.IsName(guess) {
			entry.Key.Problem("%q is no name, but can be the label of one: write %s: {label: %[1]q}", head, guess)
			// The table then reads as it was meant, and shows no further problems.
			name = guess
			labels[guess] = entry.Key.WithValue(head)
			entry.Key = entry.Key.WithValue(strings.Replace(entry.Key.Value, head, guess, 1))
		}
		if details := entry.Value; details.Kind == source.Mapping {
			details.Allow("label", "doc")
			entry.Value = details.WithValue(details.Get("doc").Text())
			if label := details.Get("label"); label != nil {
				labels[name] = label
			}
		}
		documented.Entries = append(documented.Entries, entry)
	}
	return documented, labels
}

// nameFor suggests a name for a label, such as TOPlus for TO+.
func nameFor(label string) string {
	if stem, found := strings.CutSuffix(label, "-"); found {
		label = stem + "Minus"
	}
	return strings.Join(word.FindAllString(strings.NewReplacer("+", "Plus", ".", "_").Replace(label), -1), "")
}

// declareLabels gives the states and events their labels. Those of a later file replace those of an earlier one.
func declareLabels(m *Machine, files ...*source.Node) {
	var eventNames []string
	for _, event := range m.Events {
		eventNames = append(eventNames, event.Name)
	}
	states := checkedLabels("states", append(m.States.Members(), anyState), files)
	for i, state := range m.States.Values {
		m.States.Values[i].Label = states[state.Name]
	}
	events := checkedLabels("events", append(eventNames, otherwise, entryKey, exitKey), files)
	for _, event := range m.Events {
		event.Label = events[event.Name]
	}
}

func checkedLabels(section string, names []string, files []*source.Node) map[string]string {
	given := map[string]*source.Node{}
	for _, file := range files {
		_, labels := labelled(file.Get(section))
		maps.Copy(given, labels)
	}
	owners, labels := map[string]string{}, map[string]string{}
	for _, name := range names {
		owners[name] = name
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		label := strings.TrimSpace(given[name].Text())
		switch owner, taken := owners[label]; {
		case label == "" || strings.ContainsAny(label, ",\r\n"):
			given[name].Problem("a label is one line of text without a comma")
		case taken && owner != name:
			given[name].Problem("the label %q of %s already stands for %s", label, name, owner)
		default:
			owners[label] = name
			labels[name] = label
		}
	}
	return labels
}

// withNames returns a table in which the labels of rows, cells and next states have become names.
func withNames(m *Machine, table *source.Node) *source.Node {
	states, events := map[string]string{}, map[string]string{}
	for _, state := range m.States.Values {
		states[state.Label] = state.Name
	}
	for _, event := range m.Events {
		events[event.Label] = event.Name
	}
	delete(states, "")
	delete(events, "")
	if len(states)+len(events) == 0 {
		return table
	}
	table = table.Rewrite(func(text string) string { return text })
	for _, row := range table.Map() {
		replaceLabels(row.Key, states)
		for _, cell := range row.Value.Map() {
			replaceLabels(cell.Key, events)
			for _, transition := range cell.Value.List() {
				replaceLabels(transition.Get("next"), states)
			}
		}
	}
	return table
}

func replaceLabels(list *source.Node, names map[string]string) {
	if list == nil || list.Kind != source.Scalar {
		return
	}
	parts := strings.Split(list.Value, ",")
	for i, part := range parts {
		label := strings.TrimSpace(part)
		if name, isLabel := names[label]; isLabel {
			parts[i] = strings.Replace(part, label, name, 1)
		}
	}
	list.Value = strings.Join(parts, ",")
}
