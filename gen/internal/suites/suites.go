// Package suites writes test purposes as Go data, with one Go test for each id.
package suites

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/suite"
)

// The support packages that generated suites import.
const (
	notationPath   = output.Runtime + "notation"
	scriptPath     = output.Runtime + "script"
	testerPath     = output.Runtime + "tester"
	testertestPath = testerPath + "/testertest"
)

// callsPerFunction keeps functions small: the compiler's time grows faster than their size.
const callsPerFunction = 32

// Generate adds a package for each suite to the tree, and one that lists them. Without suites it adds nothing.
func Generate(tree *output.Tree, suites []*suite.Suite) {
	if len(suites) == 0 {
		return
	}
	var all []jen.Code
	for _, s := range suites {
		g := generator{Suite: s, tree: tree, names: namespace{}}
		g.suiteFile(g.macroFile(), g.purposeFiles())
		g.positionsFile()
		g.testFile()
		all = append(all, jen.Qual(tree.Import(s.Package), "Suite").Call())
	}
	file := tree.File(suite.IndexPackage, "suites.go", "the suites of the spec")
	file.PackageComment(output.ForUsers("Package suites lists the suites of test purposes. Each has a package of its own below this one."))
	file.Comment("All returns every suite, in the order of their names.")
	file.Func().Id("All").Params().Index().Qual(testerPath, "Suite").Block(jen.Return(jen.Index().Qual(testerPath, "Suite").Add(multiline(all))))
}

// generator writes one suite.
type generator struct {
	*suite.Suite
	tree  *output.Tree
	names namespace
}

// namespace hands out names that differ by more than case, so that they also suit files.
type namespace map[string]bool

var punctuation = regexp.MustCompile(`[^A-Za-z0-9]+`)

// claim returns a new name made of a prefix and of text, whose punctuation becomes the separator.
func (n namespace) claim(prefix, text, separator string) string {
	wanted := prefix + strings.Trim(punctuation.ReplaceAllString(text, separator), separator)
	name := wanted
	for i := 2; name == "" || n[strings.ToLower(name)]; i++ {
		name = strings.TrimPrefix(wanted+separator+strconv.Itoa(i), separator)
	}
	n[strings.ToLower(name)] = true
	return name
}

func (g generator) file(name string) *jen.File { return g.tree.File(g.Package, name, g.Position.File) }

func (g generator) suiteFile(macros, tests []jen.Code) {
	file := g.file("suite.go")
	doc := "Package " + path.Base(g.Package) + " holds the suite " + g.Name + "."
	if g.Doc != "" {
		doc = "Package " + path.Base(g.Package) + " " + output.OneLine(g.Doc)
	}
	file.PackageComment(output.ForUsers(doc))
	var families []jen.Code
	for _, pkg := range g.Uses {
		families = append(families, jen.Qual(g.tree.Import(pkg.Name), "Families").Call())
	}
	var bound literal
	bound.add("Script", jen.Id("sharedScript").Call())
	bound.add("Stack", jen.Qual(g.tree.Import(g.Stack.Name), "Describe").Call())
	if g.Carrier != nil {
		bound.add("Carrier", jen.Qual(g.tree.Import(g.Carrier.Name), "Describe").Call())
	}
	if len(families) == 1 {
		bound.add("Families", families[0])
	} else if len(families) > 1 {
		bound.add("Families", jen.Qual("slices", "Concat").Call(families...))
	}
	file.Comment("Suite returns the suite, ready to run. All callers share its Script, which they must not change.")
	file.Func().Id("Suite").Params().Qual(testerPath, "Suite").Block(jen.Return(jen.Qual(testerPath, "Suite").Add(multiline(bound))))
	file.Line()

	all := header(&g.Suite.Suite)
	all.add("Macros", jen.Id("allMacros").Call())
	all.add("Tests", jen.Id("allTests").Call())
	file.Var().Id("sharedScript").Op("=").Qual("sync", "OnceValue").Call(jen.Func().Params().Op("*").Qual(scriptPath, "Suite").Block(
		jen.Id("suite").Op(":=").Qual(scriptPath, "Suite").Add(multiline(all)),
		jen.Return(jen.Id("suite").Dot("Locate").Call(jen.Id("positions")))))
	file.Line()
	file.Func().Id("allMacros").Params().Add(macroTable()).Block(
		slices.Concat([]jen.Code{jen.Id("calls").Op(":=").Add(macroTable()).Values()}, macros, []jen.Code{jen.Return(jen.Id("calls"))})...)
	file.Line()
	file.Func().Id("allTests").Params().Params(jen.Id("all").Index().Qual(scriptPath, "Test")).Block(
		jen.For(jen.List(jen.Id("_"), jen.Id("test")).Op(":=").Range().Index().Func().Params().Qual(scriptPath, "Test").Add(multiline(tests))).Block(
			jen.Id("all").Op("=").Append(jen.Id("all"), jen.Id("test").Call())),
		jen.Return(jen.Id("all")))
}

func macroTable() *jen.Statement { return jen.Map(jen.String()).Index().Qual(scriptPath, "Step") }

// macroFile writes a function for each macro, and returns the calls of those functions.
func (g generator) macroFile() (statements []jen.Code) {
	byMacro := map[string][]string{}
	for _, call := range slices.Sorted(maps.Keys(g.Macros)) {
		name, _, _ := strings.Cut(call, " ")
		byMacro[name] = append(byMacro[name], call)
	}
	if len(byMacro) == 0 {
		return nil
	}
	file := g.file("macros.go")
	for _, macro := range slices.Sorted(maps.Keys(byMacro)) {
		for calls := range slices.Chunk(byMacro[macro], callsPerFunction) {
			name := g.names.claim("define_", macro, "_")
			file.Func().Id(name).Params(jen.Id("calls").Add(macroTable())).BlockFunc(func(body *jen.Group) {
				for _, call := range calls {
					body.Id("calls").Index(jen.Lit(call)).Op("=").Add(steps(g.Macros[call]))
				}
			}).Line()
			statements = append(statements, jen.Id(name).Call(jen.Id("calls")))
		}
	}
	return statements
}

// purposeFiles writes a file for each file of tests, and returns the function of each test.
func (g generator) purposeFiles() (functions []jen.Code) {
	files := map[string]*jen.File{}
	fileNames := namespace{}
	for _, test := range g.Tests {
		from := output.FileOf(test.At)
		if files[from] == nil {
			// With hyphens no name ends in what Go takes for a build constraint.
			name := fileNames.claim("", strings.TrimSuffix(path.Base(from), path.Ext(from)), "-")
			files[from] = g.tree.File(g.Package, name+"_purposes.go", from)
		}
		name := g.names.claim("test_", test.ID, "_")
		files[from].Func().Id(name).Params().Qual(scriptPath, "Test").Block(jen.Return(jen.Qual(scriptPath, "Test").Add(purpose(test)))).Line()
		functions = append(functions, jen.Id(name))
	}
	return functions
}

func (g generator) testFile() {
	if len(g.Tests) == 0 {
		return
	}
	file := g.file("suite_test.go")
	names := namespace{}
	for _, test := range g.Tests {
		name := names.claim("Test_", test.ID, "_")
		file.Add(output.Comment(testComment(name, test)))
		file.Func().Id(name).Params(jen.Id("t").Op("*").Qual("testing", "T")).Block(
			jen.Id("t").Dot("Parallel").Call(),
			jen.Qual(testertestPath, "Run").Call(jen.Id("t"), jen.Id("Suite").Call(), jen.Lit(test.ID))).Line()
	}
}

func testComment(name string, test script.Test) string {
	text := name + ": " + test.Title
	if test.Ref != "" {
		text += " (" + test.Ref + ")"
	}
	if len(test.Variants) == 0 {
		text += ". It has no steps yet, and reports unwritten."
	}
	return text
}
