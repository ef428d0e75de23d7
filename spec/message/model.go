package message

import (
	"math"
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Package is what all files with the same value of "messages" declare.
type Package struct {
	// Name is the package's path below the output folder, such as "v52/message".
	Name, Doc string
	Position  source.Position
	// Types holds the enums, records and families, and each family's enum of kinds.
	Types    []*types.Type
	Families []*Family
	// Groups are the records that layouts nest and repeat.
	Groups []*Family
}

// Family is a set of messages with one header, or a group, see [Family.IsGroup].
type Family struct {
	Type, KindType *types.Type
	Ref            string
	Header         Layout
	// Code is the header field that holds the message type. Without it, the constants in the first
	// word of each kind tell the kinds apart, or failing that their lengths.
	Code     *Field
	ByLength bool
	Kinds    []*Kind
	Elements []*Element
	// Dropped lists the faults that cost only the element; the others cost the message.
	Dropped []codec.Cause
	Vectors []Vector
	Package *Package
	// Align is the multiple of octets to which zeros pad each message, outside its length.
	Align int
	// Padded says that a receiver ignores what follows the end that a length field gives.
	Padded bool
	// Open says that a message ends only where its octets do.
	Open bool
	// Nested says that a layout of the same package holds the family, and List is the type of its lists, if any.
	Nested bool
	List   *types.Type

	least, most, depth, fields int
	described                  []codec.Kind
}

// Kind is one message.
type Kind struct {
	types.Value
	// TypeCode is the value of the family's Code field.
	TypeCode int
	Layout   Layout
	// Addressed holds the header values that this message must have.
	Addressed                                               []Setting
	Mandatory, Conditional, Optional, ExactlyOne, AtMostOne []*Element
	Needs                                                   []Need
	// Other is set in the kind that takes every code that no other has. It is the field that keeps the code.
	Other *Field
}

// Allows reports whether the message may hold the element.
func (k *Kind) Allows(element *Element) bool {
	return slices.Contains(slices.Concat(k.Mandatory, k.Conditional, k.Optional, k.ExactlyOne, k.AtMostOne), element)
}

// Setting is a field's value as a number.
type Setting struct {
	Field *Field
	Value int
}

// Need makes Element mandatory while the enum in On has one of Values.
type Need struct {
	Element, On *Element
	Values      []types.Value
}

// Element is an information element. Its Type is bool if it has no field, the field's type if it
// has one, and otherwise a record.
type Element struct {
	Name, Doc string
	Type      *types.Type
	ID        int
	// Single elements are one octet, in which ID is the constant bits.
	Single bool
	Layout Layout
	// IsRecord says that Type is a record of the layout's fields.
	IsRecord bool
}

// Vector is a message's octets with what they must decode to.
type Vector struct {
	Position source.Position
	Octets   []byte
	Options  []bool
	// Text is empty for a message that is discarded.
	Text  string
	Cause codec.Cause
}

// Unbounded is the largest length of an octet string that has no limit.
const Unbounded = math.MaxInt32

// Field is a value in a layout.
type Field struct {
	Name, Doc string
	Type      *types.Type
	// Min and Max are the widest bounds of the value, or of an octet string's length.
	Min, Max int
	// Closed says that the field is an enum whose undefined codes are refused on receipt.
	Closed bool
	// Counts says that the field holds the number of octets after its word, as far as it can count.
	Counts bool
	Parts  []Part
	// Capitals says that the name is an abbreviation.
	Capitals bool
	Computed *Computed
	// Text says that the octets are written as characters.
	Text bool
	// Inner is the group or family that the field holds, or holds a list of.
	Inner *Family
	// Cases are the values for which a switch has a layout.
	Cases []int
}

func (f *Field) member() types.Field {
	member := types.Field{Name: f.Name, Doc: f.Doc, Type: f.Type, Capitals: f.Capitals}
	if f.Type == types.IntType && !f.Derived() {
		member.Min, member.Max = f.Min, f.Max
	}
	return member
}

// isScalar reports whether the field is a bool, an int or an enum.
func (f *Field) isScalar() bool {
	return f.Type == types.IntType || f.Type == types.BoolType || f.Type.Kind == types.Enum
}

// GoName returns the name of the field in Go.
func (f *Field) GoName() string { return f.member().GoName() }

// Part names some bits of a field in the text form.
type Part struct {
	Name         string
	Shift, Width int
}

// Layout is a sequence of octets.
type Layout []Item

// Item has one of its fields set, apart from Rest.
type Item struct {
	Word *Word
	// Rest repeats a Span that is an octet string at the end of its message.
	Rest     *Rest
	Choice   *Choice
	Span     *Span
	Switch   *Switch
	Pointers *Pointers
	// Code takes no octets. It is the field in which a kind keeps a code that no other has.
	Code *Field
}

// Word is one to eight octets of bit fields.
type Word struct {
	Size   int
	Little bool
	// The bits of Mask must equal Constant. Those of Fill are sent as ones and never checked.
	Mask, Constant, Fill int
	// Last is a bit that is set if no octet follows.
	Last  int
	Slots []Slot
	// Error is the cause when the word's content is wrong.
	Error codec.Cause
}

// Slot is where a word keeps a field.
type Slot struct {
	Field *Field
	// Pieces run from the field's highest bits to its lowest.
	Pieces          []Piece
	Width, Min, Max int
}

// Piece is a run of bits in a word.
type Piece struct{ Shift, Width int }

// Rest is an octet string that takes all that is left.
type Rest struct {
	Field    *Field
	Min, Max int
}

// Choice selects one of two layouts by an option, or by a bool field that decoding sets if the
// first word of Then is there and has the right constants.
type Choice struct {
	Option     string
	Flag       *Field
	Then, Else Layout
}

// Use is a field of a layout. Guard is the innermost choice that leaves it out when its flag is false.
type Use struct {
	Field *Field
	Guard *Choice
}

// Uses lists each field once, in the order of the line.
func (l Layout) Uses() []Use {
	var uses []Use
	add := func(use Use) {
		if !holds(uses, use.Field) {
			uses = append(uses, use)
		}
	}
	for _, item := range l {
		switch {
		case item.Word != nil:
			for _, slot := range item.Word.Slots {
				add(Use{Field: slot.Field})
			}
		case item.Code != nil:
			add(Use{Field: item.Code})
		case item.Switch != nil:
			for _, use := range item.Switch.uses() {
				add(use)
			}
		case item.Choice == nil:
			for _, span := range item.Spans() {
				add(Use{Field: span.Field})
			}
		default:
			choice := item.Choice
			otherwise := item.Choice.Else.Uses()
			if choice.Flag != nil {
				add(Use{Field: choice.Flag})
			}
			for _, use := range choice.Then.Uses() {
				if choice.Flag != nil && use.Guard == nil && !holds(otherwise, use.Field) {
					use.Guard = choice
				}
				add(use)
			}
			for _, use := range otherwise {
				add(use)
			}
		}
	}
	return uses
}

// uses leaves a field that several branches hold without a guard.
func (s *Switch) uses() (uses []Use) {
	for _, branch := range (Item{Switch: s}).Branches() {
		for _, use := range branch.Uses() {
			if i := slices.IndexFunc(uses, func(u Use) bool { return u.Field == use.Field }); i >= 0 {
				uses[i].Guard = nil
			} else {
				uses = append(uses, use)
			}
		}
	}
	return uses
}

func holds(uses []Use, field *Field) bool {
	return slices.ContainsFunc(uses, func(u Use) bool { return u.Field == field })
}

// Implying returns the fields that only Then holds. Giving one a value selects Then, as the flag does.
func (c *Choice) Implying() []*Field {
	var fields []*Field
	otherwise := c.Else.Uses()
	for _, use := range c.Then.Uses() {
		if !holds(otherwise, use.Field) {
			fields = append(fields, use.Field)
		}
	}
	return fields
}

// First returns the word that the layout starts with, or nil.
func (l Layout) First() *Word {
	if len(l) == 0 {
		return nil
	}
	return l[0].Word
}
