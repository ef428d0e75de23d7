package live

import (
	"slices"
	"sync"
)

// scratches lends out the room that a line needs only during a tick. What a thousand lines use in
// turn stays in the processor's cache, as buffers of their own would not.
var scratches = sync.Pool{New: func() any { return new(scratch) }}

type scratch struct {
	octets []byte
	parts  [][]byte
}

func (s *scratch) blocks(count, size int) [][]byte {
	s.octets = slices.Grow(s.octets[:0], count*size)[:count*size]
	s.parts = s.parts[:0]
	for index := range count {
		s.parts = append(s.parts, s.octets[index*size:][:size])
	}
	return s.parts
}
