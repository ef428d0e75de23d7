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

// Trial asks a worker to run one test with one mutant on. With None, the worker notes which of
// the first Count mutants the test comes past.
type Trial struct {
	Test          Test
	Mutant, Count int
}

// Outcome answers a Trial.
type Outcome struct {
	Failed  bool
	Reached []int
}
