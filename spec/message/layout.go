package message

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// maxContent is what the length octet of an element can count.
const maxContent = 255

// scope collects the fields of one Go struct: a family's fixed part, a group, or an element.
type scope struct {
	*loader
	options []string
	details *source.Node // the key "fields"
	// header says that the struct is a family's, and element that it is an element's.
	header, element bool
	fields          []*Field
	members         names
	// flags are the fields that choices declare, and bound the computed fields whose spans were found.
	flags, bound map[*Field]bool
}

func (l *loader) scope(details *source.Node, options []string, element bool) *scope {
	s := &scope{loader: l, options: options, details: details, element: element, members: names{}, flags: map[*Field]bool{}, bound: map[*Field]bool{}}
	for _, method := range []string{"Decode", "Append", "Clone", "Term", "String"} {
		s.members[method] = "a generated method"
	}
	return s
}

// itemKeys start the items that are no words.
var itemKeys = append(slices.Clone(spanForms), "if", "switch", "pointers")

// layout reads a list of items. Open says that nothing follows it.
func (s *scope) layout(node *source.Node, before placed, open bool) Layout {
	var layout Layout
	items := node.List()
	for i, item := range items {
		last := open && i == len(items)-1
		switch {
		case item.Kind != source.Mapping || len(item.Entries) == 0:
			item.Problem("expected bit fields such as {8-5: spare, 4-1: value}, or one of %s", strings.Join(itemKeys, ", "))
		case item.Get("if") != nil && before[item.Get("if").Value] != absent && !slices.Contains(s.options, item.Get("if").Value):
			layout = append(layout, Item{Switch: s.test(item, before, last)})
		case item.Get("if") != nil:
			layout = append(layout, Item{Choice: s.choice(item, before, last)})
		case item.Get("switch") != nil:
			layout = append(layout, Item{Switch: s.selection(item, before, last)})
		case item.Get("pointers") != nil:
			layout = append(layout, Item{Pointers: s.pointers(item, before)})
		case spanForm(item) != "":
			span := s.span(item, before)
			if last && span.End == Inherent && item.Get("group") != nil && span.Field.Inner != nil && span.Field.Inner.Padded {
				span.End = Remainder // its padding is the rest
			}
			var rest *Rest
			if last && item.Get("bytes") != nil && span.End <= Fixed {
				rest = &Rest{span.Field, span.Min, span.Max}
			}
			layout = append(layout, Item{Span: span, Rest: rest})
		default:
			layout = append(layout, Item{Word: s.word(item, before)})
		}
	}
	if len(layout) == len(items) {
		checkFlags(layout, items, open)
	}
	return layout
}

func (f *Field) widen(least, most int) {
	if f.Max == 0 {
		f.Min = least
	}
	f.Min = min(f.Min, least)
	f.Max = max(f.Max, most)
}

// field returns the named field, which several layouts of a scope may share.
func (s *scope) field(name *source.Node, of *types.Type, before placed) *Field {
	if before[name.Text()] != absent && s.named(name.Value) != nil {
		name.Problem("the field %q is already placed", name.Value)
	}
	before[name.Value] = always
	if field := s.named(name.Value); field != nil {
		if known := field.Type; known != of && known != types.InvalidType && of != types.InvalidType {
			name.Problem("the field %q is %s here, but %s elsewhere", name.Value, of.Name, known.Name)
		}
		return field
	}
	field := &Field{Name: name.Value, Type: of, Closed: of.Kind == types.Enum && !s.open[of]}
	if !isName(name) {
		return field
	}
	s.fields = append(s.fields, field)
	s.detail(field, s.details.Get(field.Name))
	s.members.claim(name, field.GoName())
	return field
}

func (s *scope) named(name string) *Field {
	if i := slices.IndexFunc(s.fields, func(f *Field) bool { return f.Name == name }); i >= 0 {
		return s.fields[i]
	}
	return nil
}

func (s *scope) detail(field *Field, node *source.Node) {
	keys := []string{"doc", "capitals"}
	if field.Type == types.IntType {
		keys = append(keys, "range")
	}
	plain := field.Type == types.IntType && (field.Name != "kind" || !s.header)
	if plain {
		keys = append(keys, "measures", "offset", "unit", "counts", "parity", "checksum", "over")
	}
	if plain && !s.element {
		keys = append(keys, "parts")
	}
	node.Allow(keys...)
	field.Doc = node.Get("doc").Text()
	field.Capitals = node.Get("capitals").Bool()
	if plain {
		s.computed(field, node)
	}
	for _, entry := range node.Get("parts").Map() {
		if piece, valid := bitRange(entry.Value); valid && isName(entry.Key) && s.members.claim(entry.Key, types.GoName(entry.Key.Value)) {
			field.Parts = append(field.Parts, Part{entry.Key.Value, piece.Shift, piece.Width})
		}
	}
}

// finish reports details of fields that no layout holds, and returns the struct's fields.
func (s *scope) finish() []types.Field {
	var fields []types.Field
	var known []string
	for _, field := range s.fields {
		fields = append(fields, field.member())
		known = append(known, field.Name)
		for _, part := range field.Parts {
			if part.Shift+part.Width > bits.Len(uint(field.Max)) {
				s.details.Get(field.Name).Problem("the part %q lies outside the bits of %q", part.Name, field.Name)
			}
		}
	}
	s.checkBound()
	var order []string
	for _, entry := range s.details.Map() {
		order = append(order, entry.Key.Value)
		if !slices.Contains(known, entry.Key.Value) {
			entry.Key.Unknown("field", known)
		}
	}
	if !s.element {
		rank := func(f types.Field) int { return slices.Index(append(order, f.Name), f.Name) }
		slices.SortStableFunc(fields, func(a, b types.Field) int { return rank(a) - rank(b) })
	}
	return fields
}

// natural reads a decimal, 0x or 0b number from 0 to most.
func natural(node *source.Node, most int) (int, bool) {
	if node == nil {
		return 0, false
	}
	number, err := notation.ParseInt(node.Text())
	if digits, binary := strings.CutPrefix(node.Value, "0b"); binary {
		var wide int64
		wide, err = strconv.ParseInt(digits, 2, 0)
		number = int(wide)
	}
	if err != nil || number < 0 || number > most {
		node.Problem("%q is not a number from 0 to %d", node.Value, most)
		return 0, false
	}
	return number, true
}

// bounds reads [least, most], or one number for both.
func bounds(node *source.Node, limit int) (least, most int) {
	items := node.List()
	if len(items) != 1 && len(items) != 2 {
		node.Problem("expected [least, most] or one number")
		return 0, limit
	}
	least, leastValid := natural(items[0], limit)
	most, mostValid := natural(items[len(items)-1], limit)
	if leastValid && mostValid && least > most {
		node.Problem("%d is more than %d", least, most)
	}
	if !leastValid || !mostValid || least > most {
		return 0, limit
	}
	return least, most
}
