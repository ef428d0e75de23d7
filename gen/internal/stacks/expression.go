package stacks

import (
	"fmt"
	"go/token"
	"slices"
	"time"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// expression is Go code with how tightly it binds, so that only needed parentheses are written.
type expression struct {
	code       *jen.Statement
	precedence int
}

// A composite literal binds weakest here: within a condition, Go wants it in parentheses.
const composite = token.LowestPrec

func operand(code *jen.Statement) expression { return expression{code, token.HighestPrec} }

func (e expression) atLeast(precedence int) *jen.Statement {
	if e.precedence < precedence {
		return jen.Parens(e.code)
	}
	return e.code
}

var operators = map[string]token.Token{
	"or": token.LOR, "and": token.LAND, "==": token.EQL, "!=": token.NEQ, "<": token.LSS, "<=": token.LEQ, ">": token.GTR, ">=": token.GEQ,
	"+": token.ADD, "-": token.SUB, "|": token.OR, "^": token.XOR, "*": token.MUL, "/": token.QUO, "&": token.AND, "<<": token.SHL, ">>": token.SHR,
}

var opposites = map[string]string{"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}

func infix(left expression, operator string, right expression) expression {
	t := operators[operator]
	rightmost := t.Precedence() + 1
	if t == token.LAND || t == token.LOR {
		rightmost--
	}
	return expression{jen.Add(left.atLeast(t.Precedence())).Op(t.String()).Add(right.atLeast(rightmost)), t.Precedence()}
}

func (f *function) value(e *machine.Expr) *jen.Statement { return f.alterable(e, f.expression(e).code) }

func (f *function) primary(e *machine.Expr) *jen.Statement {
	return f.expression(e).atLeast(token.HighestPrec)
}

func (f *function) valuesOf(list []*machine.Expr) (values []jen.Code) {
	for _, e := range list {
		values = append(values, f.value(e))
	}
	return values
}

// borrowed writes values that are used up at once.
func (f *function) borrowed(list ...*machine.Expr) []jen.Code {
	defer func(before bool) { f.borrowing = before }(f.borrowing)
	f.borrowing = true
	return f.valuesOf(list)
}

// kept copies the octets of a variable where they may be used after it has changed.
func (f *function) kept(e *machine.Expr, code *jen.Statement) expression {
	if e.Type == types.BytesType && !f.borrowing {
		code = core("Keep", code)
	} else if e.Type.IsRepeated() && !f.borrowing {
		code = f.goType(e.Type).Call(core("Keep", code))
	}
	return operand(code)
}

func (g *generator) instances(m *machine.Machine) *jen.Statement {
	return jen.Id("s").Dot(g.machines[m].field)
}

func (f *function) expression(e *machine.Expr) expression {
	switch e.Op {
	case machine.OpLiteral:
		return literal(e)
	case machine.OpEnumValue:
		return operand(f.enumValue(e.Type, e.Name))
	case machine.OpConstant:
		return operand(jen.Id(f.constant(e.Constant)))
	case machine.OpLocal:
		f.read[e.Local] = true
		return operand(f.local(e.Local))
	case machine.OpConfig:
		return operand(jen.Id("s").Dot("config"))
	case machine.OpNow:
		return operand(core("Now"))
	case machine.OpPeriod:
		return operand(jen.Id("s").Dot("config").Dot("Timers").Dot(types.GoName(e.Name)))
	case machine.OpField:
		field := f.primary(e.Operands[0]).Dot(e.Field.GoName())
		if e.Field.Optional {
			field.Dot("Value")
		}
		return operand(field)
	case machine.OpUnary:
		if e.Name == "not" {
			return f.negated(e.Operands[0])
		}
		return expression{jen.Op("-").Add(f.primary(e.Operands[0])), token.UnaryPrec}
	case machine.OpBinary:
		return f.binary(e.Name, e.Operands[0], e.Operands[1])
	case machine.OpCall:
		return operand(f.call(e.Routine, e.Operands[0], e.Operands[1:]))
	case machine.OpBuild, machine.OpSettings, machine.OpList:
		return expression{f.goType(e.Type).Add(f.contents(e)), composite}
	case machine.OpEncode:
		return operand(jen.Id("s").Dot(f.encoder(e.Operands[0].Type)).Call(f.borrowed(e.Operands...)...))
	case machine.OpDecoded:
		return operand(jen.Id(f.decoder(e.Type)).Call(f.borrowed(e.Operands...)...))
	case machine.OpBuiltin:
		return operand(f.builtin(e))
	case machine.OpConvert:
		return f.converted(e.Operands[0], e.Type)
	case machine.OpSearch, machine.OpLet:
		return operand(f.inline(e))
	case machine.OpQuery, machine.OpIsHeld, machine.OpRefusedAs:
		return f.heldValue(e)
	}
	return f.access(e)
}

func (f *function) converted(e *machine.Expr, to *types.Type) expression {
	switch {
	case e.Type == to:
		return f.expression(e)
	case to == types.TextType && e.Type != types.BytesType:
		return operand(jen.Qual("fmt", "Sprint").Call(f.value(e)))
	case e.Type == types.BoolType:
		return operand(support("Bit", f.value(e)))
	}
	return operand(f.goType(to).Call(f.value(e)))
}

// access writes the expressions that read machines and containers.
func (f *function) access(e *machine.Expr) expression {
	switch e.Op {
	case machine.OpSelf:
		f.usesSelf = true
		return operand(jen.Id("m"))
	case machine.OpInstance:
		if e.Machine.Key != "" {
			return operand(f.instances(e.Machine).Dot("Read").Call(f.value(e.Operands[0])))
		}
		return operand(f.instances(e.Machine))
	case machine.OpKeys:
		return operand(f.instances(e.Machine))
	}
	owner := e.Operands[0]
	switch e.Op {
	case machine.OpKey:
		return f.keyOf(owner)
	case machine.OpState:
		return operand(f.primary(owner).Dot("state"))
	case machine.OpVariable:
		return f.kept(e, f.variable(e))
	case machine.OpRunning:
		return operand(f.primary(owner).Dot(f.machines[owner.Machine].timers[e.Timer]).Dot("Running").Call())
	case machine.OpHas:
		return operand(f.has(owner))
	case machine.OpIndex:
		return f.index(e)
	case machine.OpLength:
		if owner.Op == machine.OpKeys || hasEntryMethods(owner.Type) || owner.Type.IsContainer() {
			return operand(f.primary(owner).Dot("Len").Call())
		}
		return operand(jen.Len(f.borrowed(owner)[0]))
	case machine.OpFull:
		return infix(operand(f.primary(owner).Dot("Len").Call()), ">=", f.expression(owner.Variable.Limit))
	case machine.OpOctets:
		return operand(f.primary(owner).Dot("Octets").Call())
	case machine.OpContains:
		return operand(jen.Qual("slices", "Contains").Call(f.valuesOf(e.Operands)...))
	}
	panic(fmt.Sprintf("stacks: the checker let operation %d through", e.Op))
}

func (f *function) variable(e *machine.Expr) *jen.Statement {
	return f.primary(e.Operands[0]).Dot(f.machines[e.Operands[0].Machine].variables[e.Variable])
}

func (f *function) keyOf(instance *machine.Expr) expression {
	if instance.Op == machine.OpSelf {
		return operand(f.key.Clone())
	}
	return f.expression(instance.Operands[0])
}

func (f *function) has(e *machine.Expr) *jen.Statement {
	switch e.Op {
	case machine.OpInstance:
		return f.instances(e.Machine).Dot("Has").Call(f.value(e.Operands[0]))
	case machine.OpIndex:
		return f.primary(e.Operands[0]).Dot("Has").Call(f.value(e.Operands[1]))
	}
	return f.primary(e.Operands[0]).Dot(e.Field.GoName()).Dot("Present")
}

func (f *function) index(e *machine.Expr) expression {
	container, index := e.Operands[0], e.Operands[1]
	if hasEntryMethods(container.Type) {
		return operand(f.primary(container).Dot("At").Call(f.value(index)))
	}
	switch container.Type.Kind {
	case types.Bytes:
		return operand(jen.Int().Call(support("At", f.borrowed(container, index)...)))
	case types.Queue:
		return f.kept(e, f.primary(container).Dot("At").Call(f.value(index)))
	case types.Map:
		return operand(f.primary(container).Dot("Get").Call(f.value(index)))
	}
	return operand(support("At", f.valuesOf(e.Operands)...))
}

func literal(e *machine.Expr) expression {
	switch e.Type.Kind {
	case types.Bool:
		return operand(jen.Lit(e.Number != 0))
	case types.Text:
		return operand(jen.Lit(e.Name))
	case types.Duration:
		return duration(time.Duration(e.Number))
	case types.Bytes:
		if len(e.Octets) == 0 {
			return operand(jen.Index().Byte().Parens(jen.Nil()))
		}
		return expression{jen.Index().Byte().ValuesFunc(func(octets *jen.Group) {
			for _, octet := range e.Octets {
				octets.Id(fmt.Sprintf("0x%02x", octet))
			}
		}), composite}
	}
	return expression{jen.Id(fmt.Sprint(e.Number)), token.UnaryPrec}
}

func duration(d time.Duration) expression {
	units := []time.Duration{time.Second, time.Millisecond, time.Microsecond}
	for i, name := range []string{"Second", "Millisecond", "Microsecond"} {
		if d == units[i] {
			return operand(jen.Qual("time", name))
		} else if d != 0 && d%units[i] == 0 {
			return expression{jen.Id(fmt.Sprint(int64(d/units[i]))).Op("*").Qual("time", name), token.MUL.Precedence()}
		}
	}
	return operand(jen.Qual("time", "Duration").Call(jen.Id(fmt.Sprint(int64(d)))))
}

func (f *function) negated(e *machine.Expr) expression {
	switch {
	case e.Op == machine.OpUnary:
		return f.expression(e.Operands[0])
	case e.Op == machine.OpFull:
		return infix(operand(f.primary(e.Operands[0]).Dot("Len").Call()), "<", f.expression(e.Operands[0].Variable.Limit))
	case e.Op != machine.OpBinary:
		return expression{jen.Op("!").Add(f.primary(e)), token.UnaryPrec}
	case e.Name == "and":
		return infix(f.negated(e.Operands[0]), "or", f.negated(e.Operands[1]))
	case e.Name == "or":
		return infix(f.negated(e.Operands[0]), "and", f.negated(e.Operands[1]))
	}
	return f.binary(opposites[e.Name], e.Operands[0], e.Operands[1])
}

func (f *function) binary(operator string, left, right *machine.Expr) expression {
	count, fixed := right.Fixed()
	_, bothFixed := left.Fixed()
	switch {
	case left.Type.Kind == types.Bytes:
		equal := jen.Qual("bytes", "Equal").Call(f.borrowed(left, right)...)
		if operator == "!=" {
			return expression{jen.Op("!").Add(equal), token.UnaryPrec}
		}
		return operand(equal)
	case operator == "%":
		return operand(support("Mod", f.value(left), f.value(right)))
	case operator == "/" && (!fixed || count == 0):
		return operand(support("Div", f.value(left), f.value(right)))
	case (operator == "<<" || operator == ">>") && (!fixed || bothFixed || count < 0 || count > 30):
		return operand(support(map[string]string{"<<": "ShiftLeft", ">>": "ShiftRight"}[operator], f.value(left), f.value(right)))
	}
	return infix(f.expression(left), operator, f.expression(right))
}

func (f *function) call(r *machine.Routine, instance *machine.Expr, arguments []*machine.Expr) *jen.Statement {
	name := f.routine(r)
	switch {
	case r.Machine == nil:
		return jen.Id("s").Dot(name).Call(f.valuesOf(arguments)...)
	case takesKey(r):
		return jen.Id("s").Dot(name).Call(append([]jen.Code{f.keyOf(instance).code}, f.valuesOf(arguments)...)...)
	}
	return f.primary(instance).Dot(name).Call(append([]jen.Code{jen.Id("s")}, f.valuesOf(arguments)...)...)
}

func (f *function) builtin(e *machine.Expr) *jen.Statement {
	if value := f.messageValue(e); value != nil {
		return value
	}
	switch e.Name {
	case machine.LineFull:
		return jen.Qual(wirePath, "Full").Call(jen.Id("s").Dot("line"), f.value(e.Operands[0]))
	case "slice":
		return support("Slice", f.valuesOf(e.Operands)...)
	case "octet":
		return core("Octet", f.valuesOf(e.Operands)...)
	case "join":
		return core("Join", f.borrowed(e.Operands...)...)
	case "when":
		if slices.ContainsFunc(e.Operands[1:], isCostly) {
			return f.inline(e)
		}
		return support("When", f.valuesOf(e.Operands)...)
	}
	return jen.Id(e.Name).Call(f.valuesOf(e.Operands)...)
}

// isCostly reports whether a value should be worked out only if it is chosen.
func isCostly(e *machine.Expr) bool {
	return e != nil && (e.Op == machine.OpCall || e.Op == machine.OpSearch || e.Op == machine.OpLet || e.Op == machine.OpEncode || e.Op == machine.OpDecoded ||
		e.Op == machine.OpBuiltin && hasEntryMethods(e.Type) || slices.ContainsFunc(e.Operands, isCostly))
}

// inline writes an expression that needs statements as a function that is called at once.
func (f *function) inline(e *machine.Expr) (call *jen.Statement) {
	f.inBlock(func() { call = jen.Func().Params().Add(f.goType(e.Type)).Block(f.result(e)...).Call() })
	return call
}

// contents returns the braces of a composite literal.
func (f *function) contents(e *machine.Expr) *jen.Statement {
	var items []jen.Code
	if e.Op == machine.OpList {
		for _, item := range e.Operands {
			if item.Op == machine.OpSettings || item.Op == machine.OpBuild {
				items = append(items, f.contents(item))
			} else {
				items = append(items, f.value(item))
			}
		}
		return jen.Values(items...)
	}
	for i, field := range e.Type.Fields {
		var value *machine.Expr
		if given := slices.Index(e.Fields, field); given >= 0 {
			value = e.Operands[given]
		} else if e.Op == machine.OpSettings {
			value = f.defaultOf(e.Type, i)
		}
		if value != nil {
			items = append(items, keyed(field.GoName(), f.fieldValue(field, value, f.value)))
		}
	}
	if e.Type == f.Config {
		return multiline(items...)
	}
	return jen.Values(items...)
}

// fieldValue returns what to store in a field. An element taken from another message stays absent if it is.
func (f *function) fieldValue(field types.Field, e *machine.Expr, write func(*machine.Expr) *jen.Statement) *jen.Statement {
	switch {
	case !field.Optional:
		return write(e)
	case e.Op != machine.OpField || !e.Field.Optional:
		return jen.Qual(codecPath, "Some").Call(write(e))
	case !e.Type.HoldsBytes():
		return f.primary(e.Operands[0]).Dot(e.Field.GoName())
	}
	return jen.Qual(codecPath, "Optional").Index(f.goType(e.Type)).Values(keyed("Value", write(e)), keyed("Present", f.has(e)))
}
