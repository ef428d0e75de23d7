// Package gen turns a checked spec into Go packages. It knows no protocol.
package gen

import (
	"github.com/sigtab/sigtab/gen/codecs"
	"github.com/sigtab/sigtab/gen/fuzzers"
	"github.com/sigtab/sigtab/gen/output"
	"github.com/sigtab/sigtab/gen/stacks"
	"github.com/sigtab/sigtab/gen/suites"
	"github.com/sigtab/sigtab/spec"
)

// Files holds generated files by their path below the output folder.
type Files map[string][]byte

// Generate returns the packages of a spec, for an output folder with that import path.
func Generate(model *spec.Model, importPath string) (Files, error) {
	return GenerateWith(model, output.NewTree(importPath), nil)
}

// GenerateWith adds the packages of a spec to a tree and renders it. It plants mutants unless that is nil.
func GenerateWith(model *spec.Model, tree *output.Tree, mutants *stacks.Mutants) (Files, error) {
	for _, pkg := range model.Packages {
		codecs.Generate(tree, pkg)
	}
	for _, stack := range model.Stacks {
		stacks.Generate(tree, stack, mutants)
	}
	suites.Generate(tree, model.Suites)
	fuzzers.Generate(tree, model)
	return tree.Render()
}
