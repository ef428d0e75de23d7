package tester

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

const never = time.Duration(math.MaxInt64)

// waiter lets time pass, and gives what arrives to the waiting step or to a rule.
type waiter struct {
	*runState
	lower       *lowerTester
	indications *indicationMatcher
	rules       *ruleSet
	// applyRule runs the steps of a rule that has taken a message.
	applyRule func(rule *script.Rule, captured []notation.Field, message *arrival) error
	// reserved holds the first steps of the branches that an any-order has yet to run.
	reserved []*script.Step
	// lastTaken is the latest message that a step took.
	lastTaken notation.Term
}

// expectation is what a step waits for.
type expectation struct {
	// choices are the steps that would take something.
	choices []*script.Step
	skip    []*script.Term
	until   time.Duration
	// over, if set, ends the wait as soon as it is true.
	over func() bool
	// strict refuses a message that nothing takes; otherwise it stays unread. With yields, it only
	// ends the wait. With only, strictness is for that port alone.
	strict, yields bool
	only           string
	// what says what is expected where there are no choices.
	what string

	// unread and unwanted are how many messages and indications it has passed over.
	unread, unwanted int
	yielded          bool
}

// match is what ended a wait.
type match struct {
	choice   int
	at       time.Duration
	captured []notation.Field
	// entry is nil for a state, which has no place in the journal.
	entry *entry
	// indication is the index in the inbox if the match is an indication, or else -1.
	indication int
}

// await lets time pass until a choice takes something. It returns nil if none did.
func (w *waiter) await(e *expectation) (*match, error) {
	if w.inRule {
		return nil, errors.New("a rule must not wait")
	}
	for {
		w.lower.expirePartials()
		w.inbox.news = false
		if w.inbox.failure != nil {
			return nil, w.inbox.failure
		}
		found, err := w.search(e)
		if found != nil {
			w.take(found)
		}
		switch {
		case err != nil || found != nil || e.yielded || e.over != nil && e.over():
			return found, err
		case w.inbox.news:
			continue
		case w.missedOrder != nil:
			return nil, &Failure{Verdict: Inconclusive}
		case w.now() >= e.until:
			return nil, nil
		case w.now() >= maxTime:
			return nil, errors.New("it has not ended after " + maxTime.String() + ", which is the longest that a test may last")
		}
		if err := w.env.pass(min(e.until, w.lower.partialDue(), maxTime)); err != nil {
			return nil, err
		}
	}
}

func (w *waiter) take(found *match) {
	if found.indication >= 0 {
		w.inbox.takeIndication(found.indication)
	}
	for _, field := range found.captured {
		w.set(field.Name, field.Value)
	}
}

// search goes through what has arrived, in order of time.
func (w *waiter) search(e *expectation) (*match, error) {
	event, err := w.searchEvents(e)
	if err != nil || event != nil && !e.strict {
		return event, err
	}
	for e.unread < len(w.inbox.messages) && !e.yielded {
		if at := w.inbox.messages[e.unread].at; at > e.until || event != nil && at >= event.at {
			break
		}
		if found, err := w.offer(e); found != nil || err != nil {
			return found, err
		}
	}
	if e.yielded {
		return nil, nil
	}
	// A rule may have moved the indications.
	if event != nil {
		return w.searchEvents(e)
	}
	return w.searchRepeats(e)
}

// searchEvents finds the earliest indication or state of the line that a choice wants.
func (w *waiter) searchEvents(e *expectation) (first *match, err error) {
	for choice, step := range e.choices {
		var found *match
		switch step.Verb {
		case script.Indication:
			found, err = w.indications.find(step, e.unwanted, e.until)
		case script.ExpectLine:
			found, err = w.lower.line.find(step)
		}
		if err != nil {
			return nil, err
		}
		if found != nil && (first == nil || found.at < first.at) {
			found.choice = choice
			first = found
		}
	}
	if first == nil {
		e.unwanted = len(w.inbox.indications)
	}
	return first, nil
}

// searchRepeats finds a unit that is being repeated, for a Current.
func (w *waiter) searchRepeats(e *expectation) (*match, error) {
	for choice, step := range e.choices {
		if step.Verb != script.Current {
			continue
		}
		for _, p := range w.lower.ports {
			// A unit that has not been heard for long is no longer being repeated.
			if !p.repeating || w.now()-p.heard > max(w.script.Patience, time.Second) {
				continue
			}
			term, err := p.received(p.current)
			if err != nil {
				return nil, err
			}
			if captured, fits, err := p.matchStep(step, term); fits || err != nil {
				return &match{choice: choice, at: w.now(), captured: captured, indication: -1}, err
			}
		}
	}
	return nil, nil
}

func wantsMessage(step *script.Step) bool {
	return step.Verb == script.Expect || step.Verb == script.Current
}

// offer gives the next message to the choices, the patterns to skip and the rules, in that order.
func (w *waiter) offer(e *expectation) (*match, error) {
	m := w.inbox.messages[e.unread]
	term, err := m.port.received(m.term)
	if err != nil {
		return nil, err
	}
	for choice, step := range e.choices {
		captured, fits, err := m.port.matchStep(step, term)
		if err != nil {
			return nil, err
		}
		if fits {
			w.inbox.takeMessage(e.unread, 1)
			w.lastTaken = term
			return &match{choice: choice, at: m.at, captured: captured, entry: m.entry, indication: -1}, nil
		}
	}
	for _, step := range w.reserved {
		if _, fits, err := m.port.matchStep(step, term); fits || err != nil {
			e.unread++
			return nil, err
		}
	}
	for _, pattern := range e.skip {
		if _, fits, err := m.port.match(pattern, term); fits || err != nil {
			w.inbox.takeMessage(e.unread, m.count)
			return nil, err
		}
	}
	rule, captured, err := w.rules.find(m.port, term)
	switch {
	case err != nil:
		return nil, err
	case rule != nil && len(rule.Do) == 0:
		w.inbox.takeMessage(e.unread, m.count)
	case rule != nil:
		w.inbox.takeMessage(e.unread, 1)
		return nil, w.applyRule(rule, captured, m)
	case !e.strict || e.only != "" && e.only != m.port.Name:
		e.unread++
	case e.yields:
		e.yielded = true
	default:
		m.entry.Blamed = true
		return nil, &Failure{Reason: "an unexpected message came", Expected: e.describe(w.scope), Received: w.lower.describe(m.port, term)}
	}
	return nil, nil
}

// timeout is the failure of a wait that nothing has ended. It shows the nearest thing that did come.
func (w *waiter) timeout(e *expectation, when window) error {
	waited := when.until - when.from
	if !when.given {
		waited = w.patience()
	}
	failure := &Failure{Reason: fmt.Sprintf("it did not come within %v", waited), Expected: e.describe(w.scope), Received: "nothing"}
	if when.bound != nil && when.bound.Name != "" {
		failure.Reason += ", the most for " + when.bound.Name
	}
	switch step := e.choices[0]; step.Verb {
	case script.Indication:
		failure.Received = "no such indication"
		for _, m := range w.inbox.indications {
			if slices.Contains(step.Term.Names, m.term.Name) {
				failure.Received = m.term.String()
			}
		}
	case script.ExpectLine:
		state, _, _ := w.lower.line.state(step)
		failure.Received = state.String()
	default:
		for _, p := range w.lower.ports {
			if term, err := p.received(p.current); p.repeating && err == nil {
				failure.Received = "nothing after " + term.String()
			}
		}
	}
	return failure
}

func (e *expectation) describe(names *scope) string {
	text := e.what
	for _, step := range e.choices {
		if text != "" {
			text += ", or "
		}
		if step.Verb == script.Indication {
			text += "the indication "
		}
		text += step.Term.Describe(names)
	}
	return text
}
