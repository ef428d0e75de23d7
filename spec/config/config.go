package config

import (
	"errors"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/setting"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/source"
)

// Settable is a pointer to the Config of a generated stack.
type Settable interface {
	Set(path, value string) error
}

// File is a configuration file that is well-formed YAML.
type File struct {
	root     *source.Node
	problems *source.Problems
	taken    []string
}

// Read reads the named file.
func Read(name string) (*File, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := source.ReadAndClose(file)
	if err != nil {
		return nil, err
	}
	return Parse(name, data)
}

// Parse is Read for a file that is already in memory.
func Parse(name string, data []byte) (*File, error) {
	f := &File{problems: &source.Problems{}}
	f.root = source.Parse(name, data, f.problems)
	if f.root != nil && f.root.Kind != source.Mapping {
		f.root.Problem("a configuration holds keys with values, such as \"variant: 1\"")
	}
	if f.root != nil && pathsSize(f.root, 0) > maxPaths {
		f.root.Problem("the names of the settings expand to more than the limit of %d MiB", maxPaths>>20)
	}
	if f.problems.Len() > 0 {
		return nil, f.problems
	}
	return f, nil
}

// maxPaths bounds the paths of all values together, since each repeats every key above it.
const maxPaths = 64 << 20

func pathsSize(node *source.Node, above int64) int64 {
	size := above
	for _, item := range node.Items {
		size += pathsSize(item, above+1)
	}
	for _, entry := range node.Entries {
		size += pathsSize(entry.Value, above+1+int64(len(entry.Key.Value)))
	}
	return size
}

// Take returns the value of a top-level key that is the program's own and no setting of the stack,
// or nil. Problems recorded at the value before Apply are among those that Apply returns.
func (f *File) Take(key string) *source.Node {
	f.taken = append(f.taken, key)
	return f.root.Get(key)
}

// Apply sets what the file gives, and leaves the rest as it is. A list replaces the whole list.
// All mistakes come back together, as a *source.Problems.
func (f *File) Apply(config Settable) error {
	f.walk(func(path string, node, key *source.Node) bool {
		err := config.Set(path, node.Value)
		if _, unknown := errors.AsType[*setting.UnknownNameError](err); err != nil && !unknown && node.Kind != source.Scalar {
			node.Problem("%s: expected one value here", path)
		} else if err != nil {
			f.report(f.problems, err, node, key)
		}
		return err == nil
	})
	if f.problems.Len() > 0 {
		return f.problems
	}
	return nil
}

// Settings returns what the file gives in the form that [stack.Description] takes.
func (f *File) Settings() []notation.Field {
	var settings []notation.Field
	f.walk(func(path string, node, _ *source.Node) bool {
		settings = append(settings, notation.Field{Name: path, Value: node.Value})
		return true
	})
	return settings
}

// Locate adds places in the file to the error with which a stack refused its settings.
func (f *File) Locate(err error) error {
	if err == nil {
		return nil
	}
	causes := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		causes = joined.Unwrap()
	}
	problems := &source.Problems{}
	for _, cause := range causes {
		refused, ok := errors.AsType[*stack.SettingError](cause)
		if !ok {
			problems.Add(f.root.Position, "%v", cause) // a rule concerns several settings
			continue
		}
		node, key := f.nearest(refused.Path)
		f.report(problems, refused, node, key)
	}
	return problems
}

// nearest returns the value at a path or, where the file leaves it out, the one that would hold it.
func (f *File) nearest(path string) (node, key *source.Node) {
	node, key = f.root, f.root
	f.walk(func(at string, value, name *source.Node) bool {
		within := at == path || strings.HasPrefix(path, at+".")
		if within {
			node, key = value, name
		}
		return within
	})
	return node, key
}

func (f *File) report(problems *source.Problems, err error, node, key *source.Node) {
	refused, _ := errors.AsType[*stack.SettingError](err)
	switch unknown, isUnknown := errors.AsType[*setting.UnknownNameError](err); {
	case isUnknown && key == node:
		problems.Add(node.Position, "expected keys with values here, not a list")
	case isUnknown:
		known := unknown.Known()
		if refused != nil && refused.Path == unknown.Name {
			known = append(known, f.taken...)
		}
		hint := source.Suggest(unknown.Name, known)
		if hint == "" {
			hint = "; there are " + strings.Join(known, ", ")
		}
		problems.Add(key.Position, "unknown setting %q%s", unknown.Name, hint)
	default:
		problems.Add(node.Position, "%v", err)
	}
}

// A visitor is given each value with its key, which for a list entry is the value itself. It
// returns whether the values within are to be visited too.
type visitor func(path string, node, key *source.Node) bool

func (f *File) walk(visit visitor) {
	for _, entry := range f.root.Entries {
		if !slices.Contains(f.taken, entry.Key.Value) {
			visit.value(entry.Key.Value, entry.Value, entry.Key)
		}
	}
}

func (visit visitor) value(path string, node, key *source.Node) {
	// Visiting a list empties it, and visiting a list entry adds it, even one with no keys.
	if !visit(path, node, key) {
		return
	}
	for index, item := range node.Items {
		visit.value(path+"."+strconv.Itoa(index), item, item)
	}
	for _, entry := range node.Entries {
		visit.value(path+"."+entry.Key.Value, entry.Value, entry.Key)
	}
}
