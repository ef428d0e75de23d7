package fuzz

import "math/rand/v2"

// dice makes every choice of a run: from a seed, or from the input of a native fuzz target, so
// that changing an octet of the input changes one choice.
type dice struct {
	random *rand.Rand
	input  []byte
}

// below returns a number from 0 to n-1. A spent input gives 0.
func (d *dice) below(n int) int {
	if d.random != nil {
		return d.random.IntN(n)
	}
	number := 0
	for left := n - 1; left > 0 && len(d.input) > 0; left >>= 8 {
		number, d.input = number<<8|int(d.input[0]), d.input[1:]
	}
	return number % n
}

func (d *dice) spent() bool { return d.random == nil && len(d.input) == 0 }

// oneIn is true once in n times, and never on a spent input unless n is 1.
func (d *dice) oneIn(n int) bool { return d.below(n) == n-1 }

// seed chooses an example of a rapid generator.
func (d *dice) seed() int { return d.below(1 << 24) }

func pick[T any](d *dice, items []T) T { return items[d.below(len(items))] }

// pickLate prefers the end of the list.
func pickLate[T any](d *dice, items []T) T {
	return items[len(items)-1-d.below(1+d.below(len(items)))]
}
