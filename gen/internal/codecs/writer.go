package codecs

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

// writer writes the statements that append a layout to the variable out.
type writer struct {
	*locals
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
		case item.Code != nil:
		case item.Span != nil:
			w.span(body, item.Span)
		case item.Pointers != nil:
			w.appendPointers(body, item.Pointers)
		case item.Switch != nil:
			writeSwitch(body, item.Switch, w.at, ownValue, false, func(body *jen.Group, layout message.Layout) { w.layout(body, layout) })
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

func (w *writer) word(body *jen.Group, word *message.Word) {
	var terms []jen.Code
	constant := word.Constant | word.Fill
	if constant != 0 {
		terms = append(terms, jen.Id(hex(constant)))
	}
	variable := false
	for _, slot := range word.Slots {
		if !slot.Field.Derived() {
			terms = append(terms, w.slot(body, slot)...)
			variable = true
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
		} else if slot.Field.Computed != nil {
			w.notePlace(body, word, slot)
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
	case field.Type == types.Uint64Type:
		value = "int(" + value + ")"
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
