package spec_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/suites"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
)

// published is a test of a suite that has a source, with the cells that its confirmed runs reach after their preambles.
type published struct {
	suite string
	script.Test
	reaches map[string]bool
}

// cellName is the same in every stack that shares the table.
func cellName(c stack.Cell) string {
	return fmt.Sprintf("%s: %s in %s on %s", c.Position, c.Machine, c.States, c.Events)
}

func TestStandingIsEarned(t *testing.T) {
	model, err := spec.Load(spec.Shipped())
	require.NoError(t, err)
	var tests []published
	findings := map[string]bool{}
	for _, suite := range suites.All() {
		held := heldSheets(t, suite.Script.Name)
		for _, test := range suite.Script.Tests {
			confirmed := test.Standing == script.Confirmed ||
				slices.ContainsFunc(test.Variants, func(v script.Variant) bool { return v.Standing == script.Confirmed })
			if confirmed && !slices.Contains(held, test.ID) {
				findings[fmt.Sprintf("%s: the test %s is confirmed, but testdata/sheets/%s.ids does not list it; make it reconstructed or derived",
					test.At, test.ID, suite.Script.Name)] = true
			}
			if held != nil {
				tests = append(tests, published{suite.Script.Name, test, reachedByConfirmedRuns(t, suite, test.ID)})
			}
		}
	}
	require.NotEmpty(t, tests)
	for _, s := range model.Stacks {
		cells := s.Describe().Cells
		for _, transition := range s.Transitions {
			name := cellName(cells[transition.Index])
			if flaw := unearned(transition, name, tests); flaw != "" {
				findings[name+": "+flaw] = true
			}
		}
	}
	for _, finding := range slices.Sorted(maps.Keys(findings)) {
		t.Error(finding)
	}
}

// heldSheets returns the ids of the tests whose published text the suite was written from.
func heldSheets(t *testing.T, suite string) []string {
	text, err := os.ReadFile(filepath.Join("testdata", "sheets", suite+".ids"))
	if os.IsNotExist(err) {
		return nil
	}
	require.NoError(t, err)
	return strings.Fields(string(text))
}

func reachedByConfirmedRuns(t *testing.T, suite tester.Suite, id string) map[string]bool {
	cases, err := suite.Cases(id)
	require.NoError(t, err)
	reached := map[int]bool{}
	begun := false
	options := tester.Options{FrameLevel: true, Transition: func(transition stack.Transition) {
		if begun {
			reached[transition.Cell] = true
		}
	}}
	for _, c := range cases {
		if suite.Standing(c) != script.Confirmed {
			continue
		}
		begun = false
		session, err := suite.OpenCase(c, options)
		if err == nil {
			// The suite's own Go tests report a run that fails.
			begun = true
			if session.Do(c.Variant.Steps...) == nil && len(c.Variant.Finally) == 0 {
				_ = session.Finish()
			}
		}
	}
	names := map[string]bool{}
	for cell := range reached {
		names[cellName(suite.Stack.Cells[cell])] = true
	}
	return names
}

// unearned says why a transition may not be called confirmed, and what would mend that.
func unearned(transition *machine.Transition, name string, tests []published) string {
	if !transition.Confirmed {
		return ""
	}
	if transition.Events == "otherwise" {
		return "a default cannot be confirmed; write out the pairs that a test reaches"
	}
	var flaws, witnesses []string
	for _, test := range tests {
		switch cited := cites(transition.Ref, test.suite, test.ID); {
		case cited && test.reaches[name]:
			return ""
		case cited && test.Standing != script.Confirmed:
			flaws = append(flaws, fmt.Sprintf("%s is %s", test.ID, test.Standing))
		case cited:
			flaws = append(flaws, test.ID+" does not reach it in the body of a confirmed run")
		case test.reaches[name]:
			witnesses = append(witnesses, test.ID)
		}
	}
	if len(flaws) == 0 {
		flaws = append(flaws, "it cites no published test")
	}
	if len(witnesses) == 0 {
		return strings.Join(flaws, ", ") + "; no confirmed test reaches it, so make it reconstructed"
	}
	const shown = 8
	return fmt.Sprintf("%s; make it reconstructed, or cite one that checks it among the %d that reach it: %s",
		strings.Join(flaws, ", "), len(witnesses), strings.Join(witnesses[:min(shown, len(witnesses))], " "))
}

var notAlphanumeric = regexp.MustCompile(`[^a-z0-9]`)

// cites reports whether a ref names a test. An id that could be taken for a clause counts only
// after the suite's name, as in "Q.703, 5.3; Q.781 8.2 and 8.3".
func cites(ref, suite, id string) bool {
	plain := func(text string) string { return notAlphanumeric.ReplaceAllString(strings.ToLower(text), "") }
	for part := range strings.SplitSeq(ref, ";") {
		words := strings.FieldsFunc(part, func(r rune) bool { return r == ' ' || r == ',' })
		if slices.Contains(words, id) && (strings.ContainsFunc(id, unicode.IsLetter) || plain(words[0]) == plain(suite)) {
			return true
		}
	}
	return false
}

func TestWhatDoesNotEarnAStanding(t *testing.T) {
	tests := []published{
		{"q781", script.Test{ID: "1.2", Standing: script.Reconstructed}, nil},
		{"q781", script.Test{ID: "8.2", Standing: script.Confirmed}, map[string]bool{"cell": true}},
		{"q781", script.Test{ID: "8.3", Standing: script.Confirmed}, nil},
	}
	for ref, want := range map[string]string{
		"Q.703, 5; Q.781 1.2 and 8.2": "^$",
		"":                            "^it cites no published test; .* reach it: 8.2$",
		"Q.703, 8.2":                  "^it cites no published test",
		"Q.781 1.2":                   "^1.2 is reconstructed",
		"Q.781 8.3":                   "^8.3 does not reach it",
	} {
		assert.Regexp(t, want, unearned(&machine.Transition{Confirmed: true, Ref: ref}, "cell", tests), ref)
	}
	assert.Contains(t, unearned(&machine.Transition{Confirmed: true, Ref: "Q.781 8.2", Events: "otherwise"}, "cell", tests), "a default")
}
