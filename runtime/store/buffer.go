package store

// Buffer is a queue of octet strings. It copies what it is given into storage that it reuses,
// so an entry is valid only until it is dropped.
type Buffer struct {
	entries Queue[[]byte]
	octets  int
}

// Len returns the number of entries.
func (b *Buffer) Len() int { return b.entries.Len() }

// Octets returns the total length of the entries.
func (b *Buffer) Octets() int { return b.octets }

// Push appends a copy of data, unless the buffer already holds limit entries.
func (b *Buffer) Push(data []byte, limit int) bool {
	q := &b.entries
	if q.Len() >= limit {
		return false
	}
	if q.Len() == len(q.ring) {
		q.grow()
	}
	q.Add(append((*q.slot(q.Len()))[:0], data...))
	b.octets += len(data)
	return true
}

// At returns an entry, counting from the oldest, or nil if there is none.
func (b *Buffer) At(index int) []byte { return b.entries.At(index) }

// Drop removes up to count of the oldest entries.
func (b *Buffer) Drop(count int) {
	for range min(count, b.Len()) {
		b.octets -= len(b.entries.Pop())
	}
}

// Clear removes all entries.
func (b *Buffer) Clear() {
	b.entries.Clear()
	b.octets = 0
}

// All yields the entries as Queue.All does.
func (b *Buffer) All(yield func([]byte) bool) { b.entries.All(yield) }
