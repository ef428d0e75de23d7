package wire

import (
	"fmt"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// MultilineStack is a stack with several lines, each a single HDLC channel or a message line.
// Channel i is line i, in the inputs of the stack and in its calls to its one [Line].
// Its Layout gives only [Layout.Lines].
type MultilineStack interface {
	MessageStack
	// LineLayout describes one line, from 0 to Layout().Lines-1. It does not change.
	LineLayout(line int) Layout
}

// Layouts describes each line of any stack. The links of an E1 interface count as one line, and a
// stack whose Layout is the zero value has none.
func Layouts(stack Stack) []Layout {
	layout := stack.Layout()
	if layout == (Layout{}) {
		return nil
	}
	several, ok := stack.(MultilineStack)
	if !ok || layout.Lines == 0 {
		return []Layout{layout}
	}
	layouts := make([]Layout, layout.Lines)
	for line := range layouts {
		layouts[line] = several.LineLayout(line)
	}
	return layouts
}

// Part is one line of a stack, in the form that a medium takes: it looks like a stack with no other.
type Part struct {
	Line  *Transceiver
	Stack Stack
}

// Split returns a Part for each line of a stack that was made with t; for a stack with one line,
// that is t and the stack themselves. The parts share the stack's clock, which follows the one that
// is furthest on, and all belong to one goroutine. From then on t still serves every line by its
// channel number, and its Tap sees them all. A second call returns
// the same parts.
func Split(t *Transceiver, stack Stack) ([]Part, error) {
	switch layout := stack.Layout(); {
	case layout == Layout{}:
		t.stack = stack
		t.pace = layout.Pace()
		return nil, nil
	case layout.Lines == 0:
		return []Part{{t, stack}}, nil
	}
	if t.parts != nil {
		return t.parts, nil
	}
	several, ok := stack.(MultilineStack)
	if !ok {
		return nil, fmt.Errorf("the stack asks for %d lines and does not describe them", stack.Layout().Lines)
	}
	layouts := Layouts(stack)
	for line, layout := range layouts {
		if layout.Links > 0 || layout.Lines > 0 || t.channel(line) == nil {
			return nil, fmt.Errorf("line %d of %d is neither a single HDLC channel nor a message line", line, len(layouts))
		}
	}
	t.stack = stack
	t.layout = stack.Layout()
	t.pace = t.layout.Pace()
	for line, layout := range layouts {
		t.parts = append(t.parts, Part{t.handOver(line, layout), &lineOfStack{t, several, line, layout}})
	}
	t.channels = t.channels[:len(layouts)]
	t.used = nil
	return t.parts, nil
}

// handOver makes a channel, with what it holds already, channel 0 of a Transceiver of its own.
func (t *Transceiver) handOver(line int, layout Layout) *Transceiver {
	c := t.channels[line]
	c.number = 0
	c.t = &Transceiver{layout: layout, pace: layout.Pace(), now: t.now, channels: []*channel{c}, used: []*channel{c}}
	c.t.refused = func(err error) {
		if t.refused != nil {
			t.refused(fmt.Errorf("line %d: %w", line, err))
		}
	}
	c.t.Tap = func(event Event) {
		if t.Tap != nil {
			event.Channel = line
			t.Tap(event)
		}
	}
	return c.t
}

// touch notes activity, also with the part that has the channel.
func (t *Transceiver) touch(c *channel) {
	t.active = t.now
	if c != nil {
		c.t.active = max(c.t.now, t.now)
	}
}

func (c *Counters) add(other Counters) {
	c.Sent += other.Sent
	c.Received += other.Received
	c.Overflows += other.Overflows
	c.Discarded += other.Discarded
	for fault, count := range other.Faults {
		c.Faults[fault] += count
	}
}

// lineOfStack shows a medium one line of a stack.
type lineOfStack struct {
	whole  *Transceiver
	stack  MultilineStack
	line   int
	layout Layout
}

func (l *lineOfStack) Layout() Layout                  { return l.layout }
func (l *lineOfStack) Advance(now time.Duration)       { l.whole.expire(now) }
func (l *lineOfStack) Deadline() (time.Duration, bool) { return l.stack.Deadline() }

func (l *lineOfStack) ReceiveFrame(_ int, data []byte, count int) {
	l.stack.ReceiveFrame(l.line, data, count)
}

func (l *lineOfStack) ReceiveMessage(_, stream int, data []byte) {
	l.stack.ReceiveMessage(l.line, stream, data)
}

func (l *lineOfStack) ReceiveFault(_ int, fault hdlc.Fault) { l.stack.ReceiveFault(l.line, fault) }
func (l *lineOfStack) ReceiveOctets(_, count int)           { l.stack.ReceiveOctets(l.line, count) }
func (l *lineOfStack) TransmitReady(int)                    { l.stack.TransmitReady(l.line) }
func (l *lineOfStack) FlagsChanged(_ int, present bool)     { l.stack.FlagsChanged(l.line, present) }
func (l *lineOfStack) LineUp(int)                           { l.stack.LineUp(l.line) }
func (l *lineOfStack) LineDown(int)                         { l.stack.LineDown(l.line) }
func (l *lineOfStack) ConditionChanged(int, Condition)      {}
func (l *lineOfStack) Sa7Changed(int, bool)                 {}
