package suite_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

type mistake struct{ text, message string }

func requireEach(t *testing.T, place func(string) files, mistakes []mistake) {
	for _, m := range mistakes {
		t.Run(strings.ReplaceAll(m.text, marker, ""), func(t *testing.T) { requireProblem(t, place(m.text), m.message) })
	}
}

func TestMistakesInTerms(t *testing.T) {
	requireEach(t, withSteps, []mistake{
		{`send: »Pang`, `unknown message "Pang"; did you mean "Ping"?`},
		{`expect: »Ping|Helo number=1`, `unknown message "Helo"; did you mean "Hello"?`},
		{`{send: »Hello, on: link}`, `unknown message of the port link "Hello"; it is a message of the port side`},
		{`{send: Hello, on: »sides}`, `unknown port "sides"; did you mean "side"?`},
		{`{silence: 1s, skip: [Ping, »Pung]}`, `unknown message "Pung"; did you mean "Ping"?`},
		{`expect: »Lost`, `unknown message "Lost"; it is an indication`},
		{`send: »Ask`, `unknown message "Ask"; it is an order`},
		{`send: »Partial data=00`, `unknown message "Partial"`},
		{`order: »Aks 1`, `unknown order "Aks"; did you mean "Ask"?`},
		{`indication: »Answerd`, `unknown indication "Answerd"; did you mean "Answered"?`},
		{`line: »Cutt link=0`, `unknown state of the line "Cutt"; did you mean "Cut"?`},
		{`expect-line: »Condition 0 Broken`, `Condition is: "Broken" is not one of Normal, NoSignal, NoFrame, AIS, RAI`},
		{`send: »Ping numbr=1`, `Ping has no field "numbr"; did you mean "number"?`},
		{`send: »Pong urgent=true`, `Pong has no field "urgent"; it has number`},
		{`indication: »Lost why=1`, `Lost has no field "why"; it has no fields`},
		{`send: »Ping 1`, `the value 1 needs the name of its field, as in name=1`},
		{`order: »Ask 1 ff 2`, `Ask: 2 is one value too many; it has number, payload`},
		{`order: »Ask 1 number=2`, `the field "number" is given twice`},
		{`send: »Ping number=16`, `Ping number: 16 is outside 0 to 15`},
		{`send: »Ping number=top`, `Ping number: "top" is not a whole number; the variable is written $top`},
		{`send: »Ping colour=Gren`, `Ping colour: unknown value "Gren"; did you mean "Green"?`},
		{`send: »Ping urgent=maybe`, `Ping urgent: "maybe" is neither true nor false`},
		{`send: »Ping payload=0102030405`, `Ping payload: a length of 5 octets is outside 0 to 4`},
		{`send: »Raw data=123`, `Raw data: "123" is not whole octets in hex`},
		{`order: »Meet peer.mode=1`, `Meet peer.mode: "1" is not one of Quiet, Loud`},
		{`order: »Meet after=5`, `Meet after: "5" is not a duration with a unit, such as 500ms or 2s`},
		{`send: »Ping number=*`, `"number=*" may stand only in a pattern: give the field one value`},
		{`send: »Ping number=1|2`, `"number=1|2" may stand only in a pattern: give the field one value`},
		{`send: »Ping|Pong`, `"Ping|Pong" may stand only in a pattern: name one message`},
		{`expect: »Ping|*`, `"*" stands for every name, so it cannot be one of a choice`},
		{`send: »Ping number=$(1`, `"Ping number=$(1": a quote or a parenthesis is not matched`},
		{`send: »[Ping]`, `expected one value here; text that holds ": " or starts with a bracket needs quotes`},
	})
}

func TestMistakesInExpressions(t *testing.T) {
	requireEach(t, withSteps, []mistake{
		{`send: »Ping number=$tpo`, `unknown variable "tpo"; did you mean "top"?`},
		{`check: »quik`, `unknown variable "quik"; did you mean "quick"?`},
		{`check: »N9`, `"N9": expected true or false, not a word; did you mean "N8"?`},
		{`check: »top +`, `"top +": a value is missing`},
		{`check: »1 + 2`, `"1 + 2": expected true or false, not a number`},
		{`silence: »5`, `"5": expected a duration, not a number`},
		{`silence: »Reply`, `"Reply": expected a duration, not a word; Reply is a bound, with the ends Reply.min and Reply.max`},
		{`silence: »Replay.max`, `unknown bound "Replay"; did you mean "Reply"?`},
		{`silence: »Reply.mx`, `unknown name "Reply.mx"; did you mean "Reply.max"?`},
		{`silence: »timers.TGard`, `unknown setting "timers.TGard"; did you mean "TGuard"?`},
		{`silence: »config.rate`, `"config.rate": expected a duration, not a number`},
		{`check: »config.rat > 1`, `unknown setting "rat"; did you mean "rate"?`},
		{`check: »config.peers.id > 1`, `peers is a list, whose entries count from 0: it has no "id"`},
		{`check: »config.peers.0 > 1`, `peers.0 is a record: name one of id, mode`},
		{`check: »config.rate.low > 1`, `rate is a single value: it has no "low"`},
		{`set: {»Top: 1}`, `"Top" cannot name a variable: start with a lower-case letter, and use letters, digits and "_"`},
		{`set: {»now: 1}`, `"now" cannot name a variable: it is a word of the language`},
		{`expect: »Ping urgent=?quick`, `"quick" cannot name a variable: it is a condition`},
	})
}

func TestMistakesInSteps(t *testing.T) {
	requireEach(t, withSteps, []mistake{
		{`»expct: Ping`, `unknown verb "expct"; did you mean "expect"?`},
		{`»within: 1s`, `this step has no verb, such as "send" or "expect"`},
		{`{send: Pong, »expect: Ping}`, `a step has one verb, and this one already has "send"; start a new step with "- "`},
		{`{expect: Ping, »witin: 1s}`, `unknown option "witin"; did you mean "within"?`},
		{`{send: Pong, »within: 1s}`, `"send" does not take the option "within"`},
		{`»send:`, `"send" needs a value`},
		{`»send Pong`, `unknown macro "send"; the verb needs a colon and a space, as in "send: ..."`},
		{`{expect: Ping, time: »Replay}`, `unknown bound "Replay"; did you mean "Reply"?`},
		{`{expect: Ping, time: »2s}`, `"time" takes the name of a bound, or [least, most]; "within" takes the longest wait alone`},
		{`{expect: Ping, time: »[2s, 1s]}`, `no time is at least 2s and at most 1s`},
		{`{expect: Ping, within: 1s, time: »Reply}`, `"time" already bounds the wait, so "within" cannot stand beside it`},
		{`[{mark: sent}, {silence: 1s, since: »snt}]`, `unknown mark "snt"; did you mean "sent"?`},
		{`[{mark: sent}, {expect: Ping, repeat-of: »snt}]`, `unknown mark "snt"; did you mean "sent"?`},
		{`[{mark: sent}, {expect: Ping, since: sent, repeat-of: »sent}]`, `"repeat-of" already counts the time from its mark, so "since" cannot stand beside it`},
		{`mark: »a b`, `"a b" cannot name a mark: use letters, digits and "_"`},
		{`{expect: Ping, optional: »perhaps}`, `"perhaps" is neither true nor false`},
		{`{send: Pong, damage: »crc}`, `"crc" is not one of fcs, abort, bits`},
		{`forget: »message`, `unknown value "message"; did you mean "messages"?`},
		{`enable: [Drop, »Drip]`, `unknown rule "Drip"; did you mean "Drop"?`},
		{`{then: Sends, else: »Sends}`, `"else" needs an "if"`},
		{`»repeat: 2`, `the key "steps" is missing`},
		{`fill: [»{expect: Ping}]`, `the pattern of a fill holds only "send" steps`},
		{`fill: »[]`, `the pattern of a fill needs a "send" step; "fill: flags" ends a fill`},
		{`either: »[]`, `"either" needs a branch`},
		{`either: [Pings 1, »Sends]`, `a branch starts with "expect" or "indication", or with a macro that does`},
		{`any-order: [»{silence: 1s}]`, `a branch starts with "expect" or "indication", or with a macro that does`},
		{`either: [{if: live, then: Pings 1, else: Pings 2}, »{if: live, then: Pings 1, else: Sends}]`, `a branch starts with "expect" or "indication", or with a macro that does`},
		{`either: [{silence: 1s}, »{silence: 2s}]`, `only one branch may start with "silence"`},
		{`»Sands`, `unknown macro "Sands"; did you mean "Sends"?`},
		{`»Pings`, `Pings(n, colour=Red) needs a value for "n"`},
		{`»Pings 1 Red 2`, `"2" is one argument too many for Pings(n, colour=Red); one with spaces stands in double quotes`},
		{`»Pings 1 color=Red`, `Pings has no parameter "color"; did you mean "colour"?`},
		{`{do: Pings 1, with: {»n: 2}}`, `the parameter "n" of Pings is given twice`},
	})
}

func TestMistakesInFilesOfTests(t *testing.T) {
	requireEach(t, withTests, []mistake{
		{"tests: []\n»macro: {}", `unknown key "macro"; did you mean "macros"?`},
		{"tests: []\ndefaults: {»id: 1}", `unknown key "id"; did you mean "in"?`},
		{`tests: [»first]`, `a test is a mapping with the keys id, title and steps`},
		{`tests: [»{title: t}]`, `the key "id" is missing`},
		{`tests: [»{id: 1}]`, `the key "title" is missing`},
		{`tests: [{id: »a b, title: t}]`, `"a b" cannot be an id: it must be one word`},
		{`tests: [{id: 1, title: t}, {id: »1, title: u}]`, `the id "1" is already given at t/tests.yaml:1:14`},
		{`tests: [{id: 1, title: t, »step: Sends}]`, `unknown key "step"; did you mean "steps"?`},
		{`tests: [{id: 1, title: t, standing: »derivd}]`, `unknown value "derivd"; did you mean "derived"?`},
		{`tests: [{id: 1, title: t, in: »defaults}]`, `unknown configuration "defaults"; did you mean "default"?`},
		{`tests: [{id: 1, title: t, carrier: »{lanes: 1}}]`, `the suite has no carrier`},
		{`tests: [{id: A1, title: t}, {id: B, title: t, same-as: »A2}]`, `unknown test "A2"; did you mean "A1"?`},
		{`tests: [{id: 1, title: t, same-as: »1}]`, `"same-as" goes round in a circle`},
		{`tests: [{id: 1, title: t, variants: {a: {steps: Sends}, »b: {}}}]`, `the variant "b" has no steps, though others of its test have`},
		{`tests: [{id: 1, title: t, variants: {a: {»title: u}}}]`, `unknown key "title"`},
		{`tests: [{id: 1, title: t, steps: {set: {mine: 1}}}, {id: 2, title: t, steps: {check: »mine}}]`, `unknown variable "mine"; did you mean "live"?`},
		{`tests: [{id: 1, title: t, variants: {a: {with: {n: 99}}}, steps: {send: »Pong number=$n}}]`,
			`Pong number: 99 is outside 0 to 15 (with the values at t/tests.yaml:1:48)`},
		{"macros: {M(n): {send: »Pong number=$n}}\ntests: [{id: 1, title: t, steps: [M 1, M 99]}]",
			`Pong number: 99 is outside 0 to 15 (called at t/tests.yaml:2:40)`},
		{"macros: {M(n): [{send: »Pang}, Pings $n]}\ntests: [{id: 1, title: t, steps: [M 1, M 2]}]", `unknown message "Pang"; did you mean "Ping"?`},
		{"macros: {A: B, B: »A}\ntests: [{id: 1, title: t, steps: A}]", `the macro A calls itself; use "while" or "repeat"`},
		{"tests: []\nmacros: {»Sends: []}", `the macro "Sends" is already declared at t/suite.yaml:11:3`},
		{"tests: []\nmacros: {»two words: []}", `a macro is declared as Name or Name(parameter, other=default)`},
		{"tests: []\nmacros:\n  »M(a, a): []", `"a" cannot name a parameter: use letters, digits and "_", and each name once`},
		{"tests: []\nvars: {»top: 1}", `the variable "top" is already declared at t/suite.yaml:5:8`},
		{"tests: []\nvars: {»a: a + 1}", `a depends on itself`},
		{"tests: []\nvars: {a: »nowhere}", `unknown variable "nowhere"`},
		{"tests: []\nconditions: {»C1: {is: not C1}}", `C1 depends on itself`},
		{"tests: []\nconditions: {»a-b: It has.}", `"a-b" cannot stand in an expression: start with a letter, use letters, digits, "_" and ".", and no word of the language`},
		{"tests: []\nbounds: {»B: [1s, B.max]}", `B.max depends on itself`},
		{"tests: []\nbounds: {B: »1s}", `a bound is [least, most]`},
		{"tests: []\nrules: {»R: {do: Sends}}", `a rule needs "when", with the pattern of the messages that it takes`},
		{"tests: []\nrules: {R: {when: Ping, do: [»{wait: 1s}]}}", `this step waits, which the steps of the rule R must not`},
		{"tests: []\nrules: {R: {when: Ping, do: {send: »Pong number=$its}}}", `unknown variable "its"`},
		{"rules: {R: {when: 'Ping number=?its'}}\ntests: [{id: 1, title: t, steps: {check: »its == 1}}]", `unknown variable "its"`},
	})
}

func TestMistakesInTheSuiteFile(t *testing.T) {
	const carried = "carrier: {stack: lower}\n"
	requireEach(t, func(text string) files { return files{"t/suite.yaml": bareSuite + text} }, []mistake{
		{`»patient: 1s`, `unknown key "patient"; did you mean "patience"?`},
		{`patience: »5`, `"5" is not a duration with a unit, such as 500ms or 2s`},
		{`tolerance: »10%`, `a tolerance is [early, late], such as [10%, 20%]`},
		{`tolerance: [»10, 20%]`, `"10" is not a whole percentage from 0% to 100%`},
		{`include: [»../gard.yaml]`, `unknown file "gard.yaml"; did you mean "guard.yaml"?`},
		{`include: [»../guard.yaml]`, `guard.yaml is no file of tests: it needs the key "tests", and not "suite"`},
		{`config: {»rat: 1}`, `unknown setting "rat"; did you mean "rate"?`},
		{`config: {rate: »65}`, `rate: 65 is outside the range 1 to 64`},
		{`config: {timers: {TGuard: »6s}}`, `timers.TGuard: 6s is outside the range 100ms to 5s`},
		{`config: {peers: [{}, {mode: »Lud}]}`, `peers.1.mode: unknown value "Lud"; did you mean "Loud"?`},
		{`config: {peers: [»1]}`, `expected keys with values here`},
		{"conditions: {N8: It has.}\nconfigurations: {a: {has: »N9}}", `unknown condition "N9"; did you mean "N8"?`},
		{"conditions: {N8: {is: live}}\nconfigurations: {a: {has: »N8}}", `N8 follows from its "is", so no configuration can have it`},
		{`carrier: {stack: »lowr}`, `unknown stack "lowr"; did you mean "lower"?`},
		{`carrier: {stack: lower, config: {»lane: 1}}`, `unknown setting "lane"; did you mean "lanes"?`},
		{`ports: {»p: {}}`, `a port needs a "family" of messages`},
		{`ports: {»carrier: {family: Frame}}`, `"carrier" cannot name a port: use letters, digits and "_", and not "carrier"`},
		{"ports: {p: {family: »Fram}}\nstart: {send: Ping number=1}", `unknown family "Fram"; did you mean "Frame"?`},
		{`ports: {p: {family: Frame, options: »[true, true]}}`, `the family Frame has 1 options, not 2`},
		{`ports: {p: {family: Frame, repeats: [»Pang]}}`, `unknown message "Pang"; did you mean "Ping"?`},
		{`ports: {p: {family: Frame, sticky: {»numbr: 1}}}`, `Frame has no field "numbr"; did you mean "number"?`},
		{`ports: {p: {family: Frame, sticky: {number: »1|2}}}`, `"1|2" may stand only in a pattern: give the field one value`},
		{`ports: {p: {family: Frame, parameters: {»number: 1}}}`, `the family Frame already has a field "number"`},
		{`ports: {p: {family: Frame, offsets: {by: »shift, sent: number, modulo: 16}}}`, `unknown variable "shift"`},
		{"vars: {n: 0}\nports: {p: {family: Frame, offsets: {by: n, sent: »numbr, modulo: 16}}}", `unknown field "numbr"; did you mean "number"?`},
		{`ports: {»p: {family: Frame, send: Put 0 $message}}`, `this port has a route, but the suite has no carrier`},
		{carried + `ports: {»p: {family: Frame}}`, `a port of a suite with a carrier needs "send" and "receive", or "via"`},
		{carried + `ports: {p: {family: Frame, send: »Put 0 ff, receive: Got 0 $message}}`, `a route needs $message, where the octets go`},
		{carried + `ports: {p: {family: Frame, send: Put 0 $message, receive: »Gut 0 $message}}`, `unknown indication of the carrier "Gut"; did you mean "Got"?`},
		{carried + `start: {send: »Put 0 ff}`, `unknown message "Put"; it is an order of the carrier, which is sent with "on: carrier"`},
	})
}

func TestMistakesAmongFiles(t *testing.T) {
	for message, added := range map[string]files{
		`unknown stack "eco"; did you mean "echo"?`:                           {"s.yaml": "suite: s\nstack: »eco\nconfig: {a: 1}\nstart: [{order: Ask}, {silence: T.max}]"},
		`the key "stack" is missing`:                                          {"s.yaml": "»suite: s"},
		`unknown message package "echo/fram"; did you mean "echo/frame"?`:     {"s.yaml": "suite: s\nstack: echo\nuses: »echo/fram\nports: {p: {family: Frame}}"},
		`unknown family "Frame": the suite's "uses" names no message package`: {"s.yaml": "suite: s\nstack: echo\nports: {p: {family: »Frame}}"},
		`this folder already holds the suite of a.yaml`:                       {"a.yaml": bareSuite, "b.yaml": "suite: »b\nstack: echo"},
		`the suite "a-b" already has the package "suites/ab"`:                 {"a/s.yaml": "suite: a-b\nstack: echo", "b/s.yaml": "suite: »a.B\nstack: echo"},

		`"my suite" cannot name a suite: start with a letter, and use letters, digits, ".", "_" and "-"`: {"s.yaml": "suite: »my suite\nstack: echo"},
		`these tests would never run: no suite lies in their folder or above it, and none includes them`: {"a/s.yaml": bareSuite, "b/t.yaml": "tests: »[{id: 1}]"},
		`suites need the package "suites", which a stack or messages have taken`:                         {"s.yaml": "suite: »s\nstack: echo", "m.yaml": "stack: suites\nline: {kind: hdlc}"},
	} {
		t.Run(message, func(t *testing.T) { requireProblem(t, added, message) })
	}
}

func TestAllProblemsComeAtOnceAndInOrder(t *testing.T) {
	added := withSteps("send: Pang\n      - order: Aks\n      - {expect: Ping, time: Replay}")
	added["a/suite.yaml"] = "suite: other\nstack: eco"
	_, problems := load(t, added)
	require.Equal(t, []string{
		`a/suite.yaml:2:8: unknown stack "eco"; did you mean "echo"?`,
		`t/tests.yaml:5:15: unknown message "Pang"; did you mean "Ping"?`,
		`t/tests.yaml:6:16: unknown order "Aks"; did you mean "Ask"?`,
		`t/tests.yaml:7:30: unknown bound "Replay"; did you mean "Reply"?`,
	}, problems)
}

func TestExpansionIsBounded(t *testing.T) {
	chain := func(levels int, format string) string {
		text := "tests: [{id: 1, title: t, steps: M0 x}]\nmacros:\n"
		for i := range levels {
			text += fmt.Sprintf("  M%d(a): "+format+"\n", i, i+1)
		}
		return text + fmt.Sprintf("  M%d(a): Sends\n", levels)
	}
	for text, limit := range map[string]string{
		chain(40, "[M%[2]d x, M%[2]d x]"):                   "more than the limit of 1000000 steps",
		chain(40, "[M%[2]d $a$a$a$a]"):                      "longer than the limit of 256 KiB",
		chain(40, "[M%[2]d $a-0, M%[2]d $a-1]"):             "more than the limit of 50000 different calls",
		chain(2, "[M%[2]d "+strings.Repeat("$a", 9000)+"]"): "more than the limit of 32 MiB",
		chain(100, "[M%[2]d x]"):                            "deeper than the limit of 64 levels",
		chain(1, "[M%[2]d x, M0 $a-and-so-on]"):             "does M0(a) call itself?",
	} {
		_, problems := load(t, withTests(text))
		require.Len(t, problems, 1)
		require.Contains(t, problems[0], limit)
	}
}
