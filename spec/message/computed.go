package message

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// maxAdjustment bounds offsets and units, so that no length overflows on the way.
const maxAdjustment = 65535

// The names under which a layout notes what it may have only one of. No field can have them.
const (
	ownLength   = "length field for the whole or the rest"
	ownChecksum = "checksum field"
)

// computed reads the details that have encoding work a field out.
func (s *scope) computed(field *Field, node *source.Node) {
	rules := slices.DeleteFunc([]string{"measures", "counts", "parity", "checksum"}, func(key string) bool { return node.Get(key) == nil })
	for _, option := range [][2]string{{"offset", "measures"}, {"unit", "measures"}, {"over", "checksum"}} {
		if given := node.Get(option[0]); given != nil && !slices.Contains(rules, option[1]) {
			given.Problem("%q goes with %q", option[0], option[1])
		}
	}
	if len(rules) == 0 {
		return
	}
	rule := node.Get(rules[0])
	if len(rules) > 1 {
		node.Get(rules[1]).Problem("a field cannot have both %q and %q", rules[0], rules[1])
	}
	switch rules[0] {
	case "measures":
		field.Computed = length(node)
	case "parity":
		field.Computed = &Computed{Rule: SpanParity, Of: rule.Text()}
	case "checksum":
		field.Computed = &Computed{Rule: Checksum}
	default:
		field.Counts = rule.Text() == "rest"
		if !field.Counts {
			field.Computed = &Computed{Rule: SpanCount, Of: rule.Value}
		}
	}
	if field.Counts && node.Get("range") != nil {
		rule.Problem("a length field has no range with \"counts: rest\"; write \"measures: rest\"")
	} else if limits := node.Get("range"); limits != nil && (rules[0] == "parity" || rules[0] == "checksum") {
		limits.Problem("a %s has no range", rules[0])
	}
	if field.Counts && !s.header {
		rule.Problem("\"counts: rest\" is for the header of a family; write \"measures: rest\"")
	}
	if s.element && (field.Delimits() || rules[0] == "checksum") {
		rule.Problem("an element has no checksum or length of its own: put its content into a group")
	}
}

func length(node *source.Node) *Computed {
	computed := &Computed{Offset: offset(node.Get("offset")), Unit: 1}
	switch name := node.Get("measures").Text(); name {
	case "all":
		computed.Rule = WholeLength
	case "rest":
		computed.Rule = RestLength
	default:
		computed.Rule, computed.Of = SpanLength, name
	}
	if unit := node.Get("unit"); unit != nil {
		computed.Unit = unit.Int()
		if computed.Unit < 1 || computed.Unit > maxAdjustment {
			unit.Problem("a unit is 1 to %d octets", maxAdjustment)
			computed.Unit = 1
		}
	}
	return computed
}

func offset(node *source.Node) int {
	octets := node.Int()
	if octets < -maxAdjustment || octets > maxAdjustment {
		node.Problem("an offset is -%d to %[1]d octets", maxAdjustment)
		return 0
	}
	return octets
}

// placeComputed checks the place of a computed field in its word.
func (s *scope) placeComputed(slot *Slot, word *Word, at *source.Node, before placed) {
	field := slot.Field
	only := ""
	switch {
	case len(slot.Pieces) > 1:
		at.Problem("a length field is one run of bits, as is every computed field")
	case word.Size > maxPrefix:
		at.Problem("a computed field stands in a word of up to %d octets", maxPrefix)
	case field.Counts:
	case field.Delimits():
		only = ownLength
	case field.Computed.Rule == Checksum:
		only = ownChecksum
		s.checksum(slot, word, at)
	case field.Computed.Rule == SpanParity && slot.Width != 1:
		at.Problem("a parity is one bit, not %d", slot.Width)
	case before[field.Computed.Of] != absent:
		at.Problem("%q must stand before %q, which it describes", field.Name, field.Computed.Of)
		s.bound[field] = true
	}
	if only == "" {
		return
	}
	if before[only] != absent {
		at.Problem("there is already a %s; put the part that this one covers into a group", only)
	}
	before[only] = always
}

// describing returns the earlier fields that measure or count a span.
func (s *scope) describing(span *Span, node *source.Node, before placed) (fields []*Field) {
	for _, field := range s.fields {
		if field.Computed == nil || field.Computed.Of != span.Field.Name || before[field.Name] == absent {
			continue
		}
		s.bound[field] = true
		switch of, rule := span.Field.Type, field.Computed.Rule; {
		case before[field.Name] != always:
			node.Problem("%q describes %q, but only some branches before it have that field", field.Name, span.Field.Name)
		case of == types.InvalidType:
		case rule == SpanParity && of != types.DigitsType:
			node.Problem("%q is the parity of %q, which holds no digits", field.Name, span.Field.Name)
		case rule == SpanCount && of != types.DigitsType && !of.IsRepeated():
			node.Problem("%q counts entries or digits, and %q has none; for octets write \"measures\"", field.Name, span.Field.Name)
		default:
			fields = append(fields, field)
		}
	}
	return fields
}

// checkBound reports the computed fields that describe nothing.
func (s *scope) checkBound() {
	var spans []string
	for span := range s.spans {
		if slices.Contains(s.fields, span.Field) {
			spans = append(spans, span.Field.Name)
		}
	}
	for _, field := range s.fields {
		if field.Computed == nil || field.Delimits() || field.Computed.Rule == Checksum || s.bound[field] {
			continue
		}
		key := map[Rule]string{SpanLength: "measures", SpanCount: "counts", SpanParity: "parity"}[field.Computed.Rule]
		switch name := s.details.Get(field.Name).Get(key); {
		case slices.Contains(spans, name.Value):
			name.Problem("no layout has %q after %q", name.Value, field.Name)
		case key == "measures":
			name.Unknown("thing to measure", append(spans, "all", "rest"))
		case key == "counts":
			name.Unknown("thing to count", append(spans, "rest"))
		default:
			name.Unknown("field of digits", spans)
		}
	}
}

// namedChecksum is an algorithm with the width of its field, or 0 for any.
type namedChecksum struct {
	width                      int
	algorithm                  codec.Algorithm
	polynomial, initial, final uint32
	reflected                  bool
}

var checksums = map[string]namedChecksum{
	"internet":     {width: 16, algorithm: codec.Internet},
	"sum":          {algorithm: codec.Sum},
	"xor":          {width: 8, algorithm: codec.XOR},
	"crc16-x25":    {16, codec.CRC, 0x1021, 0xffff, 0xffff, true},
	"crc16-modbus": {16, codec.CRC, 0x8005, 0xffff, 0, true},
	"crc32":        {32, codec.CRC, 0x04c11db7, 0xffffffff, 0xffffffff, true},
	"crc32c":       {32, codec.CRC, 0x1edc6f41, 0xffffffff, 0xffffffff, true},
}

func (s *scope) checksum(slot *Slot, word *Word, at *source.Node) {
	details := s.details.Get(slot.Field.Name)
	node := details.Get("checksum")
	found, known := checksums[node.Value]
	switch {
	case slot.Width != 8*word.Size:
		at.Problem("a checksum fills a word of its own")
	case node.Kind == source.Mapping:
		found = crc(node, slot.Width)
	case !known:
		node.Unknown("checksum", slices.Collect(maps.Keys(checksums)))
	case found.width != 0 && found.width != slot.Width:
		at.Problem("the checksum %s has %d bits, not %d", node.Value, found.width, slot.Width)
	}
	sum := &codec.Checksum{Algorithm: found.algorithm, Polynomial: found.polynomial, Initial: found.initial, Final: found.final, Reflected: found.reflected}
	if over := details.Get("over"); over != nil {
		coverages := []string{codec.OverAll: "all", codec.OverBefore: "before", codec.OverRest: "rest"}
		sum.Over = codec.Coverage(slices.Index(coverages, over.Text()))
		if sum.Over < 0 {
			over.Problem("a checksum is over one of %s", strings.Join(coverages, ", "))
		}
	}
	if slot.Field.Max != 0 && slot.Field.Max != 1<<slot.Width-1 {
		at.Problem("the checksum %q has another width elsewhere", slot.Field.Name)
	}
	slot.Field.Computed.Checksum = sum
}

func crc(node *source.Node, width int) namedChecksum {
	node.Allow("polynomial", "initial", "final", "reflected")
	parameter := func(node *source.Node) uint32 {
		value, _ := natural(node, 1<<width-1)
		return uint32(value)
	}
	return namedChecksum{width, codec.CRC, parameter(node.Require("polynomial")), parameter(node.Get("initial")),
		parameter(node.Get("final")), node.Get("reflected").Bool()}
}
