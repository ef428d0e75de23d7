package control

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/sigtab/sigtab/runtime/notation"
)

// maxLine is the longest line that either side reads.
const maxLine = 1 << 20

// The kinds of request.
const (
	hello = "hello"
	reset = "reset"
	order = "order"
)

// request is a line from the tester.
type request struct {
	ID       int      `json:"id"`
	Request  string   `json:"request"`
	Stack    string   `json:"stack,omitempty"`
	Test     string   `json:"test,omitempty"`
	Settings []string `json:"settings,omitempty"`
	Name     string   `json:"name,omitempty"`
	Fields   fields   `json:"fields,omitempty"`
}

// response is a line from the program: an answer if it has an id, and otherwise an indication.
type response struct {
	ID          int      `json:"id,omitempty"`
	Error       string   `json:"error,omitempty"`
	Unsupported bool     `json:"unsupported,omitempty"`
	Indications []string `json:"indications,omitempty"`
	Indication  string   `json:"indication,omitempty"`
	Fields      fields   `json:"fields,omitempty"`
}

type fields map[string]value

// value is written as a string, and may be read from a number or a truth value too.
type value string

func (v *value) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '"':
		return json.Unmarshal(data, (*string)(v))
	case '{', '[', 'n':
		return errors.New("a field must be a string, a number, true or false")
	}
	*v = value(data)
	return nil
}

func fieldsOf(term notation.Term) fields {
	all := fields{}
	for _, field := range term.Fields {
		all[field.Name] = value(field.Value)
	}
	return all
}

func (f fields) term(name string) notation.Term {
	term := notation.Term{Name: name}
	for _, key := range slices.Sorted(maps.Keys(f)) {
		term.Fields = append(term.Fields, notation.Field{Name: key, Value: string(f[key])})
	}
	return term
}

// readLines passes on each line that is not blank. It returns nil at the end of the input.
func readLines[T any](from io.Reader, take func(T) error) error {
	lines := bufio.NewScanner(from)
	lines.Buffer(nil, maxLine)
	number := 1
	for ; lines.Scan(); number++ {
		var message T
		text := bytes.TrimSpace(lines.Bytes())
		if len(text) == 0 {
			continue
		}
		err := json.Unmarshal(text, &message)
		if err == nil {
			err = take(message)
		}
		if err != nil {
			return fmt.Errorf("line %d, %.80q: %w", number, text, err)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than %d bytes", number, maxLine)
	}
	return lines.Err()
}

// unsupported is errors.ErrUnsupported in other words.
type unsupported string

func (u unsupported) Error() string { return string(u) }

func (u unsupported) Unwrap() error { return errors.ErrUnsupported }
