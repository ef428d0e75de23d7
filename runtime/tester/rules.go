package tester

import (
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// ruleSet holds the rules that take the messages that no step wants.
type ruleSet struct {
	scope *scope
	rules []rule
}

// rule is a rule of the suite, or without a name one that an ignore step has added after them.
type rule struct {
	*script.Rule
	enabled bool
}

func newRuleSet(names *scope) *ruleSet {
	s := &ruleSet{scope: names}
	for i := range names.script.Rules {
		declared := &names.script.Rules[i]
		s.rules = append(s.rules, rule{declared, !declared.Disabled})
	}
	return s
}

func (s *ruleSet) enable(names []string, on bool) error {
	for _, name := range names {
		i := slices.IndexFunc(s.rules, func(known rule) bool { return known.Name == name })
		if i < 0 {
			return fmt.Errorf("there is no rule %s", name)
		}
		s.rules[i].enabled = on
	}
	return nil
}

// ignored returns the index of the rule that an ignore step has added for the step's pattern, or -1.
func (s *ruleSet) ignored(step *script.Step) int {
	text := step.Term.String()
	return slices.IndexFunc(s.rules, func(known rule) bool {
		return known.Name == "" && known.On == step.On && known.When[0].String() == text
	})
}

func (s *ruleSet) ignore(step *script.Step) {
	if s.ignored(step) < 0 {
		s.rules = append(s.rules, rule{&script.Rule{When: []*script.Term{step.Term}, On: step.On}, true})
	}
}

func (s *ruleSet) heed(step *script.Step) error {
	i := s.ignored(step)
	if i < 0 {
		return fmt.Errorf("%s is not being ignored", step.Term)
	}
	s.rules = slices.Delete(s.rules, i, i+1)
	return nil
}

// find returns the rule that takes a message, if any, and what it captures.
func (s *ruleSet) find(p *port, term notation.Term) (*script.Rule, []notation.Field, error) {
	for _, candidate := range s.rules {
		if !candidate.enabled || candidate.On != "" && candidate.On != p.Name {
			continue
		}
		for _, pattern := range candidate.When {
			captured, takes, err := p.match(pattern, term)
			if takes {
				s.scope.locals = captured
				takes, err = s.scope.holds(candidate.If)
				s.scope.locals = nil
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
