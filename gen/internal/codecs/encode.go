package codecs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

// writer writes the statements that append a layout to the variable out.
type writer struct {
	at access
	// path names a field in errors.
	path func(*message.Field) string
	code *message.Field
	// hasWord says that the variable word is declared.
	hasWord bool
}

func failIf(body *jen.Group, test string, err jen.Code) {
	body.If(jen.Id(test)).Block(jen.Return(jen.Id("to"), err))
}

func (w writer) layout(body *jen.Group, layout message.Layout) writer {
	for _, item := range layout {
		switch {
		case item.Word != nil:
			w.word(body, item.Word)
		case item.Rest != nil:
			w.octets(body, item.Rest)
		default:
			choice := item.Choice
			statement := body.If(jen.Id(selects(choice, w.at))).BlockFunc(func(body *jen.Group) { w.layout(body, choice.Then) })
			if len(choice.Else) > 0 {
				statement.Else().BlockFunc(func(body *jen.Group) { w.layout(body, choice.Else) })
			}
		}
	}
	return w
}

func (w *writer) octets(body *jen.Group, rest *message.Rest) {
	length := "len(" + w.at(rest.Field) + ")"
	var tests []string
	if rest.Min > 0 {
		tests = append(tests, fmt.Sprintf("%s < %d", length, rest.Min))
	}
	if rest.Max != message.Unbounded {
		tests = append(tests, fmt.Sprintf("%s > %d", length, rest.Max))
	}
	if tests != nil {
		failIf(body, strings.Join(tests, " || "), codec("WrongLength").Call(expr("%q, %s, %d, %d", w.path(rest.Field), length, rest.Min, rest.Max)))
	}
	body.Add(expr("out = append(out, %s...)", w.at(rest.Field)))
}

func (w *writer) word(body *jen.Group, word *message.Word) {
	var terms []jen.Code
	constant := word.Constant | word.Fill
	if constant != 0 {
		terms = append(terms, jen.Id(hex(constant)))
	}
	variable := false
	for _, slot := range word.Slots {
		if !slot.Field.Counts {
			terms, variable = append(terms, w.slot(body, slot)...), true
		}
	}
	value := jen.Custom(jen.Options{Separator: "|"}, terms...)
	if variable && word.Size > 1 {
		body.Id("word").Op(assignment(!w.hasWord)).Add(value)
		w.hasWord = true
	}
	var octets []jen.Code
	for rank := range word.Size {
		switch {
		case !variable:
			octets = append(octets, jen.Id(hex(constant>>(8*rank)&0xff)))
		case word.Size == 1:
			octets = append(octets, jen.Byte().Call(value))
		default:
			octets = append(octets, jen.Byte().Call(jen.Id(shifted("word", ">>", 8*rank))))
		}
	}
	if !word.Little {
		slices.Reverse(octets)
	}
	body.Id("out").Op("=").Append(jen.Id("out"), jen.List(octets...))
	for _, slot := range word.Slots {
		if slot.Field.Counts {
			body.Id("count").Op("=").Add(codec("Count")).Values(
				expr("End: len(out), Size: %d, Shift: %d, Max: %d, Little: %t", word.Size, slot.Pieces[0].Shift, slot.Max, word.Little))
		}
	}
	if word.Last != 0 {
		body.Id("last").Op("=").Add(codec("Extension")).Values(expr("End: len(out), Bit: %s", hex(word.Last)))
	}
}

// slot checks a field's range, and returns its pieces in their places.
func (w *writer) slot(body *jen.Group, slot message.Slot) (terms []jen.Code) {
	field := slot.Field
	value := w.at(field)
	switch {
	case field.Type.Kind == types.Bool:
		return []jen.Code{codec("Bit").Id(shifted("("+value+")", "<<", slot.Pieces[0].Shift))}
	case field == w.code:
		value = "code"
	default:
		test := fmt.Sprintf("%s < %d || %[1]s > %[3]d", value, slot.Min, slot.Max)
		if field.Type.Kind == types.Enum {
			value = "int(" + value + ")"
		}
		failIf(body, test, codec("OutOfRange").Call(expr("%q, %s, %d, %d", w.path(field), value, slot.Min, slot.Max)))
	}
	below := slot.Width
	for i, piece := range slot.Pieces {
		below -= piece.Width
		bits := shifted(value, ">>", below)
		if i > 0 {
			bits += "&" + hex(1<<piece.Width-1)
		}
		if bits != value && piece.Shift > 0 {
			bits = "(" + bits + ")"
		}
		terms = append(terms, jen.Id(shifted(bits, "<<", piece.Shift)))
	}
	return terms
}

func (f familyWriter) encode(file *jen.File) {
	file.Line().Comment("Append adds the octets of the message to a slice, and ignores the fields that its kind does not")
	file.Comment("have. If a value is out of range or a mandatory element is missing, it returns the slice as it was.")
	f.method(file, "Append").Params(f.parameters(expr("to []byte"))...).Params(expr("[]byte"), jen.Error()).BlockFunc(func(body *jen.Group) {
		f.prepare(body)
		counts := slices.ContainsFunc(f.Header.Uses(), func(use message.Use) bool { return use.Field.Counts })
		if counts {
			body.Var().Id("count").Add(codec("Count"))
		}
		body.Add(expr("out := to"))
		w := writer{at: inMessage, path: func(field *message.Field) string { return field.Name }, code: f.Code}.layout(body, f.Header)
		if slices.ContainsFunc(f.Kinds, func(kind *message.Kind) bool { return len(kind.Layout) > 0 }) {
			body.Switch(expr("m.Kind")).BlockFunc(func(cases *jen.Group) {
				for _, kind := range f.Kinds {
					if len(kind.Layout) > 0 {
						cases.Case(jen.Id(kind.GoName)).BlockFunc(func(body *jen.Group) { w.layout(body, kind.Layout) })
					}
				}
			})
		}
		f.appendElements(body)
		if counts {
			body.Add(expr("count.Fill(out)"))
		}
		body.Return(jen.Id("out"), jen.Nil())
	})
	for _, element := range f.Elements {
		f.encodeElement(file, element)
	}
}

// prepare checks the kind and the elements that it needs, and finds its code and its address.
func (f familyWriter) prepare(body *jen.Group) {
	noKind := codec("NoKind").Call(expr("%q, int(m.Kind)", f.Type.Name))
	if f.Code == nil && !f.hasElements() && !slices.ContainsFunc(f.Kinds, func(kind *message.Kind) bool { return kind.Addressed != nil }) {
		failIf(body, fmt.Sprintf("m.Kind < %s || m.Kind > %s", f.Kinds[0].GoName, f.Kinds[len(f.Kinds)-1].GoName), noKind)
		return
	}
	if f.Code != nil {
		body.Var().Id("code").Int()
	}
	body.Switch(expr("m.Kind")).BlockFunc(func(cases *jen.Group) {
		for _, kind := range f.Kinds {
			cases.Case(jen.Id(kind.GoName)).BlockFunc(func(body *jen.Group) {
				if f.Code != nil {
					body.Add(expr("code = %s", hex(kind.TypeCode)))
				}
				requireElements(body, kind)
				fillAddress(body, kind)
			})
		}
		cases.Default().Block(jen.Return(jen.Id("to"), noKind))
	})
}

func present(element *message.Element) string {
	if isMarker(element) {
		return member(element) + ".Value"
	}
	return member(element) + ".Present"
}

func requireElements(body *jen.Group, kind *message.Kind) {
	missing := func(what string) jen.Code { return codec("Missing").Call(jen.Lit(kind.Name), jen.Lit(what)) }
	for _, element := range kind.Mandatory {
		failIf(body, "!"+present(element), missing(element.Name))
	}
	var tests, names []string
	for i, element := range kind.ExactlyOne {
		test := "!" + present(element)
		if i > 0 && i%3 == 0 {
			test = "\n" + test
		}
		tests, names = append(tests, test), append(names, element.Name)
	}
	if tests != nil {
		failIf(body, strings.Join(tests, " && "), missing("one of "+strings.Join(names, ", ")))
	}
	for _, need := range kind.Needs {
		body.If(expr("!%s", present(need.Element))).Block(whenNeeded(need, jen.Return(jen.Id("to"), missing(need.Element.Name))))
	}
}

// fillAddress gives the header fields that are left at zero the values that the kind must have.
func fillAddress(body *jen.Group, kind *message.Kind) {
	settings := slices.DeleteFunc(slices.Clone(kind.Addressed), func(setting message.Setting) bool { return setting.Value == 0 })
	if len(settings) == 0 {
		return
	}
	body.Add(expr("addressed := *m"))
	for _, setting := range settings {
		assign := expr("addressed.%s = %s", setting.Field.GoName(), literal(setting.Field.Type, setting.Value))
		if setting.Field.Type.Kind == types.Bool {
			body.Add(assign)
		} else {
			body.If(expr("%s == 0", inMessage(setting.Field))).Block(assign)
		}
	}
	body.Add(expr("m = &addressed"))
}

func (f familyWriter) appendElements(body *jen.Group) {
	if !f.hasElements() {
		return
	}
	body.Add(expr("rules := &%s[m.Kind]", table(f.Type, "Rules")))
	body.Var().Err().Error()
	for _, element := range f.Elements {
		body.If(expr("%s && rules.Allows(%s)", present(element), hex(element.ID))).Block(
			jen.If(expr("out, err = m.append%s(out); err != nil", types.GoName(element.Name))).Block(jen.Return(jen.Id("to"), jen.Err())))
	}
}

func (f familyWriter) encodeElement(file *jen.File, element *message.Element) {
	file.Line()
	f.method(file, "append"+types.GoName(element.Name)).Params(expr("to []byte")).Params(expr("[]byte"), jen.Error()).BlockFunc(func(body *jen.Group) {
		least, most := element.Layout.Size()
		switch {
		case element.Single:
			body.Add(expr("out := to"))
		case least == most:
			body.Add(expr("out := append(to, %s, %d)", hex(element.ID), least))
		default:
			body.Add(expr("out := append(to, %s, 0)", hex(element.ID)))
		}
		if !isMarker(element) {
			body.Add(expr("value := %s.Value", member(element)))
		}
		extended := anyWord(func(word *message.Word) bool { return word.Last != 0 }, element.Layout)
		if extended {
			body.Var().Id("last").Add(codec("Extension"))
		}
		writer{at: inElement(element, "value"), path: element.Path}.layout(body, element.Layout)
		if extended {
			body.Add(expr("last.Fill(out)"))
		}
		if least == most {
			body.Return(jen.Id("out"), jen.Nil())
		} else {
			body.Return(codec("CloseElement").Call(expr("out, len(to)+2, %q", element.Name)))
		}
	})
}
