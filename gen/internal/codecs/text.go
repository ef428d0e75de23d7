package codecs

import (
	"slices"

	"github.com/dave/jennifer/jen"

	described "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

func term() *jen.Statement { return jen.Qual(notationPath, "Term") }

// text writes the conversions to and from the text form.
func (f familyWriter) text(file *jen.File) {
	if f.IsGroup() {
		file.Comment("Term returns the fields in the notation of scripts and traces. It has no name.")
		file.Func().Params(jen.Id("m").Id(f.name)).Id("Term").Params().Add(term()).BlockFunc(f.term)
	} else {
		f.messageText(file)
	}
	file.Line()
	f.method(file, "read").Params(jen.Id("term").Add(term())).Error().BlockFunc(f.read)
	f.kinds(file)
}

func (f familyWriter) messageText(file *jen.File) {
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
}

func (f familyWriter) term(body *jen.Group) {
	body.Var().Id("t").Add(codec("Text"))
	if !f.IsGroup() {
		body.If(expr("m.Kind != 0")).Block(expr("t.Name = m.Kind.String()"))
	}
	for _, use := range f.Uses(f.Header) {
		show(body, f.Header, use, use.Field.Name, inMessage, false)
	}
	if slices.ContainsFunc(f.Kinds, func(kind *message.Kind) bool { return len(kind.Layout.Uses()) > 0 }) {
		body.Switch(expr("m.Kind")).BlockFunc(func(cases *jen.Group) {
			for _, kind := range f.Kinds {
				if uses := f.Uses(kind.Layout); len(uses) > 0 {
					cases.Case(jen.Id(kind.GoName)).BlockFunc(func(body *jen.Group) {
						for _, use := range uses {
							show(body, kind.Layout, use, use.Field.Name, inMessage, false)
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
			mayVanish := !slices.ContainsFunc(uses, func(use message.Use) bool { return !isString(use.Field) })
			for i, use := range uses {
				show(body, element.Layout, use, element.Path(use.Field), inElement(element, member(element)+".Value"), mayVanish && i == 0)
			}
		})
	}
	body.Return(expr("t.Term"))
}

// isString reports whether the field holds octets, text or digits.
func isString(field *message.Field) bool {
	return field.Type == types.BytesType || field.Type == types.DigitsType
}

// show adds a field of a layout to the text. An empty string is left out, unless it is all that shows its element.
func show(body *jen.Group, layout message.Layout, use message.Use, name string, at access, alone bool) {
	field := use.Field
	value := at(use.Field)
	test := ""
	if isString(field) && !alone {
		test = isSet(field, at)
	} else if use.Guard != nil {
		test = selects(use.Guard, at)
	}
	test = both(selected(layout, field, at), test)
	format := "t.Int(%q, %s)"
	switch {
	case field.Inner != nil:
		format = "t.Nest(%q, %s.Term())"
	case field.Text:
		format = "t.Chars(%q, %s)"
	case field.Type == types.BoolType:
		format = "t.Bool(%q, %s)"
	case field.Type == types.BytesType:
		format = "t.Bytes(%q, %s)"
	case field.Type == types.Uint64Type:
		format = "t.Uint64(%q, %s)"
	case field.Type != types.IntType:
		format = "t.Add(%q, %s.String())"
	}
	statements := []jen.Code{expr(format, name, value)}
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
	for _, use := range f.Uses(slices.Concat(f.Layouts()...)) {
		value := inMessage(use.Field)
		if use.Field.Inner != nil {
			add(use.Field.Name, f.readNested(use.Field, value)...)
			continue
		}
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
			if target := inElement(element, value+".Value")(use.Field); use.Field.Inner != nil {
				add(element.Path(use.Field), append(f.readNested(use.Field, target), expr("%s.Present = true", value))...)
			} else {
				add(element.Path(use.Field), expr("%s, %s.Present = %s, true", target, value, given(use.Field.Type)))
			}
		}
	}
	fields := "fields"
	if cases == nil {
		fields = "_"
	}
	read := codec("Read").Call(jen.Id(table(f.Type, "Kinds")), jen.Id("term"))
	if f.IsGroup() {
		body.Add(expr("_, %s, err :=", fields).Add(read))
	} else {
		body.Add(expr("kind, %s, err :=", fields).Add(read))
		body.Add(expr("m.Kind = %s(kind)", types.GoName(f.KindType.Name)))
	}
	if cases != nil {
		body.For(expr("_, field := range fields")).Block(jen.Switch(expr("field.Name")).Block(cases...))
	}
	body.Return(jen.Err())
}

// readNested sets a group, a family or a list from the codec.Literal in the variable field.
func (f familyWriter) readNested(field *message.Field, target string) []jen.Code {
	read := expr("err = %s.read(field.Term)", target)
	if field.Type.IsRepeated() {
		read = expr("err = %s.read(field.Term, %d)", target, field.Max)
	} else if field.Inner.Package != f.pkg {
		read = expr("%s, err =", target).Add(f.tree.Member(field.Type, "Parse"+types.GoName(field.Type.Name))).Call(expr("field.Term.String()"))
	}
	return []jen.Code{jen.If(read, expr("err != nil")).Block(jen.Return(codec("Within").Call(expr("field.Name, err"))))}
}

// given is the value of the codec.Literal in the variable field.
func given(of *types.Type) string {
	if of == types.Uint64Type {
		return "uint64(field.Number)"
	}
	switch of.Kind {
	case types.Digits:
		return "field.Digits"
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
					list.Values(jen.Id(describeField(field)), f.nestedKinds(field))
				}
			}))
		}
	})
}

// nestedKinds refers to the description of what a field holds, if that is a group or a family.
func (f familyWriter) nestedKinds(field described.Field) jen.Code {
	if field.Kinds == nil {
		return jen.Null()
	}
	uses := slices.Concat(f.Layouts()...).Uses()
	path := func(field *message.Field) string { return field.Name }
	for _, element := range f.Elements {
		if element.Name == field.Element {
			uses = element.Layout.Uses()
			path = element.Path
		}
	}
	inner := uses[slices.IndexFunc(uses, func(use message.Use) bool { return path(use.Field) == field.Name })].Field.Inner
	if inner.Package == f.pkg {
		return expr("Kinds: %s", table(inner.Type, "Kinds"))
	}
	return jen.Id("Kinds:").Add(f.tree.Member(inner.Type, "Families")).Call().Index(jen.Lit(slices.Index(inner.Package.Families, inner))).Dot("Kinds")
}

func describeField(field described.Field) string {
	var s settings
	s.add(true, "Name: %q, Type: %q", field.Name, field.Type)
	s.add(field.Min != 0, "Min: %d", field.Min)
	s.add(true, "Max: %d", field.Max)
	s.add(field.Values != nil, "Values: %s", table(&types.Type{Name: field.Type}, "Values"))
	s.add(field.Element != "", "Element: %q", field.Element)
	s.add(field.Mandatory, "Mandatory: true")
	s.add(field.Derived, "Derived: true")
	s.add(field.Entry != "", "Entry: %q", field.Entry)
	return s.String()
}

// describeFamily returns the codec.Family through which tools use a family.
func describeFamily(family *message.Family) jen.Code {
	var names []jen.Code
	decodeArguments, encodeArguments := []jen.Code{jen.Id("data")}, []jen.Code{jen.Nil()}
	options := expr("_ ...bool")
	for i, name := range family.Type.Options {
		option := codec("Option").Call(jen.Id("options"), jen.Lit(i))
		names = append(names, jen.Lit(name))
		options = expr("options ...bool")
		decodeArguments = append(decodeArguments, option)
		encodeArguments = append(encodeArguments, option)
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
