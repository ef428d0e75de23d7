package codecs

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

// try runs a call that returns only an error.
func try(body *jen.Group, call jen.Code) {
	body.If(expr("err :=").Add(call), expr("err != nil")).Block(jen.Return(jen.Id("to"), jen.Err()))
}

// span appends a field of whole octets, and fills in the earlier fields that describe it.
func (w *writer) span(body *jen.Group, span *message.Span) {
	field := span.Field
	path := w.path(span.Field)
	value := w.at(field)
	if span.End == message.Prefixed {
		body.Id("out").Op("=").Append(jen.Id("out" + strings.Repeat(", 0", span.Size)))
	}
	start := ""
	if span.End == message.Prefixed || span.End == message.Measured || span.Terminated && field.Inner == nil {
		start = w.number("start")
		body.Add(expr("%s = len(out)", start))
	}
	var content *jen.Statement
	switch {
	case field.Type.IsRepeated():
		content = expr("%s.encode", value).Call(jen.Id("out"), repeat(span, ""))
	case field.Inner != nil:
		content = expr("%s.Append(%s)", value, nestedArguments("out", field.Inner))
	case field.Type == types.DigitsType:
		content = bcd(span).Dot("Pack").Call(jen.Id("out"), jen.Id(value))
	default:
		w.appendOctets(body, span, start)
	}
	if content != nil {
		body.If(expr("out, %s =", w.err()).Add(content), expr("err != nil")).Block(jen.Return(jen.Id("to"), codec("Within").Call(jen.Lit(path), jen.Err())))
	}
	switch span.End {
	case message.Prefixed:
		try(body, codec("SetPrefix").Call(expr("out, %q, %s, %d, %t", path, start, span.Size, span.Little)))
	case message.Measured:
		w.setLength(body, span.Length, "len(out)-"+start)
	}
	if count := span.Count; count != nil {
		number := value + ".Len()"
		if count.Computed.Rule == message.SpanParity {
			number += "%2"
		}
		try(body, expr("%s.Set(out, %q, %s)", w.place(count), w.path(count), number))
	}
}

func (w *writer) appendOctets(body *jen.Group, span *message.Span, start string) {
	value := w.at(span.Field)
	path := w.path(span.Field)
	length := "len(" + value + ")"
	var tests []string
	if span.Min > 0 {
		tests = append(tests, fmt.Sprintf("%s < %d", length, span.Min))
	}
	if span.Max != message.Unbounded {
		tests = append(tests, fmt.Sprintf("%s > %d", length, span.Max))
	}
	if tests != nil {
		failIf(body, strings.Join(tests, " || "), codec("WrongLength").Call(expr("%q, %s, %d, %d", path, length, span.Min, span.Max)))
	}
	if span.End == message.InBits {
		try(body, codec("CheckBits").Call(expr("%q, %s, %s", path, length, w.at(span.Length))))
	}
	body.Add(expr("out = append(out, %s...)", value))
	if span.Filled {
		body.Id("out").Op("=").Add(codec("Pad")).Call(expr("out, %d-%s, %s", span.Size, length, hex(int(span.Fill))))
	}
	if span.Terminated {
		body.If(expr("out, %s =", w.err()).Add(codec("Terminate")).Call(expr("out, %q, %s, %s", path, start, hex(int(span.Terminator)))),
			expr("err != nil")).Block(jen.Return(jen.Id("to"), jen.Err()))
	}
}

// setLength fills in a field that measures so many octets.
func (w *writer) setLength(body *jen.Group, field *message.Field, octets string) {
	octets = plus(octets, field.Computed.Offset)
	if unit := field.Computed.Unit; unit > 1 {
		try(body, expr("%s.SetUnits(out, %q, %s, %d)", w.place(field), w.path(field), octets, unit))
	} else {
		try(body, expr("%s.Set(out, %q, %s)", w.place(field), w.path(field), octets))
	}
}

// notePlace keeps the place of a computed field of the word just written.
func (w *writer) notePlace(body *jen.Group, word *message.Word, slot message.Slot) {
	var s settings
	s.add(true, "End: len(out), Size: %d", word.Size)
	s.add(slot.Pieces[0].Shift > 0, "Shift: %d", slot.Pieces[0].Shift)
	s.add(slot.Min > 0, "Min: %d", slot.Min)
	s.add(true, "Max: %d", slot.Max)
	s.add(word.Little, "Little: true")
	body.Id(w.place(slot.Field)).Op("=").Add(s.of("Count"))
}

func (w *writer) appendPointers(body *jen.Group, row *message.Pointers) {
	pointers := w.pointers()
	body.Id(pointers).Op("=").Add(pointerRow(row))
	body.Add(expr("out = %s.Reserve(out)", pointers))
	for i, span := range row.Parts {
		point := func(body *jen.Group) {
			try(body, expr("%s.Point(out, %d, %q)", pointers, i, w.path(span.Field)))
			w.span(body, span)
		}
		if span.Optional {
			body.If(jen.Id(isSet(span.Field, w.at))).BlockFunc(point)
		} else {
			point(body)
		}
	}
}

// finish fills in what depends on the whole message, and pads it.
func (f familyWriter) finish(body *jen.Group, w writer) {
	for _, field := range f.computed(message.WholeLength) {
		w.setLength(body, field, "len(out)-len(to)")
	}
	for _, field := range f.computed(message.RestLength) {
		w.setLength(body, field, "len(out)-"+w.place(field)+".End")
	}
	for i, field := range f.computed(message.Checksum) {
		body.Add(expr("%s.Fill(out, len(to), %s)", f.checksum(i), w.place(field)))
	}
	if f.Align > 1 {
		body.Id("out").Op("=").Add(codec("Align")).Call(expr("out, len(to), %d", f.Align))
	}
}
