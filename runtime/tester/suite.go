package tester

import (
	"context"
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Suite is a script with what it needs to run. To test another build of the stack, copy the
// value and replace Stack. Running changes nothing in it, so tests may run side by side.
type Suite struct {
	Script *script.Suite
	Stack  stack.Description
	// Carrier runs the lower layers on the tester's side. Its New is nil if the suite has none.
	Carrier  stack.Description
	Families []codec.Family
}

// Options say how tests run and what is kept of them. The zero value suits most.
type Options struct {
	// Configuration restricts a simulation to the one with that name.
	Configuration string
	// Settings change every configuration of a simulation. A test's own settings still have the last
	// word, and a run in which the stack would refuse them is left out.
	Settings []notation.Field
	// Timers puts every timer of a simulation at one end of its range, but for those that Settings
	// or the test itself sets.
	Timers TimerLimit
	// FailFast ends a test at its first run that is bad.
	FailFast bool
	// Exchanges keeps the exchanges of runs that pass too.
	Exchanges bool
	// FrameLevel passes whole frames over simulated E1 links in place of bits, which is faster.
	FrameLevel bool
	// Transition sees every transition of a simulated stack.
	Transition func(stack.Transition)
	// Watch sees every message, order and indication.
	Watch func(kind Kind, port string, term notation.Term)
	// Tap is called as each run begins, with the equipment's settings. The function that it
	// returns sees the frames at the tester's end, timed from the start of the run.
	Tap func(c Case, setting func(path string) (string, bool)) func(wire.Event)
}

// Run carries out a test in virtual time, in every configuration that suits it, in the calling
// goroutine. It ends in bounded time and memory whatever the stack does.
func (s Suite) Run(ctx context.Context, id string, options Options) Result {
	cases, err := s.cases(id, options)
	return s.fold(ctx, id, cases, err, options, func(c Case) Run {
		run := newRun(ctx, s, c, options).simulated()
		run.Standing = s.Standing(c)
		return run
	})
}

func (s Suite) test(id string) (*script.Test, error) {
	if i := slices.IndexFunc(s.Script.Tests, func(t script.Test) bool { return t.ID == id }); i >= 0 {
		return &s.Script.Tests[i], nil
	}
	return nil, fmt.Errorf("the suite %s has no test %q", s.Script.Name, id)
}

// Configuration returns the configuration with that name.
func (s Suite) Configuration(name string) (*script.Configuration, error) {
	var names []string
	for i := range s.Script.Configurations {
		if c := &s.Script.Configurations[i]; c.Name == name {
			return c, nil
		}
		names = append(names, s.Script.Configurations[i].Name)
	}
	return nil, fmt.Errorf("the suite %s has no configuration %q, only %q", s.Script.Name, name, names)
}

// CheckSettings returns the error with which the suite's stack refuses settings.
func (s Suite) CheckSettings(settings []notation.Field) error {
	_, err := s.reference(settings)
	return err
}

// reference makes a stack that never runs, to check settings and to read them.
func (s Suite) reference(settings []notation.Field) (instance stack.Instance, err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("the stack panicked: %v", value)
		}
	}()
	return s.Stack.New(settings, new(wire.Transceiver), func(notation.Term) {})
}

// fold carries out the cases, unless listing them has failed, and gives the worst verdict.
func (s Suite) fold(ctx context.Context, id string, cases []Case, listing error, options Options, carryOut func(Case) Run) Result {
	test, err := s.test(id)
	if err != nil {
		return Result{Suite: s.Script.Name, ID: id, Verdict: Inconclusive, Reason: err.Error()}
	}
	result := Result{
		Suite: s.Script.Name, ID: id, Title: test.Title, Ref: test.Ref, Group: test.Group,
		Standing: test.Standing, Departs: test.Departs, At: test.At,
	}
	switch {
	case listing != nil:
		result.Verdict = Inconclusive
		result.Reason = listing.Error()
	case len(test.Variants) == 0:
		result.Verdict, result.Reason = Unwritten, "the test has no steps yet"
	case len(cases) == 0:
		result.Verdict = NotApplicable
		result.Reason = "no configuration suits it" + needs(test)
	}
	for _, c := range cases {
		if ctx.Err() != nil {
			if !result.Verdict.Bad() {
				result.Verdict, result.Reason = Inconclusive, interrupted
			}
			break
		}
		run := carryOut(c)
		result.Runs = append(result.Runs, run)
		if run.Verdict.severity() > result.Verdict.severity() {
			result.Verdict = run.Verdict
			result.Reason = ""
			if run.Failure != nil {
				result.Reason = run.Failure.Error()
			}
		}
		if options.FailFast && run.Verdict.Bad() {
			break
		}
	}
	result.Standing = firmest(result.Runs, test.Standing)
	return result
}

func needs(test *script.Test) string {
	text, joint := "", "; it needs "
	for _, when := range test.Variants[0].When {
		text += joint + when.String()
		joint = " and "
	}
	return text
}
