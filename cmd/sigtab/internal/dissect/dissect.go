// Package dissect takes a frame apart, layer by layer, with the generated codecs.
package dissect

import (
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/generated/v52/dss1"
	"github.com/sigtab/sigtab/generated/v52/message"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

// FirstProtocolAddress is the lowest envelope address of the V5 protocols. Those below are ISDN ports.
const FirstProtocolAddress = 8176

const callControlDiscriminator = 0x08

var (
	units       = familyNamed(su.Families(), "Unit")
	frames      = familyNamed(frame.Families(), "Frame")
	callControl = familyNamed(dss1.Families(), "DSS1")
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
}

// Type returns the type of a field, as [codec.Field] has it.
func (l Layer) Type(name string) string {
	for _, kind := range l.Family.Kinds {
		if field, ok := kind.Field(name); ok && (kind.Name == l.Name || l.Name == "") {
			return field.Type
		}
	}
	if l.Family == frames && (name == "sapi" || name == "tei") {
		return "int"
	}
	return ""
}

// Frame is a frame as far as it could be read.
type Frame struct {
	// Envelope is the V5 envelope address, or -1.
	Envelope      int
	Link, Message Layer
	// Error says why a receiver must discard the frame or its message, and Warning why it drops a part.
	Error, Warning string
}

// Decode reads a frame without its FCS. Extended selects the MTP2 format of Annex A.
func Decode(protocol capture.Protocol, extended bool, data []byte) Frame {
	f := Frame{Envelope: -1}
	switch protocol {
	case capture.MTP2:
		f.Link = f.read(units, data, extended)
	case capture.LAPD:
		f.readLAPD(data)
	case capture.V5:
		f.readV5(data)
	}
	return f
}

// As reads a frame as one message of a family.
func As(family *codec.Family, data []byte, options ...bool) Frame {
	f := Frame{Envelope: -1}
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
	return Layer{family, term}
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
	if f.Error != "" || link.Address>>teiBits != 0 || !carriesMessage(link) || link.Info[0] != callControlDiscriminator {
		return
	}
	// The codec knows only a basic call, so what it does not know is no fault of the frame.
	if term, problem := callControl.Decode(link.Info); !problem.Discard {
		f.Message = Layer{callControl, term}
	}
}

func (f *Frame) readV5(data []byte) {
	var envelope frame.Envelope
	if problem := envelope.Decode(data); problem.Discard {
		f.Error = "Envelope: " + problem.Error()
		return
	}
	if f.Envelope = envelope.Address; f.Envelope < FirstProtocolAddress {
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
func (f Frame) String() string {
	link, text := f.Link.Term, ""
	if f.Envelope >= 0 && f.Envelope < FirstProtocolAddress {
		text = fmt.Sprintf("EF address=%d / ", f.Envelope)
	}
	if link.Name == "" {
		link.Name = "?"
	}
	if f.Message.Name == "" {
		return text + link.String()
	}
	link.Fields = without(slices.Clone(link.Fields), "info")
	return text + link.String() + " / " + f.Message.String()
}
