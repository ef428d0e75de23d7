package script

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sigtab/sigtab/runtime/stack"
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
	switch {
	case n.bound != "":
		return c.search(n)
	case n.operator == settingPath:
		return c.typeOf(c.path(n))
	case n.operator == "len" && n.operands[0].isSetting():
		c.typeOf(c.path(n.operands[0]) + stack.LengthOf)
		return Int
	}
	of := make([]Type, max(len(n.operands), 2))
	for i, operand := range n.operands {
		of[i] = c.check(operand)
	}
	switch n.operator {
	case "or", "and", "not":
		return c.agree(c.agree(Bool, of[0]), of[1])
	case "==", "!=", amongValues:
		for _, other := range of[1:] {
			c.agree(of[0], other)
		}
		return Bool
	case "&", "|", "^", "<<", ">>":
		return c.agree(c.agree(Int, of[0]), of[1])
	case "int":
		if of[0] != Int {
			c.agree(Bool, of[0])
		}
		return Int
	case "text":
		return Unknown
	case "bytes":
		return c.agree(Word, of[0])
	case "octet":
		c.agree(Int, of[0])
		return Word
	case octetAt:
		c.agree(Word, of[0])
		return c.agree(Int, of[1])
	case "slice":
		c.agree(c.agree(Int, of[1]), of[2])
		return c.agree(Word, of[0])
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

// path checks the indexes of a setting, and returns its path with 0 for each.
func (c *checker) path(n *node) string {
	if n.name != "" {
		return n.name
	}
	parts := make([]string, len(n.operands))
	for i, part := range n.operands {
		parts[i] = part.literal
		if part.literal == "" || part.of != Unknown {
			c.agree(Int, c.check(part))
			parts[i] = "0"
		}
	}
	return strings.Join(parts, ".")
}

func (c *checker) search(n *node) Type {
	domain, outer, entry := n.operands[0], c.typeOf, ""
	if domain.operator == "range" {
		c.agree(c.agree(Int, c.check(domain.operands[0])), c.check(domain.operands[1]))
	} else {
		entry = c.path(domain) + ".0"
		c.typeOf(c.path(domain) + stack.LengthOf)
	}
	inner := func(name string) Type {
		rest, isItem := below(name, n.bound)
		switch {
		case isItem && entry != "":
			return outer(entry + rest)
		case isItem && rest == "":
			return Int
		}
		return outer(name)
	}
	c.typeOf = inner
	c.agree(Bool, c.check(n.operands[1]))
	c.typeOf = outer
	switch n.operator {
	case "count":
		return Int
	case "first":
		return c.agree(inner(n.bound), c.check(n.operands[2]))
	}
	return Bool
}

// Use is a place where an expression holds a name or a text.
type Use struct {
	Text string
	// Quoted says that it is a literal, and no name.
	Quoted bool
	// Compared says that it is only compared with another value. With is that value, if it is a name.
	Compared bool
	With     string
}

// Uses lists the names and the texts of an expression, so that a checker can find those that match nothing.
func (e *Expr) Uses() []Use { return e.root.uses(Use{}) }

func (n *node) uses(context Use) (uses []Use) {
	if n.operator == "" {
		context.Text = cmp.Or(n.name, n.literal)
		context.Quoted = n.name == ""
		return []Use{context}
	}
	for i, operand := range n.operands {
		inner := Use{}
		switch {
		case n.operator == "when" && i > 0:
			inner = context
		case n.operator == "==" || n.operator == "!=" || n.operator == amongValues:
			inner = Use{Compared: true, With: n.operands[1-min(i, 1)].name}
		}
		uses = append(uses, operand.uses(inner)...)
	}
	return uses
}
