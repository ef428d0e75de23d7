package capture

import "github.com/sigtab/sigtab/e1io/hdlc"

const (
	fcsSize = 2
	// shortestChecked is the shortest frame of any of the protocols, with its FCS.
	shortestChecked = 3 + fcsSize
	// One frame in 65536 ends in a right FCS by chance, so a few that do are proof.
	proofOfFCS = 3
	// sampleSize is how many frames of an interface are looked at, at most.
	sampleSize = 32
)

// fcsEvidence works out from the first frames of an interface whether they end in an FCS.
type fcsEvidence struct {
	frames, good int
	spare        int // MTP2 units two octets longer than their LI says
	zeros        int // those of them in which both are zero

	decided bool
	ending  FCS // NoFCS, GoodFCS for a real one, or PlaceholderFCS
}

func (e *fcsEvidence) weigh(r *Record) {
	if e.decided || r.Damage != "" {
		return
	}
	e.frames++
	if n := len(r.Frame); n >= shortestChecked {
		if hdlc.CheckFCS(r.Frame) {
			e.good++
		}
		if r.Protocol == MTP2 && lengthByLI(r) == n-fcsSize {
			e.spare++
			if r.Frame[n-1]|r.Frame[n-2] == 0 {
				e.zeros++
			}
		}
	}
	if e.good == proofOfFCS || e.frames == sampleSize {
		e.decide()
	}
}

// lengthByLI returns the length that a signal unit of five octets or more claims, or 0 if the
// length indicator has run out of range.
func lengthByLI(r *Record) int {
	if r.AnnexA {
		if len(r.Frame) < 6 {
			return 0
		}
		return 6 + int(r.Frame[4]) + int(r.Frame[5]&1)<<8
	}
	if li := int(r.Frame[2] & 0x3f); li < 0x3f {
		return 3 + li
	}
	return 0
}

func (e *fcsEvidence) decide() {
	e.decided = true
	switch {
	case e.good == proofOfFCS || 2*e.good >= max(e.frames, 1):
		e.ending = GoodFCS
	case 2*e.spare <= e.frames:
		e.ending = NoFCS
	case e.zeros == e.spare:
		e.ending = PlaceholderFCS
	default:
		e.ending = GoodFCS
	}
}

// strip takes the FCS, if the interface has them, off a record's frame.
func (e *fcsEvidence) strip(r *Record) {
	if e.ending == NoFCS || r.Damage != "" {
		return
	}
	r.FCS = e.ending
	if e.ending == GoodFCS && !hdlc.CheckFCS(r.Frame) {
		r.FCS = BadFCS
	}
	if len(r.Frame) >= fcsSize {
		r.Frame = r.Frame[:len(r.Frame)-fcsSize]
	}
}
