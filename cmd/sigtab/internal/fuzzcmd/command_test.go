package fuzzcmd

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/generated/fuzzers"
	"github.com/sigtab/sigtab/generated/fuzzers/lapfuzz"
	"github.com/sigtab/sigtab/runtime/fuzz"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

func execute(ctx context.Context, all func() []fuzz.Target, arguments string) (status int, out, log string) {
	var stdout, stderr bytes.Buffer
	command := New(all)
	command.SetOut(&stdout)
	command.SetErr(&stderr)
	status = cli.Execute(ctx, command, strings.Fields(arguments))
	return status, stdout.String(), stderr.String()
}

func summaries(t *testing.T, arguments string) (all []summary) {
	status, out, log := execute(t.Context(), fuzzers.All, "--json "+arguments)
	require.Equal(t, cli.ExitGood, status, out+log)
	for line := range strings.Lines(out) {
		all = append(all, summary{})
		require.NoError(t, json.Unmarshal([]byte(line), &all[len(all)-1]))
	}
	return all
}

func TestANameStandsForTheStacksBelowIt(t *testing.T) {
	for names, want := range map[string][]string{
		"v52": {"v52/an", "v52/le"}, "v52-le V52/le": {"v52/le"}, "mtp2 lap": {"lap", "mtp2"},
	} {
		var got []string
		for _, s := range summaries(t, names+" --runs 2 --seed 5") {
			got = append(got, s.Stack)
			assert.Equal(t, 2, s.Runs)
			assert.Equal(t, uint64(5), s.Seed)
		}
		assert.ElementsMatch(t, want, got, names)
	}
}

func TestUnreachedCountsTheSuitesToo(t *testing.T) {
	s := summaries(t, "lap --runs 1 --seed 1 --unreached")[0]
	require.NotNil(t, s.Unreached)
	assert.Less(t, len(s.Unreached), (s.Cells-s.Reached)/2)
}

func TestTheDurationOrAnInterruptEndsIt(t *testing.T) {
	assert.Positive(t, summaries(t, "lap --seed 1 --duration 1ms")[0].Runs)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	status, out, _ := execute(ctx, fuzzers.All, "lap --duration 24h")
	assert.Equal(t, cli.ExitGood, status)
	assert.Contains(t, out, "0 runs")
}

func TestWrongUsage(t *testing.T) {
	for arguments, want := range map[string]string{
		"v5": `there is no stack "v5", only lap, `, "--duration 0s": "above zero", "--runs -1": "above zero", "--duration 5": "missing unit",
	} {
		status, out, log := execute(t.Context(), fuzzers.All, arguments)
		assert.Equal(t, cli.ExitUsage, status, arguments)
		assert.Empty(t, out)
		assert.Contains(t, log, want)
	}
}

type flawed struct{ stack.Instance }

func (f flawed) Check() error {
	if states := f.States(); len(states) > 0 && states[0].State == "Established" {
		return errors.New("the link is up")
	}
	return nil
}

func TestAFindingIsPrintedAsATestAndFailsTheCommand(t *testing.T) {
	target := lapfuzz.Target()
	sound := target.Stack.New
	target.Stack.New = func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (stack.Instance, error) {
		instance, err := sound(settings, line, indicate)
		return flawed{instance}, err
	}
	status, out, _ := execute(t.Context(), func() []fuzz.Target { return []fuzz.Target{target} }, "--seed 3 --runs 20")
	assert.Equal(t, cli.ExitFailed, status)
	for _, want := range []string{"# lap: the link is up\n# As a test of the suite lap:\n", "Found with seed 3", "    steps:\n", "findings: 1\n"} {
		assert.Contains(t, out, want)
	}
}
