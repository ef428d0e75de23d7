package capture

import "github.com/sigtab/sigtab/e1io/hdlc"

const (
	fcsSize = 2
	// shortestChecked is the shortest frame of any of the protocols, with its FCS.
	shortestChecked = 3 + fcsSize
	// One frame in 65536 ends in a right FCS by chance, so a few that do are proof.
	proofOfFCS = 3
	// sampleSize is how many frames of a channel are looked at, at most.
	sampleSize = 32
)

// evidence works out from a channel's first frames what files seldom say: whether the frames end in
// an FCS, whether MTP2 has extended sequence numbers, and which side of a D-channel wrote a log.
type evidence struct {
	frames, good    int
	basic, extended lengthFits
	basicStatus     bool // a unit fits as a basic LSSU
	side            sideEvidence
	statedFCS       bool
	noFCS           bool

	decided bool
	annexA  bool
	ending  FCS // NoFCS, GoodFCS for a real one, or PlaceholderFCS
}

// lengthFits counts the signal units whose length is what their length indicator says in one format.
type lengthFits struct {
	units int
	spare int // those of them that are two octets longer
	zeros int // those in which both of these are zero
}

func (f *lengthFits) count(unit []byte, claimed int) bool {
	n := len(unit)
	if n != claimed && n != claimed+fcsSize {
		return false
	}
	f.units++
	if n > claimed {
		f.spare++
	}
	if n > claimed && unit[n-1]|unit[n-2] == 0 {
		f.zeros++
	}
	return true
}

func (e *evidence) weigh(p *packet) {
	if e.decided || p.Damage != "" || p.FCS == BadFCS {
		return
	}
	e.frames++
	e.statedFCS, e.noFCS = p.fcsLength > 0, p.noFCS
	e.annexA = e.annexA || p.AnnexA
	if !p.noFCS && len(p.Frame) >= shortestChecked && hdlc.CheckFCS(p.Frame) {
		e.good++
	}
	if p.Protocol == MTP2 || p.Protocol == 0 {
		e.weighLength(p.Frame)
	}
	if p.localDirection {
		e.side.weigh(p.Frame, p.Direction)
	}
	if e.good == proofOfFCS || e.frames == sampleSize || e.side.certain || p.Protocol == M2PA {
		e.decide()
	}
}

func (e *evidence) weighLength(unit []byte) {
	const basicHeader, extendedHeader, longestLI = 3, 6, 63
	if len(unit) < basicHeader {
		return
	}
	// At its highest the basic indicator says nothing of an FCS.
	li := int(unit[2] & longestLI)
	if li < longestLI && e.basic.count(unit, basicHeader+li) && (li == 1 || li == 2) && unit[basicHeader]>>3 == 0 {
		e.basicStatus = true
	}
	if len(unit) >= extendedHeader && (unit[1]|unit[3])&0x70 == 0 && unit[5]>>1 == 0 {
		e.extended.count(unit, extendedHeader+int(unit[4])+int(unit[5]&1)<<8)
	}
}

// looksExtended gives a draw to Annex A, whose spare bits make a chance fit rare. The exception is a
// basic status unit followed by two zeros, which always reads as an extended FISU too.
func (e *evidence) looksExtended() bool {
	basic, extended := e.basic.units, e.extended.units
	return 2*extended > e.frames && (extended > basic || extended == basic && !e.basicStatus)
}

func (e *evidence) decide() {
	e.decided = true
	e.annexA = e.annexA || e.looksExtended()
	fits := e.basic
	if e.annexA {
		fits = e.extended
	}
	switch {
	case e.noFCS:
		e.ending = NoFCS
	case e.good == proofOfFCS || 2*e.good >= max(e.frames, 1), e.statedFCS && e.good > 0:
		e.ending = GoodFCS
	case e.statedFCS:
		e.ending = PlaceholderFCS
	case 2*fits.spare <= e.frames:
		e.ending = NoFCS
	case fits.zeros == fits.spare:
		e.ending = PlaceholderFCS
	default:
		e.ending = GoodFCS
	}
}

// apply makes a record of a packet, without the FCS if the channel has them.
func (e *evidence) apply(p packet) Record {
	r := p.Record
	r.AnnexA = e.annexA && (r.Protocol == MTP2 || r.Protocol == 0)
	if p.localDirection && e.side.network {
		r.Direction = sentIf(r.Direction == Received)
	}
	if r.Damage != "" || e.ending == NoFCS && p.fcsLength == 0 {
		return r
	}
	if r.FCS != BadFCS {
		r.FCS = e.ending
	}
	if e.ending == GoodFCS && !hdlc.CheckFCS(r.Frame) {
		r.FCS = BadFCS
	}
	if size := max(p.fcsLength, fcsSize); len(r.Frame) >= size {
		r.Frame = r.Frame[:len(r.Frame)-size]
	}
	return r
}

// sideEvidence works out whether the end that logged LAPD frames is the network side, whose
// commands have the C/R bit set and whose responses have it clear.
type sideEvidence struct {
	network, certain bool
	answered         bool
	poll             Direction // of the frame before, if it was supervisory with the P/F bit
}

func (s *sideEvidence) weigh(frame []byte, direction Direction) {
	const pollFinal, unnumbered, ua, dm, frmr = 0x10, 0x03, 0x63, 0x0f, 0x87
	if len(frame) < 3 || s.certain {
		return
	}
	bitSet := frame[0]&commandResponse != 0
	control := frame[2]
	if control&unnumbered != 1 {
		kind := control &^ pollFinal
		isCommand := kind != ua && kind != dm && kind != frmr
		// Only what this end sends is certain: the far end may be set up as the same side.
		s.certain = direction == Sent
		s.network = bitSet == (isCommand == s.certain)
		s.answered = true
		return
	}
	// A supervisory frame may be either, but of a poll and its answer the second is the response.
	before := s.poll
	s.poll = Unknown
	if len(frame) > 3 && frame[3]&1 != 0 {
		s.poll = direction
	}
	if !s.answered && before != Unknown && s.poll != Unknown && before != s.poll {
		s.network = bitSet == (direction == Received)
		s.answered = true
	}
}
