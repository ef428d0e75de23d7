package directions

import (
	"cmp"
	"slices"
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
)

const (
	// A search keeps so many readings, and none with more breaches than the best by the margin.
	searchWidth  = 16
	breachMargin = 6
	// After so many repeats in a row, only the best is kept.
	settledAfter = 64
	// proofOfTwo is how many breaches, or doubled status units, a second end must explain.
	proofOfTwo = 2
)

// unitSorter sorts MTP2 and M2PA. It searches for the way to share the units between two ends that breaks
// the protocol least, and holds that against what one end alone would have to break.
type unitSorter struct {
	format   dissect.Format
	modulus  modulus
	readings []reading
	spare    []reading
	alone    reading
	repeats  int
	runs     runLengths
	both     bool
}

// A reading is one way to share out the units so far.
type reading struct {
	ends  [2]sender
	since [2]time.Duration // when each entered its phase
	cost  cost
	last  int // the end that sent last
	path  *choice
}

type choice struct {
	end    int
	before *choice
}

func newUnitSorter(format dissect.Format) *unitSorter {
	return &unitSorter{format: format, modulus: modulusOf(format), readings: []reading{{last: 1}}}
}

// give adds a unit to those of one end.
func (r *reading) give(u *unit, end int, m modulus) {
	s, peer := &r.ends[end], &r.ends[1-end]
	r.cost = r.cost.plus(s.costOf(u, peer, u.time-r.since[end], m))
	// Where both ends may be sending the same, they take turns.
	mayBeEither := !u.isMSU && (u.status || peer.phase != working || u.digest == peer.digest)
	r.cost.doubts += count(mayBeEither && end == r.last && u.digest == s.digest)
	if u.phase != s.phase {
		r.since[end] = u.time
	}
	s.send(u, m)
	r.last = end
}

// sameAs holds if two readings have the same future, whichever end is which.
func (r *reading) sameAs(other *reading) bool {
	return r.ends[r.last] == other.ends[other.last] && r.ends[1-r.last] == other.ends[1-other.last]
}

func (s *unitSorter) Sort(frames []*Frame) bool {
	var sorted []*Frame
	for _, f := range frames {
		f.From = capture.Unknown
		if u := readUnit(s.format, f); u.phase != unseen {
			s.take(&u)
			sorted = append(sorted, f)
		}
	}
	best := s.readings[0]
	one, two := s.alone.cost.breaches, best.cost.breaches
	s.both = s.both || one-two >= proofOfTwo && one >= 2*two || s.runs.inPairs()
	for _, f := range slices.Backward(sorted) {
		f.From = capture.Sent
		if s.both && best.path.end == 1 {
			f.From = capture.Received
		}
		best.path = best.path.before
	}
	s.readings = append(s.readings[:0], best)
	return s.both
}

func (s *unitSorter) take(u *unit) {
	s.alone.give(u, 0, s.modulus)
	s.runs.add(u)
	s.repeats++
	if best := &s.readings[0]; u.digest != best.ends[0].digest && u.digest != best.ends[1].digest {
		s.repeats = 0
	}
	candidates := s.spare[:0]
	for _, r := range s.readings {
		for end := range r.ends {
			next := r
			next.give(u, end, s.modulus)
			candidates = append(candidates, next)
		}
	}
	s.spare = candidates
	s.keepBest(candidates)
}

func (s *unitSorter) keepBest(candidates []reading) {
	order := make([]*reading, 0, 2*searchWidth)
	for i := range candidates {
		order = append(order, &candidates[i])
	}
	slices.SortStableFunc(order, func(a, b *reading) int {
		return cmp.Or(cmp.Compare(a.cost.breaches, b.cost.breaches), cmp.Compare(a.cost.doubts, b.cost.doubts))
	})
	width := searchWidth
	if s.repeats > settledAfter {
		width = 1
	}
	s.readings = s.readings[:0]
	for _, r := range order {
		if len(s.readings) == width || r.cost.breaches > order[0].cost.breaches+breachMargin {
			break
		}
		if !s.holds(r) {
			r.path = &choice{r.last, r.path}
			s.readings = append(s.readings, *r)
		}
	}
}

func (s *unitSorter) holds(r *reading) bool {
	for i := range s.readings {
		if s.readings[i].sameAs(r) {
			return true
		}
	}
	return false
}

// runLengths notes how often each status unit comes in a row. A recording that leaves out repeats has it once
// for each end.
type runLengths struct {
	digest         uint16
	length         int
	pairs, longest int
}

func (r *runLengths) add(u *unit) {
	if u.digest != r.digest {
		r.digest = u.digest
		r.length = 0
	}
	r.length++
	r.pairs += count(r.length == 2 && !u.isMSU)
	r.longest = max(r.longest, r.length)
}

func (r *runLengths) inPairs() bool { return r.pairs >= proofOfTwo && r.longest == 2 }
