package graphs

import (
	"slices"

	"github.com/sigtab/sigtab/spec/machine"
)

// cellActions lists the actions of all cells of a machine, and those of entering and leaving its states.
func cellActions(m *machine.Machine) (list []*machine.Action) {
	for _, event := range m.Events {
		for i, cell := range event.Cells {
			if slices.Index(event.Cells, cell) < i {
				continue
			}
			for _, branch := range cell.Branches {
				list = append(list, branch.Do...)
			}
		}
	}
	for _, r := range slices.Concat(m.Entry, m.Exit) {
		if r != nil {
			list = append(list, r.Body...)
		}
	}
	return list
}

// reachable lists actions with those inside them, and once those of each procedure that they run.
func reachable(list []*machine.Action) (all []*machine.Action) {
	entered := map[*machine.Routine]bool{}
	var walk func([]*machine.Action)
	walk = func(list []*machine.Action) {
		for _, action := range list {
			all = append(all, action)
			walk(action.Do)
			walk(action.Else)
			if action.Verb == machine.Run && !entered[action.Routine] {
				entered[action.Routine] = true
				walk(action.Routine.Body)
			}
		}
	}
	walk(list)
	return all
}

// procedures lists the procedures of one owner that actions run, in the order of first use. The
// owner of the stack's own is nil.
func procedures(list []*machine.Action, owner *machine.Machine) (used []*machine.Routine) {
	for _, action := range reachable(list) {
		if action.Verb == machine.Run && action.Routine.Machine == owner && !slices.Contains(used, action.Routine) {
			used = append(used, action.Routine)
		}
	}
	return used
}
