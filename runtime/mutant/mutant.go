// Package mutant switches the mutants of a stack that "sigtabgen mutate" has generated.
// Normal builds do not import it. It is not safe for concurrent use.
package mutant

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

// With runs a function with one mutant switched on.
func With(number int, run func()) {
	active = number
	defer func() { active = None }()
	run()
}

// Reached runs a function with no mutant on, and tells which of the first count it came past.
func Reached(count int, run func()) []bool {
	reached = make([]bool, count)
	defer func() { reached = nil }()
	run()
	return reached
}
