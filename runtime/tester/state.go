package tester

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester/internal/socket"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The limits that make every run end in bounded time and memory.
const (
	maxTime         = 24 * time.Hour
	maxSteps        = 1 << 20
	maxArrivals     = 1 << 19 // messages and indications, repeats of a fill-in unit aside
	maxUnread       = 1 << 14
	maxMeasurements = 1 << 8
)

// runState is what all parts of a run share. It knows none of them.
type runState struct {
	*scope
	ctx context.Context
	// env and socket are nil until the run is on a line.
	env     environment
	socket  *socket.Socket
	journal journal
	inbox   inbox

	phase  Phase
	steps  int
	inRule bool

	findings
}

// findings is what the parts have noticed that bears on the verdict.
type findings struct {
	// unchecked lists the checks that the equipment or the line gave no way to make.
	unchecked []string
	// missedOrder is set once an order could not be given, while earlier messages are still being judged.
	missedOrder *Failure
	// aheadOfOperator says that messages came while the test waited for the operator.
	aheadOfOperator bool
	// oversize says how a frame ran into the limit of its line, which may explain a failure.
	oversize string
}

func (f *findings) leaveUnchecked(what string) {
	if len(f.unchecked) < maxMeasurements && !slices.Contains(f.unchecked, what) {
		f.unchecked = append(f.unchecked, what)
	}
}

func (f *findings) noteOversize(sender string, layout wire.Layout) {
	f.oversize = fmt.Sprintf(`%s has sent more than the %d octets that "longest" allows on the stack's line`, sender, layout.Longest)
}

// countStep counts a step against maxSteps.
func (s *runState) countStep() error {
	s.steps++
	if s.steps > maxSteps {
		return fmt.Errorf("it has not ended after %d steps", maxSteps)
	}
	return nil
}

// applies is holds for use outside the steps.
func (s *runState) applies(e *script.Expr) bool {
	holds, err := s.holds(e)
	if err != nil {
		s.inbox.abort(err)
	}
	return holds
}

// need makes the test not applicable if the line lacks a feature.
func (s *runState) need(f feature) error {
	if reason := s.env.lacks(f); reason != "" {
		return &Failure{Verdict: NotApplicable, Reason: reason}
	}
	return nil
}

// inspect returns what has gone wrong outside the steps.
func (s *runState) inspect() error {
	if s.inbox.failure != nil {
		return s.inbox.failure
	}
	if err := s.env.check(); err != nil {
		return violation(err.Error())
	}
	return nil
}
