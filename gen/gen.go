package gen

import (
	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/gen/internal/packages"
	"github.com/sigtab/sigtab/spec"
)

// Files holds generated files by their path below the output folder.
type Files map[string][]byte

// Generate returns the packages of a spec, for an output folder with that import path.
func Generate(model *spec.Model, importPath string) (Files, error) {
	return packages.Generate(output.NewTree(importPath), model, nil)
}
