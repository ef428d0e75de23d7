package machine

import (
	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/types"
)

func textLiteral(text string) *Expr { return &Expr{Op: OpLiteral, Type: types.TextType, Name: text} }

// conversion checks text(value) and bytes(text), and returns nil for any other call.
func (s *scope) conversion(callee *syntax.Node, arguments []*syntax.Node) *Expr {
	switch callee.Text {
	case "bytes":
		return &Expr{Op: OpConvert, Type: types.BytesType, Operands: s.arguments(callee, []types.Field{{Name: "value", Type: types.TextType}}, arguments)}
	case "text":
		if len(arguments) != 1 {
			return s.problem(callee, "text takes 1 argument, not %d", len(arguments))
		}
		value := s.typed(arguments[0], nil)
		if len(value.Type.Fields) > 0 || value.Type.Element != nil {
			return s.problem(arguments[0], "text takes a single value, not %s", value.Type.Name)
		}
		return &Expr{Op: OpConvert, Type: types.TextType, Operands: []*Expr{value}}
	}
	return nil
}

// join checks the joining of two octet strings, or of two texts.
func (s *scope) join(first, second *syntax.Node) *Expr {
	left := s.typed(first, nil)
	switch left.Type.Kind {
	case types.Text:
		return binary("+", types.TextType, left, s.typed(second, types.TextType))
	case types.Bytes, types.Invalid:
		return &Expr{Op: OpBuiltin, Name: "join", Type: left.Type, Operands: []*Expr{left, s.typed(second, left.Type)}}
	}
	return s.problem(first, "expected bytes or text, found %s", left.Type.Name)
}
