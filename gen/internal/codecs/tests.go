package codecs

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	causes "github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/spec/message"
)

const codectestPath = codecPath + "/codectest"

// writeTests writes the tests and fuzz targets of the family with that index. They stand beside its generators.
func (f familyWriter) writeTests(file *jen.File, index int) {
	subject := table(f.Type, "Subject")
	goType := f.qualified(f.name)
	options := []jen.Code(nil)
	parameter := expr("_ []bool")
	for i := range f.Type.Options {
		options = append(options, expr("options[%d]", i))
		parameter = expr("options []bool")
	}
	for _, entry := range []struct{ name, parameter, method string }{
		{"TestCodec", "t", "Test"}, {"FuzzDecode", "f", "FuzzOctets"}, {"FuzzParse", "f", "FuzzText"},
	} {
		testing := map[string]string{"t": "T", "f": "F"}[entry.parameter]
		file.Func().Id(entry.name + f.name).Params(jen.Id(entry.parameter).Op("*").Qual("testing", testing)).Block(
			expr("%s.%s(%s)", subject, entry.method, entry.parameter)).Line()
	}
	overflow := jen.Null()
	if mayOverflow(f.Family) {
		overflow = expr("MayOverflow: true")
	}
	file.Var().Id(subject).Op("=").Qual(codectestPath, "Subject").Types(goType).Custom(lines,
		jen.Id("Family:").Add(f.qualified("Families")).Call().Index(jen.Lit(index)),
		jen.Id("Decode:").Func().Params(jen.Id("m").Op("*").Add(goType), expr("data []byte"), parameter).Add(codec("Problem")).Block(
			jen.Return(jen.Id("m.Decode").Call(jen.Id("data"), jen.List(options...)))),
		jen.Id("Append:").Func().Params(jen.Id("m").Op("*").Add(goType), expr("to []byte"), parameter).Params(expr("[]byte"), jen.Error()).Block(
			jen.Return(jen.Id("m.Append").Call(jen.Id("to"), jen.List(options...)))),
		jen.Id("Parse:").Add(f.qualified("Parse"+f.name)),
		jen.Id("Generators:").Func().Params(parameter).Index().Add(f.generatorType()).Block(
			jen.Return(jen.Index().Add(f.generatorType()).CustomFunc(lines, func(list *jen.Group) {
				for _, kind := range f.Kinds {
					list.Id(kind.GoName).Call(options...)
				}
			}))),
		jen.Id("Vectors:").Index().Qual(codectestPath, "Vector").CustomFunc(lines, func(list *jen.Group) {
			for _, vector := range f.Vectors {
				list.Add(vectorLiteral(vector))
			}
		}),
		overflow)
}

func vectorLiteral(vector message.Vector) jen.Code {
	fields := []jen.Code{expr("Position: %q, Octets: %q", vector.Position.String(), fmt.Sprintf("% X", vector.Octets))}
	options := 0
	for i, set := range vector.Options {
		options |= causes.Bit(set) << i
	}
	if options != 0 {
		fields = append(fields, expr("Options: %#b", options))
	}
	if vector.Cause != causes.None {
		fields = append(fields, jen.Id("Cause:").Add(codec(vector.Cause.String())))
	}
	if vector.Text != "" {
		fields = append(fields, expr("Text: %q", vector.Text))
	}
	return jen.Values(fields...)
}
