package machine

import (
	"slices"

	"github.com/sigtab/sigtab/spec/source"
)

// The errors of strict orders. A stack may give them texts of its own under "refuse".
var (
	wrongState = Refusal{"WrongState", "the state does not take the order"}
	noRoom     = Refusal{"Full", "the machine has reached its limit of instances"}
)

// strictly puts a trial before the actions of an order that is strict.
func (c *checker) strictly(strict *source.Node, actions []*Action) []*Action {
	if !strict.Bool() {
		return actions
	}
	checks := &Action{Verb: Trial, Position: strict.Position, Text: "strict"}
	// The procedures that the order runs are checked after it.
	c.verdicts = append(c.verdicts, func() {
		checks.Do = c.strictChecks(strict, actions)
		if !signals(actions) {
			strict.Problem("the order signals no machine, so it has no state to be refused in")
		}
	})
	return append([]*Action{checks}, actions...)
}

// strictChecks keeps of the actions only what decides which signals they raise, and asks of each whether it would be taken.
func (c *checker) strictChecks(strict *source.Node, actions []*Action) (kept []*Action) {
	for _, a := range actions {
		copied := *a
		switch a.Verb {
		case Let, Assign:
		case Raise:
			copied.Verb = Require
			c.declareRefusal(strict, wrongState)
			if a.Target.Machine.Key != "" {
				c.declareRefusal(strict, noRoom)
			}
		case If, For:
			copied.Do, copied.Else = c.strictChecks(strict, a.Do), c.strictChecks(strict, a.Else)
			if len(copied.Do)+len(copied.Else) == 0 {
				continue
			}
		default:
			if signals([]*Action{a}) {
				strict.Problem("a strict order must name each signal itself, but %q raises one", a.Text)
			}
			continue
		}
		kept = append(kept, &copied)
	}
	return kept
}

func (c *checker) declareRefusal(at *source.Node, wanted Refusal) {
	if find(c.stack.Errors, wanted.Name, func(r *Refusal) string { return r.Name }) == nil {
		c.export("Err", at.WithValue(wanted.Name))
		c.stack.Errors = append(c.stack.Errors, &wanted)
	}
}

// signals reports whether the actions, or the procedures that they run, may raise a signal.
func signals(actions []*Action) bool {
	seen := map[*Routine]bool{}
	var raises func(a *Action) bool
	raises = func(a *Action) bool {
		if a.Verb == Run && !seen[a.Routine] {
			seen[a.Routine] = true
			return slices.ContainsFunc(a.Routine.Body, raises)
		}
		return a.Verb == Raise || a.Verb == Receive || slices.ContainsFunc(a.Do, raises) || slices.ContainsFunc(a.Else, raises)
	}
	return slices.ContainsFunc(actions, raises)
}
