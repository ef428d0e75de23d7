package fuzz_test

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/fuzzers"
	"github.com/sigtab/sigtab/generated/fuzzers/lapfuzz"
	"github.com/sigtab/sigtab/generated/fuzzers/mtp2fuzz"
	"github.com/sigtab/sigtab/runtime/fuzz"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec"
)

func newFuzzer(t *testing.T, target fuzz.Target, seed uint64) *fuzz.Fuzzer {
	fuzzer, err := fuzz.New(target, seed)
	require.NoError(t, err)
	return fuzzer
}

func TestASeedGivesTheSameRuns(t *testing.T) {
	for _, target := range fuzzers.All() {
		outcome := func(seed uint64) string {
			fuzzer := newFuzzer(t, target, seed)
			for range 15 {
				fuzzer.Run(t.Context())
			}
			return fmt.Sprint(fuzzer.Reach().Unreached()) + fuzzer.Sample("next").Script
		}
		first := outcome(7)
		assert.Equal(t, first, outcome(7), target.Stack.Name)
		assert.NotEqual(t, first, outcome(8), target.Stack.Name)
	}
}

func TestWhateverARunPlaysCanBePastedIntoItsSuite(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS("../../spec")))
	files := map[string]string{}
	for _, target := range fuzzers.All() {
		fuzzer := newFuzzer(t, target, 1)
		for i := range 60 {
			finding := fuzzer.Sample(fmt.Sprint("sample-", i))
			files[finding.Suite] += finding.Script
		}
	}
	model, err := spec.Load(os.DirFS(folder))
	require.NoError(t, err)
	for _, suite := range model.Suites {
		require.NotEmpty(t, files[suite.Name], suite.Name)
		name := filepath.Join(folder, path.Dir(suite.Position.File), "samples.yaml")
		require.NoError(t, os.WriteFile(name, []byte("tests:\n"+files[suite.Name]), 0o666))
	}
	_, err = spec.Load(os.DirFS(folder))
	require.NoError(t, err)
}

func TestRunsReachEveryMachineAndMostCells(t *testing.T) {
	fuzzer := newFuzzer(t, mtp2fuzz.Target(), 2)
	for range 200 {
		fuzzer.Run(t.Context())
	}
	for _, machine := range fuzzer.Reach().Machines() {
		assert.Positive(t, machine.Reached, machine.Machine)
	}
	reached, cells := fuzzer.Reach().Total()
	assert.Greater(t, reached, cells*3/4)
	assert.Len(t, fuzzer.Reach().Unreached(), cells-reached)
}

// brittle panics when it is told to be busy a second time.
type brittle struct {
	stack.Instance
	busy bool
}

func (b *brittle) Order(order notation.Term) error {
	if order.String() == "SetBusy on=true" {
		if b.busy {
			panic("busy twice")
		}
		b.busy = true
	}
	return b.Instance.Order(order)
}

func brittleTarget() fuzz.Target {
	target := lapfuzz.Target()
	sound := target.Stack.New
	target.Stack.New = func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (stack.Instance, error) {
		instance, err := sound(settings, line, indicate)
		return &brittle{Instance: instance}, err
	}
	return target
}

func TestAPanicIsShrunkAndReportedOnce(t *testing.T) {
	fuzzer := newFuzzer(t, brittleTarget(), 1)
	var findings []*fuzz.Finding
	for range 200 {
		if finding := fuzzer.Run(t.Context()); finding != nil {
			findings = append(findings, finding)
		}
	}
	require.Len(t, findings, 1)
	assert.Contains(t, findings[0].Reason, "panic: busy twice at ")
	assert.LessOrEqual(t, findings[0].Steps, 2, findings[0].Script)
}

func TestTheInputOfANativeTargetDecidesTheRun(t *testing.T) {
	fuzzer := newFuzzer(t, brittleTarget(), 1)
	assert.Nil(t, fuzzer.Play(t.Context(), nil))
	for i := range 500 {
		input := []byte(strings.Repeat(fmt.Sprint(i*i*7919, string(rune(i))), 60))
		if finding := fuzzer.Play(t.Context(), input); finding != nil {
			assert.Equal(t, finding, fuzzer.Play(t.Context(), input))
			return
		}
	}
	t.Fatal("no input showed the flaw")
}

func TestAStackThatCannotBeMadeIsAnError(t *testing.T) {
	target := fuzzers.All()[0]
	target.Suites = nil
	target.Stack.New = func([]notation.Field, wire.Line, func(notation.Term)) (stack.Instance, error) {
		return nil, os.ErrInvalid
	}
	_, err := fuzz.New(target, 1)
	require.ErrorContains(t, err, "cannot be fuzzed")
	assert.ErrorContains(t, err, os.ErrInvalid.Error())
}
