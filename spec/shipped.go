package spec

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
)

// ShippedFolder stands before the paths of sigtab's own spec files, where another spec extends them.
const ShippedFolder = "@sigtab"

//go:embed lap mtp2 v52
var shipped embed.FS

// Shipped returns the spec folder that comes with sigtab.
func Shipped() fs.FS { return shipped }

// borrower copies into a spec what it needs of the shipped one.
type borrower struct{ own, shipped files }

// addShipped adds the stacks that the files extend but do not hold, with their messages and suites.
func (f files) addShipped(problems *source.Problems) error {
	b := borrower{own: f}
	for _, extension := range f.withKey("extends") {
		name := extension.Get("extends")
		if f.naming("stack", name.Text()) != nil {
			continue
		}
		if b.shipped == nil {
			var err error
			if b.shipped, err = readFiles(shipped, ShippedFolder, problems); err != nil {
				return err
			}
		}
		if b.shipped.naming("stack", name.Value) == nil {
			name.Unknown("stack", slices.Concat(b.shipped.names("stack"), f.names("stack")))
		}
		b.borrowNamed("stack", name)
		for _, suite := range b.shipped.withKey("suite") {
			if suite.Get("stack").Text() == name.Value {
				b.borrowNamed("suite", suite.Get("suite"))
			}
		}
	}
	for _, extension := range f.withKey("extends") {
		for _, used := range extension.Get("uses").List() {
			b.borrowNamed("messages", used)
		}
	}
	return nil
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
	if file.Get("suite") != nil {
		b.borrowNamed("stack", file.Get("carrier").Get("stack"))
		for _, other := range slices.Sorted(maps.Keys(b.shipped)) {
			if strings.HasPrefix(other, path.Dir(name)+"/") && b.shipped[other].Get("tests") != nil && b.shipped[other].Get("suite") == nil {
				b.borrow(other)
			}
		}
	}
}
