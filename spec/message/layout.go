package message

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	maxBits = 32
	maxWord = 1<<maxBits - 1
	// maxContent is what the length octet of an element can count.
	maxContent = 255
)

// scope collects the fields of one Go struct: a family's fixed part, or an element.
type scope struct {
	*loader
	options []string
	details *source.Node // the key "fields"
	element bool
	fields  []*Field
	members names
}

func (l *loader) scope(details *source.Node, options []string, element bool) *scope {
	s := &scope{loader: l, options: options, details: details, element: element, members: names{}}
	for _, method := range []string{"Decode", "Append", "Clone", "Term", "String"} {
		s.members[method] = "a generated method"
	}
	return s
}

// placed holds the names of the fields that precede a place in a layout.
type placed map[string]bool

// layout reads a list of items. Open says that an octet string may end it.
func (s *scope) layout(node *source.Node, before placed, open bool) Layout {
	var layout Layout
	items := node.List()
	for i, item := range items {
		last := open && i == len(items)-1
		switch {
		case item.Kind != source.Mapping || len(item.Entries) == 0:
			item.Problem("expected bit fields such as {8-5: spare, 4-1: value}, or bytes, or if")
		case item.Get("if") != nil:
			layout = append(layout, Item{Choice: s.choice(item, before, last)})
		case item.Get("bytes") != nil:
			if !last {
				item.Problem("an octet string takes all that is left, so nothing may follow it")
			}
			layout = append(layout, Item{Rest: s.rest(item, before)})
		default:
			layout = append(layout, Item{Word: s.word(item, before)})
		}
	}
	if len(layout) == len(items) {
		checkFlags(layout, items, open)
	}
	return layout
}

func (s *scope) rest(node *source.Node, before placed) *Rest {
	node.Allow("bytes", "length")
	rest := &Rest{Field: s.field(node.Get("bytes"), types.BytesType, before), Max: Unbounded}
	if s.element {
		rest.Max = maxContent
	}
	if length := node.Get("length"); length != nil {
		rest.Min, rest.Max = bounds(length, rest.Max)
	}
	rest.Field.widen(rest.Min, rest.Max)
	return rest
}

func (f *Field) widen(least, most int) {
	if f.Max == 0 {
		f.Min = least
	}
	f.Min, f.Max = min(f.Min, least), max(f.Max, most)
}

func (s *scope) word(node *source.Node, before placed) *Word {
	word := &Word{Error: codec.BadConstant}
	type run struct {
		Piece
		content *source.Node
	}
	var runs []run
	covered, whole := 0, true
	for _, entry := range node.Entries {
		switch entry.Key.Value {
		case "order":
			if word.Little = entry.Value.Text() == "little"; !word.Little && entry.Value.Value != "big" {
				entry.Value.Unknown("order", []string{"big", "little"})
			}
		case "error":
			word.Error = cause(entry.Value, []codec.Cause{codec.BadConstant, codec.BadAddress})
		default:
			piece, valid := bitRange(entry.Key, "order", "error", "bytes", "if")
			if whole = whole && valid; !valid {
				continue
			}
			if overlap := covered & piece.mask(); overlap != 0 {
				entry.Key.Problem("this field overlaps another in %s", describeBits(overlap))
			}
			covered |= piece.mask()
			runs = append(runs, run{piece, entry.Value})
		}
	}
	word.Size = max((bits.Len(uint(covered))+7)/8, 1)
	if gap := (1<<(8*word.Size) - 1) &^ covered; gap != 0 && whole {
		node.Problem("no field covers %s; write \"spare\" for unused bits", describeBits(gap))
	}
	slices.SortStableFunc(runs, func(a, b run) int { return b.Shift - a.Shift })
	var at []*source.Node
	for _, r := range runs {
		if word.fixed(r.Piece, r.content) {
			continue
		}
		name, _, _ := strings.Cut(r.content.Value, " ")
		i := slices.IndexFunc(word.Slots, func(slot Slot) bool { return slot.Field.Name == name })
		if i < 0 {
			i, at = len(word.Slots), append(at, r.content)
			word.Slots = append(word.Slots, Slot{Field: s.field(r.content.WithValue(name), s.typeOf(r.content), before)})
		}
		word.Slots[i].Pieces = append(word.Slots[i].Pieces, r.Piece)
		word.Slots[i].Width += r.Width
	}
	for i := range word.Slots {
		s.bound(&word.Slots[i], at[i])
	}
	if word.Last != 0 && (!s.element || word.Size != 1 || bits.OnesCount(uint(word.Last)) != 1) {
		node.Problem("\"last\" is one bit of a single octet in an information element")
	}
	return word
}

// fixed takes bits that hold no field, and reports whether these are such.
func (w *Word) fixed(piece Piece, content *source.Node) bool {
	text := content.Text()
	name, argument, _ := strings.Cut(text, " ")
	switch {
	case text == "":
		content.Problem("expected a field name, a number, spare or last")
	case text == "last":
		w.Last |= piece.mask()
	case name == "spare" && argument != "":
		fill, _ := natural(content.WithValue(argument), 1<<piece.Width-1)
		w.Fill |= fill << piece.Shift
	case name == "spare":
	case text[0] >= '0' && text[0] <= '9':
		constant, _ := natural(content, 1<<piece.Width-1)
		w.Mask, w.Constant = w.Mask|piece.mask(), w.Constant|constant<<piece.Shift
	default:
		return false
	}
	return true
}

func (p Piece) mask() int { return (1<<p.Width - 1) << p.Shift }

func (s *scope) typeOf(content *source.Node) *types.Type {
	_, name, _ := strings.Cut(content.Value, " ")
	switch name = strings.TrimSpace(name); name {
	case "", "int":
		return types.IntType
	case "bool":
		return types.BoolType
	}
	known := []string{"int", "bool"}
	for _, candidate := range s.pkg.Types {
		if _, declared := s.open[candidate]; declared && candidate.Name == name {
			return candidate
		} else if declared {
			known = append(known, candidate.Name)
		}
	}
	content.WithValue(name).Unknown("type", known)
	return types.InvalidType
}

func (s *scope) bound(slot *Slot, at *source.Node) {
	field := slot.Field
	slot.Width = min(slot.Width, maxBits)
	slot.Max = 1<<slot.Width - 1
	for _, value := range field.Type.Values {
		if value.Code > slot.Max {
			at.Problem("the code %d of %s does not fit into %d bits", value.Code, value.Name, slot.Width)
			break
		}
	}
	if field.Type == types.BoolType && slot.Width != 1 {
		at.Problem("a bool is one bit, not %d", slot.Width)
	}
	if field.Counts && len(slot.Pieces) > 1 {
		at.Problem("a length field is one run of bits")
	}
	if limits := s.details.Get(field.Name).Get("range"); limits != nil {
		slot.Min, slot.Max = bounds(limits, slot.Max)
	}
	field.widen(slot.Min, slot.Max)
}

// field returns the named field, which several layouts of a scope may share.
func (s *scope) field(name *source.Node, of *types.Type, before placed) *Field {
	if before[name.Text()] {
		name.Problem("the field %q is already placed", name.Value)
	}
	before[name.Value] = true
	if i := slices.IndexFunc(s.fields, func(f *Field) bool { return f.Name == name.Value }); i >= 0 {
		if known := s.fields[i].Type; known != of && known != types.InvalidType && of != types.InvalidType {
			name.Problem("the field %q is %s here, but %s elsewhere", name.Value, of.Name, known.Name)
		}
		return s.fields[i]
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

func (s *scope) detail(field *Field, node *source.Node) {
	keys := []string{"doc", "capitals"}
	if field.Type == types.IntType {
		keys = append(keys, "range")
		if !s.element && field.Name != "kind" {
			keys = append(keys, "counts", "parts")
		}
	}
	node.Allow(keys...)
	field.Doc, field.Capitals = node.Get("doc").Text(), node.Get("capitals").Bool()
	if counts := node.Get("counts"); counts != nil {
		if field.Counts = true; counts.Text() != "rest" {
			counts.Unknown("thing to count", []string{"rest"})
		}
		if node.Get("range") != nil {
			counts.Problem("a length field has no range; give the octet string a length")
		}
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
		fields, known = append(fields, field.member()), append(known, field.Name)
		for _, part := range field.Parts {
			if part.Shift+part.Width > bits.Len(uint(field.Max)) {
				s.details.Get(field.Name).Problem("the part %q lies outside the bits of %q", part.Name, field.Name)
			}
		}
	}
	var order []string
	for _, entry := range s.details.Map() {
		if order = append(order, entry.Key.Value); !slices.Contains(known, entry.Key.Value) {
			entry.Key.Unknown("field", known)
		}
	}
	if !s.element {
		rank := func(f types.Field) int { return slices.Index(append(order, f.Name), f.Name) }
		slices.SortStableFunc(fields, func(a, b types.Field) int { return rank(a) - rank(b) })
	}
	return fields
}

// bitRange reads "7" or "8-5". Bit 1 is the least significant.
func bitRange(node *source.Node, otherKeys ...string) (Piece, bool) {
	highText, lowText, ranged := strings.Cut(node.Text(), "-")
	if !ranged {
		lowText = highText
	}
	high, highErr := strconv.Atoi(highText)
	low, lowErr := strconv.Atoi(lowText)
	if highErr != nil || lowErr != nil || low < 1 || high < low || high > maxBits {
		node.Problem("%q is not a bit, or a range from a high bit down to a low one, within %d-1%s",
			node.Value, maxBits, source.Suggest(node.Value, otherKeys))
		return Piece{}, false
	}
	return Piece{Shift: low - 1, Width: high - low + 1}, true
}

// describeBits names the highest run of ones.
func describeBits(mask int) string {
	high := bits.Len(uint(mask))
	low := high
	for low > 1 && mask&(1<<(low-2)) != 0 {
		low--
	}
	if low == high {
		return fmt.Sprintf("bit %d", high)
	}
	return fmt.Sprintf("bits %d-%d", high, low)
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
