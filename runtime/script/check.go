package script

import (
	"cmp"
	"fmt"
)

// Type is what is known of a value before a test runs.
type Type string

// The types. A variable is Unknown, and fits everywhere.
const (
	Unknown  Type = ""
	Bool     Type = "true or false"
	Int      Type = "a number"
	Duration Type = "a duration"
	Word     Type = "a word"
)

// Check reports the first mismatch of types. It asks typeOf about every name.
func (e *Expr) Check(want Type, typeOf func(name string) Type) error {
	c := checker{typeOf: typeOf}
	c.agree(want, c.check(e.root))
	if c.err != nil {
		return fmt.Errorf("%q: %w", e.text, c.err)
	}
	return nil
}

type checker struct {
	typeOf func(string) Type
	err    error
}

func (c *checker) agree(want, got Type) Type {
	if want != Unknown && got != Unknown && want != got && c.err == nil {
		c.err = fmt.Errorf("expected %s, not %s", want, got)
	}
	return cmp.Or(want, got)
}

func (c *checker) quantity(got Type) Type {
	if got != Duration {
		c.agree(Int, got)
	}
	return got
}

func (c *checker) check(n *node) Type {
	if n.name != "" {
		return c.typeOf(n.name)
	}
	var of [3]Type
	for i, operand := range n.operands {
		of[i] = c.check(operand)
	}
	switch n.operator {
	case "or", "and", "not":
		return c.agree(c.agree(Bool, of[0]), of[1])
	case "==", "!=":
		c.agree(of[0], of[1])
		return Bool
	case "<", "<=", ">", ">=":
		c.quantity(c.agree(of[0], of[1]))
		return Bool
	case "+", "-", "%", "min", "max":
		return c.quantity(c.agree(of[0], of[1]))
	case "*", "/":
		c.quantity(of[0])
		if c.quantity(of[1]) == Int {
			return of[0]
		}
		return Unknown
	case "when":
		c.agree(Bool, of[0])
		return c.agree(of[1], of[2])
	case "octets":
		c.agree(c.agree(Int, of[0]), of[1])
		return Word
	case "join":
		return c.agree(c.agree(Word, of[0]), of[1])
	case "len":
		c.agree(Word, of[0])
		return Int
	}
	return n.of
}
