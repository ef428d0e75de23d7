package hdlc

import "github.com/sigtab/sigtab/e1io/internal/kernel"

const (
	// maxRepeatOctets is the most data that always fits a unit, with its FCS,
	// inserted zeros and flag.
	maxRepeatOctets = 8
	// patternOctets holds at least two periods of any unit.
	patternOctets = 256
)

// repeater is what an Encoder remembers of the last short frame.
//
// A unit of n bits repeats after n octets, so a long run is copied out of a
// pattern of whole periods.
type repeater struct {
	key     shortFrame
	unit    unit
	streak  int // copies written one by one since the pattern last fitted
	span    int // octets of pattern in use, or zero
	next    int // the bit of pattern at which the next copy starts
	pattern [patternOctets + 1 + 2*slack]byte
}

// shortFrame is data of up to maxRepeatOctets in a form that compares quickly.
// Its zero value is no frame.
type shortFrame struct {
	octets uint64
	size   int // with the FCS
}

func shortFrameOf(data []byte) shortFrame {
	key := shortFrame{size: len(data) + fcsLength}
	for i, b := range data {
		key.octets |= uint64(b) << (8 * i & 63)
	}
	return key
}

// inOneWord says that the frame is a basic FISU or LSSU, or as small.
func (f shortFrame) inOneWord() bool { return f.size >= 2+fcsLength && f.size <= 4+fcsLength }

// unit encodes a frame that is inOneWord without touching memory: every MSU
// changes the FISU that follows it.
func (f shortFrame) unit() unit {
	length := f.size - fcsLength
	fcs := ^kernel.CRCOfWord(uint32(f.octets), length)
	word, zeros := kernel.StuffWord(f.octets | uint64(fcs)<<(8*length&63))
	end := 8*f.size + zeros
	return unit{
		head:   (word | flag<<(end&63)) & lowBits(wordBits),
		tail:   word>>wordBits | flag<<((end-8)&63)>>(wordBits-8),
		length: end + 8,
	}
}

// Frames adds the same frame count times, as Frame would but faster.
func (e *Encoder) Frames(data []byte, count int) {
	if len(data) > maxRepeatOctets {
		for range count {
			e.frame(data, 0)
		}
		return
	}
	if count > 0 {
		e.again(count - e.remember(data))
	}
}

// Repeat adds the same frame until Buffered is at least untilBuffered, and
// returns how many it added. It is the fast way to fill an idle link.
func (e *Encoder) Repeat(data []byte, untilBuffered int) (count int) {
	if len(data) > maxRepeatOctets {
		for ; e.shortfall(untilBuffered) > 0; count++ {
			e.frame(data, 0)
		}
		return count
	}
	if e.shortfall(untilBuffered) <= 0 {
		return 0
	}
	count = e.remember(data)
	length := e.repeat.unit.length
	more := max(e.shortfall(untilBuffered)+length-1, 0) / length
	e.again(more)
	return count + more
}

// remember makes data the frame that again adds. If that takes encoding it, the
// frame is added once, and remember returns 1.
func (e *Encoder) remember(data []byte) (added int) {
	r := &e.repeat
	key := shortFrameOf(data)
	if key == r.key && e.opened {
		return 0
	}
	if key.inOneWord() && e.opened {
		r.key, r.unit, r.streak, r.span = key, key.unit(), 0, 0
		return 0
	}
	start := e.frame(data, 0)
	r.key, r.unit, r.streak, r.span = key, unitAt(e.buffer, start, e.end-start), 0, 0
	return 1
}

// again adds count copies of the remembered frame.
func (e *Encoder) again(count int) {
	r := &e.repeat
	length := count * r.unit.length
	e.reserve(length>>3 + 1 + batchRoom)
	if r.span == 0 || count < batch || !r.align(e.end&7) {
		if r.streak += count; r.streak < idleStreak || count < batch {
			e.end = r.unit.writeBatches(e.buffer, e.end, count)
			return
		}
		r.layOut(e.end & 7)
	}
	// A flag comes before the first copy both here and in the pattern, so the
	// octet that they share is copied whole.
	end := e.end + length
	out := e.buffer[e.end>>3 : end>>3]
	from := r.next >> 3
	for {
		n := copy(out, r.pattern[from:r.span])
		if n == len(out) {
			from += n
			break
		}
		out, from = out[n:], 0
	}
	e.buffer[end>>3] = flag >> (8 - end&7)
	e.end, r.next = end, 8*from+end&7
}

// align moves to a copy that starts at the given bit of an octet, if the pattern has one.
func (r *repeater) align(offset int) bool {
	for range 8 {
		if r.next&7 == offset {
			return true
		}
		if r.next += r.unit.length; r.next >= 8*r.span {
			r.next -= 8 * r.span
		}
	}
	return false
}

func (r *repeater) layOut(offset int) {
	periods := patternOctets / r.unit.length
	r.pattern[0] = flag >> (8 - offset)
	r.unit.write(r.pattern[:], offset, 8*periods)
	r.streak, r.span, r.next = 0, periods*r.unit.length, offset
}
