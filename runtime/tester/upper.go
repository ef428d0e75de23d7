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

// upperTester gives orders at the equipment's upper interface and judges the answers.
//
// An operator may confirm an order long after it has had its effect, and that effect may need a
// prompt answer on the line. So the test goes on as soon as either has come.
type upperTester struct {
	*runState
	signatures []stack.Signature
	timing     *timing
	waiter     *waiter
	// An operator has yet to confirm these orders. The test has gone on past the overtaken one.
	asked, overtaken *answer
}

// answer is the outcome of an order, which may be yet to come.
type answer struct {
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

func (u *upperTester) order(step *script.Step) error {
	term, err := named(step.Term, u.signatures).Eval(u.scope)
	if err != nil {
		return err
	}
	if err := u.confirmAll(); err != nil {
		return err
	}
	u.timing.anchorNow()
	u.journal.add(Exchange{Time: u.timing.anchor, Kind: Order, Count: 1}, term)
	a := u.env.order(term)
	a.step, a.term, a.at = step, term, u.timing.anchor
	if a.byHand && !u.inRule {
		u.asked = a
		return nil
	}
	// Messages stay unread meanwhile, as the next step may want them.
	for !a.done {
		u.inbox.news = false
		if err := u.env.pass(never); err != nil {
			return err
		}
	}
	return u.conclude(a)
}

// conclude judges the answer to an order. One that could not be given does not excuse what the
// equipment had already sent: the steps go on with those messages alone, acting on nothing, until one
// of them is wrong or a step has to wait.
func (u *upperTester) conclude(a *answer) error {
	err := a.outcome()
	if err == nil || asFailure(err).Verdict != Inconclusive || u.phase == Preamble || u.inRule {
		return err
	}
	u.inbox.dropAfter(a.at)
	if len(u.inbox.messages) == 0 || a.overtaken {
		return err
	}
	u.missedOrder = blame(err, a.step)
	return nil
}

func (u *upperTester) awaitsOperator() bool { return u.asked != nil }

// confirm waits for the operator, if the step before was an order.
func (u *upperTester) confirm() error {
	_, err := u.confirmOr(&expectation{})
	return err
}

// confirmAll also waits for an order whose effect has let the test go on.
func (u *upperTester) confirmAll() error {
	if u.overtaken != nil && !u.inRule {
		u.asked = u.overtaken
		u.overtaken = nil
	}
	return u.confirm()
}

// confirmBefore is confirmOr for a step that may not be timed from the order.
func (u *upperTester) confirmBefore(step *script.Step, e *expectation) (*match, error) {
	if u.asked != nil && step.Time != nil && step.Since == "" {
		return nil, &Failure{Verdict: Inconclusive, Reason: "a time cannot be measured from an order that an operator gives"}
	}
	return u.confirmOr(e)
}

// confirmOr waits for the operator, or for what a step expects, as that may need a prompt answer.
func (u *upperTester) confirmOr(e *expectation) (*match, error) {
	a := u.asked
	if a == nil || u.inRule {
		return nil, nil
	}
	early := *e
	early.until = never
	early.yields = true
	early.over = func() bool { return a.done }
	found, err := u.waiter.await(&early)
	if err == nil && found == nil && !a.done {
		_, err = u.waiter.await(&expectation{until: never, over: early.over})
	}
	if found != nil && found.entry != nil && found.at <= a.at {
		// It came before the order, so it is no sign that the order has been given.
		return found, err
	}
	u.asked = nil
	u.timing.anchorNow()
	if err != nil || found != nil {
		a.overtaken = true
		u.overtaken = a
		return found, err
	}
	if err := u.conclude(a); err != nil {
		return nil, blame(err, a.step)
	}
	if u.missedOrder == nil && len(u.inbox.messages) > 0 {
		u.aheadOfOperator = true
	}
	return nil, nil
}

// outcome judges the answer by what the step asks for.
func (a *answer) outcome() error {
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
