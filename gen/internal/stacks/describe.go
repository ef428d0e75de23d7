package stacks

import (
	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/types"
)

func (g *generator) describeFile() {
	file := g.file("describe.go")
	description := g.Describe()
	parameters := []jen.Code{jen.Id("settings").Index().Qual(notationPath, "Field"), lineParameter(), jen.Id("indicate").Func().Params(jen.Qual(notationPath, "Term"))}
	declare(file, "Describe", "returns the stack for tools that drive any stack through text, such as the tester and the fuzzer.",
		jen.Func().Id("Describe").Params().Qual(stackPath, "Description").Block(jen.Return(jen.Qual(stackPath, "Description").Values(
			keyed("Name", jen.Lit(g.Name)), keyed("Orders", jen.Id("orders")), keyed("Indications", jen.Id("indications")),
			keyed("Cells", g.allCells()), keyed("New", jen.Id("newInstance"))))))
	declare(file, "", "", jen.Func().Id("newInstance").Params(parameters...).Parens(jen.List(jen.Qual(stackPath, "Instance"), jen.Error())).Block(
		jen.Id("config").Op(":=").Id("DefaultConfig").Call(),
		jen.For(jen.List(jen.Id("_"), jen.Id("field")).Op(":=").Range().Id("settings")).Block(
			failOn(jen.Id("config").Dot("Set").Call(jen.Id("field").Dot("Name"), jen.Id("field").Dot("Value")), jen.Nil())),
		jen.List(jen.Id("s"), jen.Err()).Op(":=").Add(g.prepared(jen.Id("line"), jen.Id("TextHandlers").Call(jen.Id("indicate")), jen.True(), nowhere())),
		jen.If(jen.Err().Op("!=").Nil()).Block(jen.Return(jen.Nil(), jen.Err())),
		jen.Return(jen.Id("instance").Values(jen.Id("s")), jen.Nil())))
	var handlers []jen.Code
	for _, indication := range g.Indications {
		f := g.function(nil)
		f.taken["indicate"] = true
		handlers = append(handlers, keyed(types.GoName(indication.Name), jen.Func().Params(f.declared(indication.Parameters)...).Block(
			jen.Id("indicate").Call(f.parameterViews(indication.Parameters).Dot("Term").Call(jen.Lit(indication.Name))))))
	}
	declare(file, "TextHandlers", "returns handlers that pass each indication on in the notation of the traces.",
		jen.Func().Id("TextHandlers").Params(parameters[2]).Id("Handlers").Block(
			jen.If(jen.Id("indicate").Op("==").Nil()).Block(jen.Return(jen.Id("Handlers").Values())),
			jen.Return(jen.Id("Handlers").Add(multiline(handlers...)))))
	declare(file, "", "", jen.Var().Id("orders").Op("=").Add(signatures(description.Orders)))
	declare(file, "", "", jen.Var().Id("indications").Op("=").Add(signatures(description.Indications)))
	g.cellsFile(description.Cells)
}

// texts returns the fields, given as names and values in turn, that are not empty.
func texts(pairs ...string) (fields []jen.Code) {
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			fields = append(fields, keyed(pairs[i], jen.Lit(pairs[i+1])))
		}
	}
	return fields
}

func signatures(list []stack.Signature) *jen.Statement {
	var items []jen.Code
	for _, signature := range list {
		var parameters []jen.Code
		for _, parameter := range signature.Parameters {
			fields := texts("Name", parameter.Name, "Type", parameter.Type)
			if len(parameter.Values) > 0 {
				fields = append(fields, keyed("Values", jen.Index().String().ValuesFunc(func(values *jen.Group) {
					for _, value := range parameter.Values {
						values.Lit(value)
					}
				})))
			}
			parameters = append(parameters, jen.Values(fields...))
		}
		fields := texts("Name", signature.Name, "Doc", signature.Doc)
		if len(parameters) > 0 {
			fields = append(fields, keyed("Parameters", jen.Index().Qual(stackPath, "Parameter").Add(multiline(parameters...))))
		}
		items = append(items, jen.Values(fields...))
	}
	return jen.Index().Qual(stackPath, "Signature").Add(multiline(items...))
}
