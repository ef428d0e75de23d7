package wire

import (
	"math"
	"sort"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// A reader is a channel's place in the block of line octets that it is receiving. The decoder runs
// ahead, and the channel follows it from stop to stop. Whatever the stack can act on has a stop at
// a position that the octets alone decide, so it does not matter where blocks begin and end.
type reader struct {
	origin    int64       // the decoder's position zero
	until     int64       // the end of the block
	frame     *hdlc.Frame // nil once the block has no more
	taken     int         // how many of its run have been delivered
	flagsDue  int64       // where flags stop or come back, unless later octets say otherwise
	listening bool        // on E1, the decoder has been fed
}

// A stop is a position at which the stack is told something, and the frames that it gets there.
type stop struct {
	position int64
	frames   int
}

func (c *channel) feed(octets []byte) {
	c.decoder.Feed(octets)
	c.until = c.received + int64(len(octets))
	c.fetch()
}

func (c *channel) fetch() {
	c.frame, _ = c.decoder.Next()
	c.taken = 0
	if !c.decoder.Continues() && c.frame != nil {
		c.alone = true
	}
	c.planFlags()
}

func (c *channel) planFlags() {
	first, latest := c.decoder.Flagged()
	first, latest = c.origin+first, c.origin+latest
	// Zero insertion and 56 kbit/s lengthen a frame by less than two fifths, and with 48 kbit/s by three.
	fifths := int64(7)
	if c.t.layout.SixBits {
		fifths = 8
	}
	wait := max(flagWait, int64(c.t.layout.Longest+2)*fifths/5)
	switch {
	case c.flagsLost && first > c.flagSeen:
		c.flagsDue = first
	case c.flagsLost:
		c.flagsDue = math.MaxInt64
	case first <= c.flagSeen+wait:
		c.flagSeen = max(c.flagSeen, latest)
		fallthrough
	default:
		c.flagsDue = c.flagSeen + wait
	}
}

// nextStop returns the next stop, or the end of the block and false. The horizon is the last
// position before the stack's next timer.
func (c *channel) nextStop(horizon int64) (next stop, ok bool) {
	next = stop{position: c.until}
	if c.frame != nil {
		next = c.nextFrames(horizon)
		ok = true
	}
	other := c.flagsDue
	if c.counting {
		other = min(other, c.nextCount(horizon))
	}
	if other < next.position || other == next.position && !ok {
		return stop{position: other}, true
	}
	return next, ok
}

func (c *channel) nextFrames(horizon int64) stop {
	end, rest := c.origin+c.frame.End, c.frame.Count-c.taken
	switch {
	case rest == 1:
		return stop{end, 1}
	case c.alone || c.counting || c.t.layout.Links > 0: // on E1, another channel may have news at any time
		return stop{c.endOf(0), 1}
	case end <= horizon:
		return stop{end, rest}
	}
	count := max(sort.Search(rest, func(i int) bool { return c.endOf(i) > horizon }), 1)
	return stop{c.endOf(count - 1), count}
}

// endOf returns where one of the frames that have yet to be delivered ends.
func (c *channel) endOf(index int) int64 { return c.origin + c.decoder.EndOf(c.taken+index) }

// nextCount returns where counted octets must next be reported.
func (c *channel) nextCount(horizon int64) int64 {
	next := int64(math.MaxInt64)
	if horizon < c.until {
		next = max(horizon, c.received+1)
	}
	if c.counted < c.preciseUntil {
		layout := c.t.layout
		pieces := layout.dataOctets(c.counted)/countPiece + 1
		next = min(next, c.received+layout.lineOctets(pieces*countPiece)-c.counted)
	}
	return next
}

// arrive moves the receiver to a stop. The stack may close the channel at any step.
func (c *channel) arrive(at stop) {
	decoder := c.decoder
	live := func() bool { return c.open && c.decoder == decoder }
	c.pass(at.position)
	if c.flagsDue <= at.position && live() {
		if c.flagsLost {
			c.flagSeen = c.flagsDue
		}
		c.toggleFlags()
		if live() {
			c.planFlags()
		}
	}
	if at.frames == 0 || !live() {
		return
	}
	frame := c.frame
	c.taken += at.frames
	c.deliver(frame.Data, at.frames, frame.Fault)
	if c.taken == frame.Count && live() {
		c.fetch()
	}
}

// finish moves the receiver to the end of the block, once there are no more stops.
func (c *channel) finish() {
	if !c.decoder.Flags() && !c.flagsLost {
		c.t.active = c.t.now // the line is not quiet while flags are about to be missed
	}
	c.pass(c.until)
}
