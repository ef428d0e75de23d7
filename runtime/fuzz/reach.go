package fuzz

import (
	"slices"

	"github.com/sigtab/sigtab/runtime/stack"
)

// Reach tells which cells of a stack's tables have run. Cells marked unexpected or unreachable do not count.
type Reach struct {
	cells   []stack.Cell
	reached []bool
}

// MachineReach is the share of one machine.
type MachineReach struct {
	Machine        string
	Reached, Cells int
}

func newReach(cells []stack.Cell) Reach { return Reach{cells, make([]bool, len(cells))} }

func counts(cell stack.Cell) bool { return cell.Kind != stack.Unexpected && cell.Unreachable == "" }

// Note marks the cell of a transition as reached, such as one that a suite has run.
func (r Reach) Note(transition stack.Transition) { r.reached[transition.Cell] = true }

// Machines lists the machines in the order of the stack, and then those of held stacks, as in "mtp2.LSC".
func (r Reach) Machines() (machines []MachineReach) {
	for i, cell := range r.cells {
		name := cell.Machine
		if cell.Held != "" {
			name = cell.Held + "." + name
		}
		at := slices.IndexFunc(machines, func(m MachineReach) bool { return m.Machine == name })
		if at < 0 {
			at = len(machines)
			machines = append(machines, MachineReach{Machine: name})
		}
		if counts(cell) {
			machines[at].Cells++
			if r.reached[i] {
				machines[at].Reached++
			}
		}
	}
	return machines
}

// Total sums the machines.
func (r Reach) Total() (reached, cells int) {
	for _, machine := range r.Machines() {
		reached = reached + machine.Reached
		cells = cells + machine.Cells
	}
	return reached, cells
}

// Unreached lists the cells that count and have not run.
func (r Reach) Unreached() (cells []stack.Cell) {
	for i, cell := range r.cells {
		if counts(cell) && !r.reached[i] {
			cells = append(cells, cell)
		}
	}
	return cells
}
