package script

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/machine"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
)

// maxRange bounds the items of one search.
const maxRange = 1 << 16

// searches gives the number of arguments of each function that goes through a list or a range.
var searches = map[string]int{"some": 2, "every": 2, "count": 2, "first": 3}

func (n *node) isSetting() bool { return n.operator == settingPath || strings.Contains(n.name, ".") }

// path returns the name under which a scope knows a setting.
func (n *node) path(scope Scope) (string, error) {
	if n.name != "" {
		return n.name, nil
	}
	parts, err := evalAll(n.operands, scope)
	return strings.Join(parts, "."), err
}

// length counts the entries of a list, or the octets of any other value.
func (n *node) length(scope Scope) (string, error) {
	if n.isSetting() {
		path, err := n.path(scope)
		if err != nil {
			return "", err
		}
		if length, err := scope.Lookup(path + stack.LengthOf); err == nil {
			return length, nil
		}
	}
	octets, err := n.eval(scope)
	return strconv.Itoa(len(octets) / 2), err
}

// item is a scope in which a name stands for a number, or with a path for an entry of a list.
type item struct {
	Scope
	name, number, path string
}

func (i item) Lookup(name string) (string, error) {
	rest, isItem := below(name, i.name)
	switch {
	case isItem && i.path != "":
		return i.Scope.Lookup(i.path + rest)
	case isItem && rest == "":
		return i.number, nil
	}
	return i.Scope.Lookup(name)
}

// below returns what follows the head of a dotted name, dot included.
func below(name, head string) (rest string, found bool) {
	rest, found = strings.CutPrefix(name, head)
	return rest, found && (rest == "" || rest[0] == '.')
}

// extent returns the indexes that a search visits, and the path of its list if it has one.
func (n *node) extent(scope Scope) (from, below int, path string, err error) {
	if n.operator == "range" {
		ends, err := evalNumbers(n.operands, scope)
		if err != nil {
			return 0, 0, "", err
		}
		return ends[0], ends[1], "", nil
	}
	path, err = n.path(scope)
	if err != nil {
		return 0, 0, "", err
	}
	length, err := scope.Lookup(path + stack.LengthOf)
	if err != nil {
		return 0, 0, "", fmt.Errorf("%s is no list", path)
	}
	below, err = strconv.Atoi(length)
	return 0, below, path, err
}

func (n *node) search(scope Scope) (string, error) {
	from, below, path, err := n.operands[0].extent(scope)
	if err != nil {
		return "", err
	}
	count := 0
	for index := from; index < below; index++ {
		if index-from >= maxRange {
			return "", fmt.Errorf("%s goes through more than %d items", n.operator, maxRange)
		}
		inner := item{Scope: scope, name: n.bound, number: strconv.Itoa(index)}
		if path != "" {
			inner.path = path + "." + inner.number
		}
		holds, err := n.operands[1].holds(inner)
		switch {
		case err != nil:
			return "", err
		case n.operator == "some" && holds, n.operator == "every" && !holds:
			return strconv.FormatBool(holds), nil
		case n.operator == "first" && holds:
			return inner.Lookup(n.bound)
		case holds:
			count++
		}
	}
	switch n.operator {
	case "count":
		return strconv.Itoa(count), nil
	case "first":
		return n.operands[2].eval(scope)
	}
	return strconv.FormatBool(n.operator == "every"), nil
}

func (n *node) holds(scope Scope) (bool, error) {
	text, err := n.eval(scope)
	if err != nil {
		return false, err
	}
	return notation.ParseBool(text)
}

func evalAll(nodes []*node, scope Scope) (values []string, err error) {
	for _, n := range nodes {
		value, err := n.eval(scope)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

func evalNumbers(nodes []*node, scope Scope) (numbers []int, err error) {
	values, err := evalAll(nodes, scope)
	if err != nil {
		return nil, err
	}
	for _, value := range values {
		number, err := notation.ParseInt(value)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// cut returns an octet's value, or a slice. What lies outside the octets reads as zero or is left out, as in the tables.
func (n *node) cut(text string, scope Scope) (string, error) {
	octets, err := notation.ParseBytes(text)
	if err != nil {
		return "", err
	}
	at, err := evalNumbers(n.operands[1:], scope)
	switch {
	case err != nil:
		return "", err
	case n.operator == octetAt:
		return strconv.Itoa(int(machine.At(octets, at[0]))), nil
	}
	return notation.FormatBytes(machine.Slice(octets, at[0], at[1])), nil
}
