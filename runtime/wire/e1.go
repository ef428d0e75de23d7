package wire

import (
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
)

// sliceFrames is how much of all links is handled at once: one multiframe, 2 ms. It bounds how
// late a frame starts or a condition is reported. Slices are counted from the first frame
// received, wherever the blocks begin.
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
	phase    int // the frames of the present slice that have been received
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
	inLength, outLength := blockLength(in), blockLength(out)
	for from, to := 0, 0; from < max(inLength, outLength); from = to {
		to = from + sliceFrames*e1.FrameSize
		if from < inLength {
			to = from + m.spans[0].restOfSlice()
		}
		if from < outLength {
			m.t.runTimers(m.t.pace.Time(m.sent) + 1)
			m.transmitSlice(out, from, min(to, outLength))
		}
		if from < inLength {
			end := min(to, inLength)
			m.receiveSlice(0, in, from, end, m.t.pace.Time(m.received))
			m.received += int64((end - from) / e1.FrameSize)
		}
	}
}

// ReceiveAt is Receive for one link whose octets do not keep time: all count as arriving now.
func (m *E1) ReceiveAt(now time.Duration, link int, in []byte) {
	m.t.Advance(now)
	blocks := [...][]byte{in}
	for from, length := 0, blockLength(blocks[:]); from < length; {
		to := min(from+m.spans[link].restOfSlice(), length)
		m.receiveSlice(link, blocks[:], from, to, -time.Second)
		from = to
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
		s.framer.SetSa(e1.SaIdle)
		if !sa7 {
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
