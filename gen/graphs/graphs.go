// Package graphs draws machines as state diagrams and as state/event tables. It is for sigtab
// itself: users reach it through "sigtabgen graph".
package graphs

import "github.com/sigtab/sigtab/spec/machine"

// Drawing says what to draw, and in how much detail.
type Drawing struct {
	Parts []Part
	// Guards and Actions add those to the events on the arrows of a state diagram.
	Guards, Actions bool
	// Signals draws which machine signals which, in place of the state diagrams.
	Signals bool
}

// Part is some or all of the machines of one stack.
type Part struct {
	Stack    *machine.Stack
	Machines []*machine.Machine
}

// DOT draws machines as one Graphviz graph.
func DOT(stack string, machines []*machine.Machine) string {
	return Drawing{Parts: []Part{{&machine.Stack{Name: stack}, machines}}}.DOT()
}

// Mermaid draws machines as the composite states of one diagram, or one machine by itself.
func Mermaid(machines []*machine.Machine) string {
	return Drawing{Parts: []Part{{&machine.Stack{}, machines}}}.Mermaid()
}

// Markdown writes a page with the diagram, the timers and the state/event table of each machine.
func Markdown(stack *machine.Stack, machines []*machine.Machine) string {
	return Drawing{Parts: []Part{{stack, machines}}}.Markdown()
}
