package stacks

import (
	"cmp"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

func (g *generator) typesFile() {
	if len(g.Types) == 0 {
		return
	}
	file := g.file("types.go")
	for _, t := range g.Types {
		if t.Kind == types.Enum {
			g.enum(file, t, types.GoName(t.Name), cmp.Or(t.Doc, "is one of the values below."))
		} else {
			g.record(file, t, cmp.Or(t.Doc, "groups values that belong together."), nil)
		}
	}
}

// record declares a struct. Notes, if given, holds a further sentence for each field.
func (g *generator) record(file *jen.File, of *types.Type, doc string, notes []string) {
	declare(file, types.GoName(of.Name), doc, jen.Type().Id(types.GoName(of.Name)).StructFunc(func(fields *jen.Group) {
		for i, field := range of.Fields {
			name := field.GoName()
			doc := field.Doc
			if notes != nil && doc == "" {
				doc = notes[i]
			} else if notes != nil {
				doc += " It " + notes[i]
			}
			documented(fields, name, doc)
			fields.Id(name).Add(g.goType(field.Type))
		}
	}))
}

func (g *generator) configFile() {
	file := g.file("config.go")
	f := g.function(nil)
	g.record(file, g.Config, "holds the settings of a stack. Start from DefaultConfig.", nil)
	timers, _ := g.Config.Field("timers")
	var notes []string
	for _, period := range g.Periods {
		notes = append(notes, g.describePeriod(period))
	}
	g.record(file, timers.Type, timers.Type.Doc, notes)
	declare(file, "DefaultConfig", "returns the settings that the spec gives.", jen.Func().Id("DefaultConfig").Params().Id("Config").Block(
		jen.Return(f.value(&machine.Expr{Op: machine.OpSettings, Type: g.Config}))))
	onConfig := func(name string) *jen.Statement { return jen.Func().Params(jen.Id("c").Op("*").Id("Config")).Id(name) }
	declare(file, "Set", `changes the setting at a path such as "timers.T1" or "links.0.id", given as text. Setting the entry after a list's last adds one, `+
		`and setting a list to "" empties it.`,
		onConfig("Set").Params(jen.List(jen.Id("path"), jen.Id("value")).String()).Error().Block(
			jen.Return(jen.Id("c").Dot("view").Call().Dot("Set").Call(jen.Id("path"), jen.Id("value")))))
	declare(file, "", "", onConfig("view").Params().Qual(settingPath, "Record").Block(jen.Return(f.view(g.Config, jen.Id("c"), nil, machine.Setting{}))))
	periods := g.members.claim("periods")
	declare(file, periods, "lists the timers, with the defaults and ranges that the other settings give them.",
		method(periods).Params().Qual(settingPath, "Timers").Block(g.periods()...))
	declare(file, "settlePeriods", "fills in the defaults of the timers, and checks their ranges.",
		method("settlePeriods").Params().Error().Block(jen.Return(jen.Id("s").Dot(periods).Call().Dot("Settle").Call())))
	declare(file, "", "", jen.Func().Params(jen.Id("s").Id("instance")).Id("TimerRanges").Params().Index().Qual(stackPath, "TimerRange").Block(
		jen.Return(jen.Id("s").Dot(periods).Call().Dot("Ranges").Call())))
	declare(file, "checkRules", "refuses settings that contradict each other.",
		method("checkRules").Params().Error().Block(append(g.function(nil).actions(g.Rules), jen.Return(jen.Nil()))...))
}

func (g *generator) periods() (code []jen.Code) {
	f := g.function(nil)
	all := f.claimLocal("all")
	code = one(jen.Var().Id(all).Qual(settingPath, "Timers"))
	for _, period := range g.Periods {
		chain := &jen.Statement{}
		for _, choice := range period.Choices {
			fields := []jen.Code{keyed("Name", jen.Lit(period.Name)),
				keyed("Period", jen.Op("&").Add(f.value(&machine.Expr{Op: machine.OpPeriod, Name: period.Name}))), keyed("Default", duration(choice.Default).code)}
			if choice.Most != 0 {
				fields = append(fields, keyed("Min", duration(choice.Least).code), keyed("Max", duration(choice.Most).code))
			}
			settle := jen.Id(all).Op("=").Append(jen.Id(all), jen.Qual(settingPath, "Timer").Values(fields...))
			switch {
			case len(period.Choices) == 1:
				chain.Add(settle)
			case choice.If != nil:
				chain.If(f.value(choice.If)).Block(settle).Else()
			default:
				chain.Block(settle)
			}
		}
		code = append(code, chain)
	}
	return append(code, jen.Return(jen.Id(all)))
}
