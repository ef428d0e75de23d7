package suite

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// symbol is a variable or a mark.
type symbol struct{ sort, name string }

func variable(name string) symbol { return symbol{"variable", name} }

func mark(name string) symbol { return symbol{"mark", name} }

// symbolUse is a place where a symbol is used.
type symbolUse struct {
	symbol
	at source.Position
}

// facts is what is known of some steps, those of the macros that they call included.
type facts struct {
	sets  map[symbol]bool
	reads map[symbolUse]*source.Node
	// waits is the first step that lets time pass.
	waits *source.Node
	steps int
}

func newFacts() *facts { return &facts{sets: map[symbol]bool{}, reads: map[symbolUse]*source.Node{}} }

func (f *facts) add(other *facts) {
	maps.Copy(f.sets, other.sets)
	maps.Copy(f.reads, other.reads)
	f.steps += other.steps
	if f.waits == nil {
		f.waits = other.waits
	}
}

// resolve reports each symbol that is read but not among those set.
func (l *loader) resolve(f *facts, set map[symbol]bool) {
	for read, node := range f.reads {
		if set[read.symbol] || l.shared.sets[read.symbol] || l.unresolved[read] {
			continue
		}
		l.unresolved[read] = true
		var known []string
		if read.sort == "variable" {
			known = append(l.conditions.names(), "now", "rounds", "live")
		}
		for _, other := range slices.Concat(slices.Collect(maps.Keys(set)), slices.Collect(maps.Keys(l.shared.sets))) {
			if other.sort == read.sort {
				known = append(known, other.name)
			}
		}
		l.unknown(node, read.sort, read.name, known)
	}
}

// scope checks steps and expressions, and keeps the facts about them.
type scope struct {
	*loader
	*facts
	// note, if set, hears of every name in an expression.
	note func(name string)
}

func (l *loader) within(f *facts) scope { return scope{loader: l, facts: f} }

func (s scope) set(what symbol) {
	s.sets[what] = true
	s.assigned[what] = true
}

func (s scope) read(at *source.Node, what symbol) {
	if what != variable(what.name) || !s.variables.has(what.name) {
		s.reads[symbolUse{what, at.Position}] = at
	}
}

func (s scope) setVariable(at *source.Node, name string) {
	s.variableName(at, name)
	s.set(variable(name))
}

func (s scope) assignment(entry source.Entry) script.Assignment {
	s.setVariable(entry.Key, entry.Key.Value)
	return script.Assignment{Name: entry.Key.Value, Value: s.expression(entry.Value, script.Unknown)}
}

func (s scope) assignments(node *source.Node) (list []script.Assignment) {
	for _, entry := range node.Map() {
		list = append(list, s.assignment(entry))
	}
	return list
}

// expression returns nil for a node that is left out or wrong.
func (s scope) expression(node *source.Node, want script.Type) *script.Expr {
	text := node.Text()
	if node == nil || node.Kind != source.Scalar {
		return nil
	}
	expr, err := script.ParseExpr(text)
	if err != nil {
		s.problem(node, "%v", err)
		return nil
	}
	s.check(node, expr, want)
	return expr
}

func (s scope) check(at *source.Node, expr *script.Expr, want script.Type) {
	var words []string
	err := expr.Check(want, func(name string) script.Type {
		if s.note != nil {
			s.note(name)
		}
		of, isWord := s.typeOf(at, name)
		if isWord {
			words = append(words, name)
		}
		return of
	})
	s.noteWords(at, expr, words)
	if err != nil {
		s.problem(at, "%v%s", err, s.hint(words))
	}
}

// hint guesses what was meant by a name that was taken for a word.
func (l *loader) hint(words []string) string {
	for _, word := range words {
		if slices.Contains(l.boundNames(), word) {
			return "; " + word + " is a bound, with the ends " + word + ".min and " + word + ".max"
		}
		if suggestion := source.Suggest(word, l.conditions.names()); suggestion != "" {
			return suggestion
		}
	}
	return ""
}

// typeOf checks a name in an expression. isWord says that it is declared nowhere, and stands for itself.
func (s scope) typeOf(at *source.Node, name string) (of script.Type, isWord bool) {
	head, rest, dotted := strings.Cut(name, ".")
	switch {
	case name == "now":
		return script.Duration, false
	case name == "rounds":
		return script.Int, false
	case name == "live" || s.conditions.has(name):
		return script.Bool, false
	case dotted && head == "config":
		return s.settingType(at, rest), false
	case dotted && head == "timers":
		return s.settingType(at, name), false
	case strings.HasSuffix(name, ".min") || strings.HasSuffix(name, ".max"):
		s.bound(at, name[:len(name)-len(".min")])
		return script.Duration, false
	case dotted && s.enumNamed(head) != nil:
		if values := s.enumNamed(head).Members(); !slices.Contains(values, rest) {
			s.unknown(at, "value of "+head, rest, values)
		}
		return script.Word, false
	case dotted:
		known := s.conditions.names()
		for _, bound := range s.boundNames() {
			known = append(known, bound+".min", bound+".max")
		}
		s.unknown(at, "name", name, append(known, "config."+rest))
	case name[0] < 'a':
		return script.Word, true
	default:
		s.read(at, variable(name))
	}
	return script.Unknown, false
}

func (l *loader) settingType(at *source.Node, path string) script.Type {
	if l.Stack == nil {
		return script.Unknown
	}
	path, measured := strings.CutSuffix(path, stack.LengthOf)
	found, err := setting{stack: l.Stack, of: l.Stack.Config}.member(path)
	switch {
	case err != nil:
		l.problem(at, "%v", err)
		return script.Unknown
	case measured:
		if !slices.Contains([]types.Kind{types.Invalid, types.List, types.Text, types.Bytes, types.Enum}, found.of.Kind) {
			l.problem(at, "%s has no length", path)
		}
		return script.Int
	case found.of.Kind == types.Record:
		l.problem(at, "%s is a record: name one of %s", path, strings.Join(found.of.Members(), ", "))
	}
	return map[types.Kind]script.Type{types.Bool: script.Bool, types.Int: script.Int, types.List: script.Int,
		types.Duration: script.Duration, types.Bytes: script.Word, types.Enum: script.Word, types.Text: script.Word}[found.of.Kind]
}

func (l *loader) boundNames() []string {
	names := l.bounds.names()
	if l.Stack != nil {
		for _, period := range l.Stack.Periods {
			names = append(names, period.Name)
		}
	}
	return names
}

// bound reports a name that is neither a bound nor a timer with a setting.
func (l *loader) bound(at *source.Node, name string) {
	if known := l.boundNames(); l.Stack != nil && !slices.Contains(known, name) {
		l.unknown(at, "bound", name, known)
	}
}
