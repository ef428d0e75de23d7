package schemas

import (
	"strings"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// Config returns the schema of a stack's configuration files.
func Config(stack *machine.Stack) []byte {
	root := setting(stack, stack.Config, machine.Setting{})
	root.Draft = draft
	root.Title = "sigtab configuration of " + stack.Name
	root.Properties["lines"] = &schema{Description: "The line of each link, for the commands that run it.",
		Type: []string{"array", "string"}, Items: &schema{Type: []string{"string"}}}
	for _, period := range stack.Periods {
		timer := root.Properties["timers"].Properties[period.Name]
		timer.Description = strings.TrimSpace(timer.Description + " Default: " + strings.Join(period.Defaults(), " or ") + ".")
	}
	return root.encode()
}

func setting(stack *machine.Stack, of *types.Type, limits machine.Setting) *schema {
	switch of.Kind {
	case types.Bool:
		return &schema{Type: []string{"boolean"}}
	case types.Int:
		return &schema{Type: []string{"integer"}, Minimum: bound(limits.Least), Maximum: bound(limits.Most)}
	case types.Duration:
		return &schema{Type: []string{"string"}, Pattern: `^([0-9.]+ ?[a-zµ]+)+$`}
	case types.Text, types.Digits:
		return &schema{Type: []string{"string", "number", "boolean"}}
	case types.Enum:
		return &schema{Enum: of.Members()}
	case types.List:
		return &schema{Type: []string{"array", "null"}, Items: setting(stack, of.Element, limits)}
	case types.Record:
		record := &schema{Type: []string{"object"}, Properties: keys{}, Others: &schema{Not: anything}}
		for i, field := range of.Fields {
			var limits machine.Setting
			if i < len(stack.Settings[of]) {
				limits = stack.Settings[of][i]
			}
			record.Properties[field.Name] = setting(stack, field.Type, limits)
			if field.Doc != "" {
				record.Properties[field.Name].Description = output.Sentence(field.Name, field.Doc)
			}
		}
		return record
	}
	return &schema{Type: []string{"string", "number"}, Description: "Octets in hex."}
}

func bound(limit *machine.Expr) *int64 {
	if value, known := limit.Fixed(); known {
		return &value
	}
	return nil
}
