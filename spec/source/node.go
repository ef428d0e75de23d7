package source

import (
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// Kind is the shape of a node.
type Kind uint8

// The shapes of a node.
const (
	Scalar Kind = iota
	Sequence
	Mapping
)

// Node is a YAML value with its aliases and merge keys resolved. A nil Node is a value that was
// left out: every method accepts it. Methods report a wrong shape and return the zero value.
type Node struct {
	Kind     Kind
	Position Position
	Value    string
	Items    []*Node
	Entries  []Entry
	problems *Problems
}

// Entry is one key of a mapping with its value.
type Entry struct{ Key, Value *Node }

// Problem records a problem at the node.
func (n *Node) Problem(format string, arguments ...any) {
	n.problems.Add(n.Position, format, arguments...)
}

// Unknown records that the node names nothing known of its sort.
func (n *Node) Unknown(sort string, known []string) {
	n.problems.Unknown(n.Position, sort, n.Value, known)
}

// IsEmpty reports whether the value was left out or left blank.
func (n *Node) IsEmpty() bool { return n == nil || n.Kind == Scalar && n.Value == "" }

// Get returns the value of a key, or nil.
func (n *Node) Get(key string) *Node {
	if n != nil {
		for _, entry := range n.Entries {
			if entry.Key.Value == key {
				return entry.Value
			}
		}
	}
	return nil
}

// Require returns the value of a key, and reports its absence.
func (n *Node) Require(key string) *Node {
	value := n.Get(key)
	if value == nil && n != nil && n.Kind == Mapping {
		n.Problem("the key %q is missing", key)
	}
	return value
}

// Map returns the entries of a mapping in order.
func (n *Node) Map() []Entry {
	if n.IsEmpty() {
		return nil
	}
	if n.Kind != Mapping {
		n.Problem("expected keys with values here")
	}
	return n.Entries
}

// Allow reports a node that is no mapping, and each key that is not among keys.
func (n *Node) Allow(keys ...string) {
	if n != nil && n.Kind == Mapping && n.problems.Allowed != nil {
		n.problems.Allowed(n.Position, keys)
	}
	for _, entry := range n.Map() {
		if !slices.Contains(keys, entry.Key.Value) {
			entry.Key.Unknown("key", keys)
		}
	}
}

// List returns the items of a sequence. Any other value counts as a list of one.
func (n *Node) List() []*Node {
	switch {
	case n.IsEmpty():
		return nil
	case n.Kind == Sequence:
		return n.Items
	}
	return []*Node{n}
}

// Text returns a scalar.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	if n.Kind != Scalar {
		n.Problem("expected one value here; text that holds \": \" or starts with a bracket needs quotes")
	}
	return n.Value
}

// Names splits a scalar such as "A, B" into one node for each name.
func (n *Node) Names() []*Node {
	var names []*Node
	offset := 0
	for part := range strings.SplitSeq(n.Text(), ",") {
		name := n.WithValue(strings.TrimSpace(part))
		name.Position.Column += offset + strings.Index(part, name.Value)
		names = append(names, name)
		offset += len(part) + 1
	}
	return names
}

// WithValue returns a scalar at the same position.
func (n *Node) WithValue(value string) *Node {
	return &Node{Position: n.Position, Value: value, problems: n.problems}
}

// Int returns a decimal or 0x number.
func (n *Node) Int() int { return parse(n, notation.ParseInt) }

// Bool returns true or false.
func (n *Node) Bool() bool { return parse(n, notation.ParseBool) }

// Duration returns a duration, which must have a unit.
func (n *Node) Duration() time.Duration { return parse(n, notation.ParseDuration) }

// Bytes returns octets written in hex.
func (n *Node) Bytes() []byte { return parse(n, notation.ParseBytes) }

func parse[T int | bool | time.Duration | []byte](n *Node, read func(string) (T, error)) (value T) {
	text := n.Text()
	if n == nil || n.Kind != Scalar {
		return value
	}
	value, err := read(text)
	if err != nil {
		n.Problem("%v", err)
	}
	return value
}

// Rewrite returns a deep copy in which change has been applied to every scalar, keys included.
func (n *Node) Rewrite(change func(string) string) *Node {
	if n == nil {
		return nil
	}
	result := n.WithValue(change(n.Value))
	result.Kind = n.Kind
	for _, item := range n.Items {
		result.Items = append(result.Items, item.Rewrite(change))
	}
	for _, entry := range n.Entries {
		result.Entries = append(result.Entries, Entry{entry.Key.Rewrite(change), entry.Value.Rewrite(change)})
	}
	return result
}
