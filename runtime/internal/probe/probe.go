// Package probe is a stack for the tests of the media: it has no protocol, and notes what reaches it.
package probe

import (
	"bytes"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Channel and E1 are the layouts of an MTP2 link and of a V5 interface with two links.
var (
	Channel = wire.Layout{Rate: 64000, Shortest: 5, Longest: 278}
	E1      = wire.Layout{Links: 2, CRC4: true, Rate: 64000, Shortest: 5, Longest: 537}
)

// Stack implements [wire.Stack], and has its own Transceiver.
type Stack struct {
	Line wire.Transceiver
	// Ready and Heard, if set, answer TransmitReady and each good frame or run.
	Ready func(channel int)
	Heard func(wire.Event)

	// Frames holds the good frames, with identical neighbours as one run that has the time of its first part.
	Frames     []wire.Event
	Faults     []hdlc.Fault
	Octets     int
	FlagsLost  map[int]bool
	Conditions map[int]wire.Condition
	Sa7Cleared map[int]bool

	layout wire.Layout
	now    time.Duration
	due    time.Duration
	expiry func()
}

// New returns a stack that asks for the layout.
func New(layout wire.Layout) *Stack {
	s := &Stack{layout: layout, FlagsLost: map[int]bool{}, Conditions: map[int]wire.Condition{}, Sa7Cleared: map[int]bool{}}
	for link := range layout.Links {
		s.Conditions[link] = wire.NoSignal
	}
	return s
}

// At sets the stack's one timer.
func (s *Stack) At(due time.Duration, expiry func()) { s.due, s.expiry = due, expiry }

// Data returns the octets of each entry of Frames.
func (s *Stack) Data() (frames [][]byte) {
	for _, event := range s.Frames {
		frames = append(frames, event.Data)
	}
	return frames
}

// Count returns the number of good frames.
func (s *Stack) Count() (frames int) {
	for _, event := range s.Frames {
		frames += event.Count
	}
	return frames
}

func (s *Stack) Layout() wire.Layout             { return s.layout }
func (s *Stack) Deadline() (time.Duration, bool) { return s.due, s.expiry != nil }

func (s *Stack) Advance(now time.Duration) {
	if now < s.now {
		panic("the clock went backwards")
	}
	for s.expiry != nil && s.due <= now {
		expiry := s.expiry
		s.expiry = nil
		expiry()
	}
	s.now = now
}

func (s *Stack) ReceiveFrame(channel int, data []byte, count int) {
	event := wire.Event{Time: s.now, Channel: channel, Data: bytes.Clone(data), Count: count}
	if last := len(s.Frames) - 1; last >= 0 && s.Frames[last].Channel == channel && bytes.Equal(s.Frames[last].Data, data) {
		s.Frames[last].Count += count
	} else {
		s.Frames = append(s.Frames, event)
	}
	if s.Heard != nil {
		s.Heard(event)
	}
}

func (s *Stack) TransmitReady(channel int) {
	if s.Ready != nil {
		s.Ready(channel)
	}
}

func (s *Stack) ReceiveFault(_ int, fault hdlc.Fault)        { s.Faults = append(s.Faults, fault) }
func (s *Stack) ReceiveOctets(_, count int)                  { s.Octets += count }
func (s *Stack) FlagsChanged(channel int, present bool)      { s.FlagsLost[channel] = !present }
func (s *Stack) ConditionChanged(link int, c wire.Condition) { s.Conditions[link] = c }
func (s *Stack) Sa7Changed(link int, set bool)               { s.Sa7Cleared[link] = !set }
