package setting

import (
	"fmt"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
)

// Read sets the parameters from the fields of an order, which are named or in order.
func (r Record) Read(order notation.Term) error {
	parameters := r.flat("")
	for index, field := range order.Fields {
		if field.Name == "" && index >= len(parameters) {
			return fmt.Errorf("%s: %q is one value too many (%s)", order.Name, field.Value, parameters.names())
		}
		if field.Name == "" {
			field.Name = parameters[index].Name
		}
		value, err := parameters.member(field.Name, false)
		if err != nil {
			return fmt.Errorf("%s: %w", order.Name, err)
		}
		if err := value.set(field.Value); err != nil {
			return fmt.Errorf("%s %s: %w", order.Name, field.Name, err)
		}
	}
	return nil
}

// Term writes the parameters as an indication.
func (r Record) Term(name string) notation.Term {
	term := notation.Term{Name: name}
	for _, field := range r.flat("") {
		term.Fields = append(term.Fields, notation.Field{Name: field.Name, Value: field.Value.text()})
	}
	return term
}

// UnknownOrder returns the error for an order that a stack does not have.
func UnknownOrder(name string, orders []stack.Signature) error {
	names := make([]string, len(orders))
	for i, order := range orders {
		names[i] = order.Name
	}
	return fmt.Errorf("unknown order %q (known: %s)", name, strings.Join(names, ", "))
}
