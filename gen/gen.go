// Package gen turns a checked spec into Go packages. It knows no protocol.
package gen

import (
	"github.com/sigtab/sigtab/gen/codecs"
	"github.com/sigtab/sigtab/gen/output"
	"github.com/sigtab/sigtab/gen/stacks"
	"github.com/sigtab/sigtab/spec"
)

// Files holds generated files by their path below the output folder.
type Files map[string][]byte

// Generate returns the packages of a spec, for an output folder with that import path.
func Generate(model *spec.Model, importPath string) (Files, error) {
	tree := output.NewTree(importPath)
	for _, pkg := range model.Packages {
		codecs.Generate(tree, pkg)
	}
	for _, stack := range model.Stacks {
		stacks.Generate(tree, stack, nil)
	}
	return tree.Render()
}
