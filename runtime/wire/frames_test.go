package wire_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/wire"
)

// onFrames returns a stack that fills its line, and the number of frames that it has sent.
func onFrames() (*probe.Stack, *wire.Frames, *int) {
	s := probe.New(probe.Channel)
	emitted := new(int)
	m := wire.NewFrames(&s.Line, s)
	m.Emit = func(event wire.Event, _ time.Duration) { *emitted += event.Count }
	s.Line.Fill(0, fillIn)
	return s, m, emitted
}

func TestFramesLeaveAtTheLineRate(t *testing.T) {
	_, m, emitted := onFrames()
	m.Transmit(3 * time.Second)
	assert.Equal(t, 3*8000/6, *emitted)
	m.Skip(6 * time.Second)
	m.Transmit(9 * time.Second)
	assert.Equal(t, 6*8000/6, *emitted)
}

func TestFramesOutsideTheLayoutAreFaults(t *testing.T) {
	s, m, _ := onFrames()
	for _, length := range []int{2, 3, 276, 277} {
		m.Receive(wire.Event{Data: make([]byte, length)})
	}
	assert.Equal(t, []hdlc.Fault{hdlc.Short, hdlc.Long}, s.Faults)
	assert.Equal(t, 2, s.Count())
}

func TestEchoRepeatsOnlyTheFillInOfASilentPeer(t *testing.T) {
	heard := func(frame []byte, times int, silence time.Duration) int {
		s, m, _ := onFrames()
		m.Echo = true
		m.Transmit(time.Millisecond)
		for range times {
			m.Receive(wire.Event{Data: frame})
		}
		m.Advance(silence)
		return s.Count()
	}
	assert.InDelta(t, 8000/6, heard(fillIn, 1, time.Second), 40)
	assert.Equal(t, 1, heard(message, 1, time.Second), "an MSU is never made up")
	assert.Equal(t, 100, heard(fillIn, 100, 200*time.Millisecond), "a peer that repeats is only late")
}

func TestADeadLineOfFramesIsAnAbortAndThenOctets(t *testing.T) {
	s, m, _ := onFrames()
	m.Echo = true
	m.Transmit(time.Millisecond)
	m.Receive(wire.Event{Data: fillIn})
	m.SetDead(0, true)
	s.Line.CountOctets(0, true)
	m.Advance(time.Second)
	assert.Equal(t, []hdlc.Fault{hdlc.Abort}, s.Faults)
	assert.Equal(t, 8000, s.Octets)
	assert.Equal(t, 1, s.Count())
	assert.True(t, s.FlagsLost[0])
}
