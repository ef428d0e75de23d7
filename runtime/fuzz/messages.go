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
func (g *generator) message() {
	if len(g.ports) == 0 {
		return
	}
	port := pick(g.random, g.ports)
	term := g.draw(port.family, port.options)
	kind, _ := port.family.Kind(term.Name)
	term.Fields = slices.DeleteFunc(term.Fields, func(f notation.Field) bool { return named(port.Sticky, f.Name) && !g.random.oneIn(4) })
	for _, parameter := range port.Parameters {
		if value, found := g.suggest(g.random, parameter.Name); found {
			term.Fields = append(term.Fields, notation.Field{Name: parameter.Name, Value: value})
		}
	}
	for i := range term.Fields {
		if !g.random.oneIn(5) {
			g.vary(kind, &term.Fields[i])
		}
	}
	verb := script.Send
	if slices.Contains(port.Repeats, term.Name) && g.random.oneIn(2) {
		verb = script.Fill
	}
	g.send(script.Step{Verb: verb, On: port.Name}, port, term)
}

func named(fields []script.Field, name string) bool {
	return slices.ContainsFunc(fields, func(f script.Field) bool { return f.Name == name })
}

// vary gives a field a value from the history, if that is one of its type.
func (g *generator) vary(kind codec.Kind, given *notation.Field) {
	field, known := kind.Field(given.Name)
	if value, found := g.suggest(g.random, given.Name); known && found && (field.Type == "int" || !isNumber(value)) {
		if value, err := field.Canonical(value); err == nil {
			given.Value = value
		}
	}
}

// send plays a step that sends a message, and now and then damages it.
func (g *generator) send(step script.Step, port port, term notation.Term) {
	term.Fields = g.onStream(port, term.Fields)
	message := term
	message.Fields = slices.DeleteFunc(slices.Clone(term.Fields), func(f notation.Field) bool { return named(port.Parameters, f.Name) })
	octets, err := port.family.Encode(message, port.options...)
	if err != nil {
		return
	}
	if len(port.Routes) == 0 {
		g.frames = latest(g.frames, octets, historyLength)
	}
	switch fault := g.random.below(24); {
	case fault >= 22:
		parameters := slices.DeleteFunc(slices.Clone(term.Fields), func(f notation.Field) bool { return !named(port.Parameters, f.Name) })
		damaged := g.damage(octets)
		if len(damaged) == 0 && port.layout.Streams > 0 {
			return
		}
		data := notation.Field{Name: script.Data, Value: notation.FormatBytes(damaged)}
		term = notation.Term{Name: script.Raw, Fields: append(parameters, data)}
		step.On = port.Name
	case fault == 21 && len(port.Routes) == 0 && port.layout.Streams == 0:
		step.Damage = pick(g.random, []script.Damage{script.BadFCS, script.Abort, script.ExtraBits})
	case fault == 20 && len(port.Routes) == 0:
		step.Length = number(pick(g.random, edgeLengths(port.layout)))
	case fault == 19 && step.Verb == script.Send:
		step.Count = number(pick(g.random, []int{2, 3, 8, 70}))
	}
	if port.layout.Streams > 0 {
		step.Verb = script.Send
	}
	step.Term = script.Literally(term)
	step.Optional = len(port.Routes) > 0
	g.do(step)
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
func (g *generator) onStream(port port, fields []notation.Field) []notation.Field {
	if port.layout.Streams == 0 || !named(port.Parameters, script.Stream) {
		return fields
	}
	text, _ := notation.Term{Fields: fields}.Get(script.Stream)
	stream, err := notation.ParseInt(text)
	if err == nil && stream >= 0 && stream < port.layout.Streams && !g.random.oneIn(8) {
		return fields
	}
	fields = slices.DeleteFunc(slices.Clone(fields), func(f notation.Field) bool { return f.Name == script.Stream })
	return append(fields, notation.Field{Name: script.Stream, Value: strconv.Itoa(g.random.below(port.layout.Streams))})
}

// mutate turns a frame into one that the layers below the suite's ports may take: the message in
// it, or one nested in that, is damaged or becomes another with the same addresses.
func (g *generator) mutate(octets []byte) []byte {
	families := slices.DeleteFunc(slices.Clone(g.target.Families), func(family codec.Family) bool {
		_, problem := family.Decode(octets)
		return problem.Cause != codec.None
	})
	if len(families) == 0 || g.random.oneIn(8) {
		return g.damage(octets)
	}
	family := pick(g.random, families)
	term, _ := family.Decode(octets)
	kind, _ := family.Kind(term.Name)
	inner := slices.IndexFunc(term.Fields, func(given notation.Field) bool {
		field, _ := kind.Field(given.Name)
		return field.Type == "bytes" && len(given.Value) < 2*len(octets)
	})
	if inner >= 0 && !g.random.oneIn(4) {
		payload, _ := notation.ParseBytes(term.Fields[inner].Value)
		payload = g.mutate(payload)
		if g.random.oneIn(4) {
			return payload
		}
		term.Fields[inner].Value = notation.FormatBytes(payload)
	} else {
		term = g.similar(family, term)
	}
	mutate, err := family.Encode(term)
	if err != nil {
		return octets
	}
	return mutate
}

// similar draws a message of the family that keeps most of the values of this one.
func (g *generator) similar(family codec.Family, model notation.Term) notation.Term {
	term := g.draw(family, nil)
	for i, field := range term.Fields {
		if value, present := model.Get(field.Name); present && !g.random.oneIn(5) {
			term.Fields[i].Value = value
		}
	}
	return term
}

// draw returns a valid message without the fields that follow from others.
func (g *generator) draw(family codec.Family, options []bool) notation.Term {
	term := pick(g.random, g.target.Messages[family.Name](options)).Example(g.random.seed())
	kind, _ := family.Kind(term.Name)
	term.Fields = slices.DeleteFunc(term.Fields, func(given notation.Field) bool {
		field, _ := kind.Field(given.Name)
		return field.Derived
	})
	return term
}

func (g *generator) damage(octets []byte) []byte {
	return draw.Message(func(t *rapid.T) []byte { return draw.Damaged(t, octets) }).Example(g.random.seed())
}
