package machine

import (
	"github.com/sigtab/sigtab/runtime/machine"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/types"
)

// Describe returns what the generated package's Describe will, but for the function New.
func (s *Stack) Describe() stack.Description {
	description := stack.Description{Name: s.Name, Orders: describeAll(s.Orders), Indications: describeAll(s.Indications)}
	kinds := [...]stack.CellKind{Acts: stack.Acts, Ignores: stack.Ignores, Unexpected: stack.Unexpected}
	for _, t := range s.Transitions {
		description.Cells = append(description.Cells, stack.Cell{Machine: t.Machine, States: t.States, Events: t.Events, Guard: t.Guard,
			Position: t.Position.String(), Kind: kinds[t.Kind], Confirmed: t.Confirmed, Unreachable: t.Unreachable})
	}
	for _, held := range s.HeldStacks() {
		description.Cells = machine.WithHeld(description.Cells, held.Describe())
	}
	return description
}

func describeAll(signatures []*Signature) (described []stack.Signature) {
	for _, s := range signatures {
		described = append(described, stack.Signature{Name: s.Name, Doc: s.Doc, Parameters: flatten("", s.Parameters)})
	}
	return described
}

func flatten(prefix string, fields []types.Field) (parameters []stack.Parameter) {
	for _, field := range fields {
		if field.Type.Kind == types.Record {
			parameters = append(parameters, flatten(prefix+field.Name+".", field.Type.Fields)...)
		} else if field.Type.IsRepeated() {
			parameters = append(parameters, stack.Parameter{Name: prefix + field.Name, Type: types.BytesType.Name})
		} else {
			parameters = append(parameters, stack.Parameter{Name: prefix + field.Name, Type: field.Type.Name, Values: field.Type.Members()})
		}
	}
	return parameters
}
