package codec

import (
	"errors"
	"fmt"
	"math"
)

// ErrNoFit matches the error of Append for values that are each in range, but that the layout
// cannot hold together: a length or a pointer overflows, or a value holds its own terminator.
var ErrNoFit = errors.New("the values do not fit the layout")

type noFit struct{ error }

func (noFit) Is(target error) bool { return target == ErrNoFit }

func misfit(format string, arguments ...any) error { return noFit{fmt.Errorf(format, arguments...)} }

// Within puts the name of a group before the error of one of its fields.
func Within(field string, err error) error { return fmt.Errorf("%s: %w", field, err) }

// OutOfRange is the error for a number that its field cannot hold.
func OutOfRange(field string, value, least, most int) error {
	return fmt.Errorf("%s: %d is outside %d to %d", field, value, least, most)
}

// WrongLength is the error for an octet string that its field cannot hold.
func WrongLength(field string, length, least, most int) error {
	return fmt.Errorf("%s: a length of %d octets is outside %d to %d", field, length, least, most)
}

// Missing is the error for a message that lacks an element.
func Missing(kind, element string) error { return fmt.Errorf("%s needs %s", kind, element) }

// NoKind is the error for a message whose kind is not set.
func NoKind(family string, kind int) error {
	return fmt.Errorf("%d is no kind of %s message", kind, family)
}

// CloseElement sets the length octet of the element whose content starts at out[start].
func CloseElement(out []byte, start int, element string) ([]byte, error) {
	length := len(out) - start
	if length > math.MaxUint8 {
		return nil, noFit{WrongLength(element, length, 0, math.MaxUint8)}
	}
	out[start-1] = byte(length)
	return out, nil
}

// Count is the place of a length or another computed field, which is filled in once the octets that
// it depends on are written.
// The zero value is no field.
type Count struct {
	// End is the offset after the word of Size octets that holds the field.
	End, Size, Shift, Max int
	Little                bool
	Min                   int
}

// Fill writes the number of octets after the field's word, or Max if there are more.
func (c *Count) Fill(out []byte) { c.set(out, min(len(out)-c.End, c.Max)) }

// Set writes a value, and refuses one that the field cannot hold.
func (c *Count) Set(out []byte, field string, value int) error {
	if c.Size > 0 && (value < c.Min || value > c.Max) {
		return misfit("%s: it would be %d, which is outside %d to %d", field, value, c.Min, c.Max)
	}
	c.set(out, value)
	return nil
}

// SetUnits writes a length in units of several octets.
func (c *Count) SetUnits(out []byte, field string, octets, unit int) error {
	if c.Size > 0 && octets%unit != 0 {
		return misfit("%s: %d octets are no whole number of units of %d", field, octets, unit)
	}
	return c.Set(out, field, octets/unit)
}

func (c *Count) set(out []byte, value int) {
	for rank := range c.Size {
		out[c.octet(rank)] |= byte(value << c.Shift >> (8 * rank))
	}
}

// word reads the whole word that holds the field.
func (c *Count) word(data []byte) (value int) {
	for rank := range c.Size {
		value |= int(data[c.octet(rank)]) << (8 * rank)
	}
	return value
}

// octet returns the offset of one of the word's octets, counted from the lowest.
func (c *Count) octet(rank int) int {
	if c.Little {
		return c.End - c.Size + rank
	}
	return c.End - 1 - rank
}

// Extension is the place of a bit that marks the last octet. The zero value is no bit.
type Extension struct {
	// End is the offset after the octet.
	End int
	Bit byte
}

// Fill sets the bit if nothing follows.
func (e Extension) Fill(out []byte) {
	if e.End == len(out) {
		out[e.End-1] |= e.Bit
	}
}

// Copy returns octets of its own, and nil for none.
func Copy(octets []byte) []byte { return append([]byte(nil), octets...) }
