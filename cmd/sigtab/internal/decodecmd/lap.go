package decodecmd

import (
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
)

// A lapFrame is a frame of LAPD or LAPV5.
type lapFrame struct {
	frame.Frame
	envelope int
}

// A connection names one data link of a channel.
type connection struct{ envelope, address int }

func readLAP(protocol capture.Protocol, data []byte) (f lapFrame, ok bool) {
	switch protocol {
	case capture.LAPD:
	case capture.V5:
		var envelope frame.Envelope
		if envelope.Decode(data).Discard {
			return f, false
		}
		f.envelope, data = envelope.Address, envelope.Payload
	default:
		return f, false
	}
	ok = !f.Decode(data).Discard
	return f, ok
}

func (f *lapFrame) connection() connection { return connection{f.envelope, f.Address} }

// asCommand returns the way that the frame went if it is a command: only the network's have the C/R bit set.
func (f *lapFrame) asCommand() capture.Direction {
	if f.CR == 1 {
		return capture.FromNetwork
	}
	return capture.ToNetwork
}

// direction is Unknown for the kinds that may be either a command or a response.
func (f *lapFrame) direction() capture.Direction {
	switch f.Kind {
	case frame.FrameI, frame.FrameSABME, frame.FrameDISC, frame.FrameUI:
		return f.asCommand()
	case frame.FrameUA, frame.FrameDM, frame.FrameFRMR:
		return reverse(f.asCommand())
	}
	return capture.Unknown
}
