package tester

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

const never = time.Duration(math.MaxInt64)

// message is a message or an indication that has arrived, perhaps several times in a row.
type message struct {
	port  *port
	term  notation.Term
	at    time.Duration
	count int
	entry *entry
}

// watch is what a step waits for.
type watch struct {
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

// find is what ended a wait.
type find struct {
	choice   int
	at       time.Duration
	captured []notation.Field
	// entry is nil for a state, which has no place in the journal.
	entry *entry
	// place is that of an indication, or -1.
	place int
}

// await lets time pass until a choice takes something. It returns nil if none did.
func (r *run) await(w *watch) (*find, error) {
	if r.inRule {
		return nil, errors.New("a rule must not wait")
	}
	for {
		r.expirePartials()
		r.news = false
		if r.doom != nil {
			return nil, r.doom
		}
		found, err := r.look(w)
		if found != nil {
			r.take(found)
		}
		switch {
		case err != nil || found != nil || w.yielded || w.over != nil && w.over():
			return found, err
		case r.news:
			continue
		case r.missedOrder != nil:
			return nil, &Failure{Verdict: Inconclusive}
		case r.now() >= w.until:
			return nil, nil
		case r.now() >= maxTime:
			return nil, errors.New("it has not ended after " + maxTime.String() + ", which is the longest that a test may last")
		}
		if err := r.world.pass(min(w.until, r.partialDue(), maxTime)); err != nil {
			return nil, err
		}
	}
}

func (r *run) take(found *find) {
	if found.place == 0 {
		r.indications = r.indications[1:]
	} else if found.place > 0 {
		r.indications = slices.Delete(r.indications, found.place, found.place+1)
	}
	for _, field := range found.captured {
		r.set(field.Name, field.Value)
	}
}

// look goes through what has arrived, in order of time.
func (r *run) look(w *watch) (*find, error) {
	above, err := r.lookAbove(w)
	if err != nil || above != nil && !w.strict {
		return above, err
	}
	for w.unread < len(r.inbox) && !w.yielded {
		if at := r.inbox[w.unread].at; at > w.until || above != nil && at >= above.at {
			break
		}
		if found, err := r.offer(w); found != nil || err != nil {
			return found, err
		}
	}
	if w.yielded {
		return nil, nil
	}
	// A rule may have moved the indications.
	if above != nil {
		return r.lookAbove(w)
	}
	return r.lookAtRepeats(w)
}

// lookAbove finds the earliest indication or state of the line that a choice wants.
func (r *run) lookAbove(w *watch) (first *find, err error) {
	for choice, step := range w.choices {
		var found *find
		switch step.Verb {
		case script.Indication:
			place, captured, err := r.findIndication(step, w.unwanted, w.until)
			if err != nil {
				return nil, err
			} else if place >= 0 {
				found = &find{at: r.indications[place].at, captured: captured, entry: r.indications[place].entry, place: place}
			}
		case script.ExpectLine:
			if found, err = r.findLineState(step); err != nil {
				return nil, err
			}
		}
		if found != nil && (first == nil || found.at < first.at) {
			first, found.choice = found, choice
		}
	}
	if first == nil {
		w.unwanted = len(r.indications)
	}
	return first, nil
}

// lookAtRepeats finds a unit that is being repeated, for a Current.
func (r *run) lookAtRepeats(w *watch) (*find, error) {
	for choice, step := range w.choices {
		if step.Verb != script.Current {
			continue
		}
		for _, p := range r.ports {
			// A unit that has not been heard for long is no longer being repeated.
			if !p.repeating || r.now()-p.heard > max(r.script.Patience, time.Second) {
				continue
			}
			term, err := r.received(p, p.current)
			if err != nil {
				return nil, err
			}
			if captured, fits, err := r.fits(step, p, term); fits || err != nil {
				return &find{choice: choice, at: r.now(), captured: captured, place: -1}, err
			}
		}
	}
	return nil, nil
}

func wantsMessage(step *script.Step) bool {
	return step.Verb == script.Expect || step.Verb == script.Current
}

func (r *run) fits(step *script.Step, p *port, term notation.Term) ([]notation.Field, bool, error) {
	if !wantsMessage(step) || step.On != "" && step.On != p.Name {
		return nil, false, nil
	}
	return r.match(step.Term, p, term)
}

// offer gives the next message to the choices, the patterns to skip and the rules, in that order.
func (r *run) offer(w *watch) (*find, error) {
	m := r.inbox[w.unread]
	term, err := r.received(m.port, m.term)
	if err != nil {
		return nil, err
	}
	for choice, step := range w.choices {
		if captured, fits, err := r.fits(step, m.port, term); err != nil {
			return nil, err
		} else if fits {
			r.consume(w, 1)
			r.taken.last = term
			return &find{choice, m.at, captured, m.entry, -1}, nil
		}
	}
	for _, step := range r.reserved {
		if _, fits, err := r.fits(step, m.port, term); fits || err != nil {
			w.unread++
			return nil, err
		}
	}
	for _, pattern := range w.skip {
		if _, fits, err := r.match(pattern, m.port, term); fits || err != nil {
			r.consume(w, m.count)
			return nil, err
		}
	}
	taker, captured, err := r.ruleFor(m.port, term)
	switch {
	case err != nil:
		return nil, err
	case taker != nil && len(taker.Do) == 0:
		r.consume(w, m.count)
	case taker != nil:
		r.consume(w, 1)
		return nil, r.apply(taker, captured, m)
	case !w.strict || w.only != "" && w.only != m.port.Name:
		w.unread++
	case w.yields:
		w.yielded = true
	default:
		m.entry.Blamed = true
		return nil, &Failure{Reason: "an unexpected message came", Expected: r.describe(w), Received: r.withPort(m.port, term)}
	}
	return nil, nil
}

func (r *run) consume(w *watch, count int) {
	m := r.inbox[w.unread]
	switch m.count -= count; {
	case m.count > 0:
	case w.unread == 0:
		r.inbox = r.inbox[1:]
	default:
		r.inbox = slices.Delete(r.inbox, w.unread, w.unread+1)
	}
}

func (r *run) withPort(p *port, term notation.Term) string {
	if len(r.ports) == 1 {
		return term.String()
	}
	return term.String() + " (on " + p.Name + ")"
}

// describe says what a watch expects.
func (r *run) describe(w *watch) string {
	text := w.what
	for _, step := range w.choices {
		if text != "" {
			text += ", or "
		}
		if step.Verb == script.Indication {
			text += "the indication "
		}
		text += step.Term.Describe(r.scope)
	}
	return text
}
