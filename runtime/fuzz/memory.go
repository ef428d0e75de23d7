package fuzz

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

// recall is how many of the latest messages, frames and values of one name a run remembers.
const recall = 8

// memory holds what has lately passed between the ends. Random numbers would hardly ever hit the
// sequence number, reference or address that a stack is waiting for, so moves take them from here.
type memory struct {
	// heard holds the stack's messages and indications.
	heard  []notation.Term
	frames [][]byte
	values map[string][]string
	// numbers holds those of any name.
	numbers []string
	// provisioned holds the settings that are numbers, which are never forgotten.
	provisioned []notation.Field
}

func latest[T any](list []T, item T, limit int) []T {
	if len(list) >= limit {
		list = slices.Delete(list, 0, 1)
	}
	return append(list, item)
}

// shortName lets "slot.link" and "link" share their values.
func shortName(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

func (m *memory) hear(term notation.Term) {
	m.heard = latest(m.heard, term, recall)
	m.note(term)
}

func (m *memory) note(term notation.Term) {
	for _, field := range term.Fields {
		name := shortName(field.Name)
		m.values[name] = latest(m.values[name], field.Value, recall)
		if _, err := strconv.Atoi(field.Value); err == nil && !slices.Contains(m.numbers, field.Value) {
			m.numbers = latest(m.numbers, field.Value, 4*recall)
		}
	}
}

// suggest returns a value that a field or a setting of that name has had, or any such number, or one next to these.
func (m *memory) suggest(d *dice, name string) (string, bool) {
	values := m.values[shortName(name)]
	if len(values) == 0 || d.oneIn(3) {
		var namesakes, all []string
		for _, setting := range m.provisioned {
			if all = append(all, setting.Value); shortName(setting.Name) == shortName(name) {
				namesakes = append(namesakes, setting.Value)
			}
		}
		if values = namesakes; len(values) == 0 || d.oneIn(4) {
			values = pick(d, [][]string{m.numbers, m.numbers, all})
		}
	}
	if len(values) == 0 {
		return "", false
	}
	value := pickLate(d, values)
	if number, err := strconv.Atoi(value); err == nil && d.oneIn(4) {
		value = strconv.Itoa(number + pick(d, []int{1, 1, -1, 2}))
	}
	return value, true
}
