package decodecmd

import (
	"fmt"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/generated/mtp2/su"
)

// numbering is what a sender's sequence numbers and indicator bits have shown. Nothing is assumed
// about their first values, or about units that the input may have left out.
type numbering struct {
	modulus  int
	counting bool
	newest   int // the highest FSN so far
	previous int // the FSN of the last MSU, which in a retransmission is below newest
	fib      int
	bsn, bib int
	digests  []uint16 // of the last MSU with each FSN

	resending *finding
	from      int
	resent    int
	// PCR never inverts a bit, and sends no FISU while it has an MSU to repeat.
	basic, idled, cyclic bool

	agreements                 int // acknowledgements in a row that fit the other channel's MSUs
	waitingSince, lastProgress time.Duration
	toldT7                     bool

	last            struct{ fsn, bsn int }
	jumps, mirrored int
}

// ahead returns how far a number is past another.
func (n *numbering) ahead(number, of int) int { return (number - of + n.modulus) % n.modulus }

func (s *sender) sendsNumbers(a *arrival, unit *su.Unit) {
	s.basic = s.basic || unit.FIB == 0 || unit.BIB == 0
	if !s.counting {
		s.counting, s.resending, s.idled = true, nil, false
		s.newest, s.previous, s.fib, s.bsn, s.bib = unit.FSN, unit.FSN, unit.FIB, unit.BSN, unit.BIB
		s.waitingSince, s.lastProgress, s.digests[unit.FSN] = a.time, a.time, hdlc.FCS(unit.Payload)
		return
	}
	s.acknowledges(a, unit)
	if unit.FIB != s.fib {
		s.fib, s.resent = unit.FIB, 0
		s.resending = s.report(a, kindRetransmission, "the FIB is inverted")
	}
	if unit.Kind == su.UnitMSU {
		s.sendsMessage(a, unit)
		return
	}
	if missed := s.ahead(unit.FSN, s.newest); missed > 0 && missed <= s.modulus/2 && !s.cyclic {
		s.reportGap(a, s.ahead(unit.FSN+1, 0))
	}
	s.newest, s.previous, s.resending, s.idled = unit.FSN, unit.FSN, nil, true
}

func (s *sender) sendsMessage(a *arrival, unit *su.Unit) {
	digest, step := hdlc.FCS(unit.Payload), s.ahead(unit.FSN, s.newest)
	follows := s.previous != s.newest && s.ahead(unit.FSN, s.previous) == 1
	asked := s.resending != nil && s.resent == 0
	// With over half the numbers outstanding, going back to the oldest looks like a jump ahead.
	peer := s.peer()
	mayCycle := s.cyclic || !s.basic && !s.idled && (peer == nil || s.ahead(unit.FSN, peer.bsn) == 1)
	switch old := step == 0 || step > s.modulus/2 || (asked || mayCycle) && digest == s.digests[unit.FSN]; {
	case step == 1 || !old && !follows:
		if step > 1 {
			s.reportGap(a, unit.FSN)
		}
		if !s.waiting() {
			s.waitingSince, s.lastProgress = a.time, a.time
		}
		s.newest, s.resending, s.idled = unit.FSN, nil, false
	case s.resending != nil:
		s.extendResending(unit.FSN)
	case !s.basic && (s.cyclic || !s.idled):
		s.cyclic = true
	case !follows:
		s.report(a, kindRetransmission, "FSN %d is sent again without an inverted FIB", unit.FSN)
	}
	s.previous, s.digests[unit.FSN] = unit.FSN, digest
}

func (s *sender) extendResending(fsn int) {
	if s.resent++; s.resent == 1 {
		s.from, s.resending.text = fsn, fmt.Sprintf("FSN %d is sent again", fsn)
	} else {
		s.resending.text = fmt.Sprintf("FSN %d to %d are sent again", s.from, fsn)
	}
}

// reportGap reports the MSUs from the newest one up to, but not including, an FSN.
func (s *sender) reportGap(a *arrival, below int) {
	if first, last := s.ahead(s.newest+1, 0), s.ahead(below-1, 0); first == last {
		s.report(a, kindGap, "FSN %d is missing", first)
	} else {
		s.report(a, kindGap, "FSN %d to %d are missing", first, last)
	}
}

func (s *sender) acknowledges(a *arrival, unit *su.Unit) {
	progress := unit.BSN != s.bsn || unit.BIB != s.bib
	if unit.BIB != s.bib {
		s.report(a, kindRetransmission, "a negative acknowledgement asks for FSN %d", s.ahead(unit.BSN+1, 0))
	}
	if other := s.candidate(); other != nil && other.counting && unit.BSN != s.bsn {
		const near = 4
		if s.agreements++; s.ahead(other.newest, unit.BSN) > near {
			s.agreements = 0
		}
	}
	s.bsn, s.bib = unit.BSN, unit.BIB
	peer := s.peer()
	switch {
	case peer == nil || peer.phase != working:
	case progress:
		peer.waitingSince, peer.lastProgress, peer.toldT7 = a.time, a.time, false
	case peer.waiting() && !peer.toldT7 && s.over(s.timers.t7, a.time-peer.waitingSince):
		// This unit proves that no acknowledgement came in one that was left out.
		peer.toldT7 = true
		s.report(a, kindTimer, "FSN %d is still not acknowledged after %v; %v", s.ahead(s.bsn+1, 0), rounded(a.time-peer.waitingSince), s.timers.t7)
	}
}

// waiting reports whether the far end's last BSN leaves an MSU unacknowledged.
func (s *sender) waiting() bool {
	peer := s.peer()
	return peer != nil && s.counting && peer.counting && peer.bsn != s.newest
}

func (s *sender) unacknowledged(a *arrival) string {
	if !s.waiting() {
		return ""
	}
	return fmt.Sprintf("; no acknowledgement of FSN %d was seen for %v (%v)", s.ahead(s.peer().bsn+1, 0), rounded(a.time-s.waitingSince), s.timers.t7)
}

// weighMixing notes jumps of the FSN, and whether FSN and BSN change places in them, as they do
// from a unit of one direction to one of the other.
func (s *sender) weighMixing(unit *su.Unit) {
	const near = 4
	apart := func(a, b int) int { return min(s.ahead(a, b), s.ahead(b, a)) }
	if s.phase != unseen && s.ahead(unit.FSN, s.last.fsn) > 1 {
		s.jumps++
		crossed := apart(unit.FSN, s.last.bsn) + apart(unit.BSN, s.last.fsn)
		if crossed <= 2*near && crossed < apart(unit.FSN, s.last.fsn)+apart(unit.BSN, s.last.bsn) {
			s.mirrored++
		}
	}
	s.last.fsn, s.last.bsn = unit.FSN, unit.BSN
}

func (s *sender) mixed() bool { return s.channel.mayMix && s.mirrored > 1 && 2*s.mirrored > s.jumps }
