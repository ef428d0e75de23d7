package fuzz

import (
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// mover makes up steps and plays them.
type mover struct {
	*player
	dice *dice
	// variables holds what improvised steps have set or captured.
	variables map[string]variable
}

func newMover(p *player, d *dice) *mover { return &mover{p, d, map[string]variable{}} }

// moves holds each kind of move as often as it should come up. The first serves a spent input.
var moves = slices.Concat(
	slices.Repeat([]func(*mover){(*mover).pause}, 3),
	slices.Repeat([]func(*mover){(*mover).awaitTimer}, 3),
	slices.Repeat([]func(*mover){(*mover).order}, 4),
	slices.Repeat([]func(*mover){(*mover).message}, 4),
	slices.Repeat([]func(*mover){(*mover).answer}, 3),
	slices.Repeat([]func(*mover){(*mover).quote}, 3),
	slices.Repeat([]func(*mover){(*mover).carrierOrder}, 2),
	[]func(*mover){(*mover).lineEvent, (*mover).switchRule, (*mover).again},
)

// play makes moves until so many steps have been added. A run draws on only some of the kinds
// of move, since one that goes without faults or without time gets to states that no mixed run does.
func (m *mover) play(steps int) {
	var chosen []func(*mover)
	for range 12 {
		chosen = append(chosen, pick(m.dice, moves))
	}
	for end, left := len(m.steps)+steps, steps; left > 0 && len(m.steps) < end && !m.ended && !m.dice.spent(); left-- {
		pick(m.dice, chosen)(m)
		if !m.dice.oneIn(3) {
			m.do(wait(pick(m.dice, pauses[:3])))
		}
	}
}

func (m *mover) pause() { m.do(wait(pick(m.dice, pauses[:1+m.dice.below(len(pauses))]))) }

// awaitTimer waits until the next timer has expired, or until it is just about to.
func (m *mover) awaitTimer() {
	const longest = 15 * time.Minute
	due, running := m.session.Stack().Deadline()
	left := due - m.now + pick(m.dice, []time.Duration{time.Millisecond, time.Millisecond, -time.Millisecond})
	if running && left > 0 {
		m.do(wait(min(left, longest)))
	}
}

func (m *mover) order() {
	if orders := m.suite.Stack.Orders; len(orders) > 0 {
		m.do(script.Step{Verb: script.Order, Term: m.drawOrder(pick(m.dice, orders)), Optional: true})
	}
}

func (m *mover) carrierOrder() {
	if orders := m.suite.Carrier.Orders; len(orders) > 0 {
		// Those that carry octets have far more to try.
		order := pick(m.dice, slices.Concat(orders, slices.Repeat(slices.DeleteFunc(slices.Clone(orders), lacksOctets), 3)))
		m.do(script.Step{Verb: script.Send, Term: m.drawOrder(order), On: script.CarrierPort, Optional: true})
	}
}

func lacksOctets(order stack.Signature) bool {
	return !slices.ContainsFunc(order.Parameters, func(p stack.Parameter) bool { return p.Type == "bytes" })
}

func (m *mover) drawOrder(order stack.Signature) *script.Term {
	term := Orders(order).Example(m.dice.seed())
	for i, parameter := range order.Parameters {
		field := &term.Fields[i]
		switch {
		case parameter.Type == "bytes" && len(m.frames) > 0 && !m.dice.oneIn(3):
			field.Value = notation.FormatBytes(m.recast(pickLate(m.dice, m.frames)))
		case parameter.Type == "int" && !m.dice.oneIn(4):
			if value, found := m.suggest(m.dice, field.Name); found && isNumber(value) {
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

func (m *mover) lineEvent() {
	if layout := m.session.Stack().Layout(); layout != (wire.Layout{}) {
		m.do(script.Step{Verb: script.Line, Term: script.Literally(LineEvents(layout, m.channels).Example(m.dice.seed()))})
	}
}

func (m *mover) switchRule() {
	if rules := m.suite.Script.Rules; len(rules) > 0 {
		m.do(script.Step{Verb: pick(m.dice, []script.Verb{script.Enable, script.Disable}), Names: []string{pick(m.dice, rules).Name}})
	}
}

// again repeats a recent order or message, at times often enough to fill queues and wrap sequence numbers.
func (m *mover) again() {
	if len(m.steps) == 0 {
		return
	}
	switch step := pickLate(m.dice, m.steps); {
	case step.Verb == script.Order && m.dice.oneIn(2):
		m.do(script.Step{Verb: script.Repeat, Value: number(pick(m.dice, []int{3, 10, 130, 300, 1100})), Steps: []script.Step{step}})
	default:
		m.do(step)
	}
}
