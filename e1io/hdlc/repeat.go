package hdlc

import "github.com/sigtab/sigtab/e1io/internal/kernel"

// maxRepeatOctets is the most data that always fits a unit, with its FCS,
// inserted zeros and flag.
const maxRepeatOctets = 8

// repeater is what an Encoder remembers of the last short frame.
//
// While idling, all that is buffered is copies of it. They are then only counted, and Read
// takes their octets from the unit's pattern, which stands in the buffer.
type repeater struct {
	key    shortFrame
	unit   unit
	streak int // bits at the end of the stream that are copies of unit
	idling bool
	index  uint32 // where the next line octet stands in the pattern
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
	shortfall := e.shortfall(untilBuffered)
	if shortfall <= 0 {
		return 0
	}
	r := &e.repeat
	if !r.idling || shortFrameOf(data) != r.key {
		count = e.remember(data)
		shortfall = e.shortfall(untilBuffered)
	}
	more := max(shortfall+r.unit.length-1, 0) / r.unit.length
	if r.idling {
		e.end += more * r.unit.length
	} else {
		e.again(more)
	}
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
	if key.inOneWord() && e.opened && !r.idling {
		r.key = key
		r.unit = key.unit()
		r.streak = 0
		return 0
	}
	start := e.frame(data, 0)
	r.key = key
	r.unit = unitAt(e.buffer, start, e.end-start)
	return 1
}

// again adds count copies of the remembered frame.
func (e *Encoder) again(count int) {
	r := &e.repeat
	length, streak := count*r.unit.length, r.streak
	if !r.idling && streak >= idleStreak*r.unit.length && streak >= e.end-e.start {
		r.unit.layOut(&e.config, e.buffer[:patternOctets], e.phase())
		r.idling = true
		r.index = 0
	}
	if r.idling {
		e.end += length
		return
	}
	e.reserve(length>>3 + 1 + batchRoom)
	e.end = r.unit.writeBatches(e.buffer, e.end, count)
	r.streak = streak + length
}

// phase is how many bits of the first buffered copy have been read.
func (e *Encoder) phase() int {
	length := e.repeat.unit.length
	return (length - (e.end-e.start)%length) % length
}

// readIdle is Read while idling.
func (e *Encoder) readIdle(line []byte) {
	r := &e.repeat
	period := r.unit.length
	if done := copy(line, e.buffer[r.index:patternOctets]); done < len(line) {
		extend(line, done-done%period)
		line = line[:len(line)%period]
	}
	r.index = (r.index + uint32(len(line))) % uint32(period)
}

// stopIdling writes out the copies that were only counted.
func (e *Encoder) stopIdling() {
	r := &e.repeat
	phase := e.phase()
	count := (phase + e.end - e.start) / r.unit.length
	r.idling = false
	e.start = 0
	e.end = 0
	e.reserve(count*r.unit.length>>3 + 2)
	lead := -phase & 7 // so that the next bit to read starts an octet
	e.buffer[0] = 0
	e.start = lead + phase
	e.end = r.unit.write(e.buffer, lead, count)
}
