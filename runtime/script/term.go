package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sigtab/sigtab/runtime/notation"
)

// AnyName matches every name in a pattern.
const AnyName = "*"

// Term is a message, an order or an indication whose values may be expressions,
// or a pattern for one.
type Term struct {
	// Names has one entry, unless it is a pattern's choice.
	Names  []string
	Fields []Field
}

// FieldTest is how a pattern treats a field.
type FieldTest uint8

// The tests of a field. A term that is no pattern has only Equals, with one value, and Absent.
const (
	Equals FieldTest = iota
	Differs
	Present
	Absent
	Capture
)

// Field is one field of a Term. A value given by position has no name.
type Field struct {
	Name   string
	Test   FieldTest
	Values []Value
	// Variable receives a Capture.
	Variable string
}

// Value is an expression, or without one a literal.
type Value struct {
	Literal string
	Expr    *Expr
}

// Literally returns the term that stands for exactly this one.
func Literally(term notation.Term) *Term {
	result := &Term{Names: []string{term.Name}}
	for _, field := range term.Fields {
		result.Fields = append(result.Fields, Field{Name: field.Name, Values: []Value{{Literal: field.Value}}})
	}
	return result
}

// MustTerm is ParseTerm for generated code, which holds only checked text.
func MustTerm(text string) *Term { return must(ParseTerm(text)) }

// MustField is ParseField for generated code.
func MustField(text string) Field { return must(ParseField(text)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// ParseTerm reads a term or a pattern.
func ParseTerm(text string) (*Term, error) {
	words, err := Words(text)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, errors.New("a name is missing")
	}
	term := &Term{Names: strings.Split(words[0], "|")}
	for _, word := range words[1:] {
		field, err := ParseField(word)
		if err != nil {
			return nil, err
		}
		term.Fields = append(term.Fields, field)
	}
	return term, nil
}

// Words splits text at the spaces that stand outside parentheses and double quotes.
func Words(text string) ([]string, error) {
	words, err := split(text, unicode.IsSpace)
	return slices.DeleteFunc(words, func(word string) bool { return word == "" }), err
}

func split(text string, isSeparator func(rune) bool) ([]string, error) {
	var parts []string
	depth, quoted, start := 0, false, 0
	for i, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && isSeparator(r):
			parts = append(parts, text[start:i])
			start = i + len(string(r))
		}
	}
	if quoted || depth != 0 {
		return nil, fmt.Errorf("%q: a quote or a parenthesis is not matched", text)
	}
	return append(parts, text[start:]), nil
}

// ParseField reads one field of a term.
func ParseField(word string) (Field, error) {
	var field Field
	if name, value, named := strings.Cut(word, "="); named && !strings.ContainsAny(name, `"$(`) {
		var negated bool
		field.Name, negated = strings.CutSuffix(name, "!")
		if negated {
			field.Test = Differs
		}
		word = value
		if field.Name == "" {
			return field, fmt.Errorf("a field's name is missing before %q; no space may stand around \"=\"", "="+value)
		}
	}
	if word == "*" || word == "-" || strings.HasPrefix(word, "?") {
		switch {
		case field.Test == Differs:
			return field, fmt.Errorf("%q cannot follow \"!=\"", word)
		case word == "*":
			field.Test = Present
		case word == "-":
			field.Test = Absent
		default:
			field.Test, field.Variable = Capture, word[1:]
		}
		return field, nil
	}
	choices, err := split(word, func(r rune) bool { return r == '|' })
	for _, choice := range choices {
		value := Value{Literal: strings.ReplaceAll(choice, `"`, "")}
		if source, computed := strings.CutPrefix(choice, "$"); computed {
			if value.Expr, err = ParseExpr(source); err != nil {
				break
			}
			value.Literal = ""
		}
		field.Values = append(field.Values, value)
	}
	return field, err
}

func (t *Term) String() string {
	words := []string{strings.Join(t.Names, "|")}
	for _, field := range t.Fields {
		words = append(words, field.String())
	}
	return strings.Join(words, " ")
}

func (f Field) String() string {
	prefix := ""
	if f.Test == Differs {
		prefix = f.Name + "!="
	} else if f.Name != "" {
		prefix = f.Name + "="
	}
	switch f.Test {
	case Present:
		return prefix + "*"
	case Absent:
		return prefix + "-"
	case Capture:
		return prefix + "?" + f.Variable
	}
	choices := make([]string, len(f.Values))
	for i, value := range f.Values {
		choices[i] = value.String()
	}
	return prefix + strings.Join(choices, "|")
}

func (v Value) String() string {
	switch {
	case v.Expr != nil:
		return "$" + v.Expr.String()
	case v.Literal == "" || v.Literal == "-" || strings.ContainsAny(v.Literal, "=|$?*()") || strings.ContainsFunc(v.Literal, unicode.IsSpace):
		return `"` + v.Literal + `"`
	}
	return v.Literal
}

// Eval returns the value's text.
func (v Value) Eval(scope Scope) (string, error) {
	if v.Expr == nil {
		return v.Literal, nil
	}
	return v.Expr.Eval(scope)
}

// Eval returns the term with its expressions worked out. Absent fields are left out.
func (t *Term) Eval(scope Scope) (notation.Term, error) {
	result := notation.Term{Name: t.Names[0], Fields: make([]notation.Field, 0, len(t.Fields))}
	for _, field := range t.Fields {
		if field.Test != Equals {
			continue
		}
		value, err := field.Values[0].Eval(scope)
		if err != nil {
			return result, err
		}
		result.Fields = append(result.Fields, notation.Field{Name: field.Name, Value: value})
	}
	return result, nil
}

// Describe writes a pattern with the present values of its expressions, as far as they have one.
func (t *Term) Describe(scope Scope) string {
	filled := Term{Names: t.Names, Fields: slices.Clone(t.Fields)}
	for i := range filled.Fields {
		values := slices.Clone(filled.Fields[i].Values)
		for j, value := range values {
			if text, err := value.Eval(scope); err == nil {
				values[j] = Value{Literal: text}
			}
		}
		filled.Fields[i].Values = values
	}
	return filled.String()
}

// Match reports whether a term fits the pattern, and if so returns the variables that it captures.
func (t *Term) Match(term notation.Term, scope Scope) (captured []notation.Field, matches bool, err error) {
	if t.Names[0] != AnyName && !slices.Contains(t.Names, term.Name) {
		return nil, false, nil
	}
	for _, field := range t.Fields {
		got, present := term.Get(field.Name)
		fits := present
		switch field.Test {
		case Absent:
			fits = !present
		case Capture:
			captured = append(captured, notation.Field{Name: field.Variable, Value: got})
		case Equals, Differs:
			among := false
			for _, value := range field.Values {
				want, err := value.Eval(scope)
				if err != nil {
					return nil, false, err
				}
				among = among || present && sameValue(got, want)
			}
			fits = among == (field.Test == Equals)
		}
		if !fits {
			return nil, false, nil
		}
	}
	return captured, true, nil
}

// sameValue compares canonical texts. A bool equals the bit that stands for it.
func sameValue(a, b string) bool {
	if a > b {
		a, b = b, a
	}
	return strings.EqualFold(a, b) || a == "0" && b == "false" || a == "1" && b == "true"
}
