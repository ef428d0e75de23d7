package decodecmd

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// A slotSample is what is kept of a channel's octets, to say what it holds if that is not frames.
type slotSample struct {
	counts [256]int
	total  int
	// varied has the first octets from where the channel was no longer all alike.
	varied []byte
}

const variedSize = 1 << 17

func (s *slotSample) add(octets []byte) {
	for _, octet := range octets {
		s.counts[octet]++
		s.total++
		if len(s.varied) < variedSize && (len(s.varied) > 0 || s.counts[octet] < s.total) {
			s.varied = append(s.varied, octet)
		}
	}
}

var idlePatterns = map[byte]string{
	0xff: "all ones, which is an unused slot, an alarm (AIS) upstream or an idle basic rate D-channel",
	0x00: "all zeros",
	0xd5: "silence in A-law", 0x55: "silence in A-law",
	0x54: "the A-law idle code of an unused slot", 0x2a: "the A-law idle code of an unused slot, in the other bit order",
	0xab: "silence in A-law, in the other bit order", 0xaa: "silence in A-law, in the other bit order",
	0x7f: "the idle code of an unused slot on a T1",
}

// holds completes "the slot holds". Flagged says that the HDLC receiver has seen flags and little else,
// which covers those that share a zero or have seven bits an octet.
func (s *slotSample) holds(flagged bool) string {
	const flag, flagsOnly = 0x7e, "flags only: an HDLC sender is there, but it sends no frame"
	commonest := byte(slices.Index(s.counts[:], slices.Max(s.counts[:])))
	flags := 0
	for turn := range 8 {
		flags += s.counts[bits.RotateLeft8(flag, turn)]
	}
	switch {
	case s.total == 0:
		return "nothing"
	case s.nearlyAll(flags):
		return flagsOnly
	case s.nearlyAll(s.counts[commonest]) && idlePatterns[commonest] != "":
		return fmt.Sprintf("the idle pattern 0x%02x: %s", commonest, idlePatterns[commonest])
	case s.nearlyAll(s.counts[commonest]):
		return fmt.Sprintf("the idle pattern 0x%02x", commonest)
	case flagged:
		return flagsOnly
	case holdsTRAU(s.varied):
		return "GSM speech, in TRAU frames on a 16 kbit/s part of the slot"
	case soundsLikeSpeech(s.varied):
		return "speech or tones (G.711), so it is a bearer channel"
	}
	return "noise, or data that is not HDLC"
}

func (s *slotSample) nearlyAll(count int) bool { return 100*count >= 98*s.total }

// holdsTRAU looks on each pair of bits for the sixteen zeros that start a frame every 20 ms (3GPP TS 48.060).
func holdsTRAU(octets []byte) bool {
	const zeroPairs, period, proof = 8, 160, 5
	for shift := 0; shift < 8; shift += 2 {
		zeros, last, inStep := 0, 0, 0
		for i, octet := range octets {
			if octet>>shift&3 == 0 {
				zeros++
				continue
			}
			if zeros >= zeroPairs && i-last == period {
				inStep++
			}
			if zeros >= zeroPairs {
				last = i
			}
			zeros = 0
		}
		if inStep >= proof && 2*inStep*period >= len(octets) {
			return true
		}
	}
	return false
}

// soundsLikeSpeech tries both laws and both bit orders. In sound, unlike in data, a sample follows from
// the two before it.
func soundsLikeSpeech(octets []byte) bool {
	const shortest, leastLevels, predictable = 400, 8, 0.4
	levels := slices.Compact(slices.Sorted(slices.Values(octets)))
	if len(octets) < shortest || len(levels) < leastLevels {
		return false
	}
	samples := make([]float64, len(octets))
	for _, inverted := range []byte{0x55, 0xff} {
		for _, reversed := range []bool{false, true} {
			for i, octet := range octets {
				if reversed {
					octet = bits.Reverse8(octet)
				}
				samples[i] = expand(octet ^ inverted)
			}
			if max(math.Abs(correlation(samples, 1)), math.Abs(correlation(samples, 2))) > predictable {
				return true
			}
		}
	}
	return false
}

// expand is near enough to both laws of G.711: a sign, three bits of exponent and four of mantissa.
func expand(code byte) float64 {
	level := float64((16+int(code&15))<<(code>>4&7) - 16)
	if code&0x80 != 0 {
		return -level
	}
	return level
}

func correlation(samples []float64, lag int) float64 {
	var mean, product, power float64
	for _, sample := range samples {
		mean += sample / float64(len(samples))
	}
	for i, sample := range samples[lag:] {
		product += (sample - mean) * (samples[i] - mean)
		power += (sample - mean) * (sample - mean)
	}
	return product / max(power, 1)
}
