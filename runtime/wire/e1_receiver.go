package wire

import (
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

// lane is a channel in the course of receiving one slice.
type lane struct {
	channel *channel
	decoder *hdlc.Decoder
	octets  []byte
	began   int64 // the channel's position before them
}

// live is false once the stack has closed the channel in mid-slice.
func (l *lane) live() bool { return l.channel.open && l.channel.decoder == l.decoder }

// restOfSlice returns the octets that the link needs to complete its present slice.
func (s *span) restOfSlice() int { return (sliceFrames - s.phase) * e1.FrameSize }

// deframe finds one frame for each 32 octets, so that the slots keep time with the line.
func (s *span) deframe(octets []byte) {
	before := s.deframer
	s.frames = s.deframer.Deframe(s.frames[:0], octets)
	if len(s.frames) == len(octets) {
		return
	}
	// A new alignment has cost a frame. Go over the octets again, and put ones where it is missing.
	s.deframer, s.frames = before, s.frames[:0]
	for from := 0; from < len(octets); from += e1.FrameSize {
		s.frames = s.deframer.Deframe(s.frames, octets[from:from+e1.FrameSize])
		for len(s.frames) < from+e1.FrameSize {
			s.frames = append(s.frames, 0xff)
		}
		s.frames = s.frames[:from+e1.FrameSize]
	}
}

// receiveSlice takes a slice, or a part of one, that began at a time, of the links from first on.
func (m *E1) receiveSlice(first int, in [][]byte, from, to int, began time.Duration) {
	for i, block := range in {
		s := &m.spans[first+i]
		if m.Framed {
			s.frames = block[from:to]
		} else {
			s.deframe(block[from:to])
		}
		if m.TakeBearers != nil {
			m.TakeBearers(first+i, s.frames)
		}
	}
	frames := (to - from) / e1.FrameSize
	m.feedLanes(first, first+len(in))
	m.runLanes(began, int64(frames))
	for _, c := range m.t.used {
		if link := c.number / SlotsPerLink; link >= first && link < first+len(in) {
			c.waiting = c.open && !c.listening
		}
	}
	for link := first; link < first+len(in); link++ {
		s := &m.spans[link]
		s.phase = (s.phase + frames) % sliceFrames
		if s.phase == 0 && !m.Framed {
			status := s.deframer.Status()
			m.t.Incoming(link, ConditionOf(status), status.Sa&e1.Sa7 != 0)
		}
	}
}

func (m *E1) feedLanes(first, below int) {
	m.lanes = m.lanes[:0]
	for _, c := range m.t.used {
		link, slot, ok := m.carried(c)
		if !ok || link < first || link >= below || c.waiting && m.spans[link].phase > 0 {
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
		c.listening = true
		c.waiting = false
		c.feed(l.octets)
	}
}

// runLanes takes the stops of all lanes in the order of time.
func (m *E1) runLanes(began time.Duration, frames int64) {
	t := m.t
	end := began + t.pace.Time(frames)
	for {
		horizon := int64(sliceFrames + 1)
		if due := t.watchTimers(); due <= end {
			horizon = t.pace.Octets(due-began) - 1
		}
		l, next := m.earliest(horizon)
		if l == nil {
			break
		}
		t.Advance(began + t.pace.Time(next.position-l.began))
		if l.live() {
			l.channel.arrive(next)
		}
	}
	t.Advance(end)
	for i := range m.lanes {
		if l := &m.lanes[i]; l.live() {
			l.channel.finish()
		}
	}
}

// earliest returns the lane whose stop comes first. The horizon counts from the start of the lanes.
func (m *E1) earliest(horizon int64) (first *lane, at stop) {
	for i := range m.lanes {
		l := &m.lanes[i]
		if !l.live() {
			continue
		}
		next, ok := l.channel.nextStop(l.began + horizon)
		if ok && (first == nil || next.position-l.began < at.position-first.began) {
			first, at = l, next
		}
	}
	return first, at
}
