package machine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/types"
)

// builtins gives the number of arguments of each built-in function but encode.
var builtins = map[string]int{"len": 1, "has": 1, "int": 1, "running": 1, "period": 1, "slice": 3, "join": 2, "octet": 1,
	"min": 2, "max": 2, "when": 3, "some": 2, "every": 2, "count": 2, "first": 3}

func (s *scope) routineNamed(name string) *Routine {
	return cmp.Or(s.routines[s.machine][name], s.routines[nil][name])
}

// arguments checks a call's arguments, which may be labelled with the names of their parameters.
func (s *scope) arguments(callee *syntax.Node, parameters []types.Field, nodes []*syntax.Node) []*Expr {
	if len(nodes) != len(parameters) {
		var wanted []string
		for _, parameter := range parameters {
			wanted = append(wanted, parameter.Name+" "+parameter.Type.Name)
		}
		s.problem(callee, "%s takes (%s), not %d arguments", callee.Text, strings.Join(wanted, ", "), len(nodes))
		for _, node := range nodes {
			s.infer(node, types.InvalidType)
		}
		return nil
	}
	var arguments []*Expr
	for i, node := range nodes {
		if node.Label != nil && node.Label.Text != parameters[i].Name {
			s.problem(node.Label, "argument %d of %s is %s", i+1, callee.Text, parameters[i].Name)
		}
		arguments = append(arguments, s.typed(node, parameters[i].Type))
	}
	return arguments
}

func (s *scope) invoke(callee *syntax.Node, r *Routine, instance *Expr, nodes []*syntax.Node) *Expr {
	if r.Returns == nil {
		return s.problem(callee, "%s is a procedure, and has no value", r.Name)
	}
	s.noteCall(callee, r)
	if r.Machine == nil {
		instance = nil
	}
	return &Expr{Op: OpCall, Type: r.Returns, Routine: r, Operands: append([]*Expr{instance}, s.arguments(callee, r.Parameters, nodes)...)}
}

func (s *scope) call(node *syntax.Node, hint *types.Type) *Expr {
	callee, arguments := node.Callee()
	labelled := len(arguments) == 0 || arguments[0].Label != nil
	if callee.Kind == syntax.Name {
		r := s.routineNamed(callee.Text)
		if want, ok := builtins[callee.Text]; ok && (r == nil || len(r.Parameters) != len(arguments)) {
			if len(arguments) != want {
				return s.problem(callee, "%s takes %d arguments, not %d", callee.Text, want, len(arguments))
			}
			return s.builtin(callee, arguments, hint)
		}
		if callee.Text == "encode" && len(arguments) > 0 {
			return s.encode(callee, arguments)
		}
		if r != nil && r.Returns != nil {
			return s.invoke(callee, r, s.self(), arguments)
		}
		if callee.Text == "decoded" && len(arguments) == 1 && s.value(callee.Text) == nil {
			return s.decoded(arguments[0])
		}
	}
	if callee.Kind == syntax.Member {
		if m := s.machines[callee.Operands[0].Text]; callee.Operands[0].Text == "self" || m != nil && s.routines[m][callee.Text] != nil {
			if instance := s.instance(callee.Operands[0]); instance != nil && s.routines[instance.Machine][callee.Text] != nil {
				return s.invoke(callee, s.routines[instance.Machine][callee.Text], instance, arguments)
			}
		}
	}
	if list := s.newList(callee, arguments); list != nil {
		return list
	}
	if labelled {
		return s.construct(callee, arguments, hint)
	}
	enums := slices.DeleteFunc(slices.Clone(s.typesNamed(callee)), func(t *types.Type) bool { return t.Kind != types.Enum })
	if len(enums) > 0 {
		if !slices.Contains(enums, hint) {
			hint = enums[0]
		}
		return &Expr{Op: OpConvert, Type: hint, Operands: s.arguments(callee, []types.Field{number("code")}, arguments)}
	}
	if callee.Kind == syntax.Name && s.value(callee.Text) == nil {
		if s.machines[callee.Text] != nil {
			return s.problem(callee, "a machine is no value: read its state or a variable")
		}
		if converted := s.conversion(callee, arguments); converted != nil {
			return converted
		}
		for _, argument := range arguments {
			s.infer(argument, types.InvalidType)
		}
		return s.unknown(callee, "function", s.names())
	}
	container := s.infer(callee, nil)
	index := number("index")
	if container.Type.Kind == types.Map {
		index.Type = container.Type.Key
	}
	operands := append([]*Expr{container}, s.key(callee, index, arguments)...)
	switch {
	case container.Type.Kind == types.Invalid:
		return container
	case container.Type == types.BytesType, container.Type == types.DigitsType:
		return &Expr{Op: OpIndex, Type: types.IntType, Operands: operands}
	case container.Type.Element == nil:
		return s.problem(callee, "%s has no entries", container.Type.Name)
	}
	return &Expr{Op: OpIndex, Type: container.Type.Element, Operands: operands}
}

// construct checks Record(field=...), Kind(field=...) and Family.Kind(field=...).
func (s *scope) construct(callee *syntax.Node, arguments []*syntax.Node, hint *types.Type) *Expr {
	families := s.families
	if callee.Kind == syntax.Member {
		families = s.typesNamed(callee.Operands[0])
	}
	var candidates []*types.Type
	var known []string
	for _, family := range families {
		if family.Kind == types.Family {
			known = append(known, family.Fields[0].Type.Members()...)
			if enumValue(family.Fields[0].Type, callee.Text) != nil {
				candidates = append(candidates, family)
			}
		}
	}
	for _, t := range s.typesNamed(callee) {
		if (t.Kind == types.Record || t.Kind == types.Family) && !slices.Contains(candidates, t) {
			candidates = append(candidates, t)
		}
	}
	if len(candidates) == 0 {
		for _, argument := range arguments {
			s.infer(argument, types.InvalidType)
		}
		for _, t := range s.stack.Types {
			known = append(known, t.Name)
		}
		return s.unknown(callee, "function, record or message", append(known, s.names()...))
	}
	fitting := slices.DeleteFunc(slices.Clone(candidates), func(t *types.Type) bool {
		return slices.ContainsFunc(arguments, func(a *syntax.Node) bool { return a.Label != nil && !slices.Contains(t.Members(), a.Label.Text) })
	})
	chosen := append(fitting, candidates...)[0]
	if slices.Contains(candidates, hint) {
		chosen = hint
	} else if len(fitting) > 1 {
		return s.problem(callee, "%s is ambiguous: write %s.%[1]s or %[3]s.%[1]s", callee.Text, fitting[0].Name, fitting[1].Name)
	}
	return s.build(chosen, callee.Text, arguments)
}

func (s *scope) build(of *types.Type, kind string, arguments []*syntax.Node) *Expr {
	e := &Expr{Op: OpBuild, Type: of}
	if of.Kind == types.Family && !slices.ContainsFunc(arguments, func(a *syntax.Node) bool { return kind == of.Name && a.Label != nil && a.Label.Text == "kind" }) {
		if value := enumValue(of.Fields[0].Type, kind); value != nil {
			e.Fields = append(e.Fields, of.Fields[0])
			e.Operands = append(e.Operands, value)
		}
	}
	for _, argument := range arguments {
		if argument.Label == nil {
			s.problem(argument, "write this as field=value")
		} else if field, ok := of.Field(argument.Label.Text); !ok {
			s.unknown(argument.Label, "field of "+of.Name, of.Members())
			s.infer(argument, types.InvalidType)
		} else if slices.Contains(e.Fields, field) {
			s.problem(argument.Label, "the field %s is given twice", field.Name)
		} else {
			e.Fields = append(e.Fields, field)
			e.Operands = append(e.Operands, s.fieldValue(argument, field))
		}
	}
	return e
}

func options(family *types.Type) (fields []types.Field) {
	for _, option := range family.Options {
		fields = append(fields, flag(option))
	}
	return fields
}

func (s *scope) encode(callee *syntax.Node, arguments []*syntax.Node) *Expr {
	message := s.typed(arguments[0], nil)
	if message.Type.Kind == types.Invalid {
		return message
	}
	if message.Type.Kind != types.Family {
		return s.problem(arguments[0], "expected a message, found %s", message.Type.Name)
	}
	return &Expr{Op: OpEncode, Type: types.BytesType, Operands: append([]*Expr{message}, s.arguments(callee, options(message.Type), arguments[1:])...)}
}

// decoded checks the Family(data) of decoded(Family(data)).
func (s *scope) decoded(call *syntax.Node) *Expr {
	callee, arguments := call.Callee()
	family := s.familyNamed(callee)
	if family == nil {
		return invalid()
	}
	return &Expr{Op: OpDecoded, Type: family, Operands: s.arguments(callee, append([]types.Field{frameData}, options(family)...), arguments)}
}

func (s *scope) builtin(callee *syntax.Node, arguments []*syntax.Node, hint *types.Type) *Expr {
	name, first := callee.Text, arguments[0]
	result := func(op Op, of *types.Type, operands ...*Expr) *Expr {
		return &Expr{Op: op, Name: name, Type: of, Operands: operands}
	}
	switch name {
	case "len":
		if first.Kind == syntax.Name && s.machines[first.Text] != nil {
			domain, _ := s.domain(first)
			return result(OpLength, types.IntType, domain)
		}
		operand := s.infer(first, nil)
		if kind := operand.Type.Kind; kind != types.Invalid && kind != types.Bytes && kind != types.Text && kind != types.Digits && operand.Type.Element == nil {
			return s.problem(first, "%s has no length", operand.Type.Name)
		}
		return result(OpLength, types.IntType, operand)
	case "has":
		return s.has(first)
	case "int":
		operand := s.typed(first, nil)
		if operand.Type.Kind > types.Int && operand.Type.Kind != types.Enum {
			return s.problem(first, "int takes a bool or an enum, not %s", operand.Type.Name)
		}
		return result(OpConvert, types.IntType, operand)
	case "running":
		return s.running(first)
	case "period":
		if resolve(s.stack.Periods, s.at(first), "period", func(p *Period) string { return p.Name }) == nil {
			return invalid()
		}
		return &Expr{Op: OpPeriod, Type: types.DurationType, Name: first.Text}
	case "slice":
		return result(OpBuiltin, types.BytesType, s.arguments(callee, []types.Field{frameData, number("from"), number("below")}, arguments)...)
	case "octet":
		return result(OpBuiltin, types.BytesType, s.typed(first, types.IntType))
	case "join":
		return s.join(first, arguments[1])
	case "min", "max":
		a, b := s.alike(first, arguments[1], nil)
		s.comparison(callee, "<", a, b)
		return result(OpBuiltin, a.Type, a, b)
	case "when":
		a, b := s.alike(arguments[1], arguments[2], hint)
		return result(OpBuiltin, a.Type, s.typed(first, types.BoolType), a, b)
	}
	local, domain := s.binding(first)
	search := result(OpSearch, types.BoolType, domain, s.with(local).typed(arguments[1], types.BoolType))
	search.Local = local
	switch name {
	case "count":
		search.Type = types.IntType
	case "first":
		search.Type = local.Type
		search.Operands = append(search.Operands, s.typed(arguments[2], local.Type))
	}
	return search
}

func (s *scope) has(node *syntax.Node) *Expr {
	operand := s.instance(node)
	if operand == nil {
		operand = s.infer(node, nil)
	}
	if operand.Op == OpInvalid || operand.Op == OpInstance && operand.Machine.Key != "" || operand.Op == OpField && operand.Field.Optional ||
		operand.Op == OpIndex && operand.Operands[0].Type.Kind == types.Map {
		return &Expr{Op: OpHas, Type: types.BoolType, Operands: []*Expr{operand}}
	}
	return s.problem(node, "has takes an optional element, an entry of a map or an instance of a keyed machine")
}

func (s *scope) running(node *syntax.Node) *Expr {
	instance := s.self()
	if node.Kind == syntax.Member {
		instance = s.instance(node.Operands[0])
	}
	if instance == nil || instance.Machine == nil {
		return s.problem(node, "expected a timer, such as T1 or Machine.T1")
	}
	timer := resolve(instance.Machine.Timers, s.at(node), "timer", timerName)
	return &Expr{Op: OpRunning, Type: types.BoolType, Timer: timer, Operands: []*Expr{instance}}
}

// binding checks "x in domain".
func (s *scope) binding(node *syntax.Node) (*Local, *Expr) {
	if node.Kind != syntax.Binary || node.Text != "in" || node.Operands[0].Kind != syntax.Name {
		return &Local{Type: types.InvalidType}, s.problem(node, "expected \"name in list\"")
	}
	domain, element := s.domain(node.Operands[1])
	return &Local{Name: node.Operands[0].Text, Type: element}, domain
}

func (s *scope) domain(node *syntax.Node) (domain *Expr, element *types.Type) {
	callee, arguments := node.Callee()
	if callee.Kind == syntax.Name && callee.Text == "range" && node.Kind == syntax.Call {
		return &Expr{Op: OpRange, Operands: s.arguments(callee, []types.Field{number("from"), number("below")}, arguments)}, types.IntType
	}
	if m := s.machines[node.Text]; m != nil && node.Kind == syntax.Name && m.Key != "" {
		return &Expr{Op: OpKeys, Machine: m}, m.KeyType
	}
	domain = s.infer(node, nil)
	switch domain.Type.Kind {
	case types.Invalid:
		return domain, domain.Type
	case types.Map:
		return domain, domain.Type.Key
	case types.List, types.Queue:
		return domain, domain.Type.Element
	}
	if domain.Type.IsRepeated() {
		return domain, domain.Type.Element
	}
	return s.problem(node, "expected a list, a queue, a map, a range or a keyed machine, found %s", domain.Type.Name), types.InvalidType
}
