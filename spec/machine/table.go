package machine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	anyState  = "any"
	otherwise = "otherwise"
	maxPairs  = 1 << 18
)

// writtenCell is a cell as it stands in the file. It is checked anew for each event that it serves.
type writtenCell struct {
	key         *source.Node
	branches    []*source.Node
	transitions []*Transition
}

type pair struct{ state, event string }

// layers holds the cells of a table and of the changes to it, the latest first.
type layers []map[pair]*writtenCell

func (l layers) cell(state, event string) *writtenCell {
	for _, name := range []string{event, otherwise} {
		for _, cells := range l {
			if w := cmp.Or(cells[pair{state, name}], cells[pair{anyState, name}]); w != nil {
				return w
			}
		}
	}
	return nil
}

func (c *checker) checkTable(m *Machine, file *source.Node, changes []*source.Node) {
	table := file.Require("table")
	if table == nil || len(m.States.Values) == 0 {
		return
	}
	if len(m.States.Values)*len(m.Events) > maxPairs {
		table.Problem("the table has more than the limit of %d state and event pairs", maxPairs)
		return
	}
	cells, rows := c.readRows(m, table, m.Confirmed)
	all := layers{cells}
	for _, change := range changes {
		cells, _ = c.readRows(m, change, false)
		all = slices.Insert(all, 0, cells)
	}
	missing := map[string][]string{}
	served := map[*writtenCell]bool{}
	for _, event := range m.Events {
		checked := map[*writtenCell]*Cell{}
		for _, state := range m.States.Values {
			w := all.cell(state.Name, event.Name)
			if w == nil {
				missing[state.Name] = append(missing[state.Name], event.Name)
			} else if checked[w] == nil {
				checked[w] = c.checkCell(m, event, w)
				served[w] = true
			}
			event.Cells = append(event.Cells, checked[w])
		}
		c.verdicts = append(c.verdicts, func() { c.checkReceived(m, event) })
	}
	for _, w := range all[0] {
		if !served[w] && w.key.Value != otherwise {
			w.key.Problem("this cell cannot be reached: every state has its own")
		}
	}
	for state, events := range missing {
		cmp.Or(rows[state], table).Problem("%s has no cell for %s; add one, or \"otherwise: ignore\"", state, strings.Join(events, ", "))
	}
	c.indexTransitions(served)
	checkReachable(m, file.Get("states"))
}

// readRows reads the cells of a table. With confirmed, its transitions are so unless they say otherwise.
func (c *checker) readRows(m *Machine, table *source.Node, confirmed bool) (cells map[pair]*writtenCell, rows map[string]*source.Node) {
	cells = map[pair]*writtenCell{}
	rows = map[string]*source.Node{}
	for _, row := range table.Map() {
		var states []string
		for _, state := range row.Key.Names() {
			if _, known := m.States.Value(state.Value); known || state.Value == anyState {
				states = append(states, state.Value)
				rows[state.Value] = state
			} else {
				state.Unknown("state", m.States.Members())
			}
		}
		for _, entry := range row.Value.Map() {
			w := readCell(m, row.Key, entry, confirmed && entry.Key.Value != otherwise)
			for _, name := range entry.Key.Names() {
				if name.Value != otherwise {
					event := resolve(m.Events, name, "event", eventName)
					if event == nil {
						continue
					}
					c.named[event] = true
				}
				for _, state := range states {
					if other := cells[pair{state, name.Value}]; other != nil {
						name.Problem("%s already has a cell for %s, on line %d", state, name.Value, other.key.Position.Line)
					} else {
						cells[pair{state, name.Value}] = w
					}
				}
			}
		}
	}
	return cells, rows
}

func readCell(m *Machine, row *source.Node, entry source.Entry, confirmed bool) *writtenCell {
	w := &writtenCell{key: entry.Key, branches: entry.Value.List()}
	if len(w.branches) == 0 {
		entry.Key.Problem("this cell is empty; write \"ignore\" if nothing happens")
	}
	guards := map[string]bool{}
	for i, node := range w.branches {
		t := &Transition{Position: node.Position, Machine: m.Name, States: row.Value, Events: entry.Key.Value}
		switch {
		case node.Value == "ignore":
			t.Kind = Ignores
		case node.Value == "unexpected":
			t.Kind = Unexpected
		case node.Kind != source.Mapping:
			node.Problem("a cell is ignore, unexpected or {if, do, next}%s", source.Suggest(node.Value, []string{"ignore", "unexpected"}))
		default:
			node.Allow("if", "do", "next", "ref", "standing", "unreachable")
			t.Guard, t.Next, t.Ref = node.Get("if").Text(), node.Get("next").Text(), node.Get("ref").Text()
			t.Unreachable = node.Get("unreachable").Text()
			t.Confirmed = isConfirmed(node.Get("standing"), confirmed)
			if _, known := m.States.Value(t.Next); !known && node.Get("next") != nil {
				node.Get("next").Unknown("state", m.States.Members())
			}
		}
		guard := strings.Join(strings.Fields(t.Guard), " ")
		opposite, negative := strings.CutPrefix(guard, "not ")
		if !negative {
			opposite = "not " + guard
		}
		switch {
		case guards[""] || guards["true"] || guards[guard] || guard == "false":
			node.Problem("this transition cannot be reached: the guards up to here leave nothing for it")
		case i == len(w.branches)-1 && guard != "":
			node.Problem("the guards leave a gap: end the cell with a transition without \"if\", or with ignore")
		}
		guards[""] = guards[""] || guards[opposite] && !strings.Contains(strings.TrimPrefix(guard, "not "), " ")
		guards[guard] = true
		w.transitions = append(w.transitions, t)
	}
	return w
}

func (c *checker) checkCell(m *Machine, event *Event, w *writtenCell) *Cell {
	cell := &Cell{}
	for i, node := range w.branches {
		s := c.scope(m, event.Parameters)
		branch := Branch{Transition: w.transitions[i]}
		if guard := node.Get("if"); guard != nil {
			branch.If = s.expression(guard, types.BoolType)
		}
		branch.Do = s.actions(node.Get("do"))
		cell.Branches = append(cell.Branches, branch)
	}
	return cell
}

// indexTransitions numbers the transitions that serve some pair, in the order of the file.
func (c *checker) indexTransitions(served map[*writtenCell]bool) {
	var transitions []*Transition
	for w := range served {
		transitions = append(transitions, w.transitions...)
	}
	slices.SortFunc(transitions, func(a, b *Transition) int {
		return cmp.Or(a.Position.Compare(b.Position), cmp.Compare(a.States, b.States), cmp.Compare(a.Events, b.Events))
	})
	for _, t := range transitions {
		t.Index = len(c.stack.Transitions)
		c.stack.Transitions = append(c.stack.Transitions, t)
	}
}

func (c *checker) checkReceived(m *Machine, event *Event) {
	switch at := c.raised[event]; {
	case at == nil || c.named[event]:
	case find(m.Timers, event.Name, timerName) != nil:
		at.Problem("the timer %s is started, but no cell of %s handles its expiry", event.Name, m.Name)
	default:
		at.Problem("nobody receives this signal: no cell of %s names %s", m.Name, event.Name)
	}
}

func checkReachable(m *Machine, states *source.Node) {
	reached := map[string]bool{m.States.Values[0].Name: true}
	queue := []int{0}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, event := range m.Events {
			for _, branch := range cmp.Or(event.Cells[queue[0]], &Cell{}).Branches {
				if next, known := m.States.Value(branch.Next); known && !reached[next.Name] {
					reached[next.Name] = true
					queue = append(queue, next.Code)
				} else if !known && branch.Next != "" {
					return // a misspelt state is already reported, and may be the missing way in
				}
			}
		}
	}
	for _, state := range states.Documented() {
		if _, known := m.States.Value(state.Key.Value); known && !reached[state.Key.Value] {
			state.Key.Problem("no transition leads to the state %s", state.Key.Value)
		}
	}
}
