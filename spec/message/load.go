package message

import (
	"go/token"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

var packageName = regexp.MustCompile(`^[a-z][a-z0-9_]*(/[a-z][a-z0-9_]*)*$`)

// reservedPackages are Go's own, or variables that would hide the package in generated code.
var reservedPackages = []string{"main", "init", "m", "t", "options"}

// hiddenPackages cannot be used by another, whose code has variables of these names.
var hiddenPackages = []string{"term", "kind", "field", "fields", "err"}

// Load reads the root nodes of all files that have the key "messages", and reports problems through them.
func Load(files []*source.Node) []*Package {
	grouped := map[string][]*source.Node{}
	for _, file := range files {
		file.Allow("messages", "doc", "uses", "errors", "enums", "groups", "families")
		node := file.Require("messages")
		if node == nil {
			continue
		}
		name := node.Text()
		if base := path.Base(name); !packageName.MatchString(name) || token.IsKeyword(base) || slices.Contains(reservedPackages, base) ||
			slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool { return part == "vendor" || part == "testdata" }) {
			node.Problem("%q cannot be a Go package; write lower-case names parted by slashes, such as v52/message", name)
			continue
		}
		grouped[name] = append(grouped[name], file)
	}
	var packages []*Package
	all := &library{files: grouped, loaded: map[string]*Package{}}
	for _, name := range slices.Sorted(maps.Keys(grouped)) {
		packages = append(packages, all.load(name))
	}
	return packages
}

// library loads each package once, when it is first needed.
type library struct {
	files  map[string][]*source.Node
	loaded map[string]*Package
}

// load returns nil while the package is being loaded.
func (b *library) load(name string) *Package {
	if pkg, started := b.loaded[name]; started {
		return pkg
	}
	b.loaded[name] = nil
	var used []*Package
	for _, file := range b.files[name] {
		for _, other := range file.Get("uses").List() {
			if b.files[other.Text()] == nil {
				other.Unknown("message package", slices.Collect(maps.Keys(b.files)))
			} else if slices.Contains(hiddenPackages, path.Base(other.Value)) {
				other.Problem("a variable of the generated code would hide the package %s; give it another name", other.Value)
			} else if pkg := b.load(other.Value); pkg == nil {
				other.Problem("the package %s would use itself", other.Value)
			} else {
				used = append(used, pkg)
			}
		}
	}
	b.loaded[name] = loadPackage(name, b.files[name], used)
	return b.loaded[name]
}

type loader struct {
	pkg          *Package
	used         []*Package
	declarations []*declaration
	goNames      names
	open         map[*types.Type]bool
	errors       map[codec.Cause]bool // true drops the element
	spans        map[*Span]*source.Node
}

func loadPackage(name string, files []*source.Node, used []*Package) *Package {
	l := &loader{
		pkg:     &Package{Name: name, Position: files[0].Position},
		used:    used,
		goNames: names{"Families": "the generated function Families"},
		open:    map[*types.Type]bool{},
		errors:  map[codec.Cause]bool{},
		spans:   map[*Span]*source.Node{},
	}
	for _, file := range files {
		if doc := file.Get("doc").Text(); doc != "" && l.pkg.Doc == "" {
			l.pkg.Doc, l.pkg.Position = doc, file.Position
		}
		l.errorRules(file.Get("errors"))
		for _, entry := range file.Get("enums").Map() {
			l.enum(entry.Key, entry.Value)
		}
	}
	for _, file := range files {
		for _, entry := range file.Get("groups").Map() {
			l.declarations = append(l.declarations, &declaration{Entry: entry, group: true})
		}
		for _, entry := range file.Get("families").Map() {
			l.declarations = append(l.declarations, &declaration{Entry: entry})
		}
	}
	for _, d := range l.declarations {
		if d.group {
			l.pkg.Groups = append(l.pkg.Groups, l.load(d))
		} else {
			l.pkg.Families = append(l.pkg.Families, l.load(d))
		}
	}
	for _, d := range l.declarations {
		if d.group && !d.loaded.Nested {
			d.Key.Problem("no layout holds the group %s", d.Key.Value)
		}
	}
	if len(l.pkg.Families) == 0 {
		files[0].Problem("the package %s has no families", name)
	}
	return l.pkg
}

// names maps each Go name in a scope to a description of its owner.
type names map[string]string

// claim reports whether the Go names were all free.
func (n names) claim(at *source.Node, goNames ...string) bool {
	for _, goName := range goNames {
		if owner, taken := n[goName]; taken {
			at.Problem("%q needs the Go name %s, which belongs to %s", at.Value, goName, owner)
			return false
		}
	}
	for _, goName := range goNames {
		n[goName] = `"` + at.Value + `" at ` + at.Position.String()
	}
	return true
}

func isName(node *source.Node) bool {
	if !types.IsName(node.Text()) {
		node.Problem("%q is not a name: write a letter, then letters, digits or underscores", node.Value)
		return false
	}
	return true
}

// declare adds a named type. A type whose name is unusable is returned all the same, so that its content is checked.
func (l *loader) declare(name *source.Node, kind types.Kind, doc string) *types.Type {
	declared := &types.Type{Kind: kind, Name: name.Value, Doc: doc, Position: name.Position, Package: l.pkg.Name}
	if !isName(name) {
		return declared
	}
	goName := types.GoName(name.Value)
	if slices.Contains([]string{"int", "bool", "bytes", "duration"}, name.Value) {
		name.Problem("%q is a built-in type", name.Value)
	} else if l.goNames.claim(name, goName, "Parse"+goName, types.LocalName(goName)) {
		l.pkg.Types = append(l.pkg.Types, declared)
	}
	return declared
}

func (l *loader) enum(name, node *source.Node) {
	node.Allow("doc", "open", "values")
	enum := l.declare(name, types.Enum, node.Get("doc").Text())
	l.open[enum] = node.Get("open").Bool()
	for _, entry := range node.Get("values").Map() {
		code, doc := entry.Value, ""
		if code.Kind == source.Mapping {
			code.Allow("code", "doc")
			doc = code.Get("doc").Text()
			code = code.Require("code")
		}
		number, valid := natural(code, maxCode)
		if i := slices.IndexFunc(enum.Values, func(v types.Value) bool { return v.Code == number }); valid && i >= 0 {
			code.Problem("the code %s already belongs to %s", code.Value, enum.Values[i].Name)
		}
		if value, named := l.value(enum, enum.Name, entry.Key, doc, number); named {
			enum.Values = append(enum.Values, value)
		}
	}
	if node.Get("values").IsEmpty() {
		name.Problem("the enum %s has no values", name.Value)
	}
}

func (l *loader) value(enum *types.Type, prefix string, name *source.Node, doc string, code int) (types.Value, bool) {
	if !isName(name) {
		return types.Value{}, false
	}
	if types.IsName(prefix) {
		prefix = types.GoName(prefix)
	}
	value := types.Value{Name: name.Value, Doc: doc, GoName: prefix + types.GoName(name.Value), Code: code}
	if i := slices.IndexFunc(enum.Values, func(v types.Value) bool { return strings.EqualFold(v.Name, name.Value) }); i >= 0 {
		name.Problem("%q differs from %q only in case, which the text form ignores", name.Value, enum.Values[i].Name)
		return value, false
	}
	l.goNames.claim(name, value.GoName)
	return value, true
}

func (l *loader) declared(name string) *types.Type {
	if i := slices.IndexFunc(l.pkg.Types, func(t *types.Type) bool { return t.Name == name }); i >= 0 {
		return l.pkg.Types[i]
	}
	return nil
}

var elementCauses = []codec.Cause{
	codec.OutOfOrder, codec.OptionalRepeated, codec.MandatoryMissing, codec.UnknownElement, codec.MandatoryContent,
	codec.OptionalContent, codec.MandatoryRepeated, codec.TooMany, codec.BadLength,
}

var headerCauses = []codec.Cause{codec.TooShort, codec.TooLong, codec.BadConstant, codec.BadAddress, codec.UnknownKind,
	codec.BadChecksum, codec.BadPointer, codec.BadCount}

func (l *loader) errorRules(node *source.Node) {
	for _, entry := range node.Map() {
		fault := cause(entry.Key, elementCauses)
		action := entry.Value.Text()
		if _, given := l.errors[fault]; given && fault != codec.None {
			entry.Key.Problem("another file of this package already has a rule for %s", fault)
		}
		if action != "drop" && action != "discard" {
			entry.Value.Unknown("action", []string{"drop", "discard"})
		}
		l.errors[fault] = action == "drop"
	}
}

func cause(node *source.Node, among []codec.Cause) codec.Cause {
	var known []string
	for _, candidate := range among {
		if candidate.String() == node.Text() {
			return candidate
		}
		known = append(known, candidate.String())
	}
	node.Unknown("cause", known)
	return codec.None
}
