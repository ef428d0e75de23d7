package stacks

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

func (g *generator) constant(c *machine.Constant) string {
	return g.need(helperKey{constant: c}, g.globals, "const"+types.GoName(c.Name), func(name string) {
		declare(g.file("values.go"), "", "", jen.Const().Id(name).Op("=").Add(literal(c.Value).code))
	})
}

// encoder names the method that encodes a message into the scratch area.
func (g *generator) encoder(family *types.Type) string {
	return g.need(helperKey{purpose: "encode", of: family}, g.members, "encode"+types.GoName(family.Name), func(name string) {
		f := g.function(nil)
		parameters := []types.Field{{Name: "msg", Type: family}}
		for _, option := range family.Options {
			parameters = append(parameters, types.Field{Name: option, Type: types.BoolType})
		}
		head := method(name).Params(f.declared(parameters)...).Index().Byte()
		arguments := one(core("Scratch"))
		for _, option := range parameters[1:] {
			arguments = append(arguments, f.parameter(option))
		}
		declare(g.file("values.go"), "", "", head.Block(jen.Return(core("Encoded", f.parameter(parameters[0]).Dot("Append").Call(arguments...)))))
	})
}

// decoder names the function that reads as much of a message as it can, and reports no problem.
func (g *generator) decoder(family *types.Type) string {
	return g.need(helperKey{purpose: "decoded", of: family}, g.globals, "decoded"+types.GoName(family.Name), func(name string) {
		f := g.function(nil)
		parameters := []types.Field{{Name: "data", Type: types.BytesType}}
		for _, option := range family.Options {
			parameters = append(parameters, types.Field{Name: option, Type: types.BoolType})
		}
		head := jen.Func().Id(name).Params(f.declared(parameters)...).Add(g.goType(family))
		var arguments []jen.Code
		for _, parameter := range parameters {
			arguments = append(arguments, f.parameter(parameter))
		}
		msg := f.claimLocal("msg")
		declare(g.file("values.go"), "", "", head.Block(
			jen.Var().Id(msg).Add(g.goType(family)),
			jen.Id("_").Op("=").Id(msg).Dot("Decode").Call(arguments...),
			jen.Return(jen.Id(msg))))
	})
}

// shares reports whether a plain copy of a value would share memory with it.
func shares(of *types.Type) bool {
	return of.Kind == types.Bytes || of.Kind == types.List || slices.ContainsFunc(of.Fields, func(f types.Field) bool { return shares(f.Type) })
}

// cloned returns a copy of a value that shares nothing with it.
func (g *generator) cloned(of *types.Type, value *jen.Statement) *jen.Statement {
	switch {
	case !shares(of):
		return value
	case of.Kind == types.Bytes || of.Kind == types.List && !shares(of.Element):
		return jen.Qual("slices", "Clone").Call(value)
	case of.Kind == types.List:
		return support("CloneEach", value, jen.Func().Params(jen.Id("entry").Add(g.goType(of.Element))).Add(g.goType(of.Element)).Block(
			jen.Return(g.cloned(of.Element, jen.Id("entry")))))
	}
	return jen.Id(g.need(helperKey{purpose: "clone", of: of}, g.globals, "clone"+types.GoName(of.Name), func(name string) {
		declare(g.file("values.go"), "", "", jen.Func().Id(name).Params(jen.Id("value").Add(g.goType(of))).Add(g.goType(of)).BlockFunc(func(body *jen.Group) {
			for _, field := range of.Fields {
				if shares(field.Type) {
					body.Add(fieldOf(jen.Id("value"), field)).Op("=").Add(g.cloned(field.Type, fieldOf(jen.Id("value"), field)))
				}
			}
			body.Return(jen.Id("value"))
		}))
	})).Call(value)
}

func fieldOf(record *jen.Statement, field types.Field) *jen.Statement {
	value := record.Clone().Dot(field.GoName())
	if field.Optional {
		value.Dot("Value")
	}
	return value
}

// appended returns the statements that append a value to the snapshot in "to".
func (g *generator) appended(of *types.Type, value *jen.Statement) []jen.Code {
	by := func(function *jen.Statement, value jen.Code) []jen.Code {
		return one(jen.Id("to").Op("=").Add(function).Call(jen.Id("to"), value))
	}
	number := jen.Qual(machinePath, "AppendNumber")
	each := func(length, head jen.Code, body []jen.Code) []jen.Code {
		return append(by(number, length), jen.For(head).Block(body...))
	}
	switch of.Kind {
	case types.Bool:
		return by(jen.Qual(machinePath, "AppendBool"), value)
	case types.Bytes:
		return by(jen.Qual(machinePath, "AppendBytes"), value)
	case types.Digits:
		return by(jen.Qual(machinePath, "AppendBytes"), jen.Index().Byte().Call(value.Clone().Dot("String").Call()))
	case types.Text:
		return by(jen.Qual(machinePath, "AppendText"), value)
	case types.List:
		return each(jen.Len(value), jen.List(jen.Id("_"), jen.Id("entry")).Op(":=").Range().Add(value), g.appended(of.Element, jen.Id("entry")))
	case types.Queue:
		return each(value.Clone().Dot("Len").Call(), jen.Id("entry").Op(":=").Range().Add(value).Dot("All"), g.appended(of.Element, jen.Id("entry")))
	case types.Map:
		return each(value.Clone().Dot("Len").Call(), jen.Id("key").Op(":=").Range().Add(value).Dot("Keys"),
			append(g.appended(of.Key, jen.Id("key")), g.appended(of.Element, value.Clone().Dot("Get").Call(jen.Id("key")))...))
	case types.Record, types.Family:
		return by(jen.Id(g.need(helperKey{purpose: "append", of: of}, g.globals, "append"+types.GoName(of.Name), func(name string) {
			var body []jen.Code
			for _, field := range of.Fields {
				if field.Optional {
					body = append(body, g.appended(types.BoolType, jen.Id("value").Dot(field.GoName()).Dot("Present"))...)
				}
				body = append(body, g.appended(field.Type, fieldOf(jen.Id("value"), field))...)
			}
			declare(g.file("values.go"), "", "", jen.Func().Id(name).Params(jen.Id("to").Index().Byte(), jen.Id("value").Add(g.goType(of))).Index().Byte().Block(
				append(body, jen.Return(jen.Id("to")))...))
		})), value)
	}
	return by(number, value)
}

// view returns the setting.Value through which text reads and writes a variable.
func (f *function) view(of *types.Type, variable, address *jen.Statement, setting machine.Setting) *jen.Statement {
	call := func(name string, more ...jen.Code) *jen.Statement {
		return jen.Qual(settingPath, name).Call(append(one(address), more...)...)
	}
	switch of.Kind {
	case types.Enum:
		values := jen.Id(f.need(helperKey{purpose: "values", of: of}, f.globals, "valuesOf"+types.GoName(of.Name), func(name string) {
			var values []jen.Code
			for _, value := range of.Values {
				values = append(values, f.enumValue(of, value.Name))
			}
			declare(f.file("values.go"), "", "", jen.Var().Id(name).Op("=").Index().Add(f.goType(of)).Add(multiline(values...)))
		}))
		if of.Package != "" && !of.OfStack {
			return call("Code", values)
		}
		return call("Enum", values)
	case types.Record:
		var fields []jen.Code
		for i, field := range of.Fields {
			fields = append(fields, f.namedView(field, fieldOf(variable, field), f.settingOf(of, i)))
		}
		return jen.Qual(settingPath, "Record").Add(multiline(fields...))
	case types.List:
		fresh := jen.Op("*").New(f.goType(of.Element))
		if of.Element.Kind == types.Record {
			fresh = f.value(&machine.Expr{Op: machine.OpSettings, Type: of.Element})
		}
		return call("List", fresh, jen.Func().Params(jen.Id("entry").Op("*").Add(f.goType(of.Element))).Qual(settingPath, "Value").Block(
			jen.Return(f.view(of.Element, jen.Id("entry"), jen.Id("entry"), setting))))
	}
	if of.IsRepeated() {
		return jen.Qual(settingPath, "Bytes").Call(jen.Parens(jen.Op("*").Index().Byte()).Call(address))
	}
	if setting.Least != nil {
		return call(types.GoName(of.Name), f.value(setting.Least), f.value(setting.Most))
	}
	return call(types.GoName(of.Name))
}

func (f *function) namedView(field types.Field, variable *jen.Statement, setting machine.Setting) jen.Code {
	return jen.Values(keyed("Name", jen.Lit(field.Name)), keyed("Value", f.view(field.Type, variable, jen.Op("&").Add(variable), setting)))
}

func (g *generator) settingOf(record *types.Type, field int) machine.Setting {
	if settings := g.Settings[record]; field < len(settings) {
		return settings[field]
	}
	return machine.Setting{}
}

// defaultOf returns the default of a field, or nil if that is zero.
func (g *generator) defaultOf(record *types.Type, field int) *machine.Expr {
	if value := g.settingOf(record, field).Default; value != nil {
		return value
	}
	inner := record.Fields[field].Type
	for i := range inner.Fields {
		if g.defaultOf(inner, i) != nil {
			return &machine.Expr{Op: machine.OpSettings, Type: inner}
		}
	}
	return nil
}
