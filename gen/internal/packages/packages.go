// Package packages joins the generators of codecs, stacks, suites and fuzz tests.
package packages

import (
	"slices"

	"github.com/sigtab/sigtab/gen/internal/codecs"
	"github.com/sigtab/sigtab/gen/internal/fuzzers"
	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/gen/internal/stacks"
	"github.com/sigtab/sigtab/gen/internal/suites"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/suite"
)

// Generate adds all packages of a spec to a tree and renders it. Unless mutants is nil, it plants
// them in the stacks that have a suite, and so not in the tester's carriers.
func Generate(tree *output.Tree, model *spec.Model, mutants *stacks.Mutants) (map[string][]byte, error) {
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
