package stacks

import (
	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/machine"
)

func (g *generator) onMessageLine() bool { return g.Line.Kind == machine.MessageLine }

// lineType is the interface that the stack drives.
func (g *generator) lineType() *jen.Statement {
	if g.onMessageLine() {
		return jen.Qual(wirePath, "MessageLine")
	}
	return jen.Qual(wirePath, "Line")
}

// checkedLine returns the wire.Line named line as the stack's own type, and the code that refuses an unfit one.
func (g *generator) checkedLine() (line, check *jen.Statement) {
	refuse := func(text string) jen.Code {
		return jen.Return(jen.Nil(), jen.Qual("errors", "New").Call(jen.Lit(text)))
	}
	if !g.onMessageLine() {
		return jen.Id("line"), jen.If(jen.Id("line").Op("==").Nil()).Block(refuse("a stack needs a line"))
	}
	check = jen.List(jen.Id("messages"), jen.Id("ok")).Op(":=").Id("line").Assert(g.lineType()).Line()
	return jen.Id("messages"), check.If(jen.Op("!").Id("ok")).Block(refuse("this stack needs a message line"))
}

// lineInputs writes the methods by which the line reaches the stack.
func (g *generator) lineInputs(file *jen.File) {
	for i, event := range g.Line.Events {
		input := machine.LineInputs[i]
		if input.Kinds == machine.MessageLine && !g.onMessageLine() {
			continue
		}
		f := g.function(nil)
		head := method(input.Method).Params(f.declared(event.Parameters)...)
		declare(file, input.Method, input.Doc, head.Block(f.input(event)...))
	}
}

func (g *generator) layout() *jen.Statement {
	f := g.function(nil)
	line := g.Line
	var fields []jen.Code
	if line.E1 {
		fields = append(fields, keyed("Links", f.value(line.Links)), keyed("CRC4", f.value(line.CRC4)))
	}
	if !g.onMessageLine() {
		fields = append(fields, keyed("Rate", f.value(line.Rate)))
	}
	if line.SixBits != nil {
		fields = append(fields, keyed("SixBits", f.value(line.SixBits)))
	}
	fields = append(fields, keyed("Shortest", f.value(line.Shortest)), keyed("Longest", f.value(line.Longest)))
	if g.onMessageLine() {
		fields = append(fields, f.messageLayout(line)...)
	}
	return jen.Qual(wirePath, "Layout").Add(multiline(fields...))
}

func (f *function) messageLayout(line machine.Line) []jen.Code {
	streams, protocol := f.value(line.Streams), f.value(line.Protocol)
	if _, fixed := line.Streams.Fixed(); !fixed {
		streams = jen.Id("max").Call(streams, jen.Lit(1)) // no streams would mean another kind of line
	}
	if _, fixed := line.Protocol.Fixed(); !fixed {
		protocol = jen.Uint32().Call(protocol)
	}
	fields := []jen.Code{keyed("Streams", streams), keyed("Protocol", protocol)}
	rule := line.Length
	if rule == nil {
		return fields
	}
	parts := []jen.Code{keyed("Offset", jen.Lit(rule.Offset)), keyed("Size", jen.Lit(rule.Size))}
	if rule.Plus != 0 {
		parts = append(parts, keyed("Plus", jen.Lit(rule.Plus)))
	}
	if rule.LittleEndian {
		parts = append(parts, keyed("LittleEndian", jen.True()))
	}
	return append(fields, keyed("Length", jen.Qual(wirePath, "LengthRule").Values(parts...)))
}
