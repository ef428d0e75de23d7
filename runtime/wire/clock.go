package wire

import (
	"math"
	"math/bits"
	"time"
)

// never is later than every deadline.
const never = time.Duration(math.MaxInt64)

// Pace converts between line octets and time.
type Pace struct {
	perSecond uint64
	octet     time.Duration // zero where an octet is not whole nanoseconds
}

// Pace returns the pace of one channel's line octets. On E1 it is also that of the frames.
// A message line has no pace, and several lines have none in common: they count nanoseconds.
func (l Layout) Pace() Pace {
	p := Pace{perSecond: uint64(max(l.Rate/8, 1))}
	if l.bitsPerOctet() < 8 || l.Links > 0 {
		p.perSecond = 8000
	}
	if l.Streams > 0 || l.Lines > 0 || l == (Layout{}) {
		p.perSecond = uint64(time.Second)
	}
	if uint64(time.Second)%p.perSecond == 0 {
		p.octet = time.Second / time.Duration(p.perSecond)
	}
	return p
}

// bitsPerOctet is how many bits of the channel one line octet carries.
func (l Layout) bitsPerOctet() int64 {
	switch {
	case l.SixBits:
		return 6
	case l.Rate == 56000:
		return 7
	}
	return 8
}

// dataOctets is what so many line octets carry.
func (l Layout) dataOctets(lineOctets int64) int64 {
	return lineOctets * l.bitsPerOctet() / 8
}

// lineOctets is the fewest line octets that carry so many octets.
func (l Layout) lineOctets(dataOctets int64) int64 {
	if bits := l.bitsPerOctet(); bits < 8 {
		return (dataOctets*8 + bits - 1) / bits
	}
	return dataOctets
}

// frameOctets is the line octets of a frame with its check octets and flag, before zero insertion.
func (l Layout) frameOctets(data []byte) int64 {
	return l.lineOctets(int64(len(data) + checkOctets + 1))
}

// Time returns when that many octets have passed.
func (p Pace) Time(octets int64) time.Duration {
	if p.octet != 0 {
		return time.Duration(octets) * p.octet
	}
	return time.Duration(scale(uint64(octets), uint64(time.Second), p.perSecond, 0))
}

// Octets returns the fewest octets that last until at.
func (p Pace) Octets(at time.Duration) int64 {
	return int64(scale(uint64(max(at, 0)), p.perSecond, uint64(time.Second), uint64(time.Second)-1))
}

// scale is (n*times + plus) / over, without the overflow that some hours of a fast line would bring.
func scale(n, times, over, plus uint64) uint64 {
	high, low := bits.Mul64(n, times)
	low, carry := bits.Add64(low, plus, 0)
	quotient, _ := bits.Div64(high+carry, low, over)
	return quotient
}
