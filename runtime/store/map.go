package store

import "slices"

// Map maps numbers to values. It keeps its keys in order, so that every run is the same.
type Map[T any] struct {
	values map[int]T
	keys   []int
}

// Len returns the number of entries.
func (m *Map[T]) Len() int { return len(m.keys) }

// Has reports whether the key has an entry.
func (m *Map[T]) Has(key int) bool {
	_, ok := m.values[key]
	return ok
}

// Get returns the value of a key, or zero.
func (m *Map[T]) Get(key int) T { return m.values[key] }

// Put sets the value of a key, unless that would make more than limit entries.
func (m *Map[T]) Put(key int, value T, limit int) bool {
	if index, known := slices.BinarySearch(m.keys, key); !known {
		if len(m.keys) >= limit {
			return false
		}
		m.keys = slices.Insert(m.keys, index, key)
	}
	if m.values == nil {
		m.values = map[int]T{}
	}
	m.values[key] = value
	return true
}

// Remove removes the entry of a key, if it has one.
func (m *Map[T]) Remove(key int) {
	if index, known := slices.BinarySearch(m.keys, key); known {
		m.keys = slices.Delete(m.keys, index, index+1)
		delete(m.values, key)
	}
}

// Clear removes all entries.
func (m *Map[T]) Clear() {
	clear(m.values)
	m.keys = m.keys[:0]
}

// Keys yields the keys in rising order. The loop may change the map: it goes on with the next
// higher key, up to the one that was highest at its start.
func (m *Map[T]) Keys(yield func(int) bool) {
	if len(m.keys) == 0 {
		return
	}
	for index, last := 0, m.keys[len(m.keys)-1]; index < len(m.keys) && m.keys[index] <= last; {
		key := m.keys[index]
		if !yield(key) {
			return
		}
		known := index < len(m.keys) && m.keys[index] == key
		if !known {
			index, known = slices.BinarySearch(m.keys, key)
		}
		if known {
			index++
		}
	}
}
