// Package fuzztest holds the checks that the generated fuzz tests of a stack run. It is for generated code.
package fuzztest

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sigtab/sigtab/runtime/fuzz"
)

const (
	seed      = 1
	runs      = 300
	shortRuns = 30
)

func report(t *testing.T, finding *fuzz.Finding) {
	t.Helper()
	if finding != nil {
		t.Errorf("%s\nAs a test of the suite %s:\n%s", finding.Reason, finding.Suite, finding.Script)
	}
}

// Test makes the same few hundred runs each time, and logs how far they reach into each machine.
func Test(t *testing.T, target fuzz.Target) {
	t.Helper()
	fuzzer, err := fuzz.New(target, seed)
	if err != nil {
		t.Fatal(err)
	}
	count := runs
	if testing.Short() {
		count = shortRuns
	}
	for range count {
		report(t, fuzzer.Run(t.Context()))
	}
	for _, machine := range fuzzer.Reach().Machines() {
		t.Logf("%s: %d of %d cells", machine.Machine, machine.Reached, machine.Cells)
	}
}

// Fuzz is the native fuzz target. Its input chooses the starting point and each step.
func Fuzz(f *testing.F, target fuzz.Target) {
	fuzzer, err := fuzz.New(target, seed)
	if err != nil {
		f.Fatal(err)
	}
	random := rand.NewChaCha8([32]byte{})
	for range 8 {
		input := make([]byte, 256)
		_, _ = random.Read(input) // it never fails
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		// The go command takes an input that runs for ten seconds for a hang.
		ctx, cancel := context.WithTimeout(t.Context(), 4*time.Second)
		defer cancel()
		report(t, fuzzer.Play(ctx, input))
	})
}
