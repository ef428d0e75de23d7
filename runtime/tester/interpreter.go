package tester

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// interpreter carries out steps. It keeps the flow of control, and hands each action to the part whose job it is.
type interpreter struct {
	*runState
	lower       *lowerTester
	upper       *upperTester
	indications *indicationMatcher
	waiter      *waiter
	timing      *timing
	rules       *ruleSet

	// latest is the step that began last.
	latest  *script.Step
	nesting int
}

func (in *interpreter) all(steps []script.Step) error {
	in.nesting++
	if in.nesting > maxDepth {
		return fmt.Errorf("steps are nested more than %d deep", maxDepth)
	}
	defer func() { in.nesting-- }()
	for i := range steps {
		in.latest = &steps[i]
		if err := in.step(&steps[i]); err != nil {
			return blame(err, &steps[i])
		}
	}
	return nil
}

func (in *interpreter) step(step *script.Step) error {
	if err := in.countStep(); err != nil {
		return err
	}
	if step.Verb == script.Then {
		steps, err := in.chosen(step)
		if err != nil {
			return err
		}
		return in.all(steps)
	}
	if holds, err := in.holds(step.If); err != nil || !holds {
		return err
	}
	if handled, err := in.control(step); handled {
		return err
	}
	if err := in.act(step); err != nil {
		return err
	}
	return in.inspect()
}

// chosen returns the steps of a Then that apply.
func (in *interpreter) chosen(step *script.Step) ([]script.Step, error) {
	if holds, err := in.holds(step.If); err != nil || !holds {
		return step.Else, err
	}
	return step.Steps, nil
}

// control carries out the steps that do not touch the equipment themselves.
func (in *interpreter) control(step *script.Step) (handled bool, err error) {
	switch step.Verb {
	case script.Do:
		var steps []script.Step
		if steps, err = in.macro(step); err == nil {
			err = in.all(steps)
		}
	case script.Repeat:
		err = in.repeat(step)
	case script.While:
		err = in.while(step)
	case script.Set:
		err = in.assign(step.Set)
	case script.Check:
		err = in.verify(step)
	case script.Mark:
		if err = in.upper.confirm(); err == nil {
			in.timing.marks[step.Text] = mark{at: in.timing.anchor, message: in.waiter.lastTaken}
		}
	case script.Fail:
		err = &Failure{Reason: step.Text}
	case script.Inconclusive:
		err = &Failure{Verdict: Inconclusive, Reason: step.Text}
	case script.NotApplicable:
		err = &Failure{Verdict: NotApplicable, Reason: step.Text}
	case script.Enable, script.Disable:
		err = in.rules.enable(step.Names, step.Verb == script.Enable)
	case script.Ignore:
		in.rules.ignore(step)
	case script.Heed:
		err = in.rules.heed(step)
	default:
		return false, nil
	}
	return true, err
}

// stimuli are the verbs that act on the equipment.
var stimuli = []script.Verb{script.Order, script.Send, script.Fill, script.Line}

// act carries out the steps that act on the equipment or wait for it.
func (in *interpreter) act(step *script.Step) error {
	switch step.Verb {
	case script.Expect, script.Current, script.Indication, script.ExpectLine:
		return in.expect(step)
	case script.Either:
		return in.either(step)
	case script.AnyOrder:
		return in.anyOrder(step)
	}
	err := in.upper.confirm()
	if err != nil {
		return err
	}
	if in.missedOrder != nil && slices.Contains(stimuli, step.Verb) {
		return nil
	}
	switch step.Verb {
	case script.Silence, script.Wait:
		return in.pause(step)
	case script.NoIndication:
		return in.indications.checkAbsent(step)
	case script.Forget:
		if step.Text == script.Messages {
			in.inbox.messages = nil
		} else {
			in.inbox.indications = nil
		}
		return nil
	case script.Order:
		return in.upper.order(step)
	case script.Send:
		err = in.lower.send(step)
	case script.Fill:
		err = in.lower.fill(step)
	case script.Line:
		err = in.lower.line.change(step)
	default:
		err = fmt.Errorf("unknown verb %q", step.Verb)
	}
	in.timing.anchorNow()
	return err
}

// applyRule runs a rule's steps, which leave the timing of the test's own steps alone.
func (in *interpreter) applyRule(rule *script.Rule, captured []notation.Field, message *arrival) error {
	anchor := in.timing.anchor
	in.inRule = true
	in.locals = captured
	err := in.all(rule.Do)
	in.locals = nil
	in.inRule = false
	in.timing.anchor = anchor
	if err == nil {
		return nil
	}
	failure := asFailure(err)
	failure.Calls = append(failure.Calls, fmt.Sprintf("the rule %s, for %s", rule.Name, message.term))
	message.entry.Blamed = true
	return failure
}

func (in *interpreter) macro(call *script.Step) ([]script.Step, error) {
	steps, known := in.script.Macros[call.Text]
	if !known {
		return nil, fmt.Errorf("the suite has no call %q", call.Text)
	}
	return steps, nil
}

func (in *interpreter) repeat(step *script.Step) error {
	count, err := in.number(step.Value, 0)
	for i := 0; i < count && err == nil; i++ {
		if step.As != "" {
			in.set(step.As, strconv.Itoa(i))
		}
		if err = in.countStep(); err == nil {
			err = in.all(step.Steps)
		}
	}
	return err
}

func (in *interpreter) while(step *script.Step) error {
	for {
		if holds, err := in.holds(step.Value); err != nil || !holds {
			return err
		}
		if err := errors.Join(in.countStep(), in.all(step.Steps)); err != nil {
			return err
		}
	}
}

func (in *interpreter) assign(assignments []script.Assignment) error {
	for _, assignment := range assignments {
		value, err := assignment.Value.Eval(in.scope)
		if err != nil {
			return err
		}
		in.set(assignment.Name, value)
		in.lower.variableChanged(assignment.Name)
	}
	return nil
}

func (in *interpreter) verify(step *script.Step) error {
	if holds, err := in.holds(step.Value); err != nil || holds {
		return err
	}
	w := &recordingScope{Scope: in.scope}
	if _, err := step.Value.Eval(w); err != nil {
		return err
	}
	reason := "a check does not hold"
	if step.Note != "" {
		reason = "it is not so that " + step.Note
	}
	return &Failure{Reason: reason, Expected: step.Value.String(), Received: strings.Join(w.read, " ")}
}

// recordingScope notes the values that an expression has read.
type recordingScope struct {
	script.Scope
	read []string
}

func (w *recordingScope) Lookup(name string) (string, error) {
	value, err := w.Scope.Lookup(name)
	if text := name + "=" + value; value != name && !slices.Contains(w.read, text) {
		w.read = append(w.read, text)
	}
	return value, err
}
