package tester

import (
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// indicationMatcher compares steps with the indications in the inbox. Real equipment may report
// only some indications, and only some of their fields.
type indicationMatcher struct {
	*runState
	signatures []stack.Signature
}

// find returns the first indication from an index on that a step's pattern fits, or nil.
func (m *indicationMatcher) find(step *script.Step, from int, until time.Duration) (*match, error) {
	whole := named(step.Term, m.signatures)
	for i := from; i < len(m.inbox.indications) && m.inbox.indications[i].at <= until; i++ {
		indication := m.inbox.indications[i]
		pattern := whole
		if m.setup != nil {
			pattern = withoutUnreported(whole, indication.term)
		}
		captured, fits, err := pattern.Match(indication.term, m.scope)
		if err != nil {
			return nil, err
		}
		if fits {
			return &match{at: indication.at, captured: captured, entry: indication.entry, indication: i}, nil
		}
	}
	return nil, nil
}

// withoutUnreported leaves out of a pattern the fields that a control program has left out of an indication.
func withoutUnreported(pattern *script.Term, term notation.Term) *script.Term {
	return &script.Term{Names: pattern.Names, Fields: slices.DeleteFunc(slices.Clone(pattern.Fields), func(f script.Field) bool {
		_, present := term.Get(f.Name)
		return !present && f.Test != script.Capture
	})}
}

// checkAbsent carries out NoIndication.
func (m *indicationMatcher) checkAbsent(step *script.Step) error {
	if m.unreported(step) {
		m.skip(step)
		return nil
	}
	found, err := m.find(step, 0, never)
	if found == nil {
		return err
	}
	found.entry.Blamed = true
	return &Failure{Reason: "the equipment gave an indication that it should not", Received: m.inbox.indications[found.indication].term.String()}
}

// unreported tells whether a step is about indications that the equipment cannot report.
func (m *indicationMatcher) unreported(step *script.Step) bool {
	return (step.Verb == script.Indication || step.Verb == script.NoIndication) &&
		slices.ContainsFunc(step.Term.Names, func(name string) bool { return !m.env.reports(name) })
}

// passOver leaves out a step on an indication that cannot be seen, unless later steps depend on it.
func (m *indicationMatcher) passOver(step *script.Step) error {
	if step.Within != nil || step.Time != nil || slices.ContainsFunc(step.Term.Fields, func(f script.Field) bool { return f.Test == script.Capture }) {
		return needsIndication(step)
	}
	m.skip(step)
	return nil
}

func (m *indicationMatcher) skip(step *script.Step) {
	if m.phase != Preamble {
		m.leaveUnchecked(string(step.Verb) + ": " + step.Term.Describe(m.scope))
	}
}

func needsIndication(step *script.Step) error {
	return &Failure{Verdict: Inconclusive, Reason: fmt.Sprintf("the test needs the indication %s, which no control program reports", step.Term.Names[0])}
}
