package notation

import (
	"errors"
	"fmt"
	"strings"
)

// Term is a message, an order or an indication.
type Term struct {
	Name   string
	Fields []Field
}

// Field is one value. A value given by position has no name.
type Field struct{ Name, Value string }

// Parse reads a term. A value that holds spaces stands in double quotes.
func Parse(text string) (Term, error) {
	if strings.Count(text, `"`)%2 != 0 {
		return Term{}, fmt.Errorf("%q: a quote is not closed", text)
	}
	quoted := false
	words := strings.FieldsFunc(text, func(r rune) bool {
		quoted = quoted != (r == '"')
		return !quoted && (r == ' ' || r == '\t' || r == '\r' || r == '\n')
	})
	if len(words) == 0 {
		return Term{}, errors.New("a name is missing")
	}
	term := Term{Name: words[0]}
	for _, word := range words[1:] {
		name, value, named := strings.Cut(word, "=")
		if !named || strings.Contains(name, `"`) {
			name, value = "", word
		}
		term.Fields = append(term.Fields, Field{name, strings.ReplaceAll(value, `"`, "")})
	}
	return term, nil
}

// Get returns the value of the named field.
func (t Term) Get(name string) (string, bool) {
	for _, field := range t.Fields {
		if field.Name == name {
			return field.Value, true
		}
	}
	return "", false
}

func (t Term) String() string {
	var text strings.Builder
	text.WriteString(t.Name)
	for _, field := range t.Fields {
		text.WriteString(" " + field.String())
	}
	return text.String()
}

func (f Field) String() string {
	value := f.Value
	if strings.ContainsAny(value, " \t\r\n=") || value == "" && f.Name == "" {
		value = `"` + value + `"`
	}
	if f.Name == "" {
		return value
	}
	return f.Name + "=" + value
}
