package codec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

// Literal is a checked field of a term. Number holds a bool, an int, an enum's code or the bits of a uint64.
type Literal struct {
	Name   string
	Number int
	Octets []byte
	Digits Digits
	// Term is all that is given of a group, a family or a list, as [Text.Nest] takes it. It is not yet checked.
	Term notation.Term
}

// Read checks a term against the kinds of a family. It returns the kind's place among them,
// counted from 1, and the values of the fields.
func Read(kinds []Kind, term notation.Term) (int, []Literal, error) {
	index := slices.IndexFunc(kinds, func(k Kind) bool { return k.Name == term.Name })
	switch {
	case index >= 0:
	case len(kinds) == 1 && kinds[0].Name == "":
		return 0, nil, errGroupValue
	case term.Name == "":
		return 0, nil, fmt.Errorf("the kind is missing; it is one of %s", kindNames(kinds))
	default:
		return 0, nil, fmt.Errorf("unknown message %q", term.Name)
	}
	literals := make([]Literal, 0, len(term.Fields))
	for _, given := range term.Fields {
		if given.Name == "" {
			return 0, nil, fmt.Errorf("%s: the value %q has no field name", term.Name, given.Value)
		}
		var err error
		if literals, err = kinds[index].add(literals, given); err != nil {
			return 0, nil, fmt.Errorf("%s: %w", strings.TrimSpace(term.Name+" "+given.Name), err)
		}
	}
	return index + 1, literals, nil
}

var (
	errGivenTwice = errors.New("given twice")
	errGroupValue = errors.New("a group has no value of its own: give its fields")
)

func (k Kind) add(literals []Literal, given notation.Field) ([]Literal, error) {
	field, inner, known := k.outermost(given.Name)
	if !known {
		return nil, fmt.Errorf("no such field; there are %s", strings.Join(k.outermostNames(), ", "))
	}
	i := slices.IndexFunc(literals, func(l Literal) bool { return l.Name == field.Name })
	if field.Kinds != nil {
		if i < 0 {
			i = len(literals)
			literals = append(literals, Literal{Name: field.Name})
		}
		return literals, nest(&literals[i].Term, inner, given.Value)
	}
	if i >= 0 {
		return nil, errGivenTwice
	}
	value, err := field.literal(given.Value)
	value.Name = given.Name
	return append(literals, value), err
}

// nest undoes Text.Nest for one field.
func nest(term *notation.Term, inner, value string) error {
	switch {
	case inner != "":
		term.Fields = append(term.Fields, notation.Field{Name: inner, Value: value})
	case term.Name != "":
		return errGivenTwice
	default:
		term.Name = value
	}
	return nil
}

// Entries parts the text form of a list into those of its entries, of which there may be limit.
func Entries(list notation.Term, limit int) ([]notation.Term, error) {
	var entries []notation.Term
	stated := limit
	if list.Name != "" {
		var err error
		if stated, err = (Field{Type: "int", Max: limit}).number(list.Name); err != nil {
			return nil, fmt.Errorf("the number of entries: %w", err)
		}
		entries = make([]notation.Term, stated)
	}
	for _, field := range list.Fields {
		index, inner, valid := cutIndex(field.Name)
		if !valid || index >= stated {
			return nil, fmt.Errorf("%q names none of %d entries, which count from 0", field.Name, stated)
		}
		entries = append(entries, make([]notation.Term, max(index+1-len(entries), 0))...)
		if err := nest(&entries[index], inner, field.Value); err != nil {
			return nil, Within(field.Name, err)
		}
	}
	return entries, nil
}

// cutIndex parts "2.field", or "2" alone.
func cutIndex(path string) (index int, inner string, valid bool) {
	digits, inner, dotted := strings.Cut(path, ".")
	index, err := strconv.Atoi(digits)
	return index, inner, err == nil && index >= 0 && strconv.Itoa(index) == digits && dotted == (inner != "")
}

// outermost returns the kind's own field in which a path starts, and the rest of the path.
func (k Kind) outermost(path string) (field Field, inner string, found bool) {
	for i := range k.Fields {
		field := &k.Fields[i]
		if field.Name == path {
			return *field, "", true
		}
		if field.Kinds == nil {
			continue
		}
		if inner, inside := strings.CutPrefix(path, field.Name+"."); inside && inner != "" {
			return *field, inner, true
		}
	}
	return Field{}, "", false
}

func (k Kind) outermostNames() (names []string) {
	for _, field := range k.Fields {
		names = append(names, field.Name)
	}
	return names
}

// member follows a path into a group, a list, or whichever kind of a family has it.
func (f Field) member(path string) (Field, bool) {
	if f.Entry != "" {
		index, inner, valid := cutIndex(path)
		if !valid || index >= f.Max {
			return Field{}, false
		}
		if inner == "" {
			return f.entry(), true
		}
		path = inner
	}
	for _, kind := range f.Kinds {
		if member, found := kind.Field(path); found {
			return member, true
		}
	}
	return Field{}, false
}

func (f Field) entry() Field { return Field{Name: f.Name + ".0", Type: f.Entry, Kinds: f.Kinds} }

func (f Field) paths() []string {
	if f.Entry != "" {
		return append([]string{f.Name}, f.entry().paths()...)
	}
	var paths []string
	if f.Kinds == nil || f.Kinds[0].Name != "" {
		paths = append(paths, f.Name)
	}
	listed := map[string]bool{}
	for _, kind := range f.Kinds {
		for _, inner := range kind.FieldNames() {
			if !listed[inner] {
				listed[inner] = true
				paths = append(paths, f.Name+"."+inner)
			}
		}
	}
	return paths
}

func (f Field) kindName(text string) (string, error) {
	switch {
	case f.Kinds[0].Name == "":
		return text, errGroupValue
	case !slices.ContainsFunc(f.Kinds, func(k Kind) bool { return k.Name == text }):
		return text, fmt.Errorf("%q is not one of %s", text, kindNames(f.Kinds))
	}
	return text, nil
}

func kindNames(kinds []Kind) string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = kind.Name
	}
	return strings.Join(names, ", ")
}
