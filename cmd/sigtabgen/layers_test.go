package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/gen/gentest"
)

// The tests of the running stacks are in testdata/layers, as they import what is generated here.
func TestStacksThatHoldStacks(t *testing.T) {
	m := gentest.NewModule(t)
	require.NoError(t, os.CopyFS(string(m), os.DirFS("testdata/layers")))
	t.Chdir(string(m))
	mustRun(t, "gen", "spec", "--out", "generated")
	assert.NoDirExists(t, "generated/fuzzers/lapfuzz")
	m.MustGo(t, "test", "-short", "-vet=off", ".", "./generated/suites/...", "./generated/fuzzers/wardfuzz", "./generated/fuzzers/trunkfuzz")

	t.Run("mutation", mutateThroughAHolder)
}

func mutateThroughAHolder(t *testing.T) {
	peertest.OnlyInCI(t, "mutation needs a further build")
	// The alarm has no suite, so that of the ward answers for it. The suite does not look at the note.
	report := mustRun(t, "mutate", "spec", "--at", "bell")
	assert.Contains(t, report, "survived in ward: drop: note = text")
	assert.Contains(t, report, "ward: 3 of 5 mutants killed")
}
