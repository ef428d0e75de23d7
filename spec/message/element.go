package message

import (
	"slices"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const singleBit = 0x80

func (l *loader) elements(family *Family, node *source.Node) {
	var previous *Element // of variable length
	for _, entry := range node.Map() {
		element, valid := l.element(entry.Key, entry.Value)
		if !isName(entry.Key) {
			continue
		}
		if i := slices.IndexFunc(family.Elements, element.clashes); valid && i >= 0 {
			entry.Key.Problem("the identifier 0x%02X already belongs to %s", element.ID, family.Elements[i].Name)
		} else if valid && !element.Single {
			if previous != nil && previous.ID > element.ID {
				entry.Key.Problem("elements are sent as listed, so %s (0x%02X) must stand before %s (0x%02X)",
					element.Name, element.ID, previous.Name, previous.ID)
			}
			previous = element
		}
		if !valid {
			element.ID = -1
			element.Single = false
		}
		family.Elements = append(family.Elements, element)
	}
}

func (e *Element) member() types.Field {
	member := types.Field{Name: e.Name, Doc: e.Doc, Type: e.Type, Optional: true}
	if uses := e.Layout.Uses(); len(uses) == 1 && !e.IsRecord {
		content := uses[0].Field.member()
		member.Min, member.Max = content.Min, content.Max
	}
	return member
}

func (e *Element) clashes(other *Element) bool {
	if e.Single && other.Single {
		return (e.ID^other.ID)&e.Layout.First().Mask&other.Layout.First().Mask == 0
	}
	return e.ID == other.ID
}

// element reports whether the element has a usable identifier.
func (l *loader) element(name, node *source.Node) (element *Element, valid bool) {
	element = &Element{Name: name.Value, Doc: node.Get("doc").Text()}
	content := l.scope(node.Get("fields"), nil, true)
	if single := node.Get("single"); single != nil {
		node.Allow("doc", "single", "record", "fields")
		element.Single = true
		element.Layout = content.layout(single, placed{}, false)
		word := element.Layout.First()
		valid = len(element.Layout) == 1 && word != nil && word.Size == 1 && word.Constant&singleBit != 0 && word.Last == 0
		if valid {
			element.ID = word.Constant
		} else {
			single.Problem("a single-octet element is one octet whose constants set bit 8")
		}
	} else {
		node.Allow("doc", "id", "single", "layout", "record", "fields")
		if node.Get("id") == nil {
			name.Problem("the element %q needs \"id\" or \"single\"", name.Value)
		}
		element.ID, valid = natural(node.Get("id"), singleBit-1)
		element.Layout = content.layout(node.Get("layout"), placed{}, true)
		l.checkEnds(element.Layout, "")
		if least, _ := element.Layout.Size(); least > maxContent {
			name.Problem("the content of %q is longer than %d octets", name.Value, maxContent)
		}
	}
	switch fields, record := content.finish(), node.Get("record"); {
	case record != nil && len(fields) > 0:
		element.Type = l.record(record, fields)
		element.IsRecord = true
	case len(fields) == 0:
		element.Type = types.BoolType
	case len(fields) == 1:
		element.Type = fields[0].Type
	default:
		name.Problem("the element %q has several fields, so it needs \"record\" to name their type", name.Value)
		element.Type = &types.Type{Kind: types.Record, Name: types.InvalidType.Name, Fields: fields}
		element.IsRecord = true
	}
	return element, valid
}

// record declares an element's type. Elements with the same fields may share one.
func (l *loader) record(name *source.Node, fields []types.Field) *types.Type {
	if known := l.declared(name.Text()); known != nil && known.Kind == types.Record {
		if !slices.EqualFunc(known.Fields, fields, func(a, b types.Field) bool { return a.Name == b.Name && a.Type == b.Type }) {
			name.Problem("the record %s has other fields at %s", known.Name, known.Position)
			return known
		}
		for i, field := range fields {
			known.Fields[i].Min = min(known.Fields[i].Min, field.Min)
			known.Fields[i].Max = max(known.Fields[i].Max, field.Max)
		}
		return known
	}
	record := l.declare(name, types.Record, "is the content of an information element.")
	record.Fields = fields
	return record
}

func (k *Kind) presence(family *Family, node *source.Node) {
	add := func(to *[]*Element, name *source.Node) *Element {
		element := family.element(name)
		switch {
		case element == nil:
		case k.Allows(element):
			name.Problem("the element %q is already listed for this message", name.Value)
		default:
			*to = append(*to, element)
		}
		return element
	}
	list := func(to *[]*Element, key string) {
		for _, name := range node.Get(key).List() {
			add(to, name)
		}
	}
	list(&k.Mandatory, "mandatory")
	list(&k.Optional, "optional")
	list(&k.ExactlyOne, "exactlyOne")
	list(&k.AtMostOne, "atMostOne")
	conditional := node.Get("conditional")
	if conditional == nil || conditional.Kind != source.Mapping {
		list(&k.Conditional, "conditional")
		return
	}
	for _, entry := range conditional.Entries {
		element := add(&k.Conditional, entry.Key)
		for _, condition := range entry.Value.Map() {
			if need, valid := k.need(family, element, condition); valid {
				k.Needs = append(k.Needs, need)
			}
		}
	}
}

func (k *Kind) need(family *Family, element *Element, condition source.Entry) (Need, bool) {
	need := Need{Element: element, On: family.element(condition.Key)}
	if need.On == nil {
		return need, false
	}
	if need.On.Type.Kind != types.Enum || !slices.Contains(k.Mandatory, need.On) {
		condition.Key.Problem("a condition tests a mandatory element that holds an enum, and %q is none", need.On.Name)
		return need, false
	}
	for _, name := range condition.Value.List() {
		if value, known := need.On.Type.Value(name.Text()); !known {
			name.Unknown("value", need.On.Type.Members())
		} else if !slices.Contains(need.Values, value) {
			need.Values = append(need.Values, value)
		}
	}
	return need, element != nil && len(need.Values) > 0
}

func (f *Family) element(name *source.Node) *Element {
	var known []string
	for _, element := range f.Elements {
		if element.Name == name.Text() {
			return element
		}
		known = append(known, element.Name)
	}
	name.Unknown("element", known)
	return nil
}
