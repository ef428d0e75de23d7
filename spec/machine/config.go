package machine

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

func (c *checker) declareConfig() {
	config := &types.Type{Kind: types.Record, Name: "Config"}
	c.stack.Config = config
	c.declareFields(config, c.entries("config"))
	for _, entry := range c.entries("config") {
		if field, ok := config.Field(entry.Key.Value); ok && !isSetting(field.Type) {
			entry.Key.Problem("a setting must be a bool, int, duration, bytes, text, enum, or a list or one of the stack's records of these")
		}
	}
	timers := &types.Type{Kind: types.Record, Name: "Timers", Doc: "holds the periods of the timers. Zero selects the default."}
	config.Fields = append(config.Fields, types.Field{Name: "timers", Type: timers})
	c.later(func() {
		for _, rule := range c.items("rules") {
			rule.Allow("for", "if", "require", "else", "ref")
			c.stack.Rules = append(c.stack.Rules, c.scope(nil, nil).rule(rule, rule.Get("for").List()))
		}
	})
}

func isSetting(t *types.Type) bool {
	switch t.Kind {
	case types.List:
		return t.Element.Kind != types.List && isSetting(t.Element)
	case types.Record:
		return (t.Package == "" || t.OfStack) && !slices.ContainsFunc(t.Fields, func(f types.Field) bool { return !isSetting(f.Type) })
	}
	return t.Kind < types.Record || t.Kind == types.Text || t.Kind == types.Digits
}

func (s *scope) setting(of *types.Type, details *source.Node) (setting Setting) {
	if node := details.Get("default"); node != nil {
		setting.Default = s.fixed(node, of)
	}
	least, most := bounds(details.Get("range"))
	if least == nil {
		return setting
	}
	if of.Kind == types.List {
		of = of.Element
	}
	if of != types.IntType && of != types.DurationType {
		least.Problem("only an int or a duration has a range")
		return setting
	}
	setting.Least, setting.Most = s.fixed(least, of), s.fixed(most, of)
	if value, known := setting.Default.Fixed(); known {
		low, lowKnown := setting.Least.Fixed()
		high, highKnown := setting.Most.Fixed()
		if lowKnown && value < low || highKnown && value > high {
			reportRange(details.Get("default"), least, most)
		}
	}
	return setting
}

// fixed checks a default or a bound. Lists and records are written as they are in a configuration file.
func (s *scope) fixed(node *source.Node, of *types.Type) *Expr {
	switch {
	case of.Kind == types.List:
		list := &Expr{Op: OpList, Type: of}
		for _, item := range node.List() {
			list.Operands = append(list.Operands, s.fixed(item, of.Element))
		}
		return list
	case of.Kind == types.Record && node.Kind == source.Mapping:
		record := &Expr{Op: OpSettings, Type: of}
		node.Allow(of.Members()...)
		for _, field := range of.Fields {
			if value := node.Get(field.Name); value != nil {
				record.Fields = append(record.Fields, field)
				record.Operands = append(record.Operands, s.fixed(value, field.Type))
			}
		}
		return record
	}
	value := s.expression(node, of)
	if !isFixed(value) {
		node.Problem("a default or a bound must be a fixed value")
	}
	return value
}

func isFixed(e *Expr) bool {
	fixed := []Op{OpInvalid, OpLiteral, OpEnumValue, OpConstant, OpUnary, OpBinary, OpBuild}
	return slices.Contains(fixed, e.Op) && !slices.ContainsFunc(e.Operands, func(operand *Expr) bool { return !isFixed(operand) })
}

func bounds(node *source.Node) (least, most *source.Node) {
	if items := node.List(); len(items) == 2 {
		return items[0], items[1]
	} else if node != nil {
		node.Problem("a range is [least, most]")
	}
	return nil, nil
}

func reportRange(value, least, most *source.Node) {
	value.Problem("the default %s is outside its range, %s to %s", value.Value, least.Value, most.Value)
}

// rule turns a rule into loops around a refusal.
func (s *scope) rule(rule *source.Node, loops []*source.Node) *Action {
	if len(loops) > 0 {
		return s.loop(loops[0], func(inner *scope) []*Action { return []*Action{inner.rule(rule, loops[1:])} })
	}
	broken := negated(s.expression(rule.Require("require"), types.BoolType))
	if only := rule.Get("if"); only != nil {
		broken = &Expr{Op: OpBinary, Name: "and", Type: types.BoolType, Operands: []*Expr{s.expression(only, types.BoolType), broken}}
	}
	text := rule.Require("else")
	refuse := &Action{Verb: Refuse}
	for rest := text.Text(); rest != ""; {
		plain, after, found := strings.Cut(rest, "{")
		refuse.Name += strings.ReplaceAll(plain, "%", "%%")
		inside, after, _ := strings.Cut(after, "}")
		if found {
			refuse.Name += "%v"
			refuse.Arguments = append(refuse.Arguments, s.expression(text.WithValue(inside), nil))
		}
		rest = after
	}
	return &Action{Verb: If, Arguments: []*Expr{broken}, Do: []*Action{refuse}}
}

// declarePeriod returns the setting of a timer, which is nil for one declared as {}.
func (c *checker) declarePeriod(entry source.Entry) *Period {
	choices := entry.Value.List()
	if len(choices) == 0 || choices[0].Kind == source.Mapping && choices[0].Get("default") == nil && choices[0].Get("range") == nil && len(choices) == 1 {
		entry.Value.Allow("default", "range", "doc", "ref")
		return nil
	}
	period := &Period{Name: entry.Key.Value, Doc: choices[0].Get("doc").Text(), Choices: make([]PeriodChoice, len(choices))}
	for i, node := range choices {
		node.Allow("if", "default", "range", "doc", "ref")
		choice := &period.Choices[i]
		choice.Default = node.Require("default").Duration()
		if least, most := bounds(node.Get("range")); least != nil {
			choice.Least, choice.Most = least.Duration(), most.Duration()
			if choice.Default != 0 && choice.Most != 0 && (choice.Default < choice.Least || choice.Default > choice.Most) {
				reportRange(node.Get("default"), least, most)
			}
		}
		if guard := node.Get("if"); (guard == nil) != (i == len(choices)-1) {
			node.Problem("every choice but the last needs an \"if\", and the last has none")
		} else if guard != nil {
			c.later(func() { choice.If = c.scope(nil, nil).expression(guard, types.BoolType) })
		}
	}
	if shared := c.period(period.Name); shared != nil {
		if !slices.EqualFunc(shared.Choices, period.Choices, func(a, b PeriodChoice) bool { return a == b }) {
			entry.Key.Problem("another machine declares %s with other values, and both would share one setting", period.Name)
		}
		return shared
	}
	c.export("Timers.", entry.Key)
	c.stack.Periods = append(c.stack.Periods, period)
	timers, _ := c.stack.Config.Field("timers")
	timers.Type.Fields = append(timers.Type.Fields, types.Field{Name: period.Name, Doc: period.Doc, Type: types.DurationType})
	return period
}

func (c *checker) period(name string) *Period {
	return find(c.stack.Periods, name, func(p *Period) string { return p.Name })
}

// find returns the item of that name, or nil.
func find[T any](items []*T, name string, nameOf func(*T) string) *T {
	if i := slices.IndexFunc(items, func(item *T) bool { return nameOf(item) == name }); i >= 0 {
		return items[i]
	}
	return nil
}

// resolve is find, and reports a name that is not there.
func resolve[T any](items []*T, name *source.Node, sort string, nameOf func(*T) string) *T {
	item := find(items, name.Value, nameOf)
	if item == nil {
		var names []string
		for _, other := range items {
			names = append(names, nameOf(other))
		}
		name.Unknown(sort, names)
	}
	return item
}
