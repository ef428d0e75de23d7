package tester

import (
	"cmp"
	"context"
	"fmt"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester/internal/socket"
	"github.com/sigtab/sigtab/runtime/wire"
)

// run is one case being carried out. It joins the parts, takes them through the phases and gives the verdict.
type run struct {
	*runState
	suite    Suite
	testCase Case
	options  Options
	timing   *timing

	// These are nil until the run is on a line.
	lower       *lowerTester
	upper       *upperTester
	waiter      *waiter
	interpreter *interpreter
}

func newRun(ctx context.Context, suite Suite, c Case, options Options) *run {
	state := &runState{scope: newScope(suite.Script, c, nil), ctx: ctx, phase: Preamble}
	state.journal.watch = options.Watch
	state.inbox = inbox{scope: state.scope, journal: &state.journal}
	return &run{runState: state, suite: suite, testCase: c, options: options, timing: &timing{scope: state.scope, marks: map[string]mark{}}}
}

// plugIn puts the tester on a socket, once the equipment's settings are known.
func (r *run) plugIn(env environment, s *socket.Socket) (err error) {
	r.env, r.socket = env, s
	if err := r.evaluateInitial(); err != nil {
		return err
	}
	r.lower, err = newLowerTester(r.runState, r.suite, r.testCase)
	if err != nil {
		return err
	}
	rules := newRuleSet(r.scope)
	indications := &indicationMatcher{runState: r.runState, signatures: r.suite.Stack.Indications}
	r.waiter = &waiter{runState: r.runState, lower: r.lower, indications: indications, rules: rules}
	r.upper = &upperTester{runState: r.runState, signatures: r.suite.Stack.Orders, timing: r.timing, waiter: r.waiter}
	r.interpreter = &interpreter{
		runState: r.runState, lower: r.lower, upper: r.upper, indications: indications, waiter: r.waiter, timing: r.timing, rules: rules,
	}
	r.waiter.applyRule = r.interpreter.applyRule

	s.Line.Tap = r.tap()
	r.clock = s.Now
	s.Plug(r.lower.receiver)
	return nil
}

// tap returns the caller's view of the frames, if it wants one, timed from the start of the run.
func (r *run) tap() func(wire.Event) {
	if r.options.Tap == nil {
		return nil
	}
	tap := r.options.Tap(r.testCase, r.settings.Setting)
	return func(event wire.Event) {
		event.Time = r.socket.StackTime(event.Time)
		tap(event)
	}
}

func (r *run) play() error {
	if err := r.preamble(); err != nil {
		return err
	}
	if err := r.interpreter.all(r.testCase.Variant.Steps); err != nil {
		return err
	}
	if len(r.testCase.Variant.Finally) > 0 {
		r.enter(Postamble)
	}
	if err := r.interpreter.all(r.testCase.Variant.Finally); err != nil {
		return err
	}
	return r.finish()
}

func (r *run) preamble() error {
	for _, steps := range [][]script.Step{r.script.Start, r.testCase.Variant.From} {
		if err := r.interpreter.all(steps); err != nil {
			return err
		}
	}
	if err := r.upper.confirmAll(); err != nil {
		return err
	}
	r.inbox.indications = nil
	r.enter(Body)
	return nil
}

func (r *run) enter(phase Phase) {
	r.phase = phase
	r.journal.note(r.now(), string(phase))
}

// finish is the silence that ends every test. A message that has come on only some routes prolongs it.
func (r *run) finish() error {
	if err := r.upper.confirmAll(); err != nil {
		return err
	}
	until := r.now() + r.script.Settle
	for range 2 {
		if _, err := r.waiter.await(&expectation{until: until, strict: true, what: "nothing more at the end of the test"}); err != nil {
			return err
		}
		if due := r.lower.partialDue(); due != never {
			until = due
		}
	}
	return r.inspect()
}

// guard runs part of a simulation. A flawed stack is abandoned in mid-transition by a panic.
func (r *run) guard(part func() error) (err error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
			return
		case *Failure:
			r.inbox.failure = value
		default:
			r.inbox.failure = violation(fmt.Sprintf("panic: %v%s", value, panicSite()))
		}
		err = r.inbox.failure
		if r.interpreter != nil && r.interpreter.latest != nil {
			err = blame(err, r.interpreter.latest)
		}
	}()
	return part()
}

// judge gives a failure its verdict, phase and time.
func (r *run) judge(err error) *Failure {
	failure := asFailure(err)
	if r.missedOrder != nil && failure.Verdict != "" {
		failure = r.missedOrder
	}
	failure.Phase = r.phase
	failure.Time = r.now()
	failure.mismatch = failure.Verdict == ""
	if r.phase == Preamble {
		failure.Verdict = cmp.Or(failure.Verdict, Inconclusive)
	}
	if r.aheadOfOperator && failure.Verdict == "" {
		failure.Verdict = Inconclusive
		failure.Reason += " (the equipment moved on before the operator confirmed an order)"
	}
	if r.oversize != "" {
		failure.Reason += " (" + r.oversize + ")"
	}
	failure.Verdict = cmp.Or(failure.Verdict, Fail)
	return failure
}

func (r *run) result(err error) Run {
	result := Run{
		Configuration: r.testCase.Configuration.Name, Variant: r.testCase.Variant.Name, Verdict: Pass,
		Duration: r.now(), Timers: r.timing.measurements, Unchecked: r.unchecked,
	}
	if err != nil {
		result.Failure = r.judge(err)
		result.Verdict = result.Failure.Verdict
	}
	if err != nil || r.options.Exchanges {
		result.Exchanges = r.journal.exchanges()
	}
	return result
}
