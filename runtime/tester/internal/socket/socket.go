// Package socket lets one stack after another use the same line, each with a clock of its own.
package socket

import (
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Socket is the stack that a medium sees, of whatever kind of line.
type Socket struct {
	Line wire.Transceiver
	// plugged takes each input that the socket has no method for. It ignores them while the socket is empty.
	plugged

	layout      wire.Layout
	layouts     []wire.Layout
	offset      time.Duration // the stack's time less the line's
	links       []link
	connections []connection // by line
	use         usage
}

type plugged = wire.MultilineStack

// connection is the state of a message line, and the line's time at which it began.
type connection struct {
	up    bool
	since time.Duration
}

// link is what an E1 link receives.
type link struct {
	condition wire.Condition
	sa7       bool
}

// usage is the wire.Line of the stack plugged in. It notes what the stack does.
type usage struct {
	*wire.Transceiver
	requested []bool // by channel
	fills     bool
	outputs   int
}

// New returns an empty socket for stacks with that layout.
func New(layout wire.Layout) *Socket {
	s := &Socket{plugged: inputs.Of(nil)}
	s.use.Transceiver = &s.Line
	s.setLayouts(layout, []wire.Layout{layout})
	return s
}

// For returns an empty socket for stacks with the lines of this one.
func For(stack wire.Stack) *Socket {
	s := New(wire.Layout{})
	s.Fit(stack)
	return s
}

// Fit gives a socket that is not yet on a medium the lines of a stack.
func (s *Socket) Fit(stack wire.Stack) { s.setLayouts(stack.Layout(), wire.Layouts(stack)) }

// Fits reports whether a stack has the socket's lines.
func (s *Socket) Fits(stack wire.Stack) bool {
	return stack.Layout() == s.layout && slices.Equal(wire.Layouts(stack), s.layouts)
}

func (s *Socket) setLayouts(whole wire.Layout, lines []wire.Layout) {
	s.layout, s.layouts = whole, lines
	s.links, s.connections = make([]link, whole.Links), make([]connection, len(lines))
	for i := range s.links {
		s.links[i] = link{wire.NoSignal, true}
	}
}

// Lines returns the number of real lines that the socket needs: one for each link on E1.
func (s *Socket) Lines() int { return max(len(s.links), len(s.layouts)) }

// Connection returns whether a message line is up, and since what time of the stack.
func (s *Socket) Connection(line int) (up bool, since time.Duration) {
	return s.connections[line].up, s.StackTime(s.connections[line].since)
}

// Pins returns the line with which to make the next stack.
func (s *Socket) Pins() wire.Line { return &s.use }

// Unplug removes the stack, and undoes all that it and a tester have done to the line.
// Frames that are queued on a single channel still go out.
func (s *Socket) Unplug() {
	s.plugged = inputs.Of(nil)
	s.use = usage{Transceiver: &s.Line}
	s.Line.OnRefusal(nil)
	for _, channel := range s.Line.AppendOpen(nil) {
		s.Line.Cut(channel, false)
		switch {
		case s.layout.Links > 0:
			s.Line.Close(channel)
		case s.LineLayout(channel).Streams == 0:
			s.Line.Fill(channel, nil)
			s.Line.CountOctets(channel, false)
		}
	}
	for link := range s.links {
		s.Line.Impair(link, wire.Normal)
		s.Line.SetRAI(link, false)
		s.Line.SetSa7(link, true)
	}
}

// Plug starts a new stack's clock, and tells it the state of the lines.
func (s *Socket) Plug(stack wire.Stack) {
	s.plugged = inputs.Of(stack)
	s.offset = -s.Line.Now()
	for line, c := range s.connections {
		if c.up {
			s.plugged.LineUp(line)
		}
	}
	for i, l := range s.links {
		if l.condition != wire.NoSignal {
			stack.ConditionChanged(i, l.condition)
		}
		if !l.sa7 {
			stack.Sa7Changed(i, false)
		}
	}
}

// Now returns the time of the stack plugged in.
func (s *Socket) Now() time.Duration { return s.Line.Now() + s.offset }

// StackTime converts a time of the line.
func (s *Socket) StackTime(line time.Duration) time.Duration { return line + s.offset }

// Leap moves the stack's clock while the line stands still.
func (s *Socket) Leap(by time.Duration) {
	s.offset += by
	s.Advance(s.Line.Now())
}

// Fills reports whether the stack has ever sent fill-in or had octets counted, so that an idle line matters to it.
func (s *Socket) Fills() bool { return s.use.fills }

// Outputs counts the frames and requests of the stack.
func (s *Socket) Outputs() int { return s.use.outputs }

func (u *usage) Send(channel int, data []byte) {
	u.outputs++
	u.Transceiver.Send(channel, data)
}

func (u *usage) SendMessage(channel, stream int, data []byte) {
	u.outputs++
	u.Transceiver.SendMessage(channel, stream, data)
}

func (u *usage) Fill(channel int, data []byte) {
	u.outputs++
	u.fills = u.fills || len(data) > 0
	u.Transceiver.Fill(channel, data)
}

func (u *usage) CountOctets(channel int, on bool) {
	u.fills = u.fills || on
	u.Transceiver.CountOctets(channel, on)
}

// maxChannels keeps a wild channel number from taking all memory.
const maxChannels = 256 * wire.SlotsPerLink

func (u *usage) Request(channel int) {
	if channel < 0 || channel >= maxChannels {
		return
	}
	if missing := channel + 1 - len(u.requested); missing > 0 {
		u.requested = append(u.requested, make([]bool, missing)...)
	}
	u.outputs++
	u.requested[channel] = true
	u.Transceiver.Request(channel)
}

// Layout implements wire.MultilineStack, as do the methods below.
func (s *Socket) Layout() wire.Layout { return s.layout }

// LineLayout gives the layout of the whole for a channel that is no line of its own.
func (s *Socket) LineLayout(line int) wire.Layout {
	if line < 0 || line >= len(s.layouts) {
		return s.layout
	}
	return s.layouts[line]
}

func (s *Socket) Advance(now time.Duration) { s.plugged.Advance(now + s.offset) }

func (s *Socket) Deadline() (time.Duration, bool) {
	due, running := s.plugged.Deadline()
	return due - s.offset, running
}

// TransmitReady drops the answer to a request of an earlier stack.
func (s *Socket) TransmitReady(channel int) {
	if channel < len(s.use.requested) && s.use.requested[channel] {
		s.use.requested[channel] = false
		s.plugged.TransmitReady(channel)
	}
}

func (s *Socket) ConditionChanged(link int, condition wire.Condition) {
	s.links[link].condition = condition
	s.plugged.ConditionChanged(link, condition)
}

func (s *Socket) Sa7Changed(link int, set bool) {
	s.links[link].sa7 = set
	s.plugged.Sa7Changed(link, set)
}

func (s *Socket) LineUp(line int) {
	s.connections[line] = connection{true, s.Line.Now()}
	s.plugged.LineUp(line)
}

func (s *Socket) LineDown(line int) {
	s.connections[line] = connection{false, s.Line.Now()}
	s.plugged.LineDown(line)
}
