package tester

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// expect carries out Expect, Current, Indication and ExpectLine.
func (in *interpreter) expect(step *script.Step) error {
	if in.indications.unreported(step) {
		return in.indications.passOver(step)
	}
	count, err := in.number(step.Count, 1)
	if err != nil {
		return err
	}
	return in.expectTimes(step, count)
}

func (in *interpreter) expectTimes(step *script.Step, count int) error {
	for range count {
		if err := in.countStep(); err != nil {
			return err
		}
		if err := in.expectOne(step); err != nil {
			return err
		}
	}
	return nil
}

func (in *interpreter) expectOne(step *script.Step) error {
	e := &expectation{choices: []*script.Step{step}, skip: step.Skip, strict: wantsMessage(step), yields: step.Optional}
	found, err := in.upper.confirmBefore(step, e)
	if err != nil {
		return err
	}
	when, err := in.timing.window(step, in.timing.anchor)
	if err == nil && found == nil {
		e.until = when.until
		found, err = in.waiter.await(e)
	}
	switch {
	case err != nil:
		return err
	case found != nil:
		in.timing.anchorAt(step, found)
		return in.accept(when, step, found)
	case step.Optional:
		in.timing.anchorNow()
		return nil
	}
	return in.waiter.timeout(e, when)
}

// accept checks that a match came in its window, and that a repetition is the same as its original.
func (in *interpreter) accept(when window, step *script.Step, found *match) error {
	fault := in.timing.measure(when, step, found)
	if fault == "" && step.Repetition {
		fault = difference(step, in.timing.marks[step.Since].message, in.waiter.lastTaken)
	}
	if fault == "" {
		return nil
	}
	if found.entry != nil {
		found.entry.Blamed = true
	}
	return &Failure{Reason: fault, Expected: step.Term.Describe(in.scope)}
}

// difference says how a repetition departs from its original, or nothing if it repeats it.
func difference(step *script.Step, original, repetition notation.Term) string {
	if original.Name != repetition.Name {
		return fmt.Sprintf("%s cannot repeat %s, which came at the mark %s", repetition.Name, cmp.Or(original.Name, "nothing"), step.Since)
	}
	for _, field := range slices.Concat(original.Fields, repetition.Fields) {
		inPattern := slices.ContainsFunc(step.Term.Fields, func(f script.Field) bool { return f.Name == field.Name })
		was, is := fieldText(original, field.Name), fieldText(repetition, field.Name)
		if !inPattern && was != is {
			return fmt.Sprintf("the repetition has %s where the original had %s", is, was)
		}
	}
	return ""
}

func fieldText(term notation.Term, name string) string {
	value, present := term.Get(name)
	if !present {
		return "no " + name
	}
	return name + "=" + value
}

// pause carries out Silence and Wait.
func (in *interpreter) pause(step *script.Step) error {
	if step.Text == script.Sent {
		return in.waitSent()
	}
	until, err := in.timing.pauseEnd(step)
	if err != nil {
		return err
	}
	_, err = in.waiter.await(&expectation{until: until, skip: step.Skip, strict: step.Verb == script.Silence, only: step.On, what: "silence"})
	in.timing.anchorNow()
	return err
}

// waitSent waits until the send queues are empty.
func (in *interpreter) waitSent() error {
	const poll = time.Millisecond // a carrier gives no news when its queue has drained
	limit := in.lower.sentBy() + in.patience()
	for !in.lower.allSent() {
		if in.now() >= limit {
			return &Failure{Verdict: Inconclusive, Reason: "the line does not take what the tester sends"}
		}
		e := &expectation{until: limit, over: in.lower.allSent}
		if in.lower.carrier != nil {
			e.until = in.now() + poll
		}
		if _, err := in.waiter.await(e); err != nil {
			return err
		}
	}
	in.timing.anchorNow()
	return nil
}
