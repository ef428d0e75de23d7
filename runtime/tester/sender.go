package tester

import (
	"errors"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/wire"
)

// sender is the sending half of a port on the line itself. It queues frames, and keeps up the fill between them.
type sender struct {
	*runState
	port    *port
	channel int

	// fill is one plain frame, which the line repeats by itself, or a pattern that is fed to it frame by frame.
	fill    []*frame
	pattern bool
	next    int
	// stale says that the fill must be encoded again.
	stale bool
	// busy says that what a step has queued has not left yet, as it will have by sentBy.
	busy   bool
	sentBy time.Duration
}

func (s *sender) layout() wire.Layout { return s.socket.LineLayout(s.channel) }

// carriesMessages is false for the nil sender of a port over a carrier.
func (s *sender) carriesMessages() bool { return s != nil && s.layout().Streams > 0 }

// room returns the most octets of a message that the line delivers.
func (s *sender) room() int {
	const checkOctets = 2
	if s.carriesMessages() {
		return s.layout().Longest
	}
	return s.layout().Longest - checkOctets
}

// longestTime bounds how long octets take on the line. Check octets and inserted zeros never treble a frame.
func (s *sender) longestTime(octets int) time.Duration {
	return s.layout().Pace().Time(3 * int64(octets))
}

// setFill replaces the fill with the frames of some steps. With none, the line sends flags.
func (s *sender) setFill(units []*script.Step) error {
	if s.carriesMessages() {
		return errNeedsHDLC
	}
	s.fill = nil
	s.pattern = false
	s.next = 0
	s.stale = true
	s.rounds = min(len(units), 1)
	for _, unit := range units {
		f, err := newFrame(s.port, unit)
		if err != nil {
			return err
		}
		if f.count == 0 {
			continue
		}
		f.log(true)
		s.fill = append(s.fill, f)
		s.pattern = len(units) > 1 || f.count > 1 || !f.plain()
		if !s.pattern {
			continue
		}
		if err := s.submit(f); err != nil {
			return err
		}
	}
	if s.pattern {
		return nil
	}
	var data []byte
	if len(s.fill) > 0 {
		data = s.fill[0].data
	} else {
		s.journal.note(s.now(), "the tester sends only flags")
	}
	s.socket.Pins().Fill(s.channel, data)
	s.stale = false
	s.markBusy(len(data))
	return nil
}

// submit queues a frame for a step.
func (s *sender) submit(f *frame) error {
	s.markBusy(f.octets())
	return s.queue(f)
}

// markBusy notes that so many octets have been queued, and asks to be told when they have left.
func (s *sender) markBusy(octets int) {
	s.busy = true
	s.sentBy = max(s.sentBy, s.now()) + s.longestTime(octets+1)
	s.socket.Pins().Request(s.channel)
}

func (s *sender) queue(f *frame) error {
	if s.carriesMessages() {
		return s.queueMessage(f)
	}
	line := &s.socket.Line
	item := wire.Item{Data: f.data, Count: 1}
	flags := f.flags - 1
	switch f.damage {
	case script.BadFCS:
		item.Form = wire.BadFCS
	case script.Abort:
		item.Form = wire.Aborted
	case script.ExtraBits:
		item = withExtraBits(f.data)
		flags = max(f.flags, 1)
	}
	if flags <= 0 {
		item.Count = f.count
		return line.Queue(s.channel, item)
	}
	for range f.count {
		if err := line.Queue(s.channel, item); err != nil {
			return err
		}
		if err := line.Queue(s.channel, wire.Item{Form: wire.Flags, Count: flags}); err != nil {
			return err
		}
	}
	return nil
}

// queueMessage sends nothing while the line is down, as nothing sent on a line that is cut arrives.
func (s *sender) queueMessage(f *frame) error {
	stream, err := s.streamOf(f.whole)
	if err != nil {
		return err
	}
	if len(f.data) == 0 {
		return errors.New("a message line cannot carry a message of no octets")
	}
	if !s.socket.Line.Carries(s.channel) {
		s.busy = false
		return nil
	}
	for range f.count {
		if err := s.socket.Line.QueueMessage(s.channel, stream, f.data); err != nil {
			return err
		}
	}
	return nil
}

// streamOf returns the stream on which a term is sent: its own, or else the port's, or else 0.
func (s *sender) streamOf(term notation.Term) (int, error) {
	defaults, err := s.fields(s.port.Parameters)
	if err != nil || !s.port.isParameter(script.Stream) {
		return 0, err
	}
	if _, given := term.Get(script.Stream); !given {
		term = defaults
	}
	return indexField(term, script.Stream, s.layout().Streams)
}

// refresh has the fill follow a change, once all that is queued has left.
func (s *sender) refresh() {
	s.stale = true
	s.socket.Pins().Request(s.channel)
}

// ready is told that the queue is empty.
func (s *sender) ready() {
	if s.busy {
		s.busy = false
		s.inbox.news = true
	}
	if s.stale {
		s.stale = false
		if err := s.encodeFill(); err != nil {
			s.inbox.abort(err)
			return
		}
	}
	if !s.pattern {
		return
	}
	if s.next == 0 {
		s.rounds++
	}
	f := s.fill[s.next]
	if err := s.queue(f); err != nil {
		s.inbox.abort(err)
	}
	s.next = (s.next + 1) % len(s.fill)
	s.sentBy = s.now() + s.longestTime(f.octets())
	s.socket.Pins().Request(s.channel)
}

func (s *sender) encodeFill() error {
	for _, f := range s.fill {
		before := f.data
		if err := f.encode(); err != nil {
			return err
		}
		if slices.Equal(before, f.data) {
			continue
		}
		f.log(true)
		if !s.pattern {
			s.socket.Pins().Fill(s.channel, f.data)
		}
	}
	return nil
}
