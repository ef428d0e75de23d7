package hdlc

import "encoding/binary"

const (
	// maxUnitBits holds any MTP2 fill-in or status unit, those of Annex A too.
	maxUnitBits = 2 * wordBits
	// idleStreak is how many repeats make it worth laying out a unit's period.
	idleStreak = 32
	// patternOctets is any unit's period on the line, and 20 ms of a time slot from anywhere within it.
	patternOctets = maxUnitBits + 160
	// batch is how many copies of a unit are written at once, and batchRoom the octets that takes.
	batch     = 8
	batchRoom = batch*8 + slack
)

// A unit is a short good frame as it stands on the line, from the end of one
// flag to the end of its closing flag. The end of a flag leaves no state behind,
// so the same bits again are the same frame again.
type unit struct {
	head, tail uint64 // wordBits each
	length     int
}

func unitAt(b []byte, pos, length int) unit {
	if length <= wordBits {
		return unit{head: peek(b, pos) & lowBits(length), length: length}
	}
	return unit{peek(b, pos) & lowBits(wordBits), peek(b, pos+wordBits) & lowBits(length-wordBits), length}
}

// prefix returns the first bits of u.
func (u *unit) prefix(length int) unit {
	return unit{u.head & lowBits(min(length, wordBits)), u.tail & lowBits(max(length-wordBits, 0)), length}
}

// repeats counts the copies of u that lie between pos and end.
func (u *unit) repeats(b []byte, pos, end int) (count int) {
	head, length := u.head, u.length
	if length <= wordBits {
		for mask := lowBits(length); pos+length <= end && peek(b, pos)&mask == head; pos += length {
			count++
		}
		return count
	}
	for ; pos+length <= end && unitAt(b, pos, length) == *u; pos += length {
		count++
	}
	return count
}

// write puts count copies of u at pos, and returns their end.
func (u *unit) write(b []byte, pos, count int) int {
	head, length := u.head, u.length
	if length > wordBits {
		for range count {
			put(b, pos, head)
			put(b, pos+wordBits, u.tail)
			pos += length
		}
		return pos
	}
	// The partial octet stays in a register: reading it back would wait for the store.
	partial := uint64(b[pos>>3])
	for range count {
		store(b, pos>>3, partial|head<<(pos&7))
		pos += length
		partial = flag >> (8 - pos&7)
	}
	return pos
}

// layOut fills pattern with the line octets of endless copies of u, from so many bits into the first.
// A unit of n bits repeats after n line octets, at every rate.
func (u *unit) layOut(config *Config, pattern []byte, phase int) {
	const copies = 9 // eight fill the period, and it begins within the first
	var units [copies*maxUnitBits/8 + 2*slack]byte
	lead := -phase & 7
	u.write(units[:], lead, copies)
	config.toLine(pattern[:u.length], units[:], lead+phase)
	extend(pattern, u.length)
}

// extend fills b with repeats of its first octets.
func extend(b []byte, done int) {
	for done < len(b) {
		done += copy(b[done:], b[:done])
	}
}

// writeBatches is write for copies after a flag, with batchRoom octets to spare
// after them. Writing a few too many costs less than mispredicting their number.
func (u *unit) writeBatches(b []byte, pos, count int) int {
	head, length := u.head, u.length
	if length > wordBits {
		return u.write(b, pos, count)
	}
	// With the flag before it in front, a copy needs nothing from the last one.
	word, end := head<<8|flag, pos+count*length
	for ; pos < end; pos += batch * length {
		room := (*[batchRoom]byte)(b[pos>>3:])
		at := uint(pos & 7)
		for range batch / 2 {
			binary.LittleEndian.PutUint64(room[at>>3&63:], word>>(8-at&7))
			at += uint(length)
			binary.LittleEndian.PutUint64(room[at>>3&63:], word>>(8-at&7))
			at += uint(length)
		}
	}
	b[end>>3] = flag >> (8 - end&7)
	return end
}
