package codecs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	causes "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

func discard(cause causes.Cause) jen.Code { return codec("Discard").Call(codec(cause.String())) }

func discardKind(cause causes.Cause, kind string) jen.Code {
	return codec("Problem").Values(jen.Id("Cause:").Add(codec(cause.String())), expr("Discard: true, Kind: %s", kind))
}

func (f familyWriter) decode(file *jen.File) {
	file.Comment("Decode sets m from the octets of one message, as far as they can be read. The octet strings of m")
	file.Comment("are parts of data; Clone gives them storage of their own.")
	decode := f.method(file, "Decode").Params(f.parameters(expr("data []byte"))...).Add(codec("Problem"))
	if f.needsEnd() {
		decode.BlockFunc(f.decodeByCut)
		file.Line().Comment("cut decodes the start of data, and returns what follows.")
		decode = f.method(file, "cut").Params(f.parameters(expr("data []byte"))...).Params(expr("[]byte"), codec("Problem"))
	}
	decode.BlockFunc(f.decodeLayouts)
	if f.hasElements() {
		f.rules(file)
	}
	for _, element := range f.Elements {
		f.decodeElement(file, element)
	}
}

// needsEnd reports whether the decoder needs to know where a message ends.
func (f familyWriter) needsEnd() bool {
	return f.Nested && !f.Open || f.Padded || f.Align > 1 || f.computed(message.WholeLength, message.RestLength, message.Checksum) != nil
}

func (f familyWriter) decodeByCut(body *jen.Group) {
	names := locals{options: f.Type.Options}
	rest, problem := names.name("rest"), names.name("problem")
	if f.Padded {
		rest = "_"
	}
	body.Add(expr("%s, %s := m.cut(%s)", rest, problem, nestedArguments("data", f.Family)))
	cause := causes.TooLong
	if f.computed(message.WholeLength, message.RestLength) != nil {
		cause = causes.BadLength
	}
	if !f.Padded {
		body.If(expr("len(%s) > 0", rest)).Block(jen.Return(discard(cause)))
	}
	body.Return(jen.Id(problem))
}

func (f familyWriter) decodeLayouts(body *jen.Group) {
	r := &reader{locals: declareLocals(body, f.Type.Options), at: inMessage, code: f.Code}
	r.fail = func(problem jen.Code) jen.Code { return jen.Return(problem) }
	if f.needsEnd() {
		r.fail = func(problem jen.Code) jen.Code { return jen.Return(jen.Nil(), problem) }
	}
	body.Add(expr("*m = %s{}", f.name))
	if f.IsGroup() {
		f.decodeLast(body, r, f.Header)
	} else {
		r.layout(body, f.Header, 0, false)
		if f.hasElements() || f.Code == nil && f.ByLength {
			r.advance(body)
		}
		f.kindSwitch(body, r)
	}
	for i, field := range f.computed(message.Checksum) {
		body.If(expr("!%s.Matches(%s[:len(%[2]s)-len(%s)], %s)", f.checksum(i), r.all(), r.octets("rest"), r.place(field))).Block(r.refuse(causes.BadChecksum))
	}
	problem := codec("Problem").Values()
	if r.has("dropped") {
		problem = jen.Id(r.problem("dropped"))
	}
	if f.hasElements() {
		f.scan(body)
		problem = expr("scan.Finish()")
		if r.has("dropped") {
			problem = jen.Id(r.problem("dropped")).Dot("Then").Call(problem)
		}
	}
	switch {
	case f.Align > 1:
		body.Return(codec("SkipPadding").Call(expr("%s, len(%s)-len(%[1]s), %[3]d", r.octets("rest"), r.all(), f.Align)), problem)
	case f.needsEnd():
		body.Return(jen.Id(r.octets("rest")), problem)
	default:
		body.Return(problem)
	}
}

// decodeLast decodes the layout that ends the fixed part.
func (f familyWriter) decodeLast(body *jen.Group, r *reader, layout message.Layout) {
	leaves := f.needsEnd() && !f.Open && !f.Header.Delimited() && !layout.Delimited()
	r.layout(body, layout, 0, !leaves && !f.hasElements())
	if f.hasElements() {
		r.advance(body)
	} else if leaves {
		body.Add(expr("%s = %s", r.octets("rest"), r.rest()))
	}
}

func (f familyWriter) hasElements() bool { return len(f.Elements) > 0 }

func (f familyWriter) kindSwitch(body *jen.Group, r *reader) {
	subject := jen.Null()
	unknown := "code"
	switch first := f.Kinds[0].Layout.First(); {
	case f.Code != nil:
		subject = jen.Id("code")
	case !f.ByLength:
		r.need(body, first.Size)
		unknown = r.whole(first)
	case len(f.Kinds) == 1:
		f.decodeKind(body, *r, f.Kinds[0])
		return
	}
	body.Switch(subject).BlockFunc(func(cases *jen.Group) {
		longer := 0 // than the kinds before
		for i, kind := range f.Kinds {
			r := *r
			label := jen.Default()
			r.known = max(r.known, longer)
			switch _, most := kind.Layout.Size(); {
			case kind.Other != nil:
			case f.Code != nil:
				label = jen.Case(jen.Id(hex(kind.TypeCode)))
			case !f.ByLength:
				r.matched = kind.Layout.First()
				label = jen.Case(jen.Id(r.constants(r.matched, "==", " && ")))
			case i < len(f.Kinds)-1:
				label = jen.Case(expr("len(data) < %d", most+1))
				r.bounded = true
				longer = most + 1
			}
			cases.Add(label.BlockFunc(func(body *jen.Group) { f.decodeKind(body, r, kind) }))
		}
		takesOthers := slices.ContainsFunc(f.Kinds, func(kind *message.Kind) bool { return kind.Other != nil })
		if !takesOthers && (f.Code != nil || !f.ByLength) {
			cases.Default().Block(r.fail(discardKind(causes.UnknownKind, unknown)))
		}
	})
}

func (f familyWriter) decodeKind(body *jen.Group, r reader, kind *message.Kind) {
	body.Add(expr("m.Kind = %s", kind.GoName))
	var wrong []string
	for _, setting := range kind.Addressed {
		wrong = append(wrong, differs(setting))
	}
	if len(wrong) > 0 {
		body.If(jen.Id(strings.Join(wrong, " || "))).Block(r.fail(discardKind(causes.BadAddress, hex(kind.TypeCode))))
	}
	f.decodeLast(body, &r, kind.Layout)
}

func differs(setting message.Setting) string {
	value := inMessage(setting.Field)
	switch {
	case setting.Field.Type.Kind != types.Bool:
		return value + " != " + literal(setting.Field.Type, setting.Value)
	case setting.Value != 0:
		return "!" + value
	}
	return value
}

func (f familyWriter) scan(body *jen.Group) {
	body.Id("scan").Op(":=").Add(codec("Scan")).Call(
		expr("&%s", table(f.Type, "Syntax")), expr("&%s[m.Kind]", table(f.Type, "Rules")), jen.Id("data"))
	body.For(expr("scan.Next()")).Block(jen.Switch(expr("scan.ID")).BlockFunc(func(cases *jen.Group) {
		for _, element := range f.Elements {
			cases.Case(jen.Id(hex(element.ID))).Block(expr("scan.Accept(m.decode%s(scan.Content))", types.GoName(element.Name)))
		}
	}))
	for _, kind := range f.Kinds {
		for _, need := range kind.Needs {
			body.If(expr("m.Kind == %s && %s.Present", kind.GoName, member(need.On))).Block(
				whenNeeded(need, expr("scan.Require(%s)", hex(need.Element.ID))))
		}
	}
}

// whenNeeded runs a statement if the message's other element calls for the conditional one.
func whenNeeded(need message.Need, statement jen.Code) jen.Code {
	return jen.Switch(expr("%s.Value", member(need.On))).Block(
		jen.Id("case").Add(wrapped(goNames(need.Values))).Op(":").Line().Add(statement))
}

func (f familyWriter) rules(file *jen.File) {
	var singles, dropped []jen.Code
	for _, element := range f.Elements {
		if element.Single {
			singles = append(singles, expr("{Mask: %s, ID: %s}", hex(element.Layout.First().Mask), hex(element.ID)))
		}
	}
	for _, cause := range f.Dropped {
		dropped = append(dropped, codec(cause.String()))
	}
	file.Line().Var().Id(table(f.Type, "Syntax")).Op("=").Add(codec("Syntax")).CustomFunc(lines, func(fields *jen.Group) {
		if len(singles) > 0 {
			fields.Id("Singles:").Index().Add(codec("Single")).Custom(lines, singles...)
		}
		if len(dropped) > 0 {
			fields.Id("Dropped:").Index().Add(codec("Cause")).Values(dropped...)
		}
	})
	file.Line().Var().Id(table(f.Type, "Rules")).Op("=").Id("[...]").Add(codec("Rules")).CustomFunc(lines, func(list *jen.Group) {
		for _, kind := range f.Kinds {
			fields := slices.Concat([]string{"Code: " + hex(kind.TypeCode)},
				identifiers("Mandatory", kind.Mandatory), identifiers("Conditional", kind.Conditional), identifiers("Optional", kind.Optional),
				identifiers("ExactlyOne", kind.ExactlyOne), identifiers("AtMostOne", kind.AtMostOne))
			list.Add(expr("%s: {%s}", kind.GoName, strings.Join(fields, ", ")))
		}
	})
}

// identifiers returns a field of codec.Rules, or nothing if it would be empty.
func identifiers(field string, elements []*message.Element) []string {
	var ids []string
	for _, element := range elements {
		ids = append(ids, hex(element.ID))
	}
	if ids == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s: []byte{%s}", field, strings.Join(ids, ", "))}
}

func (f familyWriter) decodeElement(file *jen.File, element *message.Element) {
	file.Line()
	f.method(file, "decode"+types.GoName(element.Name)).Params(expr("data []byte")).Bool().BlockFunc(func(body *jen.Group) {
		r := &reader{locals: declareLocals(body, nil), at: inElement(element, "value"), inElement: true}
		r.fail = func(jen.Code) jen.Code { return jen.Return(jen.False()) }
		if element.Single {
			r.known = 1
			r.matched = element.Layout.First()
			r.bounded = true
		}
		value := jen.True()
		if !isMarker(element) {
			r.fresh = !element.IsRecord && !element.Layout.Any(func(item message.Item) bool { return item.Word == nil && item.Rest == nil })
			if !r.fresh {
				body.Var().Id("value").Add(f.tree.Type(element.Type))
			}
			value = jen.Id("value")
		}
		r.layout(body, element.Layout, 0, true)
		body.Id(member(element)).Op("=").Add(codec("Some")).Call(value)
		body.Return(jen.True())
	})
}

// isMarker reports whether the element says nothing but that it is there.
func isMarker(element *message.Element) bool { return len(element.Layout.Uses()) == 0 }
