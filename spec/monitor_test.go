package spec_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/spec"
)

func TestBadMonitors(t *testing.T) {
	const (
		stack   = "stack: demo\nconfig: {tries: int}\nmachines: [m.yaml]\n"
		machine = "machine: M\nstates: [Idle]\ntimers: {T1: {default: 1s}}\ntable: {any: {otherwise: ignore}}\n"
		ends    = "\non: {End: []}"
	)
	for sections, problem := range map[string]string{
		"doc: has no inputs":                                   `the key "on" is missing`,
		"on: {Frames: []}":                                     `did you mean "Frame"?`,
		"line: {kind: hdlc}" + ends:                            `unknown key "line"`,
		"include: [part.yaml]" + ends:                          `part.yaml:2:1: a monitor only watches, so it cannot include a part with "orders"`,
		"ends: [one]" + ends:                                   "ends names two",
		"watches: a b" + ends:                                  "is no name of a dissector",
		"follows: demi" + ends:                                 `unknown stack "demi"; did you mean "demo"?`,
		"ranges: [T1]" + ends:                                  `name the stack under "follows"`,
		"follows: demo\nranges: [T2]" + ends:                   `unknown timer of demo "T2"`,
		"follows: demo\nranges: {T1: 5s}" + ends:               "a range is {} or {timer, set}",
		"follows: demo\nranges: {T1: {set: {trys: 1}}}" + ends: `unknown setting of demo "trys"`,
		"follows: demo\nconfig: {tries: bool}" + ends:          "tries takes its value from demo",
		"on:\n  End: Note('at {nuw}')":                         `monitor.yaml:3:18: unknown name "nuw"`,
		"on:\n  End: Note('at {now')":                          "expected an expression and then }",
		"on:\n  Frame: Note('{data}')":                         "can be filled in, not bytes",
		"on:\n  End: Report(Timr, Sent, '')":                   `did you mean "Timer"?`,
		"on:\n  End: line.Send(hex(01))":                       "has no line of its own",
	} {
		_, err := spec.Load(fstest.MapFS{
			"stack.yaml": {Data: []byte(stack)}, "m.yaml": {Data: []byte(machine)},
			"part.yaml": {Data: []byte("part: P\norders: {Go: {do: []}}\n")}, "monitor.yaml": {Data: []byte("monitor: demo\n" + sections)},
		})
		assert.ErrorContains(t, err, problem, sections)
	}
}
