package e1

// crc4 accumulates the CRC-4 of a submultiframe. The generator x^4+x+1 divides x^15+1, so
// x^64 equals x^4 and a whole word folds in with two shifts. Only sum reduces in earnest.
type crc4 uint64

func (c crc4) word(w uint64) crc4 { return (c^c>>60)<<4 ^ crc4(w) }

func (c crc4) octet(b byte) crc4 { return c<<8 ^ c>>56<<4 ^ crc4(b) }

// sum returns the check bits, C1 being bit 3.
func (c crc4) sum() uint8 {
	c = c.word(0) // the message times x^4
	c = c&(1<<30-1) ^ c>>30&(1<<30-1) ^ c>>60
	c = c&(1<<15-1) ^ c>>15
	c = c&0xff ^ c>>8 ^ c>>8<<2 // x^8 = x^2+1
	for range 2 {
		c = c&0xf ^ c>>4 ^ c>>4<<1 // x^4 = x+1
	}
	return uint8(c)
}
