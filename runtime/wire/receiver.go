package wire

import (
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

const (
	// Counted octets are reported in small pieces at first and after each timer, so that an error
	// monitor trips at the right time. Every monitor has tripped by preciseOctets, and a dead line
	// then costs little.
	countPiece    = 16
	preciseOctets = 4096

	// flagWait is 100 ms of a time slot, longer than the longest frame of LAPD or V5.
	flagWait = 800
)

// watchTimers returns the stack's deadline. If the last one has passed, the stack may now take the
// same frames and octets differently, so the receivers look closely again.
func (t *Transceiver) watchTimers() time.Duration {
	if t.due <= t.now {
		for _, c := range t.used {
			c.alone = true
			c.preciseUntil = c.counted + preciseOctets
		}
	}
	t.due = t.deadline()
	return t.due
}

// pass moves the receiver to a position, and reports the octets on the way if they are counted.
func (c *channel) pass(until int64) {
	count := until - c.received
	if count <= 0 {
		return
	}
	c.received = until
	if c.counting {
		before := c.t.layout.dataOctets(c.counted)
		c.counted += count
		if c.counted < c.preciseUntil {
			c.t.active = c.t.now
		}
		count = c.t.layout.dataOctets(c.counted) - before
		if count > 0 {
			c.t.stack.ReceiveOctets(c.number, int(count))
		}
	}
}

func (c *channel) deliver(data []byte, count int, fault hdlc.Fault) {
	t := c.t
	c.alone = false
	if t.Tap != nil {
		t.Tap(Event{Time: t.now, Channel: c.number, Data: data, Count: count, Fault: fault})
	}
	if fault == hdlc.NoFault {
		t.counters.Received += uint64(count)
		t.stack.ReceiveFrame(c.number, data, count)
		return
	}
	t.counters.Faults[min(fault, hdlc.BadFCS)]++
	t.active = t.now
	t.stack.ReceiveFault(c.number, fault)
}

// watchFlags tells the stack when flags have stopped or come back on a line of frames.
func (c *channel) watchFlags(seen bool) {
	if seen {
		c.flagSeen = c.received
	}
	lost := c.received-c.flagSeen >= flagWait || c.flagsLost && !seen
	if !seen && !lost {
		c.t.active = c.t.now
	}
	if lost != c.flagsLost {
		c.toggleFlags()
	}
}

func (c *channel) toggleFlags() {
	c.flagsLost = !c.flagsLost
	c.t.active = c.t.now
	c.t.stack.FlagsChanged(c.number, !c.flagsLost)
}
