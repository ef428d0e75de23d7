// These tests run in a module of their own, which planted_test.go makes. Its folder spec holds
// copies of the shipped specs with faults in them, and toys holds stacks that have no suite.
package user

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/user/planted/mtp2"
	"example.com/user/planted/v52/le"
	"example.com/user/toy/fuzzers/doorfuzz"
	"example.com/user/toy/fuzzers/panelfuzz"
	"github.com/sigtab/sigtab/generated/fuzzers/mtp2fuzz"
	"github.com/sigtab/sigtab/generated/fuzzers/v52/lefuzz"
	"github.com/sigtab/sigtab/runtime/fuzz"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/spec"
)

// hunt fuzzes until it has a finding for each of the reasons.
func hunt(t *testing.T, target fuzz.Target, mostSteps int, reasons ...string) map[string]*fuzz.Finding {
	const mostRuns = 5000
	fuzzer, err := fuzz.New(target, 1)
	require.NoError(t, err)
	found := map[string]*fuzz.Finding{}
	for run := 0; len(found) < len(reasons); run++ {
		require.Less(t, run, mostRuns, "only %d of %q found", len(found), reasons)
		finding := fuzzer.Run(t.Context())
		for _, reason := range reasons {
			if finding != nil && found[reason] == nil && strings.Contains(finding.Reason, reason) {
				t.Logf("\n%s", finding.Script)
				assert.LessOrEqual(t, finding.Steps, mostSteps)
				assert.Contains(t, finding.Script, "seed 1")
				found[reason] = finding
			}
		}
	}
	return found
}

// paste loads a spec with one more file, and runs the test in it on each stack.
func paste(t *testing.T, folder, file, text string, like tester.Suite, stacks ...stack.Description) (results []tester.Result) {
	name := filepath.Join(folder, file)
	require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	defer os.Remove(name)
	model, err := spec.Load(os.DirFS(folder))
	require.NoError(t, err)
	for _, suite := range model.Suites {
		for _, test := range suite.Tests {
			for _, like.Stack = range stacks {
				like.Script = &suite.Suite
				if strings.HasPrefix(test.At, file) {
					results = append(results, like.Run(t.Context(), test.ID, tester.Options{}))
				}
			}
		}
	}
	require.Len(t, results, len(stacks))
	return results
}

func findPlanted(t *testing.T, target fuzz.Target, planted stack.Description, reasons ...string) {
	model, err := spec.Load(os.DirFS("spec"))
	require.NoError(t, err)
	folders := map[string]string{}
	for _, suite := range model.Suites {
		folders[suite.Name] = filepath.ToSlash(filepath.Dir(suite.Position.File))
	}
	sound := target.Stack
	target.Stack = planted
	for reason, finding := range hunt(t, target, 8, reasons...) {
		suite := target.Suites[slices.IndexFunc(target.Suites, func(s tester.Suite) bool { return s.Script.Name == finding.Suite })]
		results := paste(t, "spec", folders[finding.Suite]+"/found.yaml", "tests:\n"+finding.Script, suite, planted, sound)
		assert.Equal(t, tester.Fail, results[0].Verdict)
		assert.Contains(t, results[0].Reason, reason)
		assert.Equal(t, tester.Pass, results[1].Verdict, results[1].Reason)
	}
}

func TestMSUDeliveredTwiceAndTimerNotStopped(t *testing.T) {
	findPlanted(t, mtp2fuzz.Target(), mtp2.Describe(), "each MSU is delivered once", "T7 runs only while MSUs are outstanding")
}

func TestSlotNotFreed(t *testing.T) {
	findPlanted(t, lefuzz.Target(), le.Describe(), "no slot is leaked")
}

func findInToy(t *testing.T, target fuzz.Target, reasons map[string]string) {
	var wanted []string
	for reason := range reasons {
		wanted = append(wanted, reason)
	}
	for reason, finding := range hunt(t, target, 5, wanted...) {
		result := paste(t, "toys", "found.yaml", finding.Script, tester.Suite{Families: target.Families}, target.Stack)[0]
		assert.Equal(t, tester.Fail, result.Verdict)
		assert.Contains(t, result.Reason, reasons[reason])
	}
}

func TestBuiltInPropertiesWithoutASuite(t *testing.T) {
	findInToy(t, doorfuzz.Target(), map[string]string{
		"is unexpected":   "event Slam is unexpected",
		"is full":         "waiting is full",
		"does not decode": "Raw data=070000",
		"256 is outside":  "256 is outside 0 to 255",
		"one input has":   "one input has caused",
	})
}

func TestLineEventsAlone(t *testing.T) {
	findInToy(t, panelfuzz.Target(), map[string]string{"blinks only": "the lamp blinks only while it is lit"})
}
