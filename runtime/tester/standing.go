package tester

import (
	"cmp"
	"slices"

	"github.com/sigtab/sigtab/runtime/script"
)

// Standing returns how firm the source of a case is: that of its variant or else of its test,
// but derived on equipment that the suite's source does not cover.
func (s Suite) Standing(c Case) script.Standing { return s.standing(c, nil) }

func (s Suite) standing(c Case, setup *Setup) script.Standing {
	test, err := s.test(c.ID)
	if err != nil || !s.covers(c, setup) {
		return script.Derived
	}
	return cmp.Or(c.Variant.Standing, test.Standing)
}

func (s Suite) covers(c Case, setup *Setup) bool {
	if s.Script.Covers == nil {
		return true
	}
	reference, err := s.reference(c.settings())
	if err != nil {
		return false
	}
	names := newScope(s.Script, c, setup)
	names.settings = reference
	covered, err := names.holds(s.Script.Covers)
	return err == nil && covered
}

// firmest returns the best standing among the runs that applied, or otherwise.
func firmest(runs []Run, otherwise script.Standing) script.Standing {
	for _, standing := range []script.Standing{script.Confirmed, script.Reconstructed, script.Derived} {
		if slices.ContainsFunc(runs, func(r Run) bool { return r.Verdict != NotApplicable && r.Standing == standing }) {
			return standing
		}
	}
	return otherwise
}
