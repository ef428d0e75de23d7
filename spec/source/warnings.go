package source

import "fmt"

// Warn records that the node has no effect, or not the one meant. The spec is still fit for use.
func (n *Node) Warn(format string, arguments ...any) {
	n.problems.warnings = append(n.problems.warnings, Problem{n.Position, fmt.Sprintf(format, arguments...)})
}

// Warnings returns the warnings in source order, each once. They do not count as problems.
func (p *Problems) Warnings() []Problem { return (&Problems{list: p.warnings}).List() }
