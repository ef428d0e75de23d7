package suite

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// words gathers the names with a capital that stand for themselves, to find those that nothing can equal.
type words struct {
	// given holds the words and texts that the suite gives to something, and so may compare with.
	given    map[string]bool
	compared map[comparison]*source.Node
	// captured names the variables that take their values from the equipment.
	captured []string
}

type comparison struct {
	word, with string
	at         source.Position
}

// noteWords records the uses of the names in an expression that were taken for words.
func (l *loader) noteWords(at *source.Node, expr *script.Expr, taken []string) {
	if l.words.given == nil {
		l.words.given = map[string]bool{}
		l.words.compared = map[comparison]*source.Node{}
	}
	for _, use := range expr.Uses() {
		switch {
		case !use.Quoted && !slices.Contains(taken, use.Text):
		case !use.Compared:
			l.words.given[use.Text] = true
		// Two words meet where a macro tests its argument.
		case !use.Quoted && !slices.Contains(taken, use.With):
			l.words.compared[comparison{use.Text, use.With, at.Position}] = at
		}
	}
}

func (l *loader) checkWords() {
	if l.Stack == nil {
		return
	}
	known := slices.AppendSeq(l.valueNames(), maps.Keys(l.words.given))
	for c, at := range l.words.compared {
		_, notOctets := notation.ParseBytes(c.word)
		if notOctets == nil || slices.ContainsFunc(known, func(name string) bool { return strings.EqualFold(name, c.word) }) {
			continue
		}
		suggestion := source.Suggest(c.word, known)
		switch {
		case suggestion != "":
			l.problem(at, "unknown value %q%s", c.word, suggestion)
		case l.isSwitch(c.with):
			at.Warn("nothing in the suite sets %s to %s", c.with, c.word)
		default:
			l.problem(at, "unknown value %q; a text stands in quotes", c.word)
		}
	}
}

// isSwitch reports whether a name is a variable that only the suite sets, where a setting may well lie unused.
func (l *loader) isSwitch(name string) bool {
	return (l.variables.has(name) || l.assigned[variable(name)]) && !slices.Contains(l.words.captured, name)
}

// valueNames lists every name that a message, an indication, a setting or the line can give as a value.
func (l *loader) valueNames() (names []string) {
	for _, enum := range l.enums() {
		names = append(names, enum.Members()...)
	}
	const mostCodes = 64
	for code := range mostCodes {
		names = append(names, codec.Cause(code).String(), hdlc.Fault(code).String())
	}
	return slices.DeleteFunc(names, func(name string) bool { return !types.IsName(name) })
}

func (l *loader) enumNamed(name string) *types.Type {
	enums := l.enums()
	if i := slices.IndexFunc(enums, func(t *types.Type) bool { return t.Name == name }); i >= 0 {
		return enums[i]
	}
	return nil
}

// enums lists the enums of the suite's messages, stacks and line.
func (l *loader) enums() []*types.Type {
	enums := []*types.Type{lineConditions()}
	seen := map[*types.Type]bool{}
	var add func(t *types.Type)
	add = func(t *types.Type) {
		if t == nil || seen[t] {
			return
		}
		seen[t] = true
		if t.Kind == types.Enum {
			enums = append(enums, t)
		}
		add(t.Element)
		for _, field := range t.Fields {
			add(field.Type)
		}
	}
	for _, pkg := range l.Uses {
		for _, t := range pkg.Types {
			add(t)
		}
	}
	for _, stack := range []*machine.Stack{l.Stack, l.Carrier} {
		if stack == nil {
			continue
		}
		for _, t := range append(slices.Clone(stack.Types), stack.Config) {
			add(t)
		}
		for _, signature := range slices.Concat(stack.Orders, stack.Indications) {
			add(&types.Type{Fields: signature.Parameters})
		}
	}
	return enums
}
