package suite

import (
	"cmp"
	"go/token"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/source"
)

// IndexPackage is the generated package that lists the suites. Their own packages lie below it.
const IndexPackage = "suites"

// Suite is a checked suite. Its literals are in canonical form, and the values of its orders and
// indications all have names.
type Suite struct {
	script.Suite
	Position source.Position
	// Package is the path of its generated package below the output folder, such as "suites/v52le".
	Package string
	// Stack is the stack under test. Carrier may be nil.
	Stack, Carrier *machine.Stack
	Uses           []*message.Package
}

// Load checks every suite among the files, which are given by their path. A suite is fit for use
// only if no problem was reported.
func Load(files map[string]*source.Node, packages []*message.Package, stacks []*machine.Stack) []*Suite {
	paths := slices.Sorted(maps.Keys(files))
	roots := map[string]*source.Node{}
	for _, file := range paths {
		if name := files[file].Get("suite"); name != nil && roots[path.Dir(file)] != nil {
			name.Problem("this folder already holds the suite of %s", roots[path.Dir(file)].Position.File)
		} else if name != nil {
			roots[path.Dir(file)] = files[file]
		}
	}
	members := map[*source.Node][]*source.Node{}
	for _, file := range paths {
		if isTestFile(files[file]) {
			owner := nearest(roots, path.Dir(file))
			members[owner] = append(members[owner], files[file])
		}
	}
	var suites []*Suite
	strays := members[nil]
	for _, folder := range slices.Sorted(maps.Keys(roots)) {
		root := roots[folder]
		l := &loader{root: root, parts: parts(root, members[root], files)}
		strays = slices.DeleteFunc(strays, func(file *source.Node) bool { return slices.Contains(l.parts, file) })
		l.load(packages, stacks)
		if i := slices.IndexFunc(suites, func(s *Suite) bool { return s.Package == l.Package }); i >= 0 {
			root.Get("suite").Problem("the suite %q already has the package %q", suites[i].Name, l.Package)
		}
		suites = append(suites, &l.Suite)
	}
	for _, file := range strays {
		if tests := file.Get("tests"); len(tests.List()) > 0 {
			tests.Problem("these tests would never run: no suite lies in their folder or above it, and none includes them")
		}
	}
	slices.SortStableFunc(suites, func(a, b *Suite) int { return cmp.Compare(a.Name, b.Name) })
	return suites
}

func isTestFile(file *source.Node) bool { return file.Get("tests") != nil && file.Get("suite") == nil }

func nearest(roots map[string]*source.Node, folder string) *source.Node {
	for roots[folder] == nil && folder != path.Dir(folder) {
		folder = path.Dir(folder)
	}
	return roots[folder]
}

// parts lists the files of a suite: its own, those that it includes, and those of its folder.
func parts(root *source.Node, members []*source.Node, files map[string]*source.Node) []*source.Node {
	list := []*source.Node{root}
	add := func(file *source.Node) {
		if !slices.Contains(list, file) {
			list = append(list, file)
		}
	}
	for _, item := range root.Get("include").List() {
		target := path.Join(path.Dir(item.Position.File), item.Text())
		file, known := files[target]
		if !known {
			file, known = files[source.OtherExtension(target)]
		}
		switch {
		case !known:
			item.WithValue(target).Unknown("file", slices.Collect(maps.Keys(files)))
		case isTestFile(file):
			add(file)
		case file != nil:
			item.Problem("%s is no file of tests: it needs the key \"tests\", and not \"suite\"", target)
		}
	}
	for _, file := range members {
		add(file)
	}
	return list
}

// loader checks one suite: first all declarations, then the steps that may refer to any of them.
type loader struct {
	Suite
	root  *source.Node
	parts []*source.Node

	conditions, variables, bounds, ports, rules declarations
	macros                                      map[string]*macro
	vocabulary
	expansion
	// shared is what the rules and the start do, which is part of every test.
	shared *facts
	// assigned is every variable and mark that anything in the suite gives a value.
	assigned map[symbol]bool
	words    words
}

var (
	sharedKeys = []string{"tests", "defaults", "vars", "conditions", "bounds", "ports", "rules", "macros"}
	suiteKeys  = append([]string{"suite", "doc", "stack", "uses", "include", "carrier", "config", "configurations",
		"patience", "settle", "tolerance", "slack", "covers", "start"}, sharedKeys...)
	suiteName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9._-]*$`)
)

func (l *loader) load(packages []*message.Package, stacks []*machine.Stack) {
	l.root.Allow(suiteKeys...)
	for _, part := range l.parts[1:] {
		part.Allow(sharedKeys...)
	}
	l.name(packages, stacks)
	l.link(packages, stacks)
	l.assigned = map[symbol]bool{}
	l.shared = newFacts()
	l.declare()
	l.loadPorts()
	l.loadTimes()
	l.loadValues()
	l.loadConfigurations()
	heard := l.loadRules()
	l.Covers = l.within(l.shared).expression(l.root.Get("covers"), script.Bool)
	l.Start = l.within(l.shared).steps(l.root.Get("start"))
	l.loadTests()
	l.resolve(heard, l.assigned)
	l.checkWords()
}

func (l *loader) name(packages []*message.Package, stacks []*machine.Stack) {
	name := l.root.Get("suite")
	l.Name = name.Text()
	l.Doc = l.root.Get("doc").Text()
	l.Position = name.Position
	base := strings.ToLower(strings.NewReplacer(".", "", "_", "", "-", "").Replace(l.Name))
	if token.IsKeyword(base) || slices.Contains([]string{"main", "init", "internal", "vendor", "testdata"}, base) {
		base += "suite"
	}
	l.Package = path.Join(IndexPackage, base)
	if !suiteName.MatchString(l.Name) {
		name.Problem("%q cannot name a suite: start with a letter, and use letters, digits, \".\", \"_\" and \"-\"", l.Name)
	}
	for _, wanted := range []string{IndexPackage, l.Package} {
		if slices.ContainsFunc(packages, func(p *message.Package) bool { return p.Name == wanted }) ||
			slices.ContainsFunc(stacks, func(s *machine.Stack) bool { return s.Name == wanted }) {
			name.Problem("suites need the package %q, which a stack or messages have taken", wanted)
		}
	}
}

// link finds the stacks and the message packages that the suite names.
func (l *loader) link(packages []*message.Package, stacks []*machine.Stack) {
	stackName := func(s *machine.Stack) string { return s.Name }
	l.Stack = find(stacks, l.root.Require("stack"), "stack", stackName)
	carrier := l.root.Get("carrier")
	carrier.Allow("stack", "config")
	l.Carrier = find(stacks, carrier.Require("stack"), "stack", stackName)
	for _, item := range l.root.Get("uses").List() {
		if pkg := find(packages, item, "message package", func(p *message.Package) string { return p.Name }); pkg != nil {
			l.Uses = append(l.Uses, pkg)
		}
	}
	l.orders, l.indications = interfaceOf(l.Stack)
}

// find returns the item that a node names, or reports that there is none.
func find[T any](items []*T, name *source.Node, sort string, nameOf func(*T) string) *T {
	if name == nil {
		return nil
	}
	var known []string
	for _, item := range items {
		if nameOf(item) == name.Text() {
			return item
		}
		known = append(known, nameOf(item))
	}
	name.Unknown(sort, known)
	return nil
}
