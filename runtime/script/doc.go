// Package script holds test purposes as data: suites, steps, and the terms and expressions in them. The spec
// loader builds these values, generated packages spell them out, and package tester runs them.
// docs/test-purposes.md describes the language. It is for generated code, and for tools that make up steps.
//
// A [Suite] has ports, rules, macros and tests, and a [Test] has variants, each a list of [Step] values. A
// step's [Verb] says which of its fields count. A [Term] is a message, an order or an indication whose fields
// hold expressions. It is evaluated to be sent, and matched as a pattern against what comes. An [Expr] is
// parsed from text (expr.go), type-checked by the loader (check.go), and evaluated in a [Scope] (eval.go),
// where every value is text.
package script
