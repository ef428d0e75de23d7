package live_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The tests of this file run on synctest's clock, so their times do not depend on the machine's load.

var (
	fillIn  = []byte{1, 2, 0}
	message = []byte{1, 2, 3, 0x83, 1, 2}
)

// pipe is a line.Stream in memory.
type pipe struct {
	net.Conn
	clocked bool
}

func (p pipe) Clocked() bool { return p.clocked }

func (p pipe) Write(octets []byte) (int, error) {
	n, err := p.Conn.Write(octets)
	if errors.Is(err, io.ErrClosedPipe) {
		err = io.EOF
	}
	return n, err
}

// packets is a line.Frames in memory. Each write of a pipe is one read.
type packets struct {
	conn    pipe
	repeats bool
}

func (p packets) Clocked() bool                       { return false }
func (p packets) Repeats() bool                       { return p.repeats }
func (p packets) Close() error                        { return p.conn.Close() }
func (p packets) ReadFrame(frame []byte) (int, error) { return p.conn.Read(frame) }

func (p packets) WriteFrame(frame []byte) error {
	_, err := p.conn.Write(frame)
	return err
}

func newPipe() (pipe, pipe) {
	a, b := net.Pipe()
	return pipe{Conn: a}, pipe{Conn: b}
}

// driven is a stack and its driver.
type driven struct {
	*probe.Stack
	*live.Driver
	t *testing.T
}

func drive(t *testing.T, layout wire.Layout, lines ...line.Line) driven {
	s := probe.New(layout)
	d, err := live.Start(&s.Line, s, lines...)
	require.NoError(t, err)
	t.Cleanup(d.Close)
	return driven{s, d, t}
}

func (d driven) do(use func()) {
	assert.NoError(d.t, d.Do(d.t.Context(), func() error { use(); return nil }))
}

func (d driven) await(condition func() bool) {
	d.t.Helper()
	ctx, cancel := context.WithTimeout(d.t.Context(), 30*time.Second)
	defer cancel()
	require.NoError(d.t, d.Await(ctx, condition))
}

func onBothLines(t *testing.T, test func(t *testing.T, a, b driven)) {
	t.Run("stream", func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			a, b := newPipe()
			test(t, drive(t, probe.Channel, a), drive(t, probe.Channel, b))
		})
	})
	t.Run("frames", func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			a, b := newPipe()
			test(t, drive(t, probe.Channel, packets{conn: a}), drive(t, probe.Channel, packets{conn: b}))
		})
	})
}

func TestFillInGoesAtTheLineRate(t *testing.T) {
	onBothLines(t, func(t *testing.T, a, b driven) {
		a.do(func() { a.Line.Fill(0, fillIn) })
		time.Sleep(3 * time.Second)
		b.do(func() { assert.InEpsilon(t, 3*8000/6, b.Count(), 0.03) })
	})
}

func TestManyGoroutinesShareAStack(t *testing.T) {
	onBothLines(t, func(t *testing.T, a, b driven) {
		const senders, each = 8, 50
		var all sync.WaitGroup
		for sender := range byte(senders) {
			all.Go(func() {
				for n := range byte(each) {
					a.do(func() { a.Line.Send(0, []byte{sender, n, 0}) })
					assert.NoError(t, a.Await(t.Context(), func() bool { return a.Line.Queued(0) < senders }))
				}
			})
		}
		all.Wait()
		b.await(func() bool { return b.Count() == senders*each })
		b.Close()
		var next [senders]byte
		for _, frame := range b.Data() {
			assert.Equal(t, next[frame[0]], frame[1])
			next[frame[0]]++
		}
	})
}

func TestTimersFollowTheWallClock(t *testing.T) {
	onBothLines(t, func(t *testing.T, a, _ driven) {
		began := time.Now()
		expired := false
		a.do(func() { a.At(1500*time.Millisecond, func() { expired = true }) })
		a.await(func() bool { return expired })
		assert.InDelta(t, 1500*time.Millisecond, time.Since(began), float64(4*time.Millisecond))
	})
}

func TestAContextEndsEveryWait(t *testing.T) {
	onBothLines(t, func(t *testing.T, a, _ driven) {
		soon := func() context.Context {
			ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
			t.Cleanup(cancel)
			return ctx
		}
		assert.ErrorIs(t, a.Await(soon(), func() bool { return false }), context.DeadlineExceeded)
		a.do(func() {
			assert.ErrorIs(t, a.Do(soon(), func() error { panic("two had the stack at once") }), context.DeadlineExceeded)
		})
		assert.ErrorIs(t, a.Do(t.Context(), func() error { return io.ErrNoProgress }), io.ErrNoProgress)
	})
}

func TestClosingOneEndHangsUpTheOther(t *testing.T) {
	onBothLines(t, func(t *testing.T, a, b driven) {
		require.NoError(t, a.Err())
		time.AfterFunc(time.Second, a.Close)
		assert.ErrorIs(t, b.Await(t.Context(), func() bool { return false }), live.ErrHungUp)
		<-a.Done()
		assert.ErrorIs(t, a.Err(), live.ErrClosed)
		ran := false
		b.do(func() { ran = true })
		assert.True(t, ran, "the stack stays within reach")
	})
}

func TestAPeerThatNeitherReadsNorWritesHoldsNothingUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, _ := newPipe()
		a := drive(t, probe.Channel, near)
		a.do(func() { a.Line.Fill(0, fillIn); a.Line.CountOctets(0, true) })
		time.Sleep(10 * time.Second)
		a.do(func() {
			assert.InDelta(t, 10*time.Second, a.Line.Now(), float64(4*time.Millisecond))
			assert.Less(t, a.Line.Counters().Sent, uint64(200), "what waits for the line is bounded")
			assert.Greater(t, a.Octets, 7*8000, "silence counts as a cut")
		})
	})
}

func TestAClockedLineIsWrittenAsFastAsItIsRead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, card := newPipe()
		near.clocked = true
		drive(t, probe.Channel, near)
		written := 0
		var reading sync.WaitGroup
		reading.Go(func() {
			all, _ := io.ReadAll(card)
			written = len(all)
		})
		for range 100 { // a card whose clock is a quarter slow
			_, err := card.Write(bytes.Repeat([]byte{0x7e}, 60))
			require.NoError(t, err)
			time.Sleep(10 * time.Millisecond)
		}
		require.NoError(t, card.Close())
		reading.Wait()
		assert.Equal(t, 100*60+160, written, "20 ms ahead")
	})
}

func TestARepeatingLineGetsEachUnitOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, far := newPipe()
		a, b := drive(t, probe.Channel, packets{near, true}), drive(t, probe.Channel, packets{conn: far})
		a.do(func() { a.Line.Fill(0, fillIn) })
		time.Sleep(time.Second)
		a.do(func() { a.Line.Send(0, message) })
		time.Sleep(time.Second)
		b.do(func() {
			assert.Equal(t, [][]byte{fillIn, message, fillIn}, b.Data())
			assert.Equal(t, 3, b.Count())
		})
	})
}

func TestOnlyALineOfBitsCarriesBadCheckBits(t *testing.T) {
	onBothLines(t, func(t *testing.T, a, b driven) {
		a.do(func() {
			require.NoError(t, a.Line.Queue(0, wire.Item{Form: wire.BadFCS, Data: fillIn}))
			a.Line.Send(0, message)
		})
		b.await(func() bool { return b.Count() > 0 })
		b.do(func() {
			assert.Equal(t, [][]byte{message}, b.Data())
			assert.Equal(t, a.CarriesBits(), len(b.Faults) == 1 && b.Faults[0] == hdlc.BadFCS)
		})
	})
}

func TestAFrameThatTheLineCannotCarryIsNotLostInSilence(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		layout := probe.Channel
		layout.Longest = 2 * line.MaxFrame
		near, far := newPipe()
		a, b := drive(t, layout, packets{conn: near}), drive(t, layout, packets{conn: far})
		var refused error
		a.do(func() {
			a.Line.OnRefusal(func(err error) { refused = err })
			a.Line.Send(0, make([]byte, line.MaxFrame+1))
			a.Line.Send(0, make([]byte, line.MaxFrame))
		})
		b.await(func() bool { return b.Count() == 1 })
		a.do(func() {
			assert.EqualError(t, refused, "a send is lost: the frame has 1023 octets, and the line carries 1022")
			assert.EqualValues(t, 1, a.Line.Counters().Overflows)
		})
	})
}

func TestAnE1InterfaceOutlivesOneOfItsLinks(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a0, b0 := newPipe()
		a1, b1 := newPipe()
		a, b := drive(t, probe.E1, a0, a1), drive(t, probe.E1, b0, b1)
		a.do(func() { a.Line.Open(48) })
		b.do(func() { b.Line.Open(48) })
		b.await(func() bool { return b.Conditions[0] == wire.Normal && b.Conditions[1] == wire.Normal })
		require.NoError(t, a0.Close())
		b.await(func() bool { return b.Conditions[0] == wire.NoSignal })
		a.do(func() { a.Line.Send(48, message) })
		b.await(func() bool { return b.Count() == 1 })
		assert.NoError(t, b.Err())
	})
}

func TestStartRefusesTheWrongLines(t *testing.T) {
	stream, _ := newPipe()
	s := probe.New(probe.E1)
	_, err := live.Start(&s.Line, s, stream)
	assert.ErrorContains(t, err, "so 2 and not 1")
	_, err = live.Start(&s.Line, s, stream, packets{conn: stream})
	assert.ErrorContains(t, err, "line 2: the stack needs whole E1s")
}
