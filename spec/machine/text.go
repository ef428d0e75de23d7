package machine

import (
	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/types"
)

func textLiteral(text string) *Expr { return &Expr{Op: OpLiteral, Type: types.TextType, Name: text} }

// conversion checks the calls that make a value of a built-in type, and returns nil for any other call.
func (s *scope) conversion(callee *syntax.Node, arguments []*syntax.Node) *Expr {
	switch callee.Text {
	case "bytes":
		if len(arguments) != 1 {
			return s.problem(callee, "bytes takes 1 argument, not %d", len(arguments))
		}
		value := s.typed(arguments[0], nil)
		if !sameType(value.Type, types.TextType) && !value.Type.IsRepeated() {
			return s.problem(arguments[0], "expected text, found %s", value.Type.Name)
		}
		return &Expr{Op: OpConvert, Type: types.BytesType, Operands: []*Expr{value}}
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
	return s.messageValue(callee, arguments)
}

// join checks the joining of two octet strings, or of two texts.
func (s *scope) join(first, second *syntax.Node) *Expr {
	left := s.typed(first, nil)
	if left.Type.IsRepeated() {
		return s.problem(first, "%s is a list: add each entry with append", left.Type.Name)
	}
	switch left.Type.Kind {
	case types.Digits:
		return &Expr{Op: OpBuiltin, Name: JoinDigits, Type: left.Type, Operands: []*Expr{left, s.typed(second, left.Type)}}
	case types.Text:
		return binary("+", types.TextType, left, s.typed(second, types.TextType))
	case types.Bytes, types.Invalid:
		return &Expr{Op: OpBuiltin, Name: "join", Type: left.Type, Operands: []*Expr{left, s.typed(second, left.Type)}}
	}
	return s.problem(first, "expected bytes or text, found %s", left.Type.Name)
}
