// Package machine loads and checks machines and the stacks that wire them together. It is for sigtab itself.
// docs/spec-language.md is its manual.
//
// [Load] makes one checker for each stack, and checks a held stack before its holder. A machine is checked
// once for each stack that lists it, since its code may name that stack's settings and other machines. The
// checker works in two passes (stack.go). The first declares all names: types, settings, orders, indications,
// and each machine's states, events, variables and timers. The second checks the code, which may use any of
// them:
//
//	table.go       the cells of a table, and that every state and event has one
//	action.go      the actions of a cell, a procedure or an order
//	expression.go  expressions and their types, with calls in call.go
//	held.go        stacks within a stack
//	line.go        the stack's side of its lines
//
// Package syntax parses the text of actions and expressions, and a scope knows the names that one piece of
// code may use. A mistake is reported at its source.Node, and checking goes on, so that one run finds them
// all.
//
// The result is a [Stack] (model.go) whose code is typed trees of [Action] and [Expr] (code.go).
package machine
