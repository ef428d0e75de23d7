package tester

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/script"
)

// window is when a step's event may come.
type window struct {
	from, until time.Duration
	// bound is set for a step that measures.
	bound *Measurement
	// given says that the step sets the end itself.
	given bool
}

func (r *run) slack() time.Duration {
	if r.real != nil {
		return r.script.Slack + r.real.Slack
	}
	return r.script.Slack
}

func (r *run) patience() time.Duration { return r.script.Patience + r.slack() }

// since returns the time of the step's mark, or otherwise.
func (r *run) since(step *script.Step, otherwise time.Duration) (time.Duration, error) {
	if step.Since == "" {
		return otherwise, nil
	}
	at, known := r.marks[step.Since]
	if !known {
		return 0, fmt.Errorf("the mark %s has not been set", step.Since)
	}
	return at, nil
}

func (r *run) window(step *script.Step, anchor time.Duration) (w window, err error) {
	if w.from, err = r.since(step, anchor); err != nil {
		return w, err
	}
	if w.until, w.given = never, step.Time != nil || step.Within != nil; !w.given {
		w.until = r.now() + r.patience()
	}
	if step.Time != nil {
		least, most, err := r.bound(step.Time)
		if err != nil {
			return w, err
		}
		w.bound = &Measurement{Name: step.Time.Name, Min: max(least-r.slack(), 0), Max: most + r.slack()}
		w.until = w.from + w.bound.Max
	}
	if step.Within != nil {
		within, err := r.duration(step.Within)
		if err != nil {
			return w, err
		}
		w.until = min(w.until, w.from+within+r.slack())
	}
	return w, nil
}

// measure holds what a step has found against its window.
func (r *run) measure(w window, step *script.Step, found *find) error {
	value := found.at - w.from
	if w.bound != nil && w.bound.Min == 0 {
		value = max(value, 0)
	}
	var fault string
	if found.at > w.until && found.entry != nil {
		fault = fmt.Sprintf("it came after %v, later than %v", value, w.until-w.from)
	}
	if w.bound != nil {
		m := *w.bound
		m.Name, m.Value = cmp.Or(m.Name, step.Term.Names[0]), value
		if len(r.timers) < maxMeasurements || !m.Within() {
			r.timers = append(r.timers, m)
		}
		if !m.Within() {
			fault = fmt.Sprintf("%s took %v, outside %v to %v", m.Name, m.Value, m.Min, m.Max)
		}
	}
	if fault == "" && step.Repetition {
		fault = r.taken.difference(step)
	}
	if fault == "" {
		return nil
	}
	if found.entry != nil {
		found.entry.Blamed = true
	}
	return &Failure{Reason: fault, Expected: step.Term.Describe(r.scope)}
}

// moveAnchor times the next step from a find. An old indication or state does not take time back.
func (r *run) moveAnchor(step *script.Step, found *find) {
	if wantsMessage(step) {
		r.anchor = found.at
	} else {
		r.anchor = max(r.anchor, found.at)
	}
}

func (r *run) expect(step *script.Step) error {
	if r.unseen(step) {
		return r.passOver(step)
	}
	count, err := r.number(step.Count, 1)
	for ; count > 0 && err == nil; count-- {
		if err = r.spend(); err == nil {
			err = r.expectOne(step)
		}
	}
	return err
}

func (r *run) expectOne(step *script.Step) error {
	w := &watch{choices: []*script.Step{step}, skip: step.Skip, strict: wantsMessage(step), yields: step.Optional}
	found, err := r.confirmBy(w, step)
	if err != nil {
		return err
	}
	when, err := r.window(step, r.anchor)
	if err == nil && found == nil {
		w.until = when.until
		found, err = r.await(w)
	}
	switch {
	case err != nil:
		return err
	case found != nil:
		r.moveAnchor(step, found)
		return r.measure(when, step, found)
	case step.Optional:
		r.anchor = r.now()
		return nil
	}
	return r.timeUp(w, when)
}

// confirmBy is confirmOr for a step that may not be timed from the order.
func (r *run) confirmBy(w *watch, step *script.Step) (*find, error) {
	if r.asked != nil && step.Time != nil && step.Since == "" {
		return nil, &Failure{Verdict: Inconclusive, Reason: "a time cannot be measured from an order that an operator gives"}
	}
	return r.confirmOr(w)
}

func (r *run) timeUp(w *watch, when window) error {
	waited := when.until - when.from
	if !when.given {
		waited = r.patience()
	}
	failure := &Failure{Reason: fmt.Sprintf("it did not come within %v", waited), Expected: r.describe(w), Received: "nothing"}
	if when.bound != nil && when.bound.Name != "" {
		failure.Reason += ", the most for " + when.bound.Name
	}
	switch step := w.choices[0]; step.Verb {
	case script.Indication:
		failure.Received = "no such indication"
		for _, m := range r.indications {
			if slices.Contains(step.Term.Names, m.term.Name) {
				failure.Received = m.term.String()
			}
		}
	case script.ExpectLine:
		state, _, _ := r.lineState(step)
		failure.Received = state.String()
	default:
		for _, p := range r.ports {
			if term, err := r.received(p, p.current); p.repeating && err == nil {
				failure.Received = "nothing after " + term.String()
			}
		}
	}
	return failure
}

// pause carries out Silence and Wait.
func (r *run) pause(step *script.Step) error {
	if step.Text == script.Sent {
		return r.waitSent()
	}
	until, err := r.pauseEnd(step)
	if err != nil {
		return err
	}
	_, err = r.await(&watch{until: until, skip: step.Skip, strict: step.Verb == script.Silence, only: step.On, what: "silence"})
	r.anchor = r.now()
	return err
}

func (r *run) pauseEnd(step *script.Step) (time.Duration, error) {
	from, err := r.since(step, r.now())
	if err != nil {
		return 0, err
	}
	length, err := r.duration(step.Value)
	return from + length, err
}
