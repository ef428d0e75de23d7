package spec_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/spec"
)

func TestAContractListsAllThatItsTableUses(t *testing.T) {
	const table = `machine: Door
states: [Shut]
events: [Knock]
table: {Shut: {Knock: {do: [Ring]}}}
`
	load := func(door, variant string) error {
		files := fstest.MapFS{
			"stack.yaml": {Data: []byte("stack: house\nmachines: [door.yaml]\nprocedures: {Ring: [], Bark: []}\n")},
			"door.yaml":  {Data: []byte(door)},
		}
		if variant != "" {
			files["variant.yaml"] = &fstest.MapFile{Data: []byte("extends: house\n" + variant)}
		}
		_, err := spec.Load(files)
		return err
	}
	require.NoError(t, load(table, ""), "a table without a contract")
	require.EqualError(t, load(table+"needs: {procedures: [Bark]}", ""),
		`door.yaml:4:29: Door uses the stack's procedure Ring(), so it must list that under "needs"`)

	// A variant written before the table had a contract keeps its meaning.
	door := table + "needs: {procedures: [Ring]}"
	require.NoError(t, load(door, "tables: {Door: {table: {Shut: {Knock: {do: [Bark]}}}}}"))
	require.NoError(t, load(door, "procedures: {Ring(times int): []}\ntables: {Door: {table: {Shut: {Knock: {do: [Ring(2)]}}}}}"))
}
