package codecs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	described "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

// allLayouts returns the header, and the layouts of the kinds and the elements, as one.
func allLayouts(family *message.Family) message.Layout {
	layouts := family.Layouts()
	for _, element := range family.Elements {
		layouts = append(layouts, element.Layout)
	}
	return slices.Concat(layouts...)
}

// anyNested reports whether the family, or one that it holds at any depth, passes the test.
func anyNested(family *message.Family, test func(*message.Family) bool) bool {
	return test(family) || slices.ContainsFunc(allLayouts(family).Uses(), func(use message.Use) bool {
		return use.Field.Inner != nil && anyNested(use.Field.Inner, test)
	})
}

// mayDrop reports whether decoding can give a problem that does not cost the message.
func mayDrop(family *message.Family) bool {
	return anyNested(family, func(f *message.Family) bool { return len(f.Elements) > 0 && len(f.Dropped) > 0 })
}

// mayOverflow reports whether a message can be received in a form that is not the one in which it is sent.
func mayOverflow(family *message.Family) bool {
	return anyNested(family, func(f *message.Family) bool {
		return f.Align > 1 || allLayouts(f).Any(func(item message.Item) bool {
			return item.Pointers != nil || item.Span != nil && item.Span.Terminated && item.Span.Field.Inner != nil
		})
	})
}

// mayMisfit reports whether values that are each in range can fail to fit the layout together.
func mayMisfit(family *message.Family) bool {
	return allLayouts(family).Any(func(item message.Item) bool {
		return item.Rest == nil && item.Spans() != nil ||
			item.Word != nil && slices.ContainsFunc(item.Word.Slots, func(slot message.Slot) bool { return slot.Field.Computed != nil })
	})
}

// computed returns the fields of the fixed part that follow one of the rules.
func (f familyWriter) computed(rules ...message.Rule) (fields []*message.Field) {
	for _, use := range slices.Concat(f.Layouts()...).Uses() {
		if use.Field.Computed != nil && slices.Contains(rules, use.Field.Computed.Rule) {
			fields = append(fields, use.Field)
		}
	}
	return fields
}

func (f familyWriter) checksum(index int) string {
	return fmt.Sprintf("%s[%d]", table(f.Type, "Checksums"), index)
}

func (f familyWriter) declareChecksums(file *jen.File) {
	algorithms := map[described.Algorithm]string{described.Internet: "Internet", described.Sum: "Sum", described.XOR: "XOR", described.CRC: "CRC"}
	coverages := map[described.Coverage]string{described.OverAll: "OverAll", described.OverBefore: "OverBefore", described.OverRest: "OverRest"}
	var sums []jen.Code
	for _, field := range f.computed(message.Checksum) {
		sum := field.Computed.Checksum
		settings := []jen.Code{jen.Id("Algorithm:").Add(codec(algorithms[sum.Algorithm])), jen.Id("Over:").Add(codec(coverages[sum.Over]))}
		if sum.Algorithm == described.CRC {
			settings = append(settings, expr("Polynomial: %#x, Initial: %#x, Final: %#x, Reflected: %t", sum.Polynomial, sum.Initial, sum.Final, sum.Reflected))
		}
		sums = append(sums, jen.Values(settings...))
	}
	if sums != nil {
		file.Line().Var().Id(table(f.Type, "Checksums")).Op("=").Id("[...]").Add(codec("Checksum")).Custom(lines, sums...)
	}
}

// settings are the fields of a composite literal.
type settings []string

func (s *settings) add(wanted bool, format string, arguments ...any) {
	if wanted {
		*s = append(*s, fmt.Sprintf(format, arguments...))
	}
}

func (s settings) String() string { return strings.Join(s, ", ") }

func (s settings) of(codecType string) *jen.Statement {
	return codec(codecType).Values(jen.Id(s.String()))
}

// bcd describes a span of digits.
func bcd(span *message.Span) *jen.Statement {
	var s settings
	s.add(span.Min > 0, "Min: %d", span.Min)
	s.add(true, "Max: %d", span.Max)
	s.add(span.Fill != 0, "Fill: %s", hex(int(span.Fill)))
	s.add(span.Count != nil || span.End == message.Fixed, "Counted: true")
	s.add(span.HighFirst, "HighFirst: true")
	return jen.Parens(s.of("BCD"))
}

// repeat describes a list. Count is the number of entries, where a receiver knows it.
func repeat(span *message.Span, count string) *jen.Statement {
	var s settings
	s.add(span.Min > 0, "Min: %d", span.Min)
	s.add(true, "Max: %d", span.Max)
	s.add(count != "", "Counted: true, Count: %s", count)
	s.add(span.Terminated, "Terminated: true, Terminator: %s", hex(int(span.Terminator)))
	return s.of("Repeat")
}

func pointerRow(pointers *message.Pointers) *jen.Statement {
	var s settings
	s.add(true, "Count: %d, Size: %d", len(pointers.Parts), pointers.Size)
	s.add(pointers.Offset != 0, "Offset: %d", pointers.Offset)
	s.add(pointers.Little, "Little: true")
	return s.of("Pointers")
}

// plus adds a number, which may be negative or zero, to an expression.
func plus(value string, number int) string {
	if number == 0 {
		return value
	}
	return fmt.Sprintf("%s%+d", value, number)
}

// nestedArguments is the arguments of a call on a nested family, whose options are also the caller's.
func nestedArguments(first string, inner *message.Family) string {
	return strings.Join(append([]string{first}, inner.Type.Options...), ", ")
}

// writeSwitch writes an "if" on a bool or a "switch" on anything else. Branch gives the statements
// for a layout, and the empty "else" is left out unless it is needed.
func writeSwitch(body *jen.Group, s *message.Switch, at access, value func(*types.Type, int) jen.Code, needsElse bool,
	branch func(*jen.Group, message.Layout)) {
	block := func(layout message.Layout) func(*jen.Group) { return func(body *jen.Group) { branch(body, layout) } }
	needsElse = needsElse || len(s.Else) > 0
	if s.On.Type == types.BoolType {
		statement := body.If(jen.Id(at(s.On))).BlockFunc(block(s.Cases[0].Layout))
		if needsElse {
			statement.Else().BlockFunc(block(s.Else))
		}
		return
	}
	body.Switch(jen.Id(at(s.On))).BlockFunc(func(cases *jen.Group) {
		for _, c := range s.Cases {
			var values []jen.Code
			for _, number := range c.Values {
				values = append(values, value(s.On.Type, number))
			}
			cases.Case(values...).BlockFunc(block(c.Layout))
		}
		if needsElse {
			cases.Default().BlockFunc(block(s.Else))
		}
	})
}

func ownValue(of *types.Type, number int) jen.Code { return jen.Id(literal(of, number)) }

// selected tests that the switches of a layout take a branch that holds the field. It is empty if they always do.
func selected(layout message.Layout, field *message.Field, at access) string {
	holds := func(layout message.Layout) bool {
		return slices.ContainsFunc(layout.Uses(), func(use message.Use) bool { return use.Field == field })
	}
	item := layout[slices.IndexFunc(layout, func(item message.Item) bool { return holds(message.Layout{item}) })]
	var tests []string
	everywhere := true
	for i, branch := range item.Branches() {
		if !holds(branch) {
			everywhere = false
			continue
		}
		test := selected(branch, field, at)
		everywhere = everywhere && test == ""
		if item.Switch != nil {
			test = both(takes(item.Switch, i, at), test)
		} else if test == "" {
			return ""
		}
		tests = append(tests, test)
	}
	if everywhere {
		return ""
	}
	return strings.Join(tests, " || ")
}

// takes tests that a switch takes the branch with that index.
func takes(s *message.Switch, index int, at access) string {
	if s.On.Type == types.BoolType {
		return strings.Repeat("!", index) + at(s.On)
	}
	cases, operator, joint := s.Cases, " != ", " && "
	if index < len(cases) {
		cases, operator, joint = cases[index:index+1], " == ", " || "
	}
	var tests []string
	for _, c := range cases {
		for _, value := range c.Values {
			tests = append(tests, at(s.On)+operator+literal(s.On.Type, value))
		}
	}
	return strings.Join(tests, joint)
}

// both joins two tests, either of which may be empty.
func both(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	tests := []string{a, b}
	for i, test := range tests {
		if strings.Contains(test, "||") {
			tests[i] = "(" + test + ")"
		}
	}
	return strings.Join(tests, " && ")
}
