package tester_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/suites/q781"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/tester/control"
)

func TestTimersAndSettingsChangeASimulation(t *testing.T) {
	suite := suiteNamed(t, "verbs")
	for _, c := range []struct {
		id      string
		options tester.Options
		want    time.Duration
	}{
		{"limits", tester.Options{}, time.Second},
		{"limits", tester.Options{Timers: tester.MinTimers}, 100 * time.Millisecond},
		{"limits", tester.Options{Timers: tester.MaxTimers}, 10 * time.Second},
		{"limits", tester.Options{Timers: tester.MaxTimers, Settings: slowT200}, 2 * time.Second},
		{"own-timer", tester.Options{Timers: tester.MaxTimers, Settings: slowT200}, 3 * time.Second},
	} {
		result := suite.Run(t.Context(), c.id, c.options)
		require.Equal(t, tester.Pass, result.Verdict, result.Reason)
		assert.InDelta(t, c.want, result.Runs[0].Timers[0].Value, float64(5*time.Millisecond), c)
	}
	assert.Equal(t, tester.Pass, suite.Run(t.Context(), "excused", tester.Options{Timers: tester.MinTimers}).Verdict)
}

func TestTheLimitOfATimerFollowsTheOtherSettings(t *testing.T) {
	for rate, t7 := range map[string]time.Duration{"64000": 2 * time.Second, "4800": 6 * time.Second} {
		options := tester.Options{Configuration: "basic", Timers: tester.MaxTimers, Settings: []notation.Field{{Name: "rate", Value: rate}}}
		result := q781.Suite().Run(t.Context(), "8.12", options)
		require.NotEmpty(t, result.Runs[0].Timers, result.Reason)
		assert.InEpsilon(t, t7, result.Runs[0].Timers[0].Value, 0.02)
	}
}

func TestARunWithoutASheetIsNotConfirmed(t *testing.T) {
	suite := suiteNamed(t, "verbs")
	result := suite.Run(t.Context(), "standings", tester.Options{})
	standings := map[string]script.Standing{}
	for _, run := range result.Runs {
		standings[run.Name()] = run.Standing
	}
	assert.Equal(t, map[string]script.Standing{
		"plain, sheet": script.Confirmed, "plain, extra": script.Reconstructed, "other, sheet": script.Derived, "other, extra": script.Derived,
	}, standings)
	assert.Equal(t, script.Confirmed, result.Standing)
	assert.Equal(t, script.Derived, suite.Run(t.Context(), "standings", tester.Options{Configuration: "other"}).Standing)
}

// noRelease takes its time to say that it has no way to give the order Release.
type noRelease struct {
	*control.Program
	byHand bool
}

func (n noRelease) Order(ctx context.Context, order notation.Term) error {
	if order.Name != "Release" {
		return n.Program.Order(ctx, order)
	}
	time.Sleep(1500 * time.Millisecond)
	return errors.ErrUnsupported
}

func (n noRelease) ByHand() bool { return n.byHand }

func TestAnOrderThatCannotBeGivenExcusesNothingBeforeIt(t *testing.T) {
	const missed = "^inconclusive the test needs the order Release"
	for id, verdict := range map[string]string{
		"wrong-before-order": "^fail .*expected UI info=02; received UI", "unread-before-order": "^fail .*nothing more",
		"right-before-order": missed, "wrong-after-order": missed,
	} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			for name, byHand := range map[string]bool{"program": false, "operator": true} {
				t.Run(name, func(t *testing.T) {
					equipment := connect(t, tester.Setup{}, func(p *control.Program) tester.Control { return noRelease{p, byHand} })
					assert.Regexp(t, verdict, verdictOf(t, equipment, id))
				})
			}
		})
	}
}
