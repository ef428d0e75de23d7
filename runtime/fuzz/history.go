package fuzz

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

// historyLength is how many of the latest messages, frames and values of one name a run remembers.
const historyLength = 8

// history holds what has lately passed between the ends. Random numbers would hardly ever hit the
// sequence number, reference or address that a stack is waiting for, so actions take them from here.
type history struct {
	// received holds the stack's messages and indications.
	received []notation.Term
	frames   [][]byte
	values   map[string][]string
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

func (h *history) noteReceived(term notation.Term) {
	h.received = latest(h.received, term, historyLength)
	h.note(term)
}

func (h *history) note(term notation.Term) {
	for _, field := range term.Fields {
		name := shortName(field.Name)
		h.values[name] = latest(h.values[name], field.Value, historyLength)
		if _, err := strconv.Atoi(field.Value); err == nil && !slices.Contains(h.numbers, field.Value) {
			h.numbers = latest(h.numbers, field.Value, 4*historyLength)
		}
	}
}

// suggest returns a value that a field or a setting of that name has had, or any such number, or one next to these.
func (h *history) suggest(random *source, name string) (string, bool) {
	values := h.values[shortName(name)]
	if len(values) == 0 || random.oneIn(3) {
		var sameName, all []string
		for _, setting := range h.provisioned {
			all = append(all, setting.Value)
			if shortName(setting.Name) == shortName(name) {
				sameName = append(sameName, setting.Value)
			}
		}
		values = sameName
		if len(values) == 0 || random.oneIn(4) {
			values = pick(random, [][]string{h.numbers, h.numbers, all})
		}
	}
	if len(values) == 0 {
		return "", false
	}
	value := pickLate(random, values)
	if number, err := strconv.Atoi(value); err == nil && random.oneIn(4) {
		value = strconv.Itoa(number + pick(random, []int{1, 1, -1, 2}))
	}
	return value, true
}
