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
// The generator plays a fragment of them in a state that it was not written for. It judges nothing,
// leaves out and changes a step here and there, and records only literal steps.

// fragments indexes the step lists of a suite. Each entry runs to the end of its list.
type fragments struct {
	all [][]script.Step
	// after holds those that begin by awaiting the named message or indication.
	after map[string][][]script.Step
}

func findFragments(suite *script.Suite) fragments {
	p := fragments{after: map[string][][]script.Step{}}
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

func (p *fragments) add(steps []script.Step) {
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

// anyFragment plays any fragment.
func (g *generator) anyFragment() {
	if len(g.fragments.all) > 0 {
		g.playFragment(pick(g.random, g.fragments.all))
	}
}

// replyFragment plays a fragment that follows something which the stack has just said.
func (g *generator) replyFragment() {
	if len(g.received) == 0 {
		return
	}
	if answers := g.fragments.after[pickLate(g.random, g.received).Name]; len(answers) > 0 {
		g.playFragment(pick(g.random, answers))
	}
}

func (g *generator) playFragment(steps []script.Step) {
	budget := pick(g.random, []int{1, 2, 4, 12, 40})
	g.follow(steps, &budget)
}

// follow plays steps until the budget of those that act has run out.
func (g *generator) follow(steps []script.Step, budget *int) {
	for _, step := range steps {
		if *budget <= 0 || g.ended {
			return
		}
		if step.If != nil && !g.holds(step.If) {
			g.follow(step.Else, budget)
		} else if !g.random.oneIn(30) {
			g.playStep(step, budget)
		}
	}
}

func (g *generator) playStep(step script.Step, budget *int) {
	switch step.Verb {
	case script.Order, script.Send, script.Fill, script.Line:
		*budget--
		g.act(step)
	case script.Expect, script.Current, script.Indication:
		g.await(step.Term)
	case script.Wait, script.Silence:
		if long, err := notation.ParseDuration(g.value(step.Value)); err == nil && long > 0 {
			*budget--
			g.do(wait(long))
		}
	case script.Enable, script.Disable:
		g.do(script.Step{Verb: step.Verb, Names: step.Names})
	case script.Set:
		for _, assignment := range step.Set {
			g.assign(assignment.Name, g.value(assignment.Value))
		}
	case script.Do:
		g.follow(g.suite.Script.Macros[step.Text], budget)
	case script.Then, script.While:
		g.follow(step.Steps, budget)
	case script.Repeat:
		count, _ := strconv.Atoi(g.value(step.Value))
		for i := range min(count, *budget) {
			g.assign(step.As, strconv.Itoa(i))
			g.follow(step.Steps, budget)
		}
	case script.Either, script.AnyOrder:
		first := g.random.below(len(step.Branches))
		g.follow(step.Branches[first], budget)
		if step.Verb == script.AnyOrder {
			g.follow(slices.Concat(slices.Delete(slices.Clone(step.Branches), first, first+1)...), budget)
		}
	}
}

func (g *generator) act(step script.Step) {
	if step.Term == nil {
		return
	}
	term, err := step.Term.Eval(g)
	if err != nil {
		return
	}
	played := script.Step{Verb: step.Verb, On: step.On, Passing: step.Passing, Damage: step.Damage}
	played.Optional = step.Verb == script.Order || step.Verb == script.Send && g.suite.Carrier.New != nil
	sends := step.Verb == script.Send || step.Verb == script.Fill
	for _, port := range g.ports {
		if kind, has := port.family.Kind(term.Name); has && sends && (step.On == "" || step.On == port.Name) {
			for i, given := range term.Fields {
				// An expression may give a truth value for a bit, but a literal must be a number.
				if field, _ := kind.Field(given.Name); field.Type == "int" && (given.Value == "true" || given.Value == "false") {
					term.Fields[i].Value = strconv.Itoa(codec.Bit(given.Value == "true"))
				}
			}
			if len(term.Fields) > 0 && g.random.oneIn(8) {
				g.vary(kind, &term.Fields[g.random.below(len(term.Fields))])
			}
			g.send(played, port, term)
			return
		}
	}
	played.Term = script.Literally(term)
	g.do(played)
}

// await gives the stack a moment, and captures the pattern's variables from the latest term of that name.
func (g *generator) await(pattern *script.Term) {
	const moment = 20 * time.Millisecond
	if last := len(g.steps) - 1; last < 0 || g.scenario.steps[last].Verb != script.Wait {
		g.do(wait(moment))
	}
	for _, earlier := range slices.Backward(g.received) {
		if !slices.Contains(pattern.Names, earlier.Name) {
			continue
		}
		for _, field := range pattern.Fields {
			if value, present := earlier.Get(field.Name); present && field.Test == script.Capture {
				g.assign(field.Variable, value)
			}
		}
		return
	}
}

// variable hides the session's variable of its name, until a rule changes that one.
type variable struct{ value, hidden string }

func (g *generator) assign(name, value string) {
	if hidden, _ := g.session.Lookup(name); value != "" {
		g.variables[name] = variable{value, hidden}
	}
}

// Lookup implements [script.Scope].
func (g *generator) Lookup(name string) (string, error) {
	value, err := g.session.Lookup(name)
	if own, set := g.variables[name]; set && own.hidden == value {
		return own.value, nil
	}
	return value, err
}

// value returns nothing for an expression that has no value here.
func (g *generator) value(expression *script.Expr) string {
	if expression == nil {
		return ""
	}
	value, _ := expression.Eval(g)
	return value
}

func (g *generator) holds(condition *script.Expr) bool {
	holds, _ := notation.ParseBool(g.value(condition))
	return holds
}
