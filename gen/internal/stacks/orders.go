package stacks

import (
	"cmp"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/types"
)

// ordersFile writes the upper interface: indications, errors, orders and queries.
func (g *generator) ordersFile() {
	file := g.file("orders.go")
	declare(file, "Handlers", "receives the indications. Any may be nil. A handler may give orders, and must copy octets to keep them.",
		jen.Type().Id("Handlers").StructFunc(func(fields *jen.Group) {
			for _, indication := range g.Indications {
				documented(fields, types.GoName(indication.Name), indication.Doc)
				fields.Id(types.GoName(indication.Name)).Func().Params(g.function(nil).declared(indication.Parameters)...)
			}
		}))
	if len(g.Errors) > 0 {
		declare(file, "", "The reasons why an order is refused.", jen.Var().DefsFunc(func(errors *jen.Group) {
			for _, refusal := range g.Errors {
				errors.Id("Err"+types.GoName(refusal.Name)).Op("=").Qual("errors", "New").Call(jen.Lit(refusal.Text))
			}
		}))
	}
	for _, order := range g.Orders {
		f := g.function(nil)
		name := types.GoName(order.Name)
		head := method(name).Params(f.declared(order.Parameters)...).Error()
		declare(file, name, cmp.Or(order.Doc, "is an order."), head.Block(append(f.input(order), jen.Return(jen.Nil()))...))
	}
	for _, query := range g.Queries {
		f := g.function(nil)
		name := types.GoName(query.Name)
		head := method(name).Params(f.declared(query.Parameters)...).Add(g.goType(query.Returns))
		var body []jen.Code
		if within(query.Result, fillsScratch) {
			body = one(jen.Defer().Add(core("Release")))
		}
		if shares(query.Returns) {
			body = append(body, jen.Return(f.owned(query.Result)))
		} else {
			body = append(body, f.result(query.Result)...)
		}
		declare(file, name, cmp.Or(query.Doc, "reads the state of the stack."), head.Block(body...))
	}
}
