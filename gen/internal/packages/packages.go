// Package packages joins the generators of codecs, stacks, monitors, suites and fuzz tests.
package packages

import (
	"slices"

	"github.com/sigtab/sigtab/gen/internal/codecs"
	"github.com/sigtab/sigtab/gen/internal/fuzzers"
	"github.com/sigtab/sigtab/gen/internal/monitors"
	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/gen/internal/stacks"
	"github.com/sigtab/sigtab/gen/internal/suites"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
)

// Generate adds all packages of a spec to a tree and renders it. Unless mutants is nil, it plants
// them in the stacks that a suite tests, and so not in the tester's carriers.
func Generate(tree *output.Tree, model *spec.Model, mutants *stacks.Mutants) (map[string][]byte, error) {
	for _, pkg := range model.Packages {
		codecs.Generate(tree, pkg)
	}
	for _, stack := range model.Stacks {
		if tested := testedAs(model, stack); mutants != nil && tested != nil {
			mutants.CountFor(tested)
			stacks.Generate(tree, stack, mutants)
		} else {
			stacks.Generate(tree, stack, nil)
		}
	}
	for _, monitor := range model.Monitors {
		stacks.Generate(tree, monitor, nil)
	}
	monitors.Generate(tree, model.Monitors)
	suites.Generate(tree, model.Suites)
	fuzzers.Generate(tree, model)
	return tree.Render()
}

// testedAs names the stacks that the mutants of a stack count for: the stack itself if it has a
// suite, and otherwise those that hold it and have one. A shipped stack is not the user's to test.
func testedAs(model *spec.Model, stack *machine.Stack) (names []string) {
	for _, s := range model.Suites {
		if s.Stack == stack {
			return []string{stack.Name}
		}
		if s.Stack.Contains(stack) && !spec.IsShipped(stack) && !slices.Contains(names, s.Stack.Name) {
			names = append(names, s.Stack.Name)
		}
	}
	return names
}
