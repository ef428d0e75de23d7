package planted

import (
	"slices"
	"testing"

	"example.com/user/planted/mtp2"
	"github.com/sigtab/sigtab/generated/suites/q781"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

func verdict(t *testing.T, fault, id, configuration string) tester.Verdict {
	suite, faulty := q781.Suite(), mtp2.Describe()
	suite.Stack = faulty
	suite.Stack.New = func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (stack.Instance, error) {
		return faulty.New(append(slices.Clip(settings), notation.Field{Name: "fault", Value: fault}), line, indicate)
	}
	return suite.Run(t.Context(), id, tester.Options{Configuration: configuration}).Verdict
}

func TestFaults(t *testing.T) {
	for _, c := range []struct{ fault, id, configuration string }{
		{"LongUnits", "5.2", "basic"},
		{"KeptAfterBSN", "8.10", "basic"},
		{"KeptAfterFIB", "8.4", "basic"},
		{"KeptAfterFIB", "8.6", "basic"},
		{"DeliversAbnormal", "9.8", "pcr"},
		{"NoCounting", "6.4", "basic"},
		{"ShortBreak", "6.4", "basic"},
		{"CountsOn", "5.1", "basic"},
		{"CountsOn", "5.2", "basic"},
		{"CountsOn", "6.4", "basic"},
	} {
		if got := verdict(t, "None", c.id, c.configuration); got != tester.Pass {
			t.Errorf("with no fault, %s is %s", c.id, got)
		}
		if got := verdict(t, c.fault, c.id, c.configuration); got != tester.Fail {
			t.Errorf("with the fault %s, %s is %s", c.fault, c.id, got)
		}
	}
}
