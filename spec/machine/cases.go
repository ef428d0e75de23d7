package machine

import (
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// result checks the body of a function: an expression, or a list of cases of which the first that holds gives the value.
func (s *scope) result(body *source.Node, want *types.Type) *Expr {
	if body == nil || body.Kind != source.Sequence {
		return s.expression(body, want)
	}
	if len(body.Items) == 0 {
		body.Problem("a function needs at least one case")
		return invalid()
	}
	return s.with().cases(body.Items, want)
}

func (s *scope) cases(items []*source.Node, want *types.Type) *Expr {
	item, rest := items[0], items[1:]
	if item.Kind == source.Scalar && strings.HasPrefix(item.Value, "let ") {
		return s.letCase(item, rest, want)
	}
	guard := item.Get("if")
	value := item
	if item.Kind == source.Mapping {
		item.Allow("if", "is", "ref")
		value = item.Require("is")
	}
	switch {
	case guard != nil && len(rest) == 0:
		item.Problem("the cases leave a gap: end them with a value that has no \"if\"")
	case guard == nil && len(rest) > 0:
		rest[0].Problem("this case cannot be reached: the one before it has no \"if\"")
	case guard != nil:
		operands := []*Expr{s.expression(guard, types.BoolType), s.result(value, want), s.cases(rest, want)}
		return &Expr{Op: OpBuiltin, Name: "when", Type: want, Operands: operands}
	}
	return s.result(value, want)
}

func (s *scope) letCase(item *source.Node, rest []*source.Node, want *types.Type) *Expr {
	let := s.simple(item)
	if len(rest) == 0 {
		item.Problem("the cases leave a gap: a value must follow a let")
		return invalid()
	}
	if let == nil || let.Verb != Let {
		item.Problem("expected \"let name = value\"")
		return invalid()
	}
	return &Expr{Op: OpLet, Type: want, Local: let.Local, Operands: []*Expr{let.Arguments[0], s.cases(rest, want)}}
}
