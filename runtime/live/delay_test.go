package live_test

import (
	"bytes"
	"fmt"
	"io"
	"net"
	"os"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The tests of this file run on synctest's clock.

const octetTime = 125 * time.Microsecond

// buffer is one direction of a line whose kernel takes any amount.
type buffer struct {
	changed *sync.Cond
	octets  bytes.Buffer
	closed  bool
}

func newBuffer() *buffer { return &buffer{changed: sync.NewCond(new(sync.Mutex))} }

func (b *buffer) locked(use func()) {
	b.changed.L.Lock()
	defer b.changed.L.Unlock()
	use()
	b.changed.Broadcast()
}

func (b *buffer) Write(octets []byte) (n int, err error) {
	b.locked(func() { n, err = b.octets.Write(octets) })
	return n, err
}

func (b *buffer) Read(octets []byte) (n int, err error) {
	b.locked(func() {
		for b.octets.Len() == 0 && !b.closed {
			b.changed.Wait()
		}
		n, err = b.octets.Read(octets)
	})
	return n, err
}

func (b *buffer) take(most int) (octets []byte) {
	b.locked(func() { octets = bytes.Clone(b.octets.Next(most)) })
	return octets
}

func (b *buffer) held() (octets int) {
	b.locked(func() { octets = b.octets.Len() })
	return octets
}

// far is a line.Stream whose other end the test plays.
type far struct {
	sent, received *buffer
	clocked        bool
}

func newFar(clocked bool) far { return far{newBuffer(), newBuffer(), clocked} }

func (f far) Clocked() bool                    { return f.clocked }
func (f far) Read(octets []byte) (int, error)  { return f.received.Read(octets) }
func (f far) Write(octets []byte) (int, error) { return f.sent.Write(octets) }

func (f far) Close() error {
	f.received.locked(func() { f.received.closed = true })
	return nil
}

// play takes and gives 4 ms of frames at each tick of its own clock. It returns the ticks that found too little.
func (f far) play(tick, length time.Duration, frameSize int) (dry int) {
	size := 32 * frameSize
	for began := time.Now(); time.Since(began) < length; {
		time.Sleep(tick)
		synctest.Wait()
		if len(f.sent.take(size)) < size {
			dry++
		}
		_, _ = f.received.Write(bytes.Repeat([]byte{0x7e}, size))
	}
	synctest.Wait()
	return dry
}

func (f far) delay() time.Duration { return time.Duration(f.sent.held()) * octetTime }

func (d driven) line(number int) live.LineSnapshot {
	snapshot, err := d.Snapshot(d.t.Context())
	require.NoError(d.t, err)
	return snapshot.Lines[number]
}

func TestASlowPeerCostsSlipsAndNoDelay(t *testing.T) {
	for _, busy := range []bool{false, true} {
		t.Run(fmt.Sprint("busy=", busy), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				peer := newFar(false)
				limit := 50 * time.Millisecond
				d := drive(t, probe.Channel, peer)
				d.do(func() { d.Line.Fill(0, fillIn) })
				if busy {
					limit = 90 * time.Millisecond
					d.do(func() {
						d.Ready = func(int) { d.Line.Send(0, message); d.Line.Request(0) }
						d.Line.Request(0)
					})
				}
				peer.play(4080*time.Microsecond, 20*time.Second, 1) // 2% slow, so 392 ms in all
				assert.Less(t, peer.delay(), limit)
				assert.InDelta(t, 392*time.Millisecond, d.line(0).Slipped+peer.delay(), float64(10*time.Millisecond))
				assert.Positive(t, d.line(0).Slips)
			})
		})
	}
}

func TestADriftOf100PPMCostsNoDelay(t *testing.T) {
	if os.Getenv("CI") != "true" || testing.Short() {
		t.Skip("takes half an hour of line time; set CI=true")
	}
	synctest.Test(t, func(t *testing.T) {
		peer := newFar(false)
		d := drive(t, probe.Channel, peer)
		d.do(func() { d.Line.Fill(0, fillIn) })
		peer.play(4000400*time.Nanosecond, 30*time.Minute, 1) // 180 ms in all
		assert.Less(t, peer.delay(), 50*time.Millisecond)
		assert.InDelta(t, 180*time.Millisecond, d.line(0).Slipped+peer.delay(), float64(10*time.Millisecond))
	})
}

func TestAPeerThatStallsLeavesNoDelay(t *testing.T) {
	for _, stall := range []time.Duration{400 * time.Millisecond, 10 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			peer := newFar(false)
			drive(t, probe.Channel, peer)
			peer.play(3920*time.Microsecond, 10*time.Second, 1) // the lead of a fast peer must not hide the stall
			time.Sleep(stall)
			peer.play(4*time.Millisecond, time.Second, 1)
			assert.Less(t, peer.delay(), 120*time.Millisecond, stall)
		})
	}
}

func TestAPeerThatOnlyListensGetsTheLineRate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		peer := newFar(false)
		d := drive(t, probe.Channel, peer)
		time.Sleep(5 * time.Second)
		assert.InDelta(t, 5*time.Second, peer.delay(), float64(4*time.Millisecond))
		assert.Zero(t, d.line(0).Slips)
	})
}

func TestTwoEndsRegainTheLineRateAfterOctetsAreLost(t *testing.T) {
	for _, loss := range []time.Duration{30, 60, 70, 80, 90, 200, 3000} {
		synctest.Test(t, func(t *testing.T) {
			a, b := newFar(false), newFar(false)
			d := drive(t, probe.Channel, a)
			drive(t, probe.Channel, b)
			relay := func(length time.Duration, forward io.Writer) {
				for range length / (10 * time.Millisecond) {
					time.Sleep(10 * time.Millisecond)
					_, _ = forward.Write(a.sent.take(1 << 20))
					_, _ = a.received.Write(b.sent.take(1 << 20))
				}
			}
			relay(2*time.Second, b.received)
			relay(loss*time.Millisecond, io.Discard)
			relay(6*time.Second, b.received)
			before := d.line(0).Slipped
			relay(time.Second, b.received)
			assert.Equal(t, before, d.line(0).Slipped, "after a loss of %d ms", loss)
		})
	}
}

func TestADeviceKeepsItsLeadThroughAStall(t *testing.T) {
	for _, tick := range []time.Duration{3990 * time.Microsecond, 4010 * time.Microsecond} {
		synctest.Test(t, func(t *testing.T) {
			card := newFar(true)
			d := drive(t, probe.Channel, card)
			assert.Zero(t, card.play(tick, 10*time.Second, 1))
			assert.Zero(t, d.line(0).Slips)

			// The program is held up for 0.4 s, while the card runs dry and what it receives piles up.
			d.do(func() { card.play(tick, 400*time.Millisecond, 1) })
			synctest.Wait()
			assert.Zero(t, card.play(tick, time.Second, 1))
			assert.InDelta(t, 20*time.Millisecond, card.delay(), float64(4*time.Millisecond))
			assert.InDelta(t, 380*time.Millisecond, d.line(0).Slipped, float64(30*time.Millisecond))
		})
	}
}

func TestALinkThatStallsDoesNotHoldUpTheOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sound, stalled := newFar(false), newFar(false)
		d := drive(t, probe.E1, sound, stalled)
		for range 500 {
			_, _ = stalled.received.Write(make([]byte, len(stalled.sent.take(1<<20))))
			sound.play(4*time.Millisecond, time.Millisecond, e1.FrameSize)
		}
		sound.play(4*time.Millisecond, time.Second, e1.FrameSize)
		assert.Less(t, sound.play(4*time.Millisecond, 3*time.Second, e1.FrameSize), 100, "dry ticks of 750")
		assert.Less(t, d.line(0).Slipped, 200*time.Millisecond)
		assert.Greater(t, d.line(1).Slipped, 3*time.Second)
		assert.Less(t, stalled.delay()/e1.FrameSize, 200*time.Millisecond)
	})
}

// hdlcDevice is a line.Frames that takes as long over each frame as a line does, and has 32 buffers.
type hdlcDevice struct {
	buffers  chan []byte
	closed   chan struct{}
	overruns atomic.Int64
}

func (h *hdlcDevice) Clocked() bool { return true }
func (h *hdlcDevice) Repeats() bool { return false }
func (h *hdlcDevice) Close() error  { close(h.closed); return nil }

func (h *hdlcDevice) BufferErrors() line.BufferErrors {
	return line.BufferErrors{Overruns: h.overruns.Load()}
}

func (h *hdlcDevice) ReadFrame([]byte) (int, error) {
	<-h.closed
	return 0, net.ErrClosed
}

func (h *hdlcDevice) WriteFrame(frame []byte) error {
	select {
	case h.buffers <- bytes.Clone(frame):
		return nil
	case <-h.closed:
		return net.ErrClosed
	}
}

func TestADeviceThatSendsFramesIsNotFilledUp(t *testing.T) {
	for _, unit := range [][]byte{{0xff, 0xff, 0}, bytes.Repeat([]byte{0xff}, 100)} {
		synctest.Test(t, func(t *testing.T) {
			device := &hdlcDevice{buffers: make(chan []byte, 32), closed: make(chan struct{})}
			d := drive(t, probe.Channel, device)
			d.do(func() { d.Line.Fill(0, unit) })
			encoder := hdlc.NewEncoder(hdlc.Config{})
			sent := time.Duration(0)
			began := time.Now()
			for sent < 5*time.Second {
				encoder.Frame(<-device.buffers)
				length := time.Duration(encoder.Read(make([]byte, encoder.Buffered()))) * octetTime
				sent += length
				time.Sleep(length)
			}
			assert.LessOrEqual(t, len(device.buffers)*len(unit), max(30, len(unit)), "what waits in the device")
			assert.Less(t, time.Since(began), 6*time.Second, "the line is kept busy")

			device.overruns.Store(3)
			time.Sleep(10 * time.Millisecond)
			assert.EqualValues(t, 3, d.line(0).Overruns)
		})
	}
}

func TestEachSlotOfAnE1CarriesItsOwnStack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		places := []e1.Slots{e1.Slot(1), e1.Slot(31), e1.Slot(4) | e1.Slot(9)}
		start := func(l line.Line) (stacks []*probe.Stack, d *live.Driver) {
			var slots []live.Slot
			for number, place := range places {
				s := probe.New(wire.Layout{Rate: 64000 * place.Len(), Shortest: 5, Longest: 278})
				s.Line.Fill(0, []byte{byte(number), 0, 0})
				stacks = append(stacks, s)
				slots = append(slots, live.Slot{Slots: place, Line: &s.Line, Stack: s})
			}
			d, err := live.StartSlots(l, slots...)
			require.NoError(t, err)
			_, err = live.StartSlots(l, slots[0], slots[0])
			assert.ErrorContains(t, err, "time slot 1 is given twice")
			_, err = live.StartSlots(l, live.Slot{Slots: places[2], Line: slots[0].Line, Stack: slots[0].Stack})
			assert.ErrorContains(t, err, "other than one channel of 128 kbit/s")
			return stacks, d
		}
		near, remote := newPipe()
		_, a := start(near)
		stacks, b := start(remote)
		time.Sleep(time.Second)
		a.Close()
		b.Close()
		for number, s := range stacks {
			assert.Equal(t, [][]byte{{byte(number), 0, 0}}, s.Data())
			assert.InEpsilon(t, 8000/6*places[number].Len(), s.Count(), 0.05)
		}
	})
}
