// Package stacks writes the Go package of a stack.
//
// A generator holds the checked machine.Stack. It first gives everything its Go name (names.go, cells.go), and
// then writes the files:
//
//	MACHINE_machine.go  the states of a machine, and a method for each event (machine.go, transition.go)
//	stack.go            the type Stack, New, and the inputs from the line (stack.go, constructor.go, line.go)
//	orders.go           the upper interface: orders, indications and queries (orders.go, strict.go)
//	config.go           the settings, with their defaults and checks (config.go)
//	signals.go          raising and dispatching events, and the queues of their arguments (signals.go)
//	instance.go         the text interface that tools use (instance.go, describe.go)
//
// The body of each Go function is written by a function (function.go), which turns actions into statements
// (action.go) and expressions into Go (expression.go). Helpers that only some stacks need are written on first
// use: generator.need returns the name at once, and queues the code for later.
//
// For "sigtabgen mutate" the same code is written with a switch at each place where a fault can be planted
// (mutants.go, sendmutants.go).
package stacks
