package hdlc

import "github.com/sigtab/sigtab/e1io/internal/kernel"

// goodResidue is the CRC register after a frame and its right check bits.
const goodResidue = 0xf0b8

// FCS returns the frame check sequence (CRC-16/X-25) of data. Its low octet is
// sent first.
func FCS(data []byte) uint16 { return ^kernel.CRC(data) }

// AppendFCS appends to frame its own frame check sequence.
func AppendFCS(frame []byte) []byte {
	fcs := FCS(frame)
	return append(frame, byte(fcs), byte(fcs>>8))
}

// CheckFCS reports whether frame ends with the right frame check sequence.
func CheckFCS(frame []byte) bool {
	return len(frame) >= fcsLength && kernel.CRC(frame) == goodResidue
}
