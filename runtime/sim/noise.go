package sim

import (
	"math"
	"math/rand/v2"
)

// clean is a gap longer than any run.
const clean = int64(1) << 60

// noise picks the bits to invert by drawing the gaps between them, so that clean bits cost nothing.
type noise struct {
	random *rand.Rand
	rate   float64
	gap    int64 // clean bits before the next error
}

func newNoise(seed uint64, stream int) noise {
	return noise{random: rand.New(rand.NewPCG(seed, uint64(stream))), gap: clean}
}

func (n *noise) setRate(rate float64) {
	n.rate = min(rate, 1)
	n.gap = n.draw()
}

func (n *noise) draw() int64 {
	if !(n.rate > 0) {
		return clean
	}
	return int64(min(n.random.ExpFloat64()/-math.Log1p(-n.rate), float64(clean)))
}

func (n *noise) damage(octets []byte) {
	bits := 8 * int64(len(octets))
	for ; n.gap < bits; n.gap += 1 + n.draw() {
		octets[n.gap/8] ^= 0x80 >> (n.gap % 8)
	}
	n.gap -= bits
}

// intactFrames returns how many of count frames pass before one is hit, and moves past that one.
func (n *noise) intactFrames(octets, count int) int {
	bits := 8 * int64(octets)
	if whole := n.gap / bits; whole < int64(count) {
		n.gap = n.draw()
		return int(whole)
	}
	n.gap -= bits * int64(count)
	return count
}
