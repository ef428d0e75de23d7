package tester

import (
	"cmp"
	"fmt"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// timing works out when an event may come, and measures when it did.
type timing struct {
	*scope
	// anchor is the time of the step before.
	anchor       time.Duration
	marks        map[string]mark
	measurements []Measurement
}

// mark is a point in a test that later steps refer to.
type mark struct {
	at time.Duration
	// message is the latest that a step had taken by then.
	message notation.Term
}

// window is when a step's event may come.
type window struct {
	from, until time.Duration
	// bound is set for a step that measures.
	bound *Measurement
	// given says that the step sets the end itself.
	given bool
}

// since returns the time of the step's mark, or otherwise.
func (t *timing) since(step *script.Step, otherwise time.Duration) (time.Duration, error) {
	if step.Since == "" {
		return otherwise, nil
	}
	m, known := t.marks[step.Since]
	if !known {
		return 0, fmt.Errorf("the mark %s has not been set", step.Since)
	}
	return m.at, nil
}

func (t *timing) window(step *script.Step, anchor time.Duration) (w window, err error) {
	if w.from, err = t.since(step, anchor); err != nil {
		return w, err
	}
	w.given = step.Time != nil || step.Within != nil
	w.until = never
	if !w.given {
		w.until = t.now() + t.patience()
	}
	if step.Time != nil {
		least, most, err := t.bound(step.Time)
		if err != nil {
			return w, err
		}
		w.bound = &Measurement{Name: step.Time.Name, Min: max(least-t.slack(), 0), Max: most + t.slack()}
		w.until = w.from + w.bound.Max
	}
	if step.Within != nil {
		within, err := t.duration(step.Within)
		if err != nil {
			return w, err
		}
		w.until = min(w.until, w.from+within+t.slack())
	}
	return w, nil
}

// pauseEnd returns the time at which a Silence or a Wait is over.
func (t *timing) pauseEnd(step *script.Step) (time.Duration, error) {
	from, err := t.since(step, t.now())
	if err != nil {
		return 0, err
	}
	length, err := t.duration(step.Value)
	return from + length, err
}

// measure holds what a step has found against its window, and says what is wrong, if anything.
func (t *timing) measure(w window, step *script.Step, found *match) (fault string) {
	value := found.at - w.from
	if w.bound != nil && w.bound.Min == 0 {
		value = max(value, 0)
	}
	if found.at > w.until && found.entry != nil {
		fault = fmt.Sprintf("it came after %v, later than %v", value, w.until-w.from)
	}
	if w.bound == nil {
		return fault
	}
	m := Measurement{Name: cmp.Or(w.bound.Name, step.Term.Names[0]), Value: value, Min: w.bound.Min, Max: w.bound.Max}
	if len(t.measurements) < maxMeasurements || !m.Within() {
		t.measurements = append(t.measurements, m)
	}
	if !m.Within() {
		fault = fmt.Sprintf("%s took %v, outside %v to %v", m.Name, m.Value, m.Min, m.Max)
	}
	return fault
}

// anchorNow times the next step from the present.
func (t *timing) anchorNow() { t.anchor = t.now() }

// anchorAt times the next step from a match. An old indication or state does not take time back.
func (t *timing) anchorAt(step *script.Step, found *match) {
	if wantsMessage(step) {
		t.anchor = found.at
	} else {
		t.anchor = max(t.anchor, found.at)
	}
}
