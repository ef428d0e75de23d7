// Package types holds the types that messages, machines and test purposes share. It is for sigtab itself.
package types

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
)

// Kind is the sort of a type.
type Kind uint8

// The kinds of type. Invalid stands where a problem has already been reported.
const (
	Invalid Kind = iota
	Bool
	Int
	Duration
	Bytes
	Enum
	Record
	// Family is a group of messages: a record whose field "kind" says which message it holds.
	Family
	List
	Queue
	Map
	Text
	Digits
)

// Type is a type of the spec language. Named types are compared by pointer.
type Type struct {
	Kind Kind
	// Name is the name in the spec. The Go name is GoName(Name).
	Name, Doc string
	Position  source.Position
	// Package is the generated package that declares the type, such as "v52/message",
	// or a full import path for a type of the runtime. It is empty for a stack's own types.
	Package string
	// OfStack says that Package is a stack, which the stack that sees this type holds.
	OfStack bool
	Values  []Value
	Fields  []Field
	// Options names the bool parameters that a family's Decode and Append take.
	Options []string
	// Element is what a list, queue or map holds.
	Element *Type
	// Key is the type of a map's keys.
	Key *Type
}

// Value is a value of an enum.
type Value struct {
	Name, Doc string
	// GoName is the name of its Go constant.
	GoName string
	Code   int
	// Label is the standard's own name for a state, if the spec gives one.
	Label string
}

// Field is a field of a record or a family.
type Field struct {
	Name, Doc string
	Type      *Type
	// Optional fields are a codec.Optional in Go, with the fields Value and Present.
	Optional bool
	// Capitals says that the name is an abbreviation.
	Capitals bool
	// Min and Max are the widest bounds of a number that a message can carry. Max is 0 in other fields.
	Min, Max int
}

// GoName returns the name of the field in Go.
func (f Field) GoName() string {
	if f.Capitals {
		return strings.ToUpper(f.Name)
	}
	return GoName(f.Name)
}

// The basic types.
var (
	InvalidType  = &Type{Name: "invalid"}
	BoolType     = &Type{Kind: Bool, Name: "bool"}
	IntType      = &Type{Kind: Int, Name: "int"}
	DurationType = &Type{Kind: Duration, Name: "duration"}
	BytesType    = &Type{Kind: Bytes, Name: "bytes"}
	TextType     = &Type{Kind: Text, Name: "text"}
)

// IsContainer reports whether the type is a queue or a map, which only a variable can have.
func (t *Type) IsContainer() bool { return t.Kind == Queue || t.Kind == Map }

// Field returns the named field.
func (t *Type) Field(name string) (Field, bool) {
	if i := slices.IndexFunc(t.Fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return t.Fields[i], true
	}
	return Field{}, false
}

// Value returns the named value of an enum.
func (t *Type) Value(name string) (Value, bool) {
	if i := slices.IndexFunc(t.Values, func(v Value) bool { return v.Name == name }); i >= 0 {
		return t.Values[i], true
	}
	return Value{}, false
}

// Members returns the names of the values or fields.
func (t *Type) Members() []string {
	var names []string
	for _, value := range t.Values {
		names = append(names, value.Name)
	}
	for _, field := range t.Fields {
		names = append(names, field.Name)
	}
	return names
}

// HoldsBytes reports whether a value refers to octets that it does not own.
func (t *Type) HoldsBytes() bool {
	return t.Kind == Bytes || slices.ContainsFunc(t.Fields, func(f Field) bool { return f.Type.HoldsBytes() })
}
