// Package monitors writes the package that lists a spec's monitors. Each of these is generated as a stack is.
package monitors

import (
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
)

const (
	monitorPath  = output.Runtime + "monitor"
	notationPath = output.Runtime + "notation"
)

var lines = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// Generate adds a description to the package of each monitor, and a package that lists them.
func Generate(tree *output.Tree, monitors []*machine.Stack) {
	if len(monitors) == 0 {
		return
	}
	var all []jen.Code
	for _, m := range monitors {
		describe(tree, m)
		all = append(all, jen.Qual(tree.Import(m.Name), "Monitor").Call())
	}
	list := jen.Index().Qual(monitorPath, "Description")
	file := tree.File(machine.MonitorPackage, "monitors.go", "the monitors of the spec")
	file.PackageComment(output.ForUsers("Package monitors lists the monitors, which judge recorded links."))
	file.Comment("All returns every monitor.")
	file.Func().Id("All").Params().Add(list).Block(jen.Return(list.Clone().Custom(lines, all...)))
}

func describe(tree *output.Tree, stack *machine.Stack) {
	m := stack.Monitor
	description := jen.Qual(monitorPath, "Description")
	file := tree.File(stack.Name, "monitor.go", stack.Position.File)
	fields := []jen.Code{jen.Id("Watches:").Lit(m.Watches), jen.Id("Ends:").Index(jen.Lit(2)).String().Values(jen.Lit(m.Ends[0]), jen.Lit(m.Ends[1]))}
	if m.Follows != nil {
		file.ImportAlias(tree.Import(m.Follows.Name), path.Base(m.Follows.Name)+"stack")
		fields = append(fields, jen.Id("Follows:").Qual(tree.Import(m.Follows.Name), "Describe"))
	}
	if len(m.Settings) > 0 {
		fields = append(fields, jen.Id("Settings:").Index().String().ValuesFunc(func(names *jen.Group) {
			for _, name := range m.Settings {
				names.Lit(name)
			}
		}))
	}
	if len(m.Ranges) > 0 {
		fields = append(fields, jen.Id("Ranges:").Index().Qual(monitorPath, "Range").CustomFunc(lines, func(ranges *jen.Group) {
			for _, r := range m.Ranges {
				ranges.Values(rangeFields(r)...)
			}
		}))
	}
	file.Comment("Monitor describes the monitor to the package that runs it.")
	file.Func().Id("Monitor").Params().Add(description).Block(jen.Return(description.Clone().Custom(lines, append(fields, jen.Id("New:").Id("newMonitor"))...))).Line()
	parameters := []jen.Code{jen.Id("settings").Index().Qual(notationPath, "Field"), jen.Id("handlers").Qual(monitorPath, "Handlers")}
	file.Func().Id("newMonitor").Params(parameters...).Parens(jen.List(jen.Qual(monitorPath, "Tables"), jen.Error())).Block(
		jen.Id("config").Op(":=").Id("DefaultConfig").Call(),
		jen.For(jen.List(jen.Id("_"), jen.Id("field")).Op(":=").Range().Id("settings")).Block(
			jen.If(jen.Err().Op(":=").Id("config").Dot("Set").Call(jen.Id("field").Dot("Name"), jen.Id("field").Dot("Value")), jen.Err().Op("!=").Nil()).Block(
				jen.Return(jen.Nil(), jen.Err()))),
		jen.Return(jen.Id("New").Call(jen.Id("config"), jen.Id("Handlers").Call(jen.Id("handlers")))))
}

func rangeFields(r machine.TimerRange) []jen.Code {
	fields := []jen.Code{jen.Id("Name:").Lit(r.Name), jen.Id("Timer:").Lit(r.Timer)}
	if len(r.Set) == 0 {
		return fields
	}
	return append(fields, jen.Id("Set:").Index().Qual(notationPath, "Field").ValuesFunc(func(settings *jen.Group) {
		for _, setting := range r.Set {
			settings.Values(jen.Id("Name:").Lit(setting[0]), jen.Id("Value:").Lit(setting[1]))
		}
	}))
}
