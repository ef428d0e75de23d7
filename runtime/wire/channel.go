package wire

import "time"

// Channel is the medium of a single HDLC channel: line octets in, line octets out. Each direction
// keeps time by the octets that it has moved. The first bit on the line is an octet's top bit.
type Channel struct{ c *channel }

// NewChannel puts a stack and its Transceiver on a single HDLC channel.
func NewChannel(t *Transceiver, stack Stack) *Channel {
	position := t.attach(stack)
	t.Open(0)
	c := t.channel(0)
	c.startBits(position, position)
	return &Channel{c}
}

// Transmit fills out with the next octets to send. It moves the stack's clock only as far as it
// must, so that a Receive for the same stretch of time can follow.
func (m *Channel) Transmit(out []byte) { m.Exchange(nil, out) }

// Receive takes the next octets from the line, and gives the stack each frame at its own time.
func (m *Channel) Receive(in []byte) { m.Exchange(in, nil) }

// Exchange is Receive and Transmit at once, in the order of time: a frame early in a block is
// answered within that block. The blocks must not overlap.
func (m *Channel) Exchange(in, out []byte) {
	c := m.c
	c.out = out
	sendUntil := c.sent + int64(len(out))
	if len(in) > 0 {
		m.receive(in, sendUntil)
	}
	if len(out) > 0 {
		c.transmit(sendUntil, true)
		c.drain(sendUntil)
		setAll(c.out, 0xff) // left over only if the stack has closed the channel
		c.sent = sendUntil
		c.out = nil
	}
}

// receive takes a block, and keeps the transmitter and the clock in step with it.
func (m *Channel) receive(in []byte, sendUntil int64) {
	c, t := m.c, m.c.t
	c.feed(in)
	end := t.pace.Time(c.until)
	for c.frame != nil || c.received < c.until {
		horizon := c.until
		if due := t.watchTimers(); due <= end {
			horizon = t.pace.Octets(due) - 1
		}
		next, _ := c.nextStop(horizon)
		if next.frames > 1 && c.requested {
			// The stack may start a timer when it sends, and that would cut the run short.
			if ready := max(c.free(), c.received) + 1; ready < min(next.position, sendUntil) {
				next = stop{position: ready}
			}
		}
		c.transmit(min(next.position, sendUntil), true)
		t.Advance(t.pace.Time(next.position))
		c.arrive(next)
	}
	c.finish()
}

// ReceiveAt is Receive for a line whose octets do not keep time: all of them count as arriving now.
func (m *Channel) ReceiveAt(now time.Duration, in []byte) {
	c := m.c
	c.t.Advance(now)
	c.t.watchTimers()
	c.feed(in)
	for next, ok := c.nextStop(c.until); ok; next, ok = c.nextStop(c.until) {
		c.arrive(next)
	}
	c.finish()
}

// Skip gives up the transmitter's time before a moment, for a caller that has fallen behind. No
// octet is lost; those that follow count as later.
func (m *Channel) Skip(until time.Duration) { m.c.sent = max(m.c.sent, m.c.t.pace.Octets(until)) }
