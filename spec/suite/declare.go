package suite

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// The values of the keys that a suite may leave out.
const (
	defaultPatience      = time.Second
	defaultSettle        = 50 * time.Millisecond
	defaultConfiguration = "default"
)

// declarations are the entries under one key in all files of a suite.
type declarations struct {
	entries []source.Entry
	index   map[string]int
}

func (d *declarations) has(name string) bool {
	_, found := d.index[name]
	return found
}

func (d *declarations) names() []string { return slices.Collect(maps.Keys(d.index)) }

func (l *loader) gather(key, sort string) declarations {
	d := declarations{index: map[string]int{}}
	for _, part := range l.parts {
		for _, entry := range part.Get(key).Map() {
			if first, doubled := d.index[entry.Key.Value]; doubled {
				entry.Key.Problem("the %s %q is already declared at %s", sort, entry.Key.Value, d.entries[first].Key.Position)
				continue
			}
			d.index[entry.Key.Value] = len(d.entries)
			d.entries = append(d.entries, entry)
		}
	}
	return d
}

// dottedName is the name of a condition or a bound, which follow a standard's numbering.
var dottedName = regexp.MustCompile(`^[A-Za-z][\w.]*$`)

var reservedWords = strings.Fields("now rounds live true false and or not config timers")

func (l *loader) declare() {
	l.conditions = l.gather("conditions", "condition")
	l.variables = l.gather("vars", "variable")
	l.bounds = l.gather("bounds", "bound")
	l.ports, l.rules = l.gather("ports", "port"), l.gather("rules", "rule")
	for _, entry := range slices.Concat(l.conditions.entries, l.bounds.entries) {
		if name := entry.Key.Value; !dottedName.MatchString(name) || slices.Contains(reservedWords, strings.Split(name, ".")[0]) {
			entry.Key.Problem("%q cannot stand in an expression: start with a letter, use letters, digits, \"_\" and \".\", and no word of the language", name)
		}
	}
	l.declareMacros()
}

// variableName reports a name that cannot be a variable's.
func (l *loader) variableName(at *source.Node, name string) {
	switch {
	case !types.IsName(name) || name[0] < 'a':
		l.problem(at, "%q cannot name a variable: start with a lower-case letter, and use letters, digits and \"_\"", name)
	case slices.Contains(reservedWords, name):
		l.problem(at, "%q cannot name a variable: it is a word of the language", name)
	case l.conditions.has(name):
		l.problem(at, "%q cannot name a variable: it is a condition", name)
	}
}

func (l *loader) loadTimes() {
	l.Patience = defaultPatience
	l.Settle = defaultSettle
	l.Slack = l.root.Get("slack").Duration()
	if node := l.root.Get("patience"); node != nil {
		l.Patience = node.Duration()
	}
	if node := l.root.Get("settle"); node != nil {
		l.Settle = node.Duration()
	}
	if node := l.root.Get("tolerance"); len(node.List()) == 2 {
		l.Early, l.Late = percentage(node.Items[0], 100), percentage(node.Items[1], 1000)
	} else if node != nil {
		node.Problem("a tolerance is [early, late], such as [10%%, 20%%]")
	}
}

func percentage(node *source.Node, most int) int {
	digits, marked := strings.CutSuffix(node.Text(), "%")
	number, err := notation.ParseInt(strings.TrimSpace(digits))
	if !marked || err != nil || number < 0 || number > most {
		node.Problem("%q is not a whole percentage from 0%% to %d%%", node.Value, most)
	}
	return number
}

// loadValues loads the conditions, bounds and first values, none of which may depend on itself.
func (l *loader) loadValues() {
	uses := map[string][]string{}
	noting := func(name string) scope {
		s := l.within(l.shared)
		s.note = func(used string) { uses[name] = append(uses[name], used) }
		return s
	}
	for _, entry := range l.conditions.entries {
		condition := script.Condition{Name: entry.Key.Value, Doc: entry.Value.Value}
		if entry.Value.Kind != source.Scalar {
			entry.Value.Allow("doc", "is")
			condition.Doc = entry.Value.Get("doc").Text()
			condition.Is = noting(condition.Name).expression(entry.Value.Get("is"), script.Bool)
		}
		l.Conditions = append(l.Conditions, condition)
	}
	for _, entry := range l.bounds.entries {
		name := entry.Key.Value
		ends := entry.Value.List()
		if len(ends) != 2 {
			entry.Value.Problem("a bound is [least, most]")
			continue
		}
		l.Bounds = append(l.Bounds, script.Bound{Name: name,
			Min: noting(name+".min").expression(ends[0], script.Duration), Max: noting(name+".max").expression(ends[1], script.Duration)})
		l.checkOrder(entry.Value, l.Bounds[len(l.Bounds)-1])
	}
	for _, entry := range l.variables.entries {
		l.Vars = append(l.Vars, noting(entry.Key.Value).assignment(entry))
	}
	for _, entry := range slices.Concat(l.conditions.entries, l.variables.entries) {
		reportCycle(entry.Key, entry.Key.Value, uses)
	}
	for _, entry := range l.bounds.entries {
		reportCycle(entry.Key, entry.Key.Value+".min", uses)
		reportCycle(entry.Key, entry.Key.Value+".max", uses)
	}
}

func reportCycle(at *source.Node, name string, uses map[string][]string) {
	seen := map[string]bool{}
	for pending := slices.Clone(uses[name]); len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; !seen[next] {
			seen[next] = true
			pending = append(pending, uses[next]...)
		}
	}
	if seen[name] {
		at.Problem("%s depends on itself", name)
	}
}

func (l *loader) checkOrder(at *source.Node, bound script.Bound) {
	least, leastErr := notation.ParseDuration(bound.Min.String())
	most, mostErr := notation.ParseDuration(bound.Max.String())
	if cmp.Or(leastErr, mostErr) == nil && least > most {
		l.problem(at, "no time is at least %s and at most %s", least, most)
	}
}

func (l *loader) loadConfigurations() {
	common := script.Setup{Config: l.settings(l.Stack, l.root.Get("config"))}
	l.CarrierConfig = l.settings(l.Carrier, l.root.Get("carrier").Get("config"))
	for _, entry := range l.root.Get("configurations").Map() {
		entry.Value.Allow("has", "config", "carrier", "vars")
		configuration := script.Configuration{Name: entry.Key.Value, Setup: l.within(l.shared).setup(common, entry.Value)}
		for _, item := range entry.Value.Get("has").List() {
			if i, known := l.conditions.index[item.Text()]; !known {
				item.Unknown("condition", l.conditions.names())
			} else if l.conditions.entries[i].Value.Get("is") != nil {
				item.Problem("%s follows from its \"is\", so no configuration can have it", item.Value)
			}
			configuration.Has = append(configuration.Has, item.Value)
		}
		l.Configurations = append(l.Configurations, configuration)
	}
	if len(l.Configurations) == 0 {
		l.Configurations = []script.Configuration{{Name: defaultConfiguration, Setup: common}}
	}
}

// setup adds the keys config, carrier and vars of a node to a Setup.
func (s scope) setup(base script.Setup, node *source.Node) script.Setup {
	carrier := node.Get("carrier")
	if carrier != nil && s.root.Get("carrier") == nil {
		s.problem(carrier, "the suite has no carrier")
	}
	return script.Setup{
		Config:  slices.Concat(base.Config, s.settings(s.Stack, node.Get("config"))),
		Carrier: slices.Concat(base.Carrier, s.settings(s.Carrier, carrier)),
		Vars:    slices.Concat(base.Vars, s.assignments(node.Get("vars"))),
	}
}

// loadRules returns what the rules read. Any test may have set that.
func (l *loader) loadRules() *facts {
	all := newFacts()
	for _, entry := range l.rules.entries {
		node := entry.Value
		s := l.within(newFacts())
		node.Allow("when", "on", "if", "do", "enabled")
		rule := script.Rule{Name: entry.Key.Value, On: s.port(node.Get("on")), Disabled: node.Get("enabled") != nil && !node.Get("enabled").Bool()}
		if node.Kind != source.Mapping || node.Get("when").IsEmpty() {
			entry.Key.Problem("a rule needs \"when\", with the pattern of the messages that it takes")
		}
		rule.When = s.patterns(node.Get("when"), rule.On)
		// What a rule captures is its own.
		captured := s.sets
		s.sets = map[symbol]bool{}
		rule.If = s.expression(node.Get("if"), script.Bool)
		rule.Do = s.steps(node.Get("do"))
		if s.waits != nil {
			l.problem(s.waits, "this step waits, which the steps of the rule %s must not", rule.Name)
		}
		maps.DeleteFunc(s.reads, func(r symbolUse, _ *source.Node) bool { return captured[r.symbol] })
		maps.Copy(all.reads, s.reads)
		maps.Copy(l.shared.sets, s.sets)
		l.Rules = append(l.Rules, rule)
	}
	return all
}
