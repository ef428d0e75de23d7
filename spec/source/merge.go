package source

import (
	"slices"
	"strings"
)

// With returns a copy of a mapping in which the key has that value.
func (n *Node) With(key, value *Node) *Node {
	result := *n
	result.Entries = slices.Clone(n.Entries)
	if i := slices.IndexFunc(n.Entries, func(e Entry) bool { return sameName(e.Key, key) }); i >= 0 {
		result.Entries[i] = Entry{key, value}
	} else {
		result.Entries = append(result.Entries, Entry{key, value})
	}
	return &result
}

// Without returns a copy of a file from whose sections the entries that changes gives anew are gone.
func (n *Node) Without(changes *Node) *Node {
	for _, section := range n.Entries {
		if given := changes.Get(section.Key.Value); given != nil && section.Value.Kind == Mapping {
			rest := *section.Value
			rest.Entries = slices.DeleteFunc(slices.Clone(rest.Entries), func(old Entry) bool { return given.Holds(old.Key) })
			n = n.With(section.Key, &rest)
		}
	}
	return n
}

// Merge returns a section with changes: an entry replaces the one of its name or is added, a list
// grows, and a single value is replaced. A list of names and a map of names to docs can be mixed.
func (n *Node) Merge(changes *Node) *Node {
	switch {
	case changes.IsEmpty():
		return n
	case n.IsEmpty() || n.Kind == Scalar && changes.Kind == Scalar:
		return changes
	case n.Kind != Mapping && changes.Kind != Mapping:
		return n.WithItems(slices.Concat(n.List(), changes.List()))
	}
	result := &Node{Kind: Mapping, Position: n.Position, Entries: n.Documented(), problems: n.problems}
	for _, entry := range changes.Documented() {
		result = result.With(entry.Key, entry.Value)
	}
	return result
}

// Documented reads a list of names, or a map of names to their docs.
func (n *Node) Documented() []Entry {
	if n != nil && n.Kind == Mapping {
		return n.Entries
	}
	var entries []Entry
	for _, item := range n.List() {
		entries = append(entries, Entry{item, item.WithValue("")})
	}
	return entries
}

// sameName compares keys without their parameters, so that a change may give others.
func sameName(a, b *Node) bool {
	first, _, _ := strings.Cut(a.Value, "(")
	second, _, _ := strings.Cut(b.Value, "(")
	return first == second
}

// Holds reports whether a mapping has an entry of that name.
func (n *Node) Holds(key *Node) bool {
	return n != nil && slices.ContainsFunc(n.Entries, func(e Entry) bool { return sameName(e.Key, key) })
}

// WithItems returns a sequence at the same position.
func (n *Node) WithItems(items []*Node) *Node {
	return &Node{Kind: Sequence, Position: n.Position, Items: items, problems: n.problems}
}
