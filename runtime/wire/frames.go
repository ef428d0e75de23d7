package wire

import (
	"bytes"
	"fmt"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// Frames is the medium of a line that carries whole frames, such as a DAHDI HDLC channel. It
// paces them at the line rate, leaving zero insertion out of account.
type Frames struct {
	// Emit takes each frame or run to send, with the time at which it has left. It must be set,
	// and must not use the Transceiver.
	Emit func(event Event, end time.Duration)
	// Echo is for a peer that may send a fill-in unit once and leave the repeats to the line.
	// While the peer is silent, the stack then gets that unit again at the line rate.
	Echo bool
	// Longest, unless 0, is the most octets that the line carries. A longer frame is refused.
	Longest int

	t    *Transceiver
	sent int64
}

// echo is the fill-in unit that a silent peer is taken to be repeating.
type echo struct {
	unit    []byte
	from    int64 // position at which the next repeat begins
	repeats int   // that the peer itself has sent in a row, up to provenRepeats
	dead    bool
}

const (
	// A status unit is at most this much longer than the shortest frame.
	fillInSpread = 2

	// A peer that has shown that it does repeat is more likely late than silent.
	provenRepeats = 16
	echoWait      = 20 * time.Millisecond
	provenWait    = 500 * time.Millisecond
)

// NewFrames puts a stack and its Transceiver on a line of frames.
func NewFrames(t *Transceiver, stack Stack) *Frames { return &Frames{t: t, sent: t.attach(stack)} }

func (m *Frames) ready(c *channel) bool {
	if c == nil || !c.open {
		return false
	}
	if !c.started {
		c.medium = medium{started: true, frames: m, sent: m.sent, received: m.sent, flagSeen: m.sent}
	}
	return true
}

// Transmit emits the frames that begin before a time. It moves the stack's clock only as far as it must.
func (m *Frames) Transmit(until time.Duration) {
	position := m.t.pace.Octets(until)
	for _, c := range m.t.used {
		if m.ready(c) {
			c.transmit(position, m.t.layout.Links == 0)
		}
	}
	m.sent = max(m.sent, position)
}

func (m *Frames) emit(event Event, end time.Duration) {
	if m.Longest > 0 && len(event.Data) > m.Longest {
		m.t.counters.Overflows += uint64(event.Count)
		m.t.refuse(fmt.Errorf("the frame has %d octets, and the line carries %d", len(event.Data), m.Longest))
		return
	}
	m.Emit(event, end)
}

// Skip gives up the line time before a moment, for a caller that has fallen behind.
func (m *Frames) Skip(until time.Duration) {
	m.sent = max(m.sent, m.t.pace.Octets(until))
	for _, c := range m.t.used {
		if m.ready(c) {
			c.sent = max(c.sent, m.sent)
		}
	}
}

// Receive gives the stack a frame, a run or a fault at the event's time.
func (m *Frames) Receive(event Event) {
	t := m.t
	c := t.channel(event.Channel)
	if !m.ready(c) {
		return
	}
	if event.Fault == hdlc.NoFault {
		event.Fault = Good.fault(len(event.Data), t.layout)
	}
	good := event.Fault == hdlc.NoFault
	length := t.layout.frameOctets(event.Data)
	c.alone = true
	for rest := max(event.Count, 1); rest > 0; {
		count := rest
		if !good || c.alone || c.counting {
			count = 1
		}
		rest -= count
		t.Advance(event.Time - t.pace.Time(int64(rest)*length))
		c.pass(t.pace.Octets(t.now))
		if good {
			c.watchFlags(true)
		}
		c.deliver(event.Data, count, event.Fault)
	}
	if good && m.Echo {
		c.remember(event.Data)
	}
}

func (c *channel) remember(data []byte) {
	e, wait := &c.echo, echoWait
	switch {
	case e.repeats == provenRepeats:
		wait = provenWait
	case bytes.Equal(data, e.unit):
		e.repeats++
	default:
		e.repeats = 0
	}
	e.unit = e.unit[:0]
	e.from = c.received + c.t.pace.Octets(wait)
	if len(data)+checkOctets <= c.t.layout.Shortest+fillInSpread {
		e.unit = append(e.unit, data...)
	}
}

// SetDead says whether a channel receives only ones, as it does while its E1 is in alarm.
func (m *Frames) SetDead(channel int, dead bool) {
	c := m.t.channel(channel)
	if !m.ready(c) || c.echo.dead == dead {
		return
	}
	c.pass(m.t.pace.Octets(m.t.now))
	c.echo.dead = dead
	c.echo.from = c.received
	m.t.active = m.t.now
	if dead {
		c.deliver(nil, 1, hdlc.Abort)
	}
}

// Advance moves the clock over a time in which nothing more has been received.
func (m *Frames) Advance(now time.Duration) {
	t := m.t
	t.runTimers(now)
	t.Advance(now)
	position := t.pace.Octets(t.now)
	for _, c := range t.used {
		if !m.ready(c) {
			continue
		}
		c.pass(position)
		c.watchFlags(!c.echo.dead)
		// Only a protocol that fills the line itself can have a peer that does.
		if e := &c.echo; len(e.unit) > 0 && len(c.fill) > 0 && !e.dead {
			length := t.layout.frameOctets(e.unit)
			if count := (position - e.from) / length; count > 0 {
				e.from += count * length
				t.stack.ReceiveFrame(c.number, e.unit, int(count))
			}
		}
	}
}
