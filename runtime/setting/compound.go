package setting

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Field is a named value.
type Field struct {
	Name  string
	Value Value
}

// Record is a view of a record, or of a list of parameters.
type Record []Field

// UnknownNameError says that a record has no value of this name.
type UnknownNameError struct {
	Name   string
	record Record
}

func (e *UnknownNameError) Error() string {
	return fmt.Sprintf("unknown name %q (%s)", e.Name, e.record.names())
}

// Known returns the names that the record has.
func (e *UnknownNameError) Known() []string { return e.record.known() }

func (r Record) known() []string {
	names := make([]string, len(r))
	for i, field := range r {
		names[i] = field.Name
	}
	return names
}

func (r Record) names() string {
	if len(r) == 0 {
		return "there are none"
	}
	return "known: " + strings.Join(r.known(), ", ")
}

func (r Record) set(text string) error {
	if text != "" {
		return fmt.Errorf("this takes named values, not %q (%s)", text, r.names())
	}
	return nil
}

func (r Record) text() string { return "" }

func (r Record) member(name string, _ bool) (Value, error) {
	for _, field := range r {
		if field.Name == name {
			return field.Value, nil
		}
	}
	return nil, &UnknownNameError{name, r}
}

func (r Record) check() (string, error) {
	for _, field := range r {
		if path, err := field.Value.check(); err != nil {
			return "." + field.Name + path, err
		}
	}
	return "", nil
}

// flat lists the single values of a record and of the records within it.
func (r Record) flat(prefix string) (fields Record) {
	for _, field := range r {
		if inner, ok := field.Value.(Record); ok {
			fields = append(fields, inner.flat(prefix+field.Name+".")...)
		} else {
			fields = append(fields, Field{prefix + field.Name, field.Value})
		}
	}
	return fields
}

type list[T any] struct {
	entries *[]T
	fresh   T
	view    func(*T) Value
}

// List is a view of a list. A new entry starts as fresh.
func List[T any](entries *[]T, fresh T, view func(*T) Value) Value {
	return list[T]{entries, fresh, view}
}

func (l list[T]) set(text string) error {
	if text != "" {
		return errors.New("this is a list: set its entries, which count from 0")
	}
	*l.entries = nil
	return nil
}

func (l list[T]) length() int { return len(*l.entries) }

func (l list[T]) text() string { return strconv.Itoa(l.length()) }

func (l list[T]) member(name string, grow bool) (Value, error) {
	index, err := strconv.Atoi(name)
	if err != nil {
		return nil, fmt.Errorf("this is a list, so it takes entries and not the name %q", name)
	}
	if grow && index == len(*l.entries) {
		*l.entries = append(*l.entries, l.fresh)
	}
	if index < 0 || index >= len(*l.entries) {
		return nil, fmt.Errorf("a list of %d entries has no entry %q", len(*l.entries), name)
	}
	return l.view(&(*l.entries)[index]), nil
}

func (l list[T]) check() (string, error) {
	for index := range *l.entries {
		if path, err := l.view(&(*l.entries)[index]).check(); err != nil {
			return "." + strconv.Itoa(index) + path, err
		}
	}
	return "", nil
}
