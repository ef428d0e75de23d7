package stacks

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// inDirectory reports whether a machine's key is no int, so that its signals carry an address in its place.
func inDirectory(m *machine.Machine) bool { return m.Key != "" && m.KeyType != types.IntType }

// instancesType returns the type of the field of Stack that holds a machine.
func (g *generator) instancesType(m *machine.Machine) *jen.Statement {
	instance := jen.Id(g.machines[m].goType)
	switch {
	case m.Key == "":
		return instance
	case inDirectory(m):
		return jen.Qual(machinePath, "Directory").Types(g.goType(m.KeyType), g.keyOrder(m.KeyType), instance)
	}
	return jen.Qual(machinePath, "Instances").Index(instance)
}

// fresh returns the function that makes an instance of a keyed machine.
func (f *function) fresh(m *machine.Machine) *jen.Statement {
	parameters, fields := one(jen.Id("key").Add(f.goType(m.KeyType))), one(keyed("key", jen.Id("key")))
	if inDirectory(m) {
		parameters = append(parameters, jen.Id("address").Int())
		fields = append(fields, keyed(f.machines[m].address, jen.Id("address")))
	}
	return jen.Func().Params(parameters...).Id(f.machines[m].goType).Block(jen.Return(f.initial(m, fields...)))
}

// ownAddress returns what the expiry of a timer carries to find this instance.
func (f *function) ownAddress() *jen.Statement {
	switch {
	case f.self.Key == "":
		return jen.Lit(0)
	case inDirectory(f.self):
		return jen.Id("m").Dot(f.machines[f.self].address)
	}
	return f.key
}

// signalKey returns the key of the instance that the parameter signal is for.
func (g *generator) signalKey(m *machine.Machine) *jen.Statement {
	if inDirectory(m) {
		return g.instances(m).Dot("Key").Call(jen.Id("signal").Dot("Key"))
	}
	return jen.Id("signal").Dot("Key")
}

// describedState returns the stack.State of an instance.
func (g *generator) describedState(m *machine.Machine, key jen.Code, instance *jen.Statement) *jen.Statement {
	fields := one(keyed("Machine", jen.Lit(m.Name)))
	if inDirectory(m) {
		fields = append(fields, keyed("Keyed", jen.True()), keyed("KeyText", g.keyText(m.KeyType, key)))
	} else if m.Key != "" {
		fields = append(fields, keyed("Keyed", jen.True()), keyed("Key", key))
	}
	return jen.Qual(stackPath, "State").Values(append(fields, keyed("State", instance.Clone().Dot("state").Dot("String").Call()))...)
}

func (g *generator) keyText(of *types.Type, key jen.Code) *jen.Statement {
	return jen.Parens(g.keyOrder(of).Values()).Dot("text").Call(key)
}

// keyOrder names the type that compares the keys of one type, and writes them for traces.
func (g *generator) keyOrder(of *types.Type) *jen.Statement {
	return jen.Id(g.need(helperKey{purpose: "keys", of: of}, g.globals, "keysOf"+types.GoName(of.Name), func(name string) {
		var comparisons, values []jen.Code
		var formats []string
		for _, part := range keyParts(of, nil) {
			in := func(variable string) *jen.Statement {
				value := jen.Id(variable)
				for _, field := range part.path {
					value.Dot(field.GoName())
				}
				return value
			}
			a, b := in("a"), in("b")
			if part.of == types.BoolType {
				a, b = support("Bit", a), support("Bit", b)
			}
			comparisons = append(comparisons, jen.Qual("cmp", "Compare").Call(a, b))
			formats = append(formats, part.format())
			values = append(values, in("key"))
		}
		file := g.file("values.go")
		declare(file, name, "puts keys in order, and writes them for traces.", jen.Type().Id(name).Struct())
		declare(file, "", "", jen.Func().Params(jen.Id(name)).Id("Compare").Params(jen.List(jen.Id("a"), jen.Id("b")).Add(g.goType(of))).Int().Block(
			jen.Return(jen.Qual("cmp", "Or").Index(jen.Int()).Call(comparisons...))))
		declare(file, "", "", jen.Func().Params(jen.Id(name)).Id("text").Params(jen.Id("key").Add(g.goType(of))).String().Block(
			jen.Return(jen.Qual("fmt", "Sprintf").Call(append(one(jen.Lit(strings.Join(formats, " "))), values...)...))))
	}))
}

// keyPart is a single value within a key, with the fields that lead to it.
type keyPart struct {
	path []types.Field
	of   *types.Type
}

func keyParts(of *types.Type, path []types.Field) (parts []keyPart) {
	if of.Kind != types.Record {
		return []keyPart{{path, of}}
	}
	for _, field := range of.Fields {
		parts = append(parts, keyParts(field.Type, append(path[:len(path):len(path)], field))...)
	}
	return parts
}

func (p keyPart) format() string {
	var names []string
	for _, field := range p.path {
		names = append(names, field.Name)
	}
	verb := "%v"
	if p.of == types.TextType {
		verb = "%q"
	}
	return strings.TrimPrefix(strings.Join(names, ".")+"="+verb, "=")
}
