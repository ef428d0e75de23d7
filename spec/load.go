// Package spec loads and checks a folder of YAML: machines, stacks, messages and test purposes.
// It serves sigtabgen; programs that only run a stack do not need it.
package spec

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Model is a checked spec folder.
type Model struct {
	Packages []*message.Package
	Stacks   []*machine.Stack
}

// fileKeys are the keys that say what a file is.
var fileKeys = []string{"machine", "stack", "part", "messages", "suite", "tests"}

// Load reads every .yaml and .yml file of a folder and those below it, except in folders named
// testdata or examples. Mistakes in the files come back together, as a *source.Problems.
func Load(folder fs.FS) (*Model, error) {
	problems := &source.Problems{}
	files, err := readFiles(folder, problems)
	if err != nil {
		return nil, err
	}
	model := &Model{Packages: message.Load(withKey(files, "messages"))}
	declared := map[string][]*types.Type{}
	for _, pkg := range model.Packages {
		declared[pkg.Name] = pkg.Types
	}
	model.Stacks = machine.Load(files, declared)
	if problems.Len() > 0 {
		return model, problems
	}
	return model, nil
}

func readFiles(folder fs.FS, problems *source.Problems) (map[string]*source.Node, error) {
	files := map[string]*source.Node{}
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() && (hidden || entry.Name() == "testdata" || entry.Name() == "examples") {
			return fs.SkipDir
		}
		if extension := strings.ToLower(path.Ext(name)); entry.IsDir() || hidden || extension != ".yaml" && extension != ".yml" {
			return nil
		}
		files[name], err = readFile(folder, name, problems)
		return err
	})
	if err == nil && len(files) == 0 {
		err = errors.New("the folder holds no .yaml file")
	}
	return files, err
}

func readFile(folder fs.FS, name string, problems *source.Problems) (*source.Node, error) {
	file, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, source.MaxFileSize+1))
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	root := source.Parse(name, data, problems)
	if root != nil && !slices.ContainsFunc(fileKeys, func(key string) bool { return root.Get(key) != nil }) {
		suggestion := ""
		if len(root.Entries) > 0 {
			suggestion = source.Suggest(root.Entries[0].Key.Value, fileKeys)
		}
		root.Problem("a spec file needs one of the keys %s%s", strings.Join(fileKeys, ", "), suggestion)
		return nil, nil
	}
	return root, nil
}

// withKey returns the files of one sort, in the order of their paths. A suite names its stack
// and its messages, so its file counts as a suite alone.
func withKey(files map[string]*source.Node, keys ...string) (roots []*source.Node) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		root := files[name]
		if (root.Get("suite") == nil || slices.Contains(keys, "suite")) && slices.ContainsFunc(keys, func(key string) bool { return root.Get(key) != nil }) {
			roots = append(roots, root)
		}
	}
	return roots
}
