package machine

import (
	"slices"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// declareKey reads "name" for a key that is an int, or "name Type".
func (c *checker) declareKey(m *Machine, per *source.Node) {
	s := c.scope(nil, nil)
	var declared *syntax.Node
	name := s.parse(per, func(p *syntax.Parser) *syntax.Node {
		name := p.Name()
		if !p.AtEnd() {
			declared = p.Expression()
		}
		return name
	})
	if name == nil {
		return
	}
	m.Key = name.Text
	m.KeyType = types.IntType
	m.Limit = literal(types.IntType, defaultLimit)
	if declared != nil {
		m.KeyType = s.keyType(declared)
	}
}

func (s *scope) keyType(node *syntax.Node) *types.Type {
	of := s.typeOf(node)
	if !isKey(of) {
		s.problem(node, "%s cannot be a key: a key is a bool, int, duration, text or enum, or a record of these with no optional field", of.Name)
		return types.InvalidType
	}
	return of
}

func isKey(t *types.Type) bool {
	return isComparable(t) && t.Kind != types.Family && t != types.DigitsType && t != types.Uint64Type &&
		!slices.ContainsFunc(t.Fields, func(f types.Field) bool { return f.Optional || !isKey(f.Type) })
}

// key checks the arguments that pick an instance or an entry: one value, or the fields of a record in order.
func (s *scope) key(callee *syntax.Node, parameter types.Field, arguments []*syntax.Node) []*Expr {
	record := parameter.Type
	if record.Kind == types.Record && len(arguments) > 1 {
		return []*Expr{{Op: OpBuild, Type: record, Fields: record.Fields, Operands: s.arguments(callee, record.Fields, arguments)}}
	}
	if record.Kind == types.Invalid {
		return []*Expr{invalid()}
	}
	return s.arguments(callee, []types.Field{parameter}, arguments)
}

// containerType resolves queue(T, limit), map(T, limit) and map(Key, T, limit). It returns nil for anything else.
func (s *scope) containerType(node *syntax.Node) (_ *types.Type, limit *syntax.Node) {
	callee, arguments := node.Callee()
	container := &types.Type{Kind: map[string]types.Kind{"queue": types.Queue, "map": types.Map}[callee.Text], Key: types.IntType}
	keyName := ""
	if container.Kind == types.Map && len(arguments) == 3 {
		container.Key = s.keyType(arguments[0])
		arguments = arguments[1:]
		keyName = container.Key.Name + ", "
	}
	if container.Kind == types.Invalid || len(arguments) != 2 {
		return nil, nil
	}
	container.Element = s.typeOf(arguments[0])
	container.Name = callee.Text + "(" + keyName + container.Element.Name + ")"
	return container, arguments[1]
}
