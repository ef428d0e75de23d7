package stacks

import (
	"cmp"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

func lineParameter() *jen.Statement { return jen.Id("line").Qual(wirePath, "Line") }

func (g *generator) stackFile() {
	file := g.file("stack.go")
	file.PackageComment(output.Comment("Package " + g.packageName() + " " + cmp.Or(g.Doc, "is a generated protocol stack.")).GoString())
	declare(file, "Stack", "is one running stack. It does no I/O and is not safe for concurrent use: its owner passes in the time, "+
		"the orders and what the line brings. The packages sim and live do that in virtual and in real time.",
		jen.Type().Id("Stack").StructFunc(func(fields *jen.Group) {
			fields.Id("core").Qual(machinePath, "Core")
			fields.Id("line").Add(g.lineType())
			fields.Id("handlers").Id("Handlers")
			fields.Id("config").Id("Config")
			fields.Id(signalled).Id("arguments")
			if len(g.Indications) > 0 && g.indicatesValues() {
				fields.Id(indicated).Id("arguments")
			}
			fields.Line()
			for _, m := range g.Machines {
				if names := g.machines[m]; m.Key == "" {
					fields.Id(names.field).Id(names.goType)
				} else {
					fields.Id(names.field).Qual(machinePath, "Instances").Index(jen.Id(names.goType))
				}
			}
		}))
	g.constructor(file)
	returning := func(name, doc string, result, value jen.Code) {
		declare(file, name, doc, method(name).Params().Add(result).Block(jen.Return(value)))
	}
	declare(file, "SetLogger", "logs faulty messages as warnings, and traces each transition if the logger takes debug records. Nil switches both off.",
		method("SetLogger").Params(jen.Id("logger").Op("*").Qual("log/slog", "Logger")).Block(core("SetLogger", jen.Id("logger"))))
	returning("Problems", "returns the counts of what has gone wrong.", jen.Qual(stackPath, "Problems"), core("Problems"))
	returning("Instance", "returns the stack as tools see it: with orders as text, its states, and a check of its invariants.",
		jen.Qual(stackPath, "Instance"), jen.Id("instance").Values(jen.Id("s")))
	returning("Layout", "describes the line that the configuration asks for.", jen.Qual(wirePath, "Layout"), g.layout())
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
	for refusals < len(input.Body) && len(input.Body[refusals].Do) == 1 && input.Body[refusals].Do[0].Verb == machine.Refuse {
		refusals++
	}
	if code = f.actions(input.Body[:refusals]); usesScratch(input.Body[:refusals]) {
		code = append(one(jen.Defer().Add(core("Release"))), code...)
	}
	for _, parameter := range input.Parameters {
		if mentions(input.Body[refusals:], parameter.Name) {
			code = append(code, held(parameter.Type, f.parameter(parameter))...)
		}
	}
	return append(append(code, f.actions(input.Body[refusals:])...), core("Settle"))
}

func held(of *types.Type, value *jen.Statement) (code []jen.Code) {
	if of == types.BytesType {
		return one(value.Clone().Op("=").Add(core("Hold", value)))
	}
	for _, field := range of.Fields {
		code = append(code, held(field.Type, fieldOf(value, field))...)
	}
	return code
}

func (g *generator) constructor(file *jen.File) {
	parameters := []jen.Code{jen.Id("config").Id("Config"), lineParameter(), jen.Id("handlers").Id("Handlers")}
	results := jen.Parens(jen.List(jen.Op("*").Id("Stack"), jen.Error()))
	declare(file, "New", "makes a stack that drives the line, at time 0. It refuses a configuration that is out of range or contradicts itself.",
		jen.Func().Id("New").Params(parameters[0], jen.Id("line").Add(g.lineType()), parameters[2]).Add(results).Block(
			jen.Return(jen.Id("prepare").Call(jen.Id("config"), jen.Id("line"), jen.Id("handlers"), jen.False()))))
	own := func(name string) *jen.Statement { return jen.Id("s").Dot(name) }
	line, checkLine := g.checkedLine()
	body := []jen.Code{
		checkLine,
		jen.Id("s").Op(":=").Op("&").Id("Stack").Values(keyed("config", g.cloned(g.Config, jen.Id("config"))), keyed("line", line), keyed("handlers", jen.Id("handlers"))),
		failOn(own("config").Dot("view").Call().Dot("Check").Call(), jen.Nil()),
		failOn(own("settlePeriods").Call(), jen.Nil()),
		failOn(own("checkRules").Call(), jen.Nil()),
		core("Init", jen.Qual(machinePath, "Tables").Add(multiline(keyed("Events", jen.Id("eventNames")), keyed("Cells", jen.Id("cells")),
			keyed("Dispatch", own("dispatch")), keyed("Report", own("report")), keyed("State", own("stateOf")), keyed("Discard", own("discard"))))),
		core("WatchLine", jen.Id("line")),
		failOn(core("Start", own("start"), jen.Id("record")), jen.Nil()),
		jen.Return(jen.Id("s"), jen.Nil()),
	}
	declare(file, "", "", jen.Func().Id("prepare").Params(append(parameters, jen.Id("record").Bool())...).Add(results).Block(body...))

	f := g.function(nil)
	f.taken["key"] = true
	var start []jen.Code
	for _, m := range g.Machines {
		if m.Key != "" {
			start = append(start, g.instances(m).Dot("Init").Call(f.value(m.Limit),
				jen.Func().Params(jen.Id("key").Int()).Id(g.machines[m].goType).Block(jen.Return(f.initial(m, keyed("key", jen.Id("key")))))))
		} else if initial := f.initial(m); initial != nil {
			start = append(start, g.instances(m).Op("=").Add(initial))
		}
	}
	f.mutable = true
	declare(file, "", "", method("start").Params().Block(append(start, f.actions(g.Start)...)...))
}
