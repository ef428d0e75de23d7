package hdlc

import (
	"encoding/binary"
	"math/bits"

	"github.com/sigtab/sigtab/e1io/internal/kernel"
)

// Inside this package a channel is a bit string whose first bit is the lowest
// of its first octet. Only this file knows the line's bit order and rate.

const (
	// wordBits is how many bits one load or store moves, at any bit position.
	wordBits = 56
	// slack is the room that such a load or store needs after a bit string.
	slack = 8
	// flagWord is wordBits of flags.
	flagWord = flag * 0x01010101010101
)

func lowBits(n int) uint64 { return 1<<(n&63) - 1 }

// peek returns at least wordBits bits of b from pos on.
func peek(b []byte, pos int) uint64 {
	i := pos >> 3
	return binary.LittleEndian.Uint64(b[i:i+8:i+8]) >> (pos & 7)
}

func store(b []byte, i int, octets uint64) { binary.LittleEndian.PutUint64(b[i:i+8:i+8], octets) }

// put writes up to wordBits bits at pos, where the rest of the octet must be
// zero, and leaves the same true at their end.
func put(b []byte, pos int, value uint64) {
	i := pos >> 3
	word := b[i : i+8 : i+8]
	binary.LittleEndian.PutUint64(word, uint64(word[0])|value<<(pos&7))
}

// fromLine writes the bits of line into b at pos, which at 64 kbit/s starts an octet.
func (c *Config) fromLine(b []byte, pos int, line []byte) {
	switch {
	case c.Rate48:
		c.fromLine48(b, pos, line)
	case c.Rate56:
		c.fromLine56(b, pos, line)
	case c.LSBFirst:
		copy(b[pos>>3:], line)
	default:
		kernel.Reverse(b[pos>>3:], line)
	}
}

// toLine fills line from the bits of b at pos, which at 64 kbit/s starts an octet.
func (c *Config) toLine(line, b []byte, pos int) {
	switch {
	case c.Rate48:
		c.toLine48(line, b, pos)
	case c.Rate56:
		c.toLine56(line, b, pos)
	case c.LSBFirst:
		copy(line, b[pos>>3:])
	default:
		kernel.Reverse(line, b[pos>>3:][:len(line)])
	}
}

// Masks for gathering eight groups of seven bits, by twos, fours and eights.
const (
	evenSevens = 0x007f007f007f007f
	evenPairs  = 0x00003fff00003fff
	lowFours   = 0x000000000fffffff
	eighthBits = 0x8080808080808080
)

func (c *Config) fromLine56(b []byte, pos int, line []byte) {
	b[pos>>3] &= byte(lowBits(pos & 7))
	for ; len(line) > 0; pos += wordBits {
		var x uint64
		if len(line) >= 8 {
			x = binary.LittleEndian.Uint64(line)
			line = line[8:]
		} else {
			var last [8]byte
			copy(last[:], line)
			x = binary.LittleEndian.Uint64(last[:])
			line = nil
		}
		x = c.reorder(x)
		x = x&evenSevens | x>>8&evenSevens<<7
		x = x&evenPairs | x>>16&evenPairs<<14
		put(b, pos, x&lowFours|x>>32<<28)
	}
}

func (c *Config) toLine56(line, b []byte, pos int) {
	for ; len(line) > 0; pos += wordBits {
		x := peek(b, pos)
		x = x&lowFours | x>>28&lowFours<<32
		x = x&evenPairs | x>>14&evenPairs<<16
		x = c.reorder(x&evenSevens | x>>7&evenSevens<<8 | eighthBits)
		if len(line) < 8 {
			var last [8]byte
			binary.LittleEndian.PutUint64(last[:], x)
			copy(line, last[:])
			return
		}
		binary.LittleEndian.PutUint64(line, x)
		line = line[8:]
	}
}

const sixBits = 0x3f

func (c *Config) fromLine48(b []byte, pos int, line []byte) {
	b[pos>>3] &= byte(lowBits(pos & 7))
	for i, octet := range line {
		put(b, pos+6*i, c.reorder(uint64(octet))&sixBits)
	}
}

func (c *Config) toLine48(line, b []byte, pos int) {
	for i := range line {
		line[i] = byte(c.reorder(peek(b, pos+6*i) | ^uint64(sixBits)))
	}
}

// reorder turns eight octets from the line's bit order to ours, or back.
func (c *Config) reorder(octets uint64) uint64 {
	if c.LSBFirst {
		return octets
	}
	return bits.ReverseBytes64(bits.Reverse64(octets))
}
