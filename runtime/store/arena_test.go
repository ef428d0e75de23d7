package store

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestEntriesOfABufferStayIntactAndItsArenaBounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var b Buffer
		var want, held [][]byte
		serial := byte(0)
		peak := 0
		t.Repeat(map[string]func(*rapid.T){
			"push": func(t *rapid.T) {
				for _, size := range rapid.SliceOfN(rapid.SampledFrom([]int{0, 1, 64, 128, 273, 512, 1500}), 1, 6).Draw(t, "sizes") {
					serial++
					want = append(want, bytes.Repeat([]byte{serial}, size))
					require.True(t, b.Push(want[len(want)-1], 1<<20))
					held = append(held, b.At(b.Len()-1))
					peak = max(peak, b.Octets())
				}
			},
			"drop": func(t *rapid.T) {
				count := min(rapid.IntRange(0, 8).Draw(t, "count"), len(want))
				b.Drop(count)
				want, held = want[count:], held[count:]
			},
			"": func(t *rapid.T) {
				require.Equal(t, len(want), b.Len())
				require.Equal(t, len(bytes.Join(want, nil)), b.Octets())
				for i := range want {
					require.True(t, bytes.Equal(want[i], b.At(i)) && bytes.Equal(want[i], held[i]), "entry %d", i)
				}
				require.LessOrEqual(t, len(b.arena), max(smallestArena, 6*peak))
			},
		})
	})
}
