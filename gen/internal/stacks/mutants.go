package stacks

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/gen/internal/output"
	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/source"
)

// Mutant is one small fault in the YAML. Like an edit there, it acts in all stacks that share the table.
type Mutant struct {
	Stacks   []string
	Position source.Position
	// Change says what is different, such as "drop: stop T7".
	Change string
	// IfReached marks a change to an optional element. It is no mutant unless some message has the element.
	IfReached bool
}

// Operator returns the first word of the change, such as "drop".
func (m Mutant) Operator() string {
	sort, _, _ := strings.Cut(m.Change, ":")
	operator, _, _ := strings.Cut(sort, " ")
	return operator
}

// Mutants collects the mutants of stacks. A mutant's number is its index in List.
type Mutants struct {
	List    []Mutant
	numbers map[site]int
	stacks  []string
}

// CountFor names the stacks that the mutants planted from now on count for.
func (m *Mutants) CountFor(stacks []string) { m.stacks = stacks }

type site struct {
	at   source.Position
	sort string
}

// switchFor returns the test whether a mutant is on, or nil where none is planted.
// An action that serves several events is one mutant.
func (f *function) switchFor(at source.Position, change string) *jen.Statement {
	if f.mutants == nil || !f.mutable {
		return nil
	}
	sort, _, _ := strings.Cut(change, ":")
	number, known := f.mutants.numbers[site{at, sort}]
	if !known {
		if f.mutants.numbers == nil {
			f.mutants.numbers = map[site]int{}
		}
		number = len(f.mutants.List)
		f.mutants.numbers[site{at, sort}] = number
		f.mutants.List = append(f.mutants.List, Mutant{Position: at, Change: output.OneLine(change)})
	}
	mutant := &f.mutants.List[number]
	for _, stack := range f.mutants.stacks {
		if !slices.Contains(mutant.Stacks, stack) {
			mutant.Stacks = append(mutant.Stacks, stack)
		}
	}
	return jen.Qual(mutantPath, "On").Call(jen.Lit(number))
}

// guard writes a condition, which a mutant negates.
func (f *function) guard(condition *machine.Expr, at source.Position, text string) *jen.Statement {
	if on := f.switchFor(at, "negate: "+text); on != nil {
		return jen.Parens(f.value(condition)).Op("!=").Add(on)
	}
	return f.value(condition)
}

// droppable wraps the code of a simple action, which a mutant drops or repeats.
func (f *function) droppable(a *machine.Action, code []jen.Code) []jen.Code {
	if a.Verb == machine.If || a.Verb == machine.For || a.Verb == machine.Decode || a.Verb == machine.Refuse || a.Verb == machine.Refused {
		return code
	}
	return f.unlessMutant(a.Position, "drop: "+a.Text, f.repeatable(a, code))
}

func (f *function) unlessMutant(at source.Position, change string, code []jen.Code) []jen.Code {
	if on := f.switchFor(at, change); on != nil {
		return one(jen.If(jen.Op("!").Add(on)).Block(code...))
	}
	return code
}
