package stacks

import "github.com/dave/jennifer/jen"

func lineParameter() *jen.Statement { return jen.Id("line").Qual(wirePath, "Line") }

func ownField(name string) *jen.Statement { return jen.Id("s").Dot(name) }

func stackAndError() *jen.Statement {
	return jen.Parens(jen.List(jen.Op("*").Id("Stack"), jen.Error()))
}

// prepared returns the call that makes a stack. It leaves out what this stack has no use for.
func (g *generator) prepared(line, handlers, record, place jen.Code) *jen.Statement {
	return jen.Id("prepare").Call(g.preparation(jen.Id("config"), line, handlers, record, place)...)
}

func (g *generator) preparation(config, line, handlers, record, place jen.Code) []jen.Code {
	list := one(config)
	if g.HasLine() {
		list = append(list, line)
	}
	list = append(list, handlers, record)
	if g.IsHeld {
		list = append(list, place)
	}
	return list
}

func nowhere() *jen.Statement { return jen.Qual(machinePath, "Place").Values() }

func (g *generator) constructor(file *jen.File) {
	config := jen.Id("config").Id("Config")
	handlers := jen.Id("handlers").Id("Handlers")
	place := jen.Id("place").Qual(machinePath, "Place")
	parameters := []jen.Code{config, handlers}
	doc := "makes a stack, at time 0."
	if g.HasLine() {
		parameters = []jen.Code{config, jen.Id("line").Add(g.lineType()), handlers}
		doc = "makes a stack that drives the line, at time 0."
	}
	declare(file, "New", doc+" It refuses a configuration that is out of range or contradicts itself.",
		jen.Func().Id("New").Params(parameters...).Add(stackAndError()).Block(
			jen.Return(g.prepared(jen.Id("line"), jen.Id("handlers"), jen.False(), nowhere()))))
	if g.IsHeld {
		declare(file, "NewHeld", "is New for the generated code of a stack that holds this one.",
			jen.Func().Id("NewHeld").Params(config, handlers, place).Add(stackAndError()).Block(
				jen.Return(g.prepared(jen.Id("place").Dot("Line").Call(), jen.Id("handlers"), jen.False(), jen.Id("place")))))
	}
	parameters = g.preparation(config, lineParameter(), handlers, jen.Id("record").Bool(), place)
	declare(file, "", "", jen.Func().Id("prepare").Params(parameters...).Add(stackAndError()).Block(g.preparing()...))
	g.startMethod(file)
}

func (g *generator) preparing() (body []jen.Code) {
	line, checkLine := g.checkedLine()
	if g.HasLine() {
		body = one(checkLine)
	} else {
		line = jen.Nil()
	}
	fields := one(keyed("config", g.cloned(g.Config, jen.Id("config"))))
	if g.OwnLine {
		fields = append(fields, keyed("line", line))
	}
	tables := []jen.Code{keyed("Events", jen.Id("eventNames")), keyed("Cells", jen.Id("cells")), keyed("Dispatch", ownField("dispatch")),
		keyed("Report", ownField("report")), keyed("State", ownField("stateOf")), keyed("Discard", ownField("discard"))}
	body = append(body,
		jen.Id("s").Op(":=").Op("&").Id("Stack").Values(append(fields, keyed("handlers", jen.Id("handlers")))...),
		failOn(ownField("config").Dot("view").Call().Dot("Check").Call(), jen.Nil()),
		failOn(ownField("settlePeriods").Call(), jen.Nil()),
		failOn(ownField("checkRules").Call(), jen.Nil()),
		core("Init", jen.Qual(machinePath, "Tables").Add(multiline(append(tables, g.traceTables()...)...))))
	body = append(body, ownField(signalled).Dot("clear").Call())
	if len(g.Indications) > 0 && g.indicatesValues() {
		body = append(body, ownField(indicated).Dot("clear").Call())
	}
	if g.IsHeld {
		body = append(body, core("Enter", jen.Id("place")))
	}
	if g.HasLine() {
		body = append(body, core("WatchLine", jen.Id("line")))
	}
	if !g.OwnLine {
		body = append(body, ownField("lines").Op("=").Add(support("NewLines", jen.Op("&").Add(ownField("core")), line)))
	}
	body = append(body, g.holder()...)
	return append(body, failOn(core("Start", ownField("start"), jen.Id("record")), jen.Nil()), jen.Return(jen.Id("s"), jen.Nil()))
}

func (g *generator) startMethod(file *jen.File) {
	f := g.function(nil)
	f.taken["key"], f.taken["address"] = true, true
	var start []jen.Code
	for _, m := range g.Machines {
		if m.Key != "" {
			start = append(start, g.instances(m).Dot("Init").Call(f.value(m.Limit), f.fresh(m)))
		} else if initial := f.initial(m); initial != nil {
			start = append(start, g.instances(m).Op("=").Add(initial))
		}
	}
	f.mutable = true
	declare(file, "", "", method("start").Params().Block(append(start, f.actions(g.Start)...)...))
}
