// Package mutant switches the mutants of a stack that "sigtabgen mutate" has generated. Normal builds do not
// import it. It is not safe for concurrent use. It is for generated code.
package mutant

import "slices"

// None is the number of no mutant.
const None = -1

var (
	active  = None
	reached []bool
)

// On reports whether the mutant with that number is switched on, and notes that its place was reached.
func On(number int) bool {
	if number < len(reached) {
		reached[number] = true
	}
	return number == active
}

// Times returns how often to send a message: twice if the mutant is on.
func Times(on bool) int {
	if on {
		return 2
	}
	return 1
}

// Other returns whichever of two values of an enum the value is not.
func Other[T comparable](value, first, second T) T {
	if value == first {
		return second
	}
	return first
}

// OtherOctets returns a copy with the last bit inverted, or one octet in place of none.
func OtherOctets(octets []byte) []byte {
	if len(octets) == 0 {
		return []byte{0}
	}
	other := slices.Clone(octets)
	other[len(other)-1] ^= 1
	return other
}

// With runs a function with one mutant switched on.
func With(number int, run func()) {
	active = number
	defer func() { active = None }()
	run()
}

// Reached runs a function, and returns those of the first count mutants that it came past.
func Reached(count int, run func()) (numbers []int) {
	reached = make([]bool, count)
	defer func() { reached = nil }()
	run()
	for number, passed := range reached {
		if passed {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// Test names a test purpose, and the stack that it tests.
type Test struct{ Stack, Suite, ID string }

// Run is a test in one configuration.
type Run struct {
	Test
	Configuration string
	// Published says that the test is confirmed or reconstructed there, and not derived.
	Published bool
}

// Trial asks a worker to run one test with one mutant on. With None, the worker notes which of
// the first Count mutants the test comes past.
type Trial struct {
	Test          Test
	Mutant, Count int
	// Configuration is empty for all of them.
	Configuration string
}

// Outcome answers a Trial.
type Outcome struct {
	Failed  bool
	Reached []int
}
