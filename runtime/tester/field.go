package tester

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
)

// field is the world of real equipment. The run has the driver's turn, except while it waits.
type field struct {
	run    *run
	driver *live.Driver
	// orders ends with the run.
	orders context.Context
	// heldUp is the longest time for which the tester has not had the processor.
	heldUp time.Duration
	looked time.Time
}

func (f *field) pass(until time.Duration) error {
	r := f.run
	err := f.driver.Yield(r.ctx, func() bool {
		f.look()
		return r.news || r.now() >= until
	})
	switch {
	case r.ctx.Err() != nil:
		return &Failure{Verdict: Inconclusive, Reason: interrupted}
	case err != nil:
		return &Failure{Verdict: Inconclusive, Reason: "the line was lost: " + err.Error()}
	}
	return nil
}

// look is called at every tick of the driver.
func (f *field) look() {
	now := time.Now()
	f.heldUp, f.looked = max(f.heldUp, now.Sub(f.looked)), now
}

// deafness remarks on a run in which no good frame came, which is the likely cause of its failure.
func (r *run) deafness() string {
	switch {
	case r.heardFrames || r.now() < r.script.Patience:
		return ""
	case r.badFrames > 1:
		return fmt.Sprintf(" (the equipment has sent no good frame, but %d bad ones)", r.badFrames)
	}
	return " (the equipment has sent no frame)"
}

type noControl struct{}

func (noControl) Error() string { return "there is neither a control program nor an operator" }

func (noControl) Unwrap() error { return errors.ErrUnsupported }

func (f *field) order(term notation.Term) *receipt {
	control := f.run.real.Control
	if control == nil {
		return &receipt{done: true, err: noControl{}}
	}
	answer := &receipt{byHand: control.ByHand()}
	go func() {
		err := control.Order(f.orders, term)
		_ = f.driver.Do(f.orders, func() error {
			answer.done, answer.err, f.run.news = true, err, true
			return nil
		})
	}()
	return answer
}

func (f *field) reports(indication string) bool {
	return f.run.real.Control != nil && f.run.real.Control.Reports(indication)
}

func (f *field) lacks(needed feature) string {
	switch {
	case needed == rawBits && !f.driver.CarriesBits():
		return "the test needs faults of single bits, and the line carries whole frames"
	case needed == alarms && f.driver.E1().Framed:
		return "the test needs alarms, and the line does its own E1 framing"
	case needed == sa7Bit && slices.ContainsFunc(f.run.real.Lines, lacksSaBits):
		return "the test needs the Sa7 bit, to which DAHDI gives no access"
	}
	return ""
}

func (f *field) hasStreams(number int) bool {
	address, err := line.Parse(f.run.real.Lines[number])
	return err == nil && address.Capabilities().Streams
}

func (f *field) check() error { return nil }

func lacksSaBits(text string) bool {
	address, err := line.Parse(text)
	return err == nil && !address.Capabilities().SaBits
}
