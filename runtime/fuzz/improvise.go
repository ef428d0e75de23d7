package fuzz

import (
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// The suites know the dialogues of the protocol: what answers what, and with which values.
// Improvising plays a passage of them in a state that it was not written for. It judges nothing,
// leaves out and changes a step here and there, and records only literal steps.

// passages indexes the step lists of a suite. Each entry runs to the end of its list.
type passages struct {
	all [][]script.Step
	// after holds those that begin by awaiting the named message or indication.
	after map[string][][]script.Step
}

func findPassages(suite *script.Suite) passages {
	p := passages{after: map[string][][]script.Step{}}
	for _, name := range slices.Sorted(maps.Keys(suite.Macros)) {
		p.add(suite.Macros[name])
	}
	for _, rule := range suite.Rules {
		for _, pattern := range rule.When {
			p.add(slices.Concat([]script.Step{{Verb: script.Expect, Term: pattern}}, rule.Do))
		}
	}
	for _, test := range suite.Tests {
		for _, variant := range test.Variants {
			p.add(variant.From)
			p.add(slices.Concat(variant.Steps, variant.Finally))
		}
	}
	return p
}

func (p *passages) add(steps []script.Step) {
	for i, step := range steps {
		switch step.Verb {
		case script.Expect, script.Current, script.Indication:
			for _, name := range step.Term.Names {
				if i+1 < len(steps) {
					p.after[name] = append(p.after[name], steps[i:])
				}
			}
		case script.Order, script.Send, script.Fill, script.Line, script.Do:
			p.all = append(p.all, steps[i:])
		}
		for _, inner := range slices.Concat(step.Branches, [][]script.Step{step.Steps, step.Else}) {
			p.add(inner)
		}
	}
}

// quote plays any passage.
func (m *mover) quote() {
	if len(m.passages.all) > 0 {
		m.improvise(pick(m.dice, m.passages.all))
	}
}

// answer plays a passage that follows something which the stack has just said.
func (m *mover) answer() {
	if len(m.heard) == 0 {
		return
	}
	if answers := m.passages.after[pickLate(m.dice, m.heard).Name]; len(answers) > 0 {
		m.improvise(pick(m.dice, answers))
	}
}

func (m *mover) improvise(steps []script.Step) {
	budget := pick(m.dice, []int{1, 2, 4, 12, 40})
	m.follow(steps, &budget)
}

// follow plays steps until the budget of those that act has run out.
func (m *mover) follow(steps []script.Step, budget *int) {
	for _, step := range steps {
		if *budget <= 0 || m.ended {
			return
		}
		if step.If != nil && !m.holds(step.If) {
			m.follow(step.Else, budget)
		} else if !m.dice.oneIn(30) {
			m.imitate(step, budget)
		}
	}
}

func (m *mover) imitate(step script.Step, budget *int) {
	switch step.Verb {
	case script.Order, script.Send, script.Fill, script.Line:
		*budget--
		m.act(step)
	case script.Expect, script.Current, script.Indication:
		m.await(step.Term)
	case script.Wait, script.Silence:
		if long, err := notation.ParseDuration(m.value(step.Value)); err == nil && long > 0 {
			*budget--
			m.do(wait(long))
		}
	case script.Enable, script.Disable:
		m.do(script.Step{Verb: step.Verb, Names: step.Names})
	case script.Set:
		for _, assignment := range step.Set {
			m.assign(assignment.Name, m.value(assignment.Value))
		}
	case script.Do:
		m.follow(m.suite.Script.Macros[step.Text], budget)
	case script.Then, script.While:
		m.follow(step.Steps, budget)
	case script.Repeat:
		count, _ := strconv.Atoi(m.value(step.Value))
		for i := range min(count, *budget) {
			m.assign(step.As, strconv.Itoa(i))
			m.follow(step.Steps, budget)
		}
	case script.Either, script.AnyOrder:
		first := m.dice.below(len(step.Branches))
		m.follow(step.Branches[first], budget)
		if step.Verb == script.AnyOrder {
			m.follow(slices.Concat(slices.Delete(slices.Clone(step.Branches), first, first+1)...), budget)
		}
	}
}

func (m *mover) act(step script.Step) {
	if step.Term == nil {
		return
	}
	term, err := step.Term.Eval(m)
	if err != nil {
		return
	}
	played := script.Step{Verb: step.Verb, On: step.On, Passing: step.Passing, Damage: step.Damage}
	played.Optional = step.Verb == script.Order || step.Verb == script.Send && m.suite.Carrier.New != nil
	sends := step.Verb == script.Send || step.Verb == script.Fill
	for _, port := range m.ports {
		if kind, has := port.family.Kind(term.Name); has && sends && (step.On == "" || step.On == port.Name) {
			for i, given := range term.Fields {
				// An expression may give a truth value for a bit, but a literal must be a number.
				if field, _ := kind.Field(given.Name); field.Type == "int" && (given.Value == "true" || given.Value == "false") {
					term.Fields[i].Value = strconv.Itoa(codec.Bit(given.Value == "true"))
				}
			}
			if len(term.Fields) > 0 && m.dice.oneIn(8) {
				m.vary(kind, &term.Fields[m.dice.below(len(term.Fields))])
			}
			m.send(played, port, term)
			return
		}
	}
	played.Term = script.Literally(term)
	m.do(played)
}

// await gives the stack a moment, and captures the pattern's variables from the latest term of that name.
func (m *mover) await(pattern *script.Term) {
	const moment = 20 * time.Millisecond
	if last := len(m.steps) - 1; last < 0 || m.trial.steps[last].Verb != script.Wait {
		m.do(wait(moment))
	}
	for _, earlier := range slices.Backward(m.heard) {
		if !slices.Contains(pattern.Names, earlier.Name) {
			continue
		}
		for _, field := range pattern.Fields {
			if value, present := earlier.Get(field.Name); present && field.Test == script.Capture {
				m.assign(field.Variable, value)
			}
		}
		return
	}
}

// variable hides the session's variable of its name, until a rule changes that one.
type variable struct{ value, hidden string }

func (m *mover) assign(name, value string) {
	if hidden, _ := m.session.Lookup(name); value != "" {
		m.variables[name] = variable{value, hidden}
	}
}

// Lookup implements [script.Scope].
func (m *mover) Lookup(name string) (string, error) {
	value, err := m.session.Lookup(name)
	if own, set := m.variables[name]; set && own.hidden == value {
		return own.value, nil
	}
	return value, err
}

// value returns nothing for an expression that has no value here.
func (m *mover) value(expression *script.Expr) string {
	if expression == nil {
		return ""
	}
	value, _ := expression.Eval(m)
	return value
}

func (m *mover) holds(condition *script.Expr) bool {
	holds, _ := notation.ParseBool(m.value(condition))
	return holds
}
