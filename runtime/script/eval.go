package script

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/machine"
	"github.com/sigtab/sigtab/runtime/notation"
)

// MaxOctets is the longest string of octets that a script may make.
const MaxOctets = 1 << 16

// Scope gives the values of the names in an expression.
type Scope interface {
	Lookup(name string) (string, error)
}

// Eval returns the expression's value.
func (e *Expr) Eval(scope Scope) (string, error) {
	value, err := e.root.eval(scope)
	if err != nil {
		return "", fmt.Errorf("%s: %w", e.text, err)
	}
	return value, nil
}

func (n *node) eval(scope Scope) (string, error) {
	if n.name != "" {
		return scope.Lookup(n.name)
	}
	switch n.operator {
	case "":
		return n.literal, nil
	case "len":
		return n.operands[0].length(scope)
	case "some", "every", "count", "first":
		return n.search(scope)
	case settingPath:
		path, err := n.path(scope)
		if err != nil {
			return "", err
		}
		return scope.Lookup(path)
	}
	first, err := n.operands[0].eval(scope)
	if err != nil && n.operator == octetAt {
		return "", fmt.Errorf("unknown function or variable %q", n.operands[0].name)
	} else if err != nil {
		return "", err
	}
	switch n.operator {
	case "or", "and", "not", "when":
		return n.choose(first, scope)
	case "octet", "int", "text", "bytes":
		return convert(n.operator, first)
	case "slice", octetAt:
		return n.cut(first, scope)
	case amongValues:
		values, err := evalAll(n.operands[1:], scope)
		return strconv.FormatBool(slices.ContainsFunc(values, func(value string) bool { return sameValue(first, value) })), err
	}
	second, err := n.operands[1].eval(scope)
	if err != nil {
		return "", err
	}
	switch n.operator {
	case "==", "!=":
		return strconv.FormatBool(sameValue(first, second) == (n.operator == "==")), nil
	case "join":
		if len(first)+len(second) > 2*MaxOctets {
			return "", fmt.Errorf("more than %d octets", MaxOctets)
		}
		return first + second, nil
	}
	return calculate(n.operator, first, second)
}

// choose evaluates only the operands that the first calls for.
func (n *node) choose(first string, scope Scope) (string, error) {
	holds, err := notation.ParseBool(first)
	switch {
	case err != nil:
		return "", err
	case n.operator == "not":
		return strconv.FormatBool(!holds), nil
	case n.operator == "when" && !holds:
		return n.operands[2].eval(scope)
	case n.operator != "when" && holds == (n.operator == "or"):
		return strconv.FormatBool(holds), nil
	}
	return n.operands[1].eval(scope)
}

func convert(to, value string) (string, error) {
	switch to {
	case "text":
		return value, nil
	case "bytes":
		return notation.FormatBytes([]byte(value)), nil
	}
	if truth, err := notation.ParseBool(value); err == nil && to == "int" {
		return strconv.Itoa(machine.Bit(truth)), nil
	}
	number, err := notation.ParseInt(value)
	if to == "octet" {
		return notation.FormatBytes([]byte{byte(number)}), err
	}
	return strconv.Itoa(number), err
}

// quantity is a number or a duration.
type quantity struct {
	amount int64
	isTime bool
}

func parseQuantity(text string) (quantity, error) {
	if amount, err := strconv.ParseInt(text, 10, 64); err == nil {
		return quantity{amount, false}, nil
	}
	duration, err := time.ParseDuration(text)
	if err != nil {
		return quantity{}, fmt.Errorf("%q is neither a number nor a duration", text)
	}
	return quantity{int64(duration), true}, nil
}

func (q quantity) String() string {
	if q.isTime {
		return time.Duration(q.amount).String()
	}
	return strconv.FormatInt(q.amount, 10)
}

var bitwise = []string{"&", "|", "^", "<<", ">>"}

func calculate(operator, first, second string) (string, error) {
	left, leftErr := parseQuantity(first)
	right, rightErr := parseQuantity(second)
	a, b := left.amount, right.amount
	switch {
	case leftErr != nil || rightErr != nil:
		return "", errors.Join(leftErr, rightErr)
	case b == 0 && (operator == "/" || operator == "%"):
		return "", errors.New("division by zero")
	case operator == "*" && (!left.isTime || !right.isTime):
		return quantity{a * b, left.isTime || right.isTime}.String(), nil
	case operator == "/" && (left.isTime || !right.isTime):
		return quantity{a / b, left.isTime != right.isTime}.String(), nil
	case left.isTime != right.isTime || operator == "*" || left.isTime && slices.Contains(bitwise, operator):
		return "", fmt.Errorf("%s %s %s mixes numbers and durations", first, operator, second)
	}
	switch operator {
	case "<", "<=", ">", ">=":
		return strconv.FormatBool(a < b && operator[0] == '<' || a > b && operator[0] == '>' || a == b && len(operator) == 2), nil
	case "octets":
		if a < 0 || a > MaxOctets || b < 0 || b > 0xFF {
			return "", fmt.Errorf("octets takes a count up to %d and a value up to 255", MaxOctets)
		}
		return strings.Repeat(notation.FormatBytes([]byte{byte(b)}), int(a)), nil
	case "+":
		left.amount = a + b
	case "-":
		left.amount = a - b
	case "%":
		b = max(b, -b)
		left.amount = (a%b + b) % b
	case "&":
		left.amount = a & b
	case "|":
		left.amount = a | b
	case "^":
		left.amount = a ^ b
	case "<<":
		left.amount = a << uint64(b)
	case ">>":
		left.amount = a >> uint64(b)
	case "min":
		left.amount = min(a, b)
	case "max":
		left.amount = max(a, b)
	}
	return left.String(), nil
}
