package codecs

import (
	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/types"
)

// list writes the type of the family's lists. Its methods are written out for each type, since an
// entry that passes through a generic function would be allocated.
func (f familyWriter) list(file *jen.File) {
	list := types.GoName(f.List.Name)
	method := func(doc, signature string) *jen.Statement {
		file.Line()
		if doc != "" {
			file.Add(output.Comment(doc))
		}
		return file.Func().Params(jen.Id("l").Id(list)).Id(signature)
	}
	entry := jen.Var().Id("entry").Id(f.name)
	problem := jen.Var().Id("problem").Add(codec("Problem"))
	file.Line().Add(output.Comment(list + " is a list of " + f.name + ". It holds the octets of its entries, so that decoding allocates " +
		"nothing. Read it with All, and build it with Append."))
	file.Type().Id(list).Index().Byte()

	method("All yields each entry.", "All(yield func("+f.name+") bool)").Block(
		entry, problem,
		jen.For(expr("len(l) > 0")).Block(jen.If(expr("l, problem = entry.cut(l); problem.Discard || !yield(entry)")).Block(jen.Return())))
	method("Len counts the entries.", "Len() (count int)").Block(
		jen.For(expr("range l.All")).Block(expr("count++")),
		jen.Return(jen.Id("count")))
	method("At returns an entry, or the zero value if there is none at that index.", "At(index int)").Id(f.name).Block(
		jen.For(expr("entry := range l.All")).Block(jen.If(expr("index == 0")).Block(jen.Return(jen.Id("entry"))), expr("index--")),
		jen.Return(jen.Id(f.name).Values()))

	start := expr("[]byte(l)")
	if f.Align > 1 {
		start = codec("Align").Call(expr("l, 0, %d", f.Align))
	}
	method("Append adds entries, as append does. If one cannot be encoded, it returns the list as it was.",
		"Append(entries ..."+f.name+")").Params(jen.Id(list), jen.Error()).Block(
		expr("out :=").Add(start),
		jen.Var().Err().Error(),
		jen.For(expr("i := range entries")).Block(
			jen.If(expr("out, err = entries[i].Append(out); err != nil")).Block(jen.Return(jen.Id("l"), codec("InEntry").Call(expr("l.Len()+i, err"))))),
		jen.Return(jen.Id("out"), jen.Nil()))

	method("", "encode").Params(expr("out []byte"), jen.Id("repeat").Add(codec("Repeat"))).Params(expr("[]byte"), jen.Error()).Block(
		entry, problem,
		jen.Var().Err().Error(),
		expr("count := 0"),
		jen.For(expr("; len(l) > 0; count++")).Block(
			jen.If(expr("l, problem = entry.cut(l); problem.Discard")).Block(jen.Return(jen.Nil(), codec("InEntry").Call(expr("count, problem")))),
			expr("start := len(out)"),
			jen.If(expr("out, err = entry.Append(out); err == nil")).Block(expr("err = repeat.CheckEntry(out[start:])")),
			jen.If(expr("err != nil")).Block(jen.Return(jen.Nil(), codec("InEntry").Call(expr("count, err"))))),
		jen.Return(expr("repeat.Close(out, count)")))

	file.Line().Func().Params(expr("l *%s", list)).Id("cut").Params(expr("data []byte"), jen.Id("repeat").Add(codec("Repeat"))).
		Params(expr("[]byte"), codec("Problem")).Block(
		entry,
		jen.Var().Id("found").Add(codec("Problem")),
		expr("rest, count := data, 0"),
		jen.For(expr("; repeat.More(rest, count); count++")).Block(
			expr("next, problem := entry.cut(rest)"),
			jen.If(expr("problem.Discard")).Block(jen.Return(jen.Nil(), jen.Id("problem"))),
			expr("rest, found = next, found.Then(problem)"),
			expr("*l =").Add(codec("Before")).Call(expr("data, rest"))),
		expr("rest, problem := repeat.Finish(rest, count)"),
		jen.Return(expr("rest, found.Then(problem)")))
}

func (f familyWriter) listText(file *jen.File) {
	list := types.GoName(f.List.Name)
	file.Line().Comment("Term returns the number of entries as the name, and their fields after their indices.")
	file.Func().Params(jen.Id("l").Id(list)).Id("Term").Params().Add(term()).Block(
		jen.Var().Id("t").Add(codec("Text")),
		expr("count := 0"),
		jen.For(expr("entry := range l.All")).Block(
			expr("t.Nest").Call(jen.Qual("strconv", "Itoa").Call(jen.Id("count")), expr("entry.Term()")),
			expr("count++")),
		expr("t.Name =").Qual("strconv", "Itoa").Call(jen.Id("count")),
		jen.Return(expr("t.Term")))
	file.Comment("String returns the list as one line of text.")
	file.Func().Params(jen.Id("l").Id(list)).Id("String").Params().String().Block(jen.Return(expr("l.Term().String()")))
	file.Line().Func().Params(expr("l *%s", list)).Id("read").Params(jen.Id("term").Add(term()), expr("limit int")).Error().Block(
		expr("terms, err :=").Add(codec("Entries")).Call(expr("term, limit")),
		jen.For(expr("i, term := range terms")).Block(
			jen.Var().Id("entry").Id(f.name),
			jen.If(expr("err := entry.read(term); err != nil")).Block(jen.Return(codec("InEntry").Call(expr("i, err")))),
			jen.If(expr("*l, err = l.Append(entry); err != nil")).Block(jen.Return(jen.Err()))),
		jen.Return(jen.Err()))
}
