package line

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
)

func checkWholeFrames(frames []byte) error {
	if len(frames)%e1.FrameSize != 0 {
		return fmt.Errorf("%d octets are not whole frames of %d", len(frames), e1.FrameSize)
	}
	return nil
}

// streamSpan does the G.704 framing itself, on a raw 2048 kbit/s stream.
type streamSpan struct {
	stream   *socketStream
	in, out  []byte
	deframed []byte // frames that ReadFrames has yet to hand over

	mu       sync.Mutex
	framer   e1.Framer
	deframer e1.Deframer
}

func newStreamSpan(stream *socketStream, noCRC4 bool) *streamSpan {
	return &streamSpan{stream: stream, framer: e1.Framer{NoCRC4: noCRC4}, deframer: e1.Deframer{NoCRC4: noCRC4}}
}

func (s *streamSpan) Clocked() bool { return s.stream.Clocked() }
func (s *streamSpan) Close() error  { return s.stream.Close() }

func (s *streamSpan) Block() time.Duration { return s.stream.Block() }

func (s *streamSpan) Peek(patience time.Duration) (bool, error) { return s.stream.Peek(patience) }

func (s *streamSpan) ReadFrames(frames []byte) error {
	if err := checkWholeFrames(frames); err != nil {
		return err
	}
	for len(s.deframed) < len(frames) {
		// Reading no further ahead than needed keeps Status in step with the frames.
		missing := len(frames) - len(s.deframed)
		s.in = slices.Grow(s.in[:0], missing)
		n, err := s.stream.Read(s.in[:missing])
		s.mu.Lock()
		s.deframed = s.deframer.Deframe(s.deframed, s.in[:n])
		s.mu.Unlock()
		if err != nil {
			return err
		}
	}
	s.deframed = slices.Delete(s.deframed, 0, copy(frames, s.deframed))
	return nil
}

func (s *streamSpan) WriteFrames(frames []byte) error {
	if err := checkWholeFrames(frames); err != nil {
		return err
	}
	s.out = append(s.out[:0], frames...)
	s.mu.Lock()
	s.framer.Follow(&s.deframer)
	s.framer.Frame(s.out)
	s.mu.Unlock()
	_, err := s.stream.Write(s.out)
	return err
}

func (s *streamSpan) Status() e1.Status {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.deframer.Status()
}

func (s *streamSpan) SetRAI(on bool) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.framer.RAI = on
	return nil
}

func (s *streamSpan) SetSa(sa e1.Sa) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.framer.SetSa(sa)
	return nil
}

// slotSpan joins the 31 raw channels of an E1 that hardware frames.
type slotSpan struct {
	Monitor
	SaSender
	slots   []Stream // from slot 1
	control io.Closer
	in, out []byte
}

func (s *slotSpan) Clocked() bool { return true }

func (s *slotSpan) SetRAI(bool) error {
	return fmt.Errorf("the hardware decides on the remote alarm: %w", errors.ErrUnsupported)
}

func (s *slotSpan) Close() (err error) {
	for _, slot := range s.slots {
		err = errors.Join(err, slot.Close())
	}
	if s.control != nil {
		err = errors.Join(err, s.control.Close())
	}
	return err
}

func (s *slotSpan) ReadFrames(frames []byte) error {
	if err := checkWholeFrames(frames); err != nil {
		return err
	}
	count := len(frames) / e1.FrameSize
	s.in = slices.Grow(s.in[:0], count)[:count]
	for i, slot := range s.slots {
		if _, err := io.ReadFull(slot, s.in); err != nil {
			return peerGone(err)
		}
		e1.Slot(i+1).Insert(frames, s.in)
	}
	return nil
}

func (s *slotSpan) WriteFrames(frames []byte) error {
	if err := checkWholeFrames(frames); err != nil {
		return err
	}
	for i, slot := range s.slots {
		s.out = e1.Slot(i+1).Extract(s.out[:0], frames)
		if _, err := slot.Write(s.out); err != nil {
			return err
		}
	}
	return nil
}
