package codec

import (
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

// Field is a value in the text form of a message. One inside a record is named "element.field",
// one inside a group "group.field", and one inside the first entry of a list "list.0.field".
type Field struct {
	Name string
	// Type is "bool", "int", "uint64", "bytes", "text", "digits", or the name of an enum, a group
	// or a family. The value of a family is its kind, and a list is an int: its number of entries.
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
	// Derived fields follow from others: a length, a checksum, or some bits of another field.
	Derived bool
	// Kinds describes a nested family, or as one kind without a name, a group.
	Kinds []Kind
	// Entry names the type of a list's entries, which Kinds then describes.
	Entry string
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

// Field returns the named field, which may lie inside groups and lists.
func (k Kind) Field(name string) (Field, bool) {
	field, inner, found := k.outermost(name)
	if !found || inner == "" {
		return field, found
	}
	field, found = field.member(inner)
	if !found {
		return Field{}, false
	}
	field.Name = name
	return field, true
}

// FieldNames returns the name of each field, with those inside groups and the first entries of lists.
func (k Kind) FieldNames() []string {
	names := make([]string, 0, len(k.Fields))
	for _, field := range k.Fields {
		names = append(names, field.paths()...)
	}
	return names
}

// Canonical checks a literal, and returns it as Decode would write it.
func (f Field) Canonical(text string) (string, error) {
	if f.Kinds != nil && f.Entry == "" {
		return f.kindName(text)
	}
	value, err := f.literal(text)
	switch f.builtin() {
	case "bytes":
		return notation.FormatBytes(value.Octets), err
	case "text":
		return formatText(value.Octets), err
	case "digits":
		return value.Digits.String(), err
	case "uint64":
		return strconv.FormatUint(uint64(value.Number), 10), err
	case "bool":
		return strconv.FormatBool(value.Number != 0), err
	}
	return ValueName(f.Values, value.Number), err
}

// builtin returns Type, unless that is the name of an enum, which may be "text" too.
func (f Field) builtin() string {
	if f.Values != nil {
		return ""
	}
	return f.Type
}

func (f Field) literal(text string) (value Literal, err error) {
	switch f.builtin() {
	case "bytes":
		value.Octets, err = f.octets(text, notation.ParseBytes)
	case "text":
		value.Octets, err = f.octets(text, parseText)
	case "digits":
		value.Digits, err = ParseDigits(text)
		if count := value.Digits.Len(); err == nil && (count < f.Min || count > f.Max) {
			err = fmt.Errorf("%d digits are outside %d to %d", count, f.Min, f.Max)
		}
	case "uint64":
		var number uint64
		number, err = notation.ParseUint64(text)
		value.Number = int(number)
	default:
		value.Number, err = f.number(text)
	}
	return value, err
}

func (f Field) octets(text string, parse func(string) ([]byte, error)) ([]byte, error) {
	octets, err := parse(text)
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

// Option returns one of the options given to a Family's functions.
func Option(options []bool, index int) bool { return index < len(options) && options[index] }

// Bit returns 1 for true.
func Bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
