package machine

// popped is how many entries a Pending that never runs empty may leave unused at its front.
const popped = 1024

// Pending is a first-in, first-out list of what waits for a stack to settle. That is seldom more
// than two entries, so after Clear it keeps them within itself, and must then not be copied.
type Pending[T any] struct {
	entries []T
	next    int
	room    [2]T
}

// Clear removes all entries.
func (p *Pending[T]) Clear() {
	p.entries = p.room[:0]
	p.next = 0
}

// Add appends an entry. Settle bounds their number.
func (p *Pending[T]) Add(entry T) { p.entries = append(p.entries, entry) }

// Pop removes and returns the oldest entry, which must exist.
func (p *Pending[T]) Pop() T {
	entry := p.entries[p.next]
	p.next++
	if p.next == len(p.entries) {
		p.entries, p.next = p.entries[:0], 0
	} else if p.next > popped+len(p.entries)/2 {
		p.entries, p.next = append(p.entries[:0], p.entries[p.next:]...), 0
	}
	return entry
}

func (p *Pending[T]) empty() bool { return len(p.entries) == 0 }

func (p *Pending[T]) count() int { return len(p.entries) - p.next }
