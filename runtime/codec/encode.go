package codec

import (
	"fmt"
	"math"
)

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
		return nil, WrongLength(element, length, 0, math.MaxUint8)
	}
	out[start-1] = byte(length)
	return out, nil
}

// Count is the place of a length field, which is filled in once the octets after it are written.
// The zero value is no field.
type Count struct {
	// End is the offset after the word of Size octets that holds the field.
	End, Size, Shift, Max int
	Little                bool
}

// Fill writes the number of octets after the field's word, or Max if there are more.
func (c *Count) Fill(out []byte) {
	word := min(len(out)-c.End, c.Max) << c.Shift
	for i := range c.Size {
		at := c.End - 1 - i
		if c.Little {
			at = c.End - c.Size + i
		}
		out[at] |= byte(word >> (8 * i))
	}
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
