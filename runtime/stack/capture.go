package stack

import "github.com/sigtab/sigtab/runtime/codec"

// Capture says how capture files show the frames of a line, and how to decode them.
type Capture struct {
	// As names a format of the package capture, or else a dissector of Wireshark.
	As string
	// Network says that the stack is the network side, in the formats that tell the sides apart.
	Network bool
	// Prefix goes before each frame in a capture.
	Prefix []byte
	// Family is what the stack first decodes a frame as, with these Options. It is nil if there is none.
	Family  *codec.Family
	Options []bool
}

// Captured is an Instance that describes its lines, which count from 0. The links of an E1 interface are one line.
type Captured interface {
	LineCapture(line int) Capture
}
