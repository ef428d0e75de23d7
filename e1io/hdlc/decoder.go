package hdlc

import (
	"math/bits"

	"github.com/sigtab/sigtab/e1io/internal/kernel"
)

const (
	// history is the octets kept from one window to the next: enough for a unit
	// and the context of its first bits.
	history = 16
	// windowLoad is the most line octets taken into the window at once.
	windowLoad = 256
)

type decoderState uint8

const (
	unopened decoderState = iota // no flag yet, but a dead line must be reported
	inFrame
	hunting // after Abort or Long, silent until a flag
	idling  // comparing the line with the period of a repeated unit
)

// Decoder finds the frames in a stream of line octets.
//
// Seven ones in a row report Abort, even straight after a flag or before the
// first one, and Long is reported as soon as an octet too many has come. After
// either, nothing is reported until a flag.
type Decoder struct {
	config   Config
	state    decoderState
	sawFlag  bool
	line     []byte // fed, and not yet in the window
	loaded   int64  // line octets taken from Feed
	pos, end int    // the bits of window still to decode
	buffer   []byte // the frame so far, which may end in most of a flag
	length   int    // its bits
	frame    Frame
	spare    int  // the bits of its last line octet that come after the frame
	repeats  bool // the frame is the one before it again

	firstFlag, lastFlag int64 // the positions that Flagged returns

	unitStart int // where in window the flag after the last frame ended
	run       idleRun
	window    [history + windowLoad + 2*slack]byte
}

// NewDecoder returns a Decoder that waits for its first flag.
func NewDecoder(config Config) *Decoder {
	config = config.withDefaults()
	d := &Decoder{config: config, buffer: make([]byte, config.MaxLength+1+2*slack)}
	d.Reset()
	return d
}

// Reset returns the Decoder to its first state, at position zero.
func (d *Decoder) Reset() {
	*d = Decoder{config: d.config, buffer: d.buffer, pos: 8 * history, end: 8 * history}
}

// Feed hands over the next line octets, which must stay unchanged until Next
// has returned false. Feeding again before that cuts octets out of the stream.
func (d *Decoder) Feed(line []byte) {
	d.loaded += int64(len(d.line))
	d.line = line
}

// Position returns the number of line octets consumed: at least the End of the
// last frame, and all that were fed once Next has returned false.
func (d *Decoder) Position() int64 { return d.loaded - int64(d.config.wholeOctets(d.end-d.pos)) }

// Flags reports whether a flag has come since the last call. The extra flags
// between the frames of a run count only when the next frame ends.
func (d *Decoder) Flags() bool {
	saw := d.sawFlag
	d.sawFlag = false
	return saw
}

// Flagged returns the positions of the first and the latest flag of the last
// stretch that no Abort or Long has broken. Both are zero before any flag.
func (d *Decoder) Flagged() (first, latest int64) { return d.firstFlag, d.lastFlag }

// EndOf returns the End of one frame of the run that Next returned last,
// counting from zero.
func (d *Decoder) EndOf(index int) int64 {
	later := d.frame.Count - 1 - index
	return d.frame.End - int64(d.config.wholeOctets(d.spare+later*d.run.unit.length))
}

// Continues reports whether what Next returned last is known to be a further
// part of the run before it.
func (d *Decoder) Continues() bool { return d.repeats }

// Next returns the next frame or fault, or false when it needs another Feed.
// The Frame is valid until the next call.
func (d *Decoder) Next() (*Frame, bool) {
	for {
		var found bool
		switch {
		case d.pos < d.end && d.state == hunting:
			d.hunt()
		case d.pos < d.end:
			found = d.collect()
		case len(d.line) == 0:
			return nil, false
		case d.state == idling:
			found = d.followIdle()
		case d.run.streak >= idleStreak && d.startIdling():
		default:
			d.refill()
		}
		if found {
			return &d.frame, true
		}
	}
}

// refill takes more of the line into the window, and first slides that on if it lacks the room.
func (d *Decoder) refill() {
	n := min(len(d.line), windowLoad)
	if dropped := (d.end+7)>>3 - history; dropped+n > windowLoad {
		*(*[history]byte)(d.window[:]) = [history]byte(d.window[dropped:])
		d.unitStart = max(d.unitStart-8*dropped, -1)
		d.pos -= 8 * dropped
	}
	d.config.fromLine(d.window[:], d.pos, d.line[:n])
	d.end = d.pos + n*d.config.bitsPerOctet()
	d.line = d.line[n:]
	d.loaded += int64(n)
}

// hunt moves past the next flag, or to the end of the window.
func (d *Decoder) hunt() {
	for pos := d.pos; pos < d.end; {
		// Bit i of flagEnds is set when a flag ends with the bit at pos+i.
		const step = wordBits - 7
		word := peek(d.window[:], pos-7)
		ones := word & (word >> 1)
		ones &= (ones >> 2) & (ones >> 4)
		flagEnds := ones >> 1 &^ word &^ (word >> 7) & lowBits(min(step, d.end-pos))
		if flagEnds != 0 {
			d.pos = pos + bits.TrailingZeros64(flagEnds) + 1
			d.open()
			return
		}
		pos += step
	}
	d.pos = d.end
}

// open begins a stretch of flags and frames at the flag just passed.
func (d *Decoder) open() {
	d.state = inFrame
	d.sawFlag = true
	d.length = 0
	d.unitStart = d.pos
	d.firstFlag = d.Position()
	d.lastFlag = d.firstFlag
}

// collect decodes up to the next flag or fault, and says whether it set d.frame.
func (d *Decoder) collect() bool {
	limit := 8 * (d.config.MaxLength + 1)
	pos, length := kernel.Unstuff(d.window[:], d.pos, d.end, d.buffer, d.length, limit)
	switch {
	case length >= limit:
		return d.giveUp(Long, d.rewind(pos, length-limit))
	case pos == d.end:
		d.pos, d.length = pos, length
		return false
	case d.window[pos>>3]>>(pos&7)&1 != 0:
		return d.giveUp(Abort, pos+1)
	}
	d.pos = pos + 1
	d.length = 0
	d.sawFlag = true
	if d.state == unopened {
		d.open()
		return false
	}
	// The flag's first zero was collected too, unless it was shared with the
	// flag before or came after five ones.
	length -= 7
	if length >= 0 && d.buffer[length>>3]>>(length&7)&1 != 0 {
		length++
	}
	if length <= 0 {
		d.skipFlags()
		d.lastFlag = d.Position()
		return false
	}
	d.closeFrame(length)
	return true
}

// closeFrame judges the bits that a flag has just closed.
func (d *Decoder) closeFrame(length int) {
	octets := length >> 3
	fault, count := NoFault, 1
	switch {
	case length&7 != 0:
		fault = NotOctets
	case octets < d.config.MinLength:
		fault = Short
	case kernel.CRC(d.buffer[:octets]) != goodResidue:
		fault, octets = BadFCS, octets-fcsLength
	default:
		octets -= fcsLength
	}
	if fault == NoFault && d.pos-d.unitStart <= maxUnitBits {
		count += d.skipRepeats(octets)
	} else {
		d.run.streak = 0
		d.repeats = false
	}
	d.unitStart = d.pos
	d.report(d.buffer[:octets:octets], count, fault, d.end-d.pos)
	d.lastFlag = d.frame.End
}

func (d *Decoder) giveUp(fault Fault, pos int) bool {
	d.pos = pos
	d.state = hunting
	d.run.streak = 0
	d.repeats = false
	d.report(nil, 1, fault, d.end-d.pos)
	return true
}

// report sets d.frame to something that ended so many bits before the last line octet loaded.
func (d *Decoder) report(data []byte, count int, fault Fault, bitsAfter int) {
	f := &d.frame
	octets := d.config.wholeOctets(bitsAfter)
	f.Data = data
	f.Count = count
	f.Fault = fault
	f.End = d.loaded - int64(octets)
	d.spare = bitsAfter - octets*d.config.bitsPerOctet()
}

// rewind steps back from pos over so many collected bits and the inserted
// zeros among them, to just after the bit collected before.
func (d *Decoder) rewind(pos, collected int) int {
	for ; ; pos-- {
		if peek(d.window[:], pos-6)&0x3f == 0x1f {
			continue
		}
		if collected == 0 {
			return pos
		}
		collected--
	}
}

// skipFlags passes over the flags that fill the time between frames.
func (d *Decoder) skipFlags() {
	pos := d.pos
	for pos+wordBits <= d.end && peek(d.window[:], pos)&lowBits(wordBits) == flagWord {
		pos += wordBits
	}
	d.pos = pos + min(bits.TrailingZeros64(peek(d.window[:], pos)^flagWord), d.end-pos, wordBits)&^7
}
