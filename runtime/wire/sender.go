package wire

import (
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// channel is one HDLC channel. Its positions count line octets since the stack was made.
type channel struct {
	t      *Transceiver
	number int
	open   bool

	queue      queue
	fill       []byte
	requested  bool
	pulling    bool // in TransmitReady, and nothing offered yet
	cut        bool
	extraFlags int

	counting     bool
	counted      int64 // since counting began
	preciseUntil int64 // the count up to which octets are reported in small pieces
	flagsLost    bool
	waiting      bool // on E1, it was opened in mid-slice and listens from the next
	alone        bool // the next frame may matter, so it is not delivered as part of a run
	up           bool // of a message line

	medium
}

// medium is the part of a channel that starts afresh on each new line.
type medium struct {
	started bool

	// On a line of bits.
	encoder *hdlc.Encoder
	decoder *hdlc.Decoder
	out     []byte // what is left of the block being filled
	reader

	// On a line of frames.
	frames *Frames
	echo   echo

	sent     int64 // octets handed over
	received int64
	flagSeen int64
}

// encoderSlack bounds the encoder's buffer however large the blocks are.
const encoderSlack = 2048

func (c *channel) startBits(sent, received int64) {
	layout := c.t.layout
	config := hdlc.Config{MinLength: layout.Shortest, MaxLength: layout.Longest, Rate56: layout.Rate == 56000, Rate48: layout.SixBits}
	c.medium = medium{
		started: true, encoder: hdlc.NewEncoder(config), decoder: hdlc.NewDecoder(config),
		sent: sent, reader: reader{origin: received}, received: received, flagSeen: received,
	}
}

// free is the position at which the transmitter can begin something new.
func (c *channel) free() int64 {
	if c.encoder == nil {
		return c.sent
	}
	return c.sent + int64(c.encoder.Buffered())
}

// transmit keeps the line busy up to a position. If it drives the clock, the stack's timers run
// and its requests are answered at their own times; otherwise at the present one.
func (c *channel) transmit(until int64, drivesClock bool) {
	t := c.t
	for free := c.free(); free < until && c.open; free = c.free() {
		if free-c.sent >= encoderSlack {
			c.drain(free)
		}
		limit := min(until, free+encoderSlack)
		switch {
		case !c.queue.empty():
			c.sendQueued(limit)
		case c.requested:
			if drivesClock {
				t.Advance(t.pace.Time(free))
			}
			if c.queue.empty() {
				c.pull(free)
			}
		case drivesClock:
			due := t.deadline()
			if due >= t.pace.Time(limit) {
				c.sendFill(limit)
				continue
			}
			c.sendFill(max(t.pace.Octets(due), free))
			t.expire(due)
		default:
			c.sendFill(limit)
		}
	}
}

func (c *channel) pull(free int64) {
	alone := c.alone // sending is no answer to what is being received
	c.requested = false
	c.pulling = true
	c.t.stack.TransmitReady(c.number)
	c.pulling = false
	c.alone = alone
	if c.requested && c.queue.empty() && c.free() == free {
		c.sendFill(free + 1) // a stack that only asks again must not stop the line
	}
}

func (c *channel) sendQueued(limit int64) {
	e, data := c.queue.first()
	count := 1
	switch {
	case e.form == RawBits:
		count = e.count
		c.sendBits(data, count)
	case e.form == Flags:
		count = int(min(int64(e.count), limit-c.free()))
		c.sendFlags(count)
	case e.form == Good && e.count > 1:
		// No frame is shorter than this, so the run cannot overshoot its count.
		shortest := int64(len(data) + checkOctets + 1)
		count = c.sendRun(data, min(limit, c.free()+int64(min(e.count-1, encoderSlack))*shortest))
	default:
		c.sendOnce(e.form, data)
	}
	c.queue.take(count)
	c.t.active = max(c.t.active, c.t.pace.Time(c.free()))
}

func (c *channel) sendOnce(form Form, data []byte) {
	if form == fillIn {
		c.fill = append(c.fill[:0], data...)
		if len(data) == 0 {
			return
		}
	}
	from := c.free()
	switch {
	case c.encoder == nil:
		c.sent += c.t.layout.frameOctets(data)
	case form == Good || form == fillIn:
		c.encoder.Frame(data)
	case form == BadFCS:
		c.encoder.BadFCS(data)
	default:
		c.encoder.Unclosed(data)
		if form == Aborted {
			c.encoder.Abort()
		}
		c.encoder.Flags(1)
	}
	c.report(from, form, data, 1)
	if c.extraFlags > 0 {
		c.sendFlags(c.extraFlags)
	}
}

// sendRun repeats a frame until the transmitter is busy up to limit, or for less.
func (c *channel) sendRun(data []byte, limit int64) (count int) {
	from := c.free()
	switch {
	case c.extraFlags > 0:
		c.sendOnce(Good, data)
		return 1
	case c.encoder == nil:
		length := c.t.layout.frameOctets(data)
		count = int((limit - from + length - 1) / length)
		c.sent += int64(count) * length
	default:
		count = c.encoder.Repeat(data, int(limit-c.sent))
	}
	c.report(from, Good, data, count)
	return count
}

func (c *channel) sendFill(limit int64) {
	switch {
	case len(c.fill) > 0:
		for c.free() < limit {
			c.sendRun(c.fill, limit)
		}
	case c.encoder == nil:
		c.sent = limit
	default:
		c.encoder.FillFlags(int(limit - c.sent))
	}
}

func (c *channel) sendFlags(count int) {
	if c.encoder == nil {
		c.sent += int64(count)
		return
	}
	c.encoder.Flags(count)
}

// sendBits sends raw bits. A line of frames cannot carry them, and only spends their time.
func (c *channel) sendBits(data []byte, count int) {
	if c.encoder == nil {
		c.sent += int64(count+7) / 8
		return
	}
	for at := 0; at < count; at += 8 {
		c.encoder.Bits(uint64(data[at/8]), min(count-at, 8))
	}
}

func (c *channel) report(from int64, form Form, data []byte, count int) {
	t := c.t
	t.counters.Sent += uint64(count)
	if t.Tap == nil && c.frames == nil {
		return
	}
	event := Event{Time: t.pace.Time(from), Channel: c.number, Sent: true, Data: data, Count: count, Fault: form.fault(len(data), t.layout)}
	if t.Tap != nil {
		t.Tap(event)
	}
	if c.frames != nil && t.Carries(c.number) {
		c.frames.emit(event, t.pace.Time(c.sent))
	}
}

// drain moves the encoded octets up to a position into the block being filled.
func (c *channel) drain(until int64) {
	if len(c.out) == 0 || until <= c.sent {
		return
	}
	n := c.encoder.Read(c.out[:min(int64(len(c.out)), until-c.sent)])
	if c.cut {
		setAll(c.out[:n], 0xff)
	}
	c.out = c.out[n:]
	c.sent = c.sent + int64(n)
}

func setAll(octets []byte, value byte) {
	if len(octets) == 0 {
		return
	}
	octets[0] = value
	for done := 1; done < len(octets); done *= 2 {
		copy(octets[done:], octets[:done])
	}
}

// runTimers runs the timers due before a time, each at its own, so that Now is right for them.
func (t *Transceiver) runTimers(before time.Duration) {
	for due := t.deadline(); due < before && due > t.now; due = t.deadline() {
		t.expire(due)
	}
}
