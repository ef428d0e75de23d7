// Package gen turns a checked spec into Go packages. It knows no protocol.
package gen

import (
	"slices"

	"github.com/sigtab/sigtab/gen/codecs"
	"github.com/sigtab/sigtab/gen/fuzzers"
	"github.com/sigtab/sigtab/gen/output"
	"github.com/sigtab/sigtab/gen/stacks"
	"github.com/sigtab/sigtab/gen/suites"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/suite"
)

// Files holds generated files by their path below the output folder.
type Files map[string][]byte

// Generate returns the packages of a spec, for an output folder with that import path.
func Generate(model *spec.Model, importPath string) (Files, error) {
	return GenerateWith(model, output.NewTree(importPath), nil)
}

// GenerateWith adds the packages of a spec to a tree and renders it. Unless mutants is nil, it
// plants them in the stacks that have a suite, and so not in the tester's carriers.
func GenerateWith(model *spec.Model, tree *output.Tree, mutants *stacks.Mutants) (Files, error) {
	for _, pkg := range model.Packages {
		codecs.Generate(tree, pkg)
	}
	for _, stack := range model.Stacks {
		if slices.ContainsFunc(model.Suites, func(s *suite.Suite) bool { return s.Stack == stack }) {
			stacks.Generate(tree, stack, mutants)
		} else {
			stacks.Generate(tree, stack, nil)
		}
	}
	suites.Generate(tree, model.Suites)
	fuzzers.Generate(tree, model)
	return tree.Render()
}
