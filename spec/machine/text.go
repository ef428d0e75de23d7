package machine

import (
	"strings"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/types"
)

func textLiteral(text string) *Expr { return &Expr{Op: OpLiteral, Type: types.TextType, Name: text} }

// quoted checks a text in quotes. In a monitor, each {expression} in it is filled in.
func (s *scope) quoted(node *syntax.Node) *Expr {
	rest := node.Text[1 : len(node.Text)-1]
	if s.stack.Monitor == nil {
		return textLiteral(rest)
	}
	var whole *Expr
	add := func(piece *Expr) {
		if whole == nil {
			whole = piece
		} else {
			whole = binary("+", types.TextType, whole, piece)
		}
	}
	for {
		plain, after, found := strings.Cut(rest, "{")
		if plain != "" || whole == nil && !found {
			add(textLiteral(plain))
		}
		if !found {
			return whole
		}
		at := &syntax.Node{Offset: node.Offset + len(node.Text) - 1 - len(after)}
		at.Text, rest, found = strings.Cut(after, "}")
		if !found {
			return s.problem(at, "expected an expression and then }")
		}
		add(s.filledIn(at))
	}
}

func (s *scope) filledIn(at *syntax.Node) *Expr {
	inner := s.with()
	value := inner.expression(s.at(at), nil)
	if len(value.Type.Fields) > 0 || value.Type.Element != nil || value.Type.Kind == types.Bytes {
		return s.problem(at, "only a number, a duration, a name or a text can be filled in, not %s", value.Type.Name)
	}
	if value.Type == types.DurationType {
		value = &Expr{Op: OpCall, Type: value.Type, Routine: s.routines[nil]["rounded"], Operands: []*Expr{nil, value}}
	}
	return &Expr{Op: OpConvert, Type: types.TextType, Operands: []*Expr{value}}
}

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
