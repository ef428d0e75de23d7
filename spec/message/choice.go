package message

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

func (s *scope) choice(node *source.Node, before placed, last bool) *Choice {
	node.Allow("if", "then", "else")
	choice := &Choice{}
	condition := node.Get("if")
	if slices.Contains(s.options, condition.Text()) {
		choice.Option = condition.Value
	} else {
		choice.Flag = s.field(condition, types.BoolType, before)
		choice.Flag.Max = 1
		s.flags[choice.Flag] = true
	}
	layouts := s.branches(node, before, last, node.Require("then"), node.Get("else"))
	choice.Then, choice.Else = layouts[0], layouts[1]
	if first := choice.Then.First(); choice.Flag != nil && (first == nil || first.Mask == 0 && (len(choice.Else) > 0 || !last)) {
		condition.Problem("%q is no option%s, so \"then\" must start with a word whose constants tell a receiver that it is there",
			condition.Value, strings.TrimSuffix(source.Suggest(condition.Value, s.options), "?"))
	}
	return choice
}

// checkFlags refuses each choice whose "then" a receiver could find in octets that were sent without it.
func checkFlags(layout Layout, items []*source.Node, last bool) {
	for i, item := range layout {
		if item.Choice == nil || item.Choice.Flag == nil {
			continue
		}
		first := item.Choice.Then.First()
		if first != nil && first.Mask != 0 && slices.Concat(item.Choice.Else, layout[i+1:]).mayStartLike(first, last) {
			items[i].Get("if").Problem("a receiver cannot tell whether %q is set: \"else\", or what follows, must start with a "+
				"word whose constants differ from those of \"then\"", item.Choice.Flag.Name)
		}
	}
}

// mayStartLike reports whether the layout's first octets can have the word's constants. Last says that nothing follows it.
func (l Layout) mayStartLike(word *Word, last bool) bool {
	switch {
	case len(l) == 0:
		return !last
	case l[0].Choice != nil:
		choice := l[0].Choice
		// A branch that ends at once counts as unknown, which keeps a row of choices from doubling the work.
		return choice.Then.mayStartLike(word, last && len(l) == 1) || choice.Else.mayStartLike(word, last && len(l) == 1)
	case l[0].Word != nil:
		other := l[0].Word
		for i := range min(word.Size, other.Size) {
			differing := word.octet(word.Constant, i) ^ other.octet(other.Constant, i)
			if differing&word.octet(word.Mask, i)&other.octet(other.Mask, i) != 0 {
				return false
			}
		}
	}
	return true
}

// octet returns those of the word's bits that are sent as its octet with that index.
func (w *Word) octet(bits, index int) byte {
	if !w.Little {
		index = w.Size - 1 - index
	}
	return byte(bits >> (8 * index))
}
