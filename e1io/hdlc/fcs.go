package hdlc

// FCS returns the frame check sequence (CRC-16/X-25) of data. Its low octet is
// sent first.
func FCS(data []byte) uint16 {
	crc := uint16(0xffff)
	for _, b := range data {
		x := b ^ byte(crc)
		x ^= x << 4
		crc = crc>>8 ^ uint16(x)<<8 ^ uint16(x)<<3 ^ uint16(x)>>4
	}
	return ^crc
}

// AppendFCS appends to frame its own frame check sequence.
func AppendFCS(frame []byte) []byte {
	fcs := FCS(frame)
	return append(frame, byte(fcs), byte(fcs>>8))
}

// CheckFCS reports whether frame ends with the right frame check sequence.
func CheckFCS(frame []byte) bool {
	n := len(frame) - fcsLength
	return n >= 0 && FCS(frame[:n]) == uint16(frame[n])|uint16(frame[n+1])<<8
}
