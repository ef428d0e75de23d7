package sim_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

var (
	fillIn  = []byte{1, 2, 0}
	message = []byte{1, 2, 3, 0x83, 1, 2}
)

func end(s *probe.Stack) sim.End { return sim.End{Line: &s.Line, Stack: s} }

func join(t *testing.T, layout wire.Layout, options sim.Options) (pair *sim.Pair, a, b *probe.Stack) {
	a, b = probe.New(layout), probe.New(layout)
	pair, err := sim.Join(end(a), end(b), options)
	require.NoError(t, err)
	return pair, a, b
}

func atBothLevels(t *testing.T, test func(t *testing.T, options sim.Options)) {
	t.Run("bits", func(t *testing.T) { test(t, sim.Options{}) })
	t.Run("frames", func(t *testing.T) { test(t, sim.Options{FrameLevel: true}) })
}

func TestAFrameTakesItsLengthAndTheDelay(t *testing.T) {
	atBothLevels(t, func(t *testing.T, options sim.Options) {
		options.Delay = 300 * time.Millisecond
		pair, a, b := join(t, probe.Channel, options)
		a.At(time.Hour, func() { a.Line.Send(0, make([]byte, 77)) }) // 10 ms with its check octets and flag
		require.True(t, pair.RunUntil(func() bool { return b.Count() > 0 }, 2*time.Hour))
		assert.InDelta(t, time.Hour+310*time.Millisecond, b.Frames[0].Time, float64(500*time.Microsecond))
		assert.InDelta(t, b.Frames[0].Time, pair.Now(), float64(3*time.Millisecond))
	})
}

func TestATimerOnAQuietLineFindsEarlierFillInDelivered(t *testing.T) {
	atBothLevels(t, func(t *testing.T, options sim.Options) {
		pair, a, b := join(t, probe.Channel, options)
		a.Line.Fill(0, fillIn)
		heard := 0
		b.At(time.Minute+time.Microsecond, func() { heard = b.Count() })
		pair.Run(2 * time.Minute)
		assert.InDelta(t, b.Count()/2, heard, 2)
	})
}

func TestShortRunsAddUpExactly(t *testing.T) {
	pair, _, _ := join(t, wire.Layout{Rate: 4800, Shortest: 5, Longest: 278}, sim.Options{})
	for range 1000 {
		pair.Run(time.Millisecond)
	}
	assert.Equal(t, time.Second, pair.Now())
}

func TestNoiseHitsAtItsRateAndRepeatsWithItsSeed(t *testing.T) {
	atBothLevels(t, func(t *testing.T, options sim.Options) {
		run := func(seed uint64) *probe.Stack {
			options.BitErrorRate, options.Seed = 1e-4, seed
			pair, a, b := join(t, probe.Channel, options)
			a.Line.Fill(0, fillIn)
			pair.Run(100 * time.Second)
			return b
		}
		first := run(1)
		assert.InEpsilon(t, 640, len(first.Faults), 0.2)
		assert.Equal(t, [][]byte{fillIn}, first.Data())
		assert.Equal(t, first.Line.Counters(), run(1).Line.Counters())
		assert.NotEqual(t, first.Line.Counters(), run(2).Line.Counters())
	})
}

func TestE1CarriesEachOpenSlotApart(t *testing.T) {
	atBothLevels(t, func(t *testing.T, options sim.Options) {
		pair, a, b := join(t, probe.E1, options)
		for _, channel := range []int{15, 16, 48} {
			a.Line.Open(channel)
		}
		b.Line.Open(16)
		b.Line.Open(48)
		pair.Run(time.Second)
		a.Line.Send(15, message)
		a.Line.Send(16, message)
		a.Line.Send(48, fillIn)
		pair.Run(10 * time.Millisecond)
		got := map[int][]byte{}
		for _, event := range b.Frames {
			got[event.Channel] = event.Data
		}
		assert.Equal(t, map[int][]byte{16: message, 48: fillIn}, got)

		a.Line.Close(48)
		pair.Run(200 * time.Millisecond)
		assert.True(t, b.FlagsLost[48])
		assert.False(t, b.FlagsLost[16])
	})
}

func TestE1ConditionsAndSa7ReachTheFarEnd(t *testing.T) {
	atBothLevels(t, func(t *testing.T, options sim.Options) {
		pair, a, b := join(t, probe.E1, options)
		normal := map[int]wire.Condition{0: wire.Normal, 1: wire.Normal}
		for _, condition := range []wire.Condition{wire.NoSignal, wire.NoFrame, wire.AIS} {
			a.Line.Impair(1, condition)
			pair.Run(100 * time.Millisecond)
			assert.Equal(t, map[int]wire.Condition{0: wire.Normal, 1: condition}, b.Conditions)
			assert.Equal(t, map[int]wire.Condition{0: wire.Normal, 1: wire.RAI}, a.Conditions)
			a.Line.Impair(1, wire.Normal)
			pair.Run(100 * time.Millisecond)
			assert.Equal(t, normal, a.Conditions)
			assert.Equal(t, normal, b.Conditions)
		}
		a.Line.SetRAI(0, true)
		a.Line.SetSa7(1, false)
		pair.Run(100 * time.Millisecond)
		assert.Equal(t, wire.RAI, b.Conditions[0])
		assert.False(t, b.Sa7Cleared[0])
		assert.True(t, b.Sa7Cleared[1])
	})
}

func TestJoinRefusesWhatCannotWork(t *testing.T) {
	fresh := func() sim.End { return end(probe.New(probe.Channel)) }
	pair, used, _ := join(t, probe.Channel, sim.Options{})
	pair.Run(time.Second)
	for want, c := range map[string]struct {
		other   sim.End
		options sim.Options
	}{
		"E1 links":       {other: end(probe.New(probe.E1))},
		"new":            {other: end(used)},
		"delay of -1ns":  {fresh(), sim.Options{Delay: -1}},
		"rate of NaN is": {fresh(), sim.Options{BitErrorRate: math.NaN()}},
	} {
		_, err := sim.Join(fresh(), c.other, c.options)
		assert.ErrorContains(t, err, want)
	}
}
