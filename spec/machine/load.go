package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Load checks every stack and monitor among the files, which are given by their path. Packages holds the
// types of each message package. A stack is fit for use only if no problem was reported.
func Load(files map[string]*source.Node, packages map[string][]*types.Type) []*Stack {
	l := &loader{files: files, packages: packages, usedFiles: map[string]bool{}, checkers: map[*source.Node]*checker{}}
	paths := slices.Sorted(maps.Keys(files))
	for _, file := range paths {
		if root := files[file]; root.Get("stack") != nil && root.Get("suite") == nil {
			l.roots = append(l.roots, root)
		}
	}
	var stacks []*Stack
	for _, root := range l.roots {
		stack := l.check(root).stack
		if slices.ContainsFunc(stacks, func(s *Stack) bool { return s.Name == stack.Name }) || packages[stack.Name] != nil {
			root.Get("stack").Problem("the package %q is already taken", stack.Name)
		}
		stacks = append(stacks, stack)
	}
	for _, file := range paths {
		if name := files[file].Get("monitor"); name != nil {
			c := newChecker(l)
			c.load(files[file], packages)
			if slices.ContainsFunc(stacks, func(s *Stack) bool { return s.Name == c.stack.Name }) {
				name.Problem("there is another monitor named %q", name.Value)
			}
			stacks = append(stacks, c.stack)
		}
	}
	for _, file := range paths {
		if name := files[file].Get("machine"); name != nil && !l.usedFiles[file] {
			name.Problem("no stack lists this machine, so it cannot be checked")
		}
	}
	return stacks
}

// loader checks each stack once, and a held one before its holder.
type loader struct {
	files     map[string]*source.Node
	packages  map[string][]*types.Type
	usedFiles map[string]bool
	roots     []*source.Node
	checkers  map[*source.Node]*checker
	// checking names the stacks that are being checked, the outermost first.
	checking []string
}

func (l *loader) check(root *source.Node) *checker {
	if l.checkers[root] == nil {
		l.checkers[root] = newChecker(l)
		l.checking = append(l.checking, root.Get("stack").Value)
		l.checkers[root].load(root, l.packages)
		l.checking = l.checking[:len(l.checking)-1]
	}
	return l.checkers[root]
}

// heldChecker checks the stack of that name, and returns nil after a problem. Whoever gathered the
// files has reported an unknown name, because it also knows the shipped stacks.
func (l *loader) heldChecker(name *source.Node) *checker {
	if name == nil {
		return nil
	}
	if from := slices.Index(l.checking, name.Text()); from >= 0 {
		name.Problem("a stack cannot hold itself: %s holds %s", strings.Join(l.checking[from:], " holds "), name.Value)
		return nil
	}
	for _, root := range l.roots {
		if root.Get("stack").Value == name.Value {
			return l.check(root)
		}
	}
	return nil
}
