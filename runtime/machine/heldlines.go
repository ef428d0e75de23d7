package machine

import (
	"fmt"
	"math"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The line numbers of a held stack that is not on one of several lines.
const (
	// NoLine is for a stack without a line.
	NoLine = math.MinInt
	// WholeLine gives a stack all of its holder's line, of whatever kind.
	WholeLine = math.MinInt + 1
)

// Lines is the side that faces the line, of a stack that has no line of its own. It passes each
// input to the held stack whose line it is.
type Lines struct {
	core   *Core
	line   wire.Line
	stacks []heldOnLine
	whole  bool
}

type heldOnLine struct {
	wire.Stack
	// messages is nil unless the stack can be on a message line.
	messages wire.MessageStack
}

// NewLines returns the lines of a stack, which has none until it holds a stack that has.
func NewLines(core *Core, line wire.Line) *Lines {
	core.lines = &Lines{core: core, line: line}
	return core.lines
}

func (l *Lines) attach(number int, held wire.Stack) error {
	if _, ok := l.line.(wire.MessageLine); !ok && held.Layout().Streams > 0 {
		return fmt.Errorf("a %T cannot be a message line", l.line)
	}
	if number == WholeLine {
		l.whole = true
		number = 0
	}
	if number < 0 || number > maxHeldKey {
		return fmt.Errorf("there can be no line %d", number)
	}
	for len(l.stacks) <= number {
		l.stacks = append(l.stacks, heldOnLine{})
	}
	if l.stacks[number].Stack != nil {
		return fmt.Errorf("line %d already has a stack", number)
	}
	messages, _ := held.(wire.MessageStack)
	l.stacks[number] = heldOnLine{held, messages}
	return nil
}

// CheckLines refuses a gap in the numbers of the lines that held stacks are on.
func (c *Core) CheckLines() error {
	for number, held := range c.lines.stacks {
		if held.Stack == nil {
			return fmt.Errorf("no stack is held on line %d of %d", number, len(c.lines.stacks))
		}
	}
	return nil
}

// Layout describes the line that the configuration asks for.
func (l *Lines) Layout() wire.Layout {
	if l.whole {
		return l.stacks[0].Layout()
	}
	return wire.Layout{Lines: len(l.stacks)}
}

// LineLayout describes one of several lines.
func (l *Lines) LineLayout(line int) wire.Layout {
	if l.whole {
		return At(wire.Layouts(l.stacks[0].Stack), line)
	}
	if held := At(l.stacks, line); held.Stack != nil {
		return held.Layout()
	}
	return wire.Layout{}
}

// on returns the stack that a channel belongs to, with its own number for that channel.
func (l *Lines) on(channel int) (heldOnLine, int) {
	if l.whole {
		return l.stacks[0], channel
	}
	return At(l.stacks, channel), 0
}

// ReceiveFrame takes count identical good frames, without their check octets.
func (l *Lines) ReceiveFrame(channel int, data []byte, count int) {
	if held, channel := l.on(channel); held.Stack != nil {
		held.ReceiveFrame(channel, data, count)
		l.core.Settle()
	}
}

// ReceiveFault takes one bad frame.
func (l *Lines) ReceiveFault(channel int, fault hdlc.Fault) {
	if held, channel := l.on(channel); held.Stack != nil {
		held.ReceiveFault(channel, fault)
		l.core.Settle()
	}
}

// ReceiveOctets takes the number of line octets that passed while a stack had them counted.
func (l *Lines) ReceiveOctets(channel, count int) {
	if held, channel := l.on(channel); held.Stack != nil {
		held.ReceiveOctets(channel, count)
		l.core.Settle()
	}
}

// TransmitReady tells a stack that the transmitter is free, as it requested.
func (l *Lines) TransmitReady(channel int) {
	if held, channel := l.on(channel); held.Stack != nil {
		held.TransmitReady(channel)
		l.core.Settle()
	}
}

// FlagsChanged tells a stack that flags stopped or came back.
func (l *Lines) FlagsChanged(channel int, present bool) {
	if held, channel := l.on(channel); held.Stack != nil {
		held.FlagsChanged(channel, present)
		l.core.Settle()
	}
}

// ConditionChanged tells a stack the new condition of an E1 link.
func (l *Lines) ConditionChanged(link int, condition wire.Condition) {
	if l.whole {
		l.stacks[0].ConditionChanged(link, condition)
		l.core.Settle()
	}
}

// Sa7Changed tells a stack the new value of a received Sa7 bit.
func (l *Lines) Sa7Changed(link int, set bool) {
	if l.whole {
		l.stacks[0].Sa7Changed(link, set)
		l.core.Settle()
	}
}

// ReceiveMessage takes one message of a message line.
func (l *Lines) ReceiveMessage(channel, stream int, data []byte) {
	if held, channel := l.on(channel); held.messages != nil {
		held.messages.ReceiveMessage(channel, stream, data)
		l.core.Settle()
	}
}

// LineUp tells a stack that its message line is connected.
func (l *Lines) LineUp(channel int) {
	if held, channel := l.on(channel); held.messages != nil {
		held.messages.LineUp(channel)
		l.core.Settle()
	}
}

// LineDown tells a stack that the connection of its message line has ended.
func (l *Lines) LineDown(channel int) {
	if held, channel := l.on(channel); held.messages != nil {
		held.messages.LineDown(channel)
		l.core.Settle()
	}
}

// Line returns what a held stack drives: its part of the holder's line.
func (p Place) Line() wire.MessageLine {
	line := p.holder.lines.line
	messages, _ := line.(wire.MessageLine)
	return &heldLine{line, messages, max(p.line, 0)}
}

// heldLine adds the number of a held stack's line to its channels.
type heldLine struct {
	wire.Line
	messages wire.MessageLine
	first    int
}

func (h *heldLine) Open(channel int)                 { h.Line.Open(h.first + channel) }
func (h *heldLine) Close(channel int)                { h.Line.Close(h.first + channel) }
func (h *heldLine) Send(channel int, data []byte)    { h.Line.Send(h.first+channel, data) }
func (h *heldLine) Fill(channel int, data []byte)    { h.Line.Fill(h.first+channel, data) }
func (h *heldLine) Request(channel int)              { h.Line.Request(h.first + channel) }
func (h *heldLine) CountOctets(channel int, on bool) { h.Line.CountOctets(h.first+channel, on) }
func (h *heldLine) Full(channel int) bool            { return wire.Full(h.Line, h.first+channel) }

// OnRefusal does nothing, because the outermost stack watches the line.
func (h *heldLine) OnRefusal(func(error)) {}

func (h *heldLine) SendMessage(channel, stream int, data []byte) {
	if h.messages != nil { // otherwise the stack is about to be refused
		h.messages.SendMessage(h.first+channel, stream, data)
	}
}
