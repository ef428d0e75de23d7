package directions

import (
	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/generated/lap/frame"
)

// A faulty link shows a sign of merging now and then, so the proof is several close together.
const (
	proofOfMerging = 3
	signsWithin    = 64 // frames that are no repeats
)

// Merging finds out whether frames that pass for one link's are those of several. It looks for what no single
// sender does, however faulty its line: acknowledgements that go back, and one number for two messages.
type Merging struct {
	format  dissect.Format
	sparse  bool
	series  map[connection]*[capture.Received + 1]series
	changes int
	signs   []int // at which change each of the latest came
	merged  bool
}

// A series is what one direction of a connection has sent.
type series struct {
	digest uint16
	phase  phase

	acknowledges bool
	acknowledged int
	// from and to are the last step back of the acknowledgements.
	from, to int

	numbers          bool
	newest, previous int
	// contents has a digest of each recent message by its number, or 0.
	contents [lapModulus]uint16
}

// NewMerging starts on a link. Sparse says that the input may leave out status units.
func NewMerging(format dissect.Format, sparse bool) *Merging {
	return &Merging{format: format, sparse: sparse, series: map[connection]*[capture.Received + 1]series{}}
}

// Merged reports the finding so far.
func (g *Merging) Merged() bool { return g.merged }

// Add takes the link's next frame.
func (g *Merging) Add(f *Frame) {
	if g.merged || f.Guessed || f.From == capture.Unknown {
		return
	}
	if g.format.Protocol == capture.MTP2 {
		g.addUnit(f)
	} else if lap, ok := readLAP(g.format.Protocol, f.Data); ok {
		g.addLAP(f, &lap)
	}
}

func (g *Merging) weigh(isSign bool) {
	g.changes++
	if !isSign {
		return
	}
	g.signs = append(g.signs[max(len(g.signs)+1-proofOfMerging, 0):], g.changes)
	g.merged = len(g.signs) == proofOfMerging && g.changes-g.signs[0] <= signsWithin
}

func (g *Merging) addUnit(f *Frame) {
	u := readUnit(g.format, f)
	m := modulusOf(g.format)
	both := stateOf(g.series, connection{})
	s := &both[f.From]
	if u.phase == unseen || u.digest == s.digest {
		return
	}
	isSign := !g.sparse && (s.phase == outOfService || s.phase == notAligned) && u.phase == working
	switch {
	case u.phase == inOutage:
		clear(both[:]) // a flush moves the numbers of both ends
	case u.phase != working:
		*s = series{}
	case u.numbered():
		jumps := s.numbers && m.ahead(u.fsn, s.previous) > 1
		// An abnormal BSN comes back to where it was too, but it does not go with an FSN or count on its own.
		goesBack, bothCount := s.acknowledge(u.bsn, m)
		isSign = isSign || goesBack && (jumps || bothCount) || !u.isMSU && s.numbers && m.behind(u.fsn, s.newest)
		isSign = s.number(u.fsn, u.content, m) || isSign
	}
	s.phase, s.digest = u.phase, u.digest
	g.weigh(isSign)
}

func (g *Merging) addLAP(f *Frame, lap *lapFrame) {
	const window = 7
	both := stateOf(g.series, lap.connection())
	s := &both[f.From]
	if lap.setsMode() {
		clear(both[:])
	}
	if !lap.numbered() {
		return
	}
	isSign, _ := s.acknowledge(lap.NR, lapModulus)
	if lap.Kind == frame.FrameI {
		tooFarBack := s.numbers && lapModulus.behind(lap.NS, s.previous) && lapModulus.ahead(s.previous, lap.NS) > window
		isSign = s.number(lap.NS, hdlc.FCS(lap.Info), lapModulus) || tooFarBack || isSign
	}
	g.weigh(isSign)
}

// acknowledge reports whether an acknowledgement goes back, and whether both ends of that step have moved on since the last.
func (s *series) acknowledge(number int, m modulus) (goesBack, bothCount bool) {
	const near = 8
	movedOn := func(now, before int) bool { return now != before && m.ahead(now, before) <= near }
	goesBack = s.acknowledges && m.behind(number, s.acknowledged)
	if goesBack {
		bothCount = movedOn(s.acknowledged, s.from) && movedOn(number, s.to)
		s.from, s.to = s.acknowledged, number
	}
	s.acknowledges = true
	s.acknowledged = number
	return goesBack, bothCount
}

// number reports whether a number comes again with another message. A content of 0 stands for none.
func (s *series) number(number int, content uint16, m modulus) (differs bool) {
	kept := len(s.contents)
	known := s.contents[number%kept]
	step := m.ahead(number, s.newest)
	switch {
	case !s.numbers, content == 0 && m.behind(number, s.newest):
		s.newest = number
		clear(s.contents[:])
	case step != 1 && content != 0 && content == known:
	case step == 0 || m.behind(number, s.newest):
		differs = content != 0 && known != 0 && m.ahead(s.newest, number) < kept
	default:
		for skipped := range min(step, kept) {
			s.contents[(s.newest+1+skipped)%kept] = 0
		}
		s.newest = number
	}
	s.numbers = true
	s.previous = number
	if content != 0 {
		s.contents[number%kept] = content
	}
	return differs
}
