package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// scope is where a piece of code stands: its machine, its local names and the scalar being read.
type scope struct {
	*checker
	machine *Machine
	routine *Routine
	locals  []*Local
	text    *source.Node
}

func (c *checker) scope(m *Machine, parameters []types.Field) *scope {
	s := &scope{checker: c, machine: m}
	for _, parameter := range parameters {
		s.locals = append(s.locals, &Local{Name: parameter.Name, Type: parameter.Type})
	}
	return s
}

func (s *scope) with(locals ...*Local) *scope {
	inner := *s
	inner.locals = slices.Concat(s.locals, locals)
	return &inner
}

// parse reads all of a scalar, and returns nil after a problem.
func (s *scope) parse(text *source.Node, read func(*syntax.Parser) *syntax.Node) *syntax.Node {
	text.Text()
	if text == nil || text.Kind != source.Scalar {
		return nil
	}
	s.text = text
	p := syntax.New(text.Value)
	node := read(p)
	p.End()
	if p.Err != nil {
		s.problem(&syntax.Node{Offset: p.Err.Offset}, "%s", p.Err.Message)
		return nil
	}
	return node
}

func (s *scope) at(node *syntax.Node) *source.Node {
	at := s.text.WithValue(node.Text)
	at.Position.Column += node.Offset
	return at
}

func (s *scope) problem(node *syntax.Node, format string, arguments ...any) *Expr {
	s.at(node).Problem(format, arguments...)
	return invalid()
}

func (s *scope) unknown(node *syntax.Node, sort string, known []string) *Expr {
	s.at(node).Unknown(sort, known)
	return invalid()
}

// expression checks a scalar. Want is the type that it must have, or nil.
func (s *scope) expression(text *source.Node, want *types.Type) *Expr {
	node := s.parse(text, (*syntax.Parser).Expression)
	if node == nil {
		return invalid()
	}
	return s.typed(node, want)
}

func (s *scope) typed(node *syntax.Node, want *types.Type) *Expr {
	e := s.infer(node, want)
	switch {
	case e.Type.IsContainer():
		return s.problem(node, "a %s is no value: read its length or an entry", e.Type.Name)
	case want == types.Uint64Type && e.Op == OpLiteral && e.Type == types.IntType && e.Number >= 0:
		return literal(want, e.Number)
	case want != nil && !sameType(e.Type, want):
		return s.problem(node, "expected %s, found %s", want.Name, e.Type.Name)
	}
	return e
}

// infer checks a node. The hint only tells which enum or family a bare name belongs to.
func (s *scope) infer(node *syntax.Node, hint *types.Type) *Expr {
	if question := s.lineQuestion(node); question != nil {
		return question
	}
	if value := s.heldValue(node); value != nil {
		return value
	}
	switch node.Kind {
	case syntax.Name:
		return s.name(node, hint)
	case syntax.Number:
		if last := node.Text[len(node.Text)-1]; strings.IndexByte("smh", last) >= 0 {
			return literal(types.DurationType, int64(s.at(node).Duration()))
		}
		return literal(types.IntType, int64(s.at(node).Int()))
	case syntax.Hex:
		return &Expr{Op: OpLiteral, Type: types.BytesType, Octets: s.at(node).Bytes()}
	case syntax.Quoted:
		return s.quoted(node)
	case syntax.Unary:
		if node.Text == "not" {
			return negated(s.typed(node.Operands[0], types.BoolType))
		}
		operand := s.typed(node.Operands[0], types.IntType)
		if operand.Op == OpLiteral {
			return literal(operand.Type, -operand.Number)
		}
		return &Expr{Op: OpUnary, Name: "-", Type: types.IntType, Operands: []*Expr{operand}}
	case syntax.Binary:
		return s.binary(node)
	case syntax.Member:
		return s.member(node)
	case syntax.Call:
		return s.call(node, hint)
	}
	return s.problem(node, "a list of values can stand only after \"in\"")
}

// value resolves the names that hold a value, as opposed to enum values and routines.
func (s *scope) value(name string) *Expr {
	for _, local := range slices.Backward(s.locals) {
		if local.Name == name {
			return &Expr{Op: OpLocal, Type: local.Type, Local: local}
		}
	}
	if s.machine != nil {
		if e := property(s.self(), name); e != nil {
			return e
		}
	}
	switch name {
	case "true":
		return literal(types.BoolType, 1)
	case "false":
		return literal(types.BoolType, 0)
	case "now":
		return &Expr{Op: OpNow, Type: types.DurationType}
	case "config":
		if s.stack.Config != nil {
			return &Expr{Op: OpConfig, Type: s.stack.Config}
		}
	}
	return s.constants[name]
}

func (s *scope) self() *Expr { return &Expr{Op: OpSelf, Machine: s.machine} }

func property(instance *Expr, name string) *Expr {
	m := instance.Machine
	operands := []*Expr{instance}
	switch v := find(m.Variables, name, variableName); {
	case name == "state":
		return &Expr{Op: OpState, Type: m.States, Operands: operands}
	case name == m.Key:
		return &Expr{Op: OpKey, Type: m.KeyType, Operands: operands}
	case v != nil:
		return &Expr{Op: OpVariable, Type: v.Type, Variable: v, Operands: operands}
	}
	return nil
}

func enumValue(of *types.Type, name string) *Expr {
	if of != nil {
		if _, ok := of.Value(name); ok {
			return &Expr{Op: OpEnumValue, Type: of, Name: name}
		}
	}
	return nil
}

func (s *scope) name(node *syntax.Node, hint *types.Type) *Expr {
	if e := enumValue(hint, node.Text); e != nil && (s.constants[node.Text] != nil || s.value(node.Text) == nil) {
		return e
	}
	if e := s.value(node.Text); e != nil {
		return e
	}
	if r := s.routineNamed(node.Text); r != nil && r.Returns != nil {
		return s.invoke(node, r, s.self(), nil)
	}
	if hint != nil && hint.Kind == types.Family && enumValue(hint.Fields[0].Type, node.Text) != nil {
		return s.build(hint, node.Text, nil)
	}
	if hint != nil && hint.Kind == types.Invalid {
		return invalid()
	}
	if hint != nil && hint.Kind == types.Enum {
		return s.unknown(node, "value of "+hint.Name, append(hint.Members(), s.names()...))
	}
	var found []*Expr
	for _, enum := range s.enums {
		if e := enumValue(enum, node.Text); e != nil {
			found = append(found, e)
		}
	}
	switch len(found) {
	case 0:
		return s.unknown(node, "name", s.names())
	case 1:
		return found[0]
	}
	return s.problem(node, "%s is ambiguous: write %s.%[1]s or %[3]s.%[1]s", node.Text, found[0].Type.Name, found[1].Type.Name)
}

// names lists what a misspelt name may have meant.
func (s *scope) names() []string {
	names := slices.AppendSeq([]string{"config", "now", "true", "false"}, maps.Keys(s.constants))
	names = slices.AppendSeq(slices.AppendSeq(names, maps.Keys(s.routines[nil])), maps.Keys(s.machines))
	for _, h := range s.stack.Holds {
		names = append(names, h.Name)
	}
	for _, local := range s.locals {
		names = append(names, local.Name)
	}
	if s.machine != nil {
		names = append(names, s.properties(s.machine)...)
	}
	return names
}

func (s *scope) properties(m *Machine) []string {
	names := slices.AppendSeq([]string{"state", m.Key}, maps.Keys(s.routines[m]))
	for _, v := range m.Variables {
		names = append(names, v.Name)
	}
	return names
}

// instance resolves self, Machine and Machine(key), and returns nil for anything else.
func (s *scope) instance(node *syntax.Node) *Expr {
	callee, arguments := node.Callee()
	if callee.Kind != syntax.Name || len(arguments) > 0 && arguments[0].Label != nil {
		return nil
	}
	if node.Text == "self" && s.machine != nil {
		return s.self()
	}
	m := s.machines[callee.Text]
	if m == nil {
		return nil
	}
	if m.Key == "" {
		return &Expr{Op: OpInstance, Machine: m, Operands: s.arguments(callee, nil, arguments)}
	}
	return &Expr{Op: OpInstance, Machine: m, Operands: s.key(callee, types.Field{Name: m.Key, Type: m.KeyType}, arguments)}
}

func (s *scope) member(node *syntax.Node) *Expr {
	owner := node.Operands[0]
	for _, t := range s.typesNamed(owner) {
		if e := enumValue(t, node.Text); e != nil {
			return e
		} else if t.Kind == types.Family && enumValue(t.Fields[0].Type, node.Text) != nil {
			return s.build(t, node.Text, nil)
		}
	}
	if m := s.machines[owner.Text]; m != nil && enumValue(m.States, node.Text) != nil {
		return enumValue(m.States, node.Text)
	}
	if instance := s.instance(owner); instance != nil {
		if e := property(instance, node.Text); e != nil {
			return e
		}
		if r := s.routines[instance.Machine][node.Text]; r != nil {
			return s.invoke(node, r, instance, nil)
		}
		return s.unknown(node, "variable of "+instance.Machine.Name, s.properties(instance.Machine))
	}
	if named := s.typesNamed(owner); len(named) > 0 && named[0].Kind == types.Enum && s.value(owner.Text) == nil {
		return s.unknown(node, "value of "+named[0].Name, named[0].Members())
	}
	record := s.infer(owner, nil)
	operands := []*Expr{record}
	switch field, ok := record.Type.Field(node.Text); {
	case ok:
		return &Expr{Op: OpField, Type: field.Type, Field: field, Operands: operands}
	case record.Type.Kind == types.Invalid:
		return record
	case node.Text == "full" && record.Op == OpVariable && record.Type.IsContainer():
		return &Expr{Op: OpFull, Type: types.BoolType, Operands: operands}
	case node.Text == "octets" && record.Type.Kind == types.Queue && record.Type.Element == types.BytesType:
		return &Expr{Op: OpOctets, Type: types.IntType, Operands: operands}
	}
	return s.unknown(node, "field of "+record.Type.Name, record.Type.Members())
}

// alike checks two nodes that must have one type, taking it from the one that is not a bare enum value.
func (s *scope) alike(a, b *syntax.Node, hint *types.Type) (*Expr, *Expr) {
	if hint == nil && a.Kind == syntax.Name && s.value(a.Text) == nil && s.routineNamed(a.Text) == nil {
		second := s.typed(b, nil)
		return s.typed(a, second.Type), second
	}
	first := s.infer(a, hint)
	if first.Type.IsContainer() {
		first = s.typed(a, nil)
	}
	return first, s.typed(b, first.Type)
}

func binary(operator string, result *types.Type, left, right *Expr) *Expr {
	return &Expr{Op: OpBinary, Name: operator, Type: result, Operands: []*Expr{left, right}}
}

func (s *scope) binary(node *syntax.Node) *Expr {
	operator, a, b := node.Text, node.Operands[0], node.Operands[1]
	switch operator {
	case "and", "or":
		return binary(operator, types.BoolType, s.typed(a, types.BoolType), s.typed(b, types.BoolType))
	case "in":
		return s.membership(node)
	case "==", "!=", "<", "<=", ">", ">=":
		left, right := s.alike(a, b, nil)
		return s.comparison(node, operator, left, right)
	}
	return s.arithmetic(node, operator, s.typed(a, nil), s.typed(b, nil))
}

func (s *scope) comparison(node *syntax.Node, operator string, left, right *Expr) *Expr {
	t := left.Type
	ordered := slices.Contains([]types.Kind{types.Invalid, types.Int, types.Duration, types.Enum}, t.Kind)
	if !ordered && (operator != "==" && operator != "!=" || t.Kind != types.Bytes && !isComparable(t)) {
		return s.problem(node, "%s cannot compare values of %s", operator, t.Name)
	}
	return binary(operator, types.BoolType, left, right)
}

func isComparable(t *types.Type) bool {
	return t.Kind != types.Bytes && t.Element == nil && !slices.ContainsFunc(t.Fields, func(f types.Field) bool { return !isComparable(f.Type) })
}

func (s *scope) arithmetic(node *syntax.Node, operator string, left, right *Expr) *Expr {
	if exact := binary(operator, nil, left, right).exact(); exact != nil && !exact.IsInt64() {
		return s.problem(node, "the result does not fit in 64 bits")
	}
	convert := func(to *types.Type, e *Expr) *Expr { return &Expr{Op: OpConvert, Type: to, Operands: []*Expr{e}} }
	whole, span := types.IntType, types.DurationType
	switch l, r := left.Type, right.Type; {
	case l.Kind == types.Invalid || r.Kind == types.Invalid:
		return invalid()
	case l == whole && r == whole, l == span && r == span && (operator == "+" || operator == "-" || operator == "%"):
		return binary(operator, l, left, right)
	case l == span && r == span && operator == "/":
		return convert(whole, binary(operator, span, left, right))
	case l == span && r == whole && (operator == "*" || operator == "/"):
		return binary(operator, span, left, convert(span, right))
	case l == whole && r == span && operator == "*":
		return binary(operator, span, convert(span, left), right)
	}
	return s.problem(node, "%s cannot join %s and %s", operator, left.Type.Name, right.Type.Name)
}

func (s *scope) membership(node *syntax.Node) *Expr {
	value := s.typed(node.Operands[0], nil)
	set := node.Operands[1]
	if set.Kind == syntax.Tuple && len(set.Operands) > 0 {
		var result *Expr
		for _, item := range set.Operands {
			if equal := s.comparison(node, "==", value, s.typed(item, value.Type)); result == nil {
				result = equal
			} else {
				result = binary("or", types.BoolType, result, equal)
			}
		}
		return result
	}
	switch list := s.infer(set, value.Type); {
	case sameType(list.Type, value.Type):
		return s.comparison(node, "==", value, list)
	case list.Type.Kind == types.List && sameType(list.Type.Element, value.Type) && isComparable(value.Type):
		return &Expr{Op: OpContains, Type: types.BoolType, Operands: []*Expr{list, value}}
	}
	return s.problem(set, "expected (A, B) or a list of %s", value.Type.Name)
}
