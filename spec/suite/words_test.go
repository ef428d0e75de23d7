package suite_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMistakesInWordsAndLists(t *testing.T) {
	const captured = "expect: Ping colour=?x\n      - "
	requireEach(t, withSteps, []mistake{
		{captured + `check: »x != Gren`, `unknown value "Gren"; did you mean "Green"?`},
		{captured + `check: »Gren != x`, `unknown value "Gren"; did you mean "Green"?`},
		{captured + `check: »x in (Red, Gren)`, `unknown value "Gren"; did you mean "Green"?`},
		{captured + `check: »x != when(N8, Red, Gren)`, `unknown value "Gren"; did you mean "Green"?`},
		{captured + `check: »x != Blokced`, `unknown value "Blokced"; a text stands in quotes`},
		{captured + `check: »x != Colour.Gren`, `unknown value of Colour "Gren"; did you mean "Green"?`},
		{"set: {pace: Gentle}\n      - check: »pace == Gentel", `unknown value "Gentel"; did you mean "Gentle"?`},
		{`check: »len(config.fast) > 0`, `fast has no length`},
		{`check: »some(i in range(0, 1s), i > 0)`, `"some(i in range(0, 1s), i > 0)": expected a number, not a duration`},
		{`wait: »period(T99)`, `unknown setting "timers.T99"`},
	})
}

func TestWordsThatSomethingCanEqual(t *testing.T) {
	model, problems := load(t, withSteps(`expect: Ping colour=?x payload=?p
      - check: x in (Red, Colour.Green) and p != FF00 and x != 'Purple' and x != UnknownElement
      - {set: {pace: Gentle}, if: Hasty == Hurried}
      - check: pace == Gentle or pace == Breakneck`))
	require.Empty(t, problems)
	require.Len(t, model.Warnings, 1)
	assert.Equal(t, "nothing in the suite sets pace to Breakneck", model.Warnings[0].Message)
}
