package wire_test

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/wire"
)

const octet = 125 * time.Microsecond

var (
	fillIn  = []byte{1, 2, 0}
	message = []byte{1, 2, 3, 0x83, 1, 2}
)

func onChannel() (*probe.Stack, *wire.Channel) {
	s := probe.New(probe.Channel)
	return s, wire.NewChannel(&s.Line, s)
}

func transmit(m *wire.Channel, octets int) []byte {
	out := make([]byte, octets)
	m.Transmit(out)
	return out
}

// listen returns a new stack that has received the octets.
func listen(octets []byte) *probe.Stack {
	s, m := onChannel()
	m.Receive(octets)
	return s
}

func TestPaceIsExactAfterAYearAtEveryRate(t *testing.T) {
	const seconds = 365 * 24 * 3600
	for rate, perSecond := range map[int]int64{4800: 600, 56000: 8000, 64000: 8000, 1536000: 192000, 1984000: 248000} {
		pace := wire.Layout{Rate: rate}.Pace()
		assert.Equal(t, seconds*perSecond, pace.Octets(seconds*time.Second), rate)
		assert.Equal(t, seconds*perSecond+1, pace.Octets(seconds*time.Second+1), rate)
		assert.Equal(t, seconds*time.Second, pace.Time(seconds*perSecond), rate)
	}
}

func TestAnIdleChannelSendsFlags(t *testing.T) {
	_, m := onChannel()
	assert.Equal(t, bytes.Repeat([]byte{0x7e}, 20), transmit(m, 20))
}

func TestFillRepeatsAroundWhatIsSent(t *testing.T) {
	s, m := onChannel()
	s.Line.Fill(0, fillIn)
	out := transmit(m, 100)
	s.Line.Send(0, message)
	out = append(out, transmit(m, 100)...)
	s.Line.Fill(0, nil)
	out = append(out, transmit(m, 100)...)

	far := listen(out)
	assert.Equal(t, [][]byte{fillIn, message, fillIn}, far.Data())
	assert.Equal(t, 1, far.Frames[1].Count)
	assert.InDelta(t, 200/6, far.Count(), 2)
	assert.EqualValues(t, far.Count(), s.Line.Counters().Sent)
	assert.EqualValues(t, far.Count(), far.Line.Counters().Received)
	assert.Empty(t, far.Faults)
}

func TestBlockSizesChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		frames := rapid.SliceOfN(rapid.SliceOfN(rapid.Byte(), 4, 276), 1, 10).Draw(t, "frames")
		due := time.Duration(rapid.IntRange(1, 1000).Draw(t, "due")) * octet
		run := func(size int) []byte {
			s, m := onChannel()
			left := frames
			s.Line.Fill(0, fillIn)
			s.At(due, func() { s.Line.Request(0) })
			s.Ready = func(int) {
				s.Line.Send(0, left[0])
				left = left[1:]
				if len(left) > 0 {
					s.Line.Request(0)
				}
			}
			out := make([]byte, 5000)
			for block := range slices.Chunk(out, size) {
				m.Transmit(block)
			}
			return out
		}
		whole := run(5000)
		require.Equal(t, whole, run(rapid.IntRange(1, 300).Draw(t, "size")))
		want := slices.CompactFunc(slices.Concat([][]byte{fillIn}, frames, [][]byte{fillIn}), bytes.Equal)
		require.Equal(t, want, listen(whole).Data())
	})
}

func TestATimerActsAtItsOwnTimeWithinABlock(t *testing.T) {
	s, m := onChannel()
	s.At(500*time.Millisecond, func() { s.Line.Send(0, message) })
	far := listen(transmit(m, 8000))
	require.Len(t, far.Frames, 1)
	assert.InDelta(t, 500*time.Millisecond+9*octet, far.Frames[0].Time, float64(2*octet))
}

func TestExchangeAnswersWithinTheBlock(t *testing.T) {
	asker, asking := onChannel()
	asker.At(10*time.Millisecond, func() { asker.Line.Send(0, message) })
	s, m := onChannel()
	s.Heard = func(wire.Event) { s.Line.Send(0, fillIn) }
	out := make([]byte, 160)
	m.Exchange(transmit(asking, 160), out)
	far := listen(out)
	require.Equal(t, [][]byte{fillIn}, far.Data())
	assert.InDelta(t, 10*time.Millisecond+(9+6)*octet, far.Frames[0].Time, float64(3*octet))
}

func TestAStackThatOnlyAsksDoesNotStopTheLine(t *testing.T) {
	s, m := onChannel()
	s.Ready = s.Line.Request
	s.Line.Fill(0, fillIn)
	s.Line.Request(0)
	assert.InDelta(t, 100, listen(transmit(m, 600)).Count(), 3)
}

func TestEachDamageArrivesAsTheFaultThatTheTapAnnounced(t *testing.T) {
	for name, c := range map[string]struct {
		item wire.Item
		want hdlc.Fault
	}{
		"check bits": {wire.Item{Form: wire.BadFCS, Data: message}, hdlc.BadFCS},
		"abort":      {wire.Item{Form: wire.Aborted, Data: message}, hdlc.Abort},
		"unchecked":  {wire.Item{Form: wire.Unchecked, Data: message}, hdlc.BadFCS},
		"short":      {wire.Item{Data: message[:2]}, hdlc.Short},
		"long":       {wire.Item{Data: make([]byte, 277)}, hdlc.Long},
	} {
		t.Run(name, func(t *testing.T) {
			s, m := onChannel()
			var tapped []hdlc.Fault
			s.Line.Tap = func(event wire.Event) { tapped = append(tapped, event.Fault) }
			require.NoError(t, s.Line.Queue(0, c.item))
			s.Line.Send(0, message)
			far := listen(transmit(m, 400))
			assert.Equal(t, []hdlc.Fault{c.want, hdlc.NoFault}, tapped)
			assert.Equal(t, []hdlc.Fault{c.want}, far.Faults)
			assert.EqualValues(t, 1, far.Line.Counters().Faults[c.want])
			assert.Equal(t, [][]byte{message}, far.Data())
		})
	}
}

func TestACountIsSentExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count, flags := rapid.IntRange(1, 3000).Draw(t, "count"), rapid.IntRange(1, 3).Draw(t, "flags")
		s, m := onChannel()
		s.Line.SetGap(0, flags)
		require.NoError(t, s.Line.Queue(0, wire.Item{Data: []byte{0xff, 0xff, 0}, Count: count}))
		require.Equal(t, count, s.Line.Queued(0))
		require.Equal(t, count, listen(transmit(m, 10*count+10)).Count())
		require.Zero(t, s.Line.Queued(0))
	})
}

func TestACutSendsOnesWhichAreCounted(t *testing.T) {
	s, m := onChannel()
	far, farMedium := onChannel()
	s.Line.Fill(0, fillIn)
	farMedium.Receive(transmit(m, 100))
	s.Line.Cut(0, true)
	far.Line.CountOctets(0, true)
	ones := transmit(m, 1000)
	assert.Equal(t, bytes.Repeat([]byte{0xff}, 1000), ones)
	for block := range slices.Chunk(ones, 20) {
		farMedium.Receive(block)
	}
	assert.Equal(t, 1000, far.Octets)
	assert.Equal(t, []hdlc.Fault{hdlc.Abort}, far.Faults)
	assert.True(t, far.FlagsLost[0])

	s.Line.Cut(0, false)
	farMedium.Receive(transmit(m, 100))
	assert.False(t, far.FlagsLost[0])
}

func TestOctetsAt56KbitsHaveEightBits(t *testing.T) {
	s := probe.New(wire.Layout{Rate: 56000, Shortest: 5, Longest: 278})
	m := wire.NewChannel(&s.Line, s)
	s.Line.CountOctets(0, true)
	for range 8000 {
		m.Receive([]byte{0xff})
	}
	assert.Equal(t, 56000/8, s.Octets)
}

func TestATimerWithinARunFindsItsFirstPartDelivered(t *testing.T) {
	sender, sending := onChannel()
	sender.Line.Fill(0, fillIn)
	s, m := onChannel()
	heard := 0
	s.At(500*time.Millisecond, func() { heard = s.Count() })
	m.Receive(transmit(sending, 8000))
	assert.InDelta(t, s.Count()/2, heard, 1)
}

func TestAFullQueueRefusesAndSaysSo(t *testing.T) {
	s, m := onChannel()
	long := make([]byte, 276)
	taken := 0
	overflows := 0
	for s.Line.Queue(0, wire.Item{Data: long}) == nil {
		taken++
		require.Less(t, taken, 10_000)
	}
	assert.ErrorIs(t, s.Line.Queue(0, wire.Item{Data: long}), wire.ErrQueueFull)
	s.Line.Overflow = func(int) { overflows++ }
	s.Line.Send(0, long)
	assert.Equal(t, 1, overflows)
	assert.EqualValues(t, 1, s.Line.Counters().Overflows)
	assert.Equal(t, taken, listen(transmit(m, 300*taken)).Count())
}

func TestQueueRefusesWhatCannotBeSent(t *testing.T) {
	s, _ := onChannel()
	assert.EqualError(t, s.Line.Queue(-1, wire.Item{}), "there is no channel -1")
	assert.EqualError(t, s.Line.Queue(0, wire.Item{Form: 99}), "the item has no known form")
	assert.EqualError(t, s.Line.Queue(0, wire.Item{Form: wire.RawBits, Data: []byte{0}, Count: 9}), "1 octets do not hold 9 bits")
}
