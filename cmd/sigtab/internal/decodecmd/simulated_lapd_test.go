package decodecmd_test

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// dataLinkCauses has what a verdict must say of the first error that a stack reports.
var dataLinkCauses = map[lap.LinkError]string{
	lap.LinkErrorSABMEUnanswered:   `sends? SABME|both ends act as`,
	lap.LinkErrorEnquiryUnanswered: `polls of .* got no answer`,
	lap.LinkErrorBadReceiveNumber:  `bad N\(R\)`,
	lap.LinkErrorPeerReestablished: `established anew|establish it anew|does not hear|polls of .* got no answer`,
}

type dataLinkEnd struct {
	*lap.Stack
	line   wire.Transceiver
	tap    *tap
	config lap.Config
	reason string
}

// In a dChannel, a is the end that asks for the data link.
type dChannel struct {
	*sim.Pair
	t      *testing.T
	random *rand.Rand
	a, b   *dataLinkEnd
	stacks account
}

func newDChannel(t *testing.T, random *rand.Rand, provision func(a, b *lap.Config)) *dChannel {
	d := &dChannel{t: t, random: random, a: &dataLinkEnd{config: lap.DefaultConfig()}, b: &dataLinkEnd{config: lap.DefaultConfig()}}
	d.a.config.Network = oneOf(random, true, false)
	d.b.config.Network = !d.a.config.Network
	if provision != nil {
		provision(&d.a.config, &d.b.config)
	}
	aSends := map[bool]capture.Direction{true: capture.FromNetwork, false: capture.ToNetwork}[d.a.config.Network]
	for e, sends := range map[*dataLinkEnd]capture.Direction{d.a: aSends, d.b: capture.Sent + capture.Received - aSends} {
		e.tap = newTap(&e.line, capture.LAPD, sends)
		var err error
		e.Stack, err = lap.New(e.config, &e.line, lap.Handlers{Error: func(code lap.LinkError) {
			if e.reason == "" {
				e.reason = dataLinkCauses[code]
			}
		}})
		require.NoError(t, err)
	}
	options := sim.Options{Delay: oneOf(random, 0, upTo(random, 20*time.Millisecond), 150*time.Millisecond), Seed: random.Uint64(), FrameLevel: true}
	var err error
	d.Pair, err = sim.Join(sim.End{Line: &d.a.line, Stack: d.a}, sim.End{Line: &d.b.line, Stack: d.b}, options)
	require.NoError(t, err)
	return d
}

func (d *dChannel) established() bool { return d.a.IsEstablished() && d.b.IsEstablished() }

// establish lets the data link come up and work, or lie idle until it has been polled.
func (d *dChannel) establish() {
	require.NoError(d.t, d.a.Establish())
	if d.random.IntN(3) == 0 {
		require.NoError(d.t, d.b.Establish())
	}
	require.True(d.t, d.RunUntil(d.established, time.Second))
	d.stacks.everUp = true
	d.traffic(oneOf(d.random, 0, 3, 200))
	d.Run(11*time.Second + upTo(d.random, 8*time.Second))
}

func (d *dChannel) traffic(count int) {
	for range count {
		// A refusal only means that the data link is no longer established.
		_ = oneOf(d.random, d.a, d.b).Send(binary.BigEndian.AppendUint64([]byte{0x42}, d.random.Uint64()))
		d.Run(upTo(d.random, 50*time.Millisecond))
	}
}

type dChannelFault struct {
	provision func(a, b *lap.Config)
	// play returns the end at which the recording is made.
	play func(d *dChannel) *dataLinkEnd
}

func askInVain(d *dChannel, askers ...*dataLinkEnd) {
	for _, e := range askers {
		require.NoError(d.t, e.Establish())
		d.Run(upTo(d.random, time.Second))
	}
	d.Run(time.Minute)
}

var dChannelFaults = map[string]dChannelFault{
	"none": {play: func(d *dChannel) *dataLinkEnd {
		d.establish()
		d.stacks.healthy = true
		return oneOf(d.random, d.a, d.b)
	}},
	"a dead line": {play: func(d *dChannel) *dataLinkEnd {
		d.a.line.Cut(0, true)
		askInVain(d, d.a)
		return d.a
	}},
	"one dead direction": {play: func(d *dChannel) *dataLinkEnd {
		d.b.line.Cut(0, true)
		askInVain(d, d.a)
		return oneOf(d.random, d.a, d.b)
	}},
	"the same side": {provision: func(a, b *lap.Config) { b.Network = a.Network }, play: func(d *dChannel) *dataLinkEnd {
		askInVain(d, d.a, d.b)
		d.stacks.reason = "both ends act as the (user|network) side"
		return oneOf(d.random, d.a, d.b)
	}},
	"a refusal": {provision: func(_, b *lap.Config) { b.Accept = false }, play: func(d *dChannel) *dataLinkEnd {
		askInVain(d, d.a)
		d.stacks.reason = "refuses it with DM"
		return oneOf(d.random, d.a, d.b)
	}},
	"a cut": {play: func(d *dChannel) *dataLinkEnd {
		d.establish()
		d.a.line.Cut(0, true)
		d.b.line.Cut(0, oneOf(d.random, true, false))
		d.traffic(d.random.IntN(3))
		d.Run(time.Minute)
		return oneOf(d.random, d.a, d.b)
	}},
	"a cut that is mended": {play: func(d *dChannel) *dataLinkEnd {
		d.establish()
		d.a.line.Cut(0, true)
		d.Run(time.Minute)
		d.a.line.Cut(0, false)
		d.establish()
		d.stacks.reason = "failure: .* established anew"
		return oneOf(d.random, d.a, d.b)
	}},
	"a release": {play: func(d *dChannel) *dataLinkEnd {
		d.establish()
		require.NoError(d.t, oneOf(d.random, d.a, d.b).Release())
		d.Run(time.Minute)
		d.stacks.reason = "released it with DISC"
		d.stacks.healthy = true
		return oneOf(d.random, d.a, d.b)
	}},
	"a bad N(R)": {play: func(d *dChannel) *dataLinkEnd {
		require.NoError(d.t, d.a.Establish())
		d.Run(time.Second)
		bad := frame.Frame{Kind: frame.FrameRR, NR: 1 + d.random.IntN(126), CR: map[bool]int{false: 1}[d.b.config.Network]}
		data, err := bad.Append(nil)
		require.NoError(d.t, err)
		d.b.line.Send(0, data)
		d.Run(15 * time.Second)
		return d.a
	}},
	"a busy end": {play: func(d *dChannel) *dataLinkEnd {
		d.establish()
		require.NoError(d.t, d.b.SetBusy(true))
		d.traffic(5)
		d.Run(10 * time.Second)
		require.NoError(d.t, d.b.SetBusy(false))
		d.Run(5 * time.Second)
		d.stacks.reason = "congestion: "
		return oneOf(d.random, d.a, d.b)
	}},
	"a few errors": {play: func(d *dChannel) *dataLinkEnd {
		d.establish()
		d.SetBitErrorRate(2e-4)
		d.traffic(200)
		d.SetBitErrorRate(0)
		d.Run(25 * time.Second)
		return oneOf(d.random, d.a, d.b)
	}},
}

func TestVerdictsOnSimulatedLAPD(t *testing.T) {
	forEachFault(t, dChannelFaults, func(t *testing.T, fault dChannelFault, random *rand.Rand) {
		d := newDChannel(t, random, fault.provision)
		witness := fault.play(d)
		// A recording that ends between a poll and its answer leaves the matter open.
		d.RunUntil(func() bool { return d.a.line.Quiet() > 400*time.Millisecond && d.b.line.Quiet() > 400*time.Millisecond }, 5*time.Second)
		d.stacks.up = d.established()
		if d.stacks.reason == "" {
			d.stacks.reason = witness.reason
		}
		witness.tap.agree(t, 0, d.stacks)
	})
}
