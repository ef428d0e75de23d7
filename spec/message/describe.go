package message

import (
	"slices"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/types"
)

// Describe returns the families as the generated package will describe them, less Decode and Encode.
func (p *Package) Describe() []codec.Family {
	var families []codec.Family
	for _, family := range p.Families {
		families = append(families, family.Describe())
	}
	return families
}

// Describe returns each kind's fields in the text form. A group is one kind without a name.
func (f *Family) Describe() codec.Family {
	described := codec.Family{Name: f.Type.Name, Options: f.Type.Options}
	kinds := f.Kinds
	if f.IsGroup() {
		kinds = []*Kind{{}}
	}
	for _, kind := range kinds {
		var fields []codec.Field
		for _, use := range slices.Concat(f.Uses(f.Header), f.Uses(kind.Layout)) {
			fields = append(fields, describe(use.Field, use.Field.Name, "", true))
			for _, part := range use.Field.Parts {
				fields = append(fields, codec.Field{Name: part.Name, Type: "int", Max: 1<<part.Width - 1, Mandatory: true, Derived: true})
			}
		}
		for _, element := range f.Elements {
			if !kind.Allows(element) {
				continue
			}
			mandatory := slices.Contains(kind.Mandatory, element)
			uses := element.Layout.Uses()
			if len(uses) == 0 {
				fields = append(fields, codec.Field{Name: element.Name, Type: "bool", Max: 1, Element: element.Name, Mandatory: mandatory})
			}
			for _, use := range uses {
				fields = append(fields, describe(use.Field, element.Path(use.Field), element.Name, mandatory))
			}
		}
		described.Kinds = append(described.Kinds, codec.Kind{Name: kind.Name, Fields: fields})
	}
	return described
}

// Uses lists the fields of the header or of a kind's layout in the order of the family's struct, or if
// the layout nests others, in that of the line.
func (f *Family) Uses(layout Layout) []Use {
	uses := slices.DeleteFunc(layout.Uses(), func(u Use) bool { return u.Field == f.Code })
	if slices.ContainsFunc(uses, func(u Use) bool { return u.Field.Inner != nil }) {
		return uses
	}
	order := f.Type.Members()
	slices.SortStableFunc(uses, func(a, b Use) int { return slices.Index(order, a.Field.Name) - slices.Index(order, b.Field.Name) })
	return uses
}

// Path returns the name of one of the element's fields in the text form.
func (e *Element) Path(field *Field) string {
	if e.IsRecord {
		return e.Name + "." + field.Name
	}
	return e.Name
}

func describe(field *Field, name, element string, mandatory bool) codec.Field {
	described := codec.Field{
		Name: name, Type: field.Type.Name, Min: field.Min, Max: field.Max, Values: values(field.Type),
		Element: element, Mandatory: mandatory, Derived: field.Derived(),
	}
	switch {
	case field.Derived():
		described.Min = 0 // as in a message that is yet to be encoded
	case field.Text:
		described.Type = "text"
	case field.Type.IsRepeated():
		described.Type = "int"
		described.Entry = field.Inner.Type.Name
		described.Derived = true
	}
	if field.Inner != nil {
		described.Kinds = field.Inner.described
	}
	return described
}

func values(enum *types.Type) []codec.Value {
	var list []codec.Value
	for _, value := range enum.Values {
		list = append(list, codec.Value{Name: value.Name, Code: value.Code})
	}
	return list
}
