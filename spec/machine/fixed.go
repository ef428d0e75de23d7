package machine

import (
	"math/big"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/types"
)

func (s *scope) fieldValue(node *syntax.Node, field types.Field) *Expr {
	value := s.typed(node, field.Type)
	s.warnIfOutside(node, field, value)
	return value
}

// warnIfOutside warns of a constant that no message can carry in the field.
func (s *scope) warnIfOutside(node *syntax.Node, field types.Field, value *Expr) {
	number, fixed := value.Fixed()
	if fixed && value.Type == types.IntType && field.Max != 0 && (number < int64(field.Min) || number > int64(field.Max)) {
		s.at(node).Warn("%d does not fit the field %s, which takes %d to %d", number, field.Name, field.Min, field.Max)
	}
}

// Fixed returns the value of a number that Go takes for a constant.
func (e *Expr) Fixed() (int64, bool) {
	if exact := e.exact(); exact != nil {
		return exact.Int64(), true
	}
	return 0, false
}

// exact works a constant out as Go does, without overflow. It returns nil for anything else.
func (e *Expr) exact() *big.Int {
	if e == nil {
		return nil
	}
	switch e.Op {
	case OpLiteral:
		return big.NewInt(e.Number)
	case OpConstant:
		return e.Constant.Value.exact()
	case OpEnumValue:
		value, _ := e.Type.Value(e.Name)
		return big.NewInt(int64(value.Code))
	case OpConvert, OpUnary, OpBinary, OpBuiltin:
	default:
		return nil
	}
	var operands []*big.Int
	for _, operand := range e.Operands {
		value := operand.exact()
		if value == nil {
			return nil
		}
		operands = append(operands, value)
	}
	result := new(big.Int)
	operations := map[string]func(a, b *big.Int) *big.Int{
		"+": result.Add, "-": result.Sub, "*": result.Mul, "&": result.And, "|": result.Or, "^": result.Xor}
	switch {
	case len(operands) == 1 && e.Op == OpConvert:
		return operands[0]
	case len(operands) == 1 && e.Name == "-":
		return result.Neg(operands[0])
	case len(operands) != 2:
	case operations[e.Name] != nil:
		return operations[e.Name](operands[0], operands[1])
	case e.Name == "/" && operands[1].Sign() != 0:
		return result.Quo(operands[0], operands[1])
	case e.Name == "min":
		return big.NewInt(min(operands[0].Int64(), operands[1].Int64()))
	case e.Name == "max":
		return big.NewInt(max(operands[0].Int64(), operands[1].Int64()))
	}
	return nil
}
