package stacks

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
)

// lineCapture writes the method of stack.Captured.
func (g *generator) lineCapture(file *jen.File) {
	head := jen.Func().Params(jen.Id("s").Id("instance")).Id("LineCapture")
	result := jen.Qual(stackPath, "Capture")
	if !g.OwnLine {
		declare(file, "", "", head.Params(jen.Id("line").Int()).Add(result).Block(jen.Return(core("HeldCapture", jen.Id("line")))))
		return
	}
	f := g.function(nil)
	var body []jen.Code
	for _, capture := range g.Line.Captures {
		fields := one(keyed("As", jen.Lit(capture.As)))
		if capture.Network != nil {
			fields = append(fields, keyed("Network", f.value(capture.Network)))
		}
		if capture.Prefix != nil {
			fields = append(fields, keyed("Prefix", jen.Qual("bytes", "Clone").Call(f.value(capture.Prefix))))
		}
		statement := jen.Return(result.Clone().Add(multiline(append(fields, f.lineFamily()...)...)))
		if capture.If != nil {
			statement = jen.If(f.value(capture.If)).Block(statement)
		}
		body = append(body, statement)
	}
	if slices.ContainsFunc(g.Line.Captures, func(c machine.Capture) bool { return c.Prefix != nil }) {
		body = append(one(jen.Defer().Add(core("Release"))), body...)
	}
	declare(file, "", "", head.Params(jen.Int()).Add(result).Block(body...))
}

// lineFamily returns the fields that say how to decode a frame. An option that depends on more than the settings is false.
func (f *function) lineFamily() []jen.Code {
	decode := f.Line.FirstDecode()
	if decode == nil {
		return nil
	}
	family := decode.Local.Type
	fields := one(keyed("Family", support("FamilyNamed", f.tree.Member(family, "Families").Call(), jen.Lit(family.Name))))
	var options []jen.Code
	for _, option := range decode.Arguments[1:] {
		if within(option, dependsOnState) {
			options = append(options, jen.False())
		} else {
			options = append(options, f.value(option))
		}
	}
	if len(options) > 0 {
		fields = append(fields, keyed("Options", jen.Index().Bool().Values(options...)))
	}
	return fields
}

func dependsOnState(e *machine.Expr) bool {
	return e.Op == machine.OpLocal || e.Op == machine.OpSelf || e.Op == machine.OpInstance
}
