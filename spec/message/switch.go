package message

import (
	"maps"
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// presence says whether a field precedes a place in a layout.
type presence int

const (
	absent presence = iota
	sometimes
	always
)

// placed holds the fields that precede a place in a layout, by their names.
type placed map[string]presence

// branches reads layouts of which one is taken, and notes the fields that then precede what follows.
func (s *scope) branches(at *source.Node, before placed, last bool, nodes ...*source.Node) []Layout {
	var layouts []Layout
	having := map[string]bool{}
	sure := map[string]int{}
	for _, node := range nodes {
		own := maps.Clone(before)
		layouts = append(layouts, s.layout(node, own, last))
		for name, found := range own {
			having[name] = true
			sure[name] += codec.Bit(found == always)
		}
	}
	if before[ownLength] == absent && having[ownLength] && sure[ownLength] < len(nodes) {
		at.Problem("a %s must stand in every branch or in none", ownLength)
	}
	for name := range having {
		before[name] = sometimes
		if sure[name] == len(nodes) {
			before[name] = always
		}
	}
	return layouts
}

// earlier returns a field that a sender gives and a receiver has read by now, or nil after a problem.
func (s *scope) earlier(name *source.Node, before placed) *Field {
	field := s.named(name.Text())
	switch {
	case field == nil || before[field.Name] == absent:
		name.Unknown("earlier field", slices.DeleteFunc(slices.Collect(maps.Keys(before)), func(name string) bool { return s.named(name) == nil }))
	case before[field.Name] != always:
		name.Problem("only some branches before this have the field %q", field.Name)
	case field.Name == "kind" && s.header:
		name.Problem("\"kind\" selects among the kinds: give each its layout")
	case field.Derived() || s.flags[field]:
		name.Problem("%q follows from the rest of the message, so no layout can depend on it", field.Name)
	case field.Type == types.InvalidType:
	case !field.isScalar():
		name.Problem("a layout can depend on a number, a bool or an enum, and %q is %s", field.Name, field.Type.Name)
	default:
		return field
	}
	return nil
}

// test reads an "if" on an earlier bool.
func (s *scope) test(node *source.Node, before placed, last bool) *Switch {
	node.Allow("if", "then", "else")
	on := s.earlier(node.Get("if"), before)
	if on != nil && on.Type != types.BoolType {
		node.Get("if").Problem("the field %q is already placed, and is no bool; select by its value with \"switch\"", on.Name)
	}
	layouts := s.branches(node, before, last, node.Require("then"), node.Get("else"))
	return &Switch{On: on, Cases: []Case{{Values: []int{1}, Layout: layouts[0]}}, Else: layouts[1]}
}

func (s *scope) selection(node *source.Node, before placed, last bool) *Switch {
	node.Allow("switch", "cases", "else")
	selection := &Switch{On: s.earlier(node.Get("switch"), before)}
	if selection.On != nil && selection.On.Type == types.BoolType {
		node.Get("switch").Problem("%q is a bool; select by it with \"if\"", selection.On.Name)
		selection.On = nil
	}
	var nodes []*source.Node
	var taken []int
	for _, entry := range node.Get("cases").Map() {
		start := len(taken)
		for _, name := range entry.Key.Names() {
			if value, valid := caseValue(selection.On, name); valid && slices.Contains(taken, value) {
				name.Problem("%s already has a case", name.Value)
			} else if valid {
				taken = append(taken, value)
			}
		}
		nodes = append(nodes, entry.Value)
		selection.Cases = append(selection.Cases, Case{Values: taken[start:]})
	}
	if len(nodes) == 0 {
		node.Problem("\"switch\" needs \"cases\": a layout for each value, or for several parted by commas")
	}
	layouts := s.branches(node, before, last, append(nodes, node.Get("else"))...)
	for i := range selection.Cases {
		selection.Cases[i].Layout = layouts[i]
	}
	selection.Else = layouts[len(nodes)]
	if selection.On != nil {
		selection.On.Cases = append(selection.On.Cases, taken...)
	}
	return selection
}

func caseValue(on *Field, name *source.Node) (int, bool) {
	if on == nil {
		return 0, false
	}
	if value, named := on.Type.Value(name.Value); named {
		return value.Code, true
	}
	if on.Type.Kind == types.Enum && (on.Closed || types.IsName(name.Value)) {
		name.Unknown("value of "+on.Type.Name, on.Type.Members())
		return 0, false
	}
	return natural(name, on.Max)
}
