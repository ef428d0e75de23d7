package wire

import (
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

// sliceFrames is how much of all links is handled at once: one multiframe, 2 ms. It bounds how
// late a frame starts or a condition is reported.
const sliceFrames = 16

// E1 is the medium of a stack on E1 links, with an HDLC channel in each open time slot. Its
// methods take one block for each link, of whole frames and all of one length.
type E1 struct {
	// Framed says that something else looks after slot 0. The blocks are then aligned frames, and
	// the caller passes on [Transceiver.Incoming] and [Transceiver.Outgoing].
	Framed bool
	// FillBearers, if set, may write into the slots of frames about to be sent. They hold ones.
	FillBearers func(link int, frames []byte)
	// TakeBearers, if set, sees the aligned frames received.
	TakeBearers func(link int, frames []byte)

	t              *Transceiver
	spans          []span
	sent, received int64 // frames
	lanes          []lane
	slot           [sliceFrames]byte
}

type span struct {
	framer   e1.Framer
	deframer e1.Deframer
	frames   []byte
}

// lane is a channel in the course of receiving one slice.
type lane struct {
	channel *channel
	decoder *hdlc.Decoder
	octets  []byte
	began   int64 // the decoder's position before them
	next    *hdlc.Frame
}

// NewE1 puts a stack and its Transceiver on the E1 links of the stack's layout.
func NewE1(t *Transceiver, stack Stack) *E1 {
	position := t.attach(stack)
	m := &E1{t: t, spans: make([]span, t.layout.Links), sent: position, received: position}
	for i := range m.spans {
		m.spans[i].framer.NoCRC4, m.spans[i].deframer.NoCRC4 = !t.layout.CRC4, !t.layout.CRC4
	}
	return m
}

// Counters returns the framing totals of a link.
func (m *E1) Counters(link int) e1.Counters { return m.spans[link].deframer.Counters() }

// Transmit fills the blocks with the next frames to send.
func (m *E1) Transmit(out [][]byte) { m.Exchange(nil, out) }

// Receive takes the next octets of each link, and gives the stack each HDLC frame at its own time.
func (m *E1) Receive(in [][]byte) { m.Exchange(in, nil) }

// Exchange is Receive and Transmit at once, in the order of time.
func (m *E1) Exchange(in, out [][]byte) {
	const size = sliceFrames * e1.FrameSize
	inLength, outLength := blockLength(in), blockLength(out)
	for from := 0; from < max(inLength, outLength); from += size {
		if from < outLength {
			m.t.runTimers(m.t.pace.Time(m.sent) + 1)
			m.transmitSlice(out, from, min(from+size, outLength))
		}
		if from < inLength {
			to := min(from+size, inLength)
			m.receiveSlice(0, in, from, to, m.t.pace.Time(m.received))
			m.received += int64((to - from) / e1.FrameSize)
		}
	}
}

// ReceiveAt is Receive for one link whose octets do not keep time: all count as arriving now.
func (m *E1) ReceiveAt(now time.Duration, link int, in []byte) {
	const size = sliceFrames * e1.FrameSize
	m.t.Advance(now)
	blocks := [...][]byte{in}
	for from, length := 0, blockLength(blocks[:]); from < length; from += size {
		m.receiveSlice(link, blocks[:], from, min(from+size, length), -time.Second)
	}
}

// Skip gives up the transmitter's time before a moment, as [Channel.Skip] does.
func (m *E1) Skip(until time.Duration) { m.sent = max(m.sent, m.t.pace.Octets(until)) }

func blockLength(blocks [][]byte) int {
	if len(blocks) == 0 {
		return 0
	}
	return len(blocks[0]) / e1.FrameSize * e1.FrameSize
}

// carried returns the channel's link and slot, and makes it ready, if it is open on this medium.
func (m *E1) carried(c *channel) (link int, slot e1.Slots, ok bool) {
	link = c.number / SlotsPerLink
	if !c.open || link >= len(m.spans) || c.number%SlotsPerLink == 0 {
		return 0, 0, false
	}
	if !c.started {
		c.startBits(m.sent, 0)
	}
	return link, e1.Slot(c.number % SlotsPerLink), true
}

func (m *E1) transmitSlice(out [][]byte, from, to int) {
	for link := range m.spans {
		setAll(out[link][from:to], 0xff)
		if m.FillBearers != nil {
			m.FillBearers(link, out[link][from:to])
		}
	}
	octets := m.slot[:(to-from)/e1.FrameSize]
	until := m.sent + int64(len(octets))
	for _, c := range m.t.used {
		if link, slot, ok := m.carried(c); ok {
			c.sent = m.sent // behind if the channel was started within the slice before
			c.transmit(until, false)
			if c.started {
				setAll(octets, 0xff)
				c.out = octets
				c.drain(until)
				c.out = nil
				slot.Insert(out[link][from:to], octets)
			}
		}
	}
	m.sent = until
	for link := range m.spans {
		m.frame(link, out[link][from:to])
	}
}

// frame fills in slot 0, and applies what [Transceiver.Impair] has asked for.
func (m *E1) frame(link int, frames []byte) {
	condition, sa7 := m.t.Outgoing(link)
	if s := &m.spans[link]; !m.Framed {
		s.framer.RAI = condition == RAI
		if s.framer.SetSa(e1.SaIdle); !sa7 {
			s.framer.SetSa(e1.SaIdle &^ e1.Sa7)
		}
		s.framer.Follow(&s.deframer)
		s.framer.Frame(frames)
	}
	switch condition {
	case NoSignal:
		clear(frames)
	case AIS:
		setAll(frames, 0xff)
	case NoFrame:
		setAll(frames, 0x55) // a signal in which no bit offset looks like frame alignment
	case Normal, RAI:
	}
}

// ConditionOf returns the most serious alarm of a status.
func ConditionOf(status e1.Status) Condition {
	switch {
	case status.LOS:
		return NoSignal
	case status.AIS:
		return AIS
	case status.LOF:
		return NoFrame
	case status.RAI:
		return RAI
	}
	return Normal
}

// receiveSlice takes a slice that began at a time, of the links from first on.
func (m *E1) receiveSlice(first int, in [][]byte, from, to int, began time.Duration) {
	for i, block := range in {
		s := &m.spans[first+i]
		if m.Framed {
			s.frames = block[from:to]
		} else {
			s.frames = s.deframer.Deframe(s.frames[:0], block[from:to])
		}
		if m.TakeBearers != nil {
			m.TakeBearers(first+i, s.frames)
		}
	}
	m.feedLanes(first, first+len(in))
	for l := m.earliest(); l != nil; l = m.earliest() {
		c := l.channel
		m.t.Advance(began + m.t.pace.Time(min(l.next.End-l.began, int64((to-from)/e1.FrameSize))))
		if l.live() {
			c.pass(l.next.End)
			if l.next.Fault == hdlc.NoFault {
				c.watchFlags(true)
			}
			c.deliver(l.next.Data, l.next.Count, l.next.Fault)
		}
		l.fetch()
	}
	m.t.Advance(began + m.t.pace.Time(int64((to-from)/e1.FrameSize)))
	for i := range m.lanes {
		if l := &m.lanes[i]; l.live() {
			l.channel.pass(l.decoder.Position())
			l.channel.watchFlags(l.decoder.Flags())
		}
	}
	for link := first; link < first+len(in) && !m.Framed; link++ {
		status := m.spans[link].deframer.Status()
		m.t.Incoming(link, ConditionOf(status), status.Sa&e1.Sa7 != 0)
	}
}

func (m *E1) feedLanes(first, below int) {
	m.lanes = m.lanes[:0]
	for _, c := range m.t.used {
		link, slot, ok := m.carried(c)
		if !ok || link < first || link >= below {
			continue
		}
		if len(m.lanes) == cap(m.lanes) {
			m.lanes = append(m.lanes, lane{})
		} else {
			m.lanes = m.lanes[:len(m.lanes)+1] // keeps the lane's buffer
		}
		l := &m.lanes[len(m.lanes)-1]
		l.channel, l.decoder, l.began = c, c.decoder, c.received
		l.octets = slot.Extract(l.octets[:0], m.spans[link].frames)
		l.decoder.Feed(l.octets)
		l.fetch()
	}
}

func (m *E1) earliest() (first *lane) {
	for i := range m.lanes {
		if l := &m.lanes[i]; l.next != nil && (first == nil || l.next.End-l.began < first.next.End-first.began) {
			first = l
		}
	}
	return first
}

// live is false once the stack has closed the channel in mid-slice.
func (l *lane) live() bool { return l.channel.open && l.channel.decoder == l.decoder }

func (l *lane) fetch() {
	var ok bool
	if l.next, ok = l.decoder.Next(); !ok {
		l.next = nil
	}
}
