// Package socket lets one stack after another use the same line, each with a clock of its own.
package socket

import (
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Socket is the wire.Stack that a medium sees. It passes everything on to the stack plugged in, if any.
type Socket struct {
	Line wire.Transceiver

	layout wire.Layout
	stack  wire.Stack
	offset time.Duration // the stack's time less the line's
	links  []link
	use    usage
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
	s := &Socket{}
	s.use.Transceiver = &s.Line
	s.SetLayout(layout)
	return s
}

// SetLayout changes the layout of a socket that is not yet on a medium.
func (s *Socket) SetLayout(layout wire.Layout) {
	s.layout, s.links = layout, make([]link, layout.Links)
	for i := range s.links {
		s.links[i] = link{wire.NoSignal, true}
	}
}

// Pins returns the line with which to make the next stack.
func (s *Socket) Pins() wire.Line { return &s.use }

// Unplug removes the stack, and undoes all that it and a tester have done to the line.
// Frames that are queued on a single channel still go out.
func (s *Socket) Unplug() {
	s.stack, s.use = nil, usage{Transceiver: &s.Line}
	for _, channel := range s.Line.AppendOpen(nil) {
		s.Line.Cut(channel, false)
		if s.layout.Links > 0 {
			s.Line.Close(channel)
			continue
		}
		s.Line.Fill(channel, nil)
		s.Line.CountOctets(channel, false)
	}
	for link := range s.links {
		s.Line.Impair(link, wire.Normal)
		s.Line.SetRAI(link, false)
		s.Line.SetSa7(link, true)
	}
}

// Plug starts a new stack's clock, and tells it the state of the links.
func (s *Socket) Plug(stack wire.Stack) {
	s.stack, s.offset = stack, -s.Line.Now()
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

// Layout implements wire.Stack, as do the methods below.
func (s *Socket) Layout() wire.Layout { return s.layout }

func (s *Socket) Advance(now time.Duration) {
	if s.stack != nil {
		s.stack.Advance(now + s.offset)
	}
}

func (s *Socket) Deadline() (time.Duration, bool) {
	if s.stack == nil {
		return 0, false
	}
	due, running := s.stack.Deadline()
	return due - s.offset, running
}

func (s *Socket) ReceiveFrame(channel int, data []byte, count int) {
	if s.stack != nil {
		s.stack.ReceiveFrame(channel, data, count)
	}
}

func (s *Socket) ReceiveFault(channel int, fault hdlc.Fault) {
	if s.stack != nil {
		s.stack.ReceiveFault(channel, fault)
	}
}

func (s *Socket) ReceiveOctets(channel, count int) {
	if s.stack != nil {
		s.stack.ReceiveOctets(channel, count)
	}
}

// TransmitReady drops the answer to a request of an earlier stack.
func (s *Socket) TransmitReady(channel int) {
	if s.stack != nil && channel < len(s.use.requested) && s.use.requested[channel] {
		s.use.requested[channel] = false
		s.stack.TransmitReady(channel)
	}
}

func (s *Socket) FlagsChanged(channel int, present bool) {
	if s.stack != nil {
		s.stack.FlagsChanged(channel, present)
	}
}

func (s *Socket) ConditionChanged(link int, condition wire.Condition) {
	if s.links[link].condition = condition; s.stack != nil {
		s.stack.ConditionChanged(link, condition)
	}
}

func (s *Socket) Sa7Changed(link int, set bool) {
	if s.links[link].sa7 = set; s.stack != nil {
		s.stack.Sa7Changed(link, set)
	}
}
