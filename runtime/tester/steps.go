package tester

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/script"
)

func (r *run) all(steps []script.Step) error {
	if r.nesting++; r.nesting > maxDepth {
		return fmt.Errorf("steps are nested more than %d deep", maxDepth)
	}
	defer func() { r.nesting-- }()
	for i := range steps {
		r.latest = &steps[i]
		if err := r.step(&steps[i]); err != nil {
			return blame(err, &steps[i])
		}
	}
	return nil
}

// blame puts a failure down to the innermost step, and lists the macro calls around that.
func blame(err error, step *script.Step) *Failure {
	failure := asFailure(err)
	switch {
	case failure.Step == "":
		const longest = 300
		if failure.Step, failure.At = step.String(), step.At; len(failure.Step) > longest {
			failure.Step = strings.ToValidUTF8(failure.Step[:longest], "") + "..."
		}
	case step.Verb == script.Do:
		failure.Calls = append(failure.Calls, strings.TrimSpace(step.Text+" "+parenthesised(step.At)))
	}
	return failure
}

func parenthesised(text string) string {
	if text == "" {
		return ""
	}
	return "(" + text + ")"
}

func (r *run) spend() error {
	if r.steps++; r.steps > maxSteps {
		return fmt.Errorf("it has not ended after %d steps", maxSteps)
	}
	return nil
}

func (r *run) step(step *script.Step) error {
	if err := r.spend(); err != nil {
		return err
	}
	if step.Verb == script.Then {
		steps, err := r.chosen(step)
		if err != nil {
			return err
		}
		return r.all(steps)
	}
	if holds, err := r.holds(step.If); err != nil || !holds {
		return err
	}
	if handled, err := r.keepBooks(step); handled {
		return err
	}
	if err := r.act(step); err != nil {
		return err
	}
	return r.inspect()
}

// chosen returns the steps of a Then that apply.
func (r *run) chosen(step *script.Step) ([]script.Step, error) {
	if holds, err := r.holds(step.If); err != nil || !holds {
		return step.Else, err
	}
	return step.Steps, nil
}

// keepBooks carries out the steps that do not touch the equipment themselves.
func (r *run) keepBooks(step *script.Step) (handled bool, err error) {
	switch step.Verb {
	case script.Do:
		var steps []script.Step
		if steps, err = r.macro(step); err == nil {
			err = r.all(steps)
		}
	case script.Repeat:
		err = r.repeat(step)
	case script.While:
		err = r.while(step)
	case script.Set:
		err = r.assign(step.Set)
	case script.Check:
		err = r.verify(step)
	case script.Mark:
		if err = r.confirm(); err == nil {
			r.marks[step.Text] = r.anchor
			r.taken.mark(step.Text)
		}
	case script.Fail:
		err = &Failure{Reason: step.Text}
	case script.Inconclusive:
		err = &Failure{Verdict: Inconclusive, Reason: step.Text}
	case script.NotApplicable:
		err = &Failure{Verdict: NotApplicable, Reason: step.Text}
	case script.Enable, script.Disable:
		err = r.switchRules(step.Names, step.Verb == script.Enable)
	case script.Ignore:
		r.ignore(step)
	case script.Heed:
		err = r.heed(step)
	default:
		return false, nil
	}
	return true, err
}

func (r *run) act(step *script.Step) error {
	switch step.Verb {
	case script.Expect, script.Current, script.Indication, script.ExpectLine:
		return r.expect(step)
	case script.Either:
		return r.either(step)
	case script.AnyOrder:
		return r.anyOrder(step)
	}
	err := r.confirm()
	if err != nil {
		return err
	}
	if r.missedOrder != nil && slices.Contains(stimuli, step.Verb) {
		return nil
	}
	switch step.Verb {
	case script.Silence, script.Wait:
		return r.pause(step)
	case script.NoIndication:
		return r.noIndication(step)
	case script.Forget:
		if step.Text == script.Messages {
			r.inbox = nil
		} else {
			r.indications = nil
		}
		return nil
	case script.Order:
		return r.order(step)
	case script.Send:
		err = r.send(step)
	case script.Fill:
		err = r.fill(step)
	case script.Line:
		err = r.setLine(step)
	default:
		err = fmt.Errorf("unknown verb %q", step.Verb)
	}
	r.anchor = r.now()
	return err
}

func (r *run) macro(call *script.Step) ([]script.Step, error) {
	steps, known := r.script.Macros[call.Text]
	if !known {
		return nil, fmt.Errorf("the suite has no call %q", call.Text)
	}
	return steps, nil
}

func (r *run) repeat(step *script.Step) error {
	count, err := r.number(step.Value, 0)
	for i := 0; i < count && err == nil; i++ {
		if step.As != "" {
			r.set(step.As, strconv.Itoa(i))
		}
		if err = r.spend(); err == nil {
			err = r.all(step.Steps)
		}
	}
	return err
}

func (r *run) while(step *script.Step) error {
	for {
		if holds, err := r.holds(step.Value); err != nil || !holds {
			return err
		}
		if err := errors.Join(r.spend(), r.all(step.Steps)); err != nil {
			return err
		}
	}
}

func (r *run) assign(assignments []script.Assignment) error {
	for _, assignment := range assignments {
		value, err := assignment.Value.Eval(r.scope)
		if err != nil {
			return err
		}
		r.set(assignment.Name, value)
		for _, o := range r.outlets {
			if slices.ContainsFunc(o.port.Offsets, func(offset script.Offset) bool { return offset.By == assignment.Name }) {
				o.refresh()
			}
		}
	}
	return nil
}

// witness notes the values that an expression has read.
type witness struct {
	script.Scope
	read []string
}

func (w *witness) Lookup(name string) (string, error) {
	value, err := w.Scope.Lookup(name)
	if text := name + "=" + value; value != name && !slices.Contains(w.read, text) {
		w.read = append(w.read, text)
	}
	return value, err
}

func (r *run) verify(step *script.Step) error {
	if holds, err := r.holds(step.Value); err != nil || holds {
		return err
	}
	w := &witness{Scope: r.scope}
	if _, err := step.Value.Eval(w); err != nil {
		return err
	}
	reason := "a check does not hold"
	if step.Note != "" {
		reason = "it is not so that " + step.Note
	}
	return &Failure{Reason: reason, Expected: step.Value.String(), Received: strings.Join(w.read, " ")}
}
