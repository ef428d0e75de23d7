package dissect

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/e1io/capture"
	m2pa "github.com/sigtab/sigtab/generated/m2pa/message"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/generated/mtp3/msu"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

var (
	routed     = familyNamed(msu.Families(), "Routed")
	management = familyNamed(msu.Families(), "Management")
	linkTests  = familyNamed(msu.Families(), "Test")
)

const (
	serviceMask = 0x0f
	// spellingSuffix ends the name of the field that has a point code in three parts.
	spellingSuffix = ".text"
)

// Label is a form of routing label.
type Label uint8

// The forms. Of a Japanese label only the point codes are known, so its MSUs stay as octets.
const (
	ITU Label = iota
	ANSI
	Japanese
)

// Labels lists the forms.
var Labels = [...]Label{ITU, ANSI, Japanese}

// userParts stand at their service indicators (Q.704, 14.2.1).
var userParts = [serviceMask + 1]string{
	0: "Management", 1: "Test", 2: "Test", 3: "SCCP", 4: "TUP", 5: "ISUP", 6: "DUP", 7: "DUP", 8: "MTUP",
	9: "BISUP", 10: "SISUP", 12: "AAL2", 13: "BICC", 14: "GCP",
}

// MSU returns what a frame carries for MTP3, from the service information octet on, or nil.
func MSU(format Format, data []byte) []byte {
	switch format.Protocol {
	case capture.MTP2:
		var unit su.Unit
		if !unit.Decode(data, format.Extended).Discard {
			return unit.Payload
		}
	case capture.M2PA:
		var message m2pa.Message
		if !message.Decode(data).Discard {
			return message.Payload
		}
	}
	return nil
}

// ownFamily returns the family of a message that is MTP3's own, or nil.
func ownFamily(payload []byte) *codec.Family {
	switch payload[0] & serviceMask {
	case 0:
		return management
	case 1, 2:
		return linkTests
	}
	return nil
}

// readMTP3 reports no problem, because level 2 carries any octets, and national labels differ.
func (f *Frame) readMTP3(format Format) {
	digits, _ := f.Link.Get("payload")
	payload, err := notation.ParseBytes(digits)
	if f.Error != "" || err != nil || len(payload) == 0 || format.Label == Japanese {
		return
	}
	ansi := format.Label == ANSI
	if family := ownFamily(payload); family != nil {
		if term, problem := family.Decode(payload, ansi); !problem.Discard {
			if !ansi {
				term.Fields = without(term.Fields, "slc") // an ITU message has the link's code in its SLS
			}
			f.Message = Layer{family, withSpellings(term, ansi), "mtp3", payload, []bool{ansi}}
			return
		}
	}
	term, problem := routed.Decode(payload, ansi)
	if problem.Discard {
		return
	}
	term.Name = cmp.Or(userParts[payload[0]&serviceMask], "UserPart")
	f.Message = Layer{Family: routed, Term: withSpellings(term, ansi), Protocol: "mtp3"}
}

// withSpellings follows each point code with its three parts: 3-8-3 bits, or 8-8-8 in ANSI networks.
func withSpellings(term notation.Term, ansi bool) notation.Term {
	outer := 3
	if ansi {
		outer = 8
	}
	spelt := codec.Text{Term: notation.Term{Name: term.Name}}
	for _, field := range term.Fields {
		spelt.Add(field.Name, field.Value)
		if field.Name == "dpc" || field.Name == "opc" || field.Name == "destination" {
			code, _ := strconv.Atoi(field.Value) // the codec wrote it
			spelt.Add(field.Name+spellingSuffix, fmt.Sprintf("%d-%d-%d", code>>(8+outer), code>>outer&0xff, code%(1<<outer)))
		}
	}
	return spelt.Term
}

// withSpellingsInline writes a point code as "dpc=4097(2-0-1)".
func withSpellingsInline(term notation.Term) notation.Term {
	inline := notation.Term{Name: term.Name}
	for i, field := range term.Fields {
		if name, ok := strings.CutSuffix(field.Name, spellingSuffix); ok && i > 0 && term.Fields[i-1].Name == name {
			inline.Fields[len(inline.Fields)-1].Value += "(" + field.Value + ")"
		} else {
			inline.Fields = append(inline.Fields, field)
		}
	}
	return inline
}

// Fits reports whether an MSU is exactly one of MTP3's own messages, with this form of label.
func (l Label) Fits(payload []byte) bool {
	family := ownFamily(payload)
	if family == nil || l == Japanese {
		return false
	}
	term, problem := family.Decode(payload, l == ANSI)
	if problem.Discard {
		return false
	}
	if length, ok := term.Get("length"); ok {
		pattern, _ := term.Get("pattern")
		return length == strconv.Itoa(len(pattern)/2)
	}
	return Layer{Family: family, data: payload, options: []bool{l == ANSI}}.showsAll()
}

// Route is the point codes of a routing label. It is zero for an MSU that is too short for one.
type Route struct{ From, To int }

// Route reads the point codes of an MSU.
func (l Label) Route(payload []byte) Route {
	var m msu.Routed
	switch {
	case m.Decode(payload, l == ANSI).Cause == codec.TooShort:
		return Route{}
	case l == Japanese:
		return Route{int(binary.LittleEndian.Uint16(payload[3:])), int(binary.LittleEndian.Uint16(payload[1:]))}
	}
	return Route{m.OPC, m.DPC}
}

// Reverses reports whether two routes join the same two points in opposite ways.
func (r Route) Reverses(other Route) bool {
	return r.From != r.To && r == Route{other.To, other.From}
}
