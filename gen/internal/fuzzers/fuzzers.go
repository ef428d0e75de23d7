// Package fuzzers writes, for each stack, what the fuzzer needs to know of it, and its fuzz tests.
package fuzzers

import (
	"fmt"
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/codecs"
	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/suite"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	fuzzPath     = output.Runtime + "fuzz"
	fuzztestPath = fuzzPath + "/fuzztest"
)

var lines = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// Generate adds a package for each stack to the tree, and one that lists them. A stack that only
// serves suites as their carrier is part of the tester, and gets none. Nor does a shipped stack that
// the spec only holds, which is fuzzed within its holder.
func Generate(tree *output.Tree, model *spec.Model) {
	var all []jen.Code
	for _, stack := range model.Stacks {
		suites := slices.DeleteFunc(slices.Clone(model.Suites), func(s *suite.Suite) bool { return s.Stack != stack })
		carries := slices.ContainsFunc(model.Suites, func(s *suite.Suite) bool { return s.Carrier == stack })
		if len(suites) == 0 && (carries || stack.IsHeld && spec.IsShipped(stack)) {
			continue
		}
		g := generator{tree: tree, stack: stack, suites: suites, name: spec.FuzzPackage + "/" + stack.Name + "fuzz"}
		for _, pkg := range model.Packages {
			if slices.Contains(stack.Uses, pkg.Name) || len(suites) == 0 && heldOnLineUses(stack, pkg) ||
				slices.ContainsFunc(suites, func(s *suite.Suite) bool { return slices.Contains(s.Uses, pkg) }) {
				g.packages = append(g.packages, pkg)
			}
		}
		g.targetFile()
		g.testFile()
		all = append(all, jen.Qual(tree.Import(g.name), "Target").Call())
	}
	if len(all) == 0 {
		return
	}
	file := tree.File(spec.FuzzPackage, "fuzzers.go", "the stacks of the spec")
	file.PackageComment(output.ForUsers("Package fuzzers lists the stacks as targets of the fuzzer. Each has a package of its own below this one."))
	file.Comment("All returns every target.")
	file.Func().Id("All").Params().Index().Qual(fuzzPath, "Target").Block(jen.Return(jen.Index().Qual(fuzzPath, "Target").Custom(lines, all...)))
}

// heldOnLineUses reports whether a message package is that of a held stack which faces the line.
func heldOnLineUses(stack *machine.Stack, pkg *message.Package) bool {
	return slices.ContainsFunc(stack.HeldStacks(), func(held *machine.Stack) bool {
		return held.OwnLine && slices.Contains(held.Uses, pkg.Name) || heldOnLineUses(held, pkg)
	})
}

// generator writes the package of one stack.
type generator struct {
	tree     *output.Tree
	name     string
	stack    *machine.Stack
	suites   []*suite.Suite
	packages []*message.Package
}

func (g generator) targetFile() {
	file := g.tree.File(g.name, "target.go", g.stack.Position.File)
	file.PackageComment(output.ForUsers(fmt.Sprintf("Package %s fuzzes the stack %s.", path.Base(g.name), g.stack.Name)))
	file.Comment("Target returns the stack with its suites and the generators of its messages.")
	file.Func().Id("Target").Params().Qual(fuzzPath, "Target").Block(jen.Return(jen.Qual(fuzzPath, "Target").CustomFunc(lines, func(fields *jen.Group) {
		fields.Id("Stack:").Qual(g.tree.Import(g.stack.Name), "Describe").Call()
		var suites, names, families []jen.Code
		for _, s := range g.suites {
			suites = append(suites, jen.Qual(g.tree.Import(s.Package), "Suite").Call())
		}
		for _, pkg := range g.packages {
			names = append(names, jen.Lit(pkg.Name))
			families = append(families, jen.Qual(g.tree.Import(pkg.Name), "Families").Call())
		}
		if len(suites) > 0 {
			fields.Id("Suites:").Index().Qual(output.Runtime+"tester", "Suite").Values(suites...)
		}
		if len(names) > 0 {
			fields.Id("Uses:").Index().String().Values(names...)
			fields.Id("Families:").Qual("slices", "Concat").Call(families...)
		}
		fields.Id("Messages:").Map(jen.String()).Qual(fuzzPath, "Kinds").CustomFunc(lines, g.messages)
	})))
}

// messages lists the families. Of two with one name, a port means the first.
func (g generator) messages(entries *jen.Group) {
	listed := map[string]bool{}
	for _, pkg := range g.packages {
		for _, family := range pkg.Families {
			if !listed[family.Type.Name] {
				listed[family.Type.Name] = true
				entries.Lit(family.Type.Name).Op(":").Add(g.kinds(pkg, family.Type, family.KindType))
			}
		}
	}
}

func (g generator) kinds(pkg *message.Package, family, kinds *types.Type) jen.Code {
	parameter := "_"
	options := []jen.Code(nil)
	for i := range family.Options {
		parameter = "options"
		options = append(options, jen.Qual(output.Runtime+"codec", "Option").Call(jen.Id("options"), jen.Lit(i)))
	}
	generators := jen.Qual(fuzzPath, "Terms").CustomFunc(jen.Options{Open: "(", Close: ")", Separator: ",", Multi: true}, func(list *jen.Group) {
		for _, kind := range kinds.Values {
			list.Qual(g.tree.Import(codecs.GeneratorPackage(pkg)), kind.GoName).Call(options...)
		}
	})
	result := jen.Index().Op("*").Qual("pgregory.net/rapid", "Generator").Types(jen.Qual(output.Runtime+"notation", "Term"))
	return jen.Func().Params(jen.Id(parameter).Index().Bool()).Add(result).Block(jen.Return(generators))
}

func (g generator) testFile() {
	file := g.tree.File(g.name, "target_test.go", g.stack.Position.File)
	file.ImportName(fuzztestPath, "fuzztest")
	file.Comment("TestStateMachines plays seeded runs. With -v it reports the cells reached in each machine.")
	file.Func().Id("TestStateMachines").Params(jen.Id("t").Op("*").Qual("testing", "T")).Block(
		jen.Qual(fuzztestPath, "Test").Call(jen.Id("t"), jen.Id("Target").Call())).Line()
	file.Func().Id("FuzzStack").Params(jen.Id("f").Op("*").Qual("testing", "F")).Block(
		jen.Qual(fuzztestPath, "Fuzz").Call(jen.Id("f"), jen.Id("Target").Call()))
}
