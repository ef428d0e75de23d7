package directions

import (
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
)

// A cost says how unlikely it is that an end sent some units. Breaches of the protocol always outweigh doubts.
type cost struct{ breaches, doubts int }

func (c cost) plus(other cost) cost {
	return cost{c.breaches + other.breaches, c.doubts + other.doubts}
}

func count(happened bool) int {
	if happened {
		return 1
	}
	return 0
}

const remembered = 16

// A sender is one end of a link, as the units given to it show it.
type sender struct {
	phase     phase
	emergency bool
	counting  bool
	// newest is the highest FSN, and previous the last, which in a retransmission is lower.
	newest, previous, bsn int
	fib, bib              int
	digest                uint16
	// contents has the digests of the latest MSUs by their FSNs, or 0.
	contents [remembered]uint16
	route    dissect.Route
}

// stepBreaches has, for each phase, what it costs to go straight on to each other.
var stepBreaches = [inOutage + 1][inOutage + 1]int{
	outOfService: {proving: 1, working: 3, inOutage: 3},
	notAligned:   {working: 3, inOutage: 3},
	proving:      {notAligned: 2},
	working:      {notAligned: 1, proving: 3},
	inOutage:     {notAligned: 1, proving: 3},
}

// shortest returns a time below any timer or habit that takes an end from one phase to the next.
func shortest(from, to phase) time.Duration {
	switch {
	case from == notAligned && to == outOfService:
		return time.Second
	case from == proving && to >= working:
		return 200 * time.Millisecond
	case from == inOutage && to == working:
		return 10 * time.Millisecond
	}
	return 0
}

// costOf weighs a unit as this end's next. Lasted is how long it has been in its phase.
func (s *sender) costOf(u *unit, peer *sender, lasted time.Duration, m modulus) (c cost) {
	if s.phase != unseen && u.digest == s.digest {
		return c
	}
	if u.phase != s.phase {
		c.breaches = stepBreaches[s.phase][u.phase] + count(!u.untimed && lasted < shortest(s.phase, u.phase))
		// Alignment goes on only in answer to the far end.
		c.breaches += count(u.phase == proving && (peer.phase == outOfService || peer.phase >= working))
		c.breaches += count(u.phase >= working && s.phase <= proving && (peer.phase == outOfService || peer.phase == notAligned))
	}
	c.breaches += count(s.emergency && u.phase == proving && !u.emergency)
	c.breaches += 2 * count(u.route.Reverses(s.route))
	c.doubts += 8 * count(u.isMSU && u.content == peer.contentOf(u, m) && u.content != s.contentOf(u, m))
	if u.numbered() {
		return c.plus(s.costOfFSN(u, peer, m)).plus(s.costOfBSN(u, peer, m))
	}
	// A status unit often has the numbers that its sender last used.
	c.doubts += 2 * count(s.counting && (u.fsn != s.newest || u.bsn != s.bsn))
	return c
}

// contentOf returns the digest of the MSU that the end has sent with the same FSN as another, or 0.
func (s *sender) contentOf(u *unit, m modulus) uint16 {
	if !u.isMSU || m.ahead(s.newest, u.fsn) >= remembered {
		return 0
	}
	return s.contents[u.fsn%remembered]
}

func (s *sender) costOfFSN(u *unit, peer *sender, m modulus) cost {
	const near = 8
	step := m.ahead(u.fsn, s.newest)
	inverted := u.fib != s.fib
	known := s.contentOf(u, m)
	switch {
	case !s.counting:
		return cost{}
	case inverted && (!u.isMSU || peer.counting && peer.bib != u.fib):
		return cost{breaches: 1 + count(step > 1)}
	case known != 0 && known != u.content:
		return cost{breaches: 2}
	case !u.isMSU && step == 0, u.isMSU && step == 1:
		return cost{}
	case u.isMSU && (known != 0 || m.ahead(u.fsn, s.previous) == 1):
		return cost{}
	case u.isMSU && inverted:
		return cost{breaches: count(peer.counting && m.ahead(u.fsn, peer.bsn) != 1)}
	case u.isMSU && u.fib == 1 && u.bib == 1 && s.mayRepeat(u.fsn, peer, m):
		return cost{doubts: 2}
	}
	return cost{breaches: 1 + count(step > near)}
}

// mayRepeat reports whether preventive cyclic retransmission could send an FSN again.
func (s *sender) mayRepeat(fsn int, peer *sender, m modulus) bool {
	const late = 4 // acknowledgements that were still on their way
	if peer.counting {
		return m.between(fsn, m.ahead(peer.bsn, late), s.newest)
	}
	return !m.behind(s.newest, fsn)
}

func (s *sender) costOfBSN(u *unit, peer *sender, m modulus) cost {
	const near, outstanding = 4, 32
	switch {
	case s.counting && u.bsn == s.bsn:
		return cost{doubts: count(u.bib != s.bib)}
	case !peer.counting:
		return cost{breaches: 2 * count(s.counting && m.ahead(u.bsn, s.bsn) > outstanding)}
	case s.counting && m.between(u.bsn, s.bsn, peer.newest) && !m.behind(peer.newest, s.bsn):
		return cost{}
	case !s.counting && m.ahead(peer.newest, u.bsn) <= outstanding:
		return cost{doubts: count(u.bsn != peer.newest)}
	}
	return cost{breaches: 1 + count(m.ahead(u.bsn, peer.newest) > near)}
}

func (s *sender) send(u *unit, m modulus) {
	s.phase, s.emergency, s.digest = u.phase, u.emergency, u.digest
	if u.phase == inOutage {
		s.counting = false // a flush may move the numbers
		return
	}
	if u.phase == working && u.status {
		return
	}
	if !s.counting || u.status {
		clear(s.contents[:])
		s.newest = u.fsn
	}
	if !u.isMSU || !m.behind(u.fsn, s.newest) {
		for skipped := range min(m.ahead(u.fsn, s.newest), remembered) {
			s.contents[(s.newest+1+skipped)%remembered] = 0
		}
		s.newest = u.fsn
	}
	s.counting = true
	s.previous = u.fsn
	s.bsn = u.bsn
	s.fib = u.fib
	s.bib = u.bib
	if u.isMSU && m.ahead(s.newest, u.fsn) < remembered {
		s.contents[u.fsn%remembered] = u.content
		s.route = u.route
	}
}
