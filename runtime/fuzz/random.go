package fuzz

import "math/rand/v2"

// source makes every choice of a run: from a seed, or from the input of a native fuzz target, so
// that changing an octet of the input changes one choice.
type source struct {
	seeded *rand.Rand
	input  []byte
}

// below returns a number from 0 to n-1. An exhausted input gives 0.
func (s *source) below(n int) int {
	if s.seeded != nil {
		return s.seeded.IntN(n)
	}
	number := 0
	for left := n - 1; left > 0 && len(s.input) > 0; left >>= 8 {
		number = number<<8 | int(s.input[0])
		s.input = s.input[1:]
	}
	return number % n
}

func (s *source) exhausted() bool { return s.seeded == nil && len(s.input) == 0 }

// oneIn is true once in n times, and never on an exhausted input unless n is 1.
func (s *source) oneIn(n int) bool { return s.below(n) == n-1 }

// seed chooses an example of a rapid generator.
func (s *source) seed() int { return s.below(1 << 24) }

func pick[T any](s *source, items []T) T { return items[s.below(len(items))] }

// pickLate prefers the end of the list.
func pickLate[T any](s *source, items []T) T {
	return items[len(items)-1-s.below(1+s.below(len(items)))]
}
