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

// reachedBy returns the cells that some suites have reached. A table that stacks share counts once.
func (c *coverage) reachedBy(wanted func(*tester.Suite) bool) map[stack.Cell]bool {
	cells := map[stack.Cell]bool{}
	for _, suite := range c.suites {
		for i, cell := range suite.Stack.Cells {
			if wanted(suite) && cell.Kind != stack.Unexpected {
				cells[cell] = cells[cell] || c.reached[suite][i].Load()
			}
		}
	}
	return cells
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
	for _, suite := range c.suites {
		suites = append(suites, tally("suite", suite.Script.Name, c.reachedBy(func(s *tester.Suite) bool { return s == suite })))
		if name := suite.Stack.Name; !slices.ContainsFunc(stacks, func(r coverageRecord) bool { return r.Name == name }) {
			stacks = append(stacks, tally("stack", name, c.reachedBy(func(s *tester.Suite) bool { return s.Stack.Name == name })))
		}
	}
	return suites, stacks
}

func (c *coverage) unreached() (records []cellRecord) {
	cells := c.reachedBy(func(*tester.Suite) bool { return true })
	for _, suite := range c.suites {
		for _, cell := range suite.Stack.Cells {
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
		err, heading = cmp.Or(err, writeRow(out, asJSON, cell, heading+"  "+cell.String()+"\n")), ""
	}
	heading = "\nCells reached, of those that are not unexpected:\n"
	for _, r := range slices.Concat(c.tallies()) {
		text := fmt.Sprintf("%s  %s %-16s %4d of %4d  %5.1f%%\n", heading, r.Coverage, r.Name, r.Reached, r.Cells, 100*float64(r.Reached)/float64(max(r.Cells, 1)))
		err, heading = cmp.Or(err, writeRow(out, asJSON, r, text)), ""
	}
	return err
}
