package tester

import (
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// rule is a rule of the suite, or without a name one that an ignore step has added after them.
type rule struct {
	*script.Rule
	enabled bool
}

func (r *run) switchRules(names []string, on bool) error {
	for _, name := range names {
		i := slices.IndexFunc(r.rules, func(known rule) bool { return known.Name == name })
		if i < 0 {
			return fmt.Errorf("there is no rule %s", name)
		}
		r.rules[i].enabled = on
	}
	return nil
}

func (r *run) ignored(step *script.Step) int {
	text := step.Term.String()
	return slices.IndexFunc(r.rules, func(known rule) bool {
		return known.Name == "" && known.On == step.On && known.When[0].String() == text
	})
}

func (r *run) ignore(step *script.Step) {
	if r.ignored(step) < 0 {
		r.rules = append(r.rules, rule{&script.Rule{When: []*script.Term{step.Term}, On: step.On}, true})
	}
}

func (r *run) heed(step *script.Step) error {
	i := r.ignored(step)
	if i < 0 {
		return fmt.Errorf("%s is not being ignored", step.Term)
	}
	r.rules = slices.Delete(r.rules, i, i+1)
	return nil
}

// ruleFor returns the rule that takes a message, if any, and what it captures.
func (r *run) ruleFor(p *port, term notation.Term) (*script.Rule, []notation.Field, error) {
	for _, candidate := range r.rules {
		if !candidate.enabled || candidate.On != "" && candidate.On != p.Name {
			continue
		}
		for _, pattern := range candidate.When {
			captured, takes, err := r.match(pattern, p, term)
			if takes {
				r.locals = captured
				takes, err = r.holds(candidate.If)
				r.locals = nil
			}
			if err != nil {
				return nil, nil, fmt.Errorf("rule %s: %w", candidate.Name, err)
			}
			if takes {
				return candidate.Rule, captured, nil
			}
		}
	}
	return nil, nil, nil
}

// apply runs a rule's steps, which leave the timing of the test's own steps alone.
func (r *run) apply(taker *script.Rule, captured []notation.Field, m *message) error {
	anchor := r.anchor
	r.locals, r.inRule = captured, true
	err := r.all(taker.Do)
	r.locals, r.inRule, r.anchor = nil, false, anchor
	if err == nil {
		return nil
	}
	failure := asFailure(err)
	failure.Calls = append(failure.Calls, fmt.Sprintf("the rule %s, for %s", taker.Name, m.term))
	m.entry.Blamed = true
	return failure
}
