package script

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
)

// maxTokens bounds an expression, and with it the depth of recursion.
const maxTokens = 1000

// Expr is an expression. Every value is text in its canonical form: 12, 1.5s, true, SIO, 0801.
type Expr struct {
	root *node
	text string
}

// node is a literal, a name, or an operator or function with its operands.
type node struct {
	literal  string
	of       Type // of a literal
	name     string
	operator string
	operands []*node
}

// MustExpr is ParseExpr for generated code, which holds only checked text.
func MustExpr(text string) *Expr { return must(ParseExpr(text)) }

var token = regexp.MustCompile(`^\s*(hex\([^()]*\)|'[^']*'|[0-9][\w.µ]*|[A-Za-z][\w.]*|[=!<>]=|[-+*/%<>(),$])`)

// ParseExpr reads an expression. A dollar sign before an operand means nothing.
func ParseExpr(text string) (*Expr, error) {
	var p parser
	text = strings.TrimSpace(text)
	for rest := text; rest != ""; {
		match := token.FindStringSubmatch(rest)
		if match == nil {
			return nil, fmt.Errorf("%q: cannot read %q", text, strings.TrimSpace(rest))
		}
		if p.tokens, rest = append(p.tokens, match[1]), rest[len(match[0]):]; len(p.tokens) > maxTokens {
			return nil, fmt.Errorf("the expression has more than %d parts", maxTokens)
		}
	}
	root := p.binary(0)
	if len(p.tokens) > 0 {
		p.fail(fmt.Errorf("%q is out of place", p.tokens[0]))
	}
	if p.err != nil {
		return nil, fmt.Errorf("%q: %w", text, p.err)
	}
	return &Expr{root, text}, nil
}

// String returns the expression as written, or nothing for nil.
func (e *Expr) String() string {
	if e == nil {
		return ""
	}
	return e.text
}

type parser struct {
	tokens []string
	err    error
}

// levels holds the operators, weakest first.
var levels = [][]string{{"or"}, {"and"}, {"not"}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}}

var arity = map[string]int{"when": 3, "min": 2, "max": 2, "octets": 2, "join": 2, "len": 1}

func (p *parser) fail(err error) {
	if p.tokens = nil; p.err == nil {
		p.err = err
	}
}

func (p *parser) accept(choices ...string) string {
	if len(p.tokens) == 0 || !slices.Contains(choices, p.tokens[0]) {
		return ""
	}
	accepted := p.tokens[0]
	p.tokens = p.tokens[1:]
	return accepted
}

func (p *parser) close() {
	if p.accept(")") == "" {
		p.fail(errors.New(`")" is missing`))
	}
}

func (p *parser) binary(level int) *node {
	if level == len(levels) {
		return p.operand()
	}
	if levels[level][0] == "not" {
		if p.accept("not") != "" {
			return &node{operator: "not", operands: []*node{p.binary(level)}}
		}
		return p.binary(level + 1)
	}
	left := p.binary(level + 1)
	for operator := p.accept(levels[level]...); operator != ""; operator = p.accept(levels[level]...) {
		left = &node{operator: operator, operands: []*node{left, p.binary(level + 1)}}
	}
	return left
}

func (p *parser) operand() *node {
	if len(p.tokens) == 0 {
		p.fail(errors.New("a value is missing"))
		return nil
	}
	word := p.accept(p.tokens[0])
	switch {
	case word == "$":
		return p.operand()
	case word == "-":
		return &node{operator: "*", operands: []*node{p.operand(), {literal: "-1", of: Int}}}
	case word == "(":
		defer p.close()
		return p.binary(0)
	case word == "true" || word == "false":
		return &node{literal: word, of: Bool}
	case word[0] == '\'':
		return &node{literal: word[1 : len(word)-1]}
	case strings.HasPrefix(word, "hex("):
		octets, err := notation.ParseBytes(word[len("hex(") : len(word)-1])
		if err != nil {
			p.fail(err)
		}
		return &node{literal: notation.FormatBytes(octets), of: Word}
	case word[0] >= '0' && word[0] <= '9':
		return p.number(word)
	case word[0] < 'A':
		p.fail(fmt.Errorf("a value is missing before %q", word))
		return nil
	case p.accept("(") != "":
		return p.call(word)
	}
	return &node{name: word}
}

func (p *parser) number(word string) *node {
	if number, err := notation.ParseInt(word); err == nil {
		return &node{literal: strconv.Itoa(number), of: Int}
	}
	duration, err := notation.ParseDuration(word)
	if err != nil {
		p.fail(fmt.Errorf("%q is neither a number nor a duration", word))
	}
	return &node{literal: duration.String(), of: Duration}
}

func (p *parser) call(function string) *node {
	call := &node{operator: function, operands: []*node{p.binary(0)}}
	for p.accept(",") != "" {
		call.operands = append(call.operands, p.binary(0))
	}
	p.close()
	if count, known := arity[function]; !known {
		p.fail(fmt.Errorf("unknown function %q", function))
	} else if count != len(call.operands) {
		p.fail(fmt.Errorf("%s takes %d values", function, count))
	}
	return call
}
