package machine

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// The keys of a row that hold actions and no cell, unless the machine has an event of that name.
const (
	entryKey = "entry"
	exitKey  = "exit"
)

func (c *checker) declareStates(m *Machine, name, states *source.Node) {
	documented, _ := labelled(states)
	m.States = newEnum(name, m.Name+"State", documented)
	c.verdicts = append(c.verdicts, func() { c.exportStates(m, name) })
}

// statesNamed returns the type of a machine's states, such as LSCState, or nil.
func (c *checker) statesNamed(name string) *types.Type {
	if owner, found := strings.CutSuffix(name, "State"); found && c.machines[owner] != nil {
		return c.machines[owner].States
	}
	return nil
}

// exportStates claims Go names for the states of a machine if the stack's user gets to see them.
func (c *checker) exportStates(m *Machine, at *source.Node) {
	var shown []types.Field
	for _, signature := range slices.Concat(c.stack.Orders, c.stack.Indications) {
		shown = append(shown, signature.Parameters...)
	}
	for _, query := range c.stack.Queries {
		shown = append(append(shown, query.Parameters...), types.Field{Type: query.Returns})
	}
	m.StatesExported = contains(&types.Type{Fields: shown}, m.States)
	if m.StatesExported {
		c.exportAs(types.GoName(m.States.Name), at.WithValue(m.States.Name))
		for _, state := range m.States.Values {
			c.exportAs(state.GoName, at.WithValue(state.Name))
		}
	}
}

// checkEntryAndExit takes these actions from a table and the changes to it. It returns the cells that remain, with names for labels.
func (c *checker) checkEntryAndExit(m *Machine, tables []*source.Node) (cells []*source.Node) {
	entries, exits := map[string]*Routine{}, map[string]*Routine{}
	for _, table := range tables {
		table = c.takeActions(m, withNames(m, table), entryKey, entries)
		cells = append(cells, c.takeActions(m, table, exitKey, exits))
	}
	for _, state := range m.States.Values {
		m.Entry = append(m.Entry, cmp.Or(entries[state.Name], entries[anyState]))
		m.Exit = append(m.Exit, cmp.Or(exits[state.Name], exits[anyState]))
	}
	return cells
}

// takeActions adds the actions that rows give under a key to those by state, and returns the table without them.
func (c *checker) takeActions(m *Machine, table *source.Node, key string, byState map[string]*Routine) *source.Node {
	if table == nil || find(m.Events, key, eventName) != nil {
		return table
	}
	rest := *table
	found := map[string]*Routine{}
	rest.Entries = slices.Clone(table.Entries)
	for i, row := range rest.Entries {
		actions := row.Value.Get(key)
		if actions == nil {
			continue
		}
		states := row.Key.Names()
		r := &Routine{Name: key + "Of" + states[0].Value, Machine: m}
		s := c.scope(m, nil)
		s.routine = r
		r.Body = s.actions(actions)
		for _, state := range states {
			if found[state.Value] != nil {
				state.Problem("%s already has actions for its %s", state.Value, key)
			}
			found[state.Value] = r
		}
		cells := *row.Value
		cells.Entries = slices.DeleteFunc(slices.Clone(cells.Entries), func(cell source.Entry) bool { return cell.Key.Value == key })
		rest.Entries[i].Value = &cells
		c.verdicts = append(c.verdicts, func() { warnIfIdle(m, r, key, actions) })
	}
	maps.Copy(byState, found)
	return &rest
}

// warnIfIdle warns of entry or exit actions that no change of state leads through.
func warnIfIdle(m *Machine, r *Routine, key string, at *source.Node) {
	if !slices.Contains(m.Entry, r) && !slices.Contains(m.Exit, r) {
		return // a later file replaces them
	}
	for _, event := range m.Events {
		for from, cell := range event.Cells {
			for _, branch := range cmp.Or(cell, &Cell{}).Branches {
				next, known := m.States.Value(branch.Next)
				if known && next.Code != from && (m.Exit[from] == r || m.Entry[next.Code] == r) {
					return
				}
			}
		}
	}
	if key == entryKey {
		at.Warn("these actions never run: no transition enters the state, and an instance begins in its first state without entering it")
	} else {
		at.Warn("these actions never run: no transition leaves the state, and forget does not")
	}
}
