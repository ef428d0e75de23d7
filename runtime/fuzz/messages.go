package fuzz

import (
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/codec/draw"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/wire"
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
	term.Fields = m.onStream(port, term.Fields)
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
		spoilt := m.spoil(octets)
		if len(spoilt) == 0 && port.layout.Streams > 0 {
			return
		}
		data := notation.Field{Name: script.Data, Value: notation.FormatBytes(spoilt)}
		term, step.On = notation.Term{Name: script.Raw, Fields: append(parameters, data)}, port.Name
	case fault == 21 && len(port.Routes) == 0 && port.layout.Streams == 0:
		step.Damage = pick(m.dice, []script.Damage{script.BadFCS, script.Abort, script.ExtraBits})
	case fault == 20 && len(port.Routes) == 0:
		step.Length = number(pick(m.dice, edgeLengths(port.layout)))
	case fault == 19 && step.Verb == script.Send:
		step.Count = number(pick(m.dice, []int{2, 3, 8, 70}))
	}
	if port.layout.Streams > 0 {
		step.Verb = script.Send
	}
	step.Term, step.Optional = script.Literally(term), len(port.Routes) > 0
	m.do(step)
}

// edgeLengths lists lengths, without check octets, at and beyond the bounds of a line.
func edgeLengths(layout wire.Layout) []int {
	if layout.Streams > 0 {
		longest := min(layout.Longest, script.MaxOctets-1)
		return []int{1, max(layout.Shortest-1, 1), longest, longest + 1}
	}
	return []int{1, max(layout.Shortest-3, 1), layout.Longest - 2, layout.Longest - 1}
}

// onStream now and then moves a message to any stream of its line, and never leaves it on one that the line lacks.
func (m *mover) onStream(port port, fields []notation.Field) []notation.Field {
	if port.layout.Streams == 0 || !named(port.Parameters, script.Stream) {
		return fields
	}
	text, _ := notation.Term{Fields: fields}.Get(script.Stream)
	stream, err := notation.ParseInt(text)
	if err == nil && stream >= 0 && stream < port.layout.Streams && !m.dice.oneIn(8) {
		return fields
	}
	fields = slices.DeleteFunc(slices.Clone(fields), func(f notation.Field) bool { return f.Name == script.Stream })
	return append(fields, notation.Field{Name: script.Stream, Value: strconv.Itoa(m.dice.below(port.layout.Streams))})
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
