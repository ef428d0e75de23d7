package e1

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// Slots is a set of time slots that carry one channel, slot n being bit n. Bonded slots take
// the channel's octets in rising order within each frame.
type Slots uint32

// AllSlots bonds slots 1 to 31 into the 1984 kbit/s channel of Q.703 Annex A.
const AllSlots Slots = 1<<FrameSize - 2

// Slot returns the set of slot n alone, or the empty set if there is no such slot.
func Slot(n int) Slots { return 1 << uint(n) }

// ParseSlots reads a list of slots from 1 to 31, such as "16" or "1-15,17-31".
func ParseSlots(text string) (Slots, error) {
	var s Slots
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, err1 := strconv.Atoi(strings.TrimSpace(from))
		last, err2 := strconv.Atoi(strings.TrimSpace(to))
		if err1 != nil || err2 != nil || first < 1 || first > last || last >= FrameSize {
			return 0, fmt.Errorf("%q is not a time slot from 1 to 31 or a rising range of them", part)
		}
		s |= Slot(last+1) - Slot(first)
	}
	return s, nil
}

// Len returns the number of slots, which is the channel's octets in each frame.
func (s Slots) Len() int { return bits.OnesCount32(uint32(s)) }

// String returns the form that [ParseSlots] reads.
func (s Slots) String() string {
	var parts []string
	for s != 0 {
		var first, end int
		first, end, s = s.run()
		part := strconv.Itoa(first)
		if end > first+1 {
			part += "-" + strconv.Itoa(end-1)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

// run splits off the lowest run of neighbouring slots.
func (s Slots) run() (first, end int, rest Slots) {
	first = bits.TrailingZeros32(uint32(s))
	end = first + bits.TrailingZeros32(^uint32(s>>first))
	return first, end, s >> end << end
}

// Extract appends the channel's octets in the whole frames of frames to data.
func (s Slots) Extract(data, frames []byte) []byte {
	count := len(frames) / FrameSize
	width := s.Len()
	data = slices.Grow(data, count*width)
	out := data[len(data) : len(data)+count*width]
	if width == 1 {
		gather(out, frames, uint(bits.TrailingZeros32(uint32(s))))
		return data[:len(data)+count]
	}
	for offset := 0; s != 0; {
		var first, end int
		first, end, s = s.run()
		for i := range count {
			copy(out[i*width+offset:], frames[i*FrameSize+first:i*FrameSize+end])
		}
		offset += end - first
	}
	return data[:len(data)+len(out)]
}

// Insert puts data into the channel's slots of frames, for as many whole frames as both have,
// and returns the number of octets that it took.
func (s Slots) Insert(frames, data []byte) int {
	width := s.Len()
	if width == 0 {
		return 0
	}
	count := min(len(frames)/FrameSize, len(data)/width)
	if width == 1 {
		scatter(frames, data[:count], uint(bits.TrailingZeros32(uint32(s))))
		return count
	}
	for offset := 0; s != 0; {
		var first, end int
		first, end, s = s.run()
		for i := range count {
			copy(frames[i*FrameSize+first:i*FrameSize+end], data[i*width+offset:])
		}
		offset += end - first
	}
	return count * width
}

func gather(data, frames []byte, slot uint) {
	slot %= FrameSize // spares the bounds checks
	for ; len(data) >= 8; data, frames = data[8:], frames[8*FrameSize:] {
		f := (*[8 * FrameSize]byte)(frames)
		binary.LittleEndian.PutUint64(data, uint64(f[slot])|uint64(f[slot+32])<<8|
			uint64(f[slot+64])<<16|uint64(f[slot+96])<<24|uint64(f[slot+128])<<32|
			uint64(f[slot+160])<<40|uint64(f[slot+192])<<48|uint64(f[slot+224])<<56)
	}
	for i := range data {
		data[i] = frames[uint(i)*FrameSize+slot]
	}
}

func scatter(frames, data []byte, slot uint) {
	slot %= FrameSize
	for ; len(data) >= 8; data, frames = data[8:], frames[8*FrameSize:] {
		f := (*[8 * FrameSize]byte)(frames)
		f[slot], f[slot+32], f[slot+64], f[slot+96] = data[0], data[1], data[2], data[3]
		f[slot+128], f[slot+160], f[slot+192], f[slot+224] = data[4], data[5], data[6], data[7]
	}
	for i, octet := range data {
		frames[uint(i)*FrameSize+slot] = octet
	}
}
