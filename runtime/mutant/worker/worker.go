// Package worker is the body of the program that "sigtabgen mutate" builds. It is for sigtab itself.
package worker

import (
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/sigtab/sigtab/runtime/mutant"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Serve writes the list of all runs, and then answers each mutant.Trial with a mutant.Outcome, in JSON.
func Serve(suites []tester.Suite, in io.Reader, out io.Writer) error {
	var runs []mutant.Run
	byName := map[string]tester.Suite{}
	for _, suite := range suites {
		byName[suite.Script.Name] = suite
		for _, test := range suite.Script.Tests {
			runs = append(runs, runsOf(suite, test.ID)...)
		}
	}
	decoder := json.NewDecoder(in)
	encoder := json.NewEncoder(out)
	err := encoder.Encode(runs)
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

func runsOf(suite tester.Suite, id string) (runs []mutant.Run) {
	test := mutant.Test{Stack: suite.Stack.Name, Suite: suite.Script.Name, ID: id}
	cases, err := suite.Cases(id)
	if err != nil {
		return []mutant.Run{{Test: test}} // its trial fails, and is reported
	}
	for _, c := range cases {
		if len(runs) == 0 || runs[len(runs)-1].Configuration != c.Configuration.Name {
			runs = append(runs, mutant.Run{Test: test, Configuration: c.Configuration.Name})
		}
		if suite.Standing(c) != script.Derived {
			runs[len(runs)-1].Published = true
		}
	}
	return runs
}

func try(suite tester.Suite, trial mutant.Trial) (outcome mutant.Outcome) {
	mutant.With(trial.Mutant, func() {
		outcome.Reached = mutant.Reached(trial.Count, func() {
			options := tester.Options{Configuration: trial.Configuration, FailFast: true, FrameLevel: true}
			outcome.Failed = suite.Run(context.Background(), trial.Test.ID, options).Verdict.Bad()
		})
	})
	return outcome
}
