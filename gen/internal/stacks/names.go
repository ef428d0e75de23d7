package stacks

import (
	"go/token"
	gotypes "go/types"
	"maps"
	"path"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/spec/machine"
	"github.com/sigtab/sigtab/spec/types"
)

// namespace hands out Go names that are unique within one scope.
type namespace map[string]bool

// reserved returns a namespace in which the words are taken.
func reserved(words ...string) namespace {
	space := namespace{}
	for _, word := range strings.Fields(strings.Join(words, " ")) {
		space[word] = true
	}
	return space
}

func (n namespace) claim(wanted string) string {
	if token.IsKeyword(wanted) {
		wanted += "Value"
	}
	name := wanted
	for suffix := 2; n[name]; suffix++ {
		name = wanted + strconv.Itoa(suffix)
	}
	n[name] = true
	return name
}

// machineNames holds the Go names of a machine's parts.
type machineNames struct {
	field, goType, stateType, file, address string
	members                                 namespace
	states                                  map[string]string
	variables                               map[*machine.Variable]string
	timers                                  map[*machine.Timer]string
	events, handlers                        map[*machine.Event]string
	forgets                                 bool
}

// nameAll names whatever a local name could hide, before any local is named.
func (g *generator) nameAll() {
	g.globals = reserved("s m to err init main instance arguments eventNames stateLabels cells positions orders indications prepare newInstance faults entry",
		"bytes cmp errors fmt slices slog time hdlc codec machine mutant notation setting stack store wire", strings.Join(gotypes.Universe.Names(), " "))
	for _, pkg := range g.Uses {
		g.globals[path.Base(pkg)] = true
	}
	if g.Monitor != nil {
		g.globals["capture"], g.globals["monitor"] = true, true
	}
	g.members = reserved("core config line handlers signalled indicated dispatch report stateOf discard start checkRules settlePeriods")
	g.nameHeld()
	files := reserved()
	for _, m := range g.Machines {
		local := types.LocalName(m.Name)
		names := &machineNames{
			field: g.members.claim(local), goType: g.globals.claim(local + "Machine"), stateType: g.globals.claim(local + "State"),
			file:    files.claim(strings.ToLower(m.Name)) + "_machine.go",
			members: reserved("key state forgotten removeIfForgotten checkInvariants appendSnapshot"), states: map[string]string{},
			variables: map[*machine.Variable]string{}, timers: map[*machine.Timer]string{},
			events: map[*machine.Event]string{}, handlers: map[*machine.Event]string{},
		}
		if m.StatesExported {
			names.stateType = types.GoName(m.States.Name)
		}
		for i, state := range m.States.Values {
			names.states[state.Name] = state.GoName
			if !m.StatesExported {
				names.states[state.Name] = g.globals.claim(local + types.GoName(state.Name))
			}
			for _, r := range []*machine.Routine{m.Entry[i], m.Exit[i]} {
				names.forgets = names.forgets || r != nil && forgets(r.Body)
			}
		}
		if inDirectory(m) {
			names.address = names.members.claim("address")
		}
		for _, v := range m.Variables {
			names.variables[v] = names.members.claim(types.LocalName(v.Name))
		}
		for _, timer := range m.Timers {
			names.timers[timer] = names.members.claim(types.LocalName(timer.Name))
		}
		for _, event := range m.Events {
			names.events[event] = g.globals.claim(local + "On" + types.GoName(event.Name))
			names.handlers[event] = names.members.claim("on" + types.GoName(event.Name))
			for _, cell := range event.Cells {
				for _, branch := range cell.Branches {
					names.forgets = names.forgets || forgets(branch.Do)
				}
			}
		}
		g.machines[m] = names
	}
	g.nameCells()
}

func forgets(actions []*machine.Action) bool {
	for _, a := range actions {
		if a.Verb == machine.Forget || forgets(a.Do) || forgets(a.Else) || a.Verb == machine.Run && forgets(a.Routine.Body) {
			return true
		}
	}
	return false
}

// lateGlobals are the prefixes of package-level names that are made on demand, and so might come after a local.
var lateGlobals = []string{"const", "clone", "append", "values", "indicate", "invariants", "keysOf"}

func (f *function) claimLocal(wanted string) string {
	name := types.LocalName(wanted)
	for _, prefix := range lateGlobals {
		if rest, ok := strings.CutPrefix(name, prefix); ok && rest != "" && rest[:1] == strings.ToUpper(rest[:1]) {
			name = "the" + types.GoName(name)
		}
	}
	if f.globals[name] {
		name += "Value"
	}
	for {
		if claimed := f.taken.claim(name); !f.globals[claimed] {
			return claimed
		}
	}
}

// inBlock runs write with a scope of its own for local names.
func (f *function) inBlock(write func()) {
	outer := f.taken
	f.taken = maps.Clone(outer)
	write()
	f.taken = outer
}
