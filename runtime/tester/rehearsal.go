package tester

import (
	"context"
	"slices"
	"time"
)

// A rehearsal runs a test in virtual time on the suite's own stack, provisioned as the equipment is.

const unfitProvisioning = "the test does not suit this provisioning, in which the built-in stack does not pass it either: "

// Estimate returns how long a test takes if the equipment behaves as the suite's own stack does.
func (e *Equipment) Estimate(ctx context.Context, id string) (total time.Duration) {
	cases, _ := e.suite.casesIn(id, &e.setup.Configuration, &e.setup) // Run will report the error
	for _, c := range cases {
		r := newRun(ctx, e.suite, c, Options{FrameLevel: true})
		r.setup = &e.setup
		total += r.simulated().Duration + drain
	}
	return total
}

// provisioningIsUnfit reports whether a stack that passes a test in the suite's configurations does
// not pass it in the equipment's. A bad run then says nothing against the equipment.
func (e *Equipment) provisioningIsUnfit(ctx context.Context, c Case) bool {
	if simulated, _ := e.suite.casesIn(c.ID, c.Configuration, nil); !slices.Contains(simulated, c) {
		return false
	}
	return newRun(ctx, e.suite, c, Options{}).simulated().Verdict.Bad() &&
		e.suite.Run(ctx, c.ID, Options{FailFast: true}).Verdict == Pass
}
