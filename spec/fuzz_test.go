package spec_test

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/generated/suites/lap"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/source"
)

func readSpec(f *testing.F, folder string, patterns ...string) fstest.MapFS {
	files := fstest.MapFS{}
	for _, pattern := range patterns {
		names, err := fs.Glob(os.DirFS(folder), pattern)
		require.NoError(f, err)
		for _, name := range names {
			data, err := fs.ReadFile(os.DirFS(folder), name)
			require.NoError(f, err)
			files[name] = &fstest.MapFile{Data: data}
		}
	}
	return files
}

// loadWith returns nil for a spec that is refused, which must be for problems that have a place.
func loadWith(t *testing.T, files fstest.MapFS, name, text string) *spec.Model {
	files = maps.Clone(files)
	files[name] = &fstest.MapFile{Data: []byte(text)}
	model, err := spec.Load(files)
	if err == nil {
		return model
	}
	problems, found := errors.AsType[*source.Problems](err)
	require.True(t, found, err)
	for _, problem := range problems.List() {
		require.True(t, problem.Position.File != "" && problem.Position.Line > 0, "%v", problem)
	}
	return nil
}

// FuzzFiles replaces one file of a small spec. What the checker accepts, the generator must be able to write.
func FuzzFiles(f *testing.F) {
	files := readSpec(f, "../cmd/sigtabgen/starter", "*.yaml", "tests/*.yaml")
	names := slices.Sorted(maps.Keys(files))
	for i, name := range names {
		f.Add(uint8(i), string(files[name].Data))
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		if model := loadWith(t, files, names[int(which)%len(names)], text); model != nil {
			_, err := gen.Generate(model, "example.com/user")
			require.NoError(t, err)
		}
	})
}

// FuzzSteps gives a test of the suite lap any steps. Those that load must print as YAML that loads
// to the same steps, and must run to a verdict.
func FuzzSteps(f *testing.F) {
	files := readSpec(f, "lap", "*.yaml", "tests/suite.yaml")
	for _, test := range lap.Suite().Script.Tests[:20] {
		f.Add(script.YAML(test.Variants[0].Steps, ""))
	}
	f.Add(`[{set: {x: "join(hex(01), octets(2, 7))"}}, {either: [{expect: 'SABME|DM pf=?p cr!=$its'}, {silence: 1s}]},
		{send: Raw data=$x, damage: fcs, count: 2}, {while: now < 2s, steps: [{wait: T200.min / 4}]}, {line: Cut}]`)
	f.Fuzz(func(t *testing.T, steps string) {
		load := func(steps string) *script.Suite {
			model := loadWith(t, files, "tests/fuzzed.yaml", "tests:\n- id: A\n  title: B\n  steps:\n    "+strings.ReplaceAll(steps, "\n", "\n    "))
			if model == nil || len(model.Suites[0].Tests) != 1 || len(model.Suites[0].Tests[0].Variants) != 1 {
				return nil
			}
			return &model.Suites[0].Suite
		}
		suite := lap.Suite()
		suite.Script = load(steps)
		if suite.Script == nil {
			return
		}
		printed := script.YAML(suite.Script.Tests[0].Variants[0].Steps, "")
		again := load(printed)
		require.NotNil(t, again, printed)
		require.Equal(t, printed, script.YAML(again.Tests[0].Variants[0].Steps, ""))

		// A script may well ask for hours of traffic.
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		for _, run := range suite.Run(ctx, "A", tester.Options{Configuration: "lapd-network"}).Runs {
			require.False(t, run.Failure != nil && run.Failure.Violation && strings.HasPrefix(run.Failure.Reason, "panic: "), run.Explain())
		}
	})
}
