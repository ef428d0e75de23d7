package tester

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// takenMessages holds the messages that a repetition is compared with.
type takenMessages struct {
	// last is the latest that a step took, and marked what that was at each mark.
	last   notation.Term
	marked map[string]notation.Term
}

func (t *takenMessages) mark(name string) {
	if t.marked == nil {
		t.marked = map[string]notation.Term{}
	}
	t.marked[name] = t.last
}

// difference says how the last message departs from the one at the step's mark, or nothing if it repeats it.
func (t *takenMessages) difference(step *script.Step) string {
	original := t.marked[step.Since]
	if original.Name != t.last.Name {
		return fmt.Sprintf("%s cannot repeat %s, which came at the mark %s", t.last.Name, cmp.Or(original.Name, "nothing"), step.Since)
	}
	for _, field := range slices.Concat(original.Fields, t.last.Fields) {
		inPattern := slices.ContainsFunc(step.Term.Fields, func(f script.Field) bool { return f.Name == field.Name })
		was, is := fieldText(original, field.Name), fieldText(t.last, field.Name)
		if !inPattern && was != is {
			return fmt.Sprintf("the repetition has %s where the original had %s", is, was)
		}
	}
	return ""
}

func fieldText(term notation.Term, name string) string {
	value, present := term.Get(name)
	if !present {
		return "no " + name
	}
	return name + "=" + value
}
