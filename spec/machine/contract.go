package machine

import (
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/machine/internal/syntax"
	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

// declareContract reads the functions and procedures that a machine needs of each stack that lists it.
// Listing is the place where this stack does so.
func (c *checker) declareContract(m *Machine, needs, listing *source.Node) {
	needs.Allow("functions", "procedures")
	if m == nil || needs == nil {
		return
	}
	m.Needs = []*Routine{}
	for _, section := range []string{"functions", "procedures"} {
		for _, entry := range needs.Get(section).Documented() {
			name, parameters, returns := c.signature(entry.Key, section == "functions")
			need := &Routine{Name: name.Value, Doc: entry.Value.Text(), Parameters: parameters}
			if section == "functions" {
				need.Returns = returns
			}
			m.Needs = append(m.Needs, need)
			c.contracts = append(c.contracts, func() { c.checkNeed(m, need, listing) })
		}
	}
}

func (c *checker) checkNeed(m *Machine, need *Routine, listing *source.Node) {
	given := c.routines[nil][need.Name]
	at := c.routineKey(need.Name)
	switch {
	case given == nil:
		purpose := ""
		if need.Doc != "" {
			purpose = ", which " + strings.TrimSuffix(need.Doc, ".")
		}
		listing.Problem("%s needs the %s%s", m.Name, need.declaration(), purpose)
	case given.fits(need), c.isExtension(at):
		// A variant may change a routine together with the cells that use it.
		return
	default:
		at.Problem("%s needs this to be the %s", m.Name, need.declaration())
	}
	// The table is checked against what it asked for, so that the mistake is reported once.
	c.routines[m][need.Name] = need
}

// routineKey returns where the stack declares a routine.
func (c *checker) routineKey(name string) *source.Node {
	for _, entry := range slices.Concat(c.entries("functions"), c.entries("queries"), c.entries("procedures")) {
		if word.FindString(entry.Key.Value) == name {
			return entry.Key
		}
	}
	return nil
}

// isExtension reports whether a node stands in a file that extends the stack, or in one that only such a file includes.
func (c *checker) isExtension(node *source.Node) bool {
	own := slices.IndexFunc(c.parts, func(part *source.Node) bool { return part.Get("stack") != nil })
	return slices.ContainsFunc(c.parts[own+1:], func(part *source.Node) bool { return part.Position.File == node.Position.File })
}

func (r *Routine) fits(need *Routine) bool {
	if r.Returns == nil != (need.Returns == nil) || r.Returns != nil && !sameType(r.Returns, need.Returns) {
		return false
	}
	return slices.EqualFunc(r.Parameters, need.Parameters, func(a, b types.Field) bool { return sameType(a.Type, b.Type) })
}

// declaration says what the routine is, as in "function busy(port int) bool".
func (r *Routine) declaration() string {
	var parameters []string
	for _, parameter := range r.Parameters {
		parameters = append(parameters, parameter.Name+" "+parameter.Type.Name)
	}
	text := r.Name + "(" + strings.Join(parameters, ", ") + ")"
	if r.Returns == nil {
		return "procedure " + text
	}
	return "function " + text + " " + r.Returns.Name
}

// noteCall records a call. In the file of a machine with a contract, it refuses a routine of the stack that is not in it.
func (s *scope) noteCall(callee *syntax.Node, r *Routine) {
	s.calls[s.routine] = append(s.calls[s.routine], r)
	m := s.machine
	if m == nil || m.Needs == nil || r.Machine != nil || s.text.Position.File != m.Position.File {
		return
	}
	if !slices.ContainsFunc(m.Needs, func(need *Routine) bool { return need.Name == r.Name }) {
		s.problem(callee, "%s uses the stack's %s, so it must list that under \"needs\"", m.Name, r.declaration())
	}
}
