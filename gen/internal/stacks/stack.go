package stacks

import (
	"cmp"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

func (g *generator) stackFile() {
	file := g.file("stack.go")
	file.PackageComment(output.ForUsers("Package "+g.packageName()+" "+cmp.Or(g.Doc, "is a generated protocol stack.")) + g.example())
	declare(file, "Stack", "is one running stack. It does no I/O and is not safe for concurrent use: its owner passes in the time, "+
		"the orders and what the line brings. The packages sim and live do that in virtual and in real time.",
		jen.Type().Id("Stack").StructFunc(func(fields *jen.Group) {
			fields.Id("core").Qual(machinePath, "Core")
			if g.OwnLine {
				fields.Id("line").Add(g.lineType())
			} else {
				fields.Op("*").Id("lines")
			}
			fields.Id("handlers").Id("Handlers")
			fields.Id("config").Id("Config")
			fields.Id(signalled).Id("arguments")
			if len(g.Indications) > 0 && g.indicatesValues() {
				fields.Id(indicated).Id("arguments")
			}
			fields.Line()
			for _, m := range g.Machines {
				fields.Id(g.machines[m].field).Add(g.instancesType(m))
			}
			g.heldFields(fields)
		}))
	if !g.OwnLine {
		declare(file, "lines", "gives a stack without a line of its own the methods of wire.Stack.", jen.Type().Id("lines").Op("=").Qual(machinePath, "Lines"))
	}
	g.constructor(file)
	returning := func(name, doc string, result, value jen.Code) {
		declare(file, name, doc, method(name).Params().Add(result).Block(jen.Return(value)))
	}
	declare(file, "SetLogger", "logs faulty messages as warnings, and traces each transition if the logger takes debug records. Nil switches both off.",
		method("SetLogger").Params(jen.Id("logger").Op("*").Qual("log/slog", "Logger")).Block(core("SetLogger", jen.Id("logger"))))
	returning("Problems", "returns the counts of what has gone wrong.", jen.Qual(stackPath, "Problems"), core("Problems"))
	returning("Instance", "returns the stack as tools see it: with orders as text, its states, and a check of its invariants.",
		jen.Qual(stackPath, "Instance"), jen.Id("instance").Values(jen.Id("s")))
	if g.OwnLine {
		returning("Layout", "describes the line that the configuration asks for.", jen.Qual(wirePath, "Layout"), g.layout())
	}
	declare(file, "Advance", "moves the clock forward and runs the timers that fall due on the way.",
		method("Advance").Params(jen.Id("now").Qual("time", "Duration")).Block(core("Advance", jen.Id("now"))))
	returning("Deadline", "returns when the next timer falls due, if any runs.", jen.Parens(jen.List(jen.Qual("time", "Duration"), jen.Bool())), core("Deadline"))
	g.lineInputs(file)
}

func (g *generator) indicatesValues() bool {
	for _, indication := range g.Indications {
		if len(indication.Parameters) > 0 {
			return true
		}
	}
	return false
}

// input returns the body of an order or a line event, whose declared parameters are the caller's memory.
func (f *function) input(input *machine.Signature) (code []jen.Code) {
	if len(input.Body) == 0 {
		return nil
	}
	f.mutable = true
	refusals := 0
	for refusals < len(input.Body) && refuses(input.Body[refusals]) {
		refusals++
	}
	code = f.actions(input.Body[:refusals])
	if usesScratch(input.Body[:refusals]) {
		code = append(one(jen.Defer().Add(core("Release"))), code...)
	}
	for _, parameter := range input.Parameters {
		if mentions(input.Body[refusals:], parameter.Name) {
			code = append(code, copied("Hold", parameter.Type, f.parameter(parameter))...)
		}
	}
	return append(append(code, f.actions(input.Body[refusals:])...), core("Settle"))
}

// copied passes the octets within a value through a method of the core.
func copied(by string, of *types.Type, value *jen.Statement) (code []jen.Code) {
	if of.Kind == types.Bytes {
		return one(value.Clone().Op("=").Add(core(by, value)))
	}
	for _, field := range of.Fields {
		code = append(code, copied(by, field.Type, fieldOf(value, field))...)
	}
	return code
}
