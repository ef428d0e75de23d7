package fuzz

import (
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// generator makes up steps and plays them.
type generator struct {
	*player
	random *source
	// variables holds what the steps of fragments have set or captured.
	variables map[string]variable
}

func newGenerator(p *player, random *source) *generator {
	return &generator{p, random, map[string]variable{}}
}

// actions holds each kind of action as often as it should come up. The first serves an exhausted input.
var actions = slices.Concat(
	slices.Repeat([]func(*generator){(*generator).pause}, 3),
	slices.Repeat([]func(*generator){(*generator).awaitTimer}, 3),
	slices.Repeat([]func(*generator){(*generator).order}, 4),
	slices.Repeat([]func(*generator){(*generator).message}, 4),
	slices.Repeat([]func(*generator){(*generator).replyFragment}, 3),
	slices.Repeat([]func(*generator){(*generator).anyFragment}, 3),
	slices.Repeat([]func(*generator){(*generator).carrierOrder}, 2),
	[]func(*generator){(*generator).lineEvent, (*generator).switchRule, (*generator).repeatStep},
)

// play takes actions until so many steps have been added. A run draws on only some of the kinds
// of action, since one that goes without faults or without time gets to states that no mixed run does.
func (g *generator) play(steps int) {
	var chosen []func(*generator)
	for range 12 {
		chosen = append(chosen, pick(g.random, actions))
	}
	for end, left := len(g.steps)+steps, steps; left > 0 && len(g.steps) < end && !g.ended && !g.random.exhausted(); left-- {
		pick(g.random, chosen)(g)
		if !g.random.oneIn(3) {
			g.do(wait(pick(g.random, pauses[:3])))
		}
	}
}

func (g *generator) pause() { g.do(wait(pick(g.random, pauses[:1+g.random.below(len(pauses))]))) }

// awaitTimer waits until the next timer has expired, or until it is just about to.
func (g *generator) awaitTimer() {
	const longest = 15 * time.Minute
	due, running := g.session.Stack().Deadline()
	left := due - g.now + pick(g.random, []time.Duration{time.Millisecond, time.Millisecond, -time.Millisecond})
	if running && left > 0 {
		g.do(wait(min(left, longest)))
	}
}

func (g *generator) order() {
	if orders := g.suite.Stack.Orders; len(orders) > 0 {
		g.do(script.Step{Verb: script.Order, Term: g.drawOrder(pick(g.random, orders)), Optional: true})
	}
}

func (g *generator) carrierOrder() {
	if orders := g.suite.Carrier.Orders; len(orders) > 0 {
		// Those that carry octets have far more to try.
		order := pick(g.random, slices.Concat(orders, slices.Repeat(slices.DeleteFunc(slices.Clone(orders), lacksOctets), 3)))
		g.do(script.Step{Verb: script.Send, Term: g.drawOrder(order), On: script.CarrierPort, Optional: true})
	}
}

func lacksOctets(order stack.Signature) bool {
	return !slices.ContainsFunc(order.Parameters, func(p stack.Parameter) bool { return p.Type == "bytes" })
}

func (g *generator) drawOrder(order stack.Signature) *script.Term {
	term := Orders(order).Example(g.random.seed())
	for i, parameter := range order.Parameters {
		field := &term.Fields[i]
		switch {
		case parameter.Type == "bytes" && len(g.frames) > 0 && !g.random.oneIn(3):
			field.Value = notation.FormatBytes(g.mutate(pickLate(g.random, g.frames)))
		case parameter.Type == "int" && !g.random.oneIn(4):
			if value, found := g.suggest(g.random, field.Name); found && isNumber(value) {
				field.Value = value
			}
		}
	}
	return script.Literally(term)
}

func isNumber(text string) bool {
	_, err := notation.ParseInt(text)
	return err == nil
}

func (g *generator) lineEvent() {
	if layout := g.session.Stack().Layout(); layout != (wire.Layout{}) {
		g.do(script.Step{Verb: script.Line, Term: script.Literally(LineEvents(layout, g.channels).Example(g.random.seed()))})
	}
}

func (g *generator) switchRule() {
	if rules := g.suite.Script.Rules; len(rules) > 0 {
		g.do(script.Step{Verb: pick(g.random, []script.Verb{script.Enable, script.Disable}), Names: []string{pick(g.random, rules).Name}})
	}
}

// repeatStep repeats a recent order or message, at times often enough to fill queues and wrap sequence numbers.
func (g *generator) repeatStep() {
	if len(g.steps) == 0 {
		return
	}
	switch step := pickLate(g.random, g.steps); {
	case step.Verb == script.Order && g.random.oneIn(2):
		g.do(script.Step{Verb: script.Repeat, Value: number(pick(g.random, []int{3, 10, 130, 300, 1100})), Steps: []script.Step{step}})
	default:
		g.do(step)
	}
}
