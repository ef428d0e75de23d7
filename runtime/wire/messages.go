package wire

import (
	"errors"
	"fmt"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// MessageStack is a [Stack] on a message line, which carries whole messages on numbered streams,
// in order within each, with no HDLC and no pacing. Of the inputs of a Stack such a line uses only
// TransmitReady, and ReceiveFault for a message that is too short or too long.
type MessageStack interface {
	Stack
	// ReceiveMessage delivers one message. On a carrier without streams, such as TCP, stream is 0.
	ReceiveMessage(channel, stream int, data []byte)
	// LineUp reports that the line is connected. It starts down.
	LineUp(channel int)
	// LineDown reports that the connection has ended. The latest messages sent may not have arrived.
	LineDown(channel int)
}

// MessageLine is what a [MessageStack] drives.
type MessageLine interface {
	BoundedLine
	// SendMessage sends a message. While the line is down, the message waits for the next connection.
	SendMessage(channel, stream int, data []byte)
}

// SendMessage implements [MessageLine].
func (t *Transceiver) SendMessage(channel, stream int, data []byte) {
	if err := t.QueueMessage(channel, stream, data); err != nil {
		t.overflow(channel)
	}
}

// QueueMessage is SendMessage for a caller that is not a stack, and wants the error itself.
func (t *Transceiver) QueueMessage(channel, stream int, data []byte) error {
	if err := t.Queue(channel, Item{Data: data}); err != nil {
		return err
	}
	entries := t.channel(channel).queue.entries
	entries[len(entries)-1].stream = stream
	return nil
}

// Messages is the medium of a message line.
type Messages struct {
	// Emit takes the next message, or reports false if the carrier has no room for it yet. It must
	// be set, must copy data to keep it, and must not use the Transceiver.
	Emit func(stream int, data []byte) bool

	c     *channel
	stack MessageStack
}

// NewMessages puts a stack and its Transceiver on a message line.
func NewMessages(t *Transceiver, stack Stack) (*Messages, error) {
	receiver, ok := stack.(MessageStack)
	if !ok || stack.Layout().Streams == 0 {
		return nil, errors.New("the stack does not run on a message line")
	}
	t.attach(stack)
	return &Messages{c: t.channel(0), stack: receiver}, nil
}

// Advance moves the stack's clock. The other methods take effect at that time.
func (m *Messages) Advance(now time.Duration) {
	m.c.t.runTimers(now)
	m.c.t.expire(now)
}

// Up reports whether the line is connected.
func (m *Messages) Up() bool { return m.c.up }

// SetUp tells the stack that a connection has begun or ended, if that is news. What waited for a
// connection that has ended is discarded, and counted.
func (m *Messages) SetUp(up bool) {
	c, t := m.c, m.c.t
	if c.up == up {
		return
	}
	c.up = up
	t.active = t.now
	if up {
		m.stack.LineUp(0)
		return
	}
	t.counters.Discarded += uint64(t.Queued(0))
	c.queue.clear()
	m.stack.LineDown(0)
}

// Pending reports whether Transmit has anything to do.
func (m *Messages) Pending() bool { return m.c.up && (m.c.requested || !m.c.queue.empty()) }

// Transmit emits what waits, until the carrier is full. If nothing is left it answers an open
// Request, and emits what that brings. A stack that has asked again is then still [Messages.Pending].
func (m *Messages) Transmit() {
	if m.c.up && m.flush() && m.c.requested {
		m.c.requested = false
		m.stack.TransmitReady(0)
		m.flush()
	}
}

// flush reports whether the queue has become empty.
func (m *Messages) flush() bool {
	c, t := m.c, m.c.t
	for !c.queue.empty() {
		e, data := c.queue.first()
		switch {
		case e.stream < 0 || e.stream >= t.layout.Streams:
			t.refuse(fmt.Errorf("there is no stream %d on a line of %d", e.stream, t.layout.Streams))
		case len(data) == 0:
			t.refuse(errors.New("the message is empty"))
		case !m.Emit(e.stream, data):
			return false
		default:
			t.counters.Sent++
			m.tap(Event{Sent: true, Stream: e.stream, Data: data})
		}
		c.queue.take(1)
	}
	return true
}

// Receive gives the stack a message, or a fault if the layout does not allow its length.
func (m *Messages) Receive(stream int, data []byte) {
	t := m.c.t
	event := Event{Stream: stream, Data: data}
	switch {
	case len(data) < t.layout.Shortest:
		event.Fault = hdlc.Short
	case len(data) > t.layout.Longest:
		event.Fault = hdlc.Long
	}
	m.tap(event)
	if event.Fault != hdlc.NoFault {
		t.counters.Faults[event.Fault]++
		m.stack.ReceiveFault(0, event.Fault)
		return
	}
	t.counters.Received++
	m.stack.ReceiveMessage(0, stream, data)
}

func (m *Messages) tap(event Event) {
	t := m.c.t
	t.active = t.now
	if t.Tap != nil {
		event.Time = t.now
		event.Count = 1
		t.Tap(event)
	}
}
