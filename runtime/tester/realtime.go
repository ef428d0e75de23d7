package tester

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
)

// realTime is the environment of real equipment. The run has the driver's turn, except while it waits.
type realTime struct {
	*runState
	driver *live.Driver
	// orders ends with the run.
	orders context.Context
	// heldUp is the longest time for which the tester has not had the processor.
	heldUp   time.Duration
	lastTick time.Time
}

func (t *realTime) pass(until time.Duration) error {
	err := t.driver.Yield(t.ctx, func() bool {
		t.tick()
		return t.inbox.news || t.now() >= until
	})
	switch {
	case t.ctx.Err() != nil:
		return &Failure{Verdict: Inconclusive, Reason: interrupted}
	case err != nil:
		return &Failure{Verdict: Inconclusive, Reason: "the line was lost: " + err.Error()}
	}
	return nil
}

// tick is called at every tick of the driver.
func (t *realTime) tick() {
	now := time.Now()
	t.heldUp = max(t.heldUp, now.Sub(t.lastTick))
	t.lastTick = now
}

type noControl struct{}

func (noControl) Error() string { return "there is neither a control program nor an operator" }

func (noControl) Unwrap() error { return errors.ErrUnsupported }

func (t *realTime) order(term notation.Term) *answer {
	control := t.setup.Control
	if control == nil {
		return &answer{done: true, err: noControl{}}
	}
	a := &answer{byHand: control.ByHand()}
	go func() {
		err := control.Order(t.orders, term)
		_ = t.driver.Do(t.orders, func() error {
			a.done = true
			a.err = err
			t.inbox.news = true
			return nil
		})
	}()
	return a
}

func (t *realTime) reports(indication string) bool {
	return t.setup.Control != nil && t.setup.Control.Reports(indication)
}

func (t *realTime) lacks(needed feature) string {
	switch {
	case needed == rawBits && !t.driver.CarriesBits():
		return "the test needs faults of single bits, and the line carries whole frames"
	case needed == alarms && t.driver.E1().Framed:
		return "the test needs alarms, and the line does its own E1 framing"
	case needed == sa7Bit && slices.ContainsFunc(t.setup.Lines, lacksSaBits):
		return "the test needs the Sa7 bit, to which DAHDI gives no access"
	}
	return ""
}

func (t *realTime) hasStreams(number int) bool {
	address, err := line.Parse(t.setup.Lines[number])
	return err == nil && address.Capabilities().Streams
}

func (t *realTime) check() error { return nil }

func lacksSaBits(text string) bool {
	address, err := line.Parse(text)
	return err == nil && !address.Capabilities().SaBits
}
