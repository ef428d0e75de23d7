package script

import (
	"strings"

	"github.com/sigtab/sigtab/runtime/internal/positions"
)

// Positions returns the At fields of each part of the suite, in order. The keys are "start",
// "rule NAME", "macro CALL" and "test ID". It is for the generator.
func (s *Suite) Positions() map[string][]*string {
	parts := map[string][]*string{"start": appendPositions(nil, s.Start)}
	for _, rule := range s.Rules {
		parts["rule "+rule.Name] = appendPositions(parts["rule "+rule.Name], rule.Do)
	}
	for call, steps := range s.Macros {
		parts["macro "+call] = appendPositions(nil, steps)
	}
	for i, test := range s.Tests {
		fields := []*string{&s.Tests[i].At}
		for _, variant := range test.Variants {
			fields = appendPositions(fields, variant.From, variant.Steps, variant.Finally)
		}
		parts["test "+test.ID] = fields
	}
	return parts
}

func appendPositions(fields []*string, lists ...[]Step) []*string {
	for _, steps := range lists {
		for i, step := range steps {
			fields = appendPositions(append(fields, &steps[i].At), step.Steps, step.Else)
			fields = appendPositions(fields, step.Branches...)
		}
	}
	return fields
}

// Locate fills in the Positions from runs such as "a.yaml:3:5 4:9", and returns the suite. A call
// of a macro that has no entry takes that of "macro NAME". It is for generated code.
func (s *Suite) Locate(runs map[string][]string) *Suite {
	for part, fields := range s.Positions() {
		own, listed := runs[part]
		if call, isMacro := strings.CutPrefix(part, "macro "); isMacro && !listed {
			name, _, _ := strings.Cut(call, " ")
			own = runs["macro "+name]
		}
		for i, position := range positions.Expand(own) {
			*fields[i] = position
		}
	}
	return s
}
