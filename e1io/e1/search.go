package e1

const (
	frameBits = 8 * FrameSize
	fasBits   = 7
)

// frameSearch watches every bit position at once for the sequence of G.706, 4.1.2: an
// alignment signal, a frame without one, and an alignment signal again.
type frameSearch struct {
	history [4 * FrameSize]byte // by position in the stream; a little over two frames are needed
	from    uint64              // the first bit at which the sequence may start
}

// record notes the octet at a position of the stream.
func (s *frameSearch) record(at uint64, octet byte) { s.history[at%uint64(len(s.history))] = octet }

// octet returns the eight bits that end shift bits before the end of the octet at a position.
func (s *frameSearch) octet(at uint64, shift uint8) byte {
	size := uint64(len(s.history))
	return byte((uint(s.history[(at-1)%size])<<8 | uint(s.history[at%size])) >> shift)
}

// match reports the earliest sequence to end in the octet at a position, among the shifts
// below limit.
func (s *frameSearch) match(at uint64, limit uint8) (shift uint8, ok bool) {
	for shift = limit; shift > 0; {
		shift--
		if s.octet(at, shift)&fasMask == fas &&
			s.octet(at-FrameSize, shift)&bitNFAS != 0 &&
			s.octet(at-2*FrameSize, shift)&fasMask == fas &&
			8*(at+1)-uint64(shift) >= s.from+2*frameBits+fasBits {
			return shift, true
		}
	}
	return 0, false
}

// multiframeSearch looks for two multiframe alignment signals a multiple of 2 ms apart and
// within 8 ms (G.706, 4.2). The zero value has seen nothing.
type multiframeSearch struct {
	zeros uint8  // the latest Si bits, inverted so that what came before counts as ones
	ends  uint32 // where signals ended, one bit for each frame without the alignment signal
}

// found takes slot 0 of the next frame without the alignment signal, and reports whether that
// is frame 11 of a confirmed multiframe.
func (m *multiframeSearch) found(slot0 byte) bool {
	m.zeros = m.zeros<<1 | ^slot0>>7
	m.ends <<= 1
	if ^m.zeros&mfasMask != mfas {
		return false
	}
	m.ends |= 1
	return m.ends&(1<<8|1<<16|1<<24) != 0
}

// secondAlignment is a second frame alignment, on trial while the one in use shows no multiframe and so
// may be an imitation in the traffic (G.706, Annex B).
type secondAlignment struct {
	active     bool
	shift      uint8
	since      uint64 // position of the octet that completed its sequence
	multiframe multiframeSearch
}

// step takes the octet just recorded and reports whether the second alignment has found a multiframe.
func (r *secondAlignment) step(s *frameSearch, at uint64) bool {
	limit := uint8(8)
	if r.active {
		if (at-r.since)%FrameSize != 0 {
			return false
		}
		frame := (at - r.since) / FrameSize
		slot0 := s.octet(at, r.shift)
		if frame%2 == 1 {
			return r.multiframe.found(slot0)
		}
		if slot0&fasMask == fas && frame < multiframeWait {
			return false
		}
		limit = r.shift // go on from the next bit, so that every candidate has its turn
	}
	shift, ok := s.match(at, limit)
	*r = secondAlignment{active: ok, shift: shift, since: at}
	return false
}
