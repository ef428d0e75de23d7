package mtp2_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/gen/gentest"
	"github.com/sigtab/sigtab/spec"
)

// One copy of the tables holds all the faults, and the setting "fault" switches each on.
// The test that runs q781 on the copy is in testdata/planted.
func TestEachPlantedFaultFailsTheTestThatIsMeantForIt(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles a stack")
	}
	m := gentest.NewModule(t)
	require.NoError(t, os.CopyFS(string(m), os.DirFS("testdata/planted")))
	require.NoError(t, os.CopyFS(m.Path("spec/mtp2"), os.DirFS(".")))
	for _, edit := range [][3]string{
		{"stack", "\nenums:\n", "\nenums:\n  Planted: [None, LongUnits, KeptAfterBSN, KeptAfterFIB, DeliversAbnormal, NoCounting, ShortBreak, CountsOn]\n"},
		{"stack", "\nconfig:\n", "\nconfig:\n  fault: {type: Planted}\n"},
		{"stack", "281, 278)", "281, 278) + when(config.fault == LongUnits, 7, 0)"},
		{"rc", `bsnWatch == 2, do: [bsnWatch = 1, "Drop(su, count)"], ref: Q.781 8.10`,
			`bsnWatch == 2 and config.fault != KeptAfterBSN, do: [bsnWatch = 1, "Drop(su, count)"], ref: Q.781 8.10`},
		{"rc", "if: fibWatch == 2,", "if: fibWatch == 2 and config.fault != KeptAfterFIB,"},
		{"rc", `"Drop(su, count)"], ref: Q.781 9.8, standing: confirmed}` + "\n      - {if: bsnWatch == 2",
			`"Drop(su, count)", {if: config.fault == DeliversAbnormal and inSequence(su), do: Deliver(su)}]}` + "\n      - {if: bsnWatch == 2"},
		{"daedr", "line.CountOctets(true)", "line.CountOctets(config.fault != NoCounting)"},
		{"daedr", "Errors((octets + count) / N), octets = (octets + count) % N", "Errors((octets + count) / n()), octets = (octets + count) % n()"},
		{"daedr", "octets + count >= N", "octets + count >= n()"},
		{"daedr", "\nprocedures:", "\nfunctions:\n  n() int: when(config.fault == ShortBreak, 12, N)\nprocedures:"},
		{"daedr", "[line.CountOctets(false), \"Take", "[line.CountOctets(config.fault == CountsOn), \"Take"},
		{"daedr", "Start, Octets: unexpected", "Start: unexpected\n    Octets: {do: [octets += count, Errors(octets / N), octets = octets % N]}"},
	} {
		m.Edit(t, "spec/mtp2/"+edit[0]+".yaml", edit[1], edit[2])
	}
	model, err := spec.Load(os.DirFS(m.Path("spec")))
	require.NoError(t, err)
	model.Suites = nil
	files, err := gen.Generate(model, gentest.User+"/planted")
	require.NoError(t, err)
	require.NoError(t, files.Write(m.Path("planted")))
	m.MustGo(t, "test", "-vet=off", ".")
}
