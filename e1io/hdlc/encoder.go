package hdlc

import (
	"encoding/binary"

	"github.com/sigtab/sigtab/e1io/internal/kernel"
)

// readAhead is the octets that a new Encoder can hold beside one longest frame.
const readAhead = patternOctets

// Encoder turns frames into line octets, which wait in its buffer for Read.
// The buffer grows only when the caller puts in more than it has room for
// without reading, so the caller's own high-water mark bounds it.
type Encoder struct {
	config     Config
	opened     bool // a flag was added last
	buffer     []byte
	start, end int // the bits of buffer still to read
	repeat     repeater
}

// NewEncoder returns an empty Encoder.
func NewEncoder(config Config) *Encoder {
	config = config.withDefaults()
	return &Encoder{config: config, buffer: make([]byte, readAhead+stuffingRoom(config.MaxLength))}
}

// Reset discards all that is buffered.
func (e *Encoder) Reset() {
	*e = Encoder{config: e.config, buffer: e.buffer}
	e.buffer[0] = 0
}

// Buffered returns the number of whole line octets that Read can take.
func (e *Encoder) Buffered() int { return e.config.wholeOctets(e.end - e.start) }

// Read moves whole line octets into line and returns their number.
func (e *Encoder) Read(line []byte) int {
	n := min(len(line), e.Buffered())
	if e.repeat.idling {
		e.readIdle(line[:n])
		e.end -= n * e.config.bitsPerOctet()
		return n
	}
	e.config.toLine(line[:n], e.buffer, e.start)
	e.start += n * e.config.bitsPerOctet()
	return n
}

// Frame adds data, its FCS and one closing flag, which also opens the next
// frame. An opening flag is added only when no flag comes just before.
func (e *Encoder) Frame(data []byte) { e.Frames(data, 1) }

// BadFCS is Frame with wrong check bits.
func (e *Encoder) BadFCS(data []byte) { e.frame(data, 0xffff) }

// Unclosed adds the start of a frame: data with zero insertion, but neither FCS
// nor closing flag. Follow it with Bits, Abort or Flags.
func (e *Encoder) Unclosed(data []byte) {
	e.open()
	if len(data) > 0 {
		source := e.stage(len(data))
		copy(e.buffer[source:], data)
		e.end, e.opened = kernel.Stuff(e.buffer, e.end, source, len(data)), false
	}
}

// Bits adds the low n bits of value, lowest first, with no zero insertion.
// Bits beyond the 64th are zeros.
func (e *Encoder) Bits(value uint64, n int) {
	for ; n > 0; n -= wordBits {
		count := min(n, wordBits)
		e.reserve(slack)
		put(e.buffer, e.end, value&lowBits(count))
		e.end, e.opened = e.end+count, false
		value >>= wordBits
	}
}

// Abort adds seven ones.
func (e *Encoder) Abort() { e.Bits(0x7f, 7) }

// Flags adds n flags.
func (e *Encoder) Flags(n int) {
	if n <= 0 {
		return
	}
	e.reserve(n + slack)
	const perWord = wordBits / 8
	word := unit{head: flagWord, length: wordBits}
	e.end = word.write(e.buffer, e.end, n/perWord)
	rest := 8 * (n % perWord)
	put(e.buffer, e.end, flagWord&lowBits(rest))
	e.end, e.opened = e.end+rest, true
}

// FillFlags adds flags until Buffered is at least untilBuffered.
func (e *Encoder) FillFlags(untilBuffered int) { e.Flags((e.shortfall(untilBuffered) + 7) / 8) }

// shortfall is how many bits are lacking for so many line octets.
func (e *Encoder) shortfall(octets int) int {
	return octets*e.config.bitsPerOctet() - (e.end - e.start)
}

func (e *Encoder) open() {
	if !e.opened {
		e.Flags(1)
	}
}

// frame encodes data with the bits of damage inverted in its FCS, and returns
// where in the buffer it begins.
func (e *Encoder) frame(data []byte, damage uint16) (start int) {
	e.open()
	source := e.stage(len(data))
	fcs := ^kernel.CopyCRC(e.buffer[source:], data)
	store(e.buffer, source+len(data), uint64(fcs^damage))
	start = e.end
	end := kernel.Stuff(e.buffer, start, source, len(data)+fcsLength)
	put(e.buffer, end, flag)
	e.end = end + 8
	return start
}

// stuffingRoom is the octets needed to stage and encode so much data.
func stuffingRoom(length int) int {
	return kernel.StuffGap(length+fcsLength) + length + fcsLength + kernel.StuffPadding
}

// stage finds room for data further up the buffer, where kernel.Stuff may read around it.
func (e *Encoder) stage(length int) (source int) {
	e.reserve(stuffingRoom(length))
	source = e.end>>3 + kernel.StuffGap(length+fcsLength)
	binary.LittleEndian.PutUint16(e.buffer[source-2:], 0)
	*(*[fcsLength + kernel.StuffPadding]byte)(e.buffer[source+length:]) = [fcsLength + kernel.StuffPadding]byte{}
	return source
}

// reserve makes room for so many octets after the last bit, and slack for reading them.
// What comes there ends a run of copies.
func (e *Encoder) reserve(octets int) {
	e.repeat.streak = 0
	if e.repeat.idling || e.end>>3+octets+slack > len(e.buffer) {
		e.makeRoom(octets + slack)
	}
}

func (e *Encoder) makeRoom(octets int) {
	if e.repeat.idling {
		e.stopIdling()
	}
	read := e.start >> 3
	unread := e.buffer[read : e.end>>3+1]
	// Room for as much again keeps the cost of moving in proportion to the output.
	if need := 2*len(unread) + octets; need > len(e.buffer) {
		e.buffer = make([]byte, need+need/4)
	}
	copy(e.buffer, unread)
	e.start -= 8 * read
	e.end -= 8 * read
}
