package script

import (
	"regexp"
	"strconv"
	"strings"
)

// YAML writes steps as a YAML list, one to a line, each line starting with indent.
func YAML(steps []Step, indent string) string {
	var text strings.Builder
	for _, step := range steps {
		text.WriteString(indent + "- " + step.String() + "\n")
	}
	return text.String()
}

// String writes the step as one line of YAML.
func (s Step) String() string {
	entries := s.entries()
	if len(entries) == 1 {
		return entries[0]
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

func (s Step) entries() []string {
	entries := []string{string(s.Verb) + ": " + s.argument()}
	add := func(key, yaml string) { entries = append(entries, key+": "+yaml) }
	text := func(key, value string) {
		if value != "" {
			add(key, scalar(value))
		}
	}
	text("if", s.If.String())
	text("on", s.On)
	text("as", s.As)
	text("count", s.Count.String())
	text("within", s.Within.String())
	if s.Time != nil && s.Time.Name != "" {
		text("time", s.Time.Name)
	} else if s.Time != nil {
		add("time", list([]*Expr{s.Time.Min, s.Time.Max}, func(e *Expr) string { return scalar(e.String()) }))
	}
	if s.Repetition {
		text("repeat-of", s.Since)
	} else {
		text("since", s.Since)
	}
	if len(s.Skip) > 0 {
		add("skip", list(s.Skip, func(t *Term) string { return scalar(t.String()) }))
	}
	if s.Optional {
		add("optional", "true")
	}
	if s.Refused && s.Text == "" {
		add("refused", "true")
	} else if s.Refused {
		text("refused", s.Text)
	}
	if s.Passing {
		add("keep", "false")
	}
	text("damage", string(s.Damage))
	text("length", s.Length.String())
	text("append", s.Append.String())
	text("flags", s.Flags.String())
	if s.Verb == Repeat || s.Verb == While {
		add("steps", flow(s.Steps))
	}
	if len(s.Else) > 0 {
		add("else", flow(s.Else))
	}
	text("note", s.Note)
	return entries
}

func (s Step) argument() string {
	switch {
	case s.Term != nil:
		return scalar(s.Term.String())
	case s.Value != nil:
		return scalar(s.Value.String())
	case s.Text != "":
		return scalar(s.Text)
	case s.Verb == Enable || s.Verb == Disable:
		return list(s.Names, scalar)
	case s.Verb == Either || s.Verb == AnyOrder:
		return list(s.Branches, flow)
	case s.Verb == Set:
		entries := list(s.Set, func(a Assignment) string { return a.Name + ": " + scalar(a.Value.String()) })
		return "{" + entries[1:len(entries)-1] + "}"
	}
	return flow(s.Steps)
}

func flow(steps []Step) string {
	return list(steps, func(s Step) string { return "{" + strings.Join(s.entries(), ", ") + "}" })
}

func list[T any](items []T, format func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = format(item)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

var plainScalar = regexp.MustCompile(`^[\w$]([\w$ .=!|*+%/()<>-]*[\w$=*)-])?$`)

func scalar(text string) string {
	if plainScalar.MatchString(text) && strings.Count(text, "(") == strings.Count(text, ")") {
		return text
	}
	return strconv.Quote(text)
}
