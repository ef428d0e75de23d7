package tester

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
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

const interrupted = "the run was interrupted"

// world is the equipment and the line to it: simulated or real.
type world interface {
	// pass lets time pass until then, or until the run has news.
	pass(until time.Duration) error
	// order gives an order, which may be answered later.
	order(term notation.Term) *receipt
	// reports tells whether the equipment's indications with that name can be seen.
	reports(indication string) bool
	// lacks returns why the line cannot do something, or nothing if it can.
	lacks(f feature) string
	// hasStreams tells whether a message line keeps the stream of each message.
	hasStreams(line int) bool
	// check returns the first invariant that is broken.
	check() error
}

// feature is something that not every line can do.
type feature uint8

const (
	rawBits feature = iota
	alarms
	sa7Bit
)

// run is one case being carried out.
type run struct {
	*scope
	ctx     context.Context
	suite   Suite
	of      Case
	options Options
	world   world
	socket  *socket.Socket
	carrier stack.Instance
	ports   []*port
	outlets []*outlet
	links   []linkState
	rules   []rule
	journal journal

	inbox       []*message
	indications []*message
	heardFrames bool
	badFrames   int
	// oversize says how a frame ran into the limit of its line, which may explain a failure.
	oversize string
	// news says that something has arrived since the waiting step last looked.
	news bool
	// doom is a failure that came about outside the steps.
	doom *Failure

	phase Phase
	// latest is the step that began last.
	latest *script.Step
	// anchor is the time of the step before.
	anchor time.Duration
	marks  map[string]time.Duration
	taken  takenMessages
	// reserved holds the first steps of the branches that an any-order has yet to run.
	reserved []*script.Step
	// An operator has yet to confirm these orders. The test has gone on past the overtaken one.
	asked, overtaken *receipt
	// missedOrder is set once an order could not be given, while earlier messages are still being judged.
	missedOrder *Failure
	// outrun says that messages came while the test waited for the operator.
	outrun          bool
	inRule          bool
	nesting         int
	steps, arrivals int

	timers    []Measurement
	unchecked []string
}

func newRun(ctx context.Context, suite Suite, c Case, options Options) *run {
	r := &run{
		scope: newScope(suite.Script, c, nil), ctx: ctx, suite: suite, of: c, options: options,
		phase: Preamble, marks: map[string]time.Duration{},
	}
	r.journal.watch = options.Watch
	for i := range suite.Script.Rules {
		r.rules = append(r.rules, rule{&suite.Script.Rules[i], !suite.Script.Rules[i].Disabled})
	}
	return r
}

func (r *run) now() time.Duration { return r.clock() }

// plugIn puts the tester on a socket, once the equipment's settings are known.
func (r *run) plugIn(s *socket.Socket) error {
	r.socket = s
	r.links = make([]linkState, s.Layout().Links)
	for i := range r.links {
		r.links[i] = linkState{condition: wire.NoSignal, sa7: true}
	}
	if err := r.fix(); err != nil {
		return err
	}
	if err := r.makeCarrier(); err != nil {
		return err
	}
	if err := r.makePorts(); err != nil {
		return err
	}
	if s.Line.Tap = nil; r.options.Tap != nil {
		tap := r.options.Tap(r.of, r.settings.Setting)
		s.Line.Tap = func(event wire.Event) {
			event.Time = s.StackTime(event.Time)
			tap(event)
		}
	}
	r.clock = s.Now
	s.Plug(end{r})
	return nil
}

func (r *run) play() error {
	if err := r.prepare(); err != nil {
		return err
	}
	if err := r.all(r.of.Variant.Steps); err != nil {
		return err
	}
	if len(r.of.Variant.Finally) > 0 {
		r.enter(Postamble)
	}
	if err := r.all(r.of.Variant.Finally); err != nil {
		return err
	}
	return r.finish()
}

// prepare runs the preamble.
func (r *run) prepare() error {
	for _, steps := range [][]script.Step{r.script.Start, r.of.Variant.From} {
		if err := r.all(steps); err != nil {
			return err
		}
	}
	if err := r.confirmAll(); err != nil {
		return err
	}
	r.indications = nil
	r.enter(Body)
	return nil
}

func (r *run) enter(phase Phase) {
	r.phase = phase
	r.journal.note(r.now(), string(phase))
}

// finish is the silence that ends every test. A message that has come on only some routes prolongs it.
func (r *run) finish() error {
	if err := r.confirmAll(); err != nil {
		return err
	}
	until := r.now() + r.script.Settle
	for range 2 {
		if _, err := r.await(&watch{until: until, strict: true, what: "nothing more at the end of the test"}); err != nil {
			return err
		}
		if due := r.partialDue(); due != never {
			until = due
		}
	}
	return r.inspect()
}

// inspect returns what has gone wrong outside the steps.
func (r *run) inspect() error {
	if r.doom != nil {
		return r.doom
	}
	if err := r.world.check(); err != nil {
		return violation(err.Error())
	}
	return nil
}

func violation(reason string) *Failure {
	return &Failure{Verdict: Fail, Reason: reason, Violation: true}
}

// condemn ends the run as soon as the steps have control again.
func (r *run) condemn(err error) {
	if r.news = true; r.doom == nil {
		r.doom = asFailure(err)
	}
}

// asFailure puts any other error down to the script. A verdict left empty follows from the phase.
func asFailure(err error) *Failure {
	if failure, ok := errors.AsType[*Failure](err); ok {
		return failure
	}
	return &Failure{Verdict: Inconclusive, Reason: "the test cannot be carried out: " + err.Error()}
}

// guard runs part of a simulation. A flawed stack is abandoned in mid-transition by a panic.
func (r *run) guard(part func() error) (err error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
			return
		case *Failure:
			r.doom = value
		default:
			r.doom = violation(fmt.Sprintf("panic: %v%s", value, panicSite()))
		}
		if err = r.doom; r.latest != nil {
			err = blame(r.doom, r.latest)
		}
	}()
	return part()
}

// panicSite names the innermost function below the panic.
func panicSite() string {
	_, below, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.Split(below, "\n")
	for i := 2; i+1 < len(lines); i += 2 {
		if !strings.HasPrefix(lines[i], "runtime.") {
			place, _, _ := strings.Cut(strings.TrimSpace(lines[i+1]), " ")
			return " at " + place
		}
	}
	return ""
}

// judge completes a failure.
func (r *run) judge(err error) *Failure {
	failure := asFailure(err)
	if r.missedOrder != nil && failure.Verdict != "" {
		failure = r.missedOrder
	}
	failure.Phase, failure.Time, failure.mismatch = r.phase, r.now(), failure.Verdict == ""
	if r.phase == Preamble {
		failure.Verdict = cmp.Or(failure.Verdict, Inconclusive)
	}
	if r.outrun && failure.Verdict == "" {
		failure.Verdict, failure.Reason = Inconclusive, failure.Reason+" (the equipment moved on before the operator confirmed an order)"
	}
	if r.oversize != "" {
		failure.Reason += " (" + r.oversize + ")"
	}
	failure.Verdict = cmp.Or(failure.Verdict, Fail)
	return failure
}

func (r *run) result(err error) Run {
	result := Run{
		Configuration: r.of.Configuration.Name, Variant: r.of.Variant.Name, Verdict: Pass,
		Duration: r.now(), Timers: r.timers, Unchecked: r.unchecked,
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
