// Package dissect takes a frame apart, layer by layer, with the generated codecs.
package dissect

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	m2pa "github.com/sigtab/sigtab/generated/m2pa/message"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/generated/v52/message"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

// FirstProtocolAddress is the lowest envelope address of the V5 protocols. Those below are ISDN ports.
const FirstProtocolAddress = 8176

const (
	callControlSAPI = 0
	managementSAPI  = 63
)

var (
	units        = familyNamed(su.Families(), "Unit")
	frames       = familyNamed(frame.Families(), "Frame")
	identities   = familyNamed(frame.Families(), "Identity")
	peerMessages = familyNamed(m2pa.Families(), "Message")
	// In the order of their addresses (EN 300 347-1, table 1).
	v5Protocols = []*codec.Family{
		familyNamed(message.Families(), "PSTN"),
		familyNamed(message.Families(), "Control"),
		familyNamed(message.Families(), "BCC"),
		familyNamed(message.Families(), "Protection"),
		familyNamed(message.Families(), "LinkControl"),
	}
)

func familyNamed(families []codec.Family, name string) *codec.Family {
	return &families[slices.IndexFunc(families, func(f codec.Family) bool { return f.Name == name })]
}

// Layer is what one protocol made of its part of a frame. Family is nil if there is no such part.
type Layer struct {
	Family *codec.Family
	notation.Term
	// Protocol is its name in lower case.
	Protocol string

	// data is what the family decoded. It is nil where the term has been made to show every octet.
	data    []byte
	options []bool
}

// Type returns the type of a field, as [codec.Field] has it.
func (l Layer) Type(name string) string {
	_, known := l.Family.Kind(l.Name)
	for _, kind := range l.Family.Kinds {
		if kind.Name != l.Name && known {
			continue
		}
		if field, ok := kind.Field(name); ok {
			return field.Type
		}
	}
	if l.Family == frames && (name == "sapi" || name == "tei") {
		return "int"
	}
	return ""
}

// showsAll reports whether the octets can be told from the fields. Spare bits and dropped elements cannot.
func (l Layer) showsAll() bool {
	if l.data == nil {
		return true
	}
	term, _ := l.Family.Decode(l.data, l.options...)
	again, err := l.Family.Encode(term, l.options...)
	return err == nil && bytes.Equal(again, l.data)
}

// Frame is a frame as far as it could be read. It refers to the octets that it was read from.
type Frame struct {
	// Envelope is the V5 envelope address, or -1.
	Envelope      int
	Link, Message Layer
	// Error says why a receiver must discard the frame or its message, and Warning why it drops a part.
	Error, Warning string

	data []byte
	// spareBit says that the V5 envelope has its spare bit set.
	spareBit bool
}

// Format says which of a protocol's forms the frames have.
type Format struct {
	Protocol capture.Protocol
	// Extended selects the MTP2 sequence numbers of Annex A.
	Extended bool
	Label    Label
	// Units, unless nil, reads signal units in place of the shipped family.
	Units *codec.Family
}

// Decode reads a frame without its FCS.
func Decode(format Format, data []byte) Frame {
	f := Frame{Envelope: -1, data: data}
	switch format.Protocol {
	case capture.MTP2:
		f.Link = f.read(cmp.Or(format.Units, units), data, format.Extended)
		f.readMTP3(format)
	case capture.M2PA:
		f.Link = f.read(peerMessages, data)
		f.readMTP3(format)
	case capture.LAPD:
		f.readLAPD(data)
	case capture.V5:
		f.readV5(data)
	}
	return f
}

// As reads a frame as one message of a family.
func As(family *codec.Family, data []byte, options ...bool) Frame {
	f := Frame{Envelope: -1, data: data}
	f.Link = f.read(family, data, options...)
	return f
}

func (f *Frame) read(family *codec.Family, data []byte, options ...bool) Layer {
	term, problem := family.Decode(data, options...)
	switch {
	case problem.Discard:
		f.Error = family.Name + ": " + problem.Error()
		// Fields that were never read would show as zeros.
		if problem.Cause == codec.TooShort || problem.Cause == codec.BadConstant || problem.Cause == codec.BadAddress {
			term.Fields = nil
		}
	case problem.Cause != codec.None:
		f.Warning = family.Name + ": " + problem.Error()
	}
	return Layer{family, term, strings.ToLower(family.Name), data, options}
}

func (f *Frame) readLAPD(data []byte) {
	const teiBits = 7
	var link frame.Frame
	_ = link.Decode(data) // read reports the problem
	f.Link = f.read(frames, data)
	if len(f.Link.Fields) > 0 {
		var address codec.Text
		address.Int("sapi", link.Address>>teiBits)
		address.Int("tei", link.Address&(1<<teiBits-1))
		f.Link.Fields = append(address.Fields, without(f.Link.Fields, "address", "sapi", "tei")...)
	}
	switch sapi := link.Address >> teiBits; {
	case f.Error != "" || !carriesMessage(link):
	case sapi == callControlSAPI:
		f.Message = readDSS1(link.Info)
	case sapi == managementSAPI:
		f.Message = readTEIManagement(link.Info)
	}
}

// readTEIManagement leaves the messages of other management entities as octets.
func readTEIManagement(info []byte) Layer {
	term, problem := identities.Decode(info)
	if problem.Discard {
		return Layer{}
	}
	term.Name = identities.Name + term.Name // as Q.921 calls them
	return Layer{Family: identities, Term: term, Protocol: "tei", data: info}
}

func (f *Frame) readV5(data []byte) {
	var envelope frame.Envelope
	if problem := envelope.Decode(data); problem.Discard {
		f.Error = "Envelope: " + problem.Error()
		return
	}
	f.Envelope, f.spareBit = envelope.Address, data[0]&0x02 != 0
	if f.Envelope < FirstProtocolAddress {
		f.readLAPD(envelope.Payload)
		return
	}
	var link frame.Frame
	_ = link.Decode(envelope.Payload) // read reports the problem
	f.Link = f.read(frames, envelope.Payload)
	f.Link.Fields = without(f.Link.Fields, "sapi", "tei")
	switch protocol := f.Envelope - FirstProtocolAddress; {
	case f.Error != "":
	case protocol >= len(v5Protocols):
		f.Error = fmt.Sprintf("Envelope: address %d is reserved", f.Envelope)
	case link.Address != f.Envelope:
		f.Error = fmt.Sprintf("Frame: address %d is not that of its envelope", link.Address)
	case carriesMessage(link):
		f.Message = f.read(v5Protocols[protocol], link.Info)
	}
}

func carriesMessage(link frame.Frame) bool {
	return (link.Kind == frame.FrameI || link.Kind == frame.FrameUI) && len(link.Info) > 0
}

func without(fields []notation.Field, names ...string) []notation.Field {
	return slices.DeleteFunc(fields, func(field notation.Field) bool { return slices.Contains(names, field.Name) })
}

// String returns the layers in the notation of the test scripts, without the error or warning.
// Unless the frame has an error, octets that no field shows are there in hex.
func (f Frame) String() string {
	link, text := f.Link.Term, ""
	if f.Envelope >= 0 && f.Envelope < FirstProtocolAddress {
		text = fmt.Sprintf("EF address=%d / ", f.Envelope)
	}
	link.Name = cmp.Or(link.Name, "?")
	link.Fields = slices.Clone(link.Fields)
	if f.Error == "" && (f.spareBit || !f.Link.showsAll()) {
		link.Fields = append(link.Fields, notation.Field{Name: "hex", Value: notation.FormatBytes(f.data)})
	}
	if f.Message.Name == "" {
		return text + link.String()
	}
	if f.Error != "" || f.Message.showsAll() {
		link.Fields = without(link.Fields, "info", "payload")
	}
	return text + link.String() + " / " + withSpellingsInline(f.Message.Term).String()
}
