package decodecmd

import (
	"fmt"
	"time"

	"github.com/sigtab/sigtab/generated/mtp2/su"
)

// A timer is the range that Q.703 allows.
type timer struct {
	name        string
	least, most time.Duration
}

func (t timer) String() string { return fmt.Sprintf("%s is %v to %v", t.name, t.least, t.most) }

// timers are written here, not taken from the spec, so that a fault in the spec shows.
type timers struct{ t1, t2, t3, t4n, t4e, t5, t6, t7 timer }

func timersOf(c *channel) timers {
	const s, ms = time.Second, time.Millisecond
	t := timers{
		timer{"T1", 40 * s, 50 * s}, timer{"T2", 5 * s, 150 * s}, timer{"T3", s, 2 * s},
		timer{"T4n", 7500 * ms, 9500 * ms}, timer{"T4e", 400 * ms, 600 * ms},
		timer{"T5", 80 * ms, 120 * ms}, timer{"T6", 3 * s, 6 * s}, timer{"T7", 500 * ms, 2 * s},
	}
	switch {
	case c.rate == 4800:
		t.t1, t.t4n, t.t4e = timer{"T1", 500 * s, 600 * s}, timer{"T4n", 100 * s, 120 * s}, timer{"T4e", 6 * s, 8 * s}
		t.t6, t.t7 = timer{"T6", 8 * s, 12 * s}, timer{"T7", 4 * s, 6 * s}
	case c.rate > 64000 || c.extended:
		t.t1, t.t4n = timer{"T1", 25 * s, 350 * s}, timer{"T4n", 3 * s, 70 * s}
	}
	return t
}

// longestDelay is the round trip of a satellite link, by which one end may be seen late.
const longestDelay = 600 * time.Millisecond

// phase is what a sender's units show of its state.
type phase uint8

const (
	unseen       phase = iota
	outOfService       // SIOS
	notAligned         // SIO
	proving            // SIN or SIE
	working            // FISU, MSU or SIB
	inOutage           // SIPO
)

// An attempt is a sender's latest proving.
type attempt struct {
	seen      bool // the input holds its start
	emergency bool
	since     time.Duration // when SIN, or in an emergency SIE, was first sent
}

// A sender is one end of an MTP2 link, as its signal units show it.
type sender struct {
	*checker
	channel *channel
	timers  timers
	// slack allows for the longest unit, which can stand in the way of the one that is measured.
	slack time.Duration

	phase     phase
	since     time.Duration
	seenBegin bool // the input holds the start of the phase
	proved    attempt
	// ready says that proving is over and the far end has not been seen to follow.
	ready bool

	busy               *finding
	busySince, lastSIB time.Duration
	toldT5, toldT6     bool

	numbering
}

func newSender(c *checker, channel *channel) *sender {
	s := &sender{checker: c, channel: channel, timers: timersOf(channel)}
	s.slack = 10*time.Millisecond + longestUnit*8*time.Second/time.Duration(channel.rate)
	s.modulus = 128
	if channel.extended {
		s.modulus = 4096
	}
	s.digests = make([]uint16, s.modulus)
	return s
}

// candidate returns what may be the far end.
func (s *sender) candidate() *sender {
	if s.channel.opposite == nil {
		return nil
	}
	return entry(&s.watches, s.channel.opposite).mtp2
}

// peer returns the far end, if the input says which it is or the acknowledgements have shown it.
func (s *sender) peer() *sender {
	const proof = 8
	if other := s.candidate(); other != nil && (s.channel.surelyOpposite || s.agreements+other.agreements >= proof) {
		return other
	}
	return nil
}

func (s *sender) over(t timer, measured time.Duration) bool  { return measured > t.most+s.slack }
func (s *sender) under(t timer, measured time.Duration) bool { return measured < t.least-s.slack }

func (s *sender) sends(a *arrival, unit *su.Unit) {
	s.weighMixing(unit)
	next := working
	if unit.Kind == su.UnitLSSU {
		switch unit.Status {
		case su.StatusSIOS:
			next = outOfService
		case su.StatusSIO:
			next = notAligned
		case su.StatusSIN, su.StatusSIE:
			next = proving
		case su.StatusSIPO:
			next = inOutage
		case su.StatusSIB:
			s.sendsBusy(a)
		default:
			return
		}
	}
	if next != s.phase {
		s.leave(a, unit, next)
		s.phase, s.since, s.seenBegin = next, a.time, s.phase != unseen
		if next <= proving {
			s.proved = attempt{seen: next == proving && s.seenBegin, since: a.time}
		}
	}
	if next == proving && unit.Status == su.StatusSIE && !s.proved.emergency {
		s.proved.emergency, s.proved.since = true, a.time
	}
	if unit.Kind != su.UnitLSSU {
		s.sendsNumbers(a, unit)
	}
}

func (s *sender) leave(a *arrival, unit *su.Unit, next phase) {
	lasted, peer := rounded(a.time-s.since), s.peer()
	switch up := next >= working; {
	case s.phase == notAligned && next == outOfService && (peer == nil || peer.phase <= outOfService):
		s.gaveUp(a, "SIO got no answer", s.timers.t2)
	case s.phase == proving && next == outOfService && peer != nil && peer.phase == notAligned && peer.since <= s.since:
		s.gaveUp(a, "the far end did not begin proving", s.timers.t3)
	case s.phase >= notAligned && s.phase <= proving && next < s.phase:
		s.report(a, kindAlignment, "failed: %v after %v of %s%s", unit.Status, lasted, map[phase]string{notAligned: "SIO", proving: "proving"}[s.phase], s.blame())
	case s.phase == proving && up:
		s.checkProving(a, unit)
	case s.phase >= working && !up && s.ready && peer != nil && peer.phase == proving:
		s.gaveUp(a, "the far end did not finish proving", s.timers.t1)
	case s.phase >= working && !up:
		s.report(a, kindFailure, "the link went out of service with %v%s", unit.Status, s.blame()+s.unacknowledged(a))
	}
	if next == inOutage {
		s.report(a, kindOutage, "processor outage (SIPO)")
	}
	s.ready = s.phase == proving && next >= working
	if peer != nil && next >= working {
		s.ready, peer.ready = s.ready && peer.phase < working, false
	}
	// An alignment starts the numbers afresh, and a flush after an outage moves those of both ends.
	if s.counting = false; peer != nil && (next == inOutage || s.phase == inOutage) {
		peer.counting = false
	}
}

func (s *sender) blame() string {
	if peer := s.peer(); peer != nil && peer.phase < s.phase && peer.phase != unseen && peer.since > s.since {
		return "; the far end fell back first"
	}
	return ""
}

func (s *sender) gaveUp(a *arrival, why string, t timer) {
	lasted, doubt := rounded(a.time-s.since), ""
	if s.seenBegin && s.under(t, lasted) {
		doubt = fmt.Sprintf("; %v, so it was stopped or the timer is too short", t)
	}
	s.report(a, kindAlignment, "failed: %s in %v%s", why, lasted, doubt)
	if s.over(t, lasted) {
		s.report(a, kindTimer, "waited %v; %v", lasted, t)
	}
}

// checkProving measures T4, which runs from when both ends send SIN or SIE.
func (s *sender) checkProving(a *arrival, unit *su.Unit) {
	if !s.seenBegin {
		return
	}
	// If the first unit is an MSU, FISUs before it may have been left out.
	exact := unit.Kind != su.UnitMSU
	began, allowed, wait := s.proved.since, []timer{s.timers.t4n, s.timers.t4e}, s.timers.t3.most
	if peer := s.peer(); peer != nil && peer.proved.seen {
		began, allowed, wait = max(began, peer.proved.since), allowed[:1], longestDelay
		if peer.proved.emergency {
			allowed = []timer{s.timers.t4e}
		}
	}
	if s.proved.emergency {
		allowed = []timer{s.timers.t4e}
	}
	lasted := rounded(a.time - began)
	for _, t := range allowed {
		// Each bound is held against the start that favours it.
		if !s.under(t, a.time-s.since) && (!exact || !s.over(t, lasted-wait)) {
			return
		}
	}
	doubt := ""
	if s.over(allowed[len(allowed)-1], lasted) {
		doubt = " (errors make proving start again)"
	}
	if len(allowed) == 1 {
		s.report(a, kindTimer, "proving took %v; %v%s", lasted, allowed[0], doubt)
	} else {
		s.report(a, kindTimer, "proving took %v; %v and %v%s", lasted, allowed[0], allowed[1], doubt)
	}
}

func (s *sender) sendsBusy(a *arrival) {
	const repeat, pause = 20 * time.Millisecond, time.Second
	gap := rounded(a.time - s.lastSIB)
	switch {
	case s.busy == nil || gap > pause+s.slack:
		s.busy, s.busySince, s.toldT5, s.toldT6 = s.report(a, kindCongestion, "busy (SIB)"), a.time, false, false
	case gap < repeat:
		return
	default:
		s.busy.text = fmt.Sprintf("busy (SIB) for %v", rounded(a.time-s.busy.time))
		if !s.toldT5 && (s.over(s.timers.t5, gap) || s.under(s.timers.t5, gap)) {
			s.toldT5 = true
			s.report(a, kindTimer, "%v between SIBs; %v", gap, s.timers.t5)
		}
	}
	s.lastSIB = a.time
	if peer := s.peer(); peer != nil && peer.phase == working && peer.waiting() {
		peer.waitingSince = a.time
		if lasted := rounded(a.time - max(s.busySince, peer.lastProgress)); !s.toldT6 && s.over(s.timers.t6, lasted) {
			s.toldT6 = true
			s.report(a, kindTimer, "the far end has put up with %v of congestion; %v", lasted, s.timers.t6)
		}
	}
}
