package codecs

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

func (g generator) enum(file *jen.File, enum *types.Type) {
	name := types.GoName(enum.Name)
	values := table(enum, "Values")
	file.Add(doc(name, enum.Doc, "is a coded value of a message."))
	file.Type().Id(name).Int()
	file.Commentf("The values of %s.", name)
	file.Const().DefsFunc(func(constants *jen.Group) {
		for _, value := range enum.Values {
			constants.Add(doc(value.GoName, value.Doc, ""))
			constants.Id(value.GoName).Id(name).Op("=").Lit(value.Code)
		}
	})
	file.Var().Id(values).Op("=").Index().Add(codec("Value")).CustomFunc(lines, func(list *jen.Group) {
		for _, value := range enum.Values {
			list.Add(expr("{Name: %q, Code: %d}", value.Name, value.Code))
		}
	})
	file.Comment("String returns the name of the value, or its code if it has none.")
	file.Func().Params(jen.Id("v").Id(name)).Id("String").Params().String().Block(
		jen.Return(codec("ValueName").Call(jen.Id(values), expr("int(v)"))))
	file.Commentf("Parse%s reads the name of a value in any case, or a code.", name)
	file.Func().Id("Parse"+name).Params(jen.Id("text").String()).Params(jen.Id(name), jen.Error()).Block(
		expr("code, err :=").Add(codec("ParseValue")).Call(jen.Id(values), jen.Id("text")),
		jen.Return(expr("%s(code)", name), jen.Err()))
	if g.checksOnReceipt(enum) {
		file.Line().Func().Params(jen.Id("v").Id(name)).Id("defined").Params().Bool().Block(
			jen.Switch(jen.Id("v")).Block(
				jen.Id("case").Add(wrapped(goNames(enum.Values))).Op(":").Line().Return(jen.True())),
			jen.Return(jen.False()))
	}
}

// wrapped lists a few items on each line.
func wrapped(items []jen.Code) *jen.Statement {
	const perLine = 3
	for i := perLine; i < len(items); i += perLine {
		items[i] = jen.Line().Add(items[i])
	}
	return jen.List(items...)
}

// hasGaps reports whether the slot can hold a code that a receiver must refuse.
func hasGaps(slot message.Slot) bool {
	return slot.Field.Closed && len(slot.Field.Type.Values) < 1<<slot.Width
}

func (g generator) checksOnReceipt(enum *types.Type) bool {
	var layouts message.Layout
	for _, family := range slices.Concat(g.pkg.Families, g.pkg.Groups) {
		layouts = append(layouts, allLayouts(family)...)
	}
	return anyWord(func(word *message.Word) bool {
		return slices.ContainsFunc(word.Slots, func(slot message.Slot) bool { return slot.Field.Type == enum && hasGaps(slot) })
	}, layouts)
}

// record declares the struct of a record or a family.
func (g generator) record(file *jen.File, record *types.Type, text string) {
	name := types.GoName(record.Name)
	file.Add(doc(name, text, ""))
	file.Type().Id(name).StructFunc(func(fields *jen.Group) {
		for _, field := range record.Fields {
			goType := g.tree.Type(field.Type)
			if field.Optional {
				goType = codec("Optional").Types(goType)
			}
			fields.Add(doc(field.GoName(), field.Doc, ""))
			fields.Id(field.GoName()).Add(goType)
		}
	})
	file.Comment("Clone returns a copy that shares no octets with m.")
	file.Func().Params(jen.Id("m").Id(name)).Id("Clone").Params().Id(name).BlockFunc(func(body *jen.Group) {
		for _, field := range record.Fields {
			value := "m." + field.GoName()
			if field.Optional {
				value += ".Value"
			}
			if field.Type.Kind == types.Bytes {
				body.Id(value).Op("=").Add(codec("Copy")).Call(jen.Id(value))
			} else if field.Type.HoldsBytes() {
				body.Add(expr("%s = %[1]s.Clone()", value))
			}
		}
		body.Return(jen.Id("m"))
	})
}
