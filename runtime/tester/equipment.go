package tester

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester/internal/socket"
)

const (
	// drain is how long frames from before a reset may still be on their way.
	drain = 100 * time.Millisecond
	// reconnectWait is how long equipment that has hung up has to come back.
	reconnectWait = 5 * time.Second

	maxAttempts = 3
	minHeldUp   = 20 * time.Millisecond
)

// ErrLineCount says that a Setup has more or fewer lines than links.
var ErrLineCount = errors.New("the equipment needs one line for each link")

// Setup describes real equipment and the lines to it.
type Setup struct {
	// Lines names one line for each link, as in "tcp:localhost:4000".
	Lines []string
	// Configuration says how the equipment is provisioned, as settings of the suite's stack.
	Configuration script.Configuration
	// PICS declares conditions. Those that follow from the settings must agree with them.
	PICS map[string]bool
	// Control is the way to the equipment's upper interface, or nil.
	Control Control
	// Tolerance widens every named bound by that percentage at both ends.
	Tolerance int
	// Slack widens every wait and bound, beyond the suite's own slack.
	Slack time.Duration
}

// Control reaches the upper interface of real equipment. Package control has a program and an operator.
type Control interface {
	// Reset brings the equipment to its state after power-up, with these settings. It returns
	// errors.ErrUnsupported if it cannot.
	Reset(ctx context.Context, test string, settings []notation.Field) error
	// Order returns once the order has been carried out. Its error is a *Refusal if the equipment
	// has refused, and errors.ErrUnsupported if there is no way to give the order.
	Order(ctx context.Context, order notation.Term) error
	// Listen has the equipment's indications passed to a function, which may block.
	Listen(indicate func(notation.Term))
	// Reports tells whether the indications with that name are passed on.
	Reports(indication string) bool
	// ByHand tells whether an order may have its effect long before Order returns.
	ByHand() bool
}

// Equipment is a suite's connection to real equipment. It runs one test at a time.
type Equipment struct {
	suite    Suite
	setup    Setup
	declared stack.Instance
	socket   *socket.Socket
	driver   atomic.Pointer[live.Driver]
	// lost is why the lines cannot be opened again.
	lost error
	// current belongs to whoever has the driver's turn.
	current *run
}

// Equipment checks a setup. The lines stay closed until Connect.
func (s Suite) Equipment(setup Setup) (*Equipment, error) {
	declared, err := s.reference(setup.Configuration.Config)
	if err != nil {
		return nil, err
	}
	plug := socket.For(declared)
	if links := plug.Lines(); links != len(setup.Lines) {
		return nil, fmt.Errorf("%w, so %d and not %d", ErrLineCount, links, len(setup.Lines))
	}
	e := &Equipment{suite: s, setup: setup, declared: declared, socket: plug}
	if err := e.declare(); err != nil {
		return nil, fmt.Errorf("PICS: %w", err)
	}
	if setup.Control != nil {
		setup.Control.Listen(e.indicate)
	}
	return e, nil
}

// declare puts the PICS into the configuration.
func (e *Equipment) declare() error {
	configuration, conditions := &e.setup.Configuration, e.suite.Script.Conditions
	names := slices.Sorted(maps.Keys(e.setup.PICS))
	configuration.Has = slices.DeleteFunc(slices.Concat(configuration.Has, names), func(name string) bool {
		has, given := e.setup.PICS[name]
		return given && !has
	})
	values := newScope(e.suite.Script, Case{Configuration: configuration, Variant: new(script.Variant)}, &e.setup)
	values.settings = e.declared
	for _, name := range names {
		i := slices.IndexFunc(conditions, func(c script.Condition) bool { return c.Name == name })
		if i < 0 {
			var known []string
			for _, condition := range conditions {
				known = append(known, condition.Name)
			}
			return fmt.Errorf("the suite has no item %q, only %s", name, strings.Join(known, ", "))
		}
		if value, err := values.Lookup(name); err != nil {
			return err
		} else if value != strconv.FormatBool(e.setup.PICS[name]) {
			return fmt.Errorf("%s is declared %v, but by the provisioning it is %s (%s)", name, e.setup.PICS[name], value, conditions[i].Is)
		}
	}
	return nil
}

// Connect opens the lines, and waits for the peers of those that listen. It tries again for as
// long as patience while a peer is not there yet.
func (e *Equipment) Connect(ctx context.Context, patience time.Duration) error {
	driver, err := e.socket.Open(ctx, e.setup.Lines, patience)
	if err == nil {
		e.driver.Store(driver)
	}
	return err
}

// Close closes the lines.
func (e *Equipment) Close() {
	if driver := e.driver.Load(); driver != nil {
		driver.Close()
	}
}

func (e *Equipment) indicate(term notation.Term) {
	if driver := e.driver.Load(); driver != nil {
		_ = driver.Do(context.Background(), func() error {
			if r := e.current; r != nil && r.socket != nil && driver == e.driver.Load() {
				r.inbox.addIndication(term, r.now())
			}
			return nil
		})
	}
}

// Run carries out a test in real time.
func (e *Equipment) Run(ctx context.Context, id string, options Options) Result {
	cases, err := e.suite.casesIn(id, &e.setup.Configuration, &e.setup)
	return e.suite.fold(ctx, id, cases, err, options, func(c Case) Run {
		run := e.attempt(ctx, c, options)
		run.Standing = e.suite.standing(c, &e.setup)
		if run.Verdict.Bad() && e.provisioningIsUnfit(ctx, c) {
			run.Verdict, run.Failure.Verdict = Inconclusive, Inconclusive
			run.Failure.Reason = unfitProvisioning + run.Failure.Reason
		}
		return run
	})
}

// attempt repeats a bad run during which the tester itself was held up, as the fault may be its own.
func (e *Equipment) attempt(ctx context.Context, c Case, options Options) (result Run) {
	for attempts := 1; ; attempts++ {
		r := newRun(ctx, e.suite, c, options)
		r.setup = &e.setup
		latest, heldUp := e.carryOut(r)
		doubtful := latest.Verdict.Bad() && latest.Failure.mismatch && heldUp > max(e.setup.Slack, minHeldUp) && ctx.Err() == nil
		if doubtful {
			latest.Failure.Reason += fmt.Sprintf(" (the tester was held up for %v)", heldUp.Round(time.Millisecond))
		}
		if result.Verdict != Fail || latest.Verdict != Inconclusive {
			result = latest
		}
		result.Repeated = attempts - 1
		if !doubtful || attempts == maxAttempts {
			return result
		}
	}
}

func (e *Equipment) carryOut(r *run) (result Run, heldUp time.Duration) {
	if err := e.prepare(r); err != nil {
		return r.result(err), 0
	}
	driver := e.driver.Load()
	_ = driver.Do(context.WithoutCancel(r.ctx), func() error {
		orders, withdraw := context.WithCancel(r.ctx)
		defer withdraw()
		env := &realTime{runState: r.runState, driver: driver, orders: orders, lastTick: time.Now()}
		e.current = r
		e.socket.Unplug()
		err := r.plugIn(env, e.socket)
		if err == nil {
			err = r.play()
		}
		result = r.result(err)
		heldUp = env.heldUp
		if result.Verdict.Bad() && r.lower != nil && r.ctx.Err() == nil && driver.Err() == nil {
			result.Failure.Reason += r.lower.receiver.noFramesRemark()
		}
		// Its fill and its carrier go on until the next run, but it takes in nothing more.
		r.inbox.failure = &Failure{}
		r.journal = journal{}
		e.socket.Line.Tap = nil
		e.current = nil
		return nil
	})
	return result, heldUp
}

// prepare provisions and resets the equipment, and opens the lines again if it has hung up.
func (e *Equipment) prepare(r *run) (err error) {
	if r.settings, err = e.suite.reference(r.testCase.settings()); err != nil {
		return &Failure{Verdict: NotApplicable, Reason: "the test's settings do not suit the equipment: " + err.Error()}
	}
	if !e.socket.Fits(r.settings) {
		return &Failure{Verdict: NotApplicable, Reason: "the test needs other lines than the equipment has"}
	}
	if e.lost == nil {
		err = e.reset(r)
	}
	if errors.Is(err, errors.ErrUnsupported) {
		err = e.provisioned(r)
	}
	if err == nil {
		err = e.reconnect(r.ctx)
	}
	switch {
	case r.ctx.Err() != nil:
		return &Failure{Verdict: Inconclusive, Reason: interrupted}
	case err != nil:
		return &Failure{Verdict: Inconclusive, Reason: err.Error()}
	}
	return nil
}

func (e *Equipment) reset(r *run) error {
	if e.setup.Control == nil {
		return errors.ErrUnsupported
	}
	if driver := e.driver.Load(); driver != nil {
		_ = driver.Do(r.ctx, func() error {
			e.socket.Unplug()
			return nil
		})
	}
	if err := e.setup.Control.Reset(r.ctx, r.testCase.ID, r.testCase.settings()); err != nil {
		return fmt.Errorf("the equipment was not reset: %w", err)
	}
	// A carrier drops old frames by itself, and must be there before the equipment misses its flags.
	if e.suite.Carrier.New == nil {
		select {
		case <-r.ctx.Done():
		case <-time.After(drain + e.setup.Slack):
		}
	}
	return nil
}

// provisioned checks that a test's own settings are those that the equipment has anyway.
func (e *Equipment) provisioned(r *run) error {
	for _, setting := range r.testCase.Variant.Config {
		has, _ := e.declared.Setting(setting.Name)
		if needs, _ := r.settings.Setting(setting.Name); needs != has {
			return fmt.Errorf("the test needs the setting %s=%s, and no control program resets the equipment", setting.Name, needs)
		}
	}
	return nil
}

func (e *Equipment) reconnect(ctx context.Context) error {
	driver := e.driver.Load()
	if driver == nil {
		return errors.New("the lines have not been opened")
	}
	if e.lost != nil || driver.Err() == nil {
		return e.lost
	}
	driver.Close()
	ctx, cancel := context.WithTimeout(ctx, reconnectWait)
	defer cancel()
	// Holding the old turn keeps late indications away from the socket.
	_ = driver.Do(ctx, func() error {
		e.socket = socket.For(e.declared)
		if err := e.Connect(ctx, reconnectWait); err != nil {
			e.lost = fmt.Errorf("%w, and it was not back within %v", driver.Err(), reconnectWait)
		}
		return nil
	})
	return e.lost
}
