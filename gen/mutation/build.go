// Package mutation measures how much the suites of a spec prove: it makes small faults in the tables, one at a
// time, and sees whether any test notices. It is for sigtab itself: users reach it through "sigtabgen mutate".
package mutation

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/gen/internal/packages"
	"github.com/sigtab/sigtab/gen/internal/stacks"
	"github.com/sigtab/sigtab/spec"
)

// Mutant is one small fault in the YAML, with its Position, its Change and the Stacks that it acts in.
type Mutant = stacks.Mutant

// Program is one build of a spec that holds all its mutants, to be switched on at run time.
type Program struct {
	Mutants []Mutant
	path    string
}

// Build compiles the program into the scratch folder. The Go module is the one that holds the
// spec's folder; the sources reach the compiler as an overlay, so nothing is written there.
func Build(ctx context.Context, model *spec.Model, folder, scratch string) (*Program, error) {
	root, err := filepath.Abs(filepath.Join(folder, "sigtabmutants"))
	if err != nil {
		return nil, err
	}
	importPath, err := gen.ImportPath(root)
	if err != nil {
		return nil, err
	}
	tree := output.NewTree(importPath)
	mutants := &stacks.Mutants{}
	serve := jen.Qual(output.Runtime+"mutant/worker", "Serve").Call(jen.Qual(tree.Import("suites"), "All").Call(), jen.Qual("os", "Stdin"), jen.Qual("os", "Stdout"))
	tree.File("main", "main.go", "the suites").Func().Id("main").Params().Block(
		jen.If(jen.Err().Op(":=").Add(serve), jen.Err().Op("!=").Nil()).Block(jen.Qual("log", "Fatal").Call(jen.Err())))
	files, err := packages.Generate(tree, model, mutants)
	if err != nil {
		return nil, err
	}
	overlay, err := writeOverlay(files, root, scratch)
	if err != nil {
		return nil, err
	}
	program := &Program{Mutants: mutants.List, path: filepath.Join(scratch, "worker.exe")}
	build := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-overlay", overlay, "-o", program.path, tree.Import("main"))
	build.Dir = folder
	if text, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build: %w\n%s", err, text)
	}
	return program, nil
}

func writeOverlay(files gen.Files, root, scratch string) (string, error) {
	if err := files.Write(scratch); err != nil {
		return "", err
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name := range files {
		overlay.Replace[filepath.Join(root, name)] = filepath.Join(scratch, name)
	}
	data, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	name := filepath.Join(scratch, "overlay.json")
	return name, os.WriteFile(name, data, 0o666)
}
