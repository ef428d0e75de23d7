package codec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

// Family is a group of messages as tools see it: in the text form of the test scripts, with
// decimal numbers, enum names and lower-case hex. Options that are left out are false.
type Family struct {
	Name    string
	Options []string
	// Decode returns the message as far as it was read. Its name is empty if the kind is unknown.
	// Absent elements and empty octet strings have no field.
	Decode func(data []byte, options ...bool) (notation.Term, Problem)
	// Encode takes the fields that are left out as zero or absent.
	Encode func(message notation.Term, options ...bool) ([]byte, error)
	Kinds  []Kind
}

// Kind is one message of a family.
type Kind struct {
	Name   string
	Fields []Field
}

// Field is a value in the text form of a message. One inside a record is named "element.field".
type Field struct {
	Name string
	// Type is "bool", "int", "bytes" or the name of an enum.
	Type string
	// Min and Max bound a number, an enum's code or the length of an octet string. Where the bound
	// depends on an option or another field, they are the widest.
	Min, Max int
	// Values holds the defined values of an enum.
	Values []Value
	// Element names the information element that holds the field, and is empty in the fixed part.
	Element string
	// Mandatory is false for a field of an element that the message may lack.
	Mandatory bool
	// Derived fields follow from others: a length, or some bits of another field.
	Derived bool
}

// Value is a value of an enum.
type Value struct {
	Name string
	Code int
}

// Kind returns the named message.
func (f Family) Kind(name string) (Kind, bool) {
	if i := slices.IndexFunc(f.Kinds, func(k Kind) bool { return k.Name == name }); i >= 0 {
		return f.Kinds[i], true
	}
	return Kind{}, false
}

// Field returns the named field.
func (k Kind) Field(name string) (Field, bool) {
	if i := slices.IndexFunc(k.Fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return k.Fields[i], true
	}
	return Field{}, false
}

// FieldNames returns the name of each field.
func (k Kind) FieldNames() []string {
	names := make([]string, len(k.Fields))
	for i, field := range k.Fields {
		names[i] = field.Name
	}
	return names
}

// Canonical checks a literal, and returns it as Decode would write it.
func (f Field) Canonical(text string) (string, error) {
	if f.Type == "bytes" {
		octets, err := f.octets(text)
		return notation.FormatBytes(octets), err
	}
	number, err := f.number(text)
	if f.Type == "bool" {
		return strconv.FormatBool(number != 0), err
	}
	return ValueName(f.Values, number), err
}

func (f Field) octets(text string) ([]byte, error) {
	octets, err := notation.ParseBytes(text)
	if err == nil && (len(octets) < f.Min || len(octets) > f.Max) {
		err = fmt.Errorf("a length of %d octets is outside %d to %d", len(octets), f.Min, f.Max)
	}
	return octets, err
}

func (f Field) number(text string) (number int, err error) {
	switch f.Type {
	case "bool":
		set, err := notation.ParseBool(text)
		return Bit(set), err
	case "int":
		number, err = notation.ParseInt(text)
	default:
		number, err = ParseValue(f.Values, text)
	}
	if err == nil && (number < f.Min || number > f.Max) {
		err = fmt.Errorf("%d is outside %d to %d", number, f.Min, f.Max)
	}
	return number, err
}

// ValueName returns the name of a code, or its number if it has none.
func ValueName(values []Value, code int) string {
	for _, value := range values {
		if value.Code == code {
			return value.Name
		}
	}
	return strconv.Itoa(code)
}

// ParseValue reads the name of a value in any case, or any code as a number.
func ParseValue(values []Value, text string) (int, error) {
	var names []string
	for _, value := range values {
		if strings.EqualFold(value.Name, text) {
			return value.Code, nil
		}
		names = append(names, value.Name)
	}
	if code, err := notation.ParseInt(text); err == nil && code >= 0 {
		return code, nil
	}
	return 0, fmt.Errorf("%q is not a code or one of %s", text, strings.Join(names, ", "))
}

// Literal is a checked field of a term. Number holds a bool, an int or an enum's code.
type Literal struct {
	Name   string
	Number int
	Octets []byte
}

// Read checks a term against the kinds of a family. It returns the kind's place among them,
// counted from 1, and the values of the fields.
func Read(kinds []Kind, term notation.Term) (int, []Literal, error) {
	index := slices.IndexFunc(kinds, func(k Kind) bool { return k.Name == term.Name })
	if index < 0 {
		return 0, nil, fmt.Errorf("unknown message %q", term.Name)
	}
	literals := make([]Literal, len(term.Fields))
	for i, given := range term.Fields {
		field, known := kinds[index].Field(given.Name)
		var err error
		switch {
		case given.Name == "":
			return 0, nil, fmt.Errorf("%s: the value %q has no field name", term.Name, given.Value)
		case !known:
			err = fmt.Errorf("no such field; there are %s", strings.Join(kinds[index].FieldNames(), ", "))
		case slices.ContainsFunc(literals, func(l Literal) bool { return l.Name == given.Name }):
			err = errors.New("given twice")
		case field.Type == "bytes":
			literals[i].Octets, err = field.octets(given.Value)
		default:
			literals[i].Number, err = field.number(given.Value)
		}
		if err != nil {
			return 0, nil, fmt.Errorf("%s %s: %w", term.Name, given.Name, err)
		}
		literals[i].Name = given.Name
	}
	return index + 1, literals, nil
}

// Option returns one of the options given to a Family's functions.
func Option(options []bool, index int) bool { return index < len(options) && options[index] }

// Bit returns 1 for true.
func Bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
