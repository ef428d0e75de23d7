package codec

import (
	"fmt"
	"strconv"
)

// Optional is an information element that a message may lack. Value is zero while it is absent.
type Optional[T any] struct {
	Value   T
	Present bool
}

// Some returns an element that is present.
func Some[T any](value T) Optional[T] { return Optional[T]{value, true} }

// Cause is what is wrong with a received message.
type Cause int

// The causes. Those from OutOfOrder to TooMany concern information elements.
const (
	None Cause = iota
	TooShort
	TooLong
	// BadConstant is a wrong fixed value, such as the protocol discriminator.
	BadConstant
	BadAddress
	UnknownKind
	OutOfOrder
	OptionalRepeated
	MandatoryMissing
	UnknownElement
	MandatoryContent
	OptionalContent
	MandatoryRepeated
	TooMany
	// BadLength is a length field that disagrees with the octets that follow it.
	BadLength
	BadChecksum
	// BadPointer is a pointer that leads outside the message, or into the pointers themselves.
	BadPointer
	// BadCount is a list with more or fewer entries than its limits allow.
	BadCount
)

var causes = [...]struct{ name, text string }{
	None:              {"None", "no problem"},
	TooShort:          {"TooShort", "too short"},
	TooLong:           {"TooLong", "too long"},
	BadConstant:       {"BadConstant", "wrong discriminator or fixed value"},
	BadAddress:        {"BadAddress", "bad address"},
	UnknownKind:       {"UnknownKind", "unknown message type"},
	OutOfOrder:        {"OutOfOrder", "element out of order"},
	OptionalRepeated:  {"OptionalRepeated", "optional element repeated"},
	MandatoryMissing:  {"MandatoryMissing", "mandatory element missing"},
	UnknownElement:    {"UnknownElement", "unknown element"},
	MandatoryContent:  {"MandatoryContent", "wrong content in a mandatory element"},
	OptionalContent:   {"OptionalContent", "wrong content in an optional element"},
	MandatoryRepeated: {"MandatoryRepeated", "mandatory element repeated"},
	TooMany:           {"TooMany", "too many elements"},
	BadLength:         {"BadLength", "length field disagrees with the octets"},
	BadChecksum:       {"BadChecksum", "wrong checksum"},
	BadPointer:        {"BadPointer", "pointer leads to no part of the message"},
	BadCount:          {"BadCount", "too many or too few entries in a list"},
}

// String returns the name of the constant.
func (c Cause) String() string {
	if c < 0 || int(c) >= len(causes) {
		return strconv.Itoa(int(c))
	}
	return causes[c].name
}

// Problem is the outcome of decoding. The zero value is a faultless message.
type Problem struct {
	Cause Cause
	// Discard says that the message must be ignored. Otherwise only an element was dropped.
	Discard bool
	// Kind is the message type code, and Element the element identifier, as far as they were read.
	Kind, Element int
}

func (p Problem) Error() string {
	if p.Cause < 0 || int(p.Cause) >= len(causes) {
		return "problem " + p.Cause.String()
	}
	switch text := causes[p.Cause].text; {
	case p.Cause == UnknownKind:
		return fmt.Sprintf("%s 0x%02x", text, p.Kind)
	case p.Cause > UnknownKind && p.Cause < BadLength, p.Cause == BadLength && p.Element != 0:
		return fmt.Sprintf("%s (message type 0x%02x, element 0x%02x)", text, p.Kind, p.Element)
	default:
		return text
	}
}

// Then returns the problem to report if next is found after p: the first, unless next costs the message.
func (p Problem) Then(next Problem) Problem {
	if p.Cause == None || next.Discard {
		return next
	}
	return p
}

// Discard returns the problem of a message that must be ignored for a fault outside its elements.
func Discard(cause Cause) Problem { return Problem{Cause: cause, Discard: true} }

// OrNil returns nil for no octets, so that equal messages are equal values.
func OrNil(octets []byte) []byte {
	if len(octets) == 0 {
		return nil
	}
	return octets
}
