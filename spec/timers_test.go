package spec_test

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/generated/suites"
	"github.com/sigtab/sigtab/runtime/tester"
)

var everyConfiguration = flag.Bool("every-configuration", false, "try the timers' limits in every configuration of a test, and not just in the first")

func TestEverySuiteHoldsWithTheTimersAtEitherLimit(t *testing.T) {
	peertest.OnlyInCI(t, "runs every suite twice")
	for _, suite := range suites.All() {
		for _, limit := range []tester.TimerLimit{tester.MinTimers, tester.MaxTimers} {
			t.Run(suite.Script.Name+"/"+string(limit), func(t *testing.T) {
				t.Parallel()
				passed := 0
				for _, test := range suite.Script.Tests {
					if runAtLimit(t, suite, test.ID, limit) == tester.Pass {
						passed++
					}
				}
				assert.Greater(t, 2*passed, len(suite.Script.Tests), "most tests must apply")
			})
		}
	}
}

func runAtLimit(t *testing.T, suite tester.Suite, id string, limit tester.TimerLimit) tester.Verdict {
	options := tester.Options{Timers: limit, FailFast: true, FrameLevel: true}
	if cases, err := suite.Cases(id); err == nil && len(cases) > 0 && !*everyConfiguration {
		options.Configuration = cases[0].Configuration.Name
	}
	result := suite.Run(t.Context(), id, options)
	if result.Verdict.Bad() {
		t.Errorf("sigtab test %s --run '^%s$' --timers %s is %s: %s\n%s", result.Suite, id, limit, result.Verdict, result.Reason, result.Explain())
	}
	return result.Verdict
}
