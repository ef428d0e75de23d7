package dissect

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/generated/v52/dss1"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

var callControl = familyNamed(dss1.Families(), "DSS1")

const (
	callControlDiscriminator = 0x08

	// The identifier of an element of one octet has its top bit set. One kind of these shifts the codeset.
	singleOctet = 0x80
	shift       = 0x90
	nonLocking  = 0x08
	codesetMask = 0x07
)

// otherMessages are the message types of Q.931 and Q.932 that a basic call does not need.
var otherMessages = map[byte]string{
	0x20: "UserInformation", 0x21: "SuspendReject", 0x22: "ResumeReject", 0x24: "Hold", 0x25: "Suspend", 0x26: "Resume",
	0x28: "HoldAck", 0x2d: "SuspendAck", 0x2e: "ResumeAck", 0x30: "HoldReject", 0x31: "Retrieve", 0x33: "RetrieveAck",
	0x37: "RetrieveReject", 0x60: "Segment", 0x62: "Facility", 0x64: "Register", 0x6e: "Notify", 0x79: "CongestionControl",
}

// elementNames are those of codeset 0 (Q.931, table 4-3, and Q.932).
var elementNames = map[byte]string{
	0x00: "segmented", 0x04: "bearer", 0x08: "cause", 0x0d: "extendedFacility", 0x10: "callIdentity", 0x14: "callState",
	0x18: "channel", 0x1c: "facility", 0x1e: "progress", 0x20: "networkFacilities", 0x27: "notification", 0x28: "display",
	0x29: "dateTime", 0x2c: "keypad", 0x34: "signal", 0x4c: "connected", 0x4d: "connectedSubaddress", 0x6c: "calling",
	0x6d: "callingSubaddress", 0x70: "called", 0x71: "calledSubaddress", 0x74: "redirecting", 0x76: "redirection",
	0x78: "transitNetwork", 0x79: "restart", 0x7c: "lowLayer", 0x7d: "highLayer", 0x7e: "userUser",
	0xa0: "moreData", 0xa1: "sendingComplete",
}

// An element is an information element, from its identifier on.
type element struct {
	codeset byte
	octets  []byte
}

// readDSS1 gives the codec what it knows of a message, and adds every other element as octets. The codec knows
// only a basic call, so what it refuses is no fault of the frame.
func readDSS1(info []byte) Layer {
	const longestReference = 2
	if len(info) < 3 || info[0] != callControlDiscriminator || info[1] > longestReference || len(info) < 3+int(info[1]) {
		return Layer{}
	}
	header := info[:3+info[1]]
	elements, rest := splitElements(info[len(header):])
	known := slices.Clone(header)
	for _, e := range elements {
		if e.codeset == 0 && !e.shifts() {
			known = append(known, e.octets...)
		}
	}
	term, problem := callControl.Decode(known)
	again, err := callControl.Encode(term)
	var shown []element
	if problem.Discard || err != nil {
		term = describeHeader(header)
	} else {
		shown, _ = splitElements(again[len(header):])
	}
	text := codec.Text{Term: term}
	uses := map[string]int{}
	for _, e := range elements {
		if i := slices.IndexFunc(shown, e.equals); i >= 0 {
			shown = slices.Delete(shown, i, i+1)
			continue
		}
		name := e.name()
		uses[name]++
		if uses[name] > 1 {
			name += fmt.Sprintf(".%d", uses[name])
		}
		text.Bytes(name, e.content())
	}
	if len(rest) > 0 {
		text.Bytes("rest", rest)
	}
	return Layer{Family: callControl, Term: text.Term, Protocol: "dss1"}
}

// describeHeader names a message that the codec refuses. The dummy call reference has no fields.
func describeHeader(header []byte) notation.Term {
	reference, code := header[2:len(header)-1], header[len(header)-1]
	bare, _ := callControl.Decode([]byte{callControlDiscriminator, 1, 0, code})
	var text codec.Text
	text.Name = cmp.Or(bare.Name, otherMessages[code], fmt.Sprintf("0x%02x", code))
	if len(reference) == 0 {
		return text.Term
	}
	value := int(reference[0] & 0x7f)
	for _, octet := range reference[1:] {
		value = value<<8 | int(octet)
	}
	text.Bool("long", len(reference) > 1)
	text.Int("flag", int(reference[0]>>7))
	text.Int("reference", value)
	return text.Term
}

// splitElements returns as rest an element that is longer than the message.
func splitElements(body []byte) (elements []element, rest []byte) {
	var locked, next byte
	for len(body) > 0 {
		size := 1
		if body[0]&singleOctet == 0 {
			if len(body) < 2 || len(body) < 2+int(body[1]) {
				break
			}
			size = 2 + int(body[1])
		}
		e := element{next, body[:size]}
		elements = append(elements, e)
		body = body[size:]
		next = locked
		if e.shifts() {
			next = e.octets[0] & codesetMask
		}
		if e.shifts() && e.octets[0]&nonLocking == 0 {
			locked = next
		}
	}
	return elements, body
}

func (e element) shifts() bool { return e.octets[0]&0xf0 == shift }

func (e element) equals(other element) bool {
	return e.codeset == other.codeset && bytes.Equal(e.octets, other.octets)
}

func (e element) name() string {
	switch id := e.octets[0]; {
	case e.shifts():
		return "element.shift"
	case e.codeset != 0:
		return fmt.Sprintf("element.codeset%d.0x%02x", e.codeset, id)
	default:
		return "element." + cmp.Or(elementNames[id], fmt.Sprintf("0x%02x", id))
	}
}

func (e element) content() []byte {
	if len(e.octets) == 1 {
		return e.octets
	}
	return e.octets[2:]
}
