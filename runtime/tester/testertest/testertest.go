// Package testertest runs test purposes as Go tests. It is for generated code.
package testertest

import (
	"testing"

	"github.com/sigtab/sigtab/runtime/tester"
)

// Run carries out one test in virtual time. It skips a test that is unwritten or not applicable.
func Run(t testing.TB, suite tester.Suite, id string) {
	t.Helper()
	switch result := suite.Run(t.Context(), id, tester.Options{}); {
	case result.Verdict.Bad():
		t.Errorf("%s %s (%s) is %s: %s\n%s", result.Suite, id, result.Title, result.Verdict, result.Reason, result.Explain())
	case result.Verdict != tester.Pass:
		t.Skipf("%s: %s", result.Verdict, result.Reason)
	}
}
