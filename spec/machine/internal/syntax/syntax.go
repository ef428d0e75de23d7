// Package syntax parses the expressions, actions and signatures of the tables. Go's own parser
// cannot: they have words for operators, durations and named arguments.
package syntax

import (
	"fmt"
	"regexp"
	"strings"
)

// Kind is the form of a node.
type Kind uint8

// The forms. Member is Operands[0].Text, and Call has what it calls as Operands[0].
// The Text of Quoted keeps its quotes, so that it passes for no name.
const (
	Name Kind = iota
	Number
	Hex
	Unary
	Binary
	Member
	Call
	Tuple
	Quoted
)

// Node is a piece of an expression.
type Node struct {
	Kind     Kind
	Text     string
	Offset   int
	Operands []*Node
	// Label is the name of an argument written as name=value.
	Label *Node
}

// Error is a mistake at an offset of the text.
type Error struct {
	Offset  int
	Message string
}

const maxDepth = 200

// Parser reads one text. After the first mistake it yields only placeholders.
type Parser struct {
	Err    *Error
	text   string
	token  string
	offset int
	depth  int
}

var tokenPattern = regexp.MustCompile(`^(?s:'[^']*'|"[^"]*"|[A-Za-z_]\w*|\d[\w.]*|[=!<>+-]=|<<|>>|&&|\|\||.)`)

// New starts a parser.
func New(text string) *Parser {
	p := &Parser{text: text}
	p.advance()
	return p
}

func (p *Parser) advance() {
	rest := strings.TrimLeft(p.text[p.offset+len(p.token):], " \t\r\n")
	p.offset = len(p.text) - len(rest)
	p.token = tokenPattern.FindString(rest)
}

func (p *Parser) fail(expected string) {
	if p.Err == nil {
		found := fmt.Sprintf("%q", p.token)
		if p.token == "" {
			found = "the end"
		}
		p.Err = &Error{p.offset, "expected " + expected + ", found " + found}
	}
	p.offset = len(p.text)
	p.token = ""
}

// AtEnd reports whether all is read.
func (p *Parser) AtEnd() bool { return p.token == "" }

// Take consumes the token if it comes next.
func (p *Parser) Take(token string) bool {
	if p.token != token {
		return false
	}
	p.advance()
	return true
}

// Expect consumes a token that must come next.
func (p *Parser) Expect(token string) {
	if !p.Take(token) {
		p.fail(fmt.Sprintf("%q", token))
	}
}

// End reports anything that is left.
func (p *Parser) End() {
	if !p.AtEnd() {
		p.fail("the end")
	}
}

// Name reads a name.
func (p *Parser) Name() *Node {
	node := &Node{Kind: Name, Text: p.token, Offset: p.offset}
	if p.token == "" || p.token[0]|0x20 < 'a' || p.token[0]|0x20 > 'z' {
		p.fail("a name")
	}
	p.advance()
	return node
}

// Precedence returns how tightly a binary operator binds, or 0 for any other token.
func Precedence(operator string) int {
	switch operator {
	case "or":
		return 1
	case "and":
		return 2
	case "==", "!=", "<", "<=", ">", ">=", "in":
		return 3
	case "+", "-", "|", "^":
		return 4
	case "*", "/", "%", "&", "<<", ">>":
		return 5
	}
	return 0
}

// Expression reads an expression.
func (p *Parser) Expression() *Node { return p.binary(1) }

func (p *Parser) binary(least int) *Node {
	defer func(depth int) { p.depth = depth }(p.depth)
	left := p.unary()
	for Precedence(p.token) >= least && p.deeper() {
		node := &Node{Kind: Binary, Text: p.token, Offset: p.offset}
		p.advance()
		node.Operands = []*Node{left, p.binary(Precedence(node.Text) + 1)}
		left = node
	}
	return left
}

func (p *Parser) deeper() bool {
	p.depth++
	if p.depth > maxDepth {
		p.fail(fmt.Sprintf("an expression within the limit of %d levels", maxDepth))
	}
	return p.depth <= maxDepth
}

func (p *Parser) unary() *Node {
	node := &Node{Kind: Unary, Text: p.token, Offset: p.offset}
	switch {
	case !p.deeper():
	case p.Take("not"):
		node.Operands = []*Node{p.binary(Precedence("=="))}
	case p.Take("-"):
		node.Operands = []*Node{p.unary()}
	default:
		return p.suffixes(p.operand())
	}
	return node
}

func (p *Parser) operand() *Node {
	node := &Node{Text: p.token, Offset: p.offset}
	switch {
	case p.token != "" && p.token[0] >= '0' && p.token[0] <= '9':
		node.Kind = Number
		p.advance()
	case len(p.token) > 1 && strings.ContainsAny(p.token[:1], `'"`):
		node.Kind, node.Text = Quoted, p.token
		p.advance()
	case p.token == "'" || p.token == `"`:
		p.fail("a text with a closing quote")
	case p.Take("("):
		node.Kind = Tuple
		node.Operands = p.arguments()
		if len(node.Operands) == 1 {
			return node.Operands[0]
		}
	case strings.HasPrefix(p.text[p.offset:], "hex("):
		node.Kind = Hex
		node.Text, _, _ = strings.Cut(p.text[p.offset+len("hex("):], ")")
		p.token = "hex(" + node.Text
		p.advance()
		p.Expect(")")
	default:
		return p.Name()
	}
	return node
}

func (p *Parser) suffixes(node *Node) *Node {
	for (p.token == "." || p.token == "(") && p.deeper() {
		if p.Take(".") {
			name := p.Name()
			node = &Node{Kind: Member, Text: name.Text, Offset: name.Offset, Operands: []*Node{node}}
		} else {
			p.advance()
			node = &Node{Kind: Call, Text: node.Text, Offset: node.Offset, Operands: append([]*Node{node}, p.arguments()...)}
		}
	}
	return node
}

func (p *Parser) arguments() []*Node {
	var arguments []*Node
	for p.token != ")" && p.Err == nil {
		argument := p.Expression()
		if label := argument; label.Kind == Name && p.Take("=") {
			argument = p.Expression()
			argument.Label = label
		}
		arguments = append(arguments, argument)
		if !p.Take(",") {
			break
		}
	}
	p.Expect(")")
	return arguments
}

// Callee splits a node into what it calls and the arguments. A node without parentheses calls itself.
func (n *Node) Callee() (*Node, []*Node) {
	if n.Kind == Call {
		return n.Operands[0], n.Operands[1:]
	}
	return n, nil
}
