package user_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/user/out/routes"
	"example.com/user/out/routes/message"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
)

func TestTablesReadAndBuildListsAndDigits(t *testing.T) {
	config := routes.DefaultConfig()
	config.Prefix, _ = codec.ParseDigits("49")
	var did []string
	s, err := routes.New(config, routes.Handlers{
		Stale: func() { did = append(did, "stale") },
		Changed: func(before message.HopList, number codec.Digits, serial uint64, hops, sum, named int) {
			did = append(did, fmt.Sprintf("[%s] %s %x %d %d %d", before, number, serial, hops, sum, named))
		},
		Send: func(data []byte) { did = append(did, notation.FormatBytes(data)) },
	})
	require.NoError(t, err)
	for _, text := range []string{"8000000000000000 01f3 010161 2000 0200", "0000000000000005 00", "8000000000000001 00 050162"} {
		data, err := notation.ParseBytes(text)
		require.NoError(t, err)
		require.NoError(t, s.Take(data))
		clear(data)
	}
	assert.Equal(t, []string{
		"[0] 493 8000000000000000 3 36 1", "0000000000000003" + "0221ff" + "010161" + "0200" + "07026d65",
		"stale",
		"[2 0.cost=1 0.name=a 1.cost=2] 49 8000000000000001 1 4 1", "0000000000000002" + "0221ff" + "050162" + "07026d65",
	}, did)
	assert.Zero(t, s.Problems().Faults)
}

func TestTablesBuildListsWithoutAllocation(t *testing.T) {
	s, err := routes.New(routes.DefaultConfig(), routes.Handlers{})
	require.NoError(t, err)
	data := []byte{0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1, 'a', 20, 0}
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		data[7]++
		_ = s.Take(data)
	}))
}
