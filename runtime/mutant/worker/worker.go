// Package worker is the body of the program that "sigtabgen mutate" builds.
package worker

import (
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/sigtab/sigtab/runtime/mutant"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Serve writes the list of all tests, and then answers each mutant.Trial with a mutant.Outcome, in JSON.
func Serve(suites []tester.Suite, in io.Reader, out io.Writer) error {
	var tests []mutant.Test
	byName := map[string]tester.Suite{}
	for _, suite := range suites {
		byName[suite.Script.Name] = suite
		for _, test := range suite.Script.Tests {
			tests = append(tests, mutant.Test{Stack: suite.Stack.Name, Suite: suite.Script.Name, ID: test.ID})
		}
	}
	decoder, encoder := json.NewDecoder(in), json.NewEncoder(out)
	err := encoder.Encode(tests)
	for err == nil {
		var trial mutant.Trial
		if err = decoder.Decode(&trial); err == nil {
			err = encoder.Encode(try(byName[trial.Test.Suite], trial))
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func try(suite tester.Suite, trial mutant.Trial) (outcome mutant.Outcome) {
	mutant.With(trial.Mutant, func() {
		outcome.Reached = mutant.Reached(trial.Count, func() {
			outcome.Failed = suite.Run(context.Background(), trial.Test.ID, tester.Options{FailFast: true, FrameLevel: true}).Verdict.Bad()
		})
	})
	return outcome
}
