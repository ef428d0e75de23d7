package stacks

import (
	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// function writes the code of one Go function.
type function struct {
	*generator
	// self is the machine whose instance is m, and key the Go code for its key.
	self       *machine.Machine
	key        *jen.Statement
	usesSelf   bool
	taken      namespace
	parameters map[string]string
	locals     map[*machine.Local]string
	read       map[*machine.Local]bool
	// borrowing says that the value being written is used up at once, so octets need no copy.
	borrowing bool
	// mutable says that mutants may be planted here.
	mutable     bool
	alterations map[*machine.Expr]alteration
}

func (g *generator) function(self *machine.Machine) *function {
	return &function{generator: g, self: self, key: jen.Id("m").Dot("key"), taken: namespace{},
		parameters: map[string]string{}, locals: map[*machine.Local]string{}, read: map[*machine.Local]bool{}}
}

// declared names the parameters and returns their declarations.
func (f *function) declared(parameters []types.Field) (list []jen.Code) {
	for i, parameter := range parameters {
		f.parameters[parameter.Name] = f.claimLocal(parameter.Name)
		code := jen.Id(f.parameters[parameter.Name])
		if i+1 == len(parameters) || parameters[i+1].Type != parameter.Type {
			code.Add(f.goType(parameter.Type))
		}
		list = append(list, code)
	}
	return list
}

func (f *function) parameter(field types.Field) *jen.Statement {
	return jen.Id(f.parameters[field.Name])
}

func (f *function) bind(local *machine.Local) string {
	f.locals[local] = f.claimLocal(local.Name)
	return f.locals[local]
}

func (f *function) local(local *machine.Local) *jen.Statement {
	if name, bound := f.locals[local]; bound {
		return jen.Id(name)
	}
	return jen.Id(f.parameters[local.Name])
}

// goType returns the Go type of any type of the spec.
func (g *generator) goType(of *types.Type) *jen.Statement {
	switch {
	case of.Kind == types.Queue && of.Element == types.BytesType:
		return jen.Qual(storePath, "Buffer")
	case of.Kind == types.Queue:
		return jen.Qual(storePath, "Queue").Index(g.goType(of.Element))
	case of.Kind == types.Map && of.Key != types.IntType:
		return jen.Qual(storePath, "Table").Types(g.goType(of.Key), g.keyOrder(of.Key), g.goType(of.Element))
	case of.Kind == types.Map:
		return jen.Qual(storePath, "Map").Index(g.goType(of.Element))
	case of.Kind == types.List:
		return jen.Index().Add(g.goType(of.Element))
	case g.statesOf(of) != nil:
		return jen.Id(g.statesOf(of).stateType)
	}
	return g.tree.Type(of)
}

// statesOf returns the machine whose states the type holds, or nil.
func (g *generator) statesOf(of *types.Type) *machineNames {
	if of.Kind == types.Enum && of.Package == "" {
		for _, m := range g.Machines {
			if m.States == of {
				return g.machines[m]
			}
		}
	}
	return nil
}

func (g *generator) enumValue(of *types.Type, name string) *jen.Statement {
	if names := g.statesOf(of); names != nil {
		return jen.Id(names.states[name])
	}
	value, _ := of.Value(name)
	return g.tree.Member(of, value.GoName)
}

// routine returns the name of a function or a procedure, which is written once something calls it.
// A function of a keyed machine takes the key, because the instance may not exist.
func (g *generator) routine(r *machine.Routine) string {
	space := g.members
	wanted := types.LocalName(r.Name)
	if takesKey(r) {
		wanted = types.LocalName(r.Machine.Name) + types.GoName(r.Name)
	} else if r.Machine != nil {
		space = g.machines[r.Machine].members
	}
	return g.need(helperKey{routine: r}, space, wanted, func(name string) { g.writeRoutine(r, name) })
}

func takesKey(r *machine.Routine) bool {
	return r.Machine != nil && r.Machine.Key != "" && r.Returns != nil
}

func (g *generator) writeRoutine(r *machine.Routine, name string) {
	f := g.function(r.Machine)
	file := "routines.go"
	head := method(name)
	f.mutable = true
	var parameters, body []jen.Code
	if r.Machine != nil {
		file = g.machines[r.Machine].file
	}
	if takesKey(r) {
		f.key = jen.Id(f.claimLocal(r.Machine.Key))
		parameters = append(parameters, f.key.Clone().Add(g.goType(r.Machine.KeyType)))
	} else if r.Machine != nil {
		head = g.machineMethod(r.Machine, name)
		parameters = append(parameters, stackParameter())
	}
	head.Params(append(parameters, f.declared(r.Parameters)...)...)
	if r.Returns == nil {
		body = f.actions(r.Body)
	} else {
		head.Add(g.goType(r.Returns))
		body = f.result(r.Result)
	}
	if takesKey(r) && f.usesSelf {
		body = append([]jen.Code{jen.Id("m").Op(":=").Add(g.instances(r.Machine)).Dot("Read").Call(f.key)}, body...)
	}
	declare(g.file(file), name, r.Doc, head.Block(body...))
}

// result returns the statements that return a value. A choice becomes an if, and a search a loop.
func (f *function) result(e *machine.Expr) []jen.Code {
	switch {
	case e.Op == machine.OpBuiltin && e.Name == "when":
		chosen := jen.If(f.value(e.Operands[0])).Block(f.result(e.Operands[1])...)
		return append([]jen.Code{chosen}, f.result(e.Operands[2])...)
	case e.Op == machine.OpSearch:
		return f.search(e)
	case e.Op == machine.OpLet:
		value := f.value(e.Operands[0])
		name := f.bind(e.Local)
		code := one(jen.Id(name).Op(":=").Add(value))
		rest := f.result(e.Operands[1])
		if !f.read[e.Local] {
			code = append(code, jen.Id("_").Op("=").Id(name))
		}
		return append(code, rest...)
	}
	return []jen.Code{jen.Return(f.value(e))}
}

func (f *function) search(e *machine.Expr) []jen.Code {
	test := e.Operands[1]
	scan := func(condition func() jen.Code, then func() jen.Code) jen.Code {
		return f.loop(e.Local, e.Operands[0], func() []jen.Code { return []jen.Code{jen.If(condition()).Block(then())} })
	}
	holds := func() jen.Code { return f.value(test) }
	switch e.Name {
	case "some":
		return []jen.Code{scan(holds, func() jen.Code { return jen.Return(jen.True()) }), jen.Return(jen.False())}
	case "every":
		fails := func() jen.Code { return f.negated(test).code }
		return []jen.Code{scan(fails, func() jen.Code { return jen.Return(jen.False()) }), jen.Return(jen.True())}
	case "count":
		total := f.claimLocal("total")
		return []jen.Code{jen.Id(total).Op(":=").Lit(0), scan(holds, func() jen.Code { return jen.Id(total).Op("++") }), jen.Return(jen.Id(total))}
	}
	f.read[e.Local] = true
	return []jen.Code{scan(holds, func() jen.Code { return jen.Return(f.local(e.Local)) }), jen.Return(f.value(e.Operands[2]))}
}

// loop returns a for statement over a list, a queue, a range or the keys of a map or a machine.
func (f *function) loop(local *machine.Local, domain *machine.Expr, write func() []jen.Code) (loop jen.Code) {
	var over, from *jen.Statement
	switch {
	case domain.Op == machine.OpKeys:
		over = f.instances(domain.Machine).Dot("Keys")
	case domain.Op == machine.OpRange:
		over = f.value(domain.Operands[1])
		if domain.Operands[0].Op != machine.OpLiteral || domain.Operands[0].Number != 0 {
			from = f.value(domain.Operands[0])
		}
	case domain.Type.Kind == types.Map:
		over = f.primary(domain).Dot("Keys")
	case domain.Type.Kind == types.Queue, domain.Type.IsRepeated():
		over = f.primary(domain).Dot("All")
	default:
		over = f.value(domain)
	}
	f.inBlock(func() {
		name := f.bind(local)
		if from != nil {
			end := f.claimLocal("end")
			loop = jen.For(jen.List(jen.Id(name), jen.Id(end)).Op(":=").List(from, over), jen.Id(name).Op("<").Id(end), jen.Id(name).Op("++")).Block(write()...)
			return
		}
		body := write()
		head := jen.Id(name).Op(":=")
		switch {
		case !f.read[local]:
			head = jen.Null()
		case domain.Type != nil && domain.Type.Kind == types.List:
			head = jen.List(jen.Id("_"), jen.Id(name)).Op(":=")
		case local.Type == types.BytesType:
			body = append([]jen.Code{jen.Id(name).Op("=").Add(core("Keep", jen.Id(name)))}, body...)
		}
		loop = jen.For(head.Range().Add(over)).Block(body...)
	})
	return loop
}
