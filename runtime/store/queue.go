// Package store holds the bounded containers behind the variables of generated machines. Their zero values are
// empty, and they allocate only while they grow. It is for generated code.
package store

// Queue is a first-in, first-out ring.
type Queue[T any] struct {
	ring       []T // its length is a power of two
	head, tail uint64
}

// Len returns the number of entries.
func (q *Queue[T]) Len() int { return int(q.tail - q.head) }

// Add appends a value. The caller bounds the queue.
func (q *Queue[T]) Add(value T) {
	if q.Len() == len(q.ring) {
		q.grow()
	}
	q.ring[q.tail&uint64(len(q.ring)-1)] = value
	q.tail++
}

// Push appends a value, unless the queue already holds limit entries.
func (q *Queue[T]) Push(value T, limit int) bool {
	if q.Len() >= limit {
		return false
	}
	q.Add(value)
	return true
}

func (q *Queue[T]) grow() {
	ring := make([]T, max(2, 2*len(q.ring)))
	for at := q.head; at < q.tail; at++ {
		ring[at&uint64(len(ring)-1)] = q.ring[at&uint64(len(q.ring)-1)]
	}
	q.ring = ring
}

func (q *Queue[T]) slot(index int) *T { return &q.ring[(q.head+uint64(index))&uint64(len(q.ring)-1)] }

// Pop removes and returns the oldest entry, which must exist.
func (q *Queue[T]) Pop() T {
	q.head++
	return q.ring[(q.head-1)&uint64(len(q.ring)-1)]
}

// At returns an entry, counting from the oldest, or zero if there is none.
func (q *Queue[T]) At(index int) (value T) {
	if uint64(index) < q.tail-q.head {
		value = *q.slot(index)
	}
	return value
}

// Drop removes up to count of the oldest entries.
func (q *Queue[T]) Drop(count int) { q.head += uint64(min(max(count, 0), q.Len())) }

// Clear removes all entries.
func (q *Queue[T]) Clear() { q.head = q.tail }

// All yields the entries, oldest first. The loop may change the queue: it sees those of the
// entries that were there at its start and still are.
func (q *Queue[T]) All(yield func(T) bool) {
	for at, end := q.head, q.tail; at < end; at = max(at+1, q.head) {
		if !yield(q.ring[at&uint64(len(q.ring)-1)]) {
			return
		}
	}
}
