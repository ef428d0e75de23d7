package codecs

import (
	"math"
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	rapidPath = "pgregory.net/rapid"
	drawPath  = codecPath + "/draw"
	// longestDrawn is how far past its least length an octet string without a limit is drawn.
	longestDrawn = 300
)

// GeneratorPackage names the package of the rapid generators. It stands apart so that stacks do not import rapid.
func GeneratorPackage(p *message.Package) string { return p.Name + "/" + path.Base(p.Name) + "gen" }

func (g generator) generators() string { return GeneratorPackage(g.pkg) }

func (g generator) generatorsDoc() {
	name := g.generators()
	g.tree.File(name, "doc.go", g.pkg.Position.File).PackageComment(
		output.ForUsers("Package " + path.Base(name) + " draws valid messages of package " + path.Base(g.pkg.Name) + " for property tests."))
}

func (f familyWriter) qualified(name string) *jen.Statement { return f.tree.Member(f.Type, name) }

func (f familyWriter) generatorType() *jen.Statement {
	return jen.Op("*").Qual(rapidPath, "Generator").Types(f.qualified(f.name))
}

func (f familyWriter) arguments(first ...jen.Code) []jen.Code {
	for _, option := range f.Type.Options {
		first = append(first, jen.Id(option))
	}
	return first
}

func rapidT() jen.Code { return jen.Id("t").Op("*").Qual(rapidPath, "T") }

func draw(what, label string, arguments ...jen.Code) *jen.Statement {
	return jen.Qual(drawPath, what).Call(append([]jen.Code{jen.Id("t"), jen.Lit(label)}, arguments...)...)
}

// generating is a generator of what the statements return.
func (f familyWriter) generating(statements func(*jen.Group)) jen.Code {
	build := jen.Func().Params(rapidT()).Add(f.qualified(f.name)).BlockFunc(statements)
	if !mayMisfit(f.Family) {
		return jen.Qual(drawPath, "Message").Call(build)
	}
	encode := jen.Func().Params(jen.Id("m").Op("*").Add(f.qualified(f.name))).Params(expr("[]byte"), jen.Error()).Block(
		jen.Return(expr("m.Append(%s)", nestedArguments("nil", f.Family))))
	return jen.Qual(drawPath, "Fitting").Call(encode, build)
}

func (f familyWriter) writeGroupGenerator(file *jen.File) {
	file.Commentf("%s generates the group of that name.", f.name)
	file.Func().Id(f.name).Params(f.parameters()...).Add(f.generatorType()).Block(jen.Return(f.generating(func(body *jen.Group) {
		body.Var().Id("m").Add(f.qualified(f.name))
		f.drawLayout(body, f.Header, inMessage, nil)
		body.Return(jen.Id("m"))
	})))
}

func (f familyWriter) writeGenerators(file *jen.File) {
	drawer := table(f.Type, "Drawer")
	file.Commentf("%s generates messages of every kind.", f.name)
	file.Func().Id(f.name).Params(f.parameters()...).Add(f.generatorType()).Block(
		jen.Return(jen.Qual(rapidPath, "OneOf").CustomFunc(jen.Options{Open: "(", Close: ")", Separator: ",", Multi: true}, func(list *jen.Group) {
			for _, kind := range f.Kinds {
				list.Id(kind.GoName).Call(f.arguments()...)
			}
		})))
	for _, kind := range f.Kinds {
		file.Add(output.Comment(kind.GoName + " generates the message " + kind.Name + "."))
		file.Func().Id(kind.GoName).Params(f.parameters()...).Add(f.generatorType()).Block(
			jen.Return(f.generating(func(body *jen.Group) {
				body.Add(expr("m := %s", drawer).Values(jen.Id("Kind:").Add(f.qualified(kind.GoName))))
				f.drawKind(body, kind)
				body.Return(f.qualified(f.name).Call(jen.Id("m")))
			})))
	}
	file.Line().Type().Id(drawer).Add(f.qualified(f.name))
	method := func(name string) *jen.Statement { return file.Line().Func().Params(expr("m *%s", drawer)).Id(name) }
	method("header").Params(f.parameters(rapidT())...).BlockFunc(func(body *jen.Group) {
		f.drawLayout(body, f.Header, inMessage, nil)
	})
	for _, element := range f.Elements {
		method("draw" + types.GoName(element.Name)).Params(rapidT()).BlockFunc(func(body *jen.Group) {
			body.Add(expr("%s.Present = true", member(element)))
			if isMarker(element) {
				body.Add(expr("%s.Value = true", member(element)))
			}
			f.drawLayout(body, element.Layout, inElement(element, member(element)+".Value"), element)
		})
	}
}

func (f familyWriter) drawKind(body *jen.Group, kind *message.Kind) {
	body.Id("m.header").Call(f.arguments(jen.Id("t"))...)
	for _, setting := range kind.Addressed {
		value := literal(setting.Field.Type, setting.Value)
		if setting.Field.Type.Kind == types.Enum {
			value = literal(types.IntType, setting.Value)
		}
		body.Add(expr("%s = %s", inMessage(setting.Field), value))
	}
	f.drawLayout(body, kind.Layout, inMessage, nil)
	add := func(element *message.Element) jen.Code { return expr("m.draw%s(t)", types.GoName(element.Name)) }
	for _, element := range kind.Mandatory {
		body.Add(add(element))
	}
	for _, element := range slices.Concat(kind.Conditional, kind.Optional) {
		body.If(draw("Bool", element.Name)).Block(add(element))
	}
	for _, need := range kind.Needs {
		var values []jen.Code
		for _, value := range need.Values {
			values = append(values, f.qualified(value.GoName))
		}
		body.Switch(expr("%s.Value", member(need.On))).Block(
			jen.Id("case").Add(wrapped(values)).Op(":").Line().If(expr("!%s", present(need.Element))).Block(add(need.Element)))
	}
	oneOf := func(elements []*message.Element, first int) {
		if len(elements) > 0 {
			body.Switch(draw("Int", "element", jen.Lit(first), jen.Lit(len(elements)))).BlockFunc(func(cases *jen.Group) {
				for i, element := range elements {
					cases.Case(jen.Lit(i + 1)).Block(add(element))
				}
			})
		}
	}
	oneOf(kind.ExactlyOne, 1)
	oneOf(kind.AtMostOne, 0)
}

// drawLayout draws the fields of the fixed part, or of the element if there is one.
func (f familyWriter) drawLayout(body *jen.Group, layout message.Layout, at access, element *message.Element) {
	for _, item := range layout {
		switch {
		case item.Word != nil:
			for _, slot := range item.Word.Slots {
				if slot.Field != f.Code && !slot.Field.Derived() {
					body.Id(at(slot.Field)).Op("=").Add(f.drawSlot(slot))
				}
			}
		case item.Code != nil:
			body.Id(at(item.Code)).Op("=").Add(f.drawOtherCode(item.Code))
		case item.Switch != nil:
			number := func(_ *types.Type, number int) jen.Code { return jen.Lit(number) }
			writeSwitch(body, item.Switch, at, number, false, func(body *jen.Group, layout message.Layout) { f.drawLayout(body, layout, at, element) })
		case item.Choice == nil:
			for _, span := range item.Spans() {
				body.Id(at(span.Field)).Op("=").Add(f.drawSpan(span, at, element))
			}
		default:
			choice := item.Choice
			test := jen.Id(item.Choice.Option)
			if choice.Flag != nil {
				test = jen.Id(at(choice.Flag)).Op("=").Add(draw("Bool", choice.Flag.Name)).Op(";").Id(at(choice.Flag))
			}
			statement := body.If(test).BlockFunc(func(body *jen.Group) { f.drawLayout(body, choice.Then, at, element) })
			if len(choice.Else.Uses()) > 0 {
				statement.Else().BlockFunc(func(body *jen.Group) { f.drawLayout(body, choice.Else, at, element) })
			}
		}
	}
}

func (f familyWriter) drawOtherCode(field *message.Field) jen.Code {
	arguments := []jen.Code{jen.Lit(f.Code.Min), jen.Lit(f.Code.Max)}
	for _, kind := range f.Kinds {
		if kind.Other == nil {
			arguments = append(arguments, jen.Id(hex(kind.TypeCode)))
		}
	}
	return draw("Other", field.Name, arguments...)
}

func (f familyWriter) drawSpan(span *message.Span, at access, element *message.Element) jen.Code {
	field := span.Field
	least := jen.Lit(span.Min)
	if inner := field.Inner; inner != nil {
		var options []jen.Code
		for _, option := range inner.Type.Options {
			options = append(options, jen.Id(option))
		}
		generator := jen.Qual(f.tree.Import(GeneratorPackage(inner.Package)), types.GoName(inner.Type.Name)).Call(options...)
		if field.Type.IsRepeated() {
			return draw("List", field.Name, least, jen.Lit(span.Max), f.tree.Type(field.Type).Dot("Append"), generator)
		}
		return generator.Dot("Draw").Call(jen.Id("t"), jen.Lit(field.Name))
	}
	most := span.Max
	if most == message.Unbounded || span.End != message.Remainder {
		most = min(most, span.Min+longestDrawn)
	}
	if element != nil {
		most = max(span.Min, min(most, math.MaxUint8-wordOctets(element.Layout)))
	}
	arguments := []jen.Code{least, jen.Lit(most)}
	switch {
	case field.Type == types.DigitsType:
		return draw("Digits", field.Name, arguments...)
	case span.End == message.InBits:
		return draw("Bits", field.Name, append(arguments, expr("&%s, %d, %d", at(span.Length), span.Length.Min, span.Length.Max))...)
	case span.Terminated:
		return draw("Text", field.Name, append(arguments, jen.Id(hex(int(span.Terminator))))...)
	case span.Filled:
		return draw("Text", field.Name, append(arguments, jen.Id(hex(int(span.Fill))))...)
	case field.Text:
		return draw("Text", field.Name, arguments...)
	}
	return draw("Octets", field.Name, arguments...)
}

// wordOctets is the most octets that the words of a layout take.
func wordOctets(layout message.Layout) (octets int) {
	for _, item := range layout {
		if item.Word != nil {
			octets += item.Word.Size
		} else if item.Choice != nil {
			octets += max(wordOctets(item.Choice.Then), wordOctets(item.Choice.Else))
		}
	}
	return octets
}

func (f familyWriter) drawSlot(slot message.Slot) jen.Code {
	field := slot.Field
	number := draw("Int", field.Name, jen.Lit(slot.Min), jen.Lit(slot.Max))
	if field.Cases != nil {
		arguments := []jen.Code{jen.Lit(slot.Min), jen.Lit(slot.Max)}
		for _, value := range field.Cases {
			if value >= slot.Min && value <= slot.Max {
				arguments = append(arguments, jen.Lit(value))
			}
		}
		number = draw("Case", field.Name, arguments...)
	}
	switch {
	case field.Type.Kind == types.Bool:
		return draw("Bool", field.Name)
	case field.Type == types.Uint64Type:
		return draw("Uint64", field.Name)
	case field.Closed:
		var values []jen.Code
		for _, value := range field.Type.Values {
			values = append(values, f.qualified(value.GoName))
		}
		return draw("OneOf", field.Name, wrapped(values))
	case field.Type.Kind == types.Enum:
		return f.tree.Type(field.Type).Call(number)
	}
	return number
}
