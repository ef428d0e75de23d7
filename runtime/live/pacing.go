package live

import "time"

// A share is the part of the line time that is sent, in 64ths.
type share int

const (
	fullShare   share = 64
	busyShare   share = 32 // frames that matter are slowed, and never stopped
	idleShare   share = 8
	silentShare share = 1 // enough to wake a peer that waits for this end
	noShare     share = 0
)

// A gate lets a share of the blocks through.
type gate struct{ saved share }

func (g *gate) opens(s share) bool {
	g.saved += s
	open := g.saved >= fullShare
	g.saved %= fullShare
	return open
}

const (
	// window is how far a socket line may get ahead of its peer, beside two blocks, before fill-in
	// is slipped. Other frames are slowed at twice that.
	window = 40 * time.Millisecond
	// The peer's pace is judged over each period, and a verdict takes so many in a row.
	period, periodsToJudge = time.Second, 3
	// silenceAfter is when a peer counts as stopped, beside the time that a gate may stay shut.
	silenceAfter = 500 * time.Millisecond
)

// A follower keeps a socket line in step with its peer. What has been sent and not yet read may
// wait in the peer's kernel or in a relay, where this end cannot see it. But a peer that reads by
// its own clock writes by it too, so what is sent beyond what is received stands for that queue.
//
// The difference also grows when octets are lost or the path is long, and two followers would then
// slow each other for ever. No clock is an eighth slow, so a lasting shortfall of that size is
// taken for one of those, and forgiven.
type follower struct {
	block time.Duration
	ahead time.Duration // sent less received

	following bool // the peer has shown that it keeps the line's pace
	slipping  bool

	// Of the present period.
	length, received, mostAhead time.Duration
	// The periods in a row in which the peer kept pace, and fell short of it.
	steady, short int
}

func (f *follower) send(length time.Duration) {
	f.ahead += length
	f.mostAhead = max(f.mostAhead, f.ahead)
}

func (f *follower) receive(length time.Duration) {
	f.ahead -= length
	f.received += length
}

func (f *follower) pass(length time.Duration) {
	f.length += length
	if f.length < period {
		return
	}
	switch {
	case f.received >= f.length*7/8:
		f.following = true
		f.short = 0
		f.steady++
		// The lead of a fast peer must not hide its next stall.
		if f.steady >= periodsToJudge && f.mostAhead < 0 {
			f.ahead -= f.mostAhead
		}
	case f.received < f.length/16:
		f.steady = 0 // the peer has stopped, and what it was sent may still wait for it
	default:
		f.steady = 0
		f.short++
		if f.short >= periodsToJudge {
			f.following = false
			f.ahead = 0
		}
	}
	f.length = 0
	f.received = 0
	f.mostAhead = f.ahead
}

// behind reports whether line time is to be given up. It stays so until half the window is free.
func (f *follower) behind() bool {
	limit := window + 2*f.block
	if f.slipping {
		limit /= 2
	}
	f.slipping = f.following && f.ahead > limit
	return f.slipping
}

// share is for a follower that is behind, and whose peer was last heard so long ago.
func (f *follower) share(idle bool, quiet time.Duration) share {
	switch {
	case quiet > silenceAfter+f.block*time.Duration(fullShare/idleShare):
		return silentShare
	case idle:
		return idleShare
	case f.ahead > 2*(window+f.block):
		return busyShare
	}
	return fullShare
}

// lead is how far ahead a line with a clock of its own is written, beside a block that was asked for.
const lead = 20 * time.Millisecond

// A deviceQueue bounds what waits in a device with a clock of its own. Such a line is written as
// fast as it is read. But in a stall the device runs dry while what it receives piles up, and to
// answer all of that would leave it as delay for good. So a burst is answered only up to the lead.
type deviceQueue struct {
	lead    time.Duration
	room    time.Duration
	counted time.Time
}

// admit returns how much may be written for a length of line time that was read.
func (q *deviceQueue) admit(length time.Duration) time.Duration {
	now := time.Now()
	passed := min(now.Sub(q.counted), q.lead)
	// Room comes a sixteenth faster than the wall clock, so that the device's own clock rules.
	q.room = min(q.room+passed+passed/16, q.lead)
	q.counted = now
	length = min(length, q.room)
	q.room -= length
	return length
}
