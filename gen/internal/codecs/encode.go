package codecs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

func (f familyWriter) encode(file *jen.File) {
	file.Line().Comment("Append adds the octets of the message to a slice, and ignores the fields that its kind does not")
	file.Comment("have. If a value is out of range or a mandatory element is missing, it returns the slice as it was.")
	f.method(file, "Append").Params(f.parameters(expr("to []byte"))...).Params(expr("[]byte"), jen.Error()).BlockFunc(func(body *jen.Group) {
		w := writer{locals: declareLocals(body, f.Type.Options), at: inMessage, path: func(field *message.Field) string { return field.Name }, code: f.Code}
		if !f.IsGroup() {
			f.prepare(body)
		}
		counts := slices.ContainsFunc(f.Header.Uses(), func(use message.Use) bool { return use.Field.Counts })
		if counts {
			body.Var().Id("count").Add(codec("Count"))
		}
		body.Add(expr("out := to"))
		w = w.layout(body, f.Header)
		if slices.ContainsFunc(f.Kinds, func(kind *message.Kind) bool { return len(kind.Layout) > 0 }) {
			body.Switch(expr("m.Kind")).BlockFunc(func(cases *jen.Group) {
				for _, kind := range f.Kinds {
					if len(kind.Layout) > 0 {
						cases.Case(jen.Id(kind.GoName)).BlockFunc(func(body *jen.Group) { w.layout(body, kind.Layout) })
					}
				}
			})
		}
		f.appendElements(body, w)
		if counts {
			body.Add(expr("count.Fill(out)"))
		}
		f.finish(body, w)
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
				if kind.Other != nil {
					body.Add(expr("code = %s", inMessage(kind.Other)))
					failIf(body, fmt.Sprintf("code < %d || code > %d", f.Code.Min, f.Code.Max),
						codec("OutOfRange").Call(expr("%q, code, %d, %d", kind.Other.Name, f.Code.Min, f.Code.Max)))
				} else if f.Code != nil {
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
		tests = append(tests, test)
		names = append(names, element.Name)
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

func (f familyWriter) appendElements(body *jen.Group, w writer) {
	if !f.hasElements() {
		return
	}
	body.Add(expr("rules := &%s[m.Kind]", table(f.Type, "Rules")))
	if !w.has("err") {
		body.Var().Err().Error()
	}
	for _, element := range f.Elements {
		body.If(expr("%s && rules.Allows(%s)", present(element), hex(element.ID))).Block(
			jen.If(expr("out, err = m.append%s(out); err != nil", types.GoName(element.Name))).Block(jen.Return(jen.Id("to"), jen.Err())))
	}
}

func (f familyWriter) encodeElement(file *jen.File, element *message.Element) {
	file.Line()
	f.method(file, "append"+types.GoName(element.Name)).Params(expr("to []byte")).Params(expr("[]byte"), jen.Error()).BlockFunc(func(body *jen.Group) {
		w := writer{locals: declareLocals(body, nil), at: inElement(element, "value"), path: element.Path}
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
		w.layout(body, element.Layout)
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
