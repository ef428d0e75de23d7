package spec

import (
	"io/fs"
	"maps"
	"slices"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/suite"
	"github.com/sigtab/sigtab/spec/types"
)

// Model is a checked spec folder.
type Model struct {
	Packages []*message.Package
	Stacks   []*machine.Stack
	Suites   []*suite.Suite
	// Monitors judge recorded links. Each is checked and generated as a stack is.
	Monitors []*machine.Stack
	// Warnings holds what is allowed but has no effect, or not the one meant.
	Warnings []source.Problem
}

// Load reads every .yaml and .yml file of a folder and those below it, except in folders named
// testdata or examples. Mistakes in the files come back together, as a *source.Problems.
func Load(folder fs.FS) (*Model, error) {
	problems := &source.Problems{}
	files, err := readFiles(folder, "", problems)
	if err == nil {
		err = files.addShipped(problems)
	}
	if err == nil {
		err = files.addMonitorPart(problems)
	}
	if err != nil {
		return nil, err
	}
	files.extendSuites()
	model := &Model{Packages: message.Load(files.withKey("messages"))}
	declared := map[string][]*types.Type{}
	for _, pkg := range model.Packages {
		declared[pkg.Name] = pkg.Types
	}
	for _, stack := range machine.Load(files, declared) {
		if stack.Monitor == nil {
			model.Stacks = append(model.Stacks, stack)
		} else {
			model.Monitors = append(model.Monitors, stack)
		}
	}
	// What a file that cannot be parsed declares would seem unknown in every test.
	if !slices.Contains(slices.Collect(maps.Values(files)), nil) {
		model.Suites = suite.Load(files, model.Packages, model.Stacks)
	}
	model.keepClearOfIndexes(problems)
	model.Warnings = problems.Warnings()
	if problems.Len() > 0 {
		return model, problems
	}
	return model, nil
}
