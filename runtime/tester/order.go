package tester

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// Refusal is the equipment's own reason for not carrying out an order.
type Refusal struct{ Reason string }

func (r *Refusal) Error() string { return r.Reason }

// receipt is the answer to an order.
type receipt struct {
	done bool
	err  error
	// byHand says that an operator gives the answer, perhaps long after the order has had its effect.
	byHand bool
	// overtaken says that the test has gone on before the answer came.
	overtaken bool

	step *script.Step
	term notation.Term
	// at is when the order was given.
	at time.Duration
}

func (r *run) order(step *script.Step) error {
	term, err := named(step.Term, r.suite.Stack.Orders).Eval(r.scope)
	if err != nil {
		return err
	}
	if err := r.confirmAll(); err != nil {
		return err
	}
	answer := r.give(term)
	answer.step = step
	if answer.byHand && !r.inRule {
		r.asked = answer
		return nil
	}
	// Messages stay unread meanwhile, as the next step may want them.
	for !answer.done && err == nil {
		r.news = false
		err = r.world.pass(never)
	}
	if err != nil {
		return err
	}
	return r.conclude(answer)
}

// stimuli are the verbs that act on the equipment.
var stimuli = []script.Verb{script.Order, script.Send, script.Fill, script.Line}

// conclude judges the answer to an order. One that could not be given does not excuse what the
// equipment had already sent: the steps go on with those messages alone, acting on nothing, until one
// of them is wrong or a step has to wait.
func (r *run) conclude(answer *receipt) error {
	err := answer.outcome()
	if err == nil || asFailure(err).Verdict != Inconclusive || r.phase == Preamble || r.inRule {
		return err
	}
	later := func(m *message) bool { return m.at > answer.at }
	r.inbox, r.indications = slices.DeleteFunc(r.inbox, later), slices.DeleteFunc(r.indications, later)
	if len(r.inbox) == 0 || answer.overtaken {
		return err
	}
	r.missedOrder = blame(err, answer.step)
	return nil
}

func (r *run) give(term notation.Term) *receipt {
	r.anchor = r.now()
	r.journal.add(Exchange{Time: r.anchor, Kind: Order, Count: 1}, term)
	answer := r.world.order(term)
	answer.term, answer.at = term, r.anchor
	return answer
}

// confirm waits for the operator, if the step before was an order.
func (r *run) confirm() error {
	_, err := r.confirmOr(&watch{})
	return err
}

// confirmAll also waits for an order whose effect has let the test go on.
func (r *run) confirmAll() error {
	if r.overtaken != nil && !r.inRule {
		r.asked, r.overtaken = r.overtaken, nil
	}
	return r.confirm()
}

// confirmOr waits for the operator, or for what a watch wants, as that may need a prompt answer.
func (r *run) confirmOr(w *watch) (*find, error) {
	answer := r.asked
	if answer == nil || r.inRule {
		return nil, nil
	}
	early := *w
	early.until, early.yields, early.over = never, true, func() bool { return answer.done }
	found, err := r.await(&early)
	if err == nil && found == nil && !answer.done {
		_, err = r.await(&watch{until: never, over: early.over})
	}
	if found != nil && found.entry != nil && found.at <= answer.at {
		// It came before the order, so it is no sign that the order has been given.
		return found, err
	}
	r.asked, r.anchor = nil, r.now()
	if err != nil || found != nil {
		r.overtaken, answer.overtaken = answer, true
		return found, err
	}
	if err := r.conclude(answer); err != nil {
		return nil, blame(err, answer.step)
	}
	r.outrun = r.outrun || r.missedOrder == nil && len(r.inbox) > 0
	return nil, nil
}

// outcome judges the answer by what the step asks for.
func (a *receipt) outcome() error {
	refusal, refused := errors.AsType[*Refusal](a.err)
	unsupported := errors.Is(a.err, errors.ErrUnsupported)
	switch step := a.step; {
	case step.Optional && (refused || unsupported):
		return nil
	case a.err != nil && !refused:
		return &Failure{Verdict: Inconclusive, Reason: fmt.Sprintf("the test needs the order %s, but %v", a.term, a.err)}
	case refused && !step.Refused:
		return &Failure{Reason: fmt.Sprintf("the order %s was refused: %v", a.term, refusal)}
	case !refused && step.Refused:
		return &Failure{Reason: fmt.Sprintf("the order %s was carried out", a.term), Expected: strings.TrimSpace("a refusal " + parenthesised(step.Text))}
	case refused && !a.byHand && !strings.Contains(refusal.Reason, step.Text):
		return &Failure{Reason: fmt.Sprintf("the order %s was refused for another reason", a.term), Expected: step.Text, Received: refusal.Reason}
	}
	return nil
}

// named gives the values that stand by position the names of their parameters.
func named(term *script.Term, signatures []stack.Signature) *script.Term {
	if !slices.ContainsFunc(term.Fields, func(f script.Field) bool { return f.Name == "" }) {
		return term
	}
	i := slices.IndexFunc(signatures, func(s stack.Signature) bool { return s.Name == term.Names[0] })
	if i < 0 {
		return term
	}
	fields := slices.Clone(term.Fields)
	for j, parameter := range signatures[i].Parameters {
		if j < len(fields) && fields[j].Name == "" {
			fields[j].Name = parameter.Name
		}
	}
	return &script.Term{Names: term.Names, Fields: fields}
}

// indicate takes an indication of the equipment.
func (r *run) indicate(term notation.Term, at time.Duration) {
	if !r.admit(len(r.indications), "indications") {
		return
	}
	logged := r.journal.add(Exchange{Time: at, Kind: Indication, Count: 1}, term)
	r.indications = append(r.indications, &message{term: term, at: at, count: 1, entry: logged})
}

// findIndication returns the place of the first indication from a place on that a step's pattern fits, or -1.
func (r *run) findIndication(step *script.Step, from int, until time.Duration) (int, []notation.Field, error) {
	whole := named(step.Term, r.suite.Stack.Indications)
	for i := from; i < len(r.indications) && r.indications[i].at <= until; i++ {
		term, pattern := r.indications[i].term, whole
		if r.real != nil {
			pattern = lessUnreported(whole, term)
		}
		if captured, fits, err := pattern.Match(term, r.scope); fits || err != nil {
			return i, captured, err
		}
	}
	return -1, nil, nil
}

// lessUnreported leaves out of a pattern the fields that a control program has left out of an indication.
func lessUnreported(pattern *script.Term, term notation.Term) *script.Term {
	return &script.Term{Names: pattern.Names, Fields: slices.DeleteFunc(slices.Clone(pattern.Fields), func(f script.Field) bool {
		_, present := term.Get(f.Name)
		return !present && f.Test != script.Capture
	})}
}

func (r *run) noIndication(step *script.Step) error {
	if r.unseen(step) {
		r.leaveUnchecked(step)
		return nil
	}
	i, _, err := r.findIndication(step, 0, never)
	if err != nil || i < 0 {
		return err
	}
	r.indications[i].entry.Blamed = true
	return &Failure{Reason: "the equipment gave an indication that it should not", Received: r.indications[i].term.String()}
}

// unseen reports whether a step is about indications that the equipment cannot report.
func (r *run) unseen(step *script.Step) bool {
	return (step.Verb == script.Indication || step.Verb == script.NoIndication) &&
		slices.ContainsFunc(step.Term.Names, func(name string) bool { return !r.world.reports(name) })
}

func (r *run) leaveUnchecked(step *script.Step) {
	text := string(step.Verb) + ": " + step.Term.Describe(r.scope)
	if r.phase != Preamble && len(r.unchecked) < maxMeasurements && !slices.Contains(r.unchecked, text) {
		r.unchecked = append(r.unchecked, text)
	}
}

// passOver leaves out a step on an indication that cannot be seen, unless later steps depend on it.
func (r *run) passOver(step *script.Step) error {
	if step.Within != nil || step.Time != nil || slices.ContainsFunc(step.Term.Fields, func(f script.Field) bool { return f.Test == script.Capture }) {
		return cannotSee(step)
	}
	r.leaveUnchecked(step)
	return nil
}

func cannotSee(step *script.Step) error {
	return &Failure{Verdict: Inconclusive, Reason: fmt.Sprintf("the test needs the indication %s, which no control program reports", step.Term.Names[0])}
}
