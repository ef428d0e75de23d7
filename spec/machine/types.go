package machine

import (
	"maps"
	"path"
	"slices"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// declareTypes makes the types known. A stack's own hide those of messages, which hide the runtime's.
func (c *checker) declareTypes(packages map[string][]*types.Type) {
	for _, entry := range c.entries("enums") {
		if c.export("", entry.Key) {
			enum := newEnum(entry.Key, entry.Key.Value, entry.Value)
			for i, value := range entry.Value.Documented() {
				if i < len(enum.Values) && enum.Values[i].Name == value.Key.Value {
					c.export(types.GoName(enum.Name), value.Key)
				}
			}
			c.stack.Types = append(c.stack.Types, enum)
		}
	}
	var records []func()
	for _, entry := range c.entries("records") {
		if c.export("", entry.Key) {
			record := &types.Type{Kind: types.Record, Name: entry.Key.Value, Position: entry.Key.Position}
			c.stack.Types = append(c.stack.Types, record)
			records = append(records, func() { c.declareFields(record, entry.Value.Map()) })
		}
	}
	known := slices.Clone(c.stack.Types)
	for _, item := range c.items("uses") {
		if used, ok := packages[item.Text()]; !ok && slices.Contains(slices.Collect(maps.Values(c.files)), nil) {
			c.incomplete = true
		} else if !ok {
			item.Unknown("message package", slices.Collect(maps.Keys(packages)))
		} else if !slices.Contains(c.stack.Uses, item.Value) {
			c.stack.Uses = append(c.stack.Uses, item.Value)
			known = append(known, used...)
		}
	}
	known = append(known, c.heldTypes()...)
	known = append(known, c.monitorTypes()...)
	for _, t := range append(known, faultType, conditionType, causeType, problemType,
		types.BoolType, types.IntType, types.DurationType, types.BytesType, types.TextType, types.DigitsType, types.Uint64Type) {
		c.types[t.Name] = append(c.types[t.Name], t)
		switch t.Kind {
		case types.Enum:
			c.enums = append(c.enums, t)
		case types.Family:
			c.families = append(c.families, t)
		}
	}
	for _, declare := range records {
		declare()
	}
	for _, entry := range c.entries("constants") {
		c.declareConstant(entry)
	}
}

func newEnum(at *source.Node, name string, values *source.Node) *types.Type {
	enum := &types.Type{Kind: types.Enum, Name: name, Position: at.Position}
	seen := map[string]bool{}
	for _, entry := range values.Documented() {
		switch name := entry.Key; {
		case !isName(name):
		case seen[name.Value]:
			name.Problem("%q is given twice", name.Value)
		default:
			seen[name.Value] = true
			goName := types.GoName(enum.Name) + types.GoName(name.Value)
			enum.Values = append(enum.Values, types.Value{Name: name.Value, Doc: entry.Value.Text(), GoName: goName, Code: len(enum.Values)})
		}
	}
	if len(values.Documented()) == 0 {
		at.Problem("%s needs at least one value", name)
	}
	return enum
}

func (c *checker) declareConstant(entry source.Entry) {
	name := entry.Key.Value
	if c.constants[name] != nil {
		entry.Key.Problem("the constant %q is declared twice", name)
	} else if isName(entry.Key) {
		value := c.scope(nil, nil).expression(entry.Value, nil)
		if value.Op == OpLiteral && value.Type != types.BytesType {
			value = &Expr{Op: OpConstant, Type: value.Type, Constant: &Constant{name, value}}
		}
		c.constants[name] = value
	}
}

func (c *checker) declareFields(record *types.Type, entries []source.Entry) {
	for _, entry := range entries {
		declared := entry.Value
		details := (*source.Node)(nil)
		if declared.Kind == source.Mapping {
			declared.Allow("type", "default", "range", "capitals", "doc", "ref")
			details = declared
			declared = declared.Require("type")
		}
		field := types.Field{Name: entry.Key.Value, Doc: details.Get("doc").Text(), Type: types.InvalidType, Capitals: details.Get("capitals").Bool()}
		if !isName(entry.Key) || !c.exportAs(types.GoName(record.Name)+"."+field.GoName(), entry.Key) || declared == nil {
			continue
		}
		scope := c.scope(nil, nil)
		if node := scope.parse(declared, (*syntax.Parser).Expression); node != nil {
			field.Type = scope.typeOf(node)
		}
		if contains(field.Type, record) {
			declared.Problem("the record %s would hold itself", record.Name)
			field.Type = types.InvalidType
		}
		record.Fields = append(record.Fields, field)
		c.later(func() {
			c.stack.Settings[record] = append(c.stack.Settings[record], scope.setting(field.Type, details))
		})
	}
}

func contains(outer, inner *types.Type) bool {
	return outer == inner || outer.Element != nil && contains(outer.Element, inner) ||
		slices.ContainsFunc(outer.Fields, func(f types.Field) bool { return contains(f.Type, inner) })
}

// typeOf resolves a type other than a queue or a map.
func (s *scope) typeOf(node *syntax.Node) *types.Type {
	if callee, arguments := node.Callee(); len(arguments) == 1 && callee.Text == "list" {
		element := s.typeOf(arguments[0])
		return &types.Type{Kind: types.List, Name: "list(" + element.Name + ")", Element: element}
	} else if node.Kind == syntax.Call {
		s.problem(node, "expected a type; only a variable can be queue(T, limit) or map(T, limit)")
		return types.InvalidType
	}
	found := s.typesNamed(node)
	switch {
	case len(found) == 0 && node.Kind == syntax.Name && s.statesNamed(node.Text) != nil:
		return s.statesNamed(node.Text)
	case len(found) == 0:
		s.at(node).Unknown("type", slices.Collect(maps.Keys(s.types)))
		return types.InvalidType
	case len(found) > 1 && found[0].Package != "" && path.Dir(found[1].Package) != module+"runtime" && found[1] != faultType && found[1] != types.TextType && found[1] != types.Uint64Type:
		s.problem(node, "%s is ambiguous: write %s.%[1]s or %[3]s.%[1]s", node.Text, path.Base(found[0].Package), path.Base(found[1].Package))
	}
	return found[0]
}

// typesNamed returns the types that "Name" or "package.Name" may mean.
func (s *scope) typesNamed(node *syntax.Node) []*types.Type {
	switch node.Kind {
	case syntax.Name:
		return s.types[node.Text]
	case syntax.Member:
		return slices.DeleteFunc(slices.Clone(s.types[node.Text]), func(t *types.Type) bool {
			return path.Base(t.Package) != node.Operands[0].Text
		})
	}
	return nil
}

func sameType(a, b *types.Type) bool {
	return a == b || a.Kind == types.Invalid || b.Kind == types.Invalid ||
		a.Kind == types.List && b.Kind == types.List && sameType(a.Element, b.Element)
}

// signature reads "Name(parameter type, ...)", and for a function the type that follows.
func (c *checker) signature(key *source.Node, function bool) (name *source.Node, parameters []types.Field, returns *types.Type) {
	s := c.scope(nil, nil)
	returns = types.InvalidType
	var names, declared []*syntax.Node
	head := s.parse(key, func(p *syntax.Parser) *syntax.Node {
		head := p.Name()
		if p.Take("(") && !p.Take(")") {
			for more := true; more; more = p.Take(",") {
				names = append(names, p.Name())
				declared = append(declared, p.Expression())
			}
			p.Expect(")")
		}
		if function {
			declared = append(declared, p.Expression())
		}
		return head
	})
	if head == nil {
		// Its first word is the nearest thing to the name meant, so uses of that bring no further problems.
		meant := word.FindString(key.Value)
		if !types.IsName(meant) {
			meant = "Unreadable" + meant
		}
		return key.WithValue(meant), nil, returns
	}
	for i, parameter := range names {
		if slices.ContainsFunc(parameters, func(f types.Field) bool { return f.Name == parameter.Text }) {
			s.problem(parameter, "the parameter %q is given twice", parameter.Text)
		}
		parameters = append(parameters, types.Field{Name: parameter.Text, Type: s.typeOf(declared[i])})
	}
	if function {
		returns = s.typeOf(declared[len(names)])
	}
	return s.at(head), parameters, returns
}
