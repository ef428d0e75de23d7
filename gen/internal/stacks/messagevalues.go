package stacks

import (
	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// messageValue writes a built-in function on lists or digits, and returns nil for any other.
func (f *function) messageValue(e *machine.Expr) *jen.Statement {
	switch e.Name {
	case machine.NewList:
		if len(e.Operands) == 0 {
			return f.goType(e.Type).Call(jen.Nil())
		}
		return jen.Id("s").Dot(f.appender(e.Type)).Call(append(one(jen.Nil()), f.borrowed(e.Operands...)...)...)
	case machine.AppendEntry:
		return jen.Id("s").Dot(f.appender(e.Type)).Call(f.borrowed(e.Operands...)...)
	case machine.ParseDigits:
		return core("Digits", jen.Qual(codecPath, "ParseDigits").Call(f.value(e.Operands[0])))
	case machine.JoinDigits:
		return core("Digits", f.primary(e.Operands[0]).Dot("Join").Call(f.value(e.Operands[1])))
	}
	return nil
}

// appender names the method that puts a list with further entries into the scratch area.
func (g *generator) appender(list *types.Type) string {
	return g.need(helperKey{purpose: "extend", of: list}, g.members, "extend"+types.GoName(list.Name), func(name string) {
		head := method(name).Params(jen.Id("list").Add(g.goType(list)), jen.Id("entries").Op("...").Add(g.goType(list.Element))).Add(g.goType(list))
		declare(g.file("values.go"), "", "", head.Block(
			jen.Id("list").Op("=").Append(core("Spare"), jen.Id("list...")),
			jen.Return(core("Listed", jen.Id("list.Append(entries...)")))))
	})
}

// hasEntryMethods reports whether the type has the methods Len and At.
func hasEntryMethods(of *types.Type) bool {
	return of != nil && (of.IsRepeated() || of.Kind == types.Digits)
}
