package tester_test

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/generated/v52/carrier"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/generated/v52/message"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/spec"
)

// loadSuites reads the suites of testdata beside the stacks and messages of the real spec.
var loadSuites = sync.OnceValues(func() (map[string]tester.Suite, error) {
	files := fstest.MapFS{}
	for prefix, folder := range map[string]fs.FS{"": spec.Shipped(), "own": os.DirFS("testdata")} {
		err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".yaml" {
				return err
			}
			data, err := fs.ReadFile(folder, name)
			if text := "\n" + string(data); prefix != "" || !strings.Contains(text, "\ntests:") && !strings.Contains(text, "\nsuite:") {
				files[path.Join(prefix, name)] = &fstest.MapFile{Data: data}
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	model, err := spec.Load(files)
	if err != nil {
		return nil, err
	}
	suites := map[string]tester.Suite{
		"verbs":   {Stack: lap.Describe(), Families: frame.Families()},
		"units":   {Stack: mtp2.Describe(), Families: su.Families()},
		"layered": {Stack: lap.Describe(), Carrier: lap.Describe(), Families: frame.Families()},
		"links":   {Stack: le.Describe(), Carrier: carrier.Describe(), Families: message.Families()},
	}
	for _, loaded := range model.Suites {
		suite := suites[loaded.Name]
		suite.Script = &loaded.Suite
		suites[loaded.Name] = suite
	}
	return suites, nil
})

func suiteNamed(t *testing.T, name string) tester.Suite {
	t.Helper()
	suites, err := loadSuites()
	require.NoError(t, err)
	return suites[name]
}

func TestEachVerbPassesAndFailsAsTheTitleSays(t *testing.T) {
	for _, name := range []string{"verbs", "units", "layered", "links"} {
		suite := suiteNamed(t, name)
		require.NotEmpty(t, suite.Script.Tests)
		for _, test := range suite.Script.Tests {
			t.Run(name+"/"+test.ID, func(t *testing.T) {
				verdict, reason, _ := strings.Cut(test.Title, ": ")
				for _, frameLevel := range map[bool][]bool{false: {false}, true: {false, true}}[name == "links"] {
					result := suite.Run(t.Context(), test.ID, tester.Options{FrameLevel: frameLevel})
					assert.EqualValues(t, verdict, result.Verdict, "%s\n%s", result.Reason, result.Explain())
					assert.Contains(t, result.Reason, reason)
				}
			})
		}
	}
}

func TestAFailureExplainsItself(t *testing.T) {
	text := suiteNamed(t, "verbs").Run(t.Context(), "expect-other", tester.Options{}).Explain()
	for _, line := range []string{
		`fail \[plain\] in the body at 0\.00\d+s: an unexpected message came`,
		`step +expect: UI info=02`,
		`at +own/verbs/suite.yaml:\d+:\d+`,
		`within +Hear 02 \(own/verbs/messages.yaml:4:\d+\)`,
		`expected +UI info=02`,
		`received +UI .*info=01`,
		`order SendUnit data=01`,
		`<-- +UI .*info=01 +<== here`,
	} {
		assert.Regexp(t, line+"\n", text)
	}
}

func TestTimesAreMeasured(t *testing.T) {
	timers := suiteNamed(t, "verbs").Run(t.Context(), "time", tester.Options{}).Runs[0].Timers
	require.Len(t, timers, 2)
	assert.Equal(t, "T200", timers[1].Name)
	assert.InDelta(t, 1, timers[1].Value.Seconds(), 0.001)
	assert.Equal(t, [2]float64{0.9, 1.2}, [2]float64{timers[1].Min.Seconds(), timers[1].Max.Seconds()})
}

func TestOptionsChooseTheRuns(t *testing.T) {
	suite := suiteNamed(t, "verbs")
	assert.Len(t, suite.Run(t.Context(), "worst", tester.Options{}).Runs, 2)
	first := suite.Run(t.Context(), "worst", tester.Options{FailFast: true})
	assert.Len(t, first.Runs, 1)
	assert.Equal(t, tester.Inconclusive, first.Verdict)
	other := suite.Run(t.Context(), "worst", tester.Options{Configuration: "other"})
	require.Len(t, other.Runs, 1)
	assert.Equal(t, "other", other.Runs[0].Configuration)
	assert.Contains(t, suite.Run(t.Context(), "nothing", tester.Options{}).Reason, `no test "nothing"`)
}
