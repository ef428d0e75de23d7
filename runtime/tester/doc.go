// Package tester runs test purposes: against a generated stack in virtual time, or against any equipment on a
// line in real time. It sees the line and the upper interface, and nothing else. It is for users.
// docs/test-purposes.md describes the language of the scripts.
//
// A [Suite] comes from a generated package. [Suite.Run] carries out one of its tests in a simulation,
// [Suite.Equipment] makes an [Equipment] that does the same on real lines, and [Suite.Open] starts a [Session]
// that takes steps one call at a time. A test has a [Run] for each [Case], which is one variant in one
// configuration, and its [Result] has the worst [Verdict] of them.
//
// # The parts of a run
//
// As in ISO 9646, a lower tester acts on the line and an upper tester at the upper interface. The type run
// (run.go) joins these parts, takes them through preamble, body and postamble, and turns the first error into
// a verdict. Each part calls only those below it in this list, except that the waiter has the interpreter run
// the steps of a rule.
//
//	interpreter        the flow of steps: calls, loops, expectations and branches
//	upperTester        gives orders, and waits for an operator to confirm them
//	waiter             lets time pass, and offers each arrival to the waiting step and the rules
//	ruleSet            the rules that take background traffic
//	indicationMatcher  compares indications with steps
//	timing             the window in which an event is due, marks and measurements
//	lowerTester        the tester's end of the line, which is made of:
//	  receiver           takes the line's inputs
//	  lineControl        cuts, alarms and the states of the line
//	  carrier            the lower layers on the tester's side, if the suite has them
//	  sender             queues one port's frames, and keeps up its fill
//	  port               turns terms into octets and back
//
// They share a runState, which holds the scope (variables, settings and the clock), the inbox (what has come
// and is still unread), the journal (the exchanges, for reports) and the environment (a simulation, or
// realTime for equipment).
//
// Only one goroutine touches a run at a time, and time passes only inside environment.pass. The receiver then
// fills the inbox and sets its news flag, which makes pass return to the waiting step.
//
// # Example
//
// This runs test 1.5 of Q.781 on the built-in stack:
//
//	result := q781.Suite().Run(context.Background(), "1.5", tester.Options{})
//	fmt.Println(result.ID, result.Verdict)
//	fmt.Print(result.Explain())
//	// Output: 1.5 pass
package tester
