package codecs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	described "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

func term() *jen.Statement { return jen.Qual(notationPath, "Term") }

// text writes the conversions to and from the text form.
func (f familyWriter) text(file *jen.File) {
	file.Comment("Term returns the message in the notation of scripts and traces. Its name is empty without a kind.")
	file.Func().Params(jen.Id("m").Id(f.name)).Id("Term").Params().Add(term()).BlockFunc(f.term)
	file.Comment("String returns the message as one line of text.")
	file.Func().Params(jen.Id("m").Id(f.name)).Id("String").Params().String().Block(jen.Return(expr("m.Term().String()")))
	file.Commentf("Parse%s reads what String writes. Fields that are left out are zero or absent.", f.name)
	file.Func().Id("Parse"+f.name).Params(jen.Id("text").String()).Params(jen.Id(f.name), jen.Error()).Block(
		jen.Var().Id("m").Id(f.name),
		expr("term, err :=").Qual(notationPath, "Parse").Call(jen.Id("text")),
		jen.If(expr("err == nil")).Block(expr("err = m.read(term)")),
		jen.Return(jen.Id("m"), jen.Err()))
	file.Line()
	f.method(file, "read").Params(jen.Id("term").Add(term())).Error().BlockFunc(f.read)
	f.kinds(file)
}

func (f familyWriter) term(body *jen.Group) {
	body.Var().Id("t").Add(codec("Text"))
	body.If(expr("m.Kind != 0")).Block(expr("t.Name = m.Kind.String()"))
	for _, use := range f.Uses(f.Header) {
		show(body, use, use.Field.Name, inMessage, false)
	}
	if slices.ContainsFunc(f.Kinds, func(kind *message.Kind) bool { return len(kind.Layout.Uses()) > 0 }) {
		body.Switch(expr("m.Kind")).BlockFunc(func(cases *jen.Group) {
			for _, kind := range f.Kinds {
				if uses := f.Uses(kind.Layout); len(uses) > 0 {
					cases.Case(jen.Id(kind.GoName)).BlockFunc(func(body *jen.Group) {
						for _, use := range uses {
							show(body, use, use.Field.Name, inMessage, false)
						}
					})
				}
			}
		})
	}
	for _, element := range f.Elements {
		body.If(jen.Id(present(element))).BlockFunc(func(body *jen.Group) {
			uses := element.Layout.Uses()
			if len(uses) == 0 {
				body.Add(expr("t.Bool(%q, true)", element.Name))
			}
			for _, use := range uses {
				show(body, use, element.Path(use.Field), inElement(element, member(element)+".Value"), len(uses) == 1)
			}
		})
	}
	body.Return(expr("t.Term"))
}

// show adds a field to the text. An empty octet string is left out, unless it is all that shows its element.
func show(body *jen.Group, use message.Use, name string, at access, alone bool) {
	value := at(use.Field)
	var statements []jen.Code
	test := ""
	if use.Guard != nil {
		test = selects(use.Guard, at)
	}
	switch use.Field.Type.Kind {
	case types.Bool:
		statements = append(statements, expr("t.Bool(%q, %s)", name, value))
	case types.Enum:
		statements = append(statements, expr("t.Add(%q, %s.String())", name, value))
	case types.Bytes:
		if statements = append(statements, expr("t.Bytes(%q, %s)", name, value)); !alone {
			test = isSet(use.Field, at)
		}
	default:
		statements = append(statements, expr("t.Int(%q, %s)", name, value))
	}
	for _, part := range use.Field.Parts {
		statements = append(statements, expr("t.Int(%q, %s&%s)", part.Name, shifted(value, ">>", part.Shift), hex(1<<part.Width-1)))
	}
	if test != "" {
		statements = []jen.Code{jen.If(jen.Id(test)).Block(statements...)}
	}
	for _, statement := range statements {
		body.Add(statement)
	}
}

func (f familyWriter) read(body *jen.Group) {
	var cases []jen.Code
	add := func(name string, statements ...jen.Code) {
		cases = append(cases, jen.Case(jen.Lit(name)).Block(statements...))
	}
	for _, use := range f.Uses(slices.Concat(f.layouts()...)) {
		value := inMessage(use.Field)
		add(use.Field.Name, expr("%s = %s", value, given(use.Field.Type)))
		for _, part := range use.Field.Parts {
			add(part.Name, expr("%s = %[1]s&^%s | %s", value, hex((1<<part.Width-1)<<part.Shift), shifted("field.Number", "<<", part.Shift)))
		}
	}
	for _, element := range f.Elements {
		value := member(element)
		if isMarker(element) {
			add(element.Name, expr("%s.Value = %s", value, given(element.Type)), expr("%s.Present = %[1]s.Value", value))
		}
		for _, use := range element.Layout.Uses() {
			add(element.Path(use.Field), expr("%s, %s.Present = %s, true", inElement(element, value+".Value")(use.Field), value, given(use.Field.Type)))
		}
	}
	fields := "fields"
	if cases == nil {
		fields = "_"
	}
	body.Add(expr("kind, %s, err :=", fields).Add(codec("Read")).Call(jen.Id(table(f.Type, "Kinds")), jen.Id("term")))
	body.Add(expr("m.Kind = %s(kind)", types.GoName(f.KindType.Name)))
	if cases != nil {
		body.For(expr("_, field := range fields")).Block(jen.Switch(expr("field.Name")).Block(cases...))
	}
	body.Return(jen.Err())
}

// given is the value of the codec.Literal in the variable field.
func given(of *types.Type) string {
	switch of.Kind {
	case types.Bool:
		return "field.Number != 0"
	case types.Bytes:
		return "field.Octets"
	case types.Enum:
		return types.GoName(of.Name) + "(field.Number)"
	}
	return "field.Number"
}

func (f familyWriter) kinds(file *jen.File) {
	file.Line().Var().Id(table(f.Type, "Kinds")).Op("=").Index().Add(codec("Kind")).CustomFunc(lines, func(list *jen.Group) {
		for _, kind := range f.Describe().Kinds {
			list.Values(expr("Name: %q", kind.Name), jen.Id("Fields:").Index().Add(codec("Field")).CustomFunc(lines, func(list *jen.Group) {
				for _, field := range kind.Fields {
					list.Id(describeField(field))
				}
			}))
		}
	})
}

func describeField(field described.Field) string {
	parts := []string{fmt.Sprintf("Name: %q, Type: %q", field.Name, field.Type)}
	add := func(wanted bool, format string, arguments ...any) {
		if wanted {
			parts = append(parts, fmt.Sprintf(format, arguments...))
		}
	}
	add(field.Min != 0, "Min: %d", field.Min)
	add(true, "Max: %d", field.Max)
	add(field.Values != nil, "Values: %s", table(&types.Type{Name: field.Type}, "Values"))
	add(field.Element != "", "Element: %q", field.Element)
	add(field.Mandatory, "Mandatory: true")
	add(field.Derived, "Derived: true")
	return "{" + strings.Join(parts, ", ") + "}"
}

// describeFamily returns the codec.Family through which tools use a family.
func describeFamily(family *message.Family) jen.Code {
	var names []jen.Code
	decodeArguments, encodeArguments := []jen.Code{jen.Id("data")}, []jen.Code{jen.Nil()}
	options := expr("_ ...bool")
	for i, name := range family.Type.Options {
		option := codec("Option").Call(jen.Id("options"), jen.Lit(i))
		names, options = append(names, jen.Lit(name)), expr("options ...bool")
		decodeArguments, encodeArguments = append(decodeArguments, option), append(encodeArguments, option)
	}
	declare := jen.Var().Id("m").Id(types.GoName(family.Type.Name))
	return jen.CustomFunc(lines, func(fields *jen.Group) {
		fields.Add(expr("Name: %q", family.Type.Name))
		if names != nil {
			fields.Id("Options:").Index().String().Values(names...)
		}
		fields.Add(expr("Kinds: %s", table(family.Type, "Kinds")))
		fields.Id("Decode:").Func().Params(expr("data []byte"), options).Params(term(), codec("Problem")).Block(
			declare,
			expr("problem := m.Decode").Call(decodeArguments...),
			jen.Return(expr("m.Term()"), jen.Id("problem")))
		fields.Id("Encode:").Func().Params(jen.Id("term").Add(term()), options).Params(expr("[]byte"), jen.Error()).Block(
			declare,
			jen.If(expr("err := m.read(term); err != nil")).Block(jen.Return(jen.Nil(), jen.Err())),
			jen.Return(jen.Id("m.Append").Call(encodeArguments...)))
	})
}
