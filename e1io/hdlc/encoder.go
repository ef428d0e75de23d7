package hdlc

import "math/bits"

// Encoder turns frames into line octets, which wait in its buffer for Read.
// The buffer holds no more than the caller has put in and not yet read.
type Encoder struct {
	config Config
	buffer []byte
	octet  byte
	used   uint
	opened bool
}

// NewEncoder returns an empty Encoder.
func NewEncoder(config Config) *Encoder { return &Encoder{config: config.withDefaults()} }

// Reset discards all that is buffered.
func (e *Encoder) Reset() { *e = Encoder{config: e.config, buffer: e.buffer[:0]} }

// Bits adds the low n bits of value (n at most 64), lowest first, with no zero insertion.
func (e *Encoder) Bits(value uint64, n int) {
	e.opened = false
	for i := range n {
		e.octet |= byte(value>>i&1) << e.used
		if e.used++; e.used == e.config.bitsPerOctet() {
			if e.config.Rate56 {
				e.octet |= 0x80
			}
			if !e.config.LSBFirst {
				e.octet = bits.Reverse8(e.octet)
			}
			e.buffer, e.octet, e.used = append(e.buffer, e.octet), 0, 0
		}
	}
}

// Flags adds n flags.
func (e *Encoder) Flags(n int) {
	for range n {
		e.Bits(flag, 8)
		e.opened = true
	}
}

// FillFlags adds flags until Buffered is at least untilBuffered.
func (e *Encoder) FillFlags(untilBuffered int) {
	for e.Buffered() < untilBuffered {
		e.Flags(1)
	}
}

// Abort adds seven ones.
func (e *Encoder) Abort() { e.Bits(0x7f, 7) }

// Unclosed adds the start of a frame: data with zero insertion, but neither FCS
// nor closing flag. Follow it with Bits, Abort or Flags.
func (e *Encoder) Unclosed(data []byte) {
	if !e.opened {
		e.Flags(1)
	}
	e.stuff(data, 0)
}

func (e *Encoder) stuff(data []byte, ones int) int {
	for _, b := range data {
		for i := range 8 {
			bit := int(b >> i & 1)
			e.Bits(uint64(bit), 1)
			if ones = (ones + 1) * bit; ones == 5 {
				e.Bits(0, 1)
				ones = 0
			}
		}
	}
	return ones
}

func (e *Encoder) frame(data []byte, fcs uint16) {
	if !e.opened {
		e.Flags(1)
	}
	e.stuff([]byte{byte(fcs), byte(fcs >> 8)}, e.stuff(data, 0))
	e.Flags(1)
}

// Frame adds data, its FCS and one closing flag, which also opens the next
// frame. An opening flag is added only when no flag comes just before.
func (e *Encoder) Frame(data []byte) { e.frame(data, FCS(data)) }

// BadFCS is Frame with wrong check bits.
func (e *Encoder) BadFCS(data []byte) { e.frame(data, ^FCS(data)) }

// Repeat adds the same frame until Buffered is at least untilBuffered, and
// returns how many it added.
func (e *Encoder) Repeat(data []byte, untilBuffered int) (count int) {
	for ; e.Buffered() < untilBuffered; count++ {
		e.Frame(data)
	}
	return count
}

// Buffered returns the number of whole line octets that Read can take.
func (e *Encoder) Buffered() int { return len(e.buffer) }

// Read moves whole line octets into line and returns their number.
func (e *Encoder) Read(line []byte) int {
	n := copy(line, e.buffer)
	e.buffer = e.buffer[:copy(e.buffer, e.buffer[n:])]
	return n
}
