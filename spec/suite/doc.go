// Package suite loads and checks test purposes. It is for sigtab itself. docs/test-purposes.md is its manual.
//
// [Load] gathers the files of each suite, and a loader turns them into a script.Suite in this order:
//
//	vocabulary.go  the orders, indications and messages that terms may name
//	port.go        the ports, and the messages that each sends and receives
//	declare.go     conditions, bounds, variables, configurations and rules
//	purpose.go     the tests, with their defaults and variants
//
// Steps (step.go) and their terms (term.go) are checked wherever they stand. A macro is expanded for the
// arguments of each call (macro.go), so the tester never sees a parameter. While it checks steps, a scope
// (scope.go) notes which variables and marks they set and read, so that one that is never set is reported.
package suite
