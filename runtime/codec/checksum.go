package codec

import (
	"math/bits"
	"sync"
)

// Algorithm is a way to compute a checksum.
type Algorithm int

// The algorithms.
const (
	// Internet is the complement of the ones' complement sum of 16-bit words, as in RFC 1071.
	Internet Algorithm = iota
	// Sum adds the octets, and XOR joins them by exclusive or.
	Sum
	XOR
	CRC
)

// Coverage is the part of a message or group that a checksum covers.
type Coverage int

// The coverages. OverAll takes the checksum's own octets as zero.
const (
	OverAll Coverage = iota
	OverBefore
	OverRest
)

// Checksum computes a field of one to four whole octets. It must not be copied.
type Checksum struct {
	Algorithm Algorithm
	Over      Coverage
	// Polynomial, Initial and Final are the parameters of a CRC as catalogues give them, unreflected.
	Polynomial, Initial, Final uint32
	// Reflected says that a CRC takes each octet from its lowest bit.
	Reflected bool

	once  sync.Once
	table [256]uint32
}

// Matches reports whether the field at a place in the message is right, or absent.
func (c *Checksum) Matches(message []byte, place Count) bool {
	if place.Size == 0 {
		return true
	}
	got := place.word(message)
	want := c.of(message, place)
	// Ones' complement has two zeros.
	return got == want || c.Algorithm == Internet && want == 0 && got == 0xffff
}

// Fill writes the field at a place in out, where the message starts at out[start].
func (c *Checksum) Fill(out []byte, start int, place Count) {
	if place.Size > 0 {
		place.End -= start
		place.set(out[start:], c.of(out[start:], place))
	}
}

var zeros [4]byte

func (c *Checksum) of(message []byte, place Count) int {
	parts := [3][]byte{message[:place.End-place.Size], zeros[:place.Size], message[place.End:]}
	switch c.Over {
	case OverBefore:
		parts[1], parts[2] = nil, nil
	case OverRest:
		parts[0], parts[1] = nil, nil
	}
	width := 8 * place.Size
	switch c.Algorithm {
	case Internet:
		return internet(parts, place.Little)
	case CRC:
		return int(c.crc(parts, width))
	}
	result := 0
	for _, part := range parts {
		for _, octet := range part {
			if c.Algorithm == Sum {
				result += int(octet)
			} else {
				result ^= int(octet)
			}
		}
	}
	return result & (1<<width - 1)
}

func internet(parts [3][]byte, little bool) int {
	sum := 0
	shift := 8 * Bit(!little)
	for _, part := range parts {
		for _, octet := range part {
			sum += int(octet) << shift
			shift ^= 8
		}
	}
	for sum > 0xffff {
		sum = sum&0xffff + sum>>16
	}
	return sum ^ 0xffff
}

// crc keeps the register in the top bits of 32, or mirrored in the bottom ones if it is reflected.
func (c *Checksum) crc(parts [3][]byte, width int) uint32 {
	unused := 32 - width
	c.once.Do(func() { c.makeTable(c.Polynomial << unused) })
	register := c.Initial << unused
	if c.Reflected {
		register = bits.Reverse32(register)
	}
	for _, part := range parts {
		for _, octet := range part {
			if c.Reflected {
				register = register>>8 ^ c.table[byte(register)^octet]
			} else {
				register = register<<8 ^ c.table[byte(register>>24)^octet]
			}
		}
	}
	if !c.Reflected {
		register >>= unused
	}
	return register ^ c.Final
}

func (c *Checksum) makeTable(polynomial uint32) {
	for octet := range len(c.table) {
		register := uint32(octet) << 24
		for range 8 {
			register = register<<1 ^ polynomial*(register>>31)
		}
		if c.Reflected {
			c.table[bits.Reverse8(byte(octet))] = bits.Reverse32(register)
		} else {
			c.table[octet] = register
		}
	}
}
