package stacks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// describePeriod gives the default of a timer and, where the spec gives no doc, the states that the timer guards.
func (g *generator) describePeriod(period *machine.Period) string {
	choices := period.Defaults()
	text := "defaults to " + strings.Join(choices, " or ")
	if len(choices) > 1 {
		text += ", depending on the other settings"
	}
	if guarded := g.guardedBy(period); period.Doc == "" && len(guarded) > 0 {
		return "guards " + strings.Join(guarded, ", and ") + ". It " + text + "."
	}
	return text + "."
}

// guardedBy lists, for each machine with the timer, the states in which its expiry has an effect.
func (g *generator) guardedBy(period *machine.Period) (guarded []string) {
	for _, m := range g.Machines {
		i := slices.IndexFunc(m.Timers, func(t *machine.Timer) bool { return t.Period == period })
		if i < 0 {
			continue
		}
		var states []string
		for state, cell := range m.Timers[i].Expiry.Cells {
			if cell.Branches[0].Kind == machine.Acts {
				states = append(states, m.States.Values[state].Name)
			}
		}
		switch len(states) {
		case 0:
		case len(m.States.Values):
			guarded = append(guarded, "the machine "+m.Name)
		default:
			guarded = append(guarded, "the machine "+m.Name+" in the state "+strings.Join(states, " or "))
		}
	}
	return guarded
}

// example returns the end of the package's comment: a program that uses the stack. It stands
// there, and not in a test file, because the go doc command shows no Example functions.
func (g *generator) example() string {
	intro := "This makes a stack, and moves its clock on to the first timer that falls due:"
	body := g.exampleWithoutLine()
	if g.HasLine() {
		intro = "This runs a stack on the lines that its arguments name, such as tcp:localhost:7000:"
		body = g.exampleOnLines()
	}
	program := jen.Func().Id("main").Params().Block(body...).GoString()
	return "\n//\n// # Example\n//\n" + output.Comment(intro).GoString() + "\n//\n//\t" + strings.ReplaceAll(program, "\n", "\n//\t")
}

func (g *generator) exported(name string) *jen.Statement { return jen.Id(g.packageName()).Dot(name) }

func fatalOn(err ...jen.Code) *jen.Statement {
	return jen.If(append(err, jen.Err().Op("!=").Nil())...).Block(jen.Qual("log", "Fatal").Call(jen.Err()))
}

// exampleNew makes a stack that prints each indication.
func (g *generator) exampleNew(line ...jen.Code) []jen.Code {
	show := jen.Func().Params(jen.Id("indication").Qual(notationPath, "Term")).Block(jen.Qual("fmt", "Println").Call(jen.Id("indication")))
	return []jen.Code{
		jen.Comment("Handlers has a typed function for each indication. This takes them all as text."),
		jen.Id("handlers").Op(":=").Add(g.exported("TextHandlers")).Call(show),
		jen.List(jen.Id("s"), jen.Err()).Op(":=").Add(g.exported("New")).Call(slices.Concat(one(g.exported("DefaultConfig").Call()), line, one(jen.Id("handlers")))...),
		fatalOn(),
	}
}

// exampleOrder gives the first order, if it has only parameters for which a plain value will do.
func (g *generator) exampleOrder() *jen.Statement {
	if len(g.Orders) == 0 {
		return nil
	}
	order := g.Orders[0]
	values := map[*types.Type]string{types.BoolType: "true", types.IntType: "1", types.BytesType: `[]byte("data")`, types.TextType: `"text"`}
	var arguments []string
	for _, parameter := range order.Parameters {
		if values[parameter.Type] == "" {
			return nil
		}
		arguments = append(arguments, values[parameter.Type])
	}
	return jen.Id(fmt.Sprintf("s.%s(%s)", types.GoName(order.Name), strings.Join(arguments, ", ")))
}

func (g *generator) exampleWithoutLine() []jen.Code {
	body := g.exampleNew()
	if order := g.exampleOrder(); order != nil {
		body = append(body, fatalOn(jen.Err().Op(":=").Add(order)))
	}
	return append(body, jen.If(jen.Id("due, running := s.Deadline()"), jen.Id("running")).Block(jen.Id("s").Dot("Advance").Call(jen.Id("due"))))
}

func (g *generator) exampleOnLines() []jen.Code {
	body := append([]jen.Code{jen.Id("ctx").Op(":=").Qual("context", "Background").Call(), jen.Var().Id("line").Qual(wirePath, "Transceiver")},
		g.exampleNew(jen.Op("&").Id("line"))...)
	body = append(body, jen.Id("driver, err := live.Open(ctx, &line, s, os.Args[1:]...)"), fatalOn(), jen.Defer().Id("driver").Dot("Close").Call())
	if order := g.exampleOrder(); order != nil {
		give := jen.Id("driver").Dot("Do").Call(jen.Id("ctx"), jen.Func().Params().Error().Block(jen.Return(order)))
		body = append(body, jen.Comment("The driver owns the stack, so orders go through it."), jen.Err().Op("=").Add(give), fatalOn())
	}
	return append(body, jen.Op("<-").Id("driver").Dot("Done").Call(), jen.Qual("log", "Print").Call(jen.Id("driver").Dot("Err").Call()))
}
