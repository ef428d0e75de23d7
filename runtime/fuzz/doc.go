// Package fuzz plays random orders, messages, line faults and pauses to a generated stack, and looks for a run
// that breaks an invariant of its spec or a property that every stack must have. It plays them through package
// tester, so a finding is a test purpose. docs/fuzzing.md is its manual. It is for users.
//
// A run is a scenario (scenario.go). It starts in a state that one of the suites' tests leads to (corpus.go),
// or goes on from an earlier run that reached a new transition. A generator (generator.go) then adds steps:
// orders, messages (messages.go), line faults, pauses, and fragments of the suites' own dialogues
// (fragments.go). It takes most values from the run's history (history.go), and all its choices from one
// source (random.go). A player carries out each step and looks for a flaw, and a shrinker (shrink.go) makes
// the scenario of a flaw short.
//
// # Example
//
// This makes ten runs against MTP2, and prints each finding as a test purpose:
//
//	fuzzer, err := fuzz.New(mtp2fuzz.Target(), 1)
//	if err != nil {
//		log.Fatal(err)
//	}
//	for range 10 {
//		if finding := fuzzer.Run(context.Background()); finding != nil {
//			fmt.Print(finding.Script)
//		}
//	}
//	runs, _ := fuzzer.Played()
//	fmt.Println(runs, "runs")
//	// Output: 10 runs
package fuzz
