// Package setting reads and writes the typed values of a generated stack as text: its configuration, and the
// parameters of its orders and indications. It is for generated code.
package setting

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/machine"
	"github.com/sigtab/sigtab/runtime/notation"
)

// Value is a view of a variable.
type Value interface {
	set(text string) error
	text() string
	// member returns a field or an entry. With grow, a list gains the entry after its last.
	member(name string, grow bool) (Value, error)
	// check returns what is out of range, with its path below the value.
	check() (path string, err error)
}

type scalar[T any] struct {
	variable *T
	parse    func(string) (T, error)
	format   func(T) string
	validate func(T) error
}

func (s scalar[T]) set(text string) error {
	value, err := s.parse(text)
	if err == nil && s.validate != nil {
		err = s.validate(value)
	}
	if err == nil {
		*s.variable = value
	}
	return err
}

func (s scalar[T]) text() string { return s.format(*s.variable) }

func (s scalar[T]) member(name string, _ bool) (Value, error) {
	return nil, fmt.Errorf("a single value has no part %q", name)
}

func (s scalar[T]) check() (string, error) {
	if s.validate == nil {
		return "", nil
	}
	return "", s.validate(*s.variable)
}

func within[T int | uint64 | time.Duration](bounds []T) func(T) error {
	return func(value T) error {
		if len(bounds) == 2 && (value < bounds[0] || value > bounds[1]) {
			return fmt.Errorf("%v is outside the range %v to %v", value, bounds[0], bounds[1])
		}
		return nil
	}
}

// Bool is a view of a truth value.
func Bool(variable *bool) Value {
	return scalar[bool]{variable: variable, parse: notation.ParseBool, format: strconv.FormatBool}
}

// Int is a view of a number. Bounds, if given, are the least and the greatest value.
func Int(variable *int, bounds ...int) Value {
	return scalar[int]{variable, notation.ParseInt, strconv.Itoa, within(bounds)}
}

// Duration is a view of a duration. Bounds, if given, are the least and the greatest value.
func Duration(variable *time.Duration, bounds ...time.Duration) Value {
	return scalar[time.Duration]{variable, notation.ParseDuration, time.Duration.String, within(bounds)}
}

// Bytes is a view of octets.
func Bytes(variable *[]byte) Value {
	return scalar[[]byte]{variable: variable, parse: notation.ParseBytes, format: notation.FormatBytes}
}

// Text is a view of a text.
func Text(variable *string) Value {
	parse := func(text string) (string, error) { return text, nil }
	return scalar[string]{variable: variable, parse: parse, format: func(text string) string { return text }}
}

// Named is an enum.
type Named interface {
	machine.Number
	fmt.Stringer
}

// Enum is a view of an enum that can have only these values.
func Enum[T Named](variable *T, values []T) Value {
	parse := func(text string) (T, error) {
		names := make([]string, len(values))
		for i, value := range values {
			names[i] = value.String()
			if names[i] == text {
				return value, nil
			}
		}
		index, err := notation.ParseName(text, names)
		return values[index], err
	}
	return scalar[T]{variable, parse, T.String, func(value T) error {
		if !slices.Contains(values, value) {
			return errors.New(value.String() + " is no value of its enum")
		}
		return nil
	}}
}

// Code is a view of an enum of a message, which can also have a code without a name.
func Code[T Named](variable *T, values []T) Value {
	named := Enum(variable, values).(scalar[T])
	return scalar[T]{variable: variable, format: T.String, parse: func(text string) (T, error) {
		if code, err := notation.ParseInt(text); err == nil && int(T(code)) == code {
			return T(code), nil
		}
		return named.parse(text)
	}}
}
