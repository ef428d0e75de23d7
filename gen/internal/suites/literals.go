package suites

import (
	"strings"
	"time"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// literal holds the fields of a struct literal. Its methods leave out zero values.
type literal []jen.Code

func (l *literal) add(name string, value jen.Code) {
	if value != nil {
		*l = append(*l, jen.Id(name).Op(":").Add(value))
	}
}

func (l *literal) text(name, value string) {
	if value != "" {
		l.add(name, jen.Lit(value))
	}
}

func (l *literal) flag(name string, set bool) {
	if set {
		l.add(name, jen.True())
	}
}

func (l *literal) number(name string, value int) {
	if value != 0 {
		l.add(name, jen.Lit(value))
	}
}

func (l *literal) duration(name string, value time.Duration) {
	for _, unit := range []struct {
		name string
		size time.Duration
	}{{"Second", time.Second}, {"Millisecond", time.Millisecond}, {"Microsecond", time.Microsecond}, {"Nanosecond", 1}} {
		if value != 0 && value%unit.size == 0 {
			l.add(name, jen.Lit(int(value/unit.size)).Op("*").Qual("time", unit.name))
			return
		}
	}
}

func (l *literal) steps(name string, list []script.Step) {
	if len(list) > 0 {
		l.add(name, steps(list))
	}
}

func (l literal) line() jen.Code { return jen.Values(l...) }

func multiline(items []jen.Code) *jen.Statement {
	if len(items) == 0 {
		return jen.Values()
	}
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, items...)
}

func each[T any](items []T, write func(T) jen.Code) (codes []jen.Code) {
	for _, item := range items {
		codes = append(codes, write(item))
	}
	return codes
}

// row writes a slice on one line, and table with an item a line. Both return nil for an empty one.
func row[T any](element jen.Code, items []T, write func(T) jen.Code) jen.Code {
	if len(items) == 0 {
		return nil
	}
	return jen.Index().Add(element).Values(each(items, write)...)
}

func table[T any](element jen.Code, items []T, write func(T) jen.Code) jen.Code {
	if len(items) == 0 {
		return nil
	}
	return jen.Index().Add(element).Add(multiline(each(items, write)))
}

func scripted(name string) *jen.Statement { return jen.Qual(scriptPath, name) }

func texts(list []string) jen.Code {
	return row(jen.String(), list, func(text string) jen.Code { return jen.Lit(text) })
}

func expr(e *script.Expr) jen.Code {
	if e == nil {
		return nil
	}
	return scripted("MustExpr").Call(jen.Lit(e.String()))
}

func exprs(list []*script.Expr) jen.Code { return row(jen.Op("*").Add(scripted("Expr")), list, expr) }

func term(t *script.Term) jen.Code {
	if t == nil {
		return nil
	}
	return scripted("MustTerm").Call(jen.Lit(t.String()))
}

func terms(list []*script.Term) jen.Code { return row(jen.Op("*").Add(scripted("Term")), list, term) }

func fields(list []script.Field) jen.Code {
	return row(scripted("Field"), list, func(f script.Field) jen.Code { return scripted("MustField").Call(jen.Lit(f.String())) })
}

// constant names the constant of package script for a word such as "any-order".
func constant[T ~string](word T) jen.Code {
	name := ""
	for part := range strings.SplitSeq(string(word), "-") {
		name += strings.ToUpper(part[:1]) + part[1:]
	}
	return scripted(name)
}

func assignments(list []script.Assignment) jen.Code {
	write := table[script.Assignment]
	if len(list) == 1 {
		write = row[script.Assignment]
	}
	return write(scripted("Assignment"), list, func(a script.Assignment) jen.Code {
		var l literal
		l.text("Name", a.Name)
		l.add("Value", expr(a.Value))
		return l.line()
	})
}

func bound(b script.Bound) jen.Code {
	var l literal
	l.text("Name", b.Name)
	l.add("Min", expr(b.Min))
	l.add("Max", expr(b.Max))
	return l.line()
}

func steps(list []script.Step) jen.Code {
	return jen.Index().Add(scripted("Step")).Add(multiline(each(list, step)))
}

var damages = map[script.Damage]string{script.BadFCS: "BadFCS", script.Abort: "Abort", script.ExtraBits: "ExtraBits"}

func step(s script.Step) jen.Code {
	var l literal
	l.add("Verb", constant(s.Verb))
	l.add("Term", term(s.Term))
	l.add("Value", expr(s.Value))
	l.text("Text", s.Text)
	l.add("Names", texts(s.Names))
	l.add("If", expr(s.If))
	l.text("On", s.On)
	l.text("As", s.As)
	l.add("Skip", terms(s.Skip))
	l.flag("Refused", s.Refused)
	l.flag("Optional", s.Optional)
	l.add("Count", expr(s.Count))
	l.add("Within", expr(s.Within))
	if s.Time != nil {
		l.add("Time", jen.Op("&").Add(scripted("Bound"), bound(*s.Time)))
	}
	l.text("Since", s.Since)
	l.flag("Repetition", s.Repetition)
	l.flag("Passing", s.Passing)
	if s.Damage != "" {
		l.add("Damage", scripted(damages[s.Damage]))
	}
	l.add("Length", expr(s.Length))
	l.add("Append", expr(s.Append))
	l.add("Flags", expr(s.Flags))
	l.text("Note", s.Note)
	l.add("Set", assignments(s.Set))
	l.steps("Steps", s.Steps)
	l.steps("Else", s.Else)
	l.add("Branches", table(jen.Index().Add(scripted("Step")), s.Branches, func(branch []script.Step) jen.Code { return multiline(each(branch, step)) }))
	return l.line()
}

func settings(list []notation.Field) jen.Code {
	return table(jen.Qual(notationPath, "Field"), list, func(f notation.Field) jen.Code {
		var entry literal
		entry.text("Name", f.Name)
		entry.text("Value", f.Value)
		return entry.line()
	})
}

func (l *literal) setup(s script.Setup) {
	var setup literal
	setup.add("Config", settings(s.Config))
	setup.add("Carrier", settings(s.Carrier))
	setup.add("Vars", assignments(s.Vars))
	if len(setup) > 0 {
		l.add("Setup", scripted("Setup").Add(multiline(setup)))
	}
}

func purpose(t script.Test) jen.Code {
	var l literal
	l.text("ID", t.ID)
	l.text("Title", t.Title)
	l.text("Ref", t.Ref)
	l.text("Group", t.Group)
	l.add("Standing", constant(t.Standing))
	l.text("Departs", t.Departs)
	l.add("Variants", table(scripted("Variant"), t.Variants, variant))
	return multiline(l)
}

func variant(v script.Variant) jen.Code {
	var l literal
	l.text("Name", v.Name)
	if v.Standing != "" {
		l.add("Standing", constant(v.Standing))
	}
	l.add("When", exprs(v.When))
	l.add("In", texts(v.In))
	l.setup(v.Setup)
	l.steps("From", v.From)
	l.steps("Steps", v.Steps)
	l.steps("Finally", v.Finally)
	return multiline(l)
}

// header returns the fields of a suite, but for its macros and tests.
func header(s *script.Suite) literal {
	var l literal
	l.text("Name", s.Name)
	l.text("Doc", s.Doc)
	l.add("Conditions", table(scripted("Condition"), s.Conditions, condition))
	l.add("Configurations", table(scripted("Configuration"), s.Configurations, configuration))
	l.add("Vars", assignments(s.Vars))
	l.add("CarrierConfig", settings(s.CarrierConfig))
	l.duration("Patience", s.Patience)
	l.duration("Settle", s.Settle)
	l.add("Bounds", table(scripted("Bound"), s.Bounds, bound))
	l.number("Early", s.Early)
	l.number("Late", s.Late)
	l.duration("Slack", s.Slack)
	l.add("Ports", table(scripted("Port"), s.Ports, port))
	l.add("Rules", table(scripted("Rule"), s.Rules, rule))
	l.add("Covers", expr(s.Covers))
	l.steps("Start", s.Start)
	return l
}

func condition(c script.Condition) jen.Code {
	var l literal
	l.text("Name", c.Name)
	l.text("Doc", c.Doc)
	l.add("Is", expr(c.Is))
	return l.line()
}

func configuration(c script.Configuration) jen.Code {
	var l literal
	l.text("Name", c.Name)
	l.add("Has", texts(c.Has))
	l.setup(c.Setup)
	return l.line()
}

func port(p script.Port) jen.Code {
	var l literal
	l.text("Name", p.Name)
	l.text("Family", p.Family)
	l.add("If", expr(p.If))
	l.add("Options", exprs(p.Options))
	l.add("Channel", expr(p.Channel))
	l.add("Repeats", texts(p.Repeats))
	l.add("Sticky", fields(p.Sticky))
	l.add("Parameters", fields(p.Parameters))
	l.add("Offsets", table(scripted("Offset"), p.Offsets, offset))
	l.add("Routes", table(scripted("Route"), p.Routes, route))
	return multiline(l)
}

func offset(o script.Offset) jen.Code {
	var l literal
	l.text("By", o.By)
	l.text("Sent", o.Sent)
	l.text("Received", o.Received)
	l.add("Modulo", expr(o.Modulo))
	return l.line()
}

func route(r script.Route) jen.Code {
	var l literal
	l.add("If", expr(r.If))
	l.add("Send", term(r.Send))
	l.add("Receive", term(r.Receive))
	return l.line()
}

func rule(r script.Rule) jen.Code {
	var l literal
	l.text("Name", r.Name)
	l.flag("Disabled", r.Disabled)
	l.add("If", expr(r.If))
	l.add("When", terms(r.When))
	l.text("On", r.On)
	l.steps("Do", r.Do)
	return multiline(l)
}
