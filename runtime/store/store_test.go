package store

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

const limit = 9

func TestBufferIsABoundedListOfCopies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var buffer Buffer
		var model []string
		t.Repeat(map[string]func(*rapid.T){
			"push": func(t *rapid.T) {
				data := rapid.SliceOfN(rapid.Byte(), 0, 5).Draw(t, "data")
				require.Equal(t, len(model) < limit, buffer.Push(data, limit))
				if len(model) < limit {
					model = append(model, string(data))
				}
				clear(data)
			},
			"drop": func(t *rapid.T) {
				count := rapid.IntRange(-1, 3).Draw(t, "count")
				buffer.Drop(count)
				model = model[min(max(count, 0), len(model)):]
			},
			"": func(t *rapid.T) {
				require.Equal(t, len(model), buffer.Len())
				octets := 0
				for i, entry := range model {
					require.Equal(t, entry, string(buffer.At(i)))
					octets += len(entry)
				}
				require.Equal(t, octets, buffer.Octets())
				require.Nil(t, buffer.At(-1))
				require.Nil(t, buffer.At(len(model)))
			},
		})
	})
}

func TestMapIsABoundedMapInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var table Map[int]
		model := map[int]int{}
		keys := rapid.IntRange(-3, 12)
		t.Repeat(map[string]func(*rapid.T){
			"put": func(t *rapid.T) {
				key, value := keys.Draw(t, "key"), rapid.Int().Draw(t, "value")
				_, known := model[key]
				if fits := known || len(model) < limit; assert.Equal(t, fits, table.Put(key, value, limit)) && fits {
					model[key] = value
				}
			},
			"remove": func(t *rapid.T) {
				key := keys.Draw(t, "key")
				table.Remove(key)
				delete(model, key)
			},
			"": func(t *rapid.T) {
				require.Equal(t, slices.Sorted(maps.Keys(model)), slices.Collect(table.Keys))
				for key, value := range model {
					require.Equal(t, value, table.Get(key))
				}
			},
		})
	})
}

func TestALoopMayChangeWhatItRangesOver(t *testing.T) {
	var queue Queue[int]
	var table Map[bool]
	for i := range 4 {
		queue.Add(i)
		table.Put(i, true, 99)
	}
	var fromQueue, fromTable []int
	for entry := range queue.All {
		fromQueue = append(fromQueue, entry)
		queue.Drop(2)
		queue.Add(entry + 10)
	}
	for key := range table.Keys {
		fromTable = append(fromTable, key)
		table.Remove(key)
		table.Remove(key + 1)
		table.Put(key+10, true, 99)
	}
	assert.Equal(t, []int{0, 2}, fromQueue)
	assert.Equal(t, []int{0, 2}, fromTable)
}
