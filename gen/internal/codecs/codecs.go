package codecs

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/message"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	codecPath    = output.Runtime + "codec"
	notationPath = output.Runtime + "notation"
)

// Generate adds the files of a checked message package to the tree.
func Generate(tree *output.Tree, p *message.Package) {
	g := generator{tree, p}
	g.shared()
	g.generatorsDoc()
	for i, family := range slices.Concat(p.Families, p.Groups) {
		f := familyWriter{g, family, types.GoName(family.Type.Name)}
		file := g.file(p.Name, f.stem()+"_codec.go", family.Type)
		text := g.file(p.Name, f.stem()+"_text.go", family.Type)
		f.declare(file)
		f.decode(file)
		f.encode(file)
		f.declareChecksums(file)
		f.text(text)
		if family.List != nil {
			f.list(file)
			f.listText(text)
		}
		if generators := g.file(g.generators(), f.stem()+"_gen.go", family.Type); family.IsGroup() {
			f.writeGroupGenerator(generators)
		} else {
			f.writeGenerators(generators)
			f.writeTests(g.file(g.generators(), f.stem()+"_gen_test.go", family.Type), i)
		}
	}
}

type generator struct {
	tree *output.Tree
	pkg  *message.Package
}

func (g generator) file(pkg, name string, from *types.Type) *jen.File {
	file := g.tree.File(pkg, name, from.Position.File)
	file.ImportNames(map[string]string{drawPath: "draw", codectestPath: "codectest"})
	return file
}

// shared writes what belongs to no single family.
func (g generator) shared() {
	file := g.tree.File(g.pkg.Name, "types.go", g.pkg.Position.File)
	file.PackageComment(output.ForUsers("Package " + path.Base(g.pkg.Name) + " " + cmp.Or(strings.TrimSpace(g.pkg.Doc), "encodes and decodes messages.")))
	file.Comment("Families describes the messages to tools, which handle them in the text form.")
	file.Func().Id("Families").Params().Index().Add(codec("Family")).Block(
		jen.Return(jen.Index().Add(codec("Family")).CustomFunc(lines, func(list *jen.Group) {
			for _, family := range g.pkg.Families {
				list.Add(describeFamily(family))
			}
		})))
	elsewhere := map[*types.Type]bool{}
	for _, family := range g.pkg.Families {
		elsewhere[family.KindType] = true
	}
	for _, group := range g.pkg.Groups {
		elsewhere[group.Type] = true
	}
	for _, declared := range g.pkg.Types {
		switch {
		case elsewhere[declared]:
		case declared.Kind == types.Enum:
			g.enum(file, declared)
		case declared.Kind == types.Record:
			g.record(file, declared, declared.Doc)
		}
	}
}

type familyWriter struct {
	generator
	*message.Family
	name string
}

// stem starts the family's file names. Their endings keep go build from reading it as a system's name.
func (f familyWriter) stem() string {
	stem := strings.ToLower(f.name)
	for i, other := range slices.Concat(f.pkg.Families, f.pkg.Groups) {
		if other == f.Family {
			break
		}
		if strings.EqualFold(other.Type.Name, f.name) {
			stem += fmt.Sprintf("-%d", i+1)
		}
	}
	return stem
}

func (f familyWriter) declare(file *jen.File) {
	text := strings.TrimSpace(f.Type.Doc)
	if text == "" && f.IsGroup() {
		text = "is a part of a message."
	} else if text == "" {
		text = "is a message."
	}
	if f.Ref != "" {
		text += " See " + f.Ref + "."
	}
	f.record(file, f.Type, text)
	if !f.IsGroup() {
		f.enum(file, f.KindType)
	}
}

// method starts a method with a pointer receiver.
func (f familyWriter) method(file *jen.File, name string) *jen.Statement {
	return file.Func().Params(jen.Id("m").Op("*").Id(f.name)).Id(name)
}

// parameters appends the family's options to the first parameter.
func (f familyWriter) parameters(first ...jen.Code) []jen.Code {
	for _, option := range f.Type.Options {
		first = append(first, jen.Id(option).Bool())
	}
	return first
}

// table names one of a type's unexported tables.
func table(of *types.Type, suffix string) string {
	return types.LocalName(types.GoName(of.Name)) + suffix
}

// lines is a composite literal with an item on each line.
var lines = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

func codec(name string) *jen.Statement { return jen.Qual(codecPath, name) }

// expr is an expression that needs no import.
func expr(format string, arguments ...any) *jen.Statement {
	return jen.Id(fmt.Sprintf(format, arguments...))
}

func hex(number int) string { return fmt.Sprintf("%#02x", number) }

// doc is the comment on a name, which a text of the spec continues.
func doc(name, text, fallback string) *jen.Statement {
	if strings.TrimSpace(text) == "" {
		text = fallback
		if text == "" {
			return jen.Null()
		}
	}
	return output.Comment(name + " " + text)
}

// access returns the Go expression for a field of a layout.
type access func(*message.Field) string

func inMessage(field *message.Field) string { return "m." + field.GoName() }

// inElement reaches the fields of an element whose value is the expression root.
func inElement(element *message.Element, root string) access {
	return func(field *message.Field) string {
		if element.IsRecord {
			return root + "." + field.GoName()
		}
		return root
	}
}

func member(element *message.Element) string { return "m." + types.GoName(element.Name) }

// isSet tests that a field is not zero.
func isSet(field *message.Field, at access) string {
	switch field.Type.Kind {
	case types.Bool:
		return at(field)
	case types.Bytes:
		return "len(" + at(field) + ") > 0"
	case types.Family:
		return at(field) + ".Kind != 0"
	case types.Digits:
		return at(field) + ".Len() > 0"
	}
	return at(field) + " != 0"
}

// selects tests whether a value takes the first branch of a choice.
func selects(choice *message.Choice, at access) string {
	if choice.Flag == nil {
		return choice.Option
	}
	tests := []string{at(choice.Flag)}
	for _, field := range choice.Implying() {
		if field.Type.Kind != types.Record && !field.Derived() {
			tests = append(tests, isSet(field, at))
		}
	}
	return strings.Join(tests, " || ")
}

// anyWord reports whether a word of the layout, in any branch, passes the test.
func anyWord(test func(*message.Word) bool, layout message.Layout) bool {
	return layout.Any(func(item message.Item) bool { return item.Word != nil && test(item.Word) })
}

// literal writes a number as a value of the type.
func literal(of *types.Type, number int) string {
	if of.Kind == types.Bool {
		return fmt.Sprint(number != 0)
	}
	for _, value := range of.Values {
		if value.Code == number {
			return value.GoName
		}
	}
	return fmt.Sprint(number)
}

func goNames(values []types.Value) (names []jen.Code) {
	for _, value := range values {
		names = append(names, jen.Id(value.GoName))
	}
	return names
}
