package machine

import (
	"github.com/sigtab/sigtab/runtime/internal/positions"
	"github.com/sigtab/sigtab/runtime/stack"
)

// Locate gives the cells their positions, in order, and returns them. Each run holds the positions
// of one row of a table, as in "a.yaml:3:5 4:9", so that a line added to the spec changes few lines of Go.
func Locate(cells []stack.Cell, runs []string) []stack.Cell {
	for i, position := range positions.Expand(runs) {
		cells[i].Position = position
	}
	return cells
}
