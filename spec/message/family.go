package message

import (
	"go/token"
	gotypes "go/types"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// reservedOptions are the variables and imports beside which an option's parameter stands.
var reservedOptions = strings.Fields("m t to out data word code scan rules count err options codec notation rapid draw")

func (l *loader) family(name, node *source.Node) *Family {
	node.Allow("doc", "ref", "options", "header", "fields", "elements", "kinds", "align", "padded", "vectors")
	family := &Family{Type: l.declare(name, types.Family, node.Get("doc").Text()), Ref: node.Get("ref").Text(), Package: l.pkg}
	family.KindType = &types.Type{Kind: types.Enum}
	if goName := types.GoName(name.Value); slices.Contains(l.pkg.Types, family.Type) {
		l.goNames.claim(name, "TestCodec"+goName, "FuzzDecode"+goName, "FuzzParse"+goName)
		family.KindType = l.declare(name.WithValue(name.Value+"Kind"), types.Enum, "says which message a "+name.Value+" holds. Zero is none.")
	}
	l.options(family, node.Get("options"))
	for _, fault := range elementCauses {
		if l.errors[fault] {
			family.Dropped = append(family.Dropped, fault)
		}
	}

	fixed := l.scope(node.Get("fields"), family.Type.Options, false)
	header := placed{}
	fixed.header = true
	family.Header = fixed.layout(node.Get("header"), header, false)
	family.findCode(node.Get("header"), fixed, name)
	l.elements(family, node.Get("elements"))
	kinds := node.Get("kinds").Map()
	for _, entry := range kinds {
		l.kind(family, entry, fixed, maps.Clone(header))
	}
	if len(kinds) == 0 {
		name.Problem("the family %s has no kinds", name.Value)
	}
	if family.Code == nil && len(kinds) == len(family.Kinds) {
		family.tellApart(kinds)
	}
	l.checkFamilyEnds(family)

	family.Type.Fields = []types.Field{{Name: "kind", Type: family.KindType}}
	family.Type.Fields = append(family.Type.Fields, slices.DeleteFunc(fixed.finish(), func(f types.Field) bool { return f.Name == "kind" })...)
	for _, element := range family.Elements {
		for _, entry := range node.Get("elements").Entries {
			if entry.Key.Value == element.Name && fixed.members.claim(entry.Key, types.GoName(element.Name)) &&
				!slices.ContainsFunc(family.Kinds, func(k *Kind) bool { return k.Allows(element) }) {
				entry.Key.Problem("no message of %s holds the element %q", name.Value, element.Name)
			}
		}
		family.Type.Fields = append(family.Type.Fields, element.member())
	}
	if counts := slices.DeleteFunc(slices.Clone(fixed.fields), func(f *Field) bool { return !f.Counts }); len(counts) > 1 ||
		len(counts) == 1 && header[counts[0].Name] == absent {
		node.Get("fields").Problem("with \"counts: rest\" a family has at most one length field, in its header; \"measures\" has no such limit")
	}
	family.complete(name, node)
	family.Padded = node.Get("padded").Bool()
	if family.Padded && family.Open {
		node.Get("padded").Problem("%s takes all that is left, so a receiver cannot tell its padding; give it a length field", name.Value)
	}
	described := family.Describe()
	for _, vector := range node.Get("vectors").List() {
		family.vector(vector, described)
	}
	return family
}

func (l *loader) checkFamilyEnds(family *Family) {
	afterHeader := ""
	for _, kind := range slices.Backward(family.Kinds) {
		afterKind := ""
		if slices.ContainsFunc(family.Elements, kind.Allows) {
			afterKind = "the elements of " + kind.Name + " follow it"
			afterHeader = afterKind
		}
		if _, most := kind.Layout.Size(); most > 0 {
			afterHeader = "the layout of " + kind.Name + " follows the header"
		}
		l.checkEnds(kind.Layout, afterKind)
	}
	l.checkEnds(family.Header, afterHeader)
}

func (l *loader) options(family *Family, node *source.Node) {
	for _, option := range node.List() {
		switch name := option.Text(); {
		case !isName(option):
		case token.IsExported(name) || token.IsKeyword(name) || gotypes.Universe.Lookup(name) != nil ||
			slices.Contains(reservedOptions, name) || name == path.Base(l.pkg.Name):
			option.Problem("%q cannot be the name of a Go parameter here; choose another that starts in lower case", name)
		case slices.Contains(family.Type.Options, name):
			option.Problem("the option %q is given twice", name)
		default:
			family.Type.Options = append(family.Type.Options, name)
		}
	}
}

func (f *Family) findCode(header *source.Node, fixed *scope, name *source.Node) {
	i := slices.IndexFunc(fixed.fields, func(field *Field) bool { return field.Name == "kind" })
	if i < 0 {
		fixed.members.claim(name.WithValue("kind"), "Kind")
		return
	}
	f.Code = fixed.fields[i]
	if f.Code.Type != types.IntType || !slices.ContainsFunc(f.Header, func(item Item) bool { return holds(Layout{item}.Uses(), f.Code) && item.Word != nil }) {
		header.Problem("\"kind\" is the message type code: a plain number in a word outside any \"if\"")
	}
}

func (l *loader) kind(family *Family, entry source.Entry, fixed *scope, header placed) {
	node := entry.Value
	keys := []string{"doc", "layout", "addressed", "mandatory", "conditional", "optional", "exactlyOne", "atMostOne"}
	if family.Code != nil {
		keys = append(keys, "code", "otherwise")
	}
	node.Allow(keys...)
	value, named := l.value(family.KindType, family.Type.Name, entry.Key, node.Get("doc").Text(), len(family.Kinds)+1)
	kind := &Kind{Value: value, Layout: fixed.layout(node.Get("layout"), header, len(family.Elements) == 0)}
	if other := node.Get("otherwise"); other != nil && family.Code != nil {
		kind.takeOthers(family, fixed.field(other, types.IntType, header), node)
	} else if family.Code != nil {
		code := node.Get("code")
		if code == nil {
			entry.Key.Problem("the message %s has no code", entry.Key.Value)
		}
		var valid bool
		kind.TypeCode, valid = natural(code, family.Code.Max)
		if i := slices.IndexFunc(family.Kinds, func(k *Kind) bool { return k.Other == nil && k.TypeCode == kind.TypeCode }); valid && i >= 0 {
			code.Problem("the code %s already belongs to %s", code.Value, family.Kinds[i].Name)
		}
		if !valid {
			kind.TypeCode = -1
		}
	}
	kind.address(family, node.Get("addressed"))
	kind.presence(family, node)
	if named {
		family.KindType.Values = append(family.KindType.Values, value)
		family.Kinds = append(family.Kinds, kind)
	}
}

// takeOthers makes the kind that of all codes that no other has.
func (k *Kind) takeOthers(family *Family, field *Field, node *source.Node) {
	k.Other = field
	k.Layout = append(Layout{{Code: field}}, k.Layout...)
	field.widen(family.Code.Min, family.Code.Max)
	if code := node.Get("code"); code != nil {
		code.Problem("a kind has \"code\" or \"otherwise\", not both")
	}
	if field.Derived() || field == family.Code {
		node.Get("otherwise").Problem("%q cannot keep the code; name a field of its own", field.Name)
	}
	if i := slices.IndexFunc(family.Kinds, func(k *Kind) bool { return k.Other != nil }); i >= 0 {
		node.Get("otherwise").Problem("%s already takes the other codes", family.Kinds[i].Name)
	}
}

func (k *Kind) address(family *Family, node *source.Node) {
	var fields []*Field
	var known []string
	for _, use := range family.Header.Uses() {
		if field := use.Field; field != family.Code && !field.Derived() && (field.isScalar() || field.Type == types.InvalidType) {
			fields = append(fields, field)
			known = append(known, field.Name)
		}
	}
	for _, entry := range node.Map() {
		i := slices.Index(known, entry.Key.Value)
		if i < 0 {
			entry.Key.Unknown("header field", known)
			continue
		}
		kinds := []codec.Kind{{Name: k.Name, Fields: []codec.Field{describe(fields[i], known[i], "", true)}}}
		_, literals, err := codec.Read(kinds, notation.Term{Name: k.Name, Fields: []notation.Field{{Name: known[i], Value: entry.Value.Text()}}})
		if err != nil {
			entry.Value.Problem("%v", err)
			continue
		}
		if family.Header.Any(func(item Item) bool { return item.Switch != nil && item.Switch.On == fields[i] }) {
			entry.Key.Problem("the header's layout depends on %q, so no kind can fix its value", known[i])
		}
		k.Addressed = append(k.Addressed, Setting{fields[i], literals[0].Number})
	}
}

// tellApart checks that a receiver can tell the kinds of a family without a type code.
func (f *Family) tellApart(entries []source.Entry) {
	f.ByLength = slices.ContainsFunc(f.Kinds, func(k *Kind) bool { return k.Layout.First() == nil || k.Layout.First().Mask == 0 })
	for i, kind := range f.Kinds {
		for _, earlier := range f.Kinds[:i] {
			if f.ByLength {
				least, _ := kind.Layout.Size()
				if _, most := earlier.Layout.Size(); least > most && len(f.Elements) == 0 {
					continue
				}
			} else if a, b := kind.Layout.First(), earlier.Layout.First(); a.Size == b.Size && a.Little == b.Little &&
				(a.Constant^b.Constant)&a.Mask&b.Mask != 0 {
				continue
			}
			entries[i].Key.Problem("a receiver cannot tell %s from %s: put \"kind\" in the header, start all kinds with different "+
				"constants in words of one size, or list them by rising length", kind.Name, earlier.Name)
			break
		}
	}
}

func (f *Family) vector(node *source.Node, described codec.Family) {
	node.Allow("octets", "options", "text", "problem")
	vector := Vector{Position: node.Position, Octets: node.Require("octets").Bytes(), Text: node.Get("text").Text()}
	for _, option := range node.Get("options").List() {
		if i := slices.Index(f.Type.Options, option.Text()); i < 0 {
			option.Unknown("option", f.Type.Options)
		} else {
			vector.Options = append(vector.Options, make([]bool, len(f.Type.Options)-len(vector.Options))...)
			vector.Options[i] = true
		}
	}
	if problem := node.Get("problem"); problem != nil {
		vector.Cause = cause(problem, slices.Concat(headerCauses, elementCauses))
	} else if vector.Text == "" {
		node.Problem("a vector needs a text, a problem or both")
	}
	if vector.Text != "" {
		checkText(node.Get("text"), described)
	}
	f.Vectors = append(f.Vectors, vector)
}

func checkText(text *source.Node, family codec.Family) {
	term, err := notation.Parse(text.Value)
	if err != nil {
		text.Problem("%v", err)
		return
	}
	kind, known := family.Kind(term.Name)
	if !known {
		var kinds []string
		for _, candidate := range family.Kinds {
			kinds = append(kinds, candidate.Name)
		}
		text.WithValue(term.Name).Unknown("message", kinds)
		return
	}
	for _, given := range term.Fields {
		if field, known := kind.Field(given.Name); !known {
			text.WithValue(given.Name).Unknown("field", kind.FieldNames())
		} else if _, err := field.Canonical(given.Value); err != nil && field.Type != types.InvalidType.Name {
			text.Problem("%s: %v", given.Name, err)
		}
	}
}
