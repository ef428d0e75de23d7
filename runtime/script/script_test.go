package script_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

type names map[string]string

func (n names) Lookup(name string) (string, error) {
	if value, ok := n[name]; ok {
		return value, nil
	}
	return "", fmt.Errorf("%s has no value", name)
}

var scope = names{"x": "5", "T1.max": "50s", "R5.4": "true", "octets": "0801", "SIO": "SIO", "timers.T1": "45s",
	"config.links.#": "2", "config.links.0.id": "3", "config.links.1.id": "7", "config.links.1.slots.#": "1", "config.links.1.slots.0": "16",
	"config.links.0.slots.#": "0"}

func evaluate(text string) (string, error) {
	expr, err := script.ParseExpr(text)
	if err != nil {
		return "", err
	}
	return expr.Eval(scope)
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2 * 3 - 4":            "3",
		"(x + 127) % 128":          "4",
		"(x - 6) % 128":            "127",
		"10 - 3 - 2":               "5",
		"0x7F + 010":               "137",
		"-x":                       "-5",
		"$x / 2":                   "2",
		"T1.max * 12 / 10":         "1m0s",
		"T1.max / 500ms":           "100",
		"min(1s, 900ms) + 100ms":   "1s",
		"1000ms == 1s":             "true",
		"not x < 5 and R5.4":       "true",
		"false and false or true":  "true",
		"x <= 5 and not x >= 6":    "true",
		"R5.4 == 1":                "true",
		"R5.4 or missing":          "true",
		"when(x > 9, missing, 2)":  "2",
		"SIO == 'sio'":             "true",
		"join(octets, hex(FF 00))": "0801ff00",
		"len(octets(x, 255))":      "5",
	} {
		got, err := evaluate(text)
		assert.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

// The values are those that the same spelling has in a table.
func TestExpressionsAsInTheTables(t *testing.T) {
	for text, want := range map[string]string{
		"1 | 6 & 3": "3", "1 << 4 + 1": "17", "0xF0 >> 4 ^ 1": "14", "1 << -1": "0",
		"x in (4, 5)": "true", "not x in (4, 6)": "true", "x + 1 in (6)": "true",
		"period(T1) / 9": "5s", `"a b" == 'a b'`: "true",
		"len(config.links)": "2", "config.links(x - 4).id": "7", "config.links(1).slots(0)": "16", "len(config.links(1).slots)": "1",
		"16 in config.links(1).slots": "true", "16 in config.links(0).slots": "false",
		"some(l in config.links, l.id == 7)": "true", "every(l in config.links, l.id == 7)": "false",
		"count(l in config.links, 16 in l.slots)": "1", "count(x in range(2, x), x > 2)": "2",
		"first(i in range(0, 2), config.links(i).id > x, -1)": "1", "first(i in range(0, 0), true, -1)": "-1",
		"octets(1, 8) == octet(264)": "true", "slice(octets, 1, 9)": "01", "int(x > 4) + int(false)": "1",
		"bytes(join('A', text(x)))": "4135",
	} {
		got, err := evaluate(text)
		assert.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	for index, want := range []string{"8", "1", "0"} {
		got, err := script.MustExpr(fmt.Sprintf("data(%d)", index)).Eval(names{"data": "0801"})
		assert.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestBadExpressionsNameTheirCause(t *testing.T) {
	for text, cause := range map[string]string{
		"":                                  "a value is missing",
		"1 +":                               "a value is missing",
		"(1":                                `")" is missing`,
		"1 2":                               "out of place",
		"x = 1":                             "cannot read",
		"5parsecs":                          "neither a number nor a duration",
		"min(1)":                            "min takes 2 values",
		"sqrt(4)":                           "unknown function",
		"x in 5":                            "takes a list",
		"some(x, true)":                     "name in list",
		"some(i in range(1), true)":         "range takes 2",
		"first(i in range(0, 1), true)":     "first takes 3",
		"count(i in range(0, 99999), true)": "more than 65536 items",
		"config.links(2).id":                "has no value",
		"1s & 1s":                           "mixes numbers and durations",
		"x % 0":                             "division by zero",
		"x + 1s":                            "mixes numbers and durations",
		"1s * 1s":                           "mixes numbers and durations",
		"x and true":                        "neither true nor false",
		"octets(99999, 0)":                  "a count up to",
		"missing":                           "missing has no value",
		strings.Repeat("(", 5000):           "more than 1000 parts",
	} {
		_, err := evaluate(text)
		assert.ErrorContains(t, err, cause)
	}
}

func TestPatterns(t *testing.T) {
	message, err := notation.Parse("LSSU fsn=5 fib=1 status=SIO")
	require.NoError(t, err)
	for pattern, want := range map[string]bool{
		"LSSU": true, "*": true, "FISU|LSSU": true, "FISU": false,
		"LSSU fsn=$x": true, "LSSU fsn=$(x + 1)": false, "LSSU fib=true": true,
		"LSSU status=SIN|SIO": true, "LSSU status!=SIN|SIO": false, "LSSU extra!=00": true,
		"LSSU status=*": true, "LSSU extra=*": false, "LSSU extra=-": true, "LSSU status=-": false,
		"LSSU extra=?e": false, "LSSU fsn=5 fib=0": false,
	} {
		term := script.MustTerm(pattern)
		_, matches, err := term.Match(message, scope)
		require.NoError(t, err)
		assert.Equal(t, want, matches, pattern)
		assert.Equal(t, pattern, term.String())
	}
	captured, _, err := script.MustTerm("LSSU status=SIO|SIN status=?s").Match(message, scope)
	require.NoError(t, err)
	assert.Equal(t, []notation.Field{{Name: "s", Value: "SIO"}}, captured)
}

func TestStepsPrintAsYAML(t *testing.T) {
	expect := script.Step{Verb: script.Expect, Term: script.MustTerm("MSU fsn=?n"), Time: &script.Bound{Name: "T7"}, Skip: []*script.Term{script.MustTerm("*")}}
	steps := []script.Step{
		{Verb: script.Order, Term: script.MustTerm("Transmit 830102")},
		{Verb: script.Repeat, Value: script.MustExpr("2"), Steps: []script.Step{expect}},
	}
	assert.Equal(t, `  - order: Transmit 830102
  - {repeat: 2, steps: [{expect: "MSU fsn=?n", time: T7, skip: ["*"]}]}
`, script.YAML(steps, "  "))
}
