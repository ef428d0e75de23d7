package message

import (
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/types"
)

// Span is a field of whole octets: an octet string, a text, digits, a group, a family or a list.
type Span struct {
	Field *Field
	// Min and Max bound the number of octets, digits or entries.
	Min, Max int
	End      End
	// Size is the number of octets of a Fixed span, or of the prefix of a Prefixed one, whose order Little gives.
	Size   int
	Little bool
	// Length is the earlier field that gives the size of a span that is Measured or InBits.
	Length *Field
	// Count is an earlier field that holds the number of digits or entries, or whether that of digits is odd.
	Count *Field
	// Terminated says that Terminator follows. A list may have one whatever its End.
	Terminated bool
	Terminator byte
	// Filled says that Fill brings a text up to its Size. For digits, Fill follows an odd number of them.
	Filled    bool
	Fill      byte
	HighFirst bool
	// Optional says that the pointer to the span is zero while the span is empty.
	Optional bool
}

// End is how a receiver finds the end of a span.
type End int

// The ends of a span.
const (
	// Remainder takes all that is left, less the octets of fixed size that follow.
	Remainder End = iota
	Fixed
	Prefixed
	Measured
	InBits
	// Inherent is an end that the content shows: by its own layout, its count or its terminator.
	Inherent
)

// Switch selects a layout by the value of an earlier field.
type Switch struct {
	On    *Field
	Cases []Case
	Else  Layout
}

// Case is the layout for some values.
type Case struct {
	Values []int
	Layout Layout
}

// Pointers is a row of pointers, followed by the parts that they lead to.
type Pointers struct {
	Size, Offset int
	Little       bool
	Parts        []*Span
}

// Computed says how an encoder works out a field.
type Computed struct {
	Rule Rule
	// Of names the span that the field measures, counts or gives the parity of.
	Of string
	// A length is the number of octets plus Offset, divided by Unit.
	Offset, Unit int
	Checksum     *codec.Checksum
}

// Rule is what a computed field holds.
type Rule int

// The rules. The first two give the end of the message or group that holds the field.
const (
	WholeLength Rule = iota
	RestLength
	SpanLength
	SpanCount
	SpanParity
	Checksum
)

// Delimits reports whether the field says where its message or group ends.
func (f *Field) Delimits() bool { return f.Computed != nil && f.Computed.Rule <= RestLength }

// Derived reports whether encoding works the field out, whatever it holds.
func (f *Field) Derived() bool { return f.Counts || f.Computed != nil }

// IsGroup reports whether the family is a group: a record whose layout is Header, without kinds.
func (f *Family) IsGroup() bool { return f.Type.Kind == types.Record }

// Layouts returns the header and the layout of each kind.
func (f *Family) Layouts() []Layout {
	layouts := []Layout{f.Header}
	for _, kind := range f.Kinds {
		layouts = append(layouts, kind.Layout)
	}
	return layouts
}

// Branches returns the layouts of which a choice or a switch selects one.
func (i Item) Branches() []Layout {
	var branches []Layout
	switch {
	case i.Choice != nil:
		branches = []Layout{i.Choice.Then, i.Choice.Else}
	case i.Switch != nil:
		for _, c := range i.Switch.Cases {
			branches = append(branches, c.Layout)
		}
		branches = append(branches, i.Switch.Else)
	}
	return branches
}

// Spans returns the item's span, or those that its pointers lead to.
func (i Item) Spans() []*Span {
	switch {
	case i.Span != nil:
		return []*Span{i.Span}
	case i.Pointers != nil:
		return i.Pointers.Parts
	}
	return nil
}

// Any reports whether an item, in any branch, passes the test.
func (l Layout) Any(test func(Item) bool) bool {
	for _, item := range l {
		if test(item) {
			return true
		}
		for _, branch := range item.Branches() {
			if branch.Any(test) {
				return true
			}
		}
	}
	return false
}
