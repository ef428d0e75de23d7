package machine

import (
	"slices"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const defaultLimit = 65536

var machineSections = []string{"doc", "ref", "standing", "per", "limit", "states", "receives", "events", "timers", "periods",
	"vars", "procedures", "functions", "invariants", "table"}

func eventName(e *Event) string       { return e.Name }
func timerName(t *Timer) string       { return t.Name }
func variableName(v *Variable) string { return v.Name }

func (c *checker) declareMachine(file *source.Node) {
	file.Allow(append(machineSections, "machine", "needs")...)
	original := file
	file, tables := c.extendMachine(file)
	name := file.Get("machine")
	if !isName(name) {
		return
	}
	if c.machines[name.Value] != nil {
		name.Problem("the stack %s already has a machine %s", c.stack.Name, name.Value)
		return
	}
	m := &Machine{Name: name.Value, Doc: file.Get("doc").Text(), Ref: file.Get("ref").Text(), Position: name.Position}
	c.machines[m.Name] = m
	c.routines[m] = map[string]*Routine{}
	c.stack.Machines = append(c.stack.Machines, m)
	m.Confirmed = isConfirmed(file.Get("standing"), false)
	if key := file.Get("per"); key != nil {
		c.declareKey(m, key)
	}
	c.declareStates(m, name, file.Get("states"))
	c.declareEvents(m, file)
	declareLabels(m, original, file)
	for _, entry := range file.Get("periods").Map() {
		if isName(entry.Key) && c.declarePeriod(entry) == nil {
			entry.Key.Problem("a period needs a default")
		}
	}
	for _, entry := range file.Get("vars").Map() {
		c.declareVariable(m, entry)
	}
	c.declareRoutines(m, file)
	c.later(func() {
		if limit := file.Get("limit"); limit != nil {
			m.Limit = c.scope(nil, nil).expression(limit, types.IntType)
		}
		m.Invariants = c.invariants(m, file)
		cells := c.checkEntryAndExit(m, append([]*source.Node{file.Get("table")}, tables...))
		if cells[0] != nil {
			file = file.With(file.WithValue("table"), cells[0])
		}
		c.checkTable(m, file, cells[1:])
	})
}

func isConfirmed(standing *source.Node, inherited bool) bool {
	if standing == nil {
		return inherited
	}
	if known := []string{"confirmed", "reconstructed"}; !slices.Contains(known, standing.Text()) {
		standing.Unknown("standing", known)
	}
	return standing.Value == "confirmed"
}

func (c *checker) declareEvents(m *Machine, file *source.Node) {
	add := func(at *source.Node, event *Event) *Event {
		if find(m.Events, event.Name, eventName) != nil {
			at.Problem("%s already has an event %s", m.Name, event.Name)
			return event
		}
		event.Machine = m
		m.Events = append(m.Events, event)
		return event
	}
	for _, item := range file.Get("receives").List() {
		if family := c.scope(m, nil).family(item); family != nil {
			for _, kind := range messageKinds(family) {
				add(item, &Event{Name: kind.Name, Family: family, Parameters: []types.Field{{Name: "msg", Type: family}}})
			}
		}
	}
	events, _ := labelled(file.Get("events"))
	for _, entry := range events.Documented() {
		name, parameters, _ := c.signature(entry.Key, false)
		add(name, &Event{Name: name.Value, Doc: entry.Value.Text(), Parameters: parameters})
	}
	for _, entry := range file.Get("timers").Map() {
		if isName(entry.Key) {
			expiry := add(entry.Key, &Event{Name: entry.Key.Value})
			timer := &Timer{Name: expiry.Name, Period: c.declarePeriod(entry), Expiry: expiry}
			if choices := entry.Value.List(); len(choices) > 0 {
				timer.Doc = choices[0].Get("doc").Text()
			}
			m.Timers = append(m.Timers, timer)
		}
	}
}

// messageKinds returns the messages of a family.
func messageKinds(family *types.Type) []types.Value {
	return slices.DeleteFunc(slices.Clone(family.Fields[0].Type.Values), func(v types.Value) bool { return v.Code == 0 && v.Name == "None" })
}

func (s *scope) family(name *source.Node) *types.Type {
	node := s.parse(name, (*syntax.Parser).Expression)
	if node == nil {
		return nil
	}
	return s.familyNamed(node)
}

func (s *scope) familyNamed(node *syntax.Node) *types.Type {
	for _, candidate := range s.typesNamed(node) {
		if candidate.Kind == types.Family {
			return candidate
		}
	}
	return resolve(s.families, s.at(node), "message family", func(t *types.Type) string { return t.Name })
}

func (c *checker) declareVariable(m *Machine, entry source.Entry) {
	if !isName(entry.Key) {
		return
	}
	v := &Variable{Name: entry.Key.Value, Type: types.InvalidType}
	if v.Name == m.Key || slices.Contains([]string{"state", "config", "now", "self", "user", "line"}, v.Name) {
		entry.Key.Problem("%q already has a meaning in this machine", v.Name)
	}
	m.Variables = append(m.Variables, v)
	declaration := entry.Value
	if declaration.Kind == source.Mapping {
		declaration.Allow("type", "doc")
		v.Doc = declaration.Get("doc").Text()
		declaration = declaration.Require("type")
	}
	s := c.scope(nil, nil)
	var initial *syntax.Node
	node := s.parse(declaration, func(p *syntax.Parser) *syntax.Node {
		declared := p.Expression()
		if p.Take("=") {
			initial = p.Expression()
		}
		return declared
	})
	if node == nil {
		return
	}
	if container, limit := s.containerType(node); container != nil {
		v.Type = container
		c.later(func() { v.Limit = s.typed(limit, types.IntType) })
	} else {
		v.Type = s.typeOf(node)
	}
	if initial != nil {
		c.later(func() { v.Initial = s.typed(initial, v.Type) })
	}
}

// declareRoutines declares the functions, queries and procedures of a machine, or with nil of the stack.
func (c *checker) declareRoutines(m *Machine, file *source.Node) {
	for _, section := range []string{"functions", "queries", "procedures"} {
		for _, entry := range file.Get(section).Map() {
			name, parameters, returns := c.signature(entry.Key, section != "procedures")
			r := &Routine{Name: name.Value, Machine: m, Parameters: parameters, Query: section == "queries"}
			body, bodyKey := entry.Value, "do"
			if section != "procedures" {
				r.Returns = returns
				bodyKey = "is"
			}
			if body.Get("doc") != nil || body.Get("is") != nil {
				body.Allow("doc", "ref", bodyKey)
				r.Doc = body.Get("doc").Text()
				body = body.Require(bodyKey)
			}
			if c.routines[m][r.Name] != nil {
				name.Problem("%q is declared twice", r.Name)
				continue
			}
			if r.Query && c.export("Stack.", name) {
				c.stack.Queries = append(c.stack.Queries, r)
			}
			c.routines[m][r.Name] = r
			c.later(func() {
				s := c.scope(m, parameters)
				s.routine = r
				if r.Returns != nil {
					r.Result = s.result(body, r.Returns)
				} else {
					r.Body = s.actions(body)
				}
			})
			c.verdicts = append(c.verdicts, func() {
				if c.reaches(r, r, map[*Routine]bool{}) {
					name.Problem("%s calls itself, so it might never end", r.Name)
				}
			})
		}
	}
}

func (c *checker) reaches(from, to *Routine, seen map[*Routine]bool) bool {
	if seen[from] {
		return false
	}
	seen[from] = true
	return slices.ContainsFunc(c.calls[from], func(next *Routine) bool { return next == to || c.reaches(next, to, seen) })
}
