package wire

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// A Transceiver is the [Line] of one stack. Give its address to the stack's constructor, and then
// put both on a medium with [NewChannel], [NewE1], [NewFrames] or [NewMessages], after
// [Split] if the stack has several lines. A later medium replaces an earlier one.
// The zero value is ready. It is not safe for concurrent use.
type Transceiver struct {
	// Tap, if set, sees every frame sent and received. It must not use the Transceiver.
	Tap func(Event)
	// Overflow, if set, is told of each frame of the stack that a full queue refused, or that were too long for a line of frames.
	Overflow func(channel int)

	stack    Stack
	layout   Layout
	pace     Pace
	now      time.Duration
	active   time.Duration // when anything but fill-in last happened
	due      time.Duration // the stack's deadline when a receiver last looked
	channels []*channel    // by number; nil where never used
	used     []*channel
	links    []link
	counters Counters
	refused  func(error)
	parts    []Part // once split
}

// Event is a frame on the line, or a run of identical ones.
type Event struct {
	// Time is when the first frame began to be sent, or when the last was received.
	Time    time.Duration
	Channel int
	Sent    bool
	// Data has no check octets. It is valid only during the call.
	Data  []byte
	Count int
	Fault hdlc.Fault
	// Stream is the stream of a message line.
	Stream int
}

// Counters are the totals of all channels.
type Counters struct {
	// Sent and Received count frames, fill-in included; Received only the good ones.
	Sent, Received uint64
	// Faults counts the bad frames received, by [hdlc.Fault].
	Faults [hdlc.BadFCS + 1]uint64
	// Overflows counts the frames that a full queue refused.
	Overflows uint64
	// Discarded counts what still waited when its channel was closed or its message line went down.
	Discarded uint64
}

// link is what slot 0 of an E1 sends and last received.
type link struct {
	impaired           Condition
	rai, sa7Cleared    bool
	up                 bool // condition holds; before that it is NoSignal
	condition          Condition
	receivedSa7Cleared bool
}

// maxChannels is 256 E1 links; it keeps a wild channel number from taking all memory.
const maxChannels = 256 * SlotsPerLink

// channel returns nil for a number that no line has.
func (t *Transceiver) channel(number int) *channel {
	if uint(number) < uint(len(t.channels)) && t.channels[number] != nil {
		return t.channels[number]
	}
	return t.addChannel(number)
}

func (t *Transceiver) addChannel(number int) *channel {
	if number < 0 || number >= maxChannels || t.parts != nil {
		return nil
	}
	if missing := number + 1 - len(t.channels); missing > 0 {
		t.channels = append(t.channels, make([]*channel, missing)...)
	}
	c := &channel{t: t, number: number}
	t.channels[number] = c
	t.used = append(t.used, c)
	return c
}

func (t *Transceiver) link(number int) *link {
	if number < 0 || number >= maxChannels/SlotsPerLink {
		return new(link)
	}
	if missing := number + 1 - len(t.links); missing > 0 {
		t.links = append(t.links, make([]link, missing)...)
	}
	return &t.links[number]
}

// attach starts a medium at the present time, and returns that time in octets.
func (t *Transceiver) attach(stack Stack) int64 {
	t.stack = stack
	t.layout = stack.Layout()
	t.pace = t.layout.Pace()
	if t.layout.Links == 0 {
		t.Open(0)
	}
	for _, c := range t.used {
		c.medium = medium{}
	}
	return t.pace.Octets(t.now)
}

// Now returns the stack's time.
func (t *Transceiver) Now() time.Duration { return t.now }

// Advance moves the attached stack's clock, never backwards.
func (t *Transceiver) Advance(now time.Duration) {
	if now > t.now {
		t.now = now
		t.stack.Advance(now)
	}
}

// deadline is when the stack's next timer falls due.
func (t *Transceiver) deadline() time.Duration {
	if due, ok := t.stack.Deadline(); ok {
		return due
	}
	return never
}

// expire runs the timers of a deadline, which may be the present.
func (t *Transceiver) expire(due time.Duration) {
	t.now = max(t.now, due)
	t.stack.Advance(t.now)
}

// Counters returns the totals so far.
func (t *Transceiver) Counters() Counters {
	total := t.counters
	for _, part := range t.parts {
		total.add(part.Line.counters)
	}
	return total
}

// Quiet returns how long the line has carried nothing but fill-in.
func (t *Transceiver) Quiet() time.Duration {
	for _, c := range t.used {
		if c.open && (c.requested || !c.queue.empty()) {
			return 0
		}
	}
	quiet := max(t.now-t.active, 0)
	for _, part := range t.parts {
		quiet = min(quiet, part.Line.Quiet())
	}
	return quiet
}

// Open implements [Line].
func (t *Transceiver) Open(channel int) {
	if c := t.channel(channel); c != nil && !c.open {
		c.open = true
		c.medium = medium{}
		t.active = t.now
	}
}

// Close implements [Line]. What the channel had yet to send is discarded, and counted.
func (t *Transceiver) Close(channel int) {
	if c := t.channel(channel); c != nil && c.open {
		c.open = false
		c.requested = false
		c.counting = false
		c.flagsLost = false
		c.fill = c.fill[:0]
		t.active = t.now
		t.counters.Discarded += uint64(t.Queued(channel))
		c.queue.clear()
	}
}

// Send implements [Line].
func (t *Transceiver) Send(channel int, data []byte) { t.offer(channel, Good, data) }

// Fill implements [Line].
func (t *Transceiver) Fill(channel int, data []byte) { t.offer(channel, fillIn, data) }

func (t *Transceiver) offer(number int, form Form, data []byte) {
	c := t.channel(number)
	t.touch(c)
	if c != nil {
		c.alone = true
	}
	switch {
	case c != nil && c.pulling:
		// The transmitter is waiting for this very frame, so it need not be copied.
		c.pulling = false
		c.sendOnce(form, data)
	case c == nil || !c.queue.push(form, data, 1):
		t.overflow(number)
	}
}

// Request implements [Line]. The answer comes once the queue is empty.
func (t *Transceiver) Request(channel int) {
	if c := t.channel(channel); c != nil {
		c.requested, c.alone = true, true
	}
}

// CountOctets implements [Line].
func (t *Transceiver) CountOctets(channel int, on bool) {
	if c := t.channel(channel); c != nil && c.counting != on {
		c.counting = on
		c.counted = 0
		c.preciseUntil = preciseOctets
		c.alone = true
	}
}

// SetSa7 implements [Line].
func (t *Transceiver) SetSa7(link int, set bool) {
	t.link(link).sa7Cleared = !set
	t.active = t.now
}

// SetRAI implements [Line].
func (t *Transceiver) SetRAI(link int, on bool) {
	t.link(link).rai = on
	t.active = t.now
}

// Queue adds an item to what a channel has to send.
func (t *Transceiver) Queue(channel int, item Item) error {
	c := t.channel(channel)
	switch {
	case c == nil:
		return fmt.Errorf("there is no channel %d", channel)
	case item.Form > Flags:
		return errors.New("the item has no known form")
	case item.Form == RawBits && max(item.Count, 1) > 8*len(item.Data):
		return fmt.Errorf("%d octets do not hold %d bits", len(item.Data), max(item.Count, 1))
	case !c.queue.push(item.Form, item.Data, max(item.Count, 1)):
		return ErrQueueFull
	}
	c.pulling = false
	t.touch(c)
	return nil
}

// Queued returns how many frames, flags and runs of raw bits have yet to begin.
func (t *Transceiver) Queued(channel int) (count int) {
	if c := t.channel(channel); c != nil {
		for _, e := range c.queue.entries[c.queue.head:] {
			if e.form == RawBits {
				e.count = 1
			}
			count += e.count
		}
	}
	return count
}

// SetGap sets the number of flags between frames. It starts as one.
func (t *Transceiver) SetGap(channel, flags int) {
	if c := t.channel(channel); c != nil {
		c.extraFlags = max(flags-1, 0)
	}
}

// Cut replaces what a channel sends with ones. The frames meant for that time are lost.
// In the simulator, a message line is down while either end is cut.
func (t *Transceiver) Cut(channel int, on bool) {
	if c := t.channel(channel); c != nil {
		c.drain(c.t.pace.Octets(c.t.now))
		c.cut = on
		t.touch(c)
	}
}

// Impair makes an E1 link send what the far end will see as the condition. Normal ends that.
func (t *Transceiver) Impair(link int, condition Condition) {
	t.link(link).impaired = condition
	t.active = t.now
}

// Outgoing returns the condition and the Sa7 bit that an E1 link is to show to the far end.
func (t *Transceiver) Outgoing(link int) (condition Condition, sa7 bool) {
	l := t.link(link)
	if l.impaired == Normal && l.rai {
		return RAI, !l.sa7Cleared
	}
	return l.impaired, !l.sa7Cleared
}

// Incoming tells the stack what an E1 link receives, where that has changed. It is for media on
// which something else does the framing.
func (t *Transceiver) Incoming(link int, condition Condition, sa7 bool) {
	if l := t.link(link); l.up && l.condition != condition || !l.up && condition != NoSignal {
		l.up = true
		l.condition = condition
		t.active = t.now
		t.stack.ConditionChanged(link, condition)
	}
	if l := t.link(link); condition.framed() && l.receivedSa7Cleared == sa7 {
		l.receivedSa7Cleared = !sa7
		t.active = t.now
		t.stack.Sa7Changed(link, sa7)
	}
}

func (c Condition) framed() bool { return c == Normal || c == RAI }

// Carries reports whether a channel's flags and frames leave this end.
func (t *Transceiver) Carries(channel int) bool {
	if channel < 0 || channel >= len(t.channels) {
		return false
	}
	c := t.channels[channel]
	return c != nil && c.open && !c.cut && t.link(channel/SlotsPerLink).impaired.framed()
}

// AppendOpen appends the numbers of the open channels, in rising order.
func (t *Transceiver) AppendOpen(numbers []int) []int {
	from := len(numbers)
	for _, c := range t.used {
		if c.open {
			numbers = append(numbers, c.number)
		}
	}
	for number := range t.parts {
		numbers = append(numbers, number)
	}
	slices.Sort(numbers[from:])
	return numbers
}
