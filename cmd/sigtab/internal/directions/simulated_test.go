package directions_test

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/directions"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A recording is the good frames at one end of a link, with their true directions.
type recording []directions.Frame

func (r *recording) tap(event wire.Event) {
	if event.Fault != hdlc.NoFault {
		return
	}
	from := capture.Received
	if event.Sent {
		from = capture.Sent
	}
	*r = append(*r, directions.Frame{Time: event.Time, Data: bytes.Clone(event.Data), From: from})
}

// merge puts recordings in order of time, and numbers the frames.
func merge(recordings ...recording) recording {
	all := slices.Concat(recordings...)
	slices.SortStableFunc(all, func(a, b directions.Frame) int { return cmp.Compare(a.Time, b.Time) })
	for i := range all {
		all[i].Number = int64(i + 1)
	}
	return all
}

func (r recording) withoutRepeats() (kept recording) {
	var last [capture.Received + 1][]byte
	for _, f := range r {
		if !bytes.Equal(last[f.From], f.Data) {
			kept = append(kept, f)
		}
		last[f.From] = f.Data
	}
	return kept
}

func (r recording) where(keep func(directions.Frame) bool) recording {
	return slices.DeleteFunc(slices.Clone(r), func(f directions.Frame) bool { return !keep(f) })
}

func (r recording) only(from capture.Direction) recording {
	return r.where(func(f directions.Frame) bool { return f.From == from })
}

// copies returns frames that may be changed.
func (r recording) copies() (frames []*directions.Frame) {
	for _, f := range r {
		frames = append(frames, &f)
	}
	return frames
}

// traffic runs a link for a second or two, with messages at random from both ends.
func traffic(pair *sim.Pair, random *rand.Rand, send [2]func([]byte) error) {
	for range 60 + random.IntN(200) {
		// The routing label is the same both ways, so that it gives nothing away.
		message := []byte{0x83, 1, 0x40, 0, 0, byte(random.Uint32()), byte(random.Uint32()), byte(random.Uint32())}
		_ = send[random.IntN(2)](message) // a link that has failed refuses it
		pair.Run(time.Duration(random.IntN(15)) * time.Millisecond)
	}
}

func lineOptions(random *rand.Rand) sim.Options {
	return sim.Options{Delay: time.Duration(random.IntN(30)) * time.Millisecond, Seed: random.Uint64()}
}

// runMTP2 aligns two stacks and has them carry traffic, on a line that may be noisy. At last one stops.
func runMTP2(t *testing.T, seed uint64) (r recording) {
	random := rand.New(rand.NewPCG(seed, 1))
	config := mtp2.DefaultConfig()
	config.PCR = random.IntN(4) == 0
	lineA, lineB := wire.Transceiver{Tap: r.tap}, wire.Transceiver{}
	a, err := mtp2.New(config, &lineA, mtp2.Handlers{})
	require.NoError(t, err)
	b, err := mtp2.New(config, &lineB, mtp2.Handlers{})
	require.NoError(t, err)
	pair, err := sim.Join(sim.End{Line: &lineA, Stack: a}, sim.End{Line: &lineB, Stack: b}, lineOptions(random))
	require.NoError(t, err)
	require.NoError(t, cmp.Or(a.Emergency(), a.Start()))
	pair.Run(time.Duration(random.IntN(200)) * time.Millisecond)
	require.NoError(t, b.Start())
	pair.Run(time.Second)
	require.True(t, a.InService())
	pair.SetBitErrorRate(float64(random.IntN(2)) * 1e-4)
	traffic(pair, random, [2]func([]byte) error{a.Transmit, b.Transmit})
	require.NoError(t, b.Stop())
	pair.Run(100 * time.Millisecond)
	return merge(r)
}

// runLAPD records at the user side.
func runLAPD(t *testing.T, seed uint64) (r recording) {
	random := rand.New(rand.NewPCG(seed, 2))
	config := lap.DefaultConfig()
	config.LAPD = true
	config.Address = 0
	config.Accept = true
	config.Network = false
	lineA, lineB := wire.Transceiver{Tap: r.tap}, wire.Transceiver{}
	user, err := lap.New(config, &lineA, lap.Handlers{})
	require.NoError(t, err)
	config.Network = true
	network, err := lap.New(config, &lineB, lap.Handlers{})
	require.NoError(t, err)
	pair, err := sim.Join(sim.End{Line: &lineA, Stack: user}, sim.End{Line: &lineB, Stack: network}, lineOptions(random))
	require.NoError(t, err)
	require.NoError(t, user.Establish())
	pair.Run(time.Second)
	require.True(t, user.IsEstablished())
	pair.SetBitErrorRate(float64(random.IntN(2)) * 3e-4)
	traffic(pair, random, [2]func([]byte) error{user.Send, network.Send})
	pair.Run(35 * time.Second)
	return merge(r)
}
