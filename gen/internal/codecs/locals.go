package codecs

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sigtab/sigtab/spec/message"
)

// locals declares the variables of a function at its top, as its statements come to need them.
type locals struct {
	// options are the function's parameters, whose names the variables must avoid.
	options      []string
	declared     []string
	declarations *jen.Statement
}

func declareLocals(body *jen.Group, options []string) *locals {
	l := &locals{options: options, declarations: jen.Null()}
	body.Add(l.declarations)
	return l
}

func (l *locals) name(wanted string) string {
	for slices.Contains(l.options, wanted) {
		wanted += "_"
	}
	return wanted
}

func (l *locals) has(wanted string) bool { return slices.Contains(l.declared, wanted) }

// declare returns the name of a variable. Definition is its type, or "=" and its first value.
func (l *locals) declare(wanted string, definition jen.Code) string {
	if !l.has(wanted) {
		if len(l.declared) > 0 {
			l.declarations.Line()
		}
		l.declared = append(l.declared, wanted)
		l.declarations.Var().Id(l.name(wanted)).Add(definition)
	}
	return l.name(wanted)
}

func (l *locals) octets(wanted string) string  { return l.declare(wanted, expr("[]byte")) }
func (l *locals) number(wanted string) string  { return l.declare(wanted, jen.Int()) }
func (l *locals) problem(wanted string) string { return l.declare(wanted, codec("Problem")) }
func (l *locals) ok() string                   { return l.declare("ok", jen.Bool()) }
func (l *locals) err() string                  { return l.declare("err", jen.Error()) }
func (l *locals) pointers() string             { return l.declare("pointers", codec("Pointers")) }

// all is the octets that a decoder was given.
func (l *locals) all() string { return l.declare("all", expr("= data")) }

// place is where a computed field stands.
func (l *locals) place(field *message.Field) string {
	return l.declare(field.Name+"At", codec("Count"))
}
