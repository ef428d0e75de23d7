package suite

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/source"
)

// pattern checks a pattern against the forms that it may match. It returns nil for one that is left out or unreadable.
func (s scope) pattern(node *source.Node, x termSet) *script.Term {
	text := node.Text()
	if node == nil || node.Kind != source.Scalar {
		return nil
	}
	term, err := script.ParseTerm(text)
	if err != nil {
		s.problem(node, "%v", err)
		return nil
	}
	forms, sure := s.forms(node, term, x)
	for i := range term.Fields {
		f := &term.Fields[i]
		if f.Test == script.Capture {
			s.setVariable(node, f.Variable)
			s.words.captured = append(s.words.captured, f.Variable)
		}
		for _, value := range f.Values {
			if value.Expr != nil {
				s.check(node, value.Expr, script.Unknown)
			}
		}
		if sure && (f.Name != "" || s.nameByPosition(node, f, i, forms)) {
			s.checkField(node, strings.Join(term.Names, "|"), f, forms)
		}
	}
	return term
}

// forms returns the forms that a term names. If it is not sure of them, the fields cannot be checked.
func (s scope) forms(node *source.Node, term *script.Term, x termSet) (forms []form, sure bool) {
	sure = !x.incomplete
	for _, name := range term.Names {
		named := x.named(name)
		switch {
		case name == script.AnyName && len(term.Names) > 1:
			s.problem(node, "%q stands for every name, so it cannot be one of a choice", name)
		case len(named) == 0 && name != script.AnyName && !x.incomplete:
			s.problem(node, "unknown %s %q%s", x.sort, name, cmp.Or(s.elsewhere(name), source.Suggest(name, x.names())))
			sure = false
		}
		forms = append(forms, named...)
	}
	return forms, sure
}

// elsewhere says where a name does belong.
func (l *loader) elsewhere(name string) string {
	has := func(x termSet) bool { return len(x.named(name)) > 0 }
	for _, port := range l.ports.entries {
		if has(l.sent[port.Key.Value]) {
			return "; it is a message of the port " + port.Key.Value
		}
	}
	switch {
	case has(l.orders):
		return "; it is an order"
	case has(l.indications):
		return "; it is an indication"
	case has(l.sent[script.CarrierPort]):
		return "; it is an order of the carrier, which is sent with \"on: carrier\""
	case has(l.received[script.CarrierPort]):
		return "; it is an indication of the carrier"
	}
	return ""
}

func (s scope) nameByPosition(node *source.Node, f *script.Field, index int, forms []form) bool {
	switch {
	case len(forms) != 1 || !forms[0].positional:
		s.problem(node, "the value %s needs the name of its field, as in name=%[1]s", f)
	case index >= len(forms[0].fields):
		s.problem(node, "%s: %s is one value too many%s", forms[0].name, f, fieldList(fieldNames(forms)))
	default:
		f.Name = forms[0].fields[index].name
	}
	return f.Name != ""
}

func fieldNames(forms []form) (names []string) {
	for _, f := range forms {
		for _, field := range f.fields {
			if !slices.Contains(names, field.name) {
				names = append(names, field.name)
			}
		}
	}
	return names
}

func fieldList(names []string) string {
	const mostToList = 12
	switch {
	case len(names) == 0:
		return "; it has no fields"
	case len(names) > mostToList:
		return ""
	}
	return "; it has " + strings.Join(names, ", ")
}

// checkField makes the literals canonical. One of the forms must have the field, and take each of them.
func (s scope) checkField(node *source.Node, term string, f *script.Field, forms []form) {
	var candidates []field
	for _, form := range forms {
		if candidate, found := form.field(f.Name); found {
			candidates = append(candidates, candidate)
		}
	}
	if len(candidates) == 0 {
		names := fieldNames(forms)
		s.problem(node, "%s has no field %q%s", term, f.Name, cmp.Or(source.Suggest(f.Name, names), fieldList(names)))
		return
	}
	for i, value := range f.Values {
		if value.Expr != nil {
			continue
		}
		text, err := candidates[0].canonical(value.Literal)
		for _, other := range candidates[1:] {
			if err == nil {
				break
			}
			if otherText, otherErr := other.canonical(value.Literal); otherErr == nil {
				text, err = otherText, nil
			}
		}
		if err != nil {
			s.problem(node, "%s %s: %v%s", term, f.Name, err, s.dollarHint(value.Literal))
		}
		f.Values[i].Literal = text
	}
}

func (s scope) dollarHint(literal string) string {
	if s.variables.has(literal) || s.sets[variable(literal)] {
		return "; the variable is written $" + literal
	}
	return ""
}

// term checks something that is sent or ordered, and so must be definite.
func (s scope) term(node *source.Node, x termSet) *script.Term {
	term := s.pattern(node, x)
	if term == nil {
		return nil
	}
	if len(term.Names) > 1 || term.Names[0] == script.AnyName {
		s.problem(node, "%q may stand only in a pattern: name one %s", strings.Join(term.Names, "|"), x.sort)
	}
	for i, f := range term.Fields {
		if f.Test != script.Absent && (f.Test != script.Equals || len(f.Values) != 1) {
			s.problem(node, "%q may stand only in a pattern: give the field one value", f)
		}
		if f.Name != "" && slices.ContainsFunc(term.Fields[:i], func(other script.Field) bool { return other.Name == f.Name }) {
			s.problem(node, "the field %q is given twice", f.Name)
		}
	}
	return term
}

// patterns checks one pattern or a list, for messages that arrive on a port or, without one, on any.
func (s scope) patterns(node *source.Node, on string) (terms []*script.Term) {
	for _, item := range node.List() {
		terms = append(terms, s.pattern(item, s.arriving(on)))
	}
	return terms
}
