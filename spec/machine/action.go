package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// actions checks a list of actions. What it names with let is not seen outside.
func (s *scope) actions(list *source.Node) []*Action {
	inner := s.with()
	var actions []*Action
	for _, node := range list.List() {
		var action *Action
		switch node.Kind {
		case source.Mapping:
			action = inner.compound(node)
		case source.Sequence:
			actions = append(actions, inner.actions(node)...)
		default:
			action = inner.simple(node)
		}
		if action != nil {
			action.Position = node.Position
			actions = append(actions, action)
		}
	}
	return actions
}

func (s *scope) compound(node *source.Node) *Action {
	switch {
	case node.Get("for") != nil:
		node.Allow("for", "if", "do", "ref")
		return s.loop(node.Get("for"), func(inner *scope) []*Action {
			if node.Get("if") != nil {
				return []*Action{inner.conditional(node)}
			}
			return inner.actions(node.Require("do"))
		})
	case node.Get("order") != nil:
		return s.tryOrder(node)
	case node.Get("decode") != nil:
		node.Allow("decode", "do", "else", "ref")
		return s.decode(node)
	}
	node.Allow("if", "do", "else", "ref")
	return s.conditional(node)
}

func (s *scope) conditional(node *source.Node) *Action {
	condition := node.Require("if")
	return &Action{Verb: If, Position: node.Position, Text: condition.Text(), Arguments: []*Expr{s.expression(condition, types.BoolType)},
		Do: s.actions(node.Require("do")), Else: s.actions(node.Get("else"))}
}

func (s *scope) loop(header *source.Node, body func(*scope) []*Action) *Action {
	node := s.parse(header, (*syntax.Parser).Expression)
	if node == nil {
		return nil
	}
	local, domain := s.binding(node)
	return &Action{Verb: For, Text: header.Value, Local: local, Arguments: []*Expr{domain}, Do: body(s.with(local))}
}

func (s *scope) decode(node *source.Node) *Action {
	var name *syntax.Node
	call := s.parse(node.Get("decode"), func(p *syntax.Parser) *syntax.Node {
		name = p.Name()
		p.Expect("=")
		return p.Expression()
	})
	if call == nil {
		return nil
	}
	callee, arguments := call.Callee()
	family := s.familyNamed(callee)
	if family == nil {
		return nil
	}
	action := &Action{Verb: Decode, Text: s.text.Value, Local: &Local{Name: name.Text, Type: family}, Problem: &Local{Name: "problem", Type: problemType}}
	action.Arguments = s.arguments(callee, append([]types.Field{frameData}, options(family)...), arguments)
	inner := s.with(action.Local, action.Problem)
	action.Do, action.Else = inner.actions(node.Get("do")), inner.actions(node.Get("else"))
	return action
}

// simple checks an action that is one scalar.
func (s *scope) simple(text *source.Node) *Action {
	var check func() *Action
	keyword, rest, _ := strings.Cut(text.Value, " ")
	if rest == "" || strings.ContainsAny(rest[:1], "=+-") {
		keyword = ""
	}
	parsed := s.parse(text, func(p *syntax.Parser) *syntax.Node {
		if keyword == "let" || keyword == "start" || keyword == "stop" {
			p.Expect(keyword)
			names := []*syntax.Node{p.Name()}
			for keyword == "stop" && !p.AtEnd() {
				names = append(names, p.Name())
			}
			var value *syntax.Node
			if keyword == "let" {
				p.Expect("=")
				value = p.Expression()
				check = func() *Action { return s.let(names[0], value) }
				return value
			}
			if p.Take("for") {
				value = p.Expression()
			}
			check = func() *Action { return s.timers(keyword, names, value) }
			return names[0]
		}
		target := p.Expression()
		check = func() *Action { return s.command(target) }
		for _, operator := range []string{"=", "+=", "-="} {
			if p.Take(operator) {
				value := p.Expression()
				check = func() *Action { return s.assign(target, strings.TrimSuffix(operator, "="), value) }
				break
			}
		}
		return target
	})
	if parsed == nil {
		return nil
	}
	action := check()
	if action != nil {
		action.Text = text.Value
	}
	return action
}

func (s *scope) let(name, node *syntax.Node) *Action {
	value := s.typed(node, nil)
	local := &Local{Name: name.Text, Type: value.Type}
	s.locals = append(s.locals, local)
	return &Action{Verb: Let, Local: local, Arguments: []*Expr{value}}
}

func (s *scope) timers(verb string, names []*syntax.Node, duration *syntax.Node) *Action {
	if s.machine == nil {
		s.problem(names[0], "only a machine has timers")
		return nil
	}
	action := &Action{Verb: Stop}
	for _, name := range names {
		timer := resolve(s.machine.Timers, s.at(name), "timer", timerName)
		if timer == nil {
			return nil
		}
		action.Timers = append(action.Timers, timer)
	}
	if verb == "stop" {
		return action
	}
	timer := action.Timers[0]
	action.Verb = Start
	s.raised[timer.Expiry] = s.at(names[0])
	switch {
	case duration != nil:
		action.Arguments = []*Expr{s.typed(duration, types.DurationType)}
	case timer.Period == nil:
		s.problem(names[0], "%s has no default: write \"start %[1]s for DURATION\"", timer.Name)
	default:
		action.Arguments = []*Expr{{Op: OpPeriod, Type: types.DurationType, Name: timer.Name}}
	}
	return action
}

func (s *scope) assign(targetNode *syntax.Node, operator string, valueNode *syntax.Node) *Action {
	target := s.typed(targetNode, nil)
	root := target
	if root.Op == OpIndex && root.Operands[0].Type.Kind == types.Map {
		root = root.Operands[0]
	}
	for root.Op == OpField {
		root = root.Operands[0]
	}
	if root.Op != OpInvalid && root.Op != OpLocal && !isOwn(root) {
		s.problem(targetNode, "only this instance's variables, their fields, whole entries of its maps, and lets can be changed")
	}
	value := s.typed(valueNode, target.Type)
	if operator != "" {
		value = s.arithmetic(valueNode, operator, target, value)
	} else if target.Op == OpField {
		s.warnIfOutside(valueNode, target.Field, value)
	}
	return &Action{Verb: Assign, Target: target, Arguments: []*Expr{value}}
}

func isOwn(e *Expr) bool { return e.Op == OpVariable && e.Operands[0].Op == OpSelf }

// command checks a signal, an indication, a line action, a procedure, forget, or a change of a container.
func (s *scope) command(node *syntax.Node) *Action {
	callee, arguments := node.Callee()
	switch {
	case callee.Kind == syntax.Member:
		return s.method(callee, arguments)
	case callee.Text == "forget" && s.machine != nil && s.machine.Key != "":
		return &Action{Verb: Forget}
	case callee.Kind != syntax.Name:
		s.problem(node, "expected an action")
	case s.routineNamed(callee.Text) == nil || s.routineNamed(callee.Text).Returns != nil:
		s.unknown(callee, "procedure", slices.AppendSeq(slices.Collect(maps.Keys(s.routines[nil])), maps.Keys(s.routines[s.machine])))
	default:
		r := s.routineNamed(callee.Text)
		s.noteCall(callee, r)
		return &Action{Verb: Run, Routine: r, Arguments: s.arguments(callee, r.Parameters, arguments)}
	}
	return nil
}

func (s *scope) method(callee *syntax.Node, arguments []*syntax.Node) *Action {
	owner := callee.Operands[0]
	if instance := s.instance(owner); instance != nil {
		return s.raise(instance, callee, arguments)
	}
	if held := s.heldStack(owner); held != nil {
		return s.giveOrder(held, callee, arguments)
	}
	switch owner.Text {
	case "user":
		indication := resolve(s.stack.Indications, s.at(callee), "indication", func(i *Signature) string { return i.Name })
		if indication == nil {
			return nil
		}
		return &Action{Verb: Indicate, Indication: indication, Arguments: s.arguments(callee, indication.Parameters, arguments)}
	case "line":
		return s.drive(callee, arguments)
	}
	container := s.value(owner.Text)
	if container == nil || owner.Kind != syntax.Name {
		s.unknown(owner, "machine or variable", append(s.names(), "user", "line", "self"))
		return nil
	}
	var methods map[string][]types.Field
	switch container.Type.Kind {
	case types.Invalid:
		return nil
	case types.Queue:
		methods = map[string][]types.Field{"push": {{Name: "value", Type: container.Type.Element}}, "drop": {number("count")}, "clear": nil}
	case types.Map:
		methods = map[string][]types.Field{"remove": {{Name: "key", Type: container.Type.Key}}, "clear": nil}
	}
	parameters, known := methods[callee.Text]
	if !known {
		s.unknown(callee, "action on "+container.Type.Name, slices.Collect(maps.Keys(methods)))
		return nil
	}
	return &Action{Verb: Change, Target: container, Name: callee.Text, Arguments: s.arguments(callee, parameters, arguments)}
}

func (s *scope) raise(instance *Expr, callee *syntax.Node, arguments []*syntax.Node) *Action {
	m := instance.Machine
	if callee.Text == "Receive" && find(m.Events, callee.Text, eventName) == nil && len(arguments) == 1 {
		var hint *types.Type
		if len(m.Events) > 0 {
			hint = m.Events[0].Family
		}
		message := s.infer(arguments[0], hint)
		if message.Op != OpInvalid && !slices.ContainsFunc(m.Events, func(e *Event) bool { return e.Family == message.Type }) {
			s.problem(arguments[0], "nobody receives this: %s does not list %s under \"receives\"", m.Name, message.Type.Name)
		}
		return &Action{Verb: Receive, Target: instance, Arguments: []*Expr{message}}
	}
	event := resolve(m.Events, s.at(callee), "event of "+m.Name, eventName)
	if event == nil {
		return nil
	}
	s.raised[event] = s.at(callee)
	return &Action{Verb: Raise, Target: instance, Event: event, Arguments: s.arguments(callee, event.Parameters, arguments)}
}
