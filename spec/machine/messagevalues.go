package machine

import (
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/types"
)

// The built-in functions on the lists and digits of messages.
const (
	// NewList has the entries as its operands, and AppendEntry a list and one entry.
	NewList     = "new list"
	AppendEntry = "append"
	ParseDigits = "digits"
	JoinDigits  = "join digits"
)

// newList checks OptionList(a, b), and returns nil for any other call.
func (s *scope) newList(callee *syntax.Node, arguments []*syntax.Node) *Expr {
	named := s.typesNamed(callee)
	i := slices.IndexFunc(named, (*types.Type).IsRepeated)
	if i < 0 {
		return nil
	}
	list := &Expr{Op: OpBuiltin, Name: NewList, Type: named[i]}
	for _, argument := range arguments {
		list.Operands = append(list.Operands, s.typed(argument, list.Type.Element))
	}
	return list
}

// messageValue checks append(list, entry), digits(text) and uint64(number), and returns nil for any other call.
func (s *scope) messageValue(callee *syntax.Node, arguments []*syntax.Node) *Expr {
	wanted, known := map[string]int{AppendEntry: 2, ParseDigits: 1, "uint64": 1}[callee.Text]
	if !known {
		return nil
	}
	if len(arguments) != wanted {
		return s.problem(callee, "%s takes %d arguments, not %d", callee.Text, wanted, len(arguments))
	}
	switch callee.Text {
	case AppendEntry:
		list := s.typed(arguments[0], nil)
		if list.Type.Kind == types.Invalid {
			return list
		}
		if !list.Type.IsRepeated() {
			return s.problem(arguments[0], "append takes a list of a message, not %s", list.Type.Name)
		}
		return &Expr{Op: OpBuiltin, Name: AppendEntry, Type: list.Type, Operands: []*Expr{list, s.typed(arguments[1], list.Type.Element)}}
	case ParseDigits:
		text := s.typed(arguments[0], types.TextType)
		if _, err := codec.ParseDigits(text.Name); text.Op == OpLiteral && err != nil {
			return s.problem(arguments[0], "%v", err)
		}
		return &Expr{Op: OpBuiltin, Name: ParseDigits, Type: types.DigitsType, Operands: []*Expr{text}}
	}
	number := s.typed(arguments[0], types.IntType)
	if value, fixed := number.Fixed(); fixed && value < 0 {
		return s.problem(arguments[0], "a uint64 cannot be %d", value)
	}
	return &Expr{Op: OpConvert, Type: types.Uint64Type, Operands: []*Expr{number}}
}
