package fuzz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// Finding is a flaw of a stack, with the shortest script found that shows it.
type Finding struct {
	// Reason names the broken property, and where the tables have one, its position.
	Reason string
	// Suite names the suite that the script belongs in.
	Suite string
	// Steps counts the script's steps; a macro of the suite counts as one.
	Steps int
	// Script is an entry for the suite's list of tests, which fails until the flaw is mended.
	// For a stack without a suite it is a whole suite file.
	Script string
}

// finding writes a scenario as a test purpose. Origin says how to find it again.
func (t scenario) finding(found flaw, id, origin string) Finding {
	var text strings.Builder
	if t.bare {
		t.writeSuite(&text)
	}
	fmt.Fprintf(&text, "  # %s\n  - id: %s\n    title: %s\n    standing: derived\n", origin, id, strconv.Quote(string(found)))
	key := func(name string, entries []string) {
		if len(entries) > 0 {
			fmt.Fprintf(&text, "    %s: {%s}\n", name, strings.Join(entries, ", "))
		}
	}
	if len(t.suite.Script.Configurations) > 1 {
		fmt.Fprintf(&text, "    in: [%s]\n", strconv.Quote(t.configuration.Name))
	}
	key("config", settingEntries(t.setup.Config))
	key("carrier", settingEntries(t.setup.Carrier))
	var vars []notation.Field
	for _, assignment := range t.setup.Vars {
		vars = append(vars, notation.Field{Name: assignment.Name, Value: assignment.Value.String()})
	}
	key("vars", settingEntries(vars))
	if len(t.from) > 0 {
		text.WriteString("    from:\n" + script.YAML(t.from, "      "))
	}
	steps := t.steps
	if len(t.suite.Script.Ports) > 0 || len(steps) == 0 {
		steps = slices.Concat([]script.Step{ignoreValid}, steps)
	}
	text.WriteString("    steps:\n" + script.YAML(steps, "      "))
	return Finding{Reason: string(found), Suite: t.suite.Script.Name, Steps: len(t.from) + len(t.steps), Script: text.String()}
}

// settingEntries leaves out the settings that later ones replace, as a mapping holds each key once.
func settingEntries(settings []notation.Field) (entries []string) {
	for i, setting := range settings {
		if !slices.ContainsFunc(settings[i+1:], func(later notation.Field) bool { return strings.HasPrefix(setting.Name+".", later.Name+".") }) {
			entries = append(entries, setting.Name+": "+strconv.Quote(setting.Value))
		}
	}
	return entries
}

func (t scenario) writeSuite(text *strings.Builder) {
	fmt.Fprintf(text, "suite: %s\nstack: %s\nuses: [%s]\nports:\n", t.suite.Script.Name, t.target.Stack.Name, strings.Join(t.target.Uses, ", "))
	for _, port := range t.suite.Script.Ports {
		var further string
		if port.Channel != nil {
			further = ", channel: " + port.Channel.String()
		}
		if named(port.Parameters, script.Stream) {
			further += ", parameters: {" + script.Stream + ": 0}"
		}
		fmt.Fprintf(text, "  %s: {family: %s%s}\n", port.Name, port.Family, further)
	}
	text.WriteString("tests:\n")
}
