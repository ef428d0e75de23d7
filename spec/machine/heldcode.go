package machine

import (
	"slices"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// heldValue checks has(Held(key)) and a query of a held stack, and returns nil for anything else.
func (s *scope) heldValue(node *syntax.Node) *Expr {
	callee, arguments := node.Callee()
	if callee.Kind == syntax.Name && callee.Text == "has" && len(arguments) == 1 {
		if held := s.heldStack(arguments[0]); held != nil {
			return &Expr{Op: OpIsHeld, Type: types.BoolType, Operands: []*Expr{held}}
		}
	}
	if callee.Kind != syntax.Member {
		return nil
	}
	held := s.heldStack(callee.Operands[0])
	if held == nil {
		return nil
	}
	inner := held.Held.Stack
	given := resolve(inner.Queries, s.at(callee), "query of "+inner.Name, func(r *Routine) string { return r.Name })
	if given == nil {
		return invalid()
	}
	query := &Routine{Name: given.Name, Parameters: inner.shownFields(given.Parameters), Returns: inner.shown(given.Returns)}
	return &Expr{Op: OpQuery, Type: query.Returns, Routine: query, Operands: append([]*Expr{held}, s.arguments(callee, query.Parameters, arguments)...)}
}

// giveOrder checks an order to a held stack.
func (s *scope) giveOrder(held *Expr, callee *syntax.Node, arguments []*syntax.Node) *Action {
	inner := held.Held.Stack
	given := resolve(inner.Orders, s.at(callee), "order of "+inner.Name, signatureName)
	if given == nil {
		return nil
	}
	order := &Signature{Name: given.Name, Parameters: inner.shownFields(given.Parameters)}
	return &Action{Verb: Order, Target: held, Order: order, Arguments: s.arguments(callee, order.Parameters, arguments)}
}

// tryOrder checks {order, do, refused, else}. The refusals become a chain of conditions in Else.
func (s *scope) tryOrder(node *source.Node) *Action {
	node.Allow("order", "do", "refused", "else", "ref")
	action := s.simple(node.Get("order"))
	if action == nil {
		return nil
	}
	if action.Verb != Order {
		node.Get("order").Problem("expected an order to a held stack")
		return nil
	}
	action.Local = &Local{Name: "refusal"}
	action.Do, action.Else = s.actions(node.Get("do")), s.actions(node.Get("else"))
	if node.Get("else") == nil {
		action.Else = []*Action{{Verb: Refused, Target: action.Target, Order: action.Order, Local: action.Local}}
	}
	inner := action.Target.Held.Stack
	for _, entry := range slices.Backward(node.Get("refused").Map()) {
		var condition *Expr
		for _, name := range entry.Key.Names() {
			resolve(inner.Errors, name, "error of "+inner.Name, func(r *Refusal) string { return r.Name })
			is := &Expr{Op: OpRefusedAs, Type: types.BoolType, Name: name.Value, Local: action.Local, Held: action.Target.Held}
			if condition != nil {
				is = binary("or", types.BoolType, condition, is)
			}
			condition = is
		}
		action.Else = []*Action{{Verb: If, Position: entry.Key.Position, Text: entry.Key.Value,
			Arguments: []*Expr{condition}, Do: s.actions(entry.Value), Else: action.Else}}
	}
	return action
}

// shown returns a type of the stack as other packages name it.
func (s *Stack) shown(own *types.Type) *types.Type {
	if own.Package != "" || own.Kind != types.Enum && own.Kind != types.Record && own.Kind != types.List {
		return own
	}
	if s.shownTypes[own] == nil {
		shown := *own
		if own.Kind == types.List {
			shown.Element = s.shown(own.Element)
		} else {
			shown.Package = s.Name
			shown.OfStack = true
			shown.Fields = s.shownFields(own.Fields)
		}
		s.shownTypes[own] = &shown
	}
	return s.shownTypes[own]
}

func (s *Stack) shownFields(own []types.Field) []types.Field {
	fields := slices.Clone(own)
	for i := range fields {
		fields[i].Type = s.shown(fields[i].Type)
	}
	return fields
}

// shownValue returns a default or a bound with the types that other packages see.
func (s *Stack) shownValue(own *Expr) *Expr {
	if own == nil {
		return nil
	}
	value := *own
	value.Type = s.shown(own.Type)
	value.Fields = s.shownFields(own.Fields)
	value.Operands = nil
	for _, operand := range own.Operands {
		value.Operands = append(value.Operands, s.shownValue(operand))
	}
	return &value
}

// adoptSettings makes the defaults and ranges of a held stack's records known to its holder.
func (c *checker) adoptSettings(held *Stack) {
	for record, settings := range held.Settings {
		adopted := make([]Setting, len(settings))
		for i, setting := range settings {
			adopted[i] = Setting{held.shownValue(setting.Default), held.shownValue(setting.Least), held.shownValue(setting.Most)}
		}
		c.stack.Settings[held.shown(record)] = adopted
	}
}
