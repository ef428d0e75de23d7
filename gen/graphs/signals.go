package graphs

import (
	"slices"

	"github.com/sigtab/sigtab/spec/machine"
)

// The two neighbours of a stack. They are the first nodes of its signal graph.
const (
	userNode = iota
	lineNode
)

// signalGraph shows which machine of a stack signals which.
type signalGraph struct {
	nodes  []string
	arrows arrows
}

// signals draws what the chosen machines of a part send and receive.
func signals(p Part) signalGraph {
	g := signalGraph{nodes: []string{userNode: "user", lineNode: "line"}}
	for _, order := range p.Stack.Orders {
		g.addSent(userNode, order.Body)
	}
	for _, event := range p.Stack.Line.Events {
		if event != nil {
			g.addSent(lineNode, event.Body)
		}
	}
	for _, m := range p.Stack.Machines {
		g.addSent(g.node(m.Name), cellActions(m))
	}
	for _, held := range p.Stack.Holds {
		for _, indication := range held.Indications {
			g.addSent(g.node(held.Name), indication.Body)
		}
	}
	chosen := func(node int) bool {
		return node > lineNode && slices.ContainsFunc(p.Machines, func(m *machine.Machine) bool { return m.Name == g.nodes[node] })
	}
	if len(p.Machines) < len(p.Stack.Machines) {
		g.arrows = slices.DeleteFunc(g.arrows, func(a *arrow) bool { return !chosen(a.from) && !chosen(a.to) })
	}
	return g
}

func (g *signalGraph) node(name string) int {
	const firstMachine = lineNode + 1
	if i := slices.Index(g.nodes[firstMachine:], name); i >= 0 {
		return firstMachine + i
	}
	g.nodes = append(g.nodes, name)
	return len(g.nodes) - 1
}

func (g *signalGraph) addSent(from int, list []*machine.Action) {
	for _, action := range reachable(list) {
		to, label := from, ""
		switch action.Verb {
		case machine.Raise:
			to = g.node(action.Event.Machine.Name)
			label = eventName(action.Event)
		case machine.Receive:
			to = g.node(action.Target.Machine.Name)
			label = action.Arguments[0].Type.Name
		case machine.Indicate:
			to, label = userNode, action.Indication.Name
		case machine.Order:
			to = g.node(action.Target.Held.Name)
			label = action.Order.Name
		case machine.Drive:
			to, label = lineNode, action.Name
		}
		if to != from {
			g.arrows.add(from, to, label)
		}
	}
}

// connected reports whether an arrow touches a node.
func (g signalGraph) connected(node int) bool {
	return slices.ContainsFunc(g.arrows, func(a *arrow) bool { return a.from == node || a.to == node })
}
