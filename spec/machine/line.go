package machine

import (
	"maps"
	"math"
	"slices"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Line is the stack's side of the line. The settings that its kind does not have are nil.
type Line struct {
	Kind LineKinds
	// E1 says that Kind is E1Line.
	E1                                   bool
	Links, CRC4, Rate, Shortest, Longest *Expr
	SixBits                              *Expr
	Streams, Protocol                    *Expr
	Length                               *LengthRule
	// Captures holds the ways to show frames in a capture, of which the first that holds applies.
	Captures []Capture
	// Events has an entry for each of LineInputs, in that order.
	Events []*Signature
}

// LengthRule is where the header of a message gives its length, as in wire.LengthRule.
type LengthRule struct {
	Offset, Size, Plus int
	LittleEndian       bool
}

// LineFull names the OpBuiltin for line.Full. Its operand is the channel.
const LineFull = "line.Full"

const (
	longestMessage = 65535
	mostStreams    = 65535
)

var lineKinds = map[string]LineKinds{"hdlc": HDLCLine, "e1": E1Line, "messages": MessageLine}

// lineKeys gives the kinds of line to which each key applies.
func lineKeys() map[string]LineKinds {
	keys := map[string]LineKinds{"kind": allLines, "links": E1Line, "crc4": E1Line, "rate": framedLines, "sixBits": framedLines, "shortest": allLines,
		"longest": allLines, "streams": MessageLine, "length": MessageLine, "protocol": MessageLine, "capture": allLines}
	for _, input := range LineInputs {
		keys[input.Name] = input.Kinds
	}
	return keys
}

// appliesTo reports what belongs to other kinds of line. Specs have always been free to mix
// what hdlc and e1 have, so that is only a warning.
func (l *Line) appliesTo(kinds LineKinds, name *source.Node) bool {
	var kind string
	for text, one := range lineKinds {
		if one == l.Kind {
			kind = text
		}
	}
	switch {
	case kinds&l.Kind != 0:
	case kinds&framedLines != 0 && l.Kind&framedLines != 0:
		name.Warn("%s is for a line of the kind e1, and this one is %s", name.Value, kind)
	case kind != "":
		name.Problem("a line of the kind %s has no %s", kind, name.Value)
		return false
	}
	return true
}

func (c *checker) declareLine(node *source.Node) {
	line := &c.stack.Line
	keys := lineKeys()
	kind := node.Require("kind")
	node.Allow(slices.Sorted(maps.Keys(keys))...)
	line.Kind = lineKinds[kind.Text()]
	line.E1 = line.Kind == E1Line
	if kind != nil && line.Kind == 0 {
		kind.Unknown("kind of line", slices.Collect(maps.Keys(lineKinds)))
	}
	for _, entry := range node.Map() {
		if kinds, known := keys[entry.Key.Value]; known {
			line.appliesTo(kinds, entry.Key)
		}
	}
	for _, input := range LineInputs {
		if other, taken := c.exported["Stack."+input.Method]; taken && input.Kinds == MessageLine && line.Kind == MessageLine {
			kind.Problem("a stack on a message line has the method %s, which is taken by %s", input.Method, other)
		}
	}
	c.later(func() {
		c.lineSettings(node)
		line.Captures = c.captures(node.Get("capture"))
		for _, event := range LineEvents {
			event.Body = c.scope(nil, event.Parameters).actions(node.Get(event.Name))
			line.Events = append(line.Events, &event)
		}
	})
}

func (c *checker) lineSettings(node *source.Node) {
	line := &c.stack.Line
	value := func(key string, of *types.Type, fallback int64) *Expr {
		if node.Get(key) == nil {
			return literal(of, fallback)
		}
		return c.scope(nil, nil).expression(node.Get(key), of)
	}
	if line.Kind != MessageLine {
		line.Links, line.CRC4 = value("links", types.IntType, 1), value("crc4", types.BoolType, 1)
		line.Rate = value("rate", types.IntType, 64000)
		if node.Get("sixBits") != nil {
			line.SixBits = value("sixBits", types.BoolType, 0)
		}
		line.Shortest = value("shortest", types.IntType, 3)
		line.Longest = value("longest", types.IntType, 1024)
		return
	}
	within := func(key string, fallback, least, most int64) *Expr {
		e := value(key, types.IntType, fallback)
		if fixed, ok := e.Fixed(); ok && (fixed < least || fixed > most) {
			node.Get(key).Problem("%s must be from %d to %d", key, least, most)
		}
		return e
	}
	line.Streams = within("streams", 1, 1, mostStreams)
	line.Protocol = within("protocol", 0, 0, math.MaxUint32)
	line.Shortest = within("shortest", 1, 1, longestMessage)
	line.Longest = within("longest", longestMessage, 1, longestMessage)
	shortest, shortestFixed := line.Shortest.Fixed()
	if longest, ok := line.Longest.Fixed(); ok && shortestFixed && longest > 0 && longest < shortest {
		node.Get("shortest").Problem("shortest is more than longest, which is %d", longest)
	}
	if length := node.Get("length"); length != nil {
		line.Length = lengthRule(length)
	}
}

func lengthRule(node *source.Node) *LengthRule {
	node.Allow("offset", "size", "plus", "order")
	within := func(value *source.Node, name string, least, most int) int {
		number := value.Int()
		if value != nil && (number < least || number > most) {
			value.Problem("%s must be from %d to %d octets", name, least, most)
		}
		return number
	}
	if node.IsEmpty() {
		node.Problem("length needs at least a size, as in {offset: 2, size: 2}")
	}
	order := node.Get("order")
	if orders := []string{"big", "little"}; order != nil && !slices.Contains(orders, order.Text()) {
		order.Unknown("order of octets", orders)
	}
	return &LengthRule{
		Offset:       within(node.Get("offset"), "offset", 0, longestMessage-4),
		Size:         within(node.Require("size"), "size", 1, 4),
		Plus:         within(node.Get("plus"), "plus", -longestMessage, longestMessage),
		LittleEndian: order.Text() == "little",
	}
}

// lineArguments checks the arguments of an action of the line, and supplies the channel of a line that has only one.
func (s *scope) lineArguments(callee *syntax.Node, parameters []types.Field, arguments []*syntax.Node) []*Expr {
	if !s.stack.OwnLine {
		s.problem(callee, "the stack %s has no line of its own: give it the section \"line\"", s.stack.Name)
	}
	if s.stack.Line.E1 {
		return s.arguments(callee, parameters, arguments)
	}
	return append([]*Expr{literal(types.IntType, 0)}, s.arguments(callee, parameters[1:], arguments)...)
}

func (s *scope) drive(callee *syntax.Node, arguments []*syntax.Node) *Action {
	var names []string
	var chosen *LineOperation
	for i, action := range LineActions {
		names = append(names, action.Name)
		if action.Name == callee.Text && (chosen == nil || action.Kinds&s.stack.Line.Kind != 0) {
			chosen = &LineActions[i]
		}
	}
	if chosen == nil {
		s.unknown(callee, "line action", names)
		return nil
	}
	if !s.stack.Line.appliesTo(chosen.Kinds, s.at(callee)) {
		return nil
	}
	return &Action{Verb: Drive, Name: chosen.Method, Arguments: s.lineArguments(callee, chosen.Parameters, arguments)}
}

// lineQuestion checks line.Full, and returns nil for anything that is not asked of the line.
func (s *scope) lineQuestion(node *syntax.Node) *Expr {
	callee, arguments := node.Callee()
	if callee.Kind != syntax.Member {
		return nil
	}
	owner := callee.Operands[0]
	if owner.Kind != syntax.Name || owner.Text != "line" || s.value("line") != nil || s.routineNamed("line") != nil ||
		s.machines["line"] != nil || len(s.typesNamed(owner)) > 0 {
		return nil
	}
	if callee.Text != "Full" {
		return s.unknown(callee, "state of the line", []string{"Full"})
	}
	return &Expr{Op: OpBuiltin, Name: LineFull, Type: types.BoolType, Operands: s.lineArguments(callee, []types.Field{lineChannel}, arguments)}
}
