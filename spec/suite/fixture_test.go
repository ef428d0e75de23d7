package suite_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/source"
)

const (
	bareSuite  = "suite: s\nstack: echo\nuses: [echo/frame]\n"
	plainSuite = bareSuite + `conditions: {quick: {is: config.fast}, N8: It has the feature.}
vars: {top: 15}
bounds: {Reply: [1s, 2s]}
ports: {link: {family: Frame}, side: {family: Other}}
rules: {Drop: {when: Hello}}
macros:
  Pings(n, colour=Red): [{expect: Ping number=$n colour=$colour}]
  Sends: [{send: Pong}]
`
)

// files are added to the stacks and messages of testdata/base.
type files map[string]string

func load(t testing.TB, added files) (*spec.Model, []string) {
	t.Helper()
	names, err := filepath.Glob("testdata/base/*")
	require.NoError(t, err)
	folder := fstest.MapFS{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		folder[filepath.Base(name)] = &fstest.MapFile{Data: data}
	}
	for name, text := range added {
		folder[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, marker, ""))}
	}
	model, err := spec.Load(folder)
	if problems, found := errors.AsType[*source.Problems](err); found {
		return model, strings.Split(problems.Error(), "\n")
	}
	require.NoError(t, err)
	return model, nil
}

// marker stands before the place that a problem must point to.
const marker = "»"

// requireProblem checks that the files have one problem, with this message, at the marker.
func requireProblem(t *testing.T, added files, message string) {
	t.Helper()
	want := []string(nil)
	for name, text := range added {
		if before, _, marked := strings.Cut(text, marker); marked {
			column := utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:]) + 1
			want = append(want, fmt.Sprintf("%s:%d:%d: %s", name, strings.Count(before, "\n")+1, column, message))
		}
	}
	require.Len(t, want, 1, "markers")
	_, problems := load(t, added)
	require.Equal(t, want, problems)
}

func withSteps(steps string) files {
	return withTests("tests:\n  - id: 1\n    title: t\n    steps:\n      - " + steps + "\n")
}

func withTests(text string) files { return files{"t/suite.yaml": plainSuite, "t/tests.yaml": text} }
