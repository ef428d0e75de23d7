package spec

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
)

// ShippedFolder stands before the paths of sigtab's own spec files, where another spec extends or holds them.
const ShippedFolder = "@sigtab"

// The patterns take the YAML of every protocol, and neither Go tests nor testdata. A pattern cannot leave out a name, so
// these leave out the folders that start with t, and name "tests". A test compares the result with the folder.
//
//go:embed [^t]*/*.yaml [^t]*/[^t]*/*.yaml [^t]*/[^t]*/[^t]*/*.yaml [^t]*/tests/*.yaml [^t]*/tests/*/*.yaml
var shipped embed.FS

// Shipped returns the spec folder that comes with sigtab.
func Shipped() fs.FS { return shipped }

// IsShipped reports whether a spec has taken the stack from those that come with sigtab.
func IsShipped(stack *machine.Stack) bool {
	return strings.HasPrefix(stack.Position.File, ShippedFolder+"/")
}

// borrower copies into a spec what it needs of the shipped one.
type borrower struct{ own, shipped files }

// addShipped adds the stacks that the files name but do not have: those that they extend, with their
// messages, suites and monitors, and those that they hold or follow, with their messages.
func (f files) addShipped(problems *source.Problems) error {
	var extended, held []*source.Node
	for _, extension := range f.withKey("extends") {
		extended = append(extended, extension.Get("extends"))
	}
	for _, file := range slices.Concat(f.withKey("stack"), f.withKey("part"), f.withKey("extends")) {
		held = append(held, heldBy(file)...)
	}
	for _, monitor := range f.withKey("monitor") {
		if follows := monitor.Get("follows"); follows != nil {
			held = append(held, follows)
		}
	}
	isOwn := func(name *source.Node) bool { return f.naming("stack", name.Text()) != nil }
	extended, held = slices.DeleteFunc(extended, isOwn), slices.DeleteFunc(held, isOwn)
	if len(extended)+len(held) == 0 {
		return nil
	}
	all, err := readFiles(shipped, ShippedFolder, problems)
	if err != nil {
		return err
	}
	b := borrower{own: f, shipped: all}
	for _, name := range slices.Concat(extended, held) {
		if all.naming("stack", name.Value) == nil {
			name.Unknown("stack", slices.Concat(all.names("stack"), f.names("stack")))
		}
		b.borrowNamed("stack", name)
	}
	for _, suite := range all.withKey("suite") {
		if slices.ContainsFunc(extended, func(name *source.Node) bool { return name.Value == suite.Get("stack").Text() }) {
			b.borrowNamed("suite", suite.Get("suite"))
		}
	}
	for _, monitor := range all.withKey("monitor") {
		if slices.ContainsFunc(extended, func(name *source.Node) bool { return name.Value == monitor.Get("follows").Text() }) {
			b.borrowNamed("monitor", monitor.Get("monitor"))
		}
	}
	for _, file := range slices.Concat(f.withKey("extends"), f.withKey("monitor")) {
		for _, used := range file.Get("uses").List() {
			b.borrowNamed("messages", used)
		}
	}
	return nil
}

// addMonitorPart adds what every monitor has, if the files have a monitor.
func (f files) addMonitorPart(problems *source.Problems) error {
	if f.withKey("monitor") == nil {
		return nil
	}
	data, err := shipped.ReadFile(strings.TrimPrefix(machine.MonitorPart, ShippedFolder+"/"))
	f[machine.MonitorPart] = source.Parse(machine.MonitorPart, data, problems)
	return err
}

// heldBy returns the names of the stacks that a file holds.
func heldBy(file *source.Node) (names []*source.Node) {
	for _, entry := range file.Get("holds").Map() {
		if name := entry.Value.Get("stack"); name != nil {
			names = append(names, name)
		}
	}
	return names
}

// borrowNamed takes the files of a stack, a suite or a message package, unless the spec has its own of that name.
func (b borrower) borrowNamed(key string, name *source.Node) {
	if name != nil && b.own.naming(key, name.Text()) == nil {
		for _, file := range b.shipped.naming(key, name.Value) {
			b.borrow(file.Position.File)
		}
	}
}

func (b borrower) borrow(name string) {
	file := b.shipped[name]
	if file == nil || b.own[name] != nil {
		return
	}
	b.own[name] = file
	for _, reference := range slices.Concat(file.Get("machines").List(), file.Get("include").List()) {
		if reference.Kind == source.Mapping {
			reference = reference.Get("file")
		}
		b.borrow(path.Join(path.Dir(name), reference.Text()))
	}
	for _, used := range file.Get("uses").List() {
		b.borrowNamed("messages", used)
	}
	for _, name := range heldBy(file) {
		b.borrowNamed("stack", name)
	}
	if file.Get("suite") != nil {
		b.borrowNamed("stack", file.Get("carrier").Get("stack"))
		for _, other := range slices.Sorted(maps.Keys(b.shipped)) {
			if strings.HasPrefix(other, path.Dir(name)+"/") && b.shipped[other].Get("tests") != nil && b.shipped[other].Get("suite") == nil {
				b.borrow(other)
			}
		}
	}
}
