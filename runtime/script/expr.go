package script

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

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
	// bound is the name that a search gives each item.
	bound string
}

// The operators that have no spelling of their own.
const (
	// settingPath has the parts of a path as its operands: literals for names, and expressions for indexes.
	settingPath = "."
	// octetAt has a variable and an index.
	octetAt = "()"
	// amongValues has a value, and those that it is compared with.
	amongValues = "in"
)

// MustExpr is ParseExpr for generated code, which holds only checked text.
func MustExpr(text string) *Expr { return must(ParseExpr(text)) }

var token = regexp.MustCompile(`^\s*(hex\([^()]*\)|'[^']*'|"[^"]*"|[0-9][\w.µ]*|\.?[A-Za-z][\w.]*|[=!<>]=|<<|>>|[-+*/%&|^<>(),$])`)

// ParseExpr reads an expression. A dollar sign before an operand means nothing.
func ParseExpr(text string) (*Expr, error) {
	var p parser
	text = strings.TrimSpace(text)
	for rest := text; rest != ""; {
		match := token.FindStringSubmatch(rest)
		if match == nil {
			return nil, fmt.Errorf("%q: cannot read %q", text, strings.TrimSpace(rest))
		}
		p.tokens = append(p.tokens, match[1])
		rest = rest[len(match[0]):]
		if len(p.tokens) > maxTokens {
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
var levels = [][]string{{"or"}, {"and"}, {"not"}, {"==", "!=", "<", "<=", ">", ">=", "in"}, {"+", "-", "|", "^"}, {"*", "/", "%", "&", "<<", ">>"}}

var arity = map[string]int{"when": 3, "min": 2, "max": 2, "octets": 2, "join": 2, "len": 1,
	"octet": 1, "slice": 3, "int": 1, "text": 1, "bytes": 1, "period": 1}

func (p *parser) fail(err error) {
	p.tokens = nil
	if p.err == nil {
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
		if operator == "in" {
			left = p.membership(left)
		} else {
			left = &node{operator: operator, operands: []*node{left, p.binary(level + 1)}}
		}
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
	case word[0] == '\'' || word[0] == '"':
		return &node{literal: word[1 : len(word)-1]}
	case strings.HasPrefix(word, "hex("):
		octets, err := notation.ParseBytes(word[len("hex(") : len(word)-1])
		if err != nil {
			p.fail(err)
		}
		return &node{literal: notation.FormatBytes(octets), of: Word}
	case word[0] >= '0' && word[0] <= '9':
		return p.number(word)
	case !unicode.IsLetter(rune(word[0])):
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

// values reads up to the closing parenthesis.
func (p *parser) values() []*node {
	values := []*node{p.binary(0)}
	for p.accept(",") != "" {
		values = append(values, p.binary(0))
	}
	p.close()
	return values
}

func (p *parser) call(function string) *node {
	if _, known := searches[function]; known {
		return p.search(function)
	}
	if strings.Contains(function, ".") {
		return p.path(function)
	}
	call := &node{operator: function, operands: p.values()}
	count, known := arity[function]
	switch {
	case p.err != nil:
	case !known && len(call.operands) == 1:
		return &node{operator: octetAt, operands: []*node{{name: function}, call.operands[0]}}
	case !known:
		p.fail(fmt.Errorf("unknown function %q", function))
	case count != len(call.operands):
		p.fail(fmt.Errorf("%s takes %d values", function, count))
	case function == "period" && call.operands[0].name == "":
		p.fail(errors.New("period takes the name of a timer"))
	case function == "period":
		return &node{name: "timers." + call.operands[0].name}
	}
	return call
}

// path reads the rest of a setting such as config.links(0).id, from its first index on.
func (p *parser) path(list string) *node {
	path := &node{operator: settingPath, operands: []*node{{literal: list}}}
	for more := true; more; more = p.accept("(") != "" {
		path.operands = append(path.operands, p.binary(0))
		p.close()
		if len(p.tokens) > 0 && p.tokens[0][0] == '.' {
			path.operands = append(path.operands, &node{literal: p.accept(p.tokens[0])[1:]})
		}
	}
	return path
}

// membership reads what follows "in": values in parentheses, or a list among the settings.
func (p *parser) membership(value *node) *node {
	if p.accept("(") != "" {
		return &node{operator: amongValues, operands: append([]*node{value}, p.values()...)}
	}
	const entry = "the entry" // no name that a script can hold
	equal := &node{operator: "==", operands: []*node{value, {name: entry}}}
	return &node{operator: "some", bound: entry, operands: []*node{p.list(), equal}}
}

func (p *parser) list() *node {
	list := p.operand()
	if p.err == nil && !list.isSetting() {
		p.fail(errors.New(`"in" takes a list among the settings here`))
	}
	return list
}

func (p *parser) search(function string) *node {
	search := &node{operator: function}
	if len(p.tokens) < 2 || p.tokens[1] != "in" || !unicode.IsLetter(rune(p.tokens[0][0])) {
		p.fail(fmt.Errorf(`%s starts with "name in list"`, function))
		return nil
	}
	search.bound = p.tokens[0]
	p.tokens = p.tokens[2:]
	if p.accept("range") == "" {
		search.operands = []*node{p.list()}
	} else if p.accept("(") != "" {
		search.operands = []*node{{operator: "range", operands: p.values()}}
	}
	if p.accept(",") != "" {
		search.operands = append(search.operands, p.values()...)
	}
	switch {
	case p.err != nil:
	case len(search.operands) != searches[function]:
		p.fail(fmt.Errorf("%s takes %d values", function, searches[function]))
	case search.operands[0].operator == "range" && len(search.operands[0].operands) != 2:
		p.fail(errors.New("range takes 2 values"))
	}
	return search
}
