package gen

import (
	"fmt"
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/suite"
)

const programPath = output.Module + "/cmd/sigtab/program"

// Main returns the main package of a command with that name, for packages that [Generate] has made with that import path.
func Main(model *spec.Model, importPath, name string) (Files, error) {
	tree := output.NewTree(importPath)
	file := tree.File("main", "main.go", "the spec")
	use := func(pkg, member string) *jen.Statement {
		file.ImportName(tree.Import(pkg), path.Base(pkg))
		return jen.Qual(tree.Import(pkg), member)
	}
	var fields []jen.Code
	if len(model.Suites) > 0 {
		fields = append(fields, jen.Id("Suites:").Add(use(suite.IndexPackage, "All")))
	}
	if len(model.Stacks) > 0 {
		fields = append(fields, jen.Id("Stacks:").Add(use(spec.FuzzPackage, "All")))
	} else {
		families := jen.Index().Func().Params().Index().Qual(output.Runtime+"codec", "Family")
		fields = append(fields, jen.Id("Messages:").Add(families).ValuesFunc(func(list *jen.Group) {
			for _, pkg := range model.Packages {
				list.Qual(tree.Import(pkg.Name), "Families")
			}
		}))
	}
	if len(model.Monitors) > 0 {
		fields = append(fields, jen.Id("Monitors:").Add(use(machine.MonitorPackage, "All")))
	}
	file.Comment("root is the command. Another file of this package may add to it in an init function.")
	file.Var().Id("root").Op("=").Add(use(programPath, "New")).Call(jen.Lit(name), use(programPath, "Spec").Values(fields...))
	file.Line().Func().Id("main").Params().Block(use(programPath, "Main").Call(jen.Id("root")))
	files, err := tree.Render()
	if err != nil {
		return nil, fmt.Errorf("the command %s: %w", name, err)
	}
	return Files{"main.go": files["main/main.go"]}, nil
}
