package fuzz_test

import (
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
	"github.com/sigtab/sigtab/spec/machine"
)

// The tests that judge the findings are in testdata/user, as they import the stacks generated here.
func TestPlantedFaultsAreFoundAndShrunkToTestsThatFail(t *testing.T) {
	m := gentest.NewModule(t)
	require.NoError(t, os.CopyFS(string(m), os.DirFS("testdata/user")))
	require.NoError(t, os.CopyFS(m.Path("toys"), os.DirFS("testdata/toys")))
	require.NoError(t, os.CopyFS(m.Path("spec"), os.DirFS("../../spec")))
	m.Edit(t, "spec/mtp2/rc.yaml", "su.kind == MSU and su.fsn == fsnx", "su.kind == MSU and su.fsn in (fsnx, bsnt())")
	m.Edit(t, "spec/mtp2/txc.yaml", "do: start T7, else: stop T7}", "do: start T7}")
	m.Edit(t, "spec/v52/management/le/bearer.yaml", "[Retract, Return, forget]", "[Retract, forget]")

	generate := func(folder, to string, change func(*spec.Model)) {
		model, err := spec.Load(os.DirFS(m.Path(folder)))
		require.NoError(t, err)
		change(model)
		files, err := gen.Generate(model, gentest.User+"/"+to)
		require.NoError(t, err)
		require.NoError(t, files.Write(m.Path(to)))
	}
	generate("toys", "toy", func(*spec.Model) {})
	generate("spec", "planted", func(model *spec.Model) {
		model.Suites = nil
		model.Stacks = slices.DeleteFunc(model.Stacks, func(s *machine.Stack) bool { return s.Name != "mtp2" && s.Name != "v52/le" })
	})
	t.Log(m.MustGo(t, "test", "-v", "-vet=off", "."))
}
