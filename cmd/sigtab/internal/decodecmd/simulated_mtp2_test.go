package decodecmd_test

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// linkCauses has what a verdict must say of each reason that a stack gives.
var linkCauses = map[mtp2.Reason]string{
	mtp2.ReasonT1Expired:       `local end gave up \(T1\)`,
	mtp2.ReasonT2Expired:       `local end gave up \(T2\)`,
	mtp2.ReasonT3Expired:       `local end gave up \(T3\)`,
	mtp2.ReasonT6Expired:       `remote end stayed busy .*T6`,
	mtp2.ReasonT7Expired:       `local end left .* no acknowledgement|uses PCR`,
	mtp2.ReasonAbnormalBSN:     `remote end sent an abnormal BSN`,
	mtp2.ReasonAbnormalFIB:     `remote end sent an abnormal FIB|uses PCR`,
	mtp2.ReasonExcessiveErrors: `local end left .*(no good unit|errors)|units of the remote end stopped`,
	mtp2.ReasonProvingFailed:   `local end broke off .*errors`,
	mtp2.ReasonReceivedSIOS:    `remote end (left|broke off|gave up)`,
}

type signallingEnd struct {
	*mtp2.Stack
	line wire.Transceiver
	tap  *tap
	// mishear changes a unit before the stack has it. It may return nil.
	mishear func(su.Unit) *su.Unit
}

func (e *signallingEnd) ReceiveFrame(channel int, data []byte, count int) {
	var unit su.Unit
	if e.mishear != nil && !unit.Decode(data, false).Discard {
		heard := e.mishear(unit)
		if heard == nil {
			return
		}
		data, _ = heard.Append(nil, false) // it has just been decoded
	}
	e.Stack.ReceiveFrame(channel, data, count)
}

type signallingLink struct {
	*sim.Pair
	t       *testing.T
	random  *rand.Rand
	a, b    *signallingEnd
	stacks  account
	witness *signallingEnd // the first end to fail
	flags   []string
}

func newSignallingLink(t *testing.T, random *rand.Rand, methods ...bool) *signallingLink {
	l := &signallingLink{t: t, random: random}
	config := mtp2.DefaultConfig()
	config.PCR = oneOf(random, false, false, true)
	config.Timers.T2 = 5 * time.Second
	if random.IntN(3) == 0 || len(methods) == 1 {
		config.Variant = mtp2.VariantANSI
		config.Timers.T3 = 5 * time.Second
		l.flags = []string{"--variant", "ansi"}
	}
	ends := [2]*signallingEnd{}
	for i := range ends {
		if len(methods) > 0 {
			config.PCR = methods[i%len(methods)]
		}
		ends[i] = l.newEnd(config)
	}
	l.a, l.b = ends[0], ends[1]
	options := sim.Options{Delay: oneOf(random, 0, upTo(random, 20*time.Millisecond), 150*time.Millisecond), Seed: random.Uint64()}
	var err error
	l.Pair, err = sim.Join(sim.End{Line: &l.a.line, Stack: l.a}, sim.End{Line: &l.b.line, Stack: l.b}, options)
	require.NoError(t, err)
	return l
}

func (l *signallingLink) newEnd(config mtp2.Config) *signallingEnd {
	e := new(signallingEnd)
	e.tap = newTap(&e.line, capture.MTP2, capture.Sent)
	var err error
	e.Stack, err = mtp2.New(config, &e.line, mtp2.Handlers{OutOfService: func(reason mtp2.Reason) {
		if l.witness == nil {
			l.witness = e
			l.stacks.reason = linkCauses[reason]
			require.NotEmpty(l.t, l.stacks.reason, reason)
		}
	}})
	require.NoError(l.t, err)
	return e
}

func (l *signallingLink) inService() bool { return l.a.InService() && l.b.InService() }

// start has at least one of the ends ask for the short proving period.
func (l *signallingLink) start(ends ...*signallingEnd) {
	urgent := oneOf(l.random, ends...)
	for _, e := range ends {
		l.Run(upTo(l.random, 300*time.Millisecond))
		if e == urgent || l.random.IntN(2) == 0 {
			require.NoError(l.t, e.Emergency())
		}
		require.NoError(l.t, e.Start())
	}
}

func (l *signallingLink) align() {
	l.start(l.a, l.b)
	require.True(l.t, l.RunUntil(l.inService, 5*time.Second))
	l.stacks.everUp = true
	l.Run(400 * time.Millisecond)
	l.traffic(l.random.IntN(40))
	l.Run(400 * time.Millisecond)
}

func (l *signallingLink) traffic(count int) {
	for range count {
		// A refusal only means that the link is no longer in service.
		_ = oneOf(l.random, l.a, l.b).Transmit(binary.BigEndian.AppendUint64([]byte{0x83}, l.random.Uint64()))
		l.Run(upTo(l.random, 20*time.Millisecond))
	}
}

func (l *signallingLink) awaitFailure() {
	require.True(l.t, l.RunUntil(func() bool { return l.witness != nil }, 20*time.Second), "the fault does not fail the link")
	l.Run(700 * time.Millisecond)
}

// inject has the end b send its last FISU three times over, with a change.
func (l *signallingLink) inject(change func(*su.Unit)) {
	var unit su.Unit
	for _, f := range l.b.tap.of(0) {
		if f.from == capture.Sent {
			require.False(l.t, unit.Decode(f.data, false).Discard)
		}
	}
	change(&unit)
	data, err := unit.Append(nil, false)
	require.NoError(l.t, err)
	require.NoError(l.t, l.b.line.Queue(0, wire.Item{Form: wire.Good, Data: data, Count: 3}))
}

type signallingFault struct {
	// methods has whether each end uses PCR, unless that is left to chance. One for both ends also chooses ANSI.
	methods []bool
	play    func(l *signallingLink)
}

var signallingFaults = map[string]signallingFault{
	"none":      {play: func(l *signallingLink) { l.align(); l.stacks.healthy = true }},
	"none, PCR": {methods: []bool{true, true}, play: func(l *signallingLink) { l.align(); l.stacks.healthy = true }},
	"the far end is not started": {play: func(l *signallingLink) {
		l.start(l.a)
		l.awaitFailure()
	}},
	"the far end is deaf": {play: func(l *signallingLink) {
		l.b.mishear = func(su.Unit) *su.Unit { return nil }
		l.start(l.b, l.a)
		l.awaitFailure()
	}},
	"the far end never finishes proving": {methods: []bool{false}, play: func(l *signallingLink) {
		require.NoError(l.t, l.b.line.Queue(0, wire.Item{Form: wire.Good, Data: []byte{0xff, 0xff, 1, byte(su.StatusSIE)}, Count: 18_000}))
		l.start(l.a)
		l.awaitFailure()
	}},
	"errors in proving": {play: func(l *signallingLink) {
		l.SetBitErrorRate(2e-3)
		l.start(l.a, l.b)
		l.awaitFailure()
	}},
	"errors in service": {play: func(l *signallingLink) {
		l.align()
		l.SetBitErrorRate(3e-3)
		l.awaitFailure()
	}},
	"a few errors": {play: func(l *signallingLink) {
		l.align()
		l.SetBitErrorRate(2e-5)
		l.traffic(100)
		l.SetBitErrorRate(0)
		l.Run(time.Second)
	}},
	"a cut": {play: func(l *signallingLink) {
		l.align()
		l.b.line.Cut(0, true)
		l.traffic(l.random.IntN(5))
		l.awaitFailure()
	}},
	"a stop": {play: func(l *signallingLink) {
		l.align()
		require.NoError(l.t, l.b.Stop())
		l.traffic(l.random.IntN(5))
		l.awaitFailure()
	}},
	"lost MSUs": {play: func(l *signallingLink) {
		l.align()
		l.b.mishear = func(unit su.Unit) *su.Unit {
			if unit.Kind != su.UnitLSSU {
				return nil
			}
			return &unit
		}
		require.NoError(l.t, l.a.Transmit([]byte{0x83, 1, 2}))
		l.awaitFailure()
	}},
	"congestion": {play: func(l *signallingLink) {
		l.align()
		require.NoError(l.t, l.b.ReceiveCongestion(oneOf(l.random, true, false)))
		require.NoError(l.t, l.a.Transmit([]byte{0x83, 1, 2}))
		l.awaitFailure()
	}},
	"an abnormal BSN": {play: func(l *signallingLink) {
		l.align()
		l.inject(func(unit *su.Unit) { unit.BSN = (unit.BSN + 1 + l.random.IntN(126)) % 128 })
		l.awaitFailure()
	}},
	"an abnormal FIB": {methods: []bool{false, false}, play: func(l *signallingLink) {
		l.align()
		l.inject(func(unit *su.Unit) { unit.FIB = 1 - unit.FIB })
		l.awaitFailure()
	}},
	"PCR against basic": {methods: []bool{true, false}, play: func(l *signallingLink) {
		l.align()
		for i := range byte(50) {
			_ = l.a.Transmit([]byte{0x83, 1, i}) // the link may have failed already
			l.Run(time.Duration(i%3) * 10 * time.Millisecond)
		}
		l.awaitFailure()
		l.stacks.reason = "uses PCR"
	}},
	"a processor outage": {play: func(l *signallingLink) {
		l.align()
		require.NoError(l.t, l.b.LocalProcessorOutage())
		l.traffic(l.random.IntN(5))
		l.Run(time.Second)
		l.stacks.reason = "remote end has a processor outage"
	}},
	"a cut that is mended": {play: func(l *signallingLink) {
		l.align()
		l.b.line.Cut(0, true)
		l.awaitFailure()
		l.b.line.Cut(0, false)
		l.align()
		l.stacks.reason = "failure: the link went out of service"
	}},
}

func TestVerdictsOnSimulatedMTP2(t *testing.T) {
	forEachFault(t, signallingFaults, func(t *testing.T, fault signallingFault, random *rand.Rand) {
		l := newSignallingLink(t, random, fault.methods...)
		fault.play(l)
		l.stacks.up = l.inService()
		if l.witness == nil {
			l.witness = l.a
		}
		l.witness.tap.agree(t, 0, l.stacks, l.flags...)
	})
}
