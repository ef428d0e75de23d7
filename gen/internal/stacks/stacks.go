package stacks

import (
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// The support packages that generated stacks import.
const (
	codecPath    = output.Runtime + "codec"
	machinePath  = output.Runtime + "machine"
	mutantPath   = output.Runtime + "mutant"
	notationPath = output.Runtime + "notation"
	settingPath  = output.Runtime + "setting"
	stackPath    = output.Runtime + "stack"
	storePath    = output.Runtime + "store"
	wirePath     = output.Runtime + "wire"
)

// generator writes one stack.
type generator struct {
	*machine.Stack
	tree     *output.Tree
	mutants  *Mutants
	globals  namespace // of the package
	members  namespace // of the type Stack
	machines map[*machine.Machine]*machineNames
	held     map[*machine.Held]string
	// cells holds the Go name of each transition, by its index.
	cells []string
	// named holds the Go name of each thing that is written only if some code needs it.
	named   map[helperKey]string
	pending []func()
	// carried lists the types of the arguments of signals and indications, with their queues' names.
	carried []carried
	queues  namespace
	signals *jen.File
}

// helperKey identifies something that is written on demand. One of the pointers is set.
type helperKey struct {
	purpose    string
	routine    *machine.Routine
	event      *machine.Event
	constant   *machine.Constant
	indication *machine.Signature
	machine    *machine.Machine
	held       *machine.Held
	of         *types.Type
}

// Generate adds the package of a stack to the tree. With mutants, which may be nil, the code can
// be made faulty at run time, and the faults are listed there.
func Generate(tree *output.Tree, stack *machine.Stack, mutants *Mutants) {
	g := &generator{Stack: stack, tree: tree, mutants: mutants, machines: map[*machine.Machine]*machineNames{},
		named: map[helperKey]string{}, queues: reserved()}
	g.nameAll()
	g.signals = g.file("signals.go")
	for _, m := range stack.Machines {
		g.machineFile(m)
	}
	g.stackFile()
	g.ordersFile()
	g.typesFile()
	g.configFile()
	g.instanceFile()
	g.describeFile()
	g.dispatch()
	for i := 0; i < len(g.pending); i++ {
		g.pending[i]()
	}
	g.argumentQueues()
}

// file returns a file of the package, and starts it on its first use.
func (g *generator) file(name string) *jen.File {
	if file := g.tree.Existing(g.Name, name); file != nil {
		return file
	}
	return g.tree.File(g.Name, name, g.Position.File)
}

// need returns the name of something, and has it written if this is its first use.
func (g *generator) need(what helperKey, space namespace, wanted string, write func(name string)) string {
	name, known := g.named[what]
	if !known {
		name = space.claim(wanted)
		g.named[what] = name
		g.pending = append(g.pending, func() { write(name) })
	}
	return name
}

// declare adds a declaration to a file. The doc continues a sentence that starts with the name, or is a sentence itself.
func declare(file *jen.File, name, doc string, code jen.Code) {
	if doc != "" {
		file.Add(comment(name, doc))
	}
	file.Add(code)
	file.Line()
}

func comment(name, doc string) *jen.Statement { return output.Comment(output.Sentence(name, doc)) }

func documented(group *jen.Group, name, doc string) {
	if doc != "" {
		group.Add(comment(name, doc))
	}
}

// multiline lays a composite literal out with one item a line.
func multiline(items ...jen.Code) *jen.Statement {
	if len(items) == 0 {
		return jen.Values()
	}
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, items...)
}

func keyed(name string, value jen.Code) *jen.Statement { return jen.Id(name).Op(":").Add(value) }

func method(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("s").Op("*").Id("Stack")).Id(name)
}

func core(name string, arguments ...jen.Code) *jen.Statement {
	return jen.Id("s").Dot("core").Dot(name).Call(arguments...)
}

func support(name string, arguments ...jen.Code) *jen.Statement {
	return jen.Qual(machinePath, name).Call(arguments...)
}

func failOn(call jen.Code, results ...jen.Code) *jen.Statement {
	return jen.If(jen.Err().Op(":=").Add(call), jen.Err().Op("!=").Nil()).Block(jen.Return(append(results, jen.Err())...))
}

func (g *generator) packageName() string { return path.Base(g.Name) }
