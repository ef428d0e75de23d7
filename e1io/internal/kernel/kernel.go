// Package kernel holds the inner loops of package hdlc, each in portable Go and
// in amd64 assembly. Bit strings here have their first bit in the lowest bit of
// their first octet, and positions count bits.
//
// The assembly checks no bounds: callers must leave the room that each function asks for.
package kernel

import (
	"encoding/binary"
	"math/bits"
)

// Accelerated says whether the assembly is in use. Tests and the benchmark
// clear it to run the portable path; nothing else may change it.
var Accelerated = canAccelerate()

const (
	// stuffOctets is the step of Stuff: with its inserted zeros it still fits a word.
	stuffOctets = 6
	stuffBits   = 8 * stuffOctets
	// The assembly takes a group of steps at a time.
	groupSteps  = 4
	groupOctets = groupSteps * stuffOctets

	// StuffPadding is how many zero octets must follow the source of Stuff.
	StuffPadding = 32
)

func load(b []byte, i int) uint64     { return binary.LittleEndian.Uint64(b[i : i+8 : i+8]) }
func store(b []byte, i int, v uint64) { binary.LittleEndian.PutUint64(b[i:i+8:i+8], v) }

// Unstuff appends in's bits from pos on to the n bits of out, dropping each zero
// that follows five ones. It stops at end, at a bit that follows six ones, or
// within a word of n reaching limit, and returns the new pos and n.
//
// in needs eight octets before pos and eight after end; out needs eight after limit, which is whole octets.
func Unstuff(in []byte, pos, end int, out []byte, n, limit int) (newPos, newN int) {
	if Accelerated {
		return unstuffAsm(&in[0], pos, end, &out[0], n, limit)
	}
	return unstuffGo(in, pos, end, out, n, limit)
}

func unstuffGo(in []byte, pos, end int, out []byte, n, limit int) (newPos, newN int) {
	partial := uint64(out[n>>3]) & (1<<(n&7) - 1)
	for {
		// The word's first octet is only context for the runs of ones.
		word := load(in, pos>>3-1)
		skip := 8 + pos&7
		run := word & (word << 1)
		run &= run << 2
		afterFive := (run & (word << 4)) << 1
		afterSix := (afterFive & word) << 1 >> (skip & 63)
		stuffed := (afterFive &^ word) >> (skip & 63)
		word >>= skip & 63
		take := 64 - skip
		last := afterSix != 0 || pos+take >= end
		if last {
			take = min(take, end-pos, bits.TrailingZeros64(afterSix))
			mask := uint64(1)<<(take&63) - 1
			word &= mask
			stuffed &= mask
		}
		pos += take
		take -= bits.OnesCount64(stuffed)
		// Two removals, needed or not, cost less than a mispredicted branch.
		word, stuffed = removeFirst(word, stuffed)
		word, stuffed = removeFirst(word, stuffed)
		for stuffed != 0 {
			word, stuffed = removeFirst(word, stuffed)
		}
		partial |= word << (n & 7)
		store(out, n>>3, partial)
		partial >>= (n&7 + take) & 56
		n += take
		if last || n >= limit {
			return pos, n
		}
	}
}

// removeFirst closes up word over the lowest marked bit, if there is one.
func removeFirst(word, marks uint64) (newWord, newMarks uint64) {
	above := word & -(marks & -marks)
	return word - above>>1, (marks & (marks - 1)) >> 1
}

// StuffGap is how many octets the source of Stuff must lie ahead of the
// destination for the output never to overtake it.
func StuffGap(length int) int { return length>>2 + 24 }

// Stuff appends the length octets at b[source:] to the n bits of b, with a zero
// after every five ones, and returns the new n. The rest of the last octet is zero,
// before and after. length must not be zero.
//
// The source needs two zero octets before it and StuffPadding after it.
func Stuff(b []byte, n, source, length int) int {
	var marks uint64
	// The zeros that pad the last step pass through unchanged.
	if !Accelerated {
		steps := int((uint(length) + stuffOctets - 1) / stuffOctets)
		n, _ = stuffGo(b, n, source, steps, marks)
		return n - 8*(steps*stuffOctets-length)
	}
	groups := int((uint(length) + groupOctets - 1) / groupOctets)
	end := source + groups*groupOctets
	for groups > 0 {
		n, groups = stuffAsm(&b[0], n, &b[end-groups*groupOctets], groups, &marks)
		if groups > 0 {
			n, marks = stuffGo(b, n, end-groups*groupOctets, groupSteps, marks)
			groups--
		}
	}
	return n - 8*(end-source-length)
}

// stuffGo takes and returns the marks of a step, which are the ones that a zero must follow.
func stuffGo(b []byte, n, source, steps int, marks uint64) (newN int, lastMarks uint64) {
	partial := uint64(b[n>>3])
	for end := source + steps*stuffOctets; source < end; source += stuffOctets {
		context := load(b, source-1)
		word := context >> 8 & (1<<stuffBits - 1)
		run := context & (context >> 1)
		fifthOrLater := (run & (run >> 2)) >> 4 & word
		carried := marks >> (stuffBits - 5)
		marks = fifthOrLater &^ (context >> 3)
		for more := (marks<<5 | carried) & fifthOrLater; more != 0; more = more << 5 & fifthOrLater {
			marks |= more
		}
		count := stuffBits + bits.OnesCount64(marks)
		word, left := insertFirst(word, marks<<1)
		word, left = insertFirst(word, left)
		for left != 0 {
			word, left = insertFirst(word, left)
		}
		store(b, n>>3, partial|word<<(n&7))
		n += count
		partial = word >> ((count - n&7) & 63)
	}
	store(b, n>>3, partial)
	return n, marks
}

// StuffWord is Stuff for up to six octets after a flag, the first in the low bits of word.
// It returns them with their inserted zeros, and how many those are.
func StuffWord(word uint64) (stuffed uint64, zeros int) {
	run := word & (word << 1)
	fifthOrLater := run & (run << 2) & (word << 4)
	marks := fifthOrLater &^ (word << 5)
	for more := marks << 5 & fifthOrLater; more != 0; more = more << 5 & fifthOrLater {
		marks |= more
	}
	word, left := insertFirst(word, marks<<1)
	word, left = insertFirst(word, left)
	word, left = insertFirst(word, left)
	for left != 0 {
		word, left = insertFirst(word, left)
	}
	return word, bits.OnesCount64(marks)
}

// insertFirst opens a zero in word at the lowest marked bit, if there is one.
func insertFirst(word, marks uint64) (newWord, newMarks uint64) {
	return word + word&(marks|-marks), (marks & (marks - 1)) << 1
}

// Reverse copies src to dst, turning round the bits of each octet. The two must not overlap.
func Reverse(dst, src []byte) {
	dst = dst[:len(src)]
	switch {
	case Accelerated && len(src) >= 32:
		reverseAsm(&dst[0], &src[0], len(src))
	case len(src) >= 8:
		last := len(src) - 8
		for i := 0; i < last; i += 8 {
			store(dst, i, reverseOctets(load(src, i)))
		}
		store(dst, last, reverseOctets(load(src, last)))
	default:
		for i, b := range src {
			dst[i] = bits.Reverse8(b)
		}
	}
}

func reverseOctets(x uint64) uint64 {
	const odd, pairs, nibbles = 0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f
	x = x>>1&odd | x&odd<<1
	x = x>>2&pairs | x&pairs<<2
	return x>>4&nibbles | x&nibbles<<4
}
