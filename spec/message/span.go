package message

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	maxEntries = 65535
	// maxPrefix is the most octets of a prefix or a pointer.
	maxPrefix = 4
)

// spanForms are the keys that start a span, and spanKeys the further keys of each.
var (
	spanForms = []string{"bytes", "text", "digits", "group", "repeat"}
	spanKeys  = map[string][]string{
		"bytes":  {"length", "until", "bits"},
		"text":   {"length", "until", "fill"},
		"digits": {"length", "fill", "first"},
		"repeat": {"limit", "until"},
	}
)

func spanForm(node *source.Node) string {
	if i := slices.IndexFunc(spanForms, func(key string) bool { return node.Get(key) != nil }); i >= 0 {
		return spanForms[i]
	}
	return ""
}

func (s *scope) span(node *source.Node, before placed, further ...string) *Span {
	form := spanForm(node)
	node.Allow(slices.Concat([]string{form, "prefix", "order"}, spanKeys[form], further)...)
	span := &Span{Field: s.spanField(form, node.Get(form), before)}
	s.spans[span] = node
	s.findEnd(span, node, before)
	switch form {
	case "group":
		span.Min, span.Max = 1, 1
		if inner := span.Field.Inner; span.End == Remainder && (inner == nil || !inner.Open && inner.Package == s.pkg) {
			span.End = Inherent
		}
	case "repeat":
		span.limitEntries(node)
	case "digits":
		span.limitDigits(node)
	default:
		s.limitOctets(span, node)
	}
	if span.Count != nil && span.Count.Computed.Rule == SpanCount && span.Min > span.Count.Max {
		node.Problem("%q counts only to %d, and %q needs %d", span.Count.Name, span.Count.Max, span.Field.Name, span.Min)
	}
	span.Field.widen(span.Min, span.Max)
	if span.Filled {
		span.Field.Min = 0
	}
	return span
}

func (s *scope) spanField(form string, content *source.Node, before placed) *Field {
	name, of := content, types.BytesType
	var inner *Family
	switch form {
	case "digits":
		of = types.DigitsType
	case "group", "repeat":
		fieldName, typeName, _ := strings.Cut(content.Text(), " ")
		name = content.WithValue(fieldName)
		of = types.InvalidType
		inner = s.nested(content, strings.TrimSpace(typeName))
		if inner != nil {
			of = inner.Type
		}
		if inner != nil && form == "repeat" {
			of = s.listOf(inner, content)
		}
	}
	known := s.named(name.Text())
	field := s.field(name, of, before)
	if known != nil && known.Type == of && known.Text != (form == "text") {
		name.Problem("the field %q is text in one place and bytes in another", name.Value)
	}
	if field.Type == of {
		field.Text, field.Inner = form == "text", inner
	}
	return field
}

// findEnd takes the keys and the earlier fields that say where a span ends.
func (s *scope) findEnd(span *Span, node *source.Node, before placed) {
	var ends []string
	if prefix := node.Get("prefix"); prefix != nil {
		span.End = Prefixed
		span.Size = octetCount(prefix)
		span.Little = isLittle(node.Get("order"))
		ends = append(ends, "a prefix")
	} else if order := node.Get("order"); order != nil {
		order.Problem("\"order\" is that of the prefix, and there is none")
	}
	if bits := node.Get("bits"); bits != nil {
		span.End = InBits
		span.Length = s.earlier(bits, before)
		if span.Length != nil && span.Length.Type != types.IntType {
			bits.Problem("%q is no number of bits, but %s", bits.Value, span.Length.Type.Name)
		}
		ends = append(ends, "a number of bits")
	}
	for _, field := range s.describing(span, node, before) {
		if field.Computed.Rule == SpanLength {
			span.End, span.Length = Measured, field
			ends = append(ends, "the field "+field.Name)
		} else if span.Count != nil {
			node.Problem("%s and %s both say how many there are of %q; keep one", span.Count.Name, field.Name, span.Field.Name)
		} else {
			span.Count = field
		}
	}
	if until := node.Get("until"); until != nil {
		terminator, _ := natural(until, 0xff)
		span.Terminated = true
		span.Terminator = byte(terminator)
		if node.Get("repeat") == nil {
			ends = append(ends, "a terminator")
		} else if span.Count != nil {
			until.Problem("%s counts the entries, so the list has no terminator", span.Count.Name)
		}
	}
	if len(ends) > 1 {
		node.Problem("the end of %q is given by both %s and %s; keep one", span.Field.Name, ends[0], ends[1])
	}
	if span.End == Remainder && (span.Terminated || span.Count != nil && span.Count.Computed.Rule == SpanCount) {
		span.End = Inherent
	}
}

// Room is the most octets that what gives the span's end can express.
func (s *Span) Room() int {
	switch {
	case s.End == Prefixed:
		return min(1<<(8*s.Size)-1, Unbounded)
	case s.End == Measured:
		return min(max(s.Length.Max*s.Length.Computed.Unit-s.Length.Computed.Offset, 0), Unbounded)
	case s.End == InBits && s.Length != nil:
		return min(s.Length.Max/8+min(s.Length.Max%8, 1), Unbounded)
	}
	return Unbounded
}

func (s *scope) limitOctets(span *Span, node *source.Node) {
	span.Max = span.Room()
	if s.element {
		span.Max = min(span.Max, maxContent)
	}
	length := node.Get("length")
	if length != nil {
		span.Min, span.Max = bounds(length, span.Max)
	}
	if span.End == Remainder && span.Min == span.Max {
		span.End, span.Size = Fixed, span.Max
	}
	if fill := node.Get("fill"); fill != nil {
		octet, _ := natural(fill, 0xff)
		span.Filled = true
		span.Fill = byte(octet)
		span.Min = 0
		if span.End != Fixed {
			fill.Problem("\"fill\" brings a text up to a fixed length: give \"length\" as one number, and no other end")
		}
	}
}

func (s *Span) limitDigits(node *source.Node) {
	s.Max = min(2*s.Room(), codec.MaxDigits)
	if length := node.Get("length"); length != nil {
		s.Min, s.Max = bounds(length, s.Max)
	}
	if s.End == Remainder && s.Min == s.Max {
		s.End, s.Size = Fixed, (s.Max+1)/2
	}
	if s.Count == nil {
		s.Fill = 0x0f
	}
	if fill := node.Get("fill"); fill != nil {
		digit, _ := natural(fill, 0x0f)
		s.Fill = byte(digit)
	}
	if first := node.Get("first"); first != nil {
		s.HighFirst = first.Text() == "high"
		if !s.HighFirst && first.Value != "low" {
			first.Unknown("half of an octet", []string{"low", "high"})
		}
	}
}

func (s *Span) limitEntries(node *source.Node) {
	limit := node.Get("limit")
	if limit == nil {
		node.Problem("a list needs \"limit\": the most entries, or [least, most]")
		s.Max = maxEntries
		return
	}
	s.Min, s.Max = bounds(limit, maxEntries)
	if limit.Kind == source.Scalar {
		s.Min = 0
	}
	if s.Max == 0 {
		limit.Problem("a list needs room for at least one entry")
	}
	if s.End == Remainder && s.Min == s.Max {
		s.End = Inherent
	}
}

func (s *scope) pointers(node *source.Node, before placed) *Pointers {
	node.Allow("pointers", "size", "order", "offset")
	pointers := &Pointers{Size: 1, Little: isLittle(node.Get("order")), Offset: offset(node.Get("offset"))}
	if size := node.Get("size"); size != nil {
		pointers.Size = octetCount(size)
	}
	parts := node.Get("pointers").List()
	for _, part := range parts {
		if spanForm(part) == "" {
			part.Problem("a pointer leads to one of %s", strings.Join(spanForms, ", "))
			continue
		}
		span := s.span(part, before, "optional")
		s.checkEnds(Layout{{Span: span}}, "the parts that pointers lead to may come in any order")
		span.Optional = part.Get("optional").Bool()
		if span.Optional && (span.Min > 0 || span.Length != nil || span.Count != nil) {
			part.Get("optional").Problem("a pointer is zero while its part is empty, so %q must be able to be empty, "+
				"and no earlier field may describe it", span.Field.Name)
		}
		pointers.Parts = append(pointers.Parts, span)
	}
	if len(parts) == 0 {
		node.Problem("\"pointers\" needs a list of the parts that they lead to")
	}
	return pointers
}

func octetCount(node *source.Node) int {
	count := node.Int()
	if count < 1 || count > maxPrefix {
		node.Problem("expected 1 to %d octets", maxPrefix)
		return 1
	}
	return count
}

func isLittle(order *source.Node) bool {
	if order != nil && order.Text() != "little" && order.Value != "big" {
		order.Unknown("order", []string{"big", "little"})
	}
	return order.Text() == "little"
}
