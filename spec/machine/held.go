package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Held is an entry of the section "holds": one stack within another, or many by key.
type Held struct {
	Name, Doc string
	Position  source.Position
	Stack     *Stack
	// Key names the key, and is empty for a single stack.
	Key string
	// Config is the type of the stack's settings, and Settings their path among the holder's, if they have one.
	Config   *types.Type
	Settings string
	// Make holds the actions that make the stacks. Each Hold among them makes one.
	Make []*Action
	// Indications lists those that the holder acts on. Their bodies also see the key.
	Indications []*Signature
	// Line says which of the holder's lines the stack is on.
	Line LineShare
}

// LineShare is the part that a held stack has of its holder's line.
type LineShare uint8

// The shares of a line.
const (
	NoLine LineShare = iota
	WholeLine
	OneLine
)

func heldName(h *Held) string           { return h.Name }
func signatureName(s *Signature) string { return s.Name }

// HoldsLines reports whether the stack's lines are those of stacks that it holds.
func (s *Stack) HoldsLines() bool {
	return slices.ContainsFunc(s.Holds, func(h *Held) bool { return h.Line != NoLine })
}

// HasLine reports whether the stack is made with a line: its own, or that of stacks that it holds.
func (s *Stack) HasLine() bool { return s.OwnLine || s.HoldsLines() }

// HeldStacks lists each stack that this one holds directly, once.
func (s *Stack) HeldStacks() (stacks []*Stack) {
	for _, h := range s.Holds {
		if !slices.Contains(stacks, h.Stack) {
			stacks = append(stacks, h.Stack)
		}
	}
	return stacks
}

// Contains reports whether the stack is the other, or holds it at any depth.
func (s *Stack) Contains(other *Stack) bool {
	return s == other || slices.ContainsFunc(s.HeldStacks(), func(held *Stack) bool { return held.Contains(other) })
}

// findHeld has the held stacks checked. It comes before this stack's types, which may use theirs.
func (c *checker) findHeld() {
	for _, entry := range c.entries("holds") {
		entry.Value.Allow("stack", "doc", "ref", "per", "if", "config", "set", "line", "on")
		if entry.Value.IsEmpty() {
			entry.Key.Problem("the key \"stack\" is missing")
		}
		inner := c.heldChecker(entry.Value.Require("stack"))
		if inner == nil || inner.incomplete || !isName(entry.Key) {
			c.incomplete = true
			continue
		}
		if find(c.stack.Holds, entry.Key.Value, heldName) != nil {
			entry.Key.Problem("the stack %s already holds %s", c.stack.Name, entry.Key.Value)
			continue
		}
		h := &Held{Name: entry.Key.Value, Doc: entry.Value.Get("doc").Text(), Position: entry.Key.Position, Stack: inner.stack}
		if other, taken := inner.exported["NewHeld"]; taken {
			entry.Key.Problem("%s cannot be held: the Go name NewHeld is taken by %s", inner.stack.Name, other)
		}
		inner.stack.IsHeld = true
		h.Config = inner.stack.shown(inner.stack.Config)
		c.stack.Holds = append(c.stack.Holds, h)
		c.holdings[h] = entry
		c.adoptSettings(inner.stack)
	}
}

// heldTypes returns the types of the held stacks, as their holder sees them.
func (c *checker) heldTypes() (known []*types.Type) {
	for _, held := range c.stack.HeldStacks() {
		for _, t := range append(slices.Clone(held.Types), held.Config) {
			known = append(known, held.shown(t))
		}
		for _, m := range held.Machines {
			if m.StatesExported {
				known = append(known, held.shown(m.States))
			}
		}
	}
	return known
}

func (c *checker) declareHeld() {
	for _, h := range c.stack.Holds {
		name, node := c.holdings[h].Key, c.holdings[h].Value
		if c.machines[h.Name] != nil || slices.Contains([]string{"config", "self", "user", "line"}, h.Name) {
			name.Problem("%q already has a meaning in this stack", h.Name)
		}
		if per := node.Get("per"); per != nil {
			h.Key = word.FindString(per.Text())
		}
		c.shareLine(h, name, node.Get("line"))
		c.later(func() {
			h.Make = c.making(h, node)
			c.takeIndications(h, node.Get("on"))
		})
	}
	if !c.stack.OwnLine {
		c.reserveLineMethods()
	}
}

func (c *checker) shareLine(h *Held, name, number *source.Node) {
	alone := !slices.ContainsFunc(c.stack.Holds, func(other *Held) bool { return other != h && other.Stack.HasLine() })
	switch {
	case !h.Stack.HasLine() && number != nil:
		number.Problem("%s has no line", h.Stack.Name)
	case !h.Stack.HasLine():
	case c.stack.OwnLine:
		name.Problem("%s has a line, so the stack that holds it cannot have one of its own", h.Stack.Name)
	case alone && h.Key == "" && number == nil:
		h.Line = WholeLine
	case !h.Stack.onOneChannel():
		name.Problem("%s cannot be on one of several lines, each of which is a single HDLC channel or a message line", h.Stack.Name)
	case h.Key == "" && number == nil:
		name.Problem("several held stacks have a line, so %s needs the key \"line\" with its number", h.Name)
	default:
		h.Line = OneLine
	}
}

func (s *Stack) onOneChannel() bool {
	return !s.Line.E1 && !slices.ContainsFunc(s.Holds, func(h *Held) bool {
		return h.Line == OneLine || h.Line == WholeLine && !h.Stack.onOneChannel()
	})
}

// reserveLineMethods refuses orders and queries that would hide how a held stack's line is reached.
func (c *checker) reserveLineMethods() {
	for _, entry := range slices.Concat(c.entries("orders"), c.entries("queries")) {
		name := word.FindString(entry.Key.Value)
		if name != "" && slices.Contains([]string{"LineLayout", "ReceiveMessage", "LineUp", "LineDown"}, types.GoName(name)) {
			entry.Key.Problem("%q becomes Stack.%s in Go, which is taken by every stack without a line of its own", name, types.GoName(name))
		}
	}
}

// making turns per, if, config, set and line into the actions that make the stacks.
func (c *checker) making(h *Held, node *source.Node) []*Action {
	one := func(s *scope, key *Expr) []*Action {
		actions := s.configuring(h, node)
		line := key
		if number := node.Get("line"); number != nil {
			line = s.expression(number, types.IntType)
		}
		settings := &Expr{Op: OpLocal, Type: h.Config, Local: actions[0].Local}
		actions = append(actions, &Action{Verb: Hold, Target: &Expr{Op: OpHeld, Held: h, Operands: []*Expr{key}}, Arguments: []*Expr{settings, line}})
		if guard := node.Get("if"); guard != nil {
			return []*Action{{Verb: If, Arguments: []*Expr{s.expression(guard, types.BoolType)}, Do: actions}}
		}
		return actions
	}
	s := c.scope(nil, nil)
	if node.Get("per") == nil {
		return one(s, literal(types.IntType, 0))
	}
	loop := s.loop(node.Get("per"), func(inner *scope) []*Action {
		key := inner.locals[len(inner.locals)-1]
		if !sameType(key.Type, types.IntType) {
			node.Get("per").Problem("the key of a held stack must be an int, not %s", key.Type.Name)
		}
		return one(inner, &Expr{Op: OpLocal, Type: key.Type, Local: key})
	})
	if loop == nil {
		return nil
	}
	if domain := loop.Arguments[0]; readsState(domain) || domain.Op == OpKeys {
		node.Get("per").Problem("held stacks are made before any machine runs, so their keys can depend only on settings")
	}
	return []*Action{loop}
}

func readsState(e *Expr) bool {
	return e != nil && (e.Op == OpInstance || slices.ContainsFunc(e.Operands, readsState))
}

// configuring returns a let of the held stack's settings, and the changes to them.
func (s *scope) configuring(h *Held, node *source.Node) []*Action {
	value := &Expr{Op: OpSettings, Type: h.Config}
	if given := node.Get("config"); given != nil {
		value = s.expression(given, h.Config)
		h.Settings = settingPath(value)
	}
	settings := &Local{Name: "settings", Type: h.Config}
	actions := []*Action{{Verb: Let, Local: settings, Arguments: []*Expr{value}}}
	for _, entry := range node.Get("set").Map() {
		if target := fieldAt(&Expr{Op: OpLocal, Type: h.Config, Local: settings}, entry.Key); target != nil {
			actions = append(actions, &Action{Verb: Assign, Target: target, Arguments: []*Expr{s.expression(entry.Value, target.Type)}})
		}
	}
	return actions
}

// fieldAt returns the field at a path such as timers.T1, or nil after a problem.
func fieldAt(record *Expr, path *source.Node) *Expr {
	for name := range strings.SplitSeq(path.Value, ".") {
		field, known := record.Type.Field(name)
		if !known {
			path.WithValue(name).Unknown("setting", record.Type.Members())
			return nil
		}
		record = &Expr{Op: OpField, Type: field.Type, Field: field, Operands: []*Expr{record}}
	}
	return record
}

// settingPath returns "a.b" for config.a.b, and nothing for any other expression.
func settingPath(e *Expr) string {
	var names []string
	for ; e.Op == OpField; e = e.Operands[0] {
		names = slices.Insert(names, 0, e.Field.Name)
	}
	if e.Op != OpConfig {
		return ""
	}
	return strings.Join(names, ".")
}

func (c *checker) takeIndications(h *Held, on *source.Node) {
	taken := map[string]*Signature{}
	for _, entry := range on.Map() {
		for _, name := range entry.Key.Names() {
			given := resolve(h.Stack.Indications, name, "indication of "+h.Stack.Name, signatureName)
			if given == nil {
				continue
			}
			indication := &Signature{Name: given.Name, Parameters: h.Stack.shownFields(given.Parameters)}
			if slices.ContainsFunc(indication.Parameters, func(f types.Field) bool { return f.Name == h.Key }) {
				name.Problem("%s has a parameter %s, so the key of %s needs another name", name.Value, h.Key, h.Name)
			}
			if taken[name.Value] != nil {
				name.Problem("%q is given twice", name.Value)
			}
			indication.Body = c.scope(nil, append(h.key(), indication.Parameters...)).actions(entry.Value)
			taken[name.Value] = indication
		}
	}
	for _, name := range slices.Sorted(maps.Keys(taken)) {
		h.Indications = append(h.Indications, taken[name])
	}
}

// key returns the parameter that picks one of the stacks, if there is one.
func (h *Held) key() []types.Field {
	if h.Key == "" {
		return nil
	}
	return []types.Field{number(h.Key)}
}

// heldStack resolves Held and Held(key), and returns nil for anything else.
func (s *scope) heldStack(node *syntax.Node) *Expr {
	callee, arguments := node.Callee()
	h := find(s.stack.Holds, callee.Text, heldName)
	if h == nil || callee.Kind != syntax.Name || s.value(callee.Text) != nil {
		return nil
	}
	operands := s.arguments(callee, h.key(), arguments)
	if len(operands) == 0 {
		operands = []*Expr{literal(types.IntType, 0)}
	}
	return &Expr{Op: OpHeld, Held: h, Operands: operands}
}
