package message

import (
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	maxDepth = 8
	// maxFields bounds the fields of a type, with those of all that it nests.
	maxFields = 10_000
	maxAlign  = 256
)

// declaration is a family or a group, which is loaded when it is first needed.
type declaration struct {
	source.Entry
	group, started bool
	loaded         *Family
}

// load returns nil while the declaration is being loaded.
func (l *loader) load(d *declaration) *Family {
	if d.started {
		return d.loaded
	}
	d.started = true
	if d.group {
		d.loaded = l.group(d.Key, d.Value)
	} else {
		d.loaded = l.family(d.Key, d.Value)
	}
	return d.loaded
}

func (l *loader) group(name, node *source.Node) *Family {
	node.Allow("doc", "ref", "options", "layout", "fields", "align")
	group := &Family{Type: l.declare(name, types.Record, node.Get("doc").Text()), Ref: node.Get("ref").Text(), Package: l.pkg}
	l.options(group, node.Get("options"))
	content := l.scope(node.Get("fields"), group.Type.Options, false)
	group.Header = content.layout(node.Get("layout"), placed{}, true)
	l.checkEnds(group.Header, "")
	group.Type.Fields = content.finish()
	if len(node.Get("layout").List()) == 0 {
		name.Problem("the group %s has no layout", name.Value)
	}
	group.complete(name, node)
	return group
}

// complete works out what is needed to nest a family or a group, once its layouts are known.
func (f *Family) complete(name, node *source.Node) {
	align := node.Get("align")
	f.Align, _ = natural(align, maxAlign)
	f.measure()
	if f.Align > 1 && f.Open {
		align.Problem("%s takes all that is left, so a receiver cannot tell its padding; give it a length field", name.Value)
	}
	layouts := f.Layouts()
	for _, element := range f.Elements {
		layouts = append(layouts, element.Layout)
	}
	nests := false
	for _, use := range slices.Concat(layouts...).Uses() {
		f.fields++
		if inner := use.Field.Inner; inner != nil {
			f.fields = f.fields + inner.fields
			f.depth = max(f.depth, inner.depth+1)
			nests = true
		}
	}
	switch {
	case f.depth > maxDepth:
		name.Problem("%s nests more than %d levels deep", name.Value, maxDepth)
	case nests && f.fields > maxFields:
		name.Problem("%s has more than %d fields, with those that it nests", name.Value, maxFields)
	default:
		f.described = f.Describe().Kinds
		return
	}
	f.depth, f.fields = 0, 0 // what nests it is not to blame
}

// nested returns the family or group that a span names, or nil after a problem.
func (s *scope) nested(at *source.Node, name string) *Family {
	if name == "" {
		at.Problem("expected a field's name and then a group or a family, as in \"called Number\"")
		return nil
	}
	inner := s.find(at, name)
	if inner == nil {
		return nil
	}
	for _, option := range inner.Type.Options {
		if !slices.Contains(s.options, option) {
			at.Problem("%s has the option %q, which must then be an option here too", name, option)
		}
	}
	inner.Nested = inner.Nested || inner.Package == s.pkg
	return inner
}

func (l *loader) find(at *source.Node, name string) *Family {
	var known []string
	for _, d := range l.declarations {
		known = append(known, d.Key.Value)
		if d.Key.Value != name {
			continue
		}
		inner := l.load(d)
		if inner == nil {
			at.Problem("%s would hold itself", name)
		}
		return inner
	}
	prefix, bare, _ := strings.Cut(name, ".")
	for _, pkg := range l.used {
		for _, family := range pkg.Families {
			if prefix == path.Base(pkg.Name) && bare == family.Type.Name {
				return family
			}
			known = append(known, path.Base(pkg.Name)+"."+family.Type.Name)
		}
	}
	at.WithValue(name).Unknown("group or family", known)
	return nil
}

// listOf returns the type of the lists of a group or a family.
func (l *loader) listOf(entry *Family, at *source.Node) *types.Type {
	name := entry.Type.Name
	switch {
	case entry.Package != l.pkg:
		at.Problem("a list's entries are of its own package, and %s is of %s", name, entry.Package.Name)
	case entry.Open:
		at.Problem("%s takes all that is left, so a receiver cannot tell one entry from the next; give it a length field", name)
	case entry.least == 0:
		at.Problem("%s can be empty, so a receiver cannot count the entries", name)
	case len(entry.Type.Options) > 0:
		at.Problem("a list's entries cannot have options, and %s has", name)
	case entry.List == nil:
		entry.List = l.declare(at.WithValue(name+"List"), types.Bytes, "")
		entry.List.Element = entry.Type
		return entry.List
	default:
		return entry.List
	}
	return types.InvalidType
}
