package store

// A buffer begins with room for the few messages that most ever have.
const smallestArena, fewestEntries = 512, 8

// Buffer is a queue of octet strings. It copies what it is given into storage that it reuses,
// so an entry is valid only until it is dropped.
type Buffer struct {
	entries Queue[[]byte]
	octets  int
	// The newest entries lie side by side in the arena, which is used as a ring. An entry never
	// moves: when the arena is outgrown, those in it keep it alive.
	arena []byte
	end   int // of the newest entry
	older int // entries in earlier arenas
}

// Len returns the number of entries.
func (b *Buffer) Len() int { return b.entries.Len() }

// Octets returns the total length of the entries.
func (b *Buffer) Octets() int { return b.octets }

// Push appends a copy of data, unless the buffer already holds limit entries.
func (b *Buffer) Push(data []byte, limit int) bool {
	if b.Len() >= limit {
		return false
	}
	if b.entries.ring == nil {
		b.entries.ring = make([][]byte, fewestEntries)
	}
	at := b.room(len(data))
	b.end = at + copy(b.arena[at:], data)
	b.entries.Add(b.arena[at:b.end])
	b.octets += len(data)
	return true
}

// room returns where in the arena an entry fits.
func (b *Buffer) room(size int) int {
	start := 0 // of the oldest entry in the arena, which its capacity tells
	if b.Len() == b.older {
		b.end = 0
	} else {
		start = len(b.arena) - cap(b.entries.At(b.older))
	}
	// The end stops short of the start, so that a full ring does not look empty.
	switch wrapped := b.end < start; {
	case wrapped && b.end+size < start, !wrapped && b.end+size <= len(b.arena):
		return b.end
	case !wrapped && size < start:
		return 0
	}
	b.older = b.Len()
	b.arena = make([]byte, max(smallestArena, 2*len(b.arena), 2*size))
	return 0
}

// At returns an entry, counting from the oldest, or nil if there is none. It must not be appended to.
func (b *Buffer) At(index int) []byte { return b.entries.At(index) }

// Drop removes up to count of the oldest entries.
func (b *Buffer) Drop(count int) {
	for range min(count, b.Len()) {
		b.octets -= len(b.entries.Pop())
		b.older = max(b.older-1, 0)
	}
}

// Clear removes all entries.
func (b *Buffer) Clear() {
	b.entries.Clear()
	b.octets, b.older = 0, 0
}

// All yields the entries as Queue.All does.
func (b *Buffer) All(yield func([]byte) bool) { b.entries.All(yield) }
