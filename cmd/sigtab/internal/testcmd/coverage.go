package testcmd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"sync/atomic"

	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
)

// coverage holds the cells that each suite has reached. Cells that must never be reached do not count.
type coverage struct {
	suites  []*tester.Suite
	reached map[*tester.Suite][]atomic.Bool
}

type coverageRecord struct {
	Coverage string `json:"coverage"` // "suite" or "stack"
	Name     string `json:"name"`
	Reached  int    `json:"reached"`
	Cells    int    `json:"cells"`
}

type cellRecord struct {
	Coverage    string `json:"coverage"` // "unreached"
	At          string `json:"at"`
	Machine     string `json:"machine"`
	States      string `json:"states"`
	Events      string `json:"events"`
	Guard       string `json:"guard,omitempty"`
	Ignores     bool   `json:"ignores,omitempty"`
	Unreachable string `json:"unreachable,omitempty"`
}

func newCoverage(suites []*tester.Suite) *coverage {
	c := &coverage{suites, map[*tester.Suite][]atomic.Bool{}}
	for _, suite := range suites {
		c.reached[suite] = make([]atomic.Bool, len(suite.Stack.Cells))
	}
	return c
}

// reachedBy returns those cells that are wanted of each suite, by the name of the stack that has
// them, and whether they were reached. A table that stacks share counts once.
func (c *coverage) reachedBy(wanted func(suite *tester.Suite, owner string) bool) map[stack.Cell]bool {
	cells := map[stack.Cell]bool{}
	for _, suite := range c.suites {
		for i, seen := range suite.Stack.Cells {
			owner, cell := ownerOf(suite, seen)
			if wanted(suite, owner) && cell.Kind != stack.Unexpected {
				cells[cell] = cells[cell] || c.reached[suite][i].Load()
			}
		}
	}
	return cells
}

// ownerOf names the stack under test or the held stack that has a cell, and returns the cell as that stack lists it.
func ownerOf(suite *tester.Suite, cell stack.Cell) (string, stack.Cell) {
	owner := cmp.Or(cell.Held, suite.Stack.Name)
	cell.Held = ""
	return owner, cell
}

func tally(kind, name string, cells map[stack.Cell]bool) coverageRecord {
	record := coverageRecord{Coverage: kind, Name: name, Cells: len(cells)}
	for _, reached := range cells {
		if reached {
			record.Reached++
		}
	}
	return record
}

func (c *coverage) tallies() (suites, stacks []coverageRecord) {
	var owners []string
	for _, suite := range c.suites {
		own := func(s *tester.Suite, owner string) bool { return s == suite && owner == s.Stack.Name }
		suites = append(suites, tally("suite", suite.Script.Name, c.reachedBy(own)))
		for _, cell := range suite.Stack.Cells {
			if owner, _ := ownerOf(suite, cell); !slices.Contains(owners, owner) {
				owners = append(owners, owner)
			}
		}
	}
	for _, name := range owners {
		stacks = append(stacks, tally("stack", name, c.reachedBy(func(_ *tester.Suite, owner string) bool { return owner == name })))
	}
	return suites, stacks
}

func (c *coverage) unreached() (records []cellRecord) {
	cells := c.reachedBy(func(*tester.Suite, string) bool { return true })
	for _, suite := range c.suites {
		for _, seen := range suite.Stack.Cells {
			_, cell := ownerOf(suite, seen)
			if reached, counts := cells[cell]; counts && !reached {
				delete(cells, cell)
				records = append(records, cellRecord{
					"unreached", cell.Position, cell.Machine, cell.States, cell.Events, cell.Guard, cell.Kind == stack.Ignores, cell.Unreachable,
				})
			}
		}
	}
	return records
}

func (r cellRecord) String() string {
	text := fmt.Sprintf("%s: %s in %s on %s", r.At, r.Machine, r.States, r.Events)
	if r.Guard != "" {
		text += " if " + r.Guard
	}
	if r.Ignores {
		text += " (ignore)"
	}
	if r.Unreachable != "" {
		text += " (unreachable: " + r.Unreachable + ")"
	}
	return text
}

func (c *coverage) write(out io.Writer, asJSON bool) (err error) {
	heading := "\nCells that no suite reaches:\n"
	for _, cell := range c.unreached() {
		err = cmp.Or(err, writeRow(out, asJSON, cell, heading+"  "+cell.String()+"\n"))
		heading = ""
	}
	heading = "\nCells reached, of those that are not unexpected:\n"
	for _, r := range slices.Concat(c.tallies()) {
		text := fmt.Sprintf("%s  %s %-16s %4d of %4d  %5.1f%%\n", heading, r.Coverage, r.Name, r.Reached, r.Cells, 100*float64(r.Reached)/float64(max(r.Cells, 1)))
		err = cmp.Or(err, writeRow(out, asJSON, r, text))
		heading = ""
	}
	return err
}
