package fuzz

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/codec/draw"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// message sends a valid message of any kind, whatever the state, and mostly with values that are in use.
func (m *mover) message() {
	if len(m.ports) == 0 {
		return
	}
	port := pick(m.dice, m.ports)
	term := m.draw(port.family, port.options)
	kind, _ := port.family.Kind(term.Name)
	term.Fields = slices.DeleteFunc(term.Fields, func(f notation.Field) bool { return named(port.Sticky, f.Name) && !m.dice.oneIn(4) })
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
	if err != nil {
		return
	}
	if len(port.Routes) == 0 {
		m.frames = latest(m.frames, octets, recall)
	}
	switch fault := m.dice.below(24); {
	case fault >= 22:
		parameters := slices.DeleteFunc(slices.Clone(term.Fields), func(f notation.Field) bool { return !named(port.Parameters, f.Name) })
		data := notation.Field{Name: script.Data, Value: notation.FormatBytes(m.spoil(octets))}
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

// recast turns a frame into one that the layers below the suite's ports may take: the message in
// it, or one nested in that, is damaged or becomes another with the same addresses.
func (m *mover) recast(octets []byte) []byte {
	families := slices.DeleteFunc(slices.Clone(m.target.Families), func(family codec.Family) bool {
		_, problem := family.Decode(octets)
		return problem.Cause != codec.None
	})
	if len(families) == 0 || m.dice.oneIn(8) {
		return m.spoil(octets)
	}
	family := pick(m.dice, families)
	term, _ := family.Decode(octets)
	kind, _ := family.Kind(term.Name)
	inner := slices.IndexFunc(term.Fields, func(given notation.Field) bool {
		field, _ := kind.Field(given.Name)
		return field.Type == "bytes" && len(given.Value) < 2*len(octets)
	})
	if inner >= 0 && !m.dice.oneIn(4) {
		payload, _ := notation.ParseBytes(term.Fields[inner].Value)
		if payload = m.recast(payload); m.dice.oneIn(4) {
			return payload
		}
		term.Fields[inner].Value = notation.FormatBytes(payload)
	} else {
		term = m.another(family, term)
	}
	recast, err := family.Encode(term)
	if err != nil {
		return octets
	}
	return recast
}

// another draws a message of the family that keeps most of the values of this one.
func (m *mover) another(family codec.Family, model notation.Term) notation.Term {
	term := m.draw(family, nil)
	for i, field := range term.Fields {
		if value, present := model.Get(field.Name); present && !m.dice.oneIn(5) {
			term.Fields[i].Value = value
		}
	}
	return term
}

// draw returns a valid message without the fields that follow from others.
func (m *mover) draw(family codec.Family, options []bool) notation.Term {
	term := pick(m.dice, m.target.Messages[family.Name](options)).Example(m.dice.seed())
	kind, _ := family.Kind(term.Name)
	term.Fields = slices.DeleteFunc(term.Fields, func(given notation.Field) bool {
		field, _ := kind.Field(given.Name)
		return field.Derived
	})
	return term
}

func (m *mover) spoil(octets []byte) []byte {
	return draw.Message(func(t *rapid.T) []byte { return draw.Damaged(t, octets) }).Example(m.dice.seed())
}
