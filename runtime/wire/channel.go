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
	sendUntil, receiveUntil := c.sent+int64(len(out)), c.received+int64(len(in))
	for len(in) > 0 {
		until := c.beforeDeadline(receiveUntil)
		size := until - c.received
		c.decoder.Feed(in[:size])
		for frame, ok := c.decoder.Next(); ok; frame, ok = c.decoder.Next() {
			m.reach(c.origin+frame.End, sendUntil)
			c.deliver(frame.Data, frame.Count, frame.Fault)
		}
		m.reach(until, sendUntil)
		c.watchFlags(c.decoder.Flags())
		in = in[size:]
	}
	if len(out) > 0 {
		c.transmit(sendUntil, true)
		c.drain(sendUntil)
		setAll(c.out, 0xff) // left over only if the stack has closed the channel
		c.sent, c.out = sendUntil, nil
	}
}

// beforeDeadline returns how far towards a position the receiver may decode at once. A run of
// frames is delivered at its end, so a timer within it would otherwise find the line silent.
func (c *channel) beforeDeadline(until int64) int64 {
	if due := c.t.deadline(); due <= c.t.pace.Time(until) {
		return min(max(c.t.pace.Octets(due)-1, c.received+1), until)
	}
	return until
}

// reach brings the transmitter, the clock and the receiver to a position.
func (m *Channel) reach(position, sendUntil int64) {
	for c := m.c; c.received < position; {
		next := c.nextCount(position)
		c.transmit(min(next, sendUntil), true)
		c.t.Advance(c.t.pace.Time(next))
		c.pass(next)
	}
}

// ReceiveAt is Receive for a line whose octets do not keep time: all of them count as arriving now.
func (m *Channel) ReceiveAt(now time.Duration, in []byte) {
	c := m.c
	c.t.Advance(now)
	until := c.received + int64(len(in))
	c.decoder.Feed(in)
	for frame, ok := c.decoder.Next(); ok; frame, ok = c.decoder.Next() {
		c.pass(c.origin + frame.End)
		c.deliver(frame.Data, frame.Count, frame.Fault)
	}
	c.pass(until)
	c.watchFlags(c.decoder.Flags())
}

// Skip gives up the transmitter's time before a moment, for a caller that has fallen behind. No
// octet is lost; those that follow count as later.
func (m *Channel) Skip(until time.Duration) { m.c.sent = max(m.c.sent, m.c.t.pace.Octets(until)) }
