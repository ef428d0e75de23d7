package fuzz

import (
	"slices"
	"time"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/codec/draw"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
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
	[]func(*mover){(*mover).lineEvent, (*mover).carrierOrder, (*mover).switchRule, (*mover).again},
)

// play makes moves until so many steps have been added. A run draws on only some of the kinds
// of move, since one that goes without faults or without time gets to states that no mixed run does.
func (m *mover) play(steps int) {
	var chosen []func(*mover)
	for range 12 {
		chosen = append(chosen, pick(m.dice, moves))
	}
	for end, left := len(m.trial.steps)+steps, steps; left > 0 && len(m.trial.steps) < end && !m.ended && !m.dice.spent(); left-- {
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
	left := due - m.now() + pick(m.dice, []time.Duration{time.Millisecond, time.Millisecond, -time.Millisecond})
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
		m.do(script.Step{Verb: script.Send, Term: m.drawOrder(pick(m.dice, orders)), On: script.CarrierPort, Optional: true})
	}
}

func (m *mover) drawOrder(order stack.Signature) *script.Term {
	term := Orders(order).Example(m.dice.seed())
	for i, parameter := range order.Parameters {
		field := &term.Fields[i]
		switch {
		case parameter.Type == "bytes" && len(m.frames) > 0 && m.dice.oneIn(2):
			frame := pick(m.dice, m.frames)
			field.Value = notation.FormatBytes(m.spoil(frame[m.dice.below(min(len(frame), 2)+1):], m.dice.oneIn(2)))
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

func (m *mover) spoil(octets []byte, wanted bool) []byte {
	if !wanted {
		return octets
	}
	return draw.Message(func(t *rapid.T) []byte { return draw.Damaged(t, octets) }).Example(m.dice.seed())
}

// message sends a valid message of any kind, whatever the state, and mostly with values that are in use.
func (m *mover) message() {
	if len(m.ports) == 0 {
		return
	}
	port := pick(m.dice, m.ports)
	term := pick(m.dice, m.target.Messages[port.Family](port.options)).Example(m.dice.seed())
	kind, _ := port.family.Kind(term.Name)
	term.Fields = slices.DeleteFunc(term.Fields, func(given notation.Field) bool {
		field, _ := kind.Field(given.Name)
		return field.Derived || named(port.Sticky, given.Name) && !m.dice.oneIn(4)
	})
	for _, parameter := range port.Parameters {
		if value, found := m.suggest(m.dice, parameter.Name); found {
			term.Fields = append(term.Fields, notation.Field{Name: parameter.Name, Value: value})
		}
	}
	for i := range term.Fields {
		if !m.dice.oneIn(5) {
			m.vary(kind, &term.Fields[i])
		}
	}
	verb := script.Send
	if slices.Contains(port.Repeats, term.Name) && m.dice.oneIn(2) {
		verb = script.Fill
	}
	m.send(script.Step{Verb: verb, On: port.Name}, port, term)
}

func named(fields []script.Field, name string) bool {
	return slices.ContainsFunc(fields, func(f script.Field) bool { return f.Name == name })
}

// vary gives a field a value from memory, if that is one of its type.
func (m *mover) vary(kind codec.Kind, given *notation.Field) {
	field, known := kind.Field(given.Name)
	if value, found := m.suggest(m.dice, given.Name); known && found && (field.Type == "int" || !isNumber(value)) {
		if value, err := field.Canonical(value); err == nil {
			given.Value = value
		}
	}
}

// send plays a step that sends a message, and now and then damages it.
func (m *mover) send(step script.Step, port port, term notation.Term) {
	message := term
	message.Fields = slices.DeleteFunc(slices.Clone(term.Fields), func(f notation.Field) bool { return named(port.Parameters, f.Name) })
	octets, err := port.family.Encode(message, port.options...)
	if err == nil && len(port.Routes) == 0 {
		m.frames = latest(m.frames, octets, recall)
	}
	switch fault := m.dice.below(24); {
	case err != nil:
	case fault >= 22:
		parameters := slices.DeleteFunc(slices.Clone(term.Fields), func(f notation.Field) bool { return !named(port.Parameters, f.Name) })
		data := notation.Field{Name: script.Data, Value: notation.FormatBytes(m.spoil(octets, true))}
		term, step.On = notation.Term{Name: script.Raw, Fields: append(parameters, data)}, port.Name
	case fault == 21 && len(port.Routes) == 0:
		step.Damage = pick(m.dice, []script.Damage{script.BadFCS, script.Abort, script.ExtraBits})
	case fault == 20 && len(port.Routes) == 0:
		layout := m.session.Stack().Layout()
		step.Length = number(pick(m.dice, []int{1, max(layout.Shortest-3, 1), layout.Longest - 2, layout.Longest - 1}))
	case fault == 19 && step.Verb == script.Send:
		step.Count = number(pick(m.dice, []int{2, 3, 8, 70}))
	}
	step.Term, step.Optional = script.Literally(term), len(port.Routes) > 0
	m.do(step)
}

func (m *mover) lineEvent() {
	m.do(script.Step{Verb: script.Line, Term: script.Literally(LineEvents(m.session.Stack().Layout(), m.channels).Example(m.dice.seed()))})
}

func (m *mover) switchRule() {
	if rules := m.suite.Script.Rules; len(rules) > 0 {
		m.do(script.Step{Verb: pick(m.dice, []script.Verb{script.Enable, script.Disable}), Names: []string{pick(m.dice, rules).Name}})
	}
}

// again repeats a recent order or message, at times often enough to fill queues and wrap sequence numbers.
func (m *mover) again() {
	if len(m.trial.steps) == 0 {
		return
	}
	switch step := pickLate(m.dice, m.trial.steps); {
	case step.Verb == script.Order && m.dice.oneIn(2):
		m.do(script.Step{Verb: script.Repeat, Value: number(pick(m.dice, []int{3, 10, 130, 300, 1100})), Steps: []script.Step{step}})
	default:
		m.do(step)
	}
}
