package suite_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/suite"
)

func loadSuite(t *testing.T, added files) *suite.Suite {
	t.Helper()
	model, problems := load(t, added)
	require.Empty(t, problems)
	return model.Suites[0]
}

func lines(steps []script.Step) []string {
	var list []string
	for _, step := range steps {
		list = append(list, step.String())
	}
	return list
}

func settings(fields []notation.Field) string {
	return strings.TrimSpace(notation.Term{Fields: fields}.String())
}

func TestLiteralsBecomeCanonicalAndNamed(t *testing.T) {
	for written, want := range map[string]string{
		"send: Ping number=0x0F urgent=yes colour=green payload=CA:FE": "send: Ping number=15 urgent=true colour=Green payload=cafe",
		"expect: Ping colour=1|red|9 number!=08":                       "expect: Ping colour=Red|Red|9 number!=8",
		"expect: Pong|Ping urgent=1":                                   "expect: Pong|Ping urgent=true",
		"order: Meet 7 loud 2 1500ms":                                  "order: Meet peer.id=7 peer.mode=Loud colour=Green after=1.5s",
		"indication: Answered $top":                                    "indication: Answered number=$top",
		"line: Sa7 1 no":                                               "line: Sa7 link=1 set=false",
		"{send: Pong, append: 0A ff}":                                  `{send: Pong, append: hex(0aff)}`,
		"{order: Ask, refused: too long}":                              "{order: Ask, refused: too long}",
	} {
		steps := loadSuite(t, withSteps(written)).Tests[0].Variants[0].Steps
		require.Equal(t, []string{want}, lines(steps))
	}
}

func TestMacrosTakeTheirArgumentsAsText(t *testing.T) {
	s := loadSuite(t, withTests(`
macros:
  Say(a, ab, rest="x, (y)"): [{fail: $a $ab $abc $rest}]
  Twice(step): [$step, $step]
tests:
  - id: 1
    title: t
    steps:
      - Say $ab "b == c"
      - {do: Say ab=2, with: {a: say "hi", rest: ""}}
      - Twice "Twice Sends"
`))
	steps := s.Tests[0].Variants[0].Steps
	require.Equal(t, "$ab b == c $abc x, (y)", s.Macros[steps[0].Text][0].Text)
	require.Equal(t, `say "hi" 2 $abc `, s.Macros[steps[1].Text][0].Text)
	require.Equal(t, []string{"do: Twice Sends", "do: Twice Sends"}, lines(s.Macros[steps[2].Text]))
	require.Equal(t, "t/suite.yaml:11:11", s.Macros["Sends"][0].At)
	require.Len(t, s.Macros, 5, "only calls that are made")
}

func TestVariantsAddToTheirTestOrReplaceItsKeys(t *testing.T) {
	test := loadSuite(t, withTests(`
defaults: {from: Sends, standing: derived, when: live}
tests:
  - id: 1.10
    title: costs $n
    when: quick
    config: {rate: 2}
    with: {n: 1, m: 2}
    steps: {send: Ping number=$n colour=$m}
    variants:
      plain:
      other: {when: N8, config: {rate: $n}, with: {n: 3}, from: []}
`)).Tests[0]
	require.Equal(t, []string{"1.10", "costs $n", "derived"}, []string{test.ID, test.Title, string(test.Standing)})
	plain, other := test.Variants[0], test.Variants[1]
	require.Equal(t, []string{"do: Sends", "send: Ping number=1 colour=Green"}, lines(append(plain.From, plain.Steps...)))
	require.Equal(t, []string{"send: Ping number=3 colour=Green"}, lines(append(other.From, other.Steps...)))
	require.Equal(t, []*script.Expr{script.MustExpr("quick"), script.MustExpr("N8")}, other.When)
	require.Equal(t, "rate=2 rate=3", settings(other.Config))
}

func TestSameAsComesBeforeDefaults(t *testing.T) {
	added := withTests("defaults: {group: first, ref: a, departs: b}\ntests: [{id: A, title: t, ref: own, steps: Sends}, {id: U, title: t}]")
	added["t/z/more.yml"] = "defaults: {group: second, ref: c}\ntests: [{id: C, same-as: B}, {id: B, title: u, same-as: A}]"
	tests := loadSuite(t, added).Tests
	require.Empty(t, tests[1].Variants, "a test without steps is unwritten")
	c := tests[2]
	require.Equal(t, []string{"C", "u", "own", "second", "b", "t/z/more.yml:2:9"}, []string{c.ID, c.Title, c.Ref, c.Group, c.Departs, c.At})
	require.Equal(t, tests[0].Variants, c.Variants)
}

func TestSettingsAreFlattenedInOrder(t *testing.T) {
	s := loadSuite(t, files{"s.yaml": bareSuite + `
carrier: {stack: lower, config: {lanes: 2}}
config: {timers: {TGuard: 2000ms}, peers: [{id: 0x10}, {}]}
configurations:
  b: {config: {peers: [], timers.TGuard: 0s}, carrier: {lanes: 3}}
  a:
`})
	const common = "timers.TGuard=2s peers= peers.0.id=16 peers.1="
	require.Equal(t, common+" peers= timers.TGuard=0s", settings(s.Configurations[0].Config))
	require.Equal(t, "lanes=2", settings(s.CarrierConfig))
	require.Equal(t, "lanes=3", settings(s.Configurations[0].Carrier))
	require.Equal(t, common, settings(s.Configurations[1].Config))
}

func TestEachFileBelongsToTheNearestSuiteAndToThoseThatIncludeIt(t *testing.T) {
	model, problems := load(t, files{
		"t/suite.yaml":       "suite: go\nstack: echo\ntests: [{id: own, title: t}]",
		"t/a.yaml":           "tests: [{id: outer, title: t}]",
		"t/inner/suite.yaml": "suite: V5.2-in\nstack: echo\ninclude: [../../shared.yaml, b.yaml]",
		"t/inner/b.yaml":     "tests: [{id: inner, title: t}]",
		"shared.yml":         "tests: [{id: shared, title: t}]",
	})
	require.Empty(t, problems)
	got := map[string][]string{}
	for _, s := range model.Suites {
		require.Equal(t, time.Second, s.Patience)
		require.Equal(t, []script.Configuration{{Name: "default"}}, s.Configurations)
		for _, test := range s.Tests {
			got[s.Package] = append(got[s.Package], test.ID)
		}
	}
	require.Equal(t, map[string][]string{"suites/gosuite": {"own", "outer"}, "suites/v52in": {"shared", "inner"}}, got)
}

// The fuzzer prints steps for people to paste into a file.
func TestPrintedStepsLoadAsTheyWere(t *testing.T) {
	text := everything(t)
	for _, test := range loadSuite(t, files{"s.yaml": text}).Tests {
		for _, variant := range test.Variants {
			copied := "tests:\n  - id: copy\n    title: t\n    vars: {own: 1}\n    steps:\n" + script.YAML(variant.Steps, "      ")
			tests := loadSuite(t, files{"s.yaml": text, "z.yaml": copied}).Tests
			require.Equal(t, lines(variant.Steps), lines(tests[len(tests)-1].Variants[0].Steps))
		}
	}
}

func everything(t testing.TB) string {
	data, err := os.ReadFile("testdata/everything.yaml")
	require.NoError(t, err)
	return string(data)
}

// Any value of a sound suite is swapped for a wrong one, or for one of another shape.
func TestNoMistakeCausesAPanic(t *testing.T) {
	rows := strings.Split(everything(t), "\n")
	refused := 0
	for i, row := range rows {
		colon := strings.LastIndex(row, ": ")
		if colon < 0 {
			continue
		}
		closing := strings.Repeat("}", max(strings.Count(row[:colon], "{")-strings.Count(row[:colon], "}"), 0))
		for _, value := range []string{"", "x", "[]", "[[], {}]", "{a: {b: c}}", `"$("`} {
			changed := append(append(rows[:i:i], row[:colon+2]+value+closing), rows[i+1:]...)
			if _, problems := load(t, files{"s.yaml": strings.Join(changed, "\n")}); len(problems) > 0 {
				refused++
			}
		}
	}
	require.Greater(t, refused, len(rows))
}

func FuzzLoad(f *testing.F) {
	f.Add(everything(f))
	f.Add(plainSuite)
	f.Fuzz(func(t *testing.T, text string) {
		_, problems := load(t, files{"s.yaml": text})
		if len(problems) > 0 {
			require.Regexp(t, `^.+:\d+:\d+: .`, problems[0])
		}
	})
}
