package store

import (
	"cmp"
	"slices"
)

// Order compares keys as [cmp.Compare] does. Its zero value must be ready for use.
type Order[K any] interface{ Compare(a, b K) int }

type ascending struct{} //nolint:unused // the linter misses its use as a type argument

func (ascending) Compare(a, b int) int { return cmp.Compare(a, b) } //nolint:unused // as above

// Map is a Table whose keys are numbers.
type Map[T any] struct{ Table[int, ascending, T] }

// Table maps keys to values. It keeps its keys in order, so that every run is the same.
type Table[K comparable, O Order[K], T any] struct {
	order  O
	values map[K]T
	keys   []K
}

func (m *Table[K, O, T]) search(key K) (index int, known bool) {
	return slices.BinarySearchFunc(m.keys, key, m.order.Compare)
}

// Len returns the number of entries.
func (m *Table[K, O, T]) Len() int { return len(m.keys) }

// Has reports whether the key has an entry.
func (m *Table[K, O, T]) Has(key K) bool {
	_, ok := m.values[key]
	return ok
}

// Get returns the value of a key, or zero.
func (m *Table[K, O, T]) Get(key K) T { return m.values[key] }

// Put sets the value of a key, unless that would make more than limit entries.
func (m *Table[K, O, T]) Put(key K, value T, limit int) bool {
	if !m.Has(key) {
		if len(m.keys) >= limit {
			return false
		}
		index, _ := m.search(key)
		m.keys = slices.Insert(m.keys, index, key)
	}
	if m.values == nil {
		m.values = map[K]T{}
	}
	m.values[key] = value
	return true
}

// Remove removes the entry of a key, if it has one.
func (m *Table[K, O, T]) Remove(key K) {
	if index, known := m.search(key); known {
		m.keys = slices.Delete(m.keys, index, index+1)
		delete(m.values, key)
	}
}

// Clear removes all entries.
func (m *Table[K, O, T]) Clear() {
	clear(m.values)
	m.keys = m.keys[:0]
}

// Keys yields the keys in rising order. The loop may change the map: it goes on with the next
// higher key, up to the one that was highest at its start.
func (m *Table[K, O, T]) Keys(yield func(K) bool) {
	if len(m.keys) == 0 {
		return
	}
	for index, last := 0, m.keys[len(m.keys)-1]; index < len(m.keys) && m.order.Compare(m.keys[index], last) <= 0; {
		key := m.keys[index]
		if !yield(key) {
			return
		}
		known := index < len(m.keys) && m.keys[index] == key
		if !known {
			index, known = m.search(key)
		}
		if known {
			index++
		}
	}
}
