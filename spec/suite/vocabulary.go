package suite

import (
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// vocabulary is what the terms of a suite may name.
type vocabulary struct {
	orders, indications termSet
	// sent and received hold the messages of each port, the carrier's included.
	sent, received map[string]termSet
}

// termSet lists the terms that may stand in one place.
type termSet struct {
	sort  string
	forms []form
	// incomplete says that a mistake elsewhere hides some forms, so that no name can be called unknown.
	incomplete bool
}

// form is a message, an order or an indication.
type form struct {
	name   string
	fields []field
	// positional forms also take their values in order.
	positional bool
	// kind describes a message, whose lists have fields for each of their entries.
	kind codec.Kind
}

type field struct {
	name string
	// canonical checks a literal, and returns it as a trace shows it.
	canonical func(text string) (string, error)
}

func (f form) field(name string) (field, bool) {
	if i := slices.IndexFunc(f.fields, func(c field) bool { return c.name == name }); i >= 0 {
		return f.fields[i], true
	}
	described, found := f.kind.Field(name)
	return messageField(described), found
}

func (x termSet) names() (names []string) {
	for _, f := range x.forms {
		names = append(names, f.name)
	}
	return names
}

func (x termSet) named(name string) []form {
	var forms []form
	for _, f := range x.forms {
		if f.name == name || name == script.AnyName {
			forms = append(forms, f)
		}
	}
	return forms
}

func (x termSet) with(other termSet) termSet {
	return termSet{x.sort, slices.Concat(x.forms, other.forms), x.incomplete || other.incomplete}
}

func typed(name string, of *types.Type) field {
	return field{name, func(text string) (string, error) { return canonical(of, text) }}
}

func untyped(name string) field { return typed(name, types.InvalidType) }

func interfaceOf(stack *machine.Stack) (orders, indications termSet) {
	orders = termSet{sort: "order", incomplete: stack == nil}
	indications = termSet{sort: "indication", incomplete: stack == nil}
	if stack != nil {
		orders.forms, indications.forms = signatures(stack.Orders), signatures(stack.Indications)
	}
	return orders, indications
}

func signatures(list []*machine.Signature) (forms []form) {
	for _, signature := range list {
		forms = append(forms, form{name: signature.Name, fields: parameters("", signature.Parameters), positional: true})
	}
	return forms
}

func parameters(prefix string, list []types.Field) (fields []field) {
	for _, parameter := range list {
		if parameter.Type.Kind == types.Record {
			fields = append(fields, parameters(prefix+parameter.Name+".", parameter.Type.Fields)...)
		} else {
			fields = append(fields, typed(prefix+parameter.Name, parameter.Type))
		}
	}
	return fields
}

// messages lists the kinds of a family, and Raw, each with some further fields.
func messages(family codec.Family, further []field) termSet {
	x := termSet{sort: "message"}
	for _, kind := range family.Kinds {
		f := form{name: kind.Name, kind: kind}
		for _, name := range kind.FieldNames() {
			described, _ := kind.Field(name)
			f.fields = append(f.fields, messageField(described))
		}
		f.fields = append(f.fields, further...)
		x.forms = append(x.forms, f)
	}
	x.forms = append(x.forms, octets(script.Raw, further))
	return x
}

func octets(name string, further []field) form {
	return form{name: name, fields: append([]field{typed(script.Data, types.BytesType)}, further...)}
}

func messageField(described codec.Field) field {
	var names []string
	for _, value := range described.Values {
		names = append(names, value.Name)
	}
	return field{described.Name, func(text string) (string, error) {
		if _, err := codec.ParseValue(described.Values, text); err != nil && len(names) > 0 {
			return text, unknownValue(text, names)
		}
		return described.Canonical(text)
	}}
}

var (
	linkField = typed("link", types.IntType)
	sa7       = form{name: "Sa7", fields: []field{linkField, typed("set", types.BoolType)}, positional: true}

	lineActions = termSet{sort: "state of the line", forms: []form{
		{name: "Cut", fields: []field{linkField}, positional: true},
		{name: "AIS", fields: []field{linkField}, positional: true},
		{name: "RAI", fields: []field{linkField}, positional: true},
		{name: "Restore", fields: []field{linkField}, positional: true},
		{name: "Flags", fields: []field{typed("channel", types.IntType), typed("present", types.BoolType)}, positional: true},
		sa7,
	}}
	lineStates = termSet{sort: "state of the line", forms: []form{
		{name: "Condition", fields: []field{linkField, typed("is", lineConditions())}, positional: true},
		{name: "Connection", fields: []field{linkField, typed("up", types.BoolType)}, positional: true},
		sa7,
	}}
)

func lineConditions() *types.Type {
	enum := &types.Type{Kind: types.Enum}
	for _, name := range []string{"Normal", "NoSignal", "NoFrame", "AIS", "RAI"} {
		enum.Values = append(enum.Values, types.Value{Name: name})
	}
	return enum
}
