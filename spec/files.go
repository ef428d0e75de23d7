package spec

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
)

// maxFiles keeps a mistaken folder, such as a home directory, from being read whole.
const maxFiles = 10_000

// fileKeys are the keys that say what a file is.
var fileKeys = []string{"machine", "stack", "part", "messages", "suite", "tests", "extends", "monitor"}

// files holds the root of each file by its path. That of a file that cannot be parsed is nil.
type files map[string]*source.Node

// readFiles reads a folder, and puts the prefix before each path.
func readFiles(folder fs.FS, prefix string, problems *source.Problems) (files, error) {
	found := files{}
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
		if len(found) == maxFiles {
			return fmt.Errorf("the folder holds more than the limit of %d YAML files", maxFiles)
		}
		data, err := readFile(folder, name)
		name = path.Join(prefix, name)
		if err == nil {
			found[name] = identified(source.Parse(name, data, problems))
		}
		return err
	})
	if err == nil && len(found) == 0 {
		err = errors.New("the folder holds no .yaml file")
	}
	return found, err
}

func readFile(folder fs.FS, name string) ([]byte, error) {
	file, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	return source.ReadAndClose(file)
}

// identified returns a file that says what it is, and reports any other.
func identified(root *source.Node) *source.Node {
	if root == nil || slices.ContainsFunc(fileKeys, func(key string) bool { return root.Get(key) != nil }) {
		return root
	}
	suggestion := ""
	if len(root.Entries) > 0 {
		suggestion = source.Suggest(root.Entries[0].Key.Value, fileKeys)
	}
	root.Problem("a spec file needs one of the keys %s%s", strings.Join(fileKeys, ", "), suggestion)
	return nil
}

// withKey returns the files of one sort, in the order of their paths. A suite names its stack,
// so its file counts as a suite alone.
func (f files) withKey(key string) (roots []*source.Node) {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if root := f[name]; root.Get(key) != nil && (root.Get("suite") == nil || key == "suite") {
			roots = append(roots, root)
		}
	}
	return roots
}

// naming returns the files of one stack, suite or message package.
func (f files) naming(key, name string) (roots []*source.Node) {
	for _, root := range f.withKey(key) {
		if root.Get(key).Value == name {
			roots = append(roots, root)
		}
	}
	return roots
}

func (f files) names(key string) (names []string) {
	for _, root := range f.withKey(key) {
		names = append(names, root.Get(key).Value)
	}
	return names
}
