package suite

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// Limits on macros, far above what a test specification needs.
const (
	maxCallDepth = 64
	// maxCalls bounds the different calls of a suite, and maxCallLength the text of one.
	maxCalls      = 50_000
	maxCallLength = 256 << 10
	// maxSteps bounds the steps that one call runs, with loops counted once.
	maxSteps = 1_000_000
	// maxExpansion bounds the text of all the different calls and variants of a suite.
	maxExpansion = 32 << 20
	// nodeCost is what one value counts for, beside its text.
	nodeCost = 16
)

type macro struct {
	key, body  *source.Node
	parameters []string
	defaults   map[string]string
}

// expansion is the state of the macros of a suite.
type expansion struct {
	// calls holds the facts of each call by its text, and nil while its steps are being checked.
	calls map[string]*facts
	depth int
	size  int
	// exhausted says that a limit has been reported, and nothing more is expanded.
	exhausted bool
	// origins says of each value that took in an argument where that came from.
	origins    map[*source.Node]string
	unresolved map[symbolUse]bool
}

// problem reports a mistake. If it may lie in an argument, the message says where that was given.
func (e *expansion) problem(at *source.Node, format string, arguments ...any) {
	at.Problem("%s%s", fmt.Sprintf(format, arguments...), e.origins[at])
}

func (e *expansion) unknown(at *source.Node, sort, name string, known []string) {
	e.problem(at, "unknown %s %q%s", sort, name, source.Suggest(name, known))
}

var (
	macroHeader   = regexp.MustCompile(`(?s)^\s*([A-Za-z][\w.]*)\s*(?:\((.*)\))?\s*$`)
	namedArgument = regexp.MustCompile(`(?s)^(\w+)=((?:[^=].*)?)$`)
	placeholder   = regexp.MustCompile(`\$\w+`)
)

func (l *loader) declareMacros() {
	l.macros = map[string]*macro{}
	l.Macros = map[string][]script.Step{}
	l.expansion = expansion{calls: map[string]*facts{}, origins: map[*source.Node]string{}, unresolved: map[symbolUse]bool{}}
	for _, part := range l.parts {
		for _, entry := range part.Get("macros").Map() {
			header := macroHeader.FindStringSubmatch(entry.Key.Value)
			if header == nil {
				entry.Key.Problem("a macro is declared as Name or Name(parameter, other=default)")
			} else if first := l.macros[header[1]]; first != nil {
				entry.Key.Problem("the macro %q is already declared at %s", header[1], first.key.Position)
			} else {
				l.macros[header[1]] = newMacro(entry, header[2])
			}
		}
	}
}

func newMacro(entry source.Entry, parameters string) *macro {
	m := &macro{key: entry.Key, body: entry.Value, defaults: map[string]string{}}
	for _, parameter := range splitAtCommas(parameters) {
		name, fallback, optional := strings.Cut(parameter, "=")
		name = strings.TrimSpace(name)
		if !types.IsName(name) || slices.Contains(m.parameters, name) {
			entry.Key.Problem("%q cannot name a parameter: use letters, digits and \"_\", and each name once", name)
		}
		m.parameters = append(m.parameters, name)
		if optional {
			m.defaults[name] = unquote(strings.TrimSpace(fallback))
		}
	}
	return m
}

// splitAtCommas splits text at the commas that stand outside parentheses and double quotes.
func splitAtCommas(text string) []string {
	depth, quoted := 0, false
	return strings.FieldsFunc(strings.TrimSpace(text), func(r rune) bool {
		switch {
		case r == '"':
			quoted = !quoted
		case r == '(' && !quoted:
			depth++
		case r == ')' && !quoted:
			depth--
		}
		return r == ',' && depth == 0 && !quoted
	})
}

func unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' && strings.IndexByte(text[1:], '"') == len(text)-2 {
		return text[1 : len(text)-1]
	}
	return text
}

// call checks the call of a macro, and returns the key of its steps in Suite.Macros.
func (s scope) call(node, with *source.Node) string {
	if len(node.Value) > maxCallLength {
		s.exhaust(node, "this call is longer than the limit of %d KiB", maxCallLength>>10)
		return ""
	}
	words, err := script.Words(node.Text())
	switch {
	case node.Kind != source.Scalar:
		return ""
	case err != nil:
		s.problem(node, "%v", err)
		return ""
	case len(words) == 0:
		s.problem(node, "a step is missing here")
		return ""
	}
	m := s.macros[words[0]]
	if m == nil {
		s.unknownMacro(node, words[0])
		return ""
	}
	arguments, complete := s.bind(m, node, words, with)
	if !complete {
		return ""
	}
	for _, entry := range with.Map() {
		words = append(words, fmt.Sprintf("%s=%q", entry.Key.Value, entry.Value.Value))
	}
	text := strings.Join(words, " ")
	if called := s.expand(m, text, arguments, node); called != nil {
		s.add(called)
	}
	if s.facts.steps > maxSteps {
		s.exhaust(node, "macros expand to more than the limit of %d steps here", maxSteps)
		s.facts.steps = 0
	}
	return text
}

func (s scope) unknownMacro(node *source.Node, name string) {
	suggestion := source.Suggest(name, slices.Collect(maps.Keys(s.macros)))
	if _, isVerb := verbs[script.Verb(name)]; isVerb {
		suggestion = "; the verb needs a colon and a space, as in \"" + name + ": ...\""
	} else if suggestion == "" {
		suggestion = s.elsewhere(name)
	}
	s.problem(node, "unknown macro %q%s", name, suggestion)
}

// bind returns the text of each parameter of a macro.
func (s scope) bind(m *macro, node *source.Node, words []string, with *source.Node) (arguments map[string]string, complete bool) {
	arguments = map[string]string{}
	complete = true
	refuse := func(at *source.Node, format string, values ...any) {
		s.problem(at, format, values...)
		complete = false
	}
	give := func(at *source.Node, name, text string) {
		if _, given := arguments[name]; given {
			refuse(at, "the parameter %q of %s is given twice", name, words[0])
		} else if !slices.Contains(m.parameters, name) {
			refuse(at, "%s has no parameter %q%s", words[0], name, source.Suggest(name, m.parameters))
		}
		arguments[name] = text
	}
	for i, word := range words[1:] {
		if named := namedArgument.FindStringSubmatch(word); named != nil {
			give(node, named[1], unquote(named[2]))
		} else if i < len(m.parameters) {
			give(node, m.parameters[i], unquote(word))
		} else {
			refuse(node, "%q is one argument too many for %s; one with spaces stands in double quotes", word, m.key.Value)
			break
		}
	}
	for _, entry := range with.Map() {
		give(entry.Key, entry.Key.Value, entry.Value.Text())
	}
	for _, name := range m.parameters {
		fallback, optional := m.defaults[name]
		if _, given := arguments[name]; !given && optional {
			arguments[name] = fallback
		} else if !given && complete {
			refuse(node, "%s needs a value for %q", m.key.Value, name)
		}
	}
	return arguments, complete
}

// expand checks the steps of a call, unless the same call has been checked before.
func (l *loader) expand(m *macro, text string, arguments map[string]string, at *source.Node) *facts {
	known, seen := l.calls[text]
	switch {
	case seen && known == nil:
		l.problem(at, "the macro %s calls itself; use \"while\" or \"repeat\"", m.key.Value)
		return nil
	case seen || l.exhausted:
		return known
	case l.depth >= maxCallDepth:
		l.exhaust(at, "macros call each other deeper than the limit of %d levels; does %s call itself?", maxCallDepth, m.key.Value)
		return nil
	case len(l.calls) >= maxCalls:
		l.exhaust(at, "the suite makes more than the limit of %d different calls", maxCalls)
		return nil
	}
	l.calls[text] = nil
	origin := l.origins[at]
	if origin == "" {
		origin = fmt.Sprintf(" (called at %s)", at.Position)
	}
	inner := l.within(newFacts())
	l.depth++
	l.Macros[text] = inner.steps(l.substitute(m.body, arguments, origin))
	l.depth--
	l.calls[text] = inner.facts
	return inner.facts
}

func (e *expansion) exhaust(at *source.Node, format string, arguments ...any) {
	if !e.exhausted {
		e.problem(at, format, arguments...)
	}
	e.exhausted = true
}

// substitute returns a copy of a node with the arguments in the place of $name, or nil past the limit.
func (e *expansion) substitute(node *source.Node, arguments map[string]string, origin string) *source.Node {
	if node == nil || e.exhausted {
		return nil
	}
	result := node.Rewrite(func(text string) string {
		e.size += len(text) + nodeCost
		if !strings.Contains(text, "$") {
			return text
		}
		return placeholder.ReplaceAllStringFunc(text, func(found string) string {
			argument, known := arguments[found[1:]]
			e.size += len(argument)
			if !known || e.size > maxExpansion {
				return found
			}
			return argument
		})
	})
	if e.size > maxExpansion {
		e.exhaust(node, "macros and variants expand to more than the limit of %d MiB", maxExpansion>>20)
		return nil
	}
	e.noteOrigins(node, result, origin)
	return result
}

func (e *expansion) noteOrigins(before, after *source.Node, origin string) {
	if before.Value != after.Value {
		e.origins[after] = origin
	}
	for i, item := range before.Items {
		e.noteOrigins(item, after.Items[i], origin)
	}
	for i, entry := range before.Entries {
		e.noteOrigins(entry.Key, after.Entries[i].Key, origin)
		e.noteOrigins(entry.Value, after.Entries[i].Value, origin)
	}
}
