package m2pa_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/generated/m2pa"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// trial is a link under random treatment.
type trial struct {
	*pair
	// congested says that T6 may have had cause to expire.
	congested bool
}

func milliseconds(t *rapid.T, most int, label string) time.Duration {
	return time.Duration(rapid.IntRange(0, most).Draw(t, label)) * time.Millisecond
}

func newTrial(t *rapid.T) *trial {
	config := m2pa.DefaultConfig()
	config.Proving = rapid.Bool().Draw(t, "proving")
	config.ResumeAlone = rapid.Bool().Draw(t, "resumeAlone")
	config.Window = rapid.SampledFrom([]int{1024, 8, 1}).Draw(t, "window")
	config.Buffer = rapid.SampledFrom([]int{1024, 16}).Draw(t, "buffer")
	r := &trial{pair: join(t, config, sim.Options{Delay: milliseconds(t, 100, "delay")})}
	r.align(t, milliseconds(t, 500, "lag"))
	return r
}

func (r *trial) pick(t *rapid.T) *end { return r.ends[rapid.IntRange(0, 1).Draw(t, "end")] }

func (r *trial) send(t *rapid.T) {
	e := r.pick(t)
	for range rapid.IntRange(1, 30).Draw(t, "count") {
		if err := e.offer(20); !errors.Is(err, m2pa.ErrBufferFull) && !errors.Is(err, m2pa.ErrOutOfService) {
			require.NoError(t, err)
		}
	}
}

func (r *trial) wait(t *rapid.T) { r.Run(milliseconds(t, 300, "time")) }

func (r *trial) congest(t *rapid.T) {
	r.congested = true
	require.NoError(t, r.pick(t).ReceiveCongestion(rapid.Bool().Draw(t, "discard")))
}

// order is a move that gives one end an order.
func (r *trial) order(give func(*m2pa.Stack) error) func(*rapid.T) {
	return func(t *rapid.T) { require.NoError(t, give(r.pick(t).Stack)) }
}

// cut loses what is in flight.
func (r *trial) cut(t *rapid.T) {
	r.checkFailures(t)
	e := r.pick(t)
	e.line.Cut(0, true)
	r.Run(time.Millisecond)
	e.line.Cut(0, false)
	r.changeOver(t)
}

// changeOver is what level 3 does for a failed link: it retrieves what the other end lacks, and starts again.
func (r *trial) changeOver(t *rapid.T) {
	for _, e := range r.ends {
		require.NoError(t, e.Stop())
		require.NoError(t, e.LocalProcessorRecovered())
		require.NoError(t, e.RetrieveBSNT())
	}
	for _, e := range r.ends {
		require.NoError(t, e.Retrieve(e.far.bsnt))
		e.failures = nil
	}
	r.congested = false
	r.align(t, milliseconds(t, 500, "lag"))
}

func (r *trial) checkFailures(t *rapid.T) {
	if failures := r.failures(); len(failures) > 0 {
		require.True(t, r.congested && slices.Contains(failures, m2pa.ReasonT6Expired), "the link failed: %v", failures)
	}
}

func (r *trial) check(t *rapid.T) {
	for _, e := range r.ends {
		require.NoError(t, e.Instance().Check())
		require.Zero(t, e.Problems().Faults)
	}
	if len(r.failures()) > 0 {
		r.checkFailures(t)
		r.changeOver(t)
	}
}

// settle ends every outage and congestion, after which the link must come back to itself.
func (r *trial) settle(t *rapid.T) {
	for _, e := range r.ends {
		require.NoError(t, errors.Join(e.LocalProcessorRecovered(), e.ReceiveCongestionCeases()))
	}
	for range 3 {
		r.Run(time.Second)
		require.NoError(t, errors.Join(r.ends[0].Continue(), r.ends[1].Continue()))
	}
	r.check(t)
	require.True(t, r.RunUntil(func() bool { return r.inService() && r.drained() }, 10*time.Minute))
	require.Empty(t, r.failures())
}

// account requires that each MSU arrived once and in order, or was handed back, or was named as given up.
func (e *end) account(t *rapid.T) {
	arrived := e.far.received
	require.True(t, slices.IsSorted(arrived), "out of order: %v", arrived)
	once := slices.Concat(arrived, e.retrieved)
	slices.Sort(once)
	require.Len(t, slices.Compact(slices.Clone(once)), len(once), "an MSU is doubled")
	all := slices.Concat(once, e.discarded)
	slices.Sort(all)
	require.Len(t, slices.Compact(all), int(e.offered), "an MSU has vanished")
}

func (r *trial) moves() map[string]func(*rapid.T) {
	return map[string]func(*rapid.T){
		"":        r.check,
		"send":    r.send,
		"wait":    r.wait,
		"congest": r.congest,
		"abate":   r.order((*m2pa.Stack).ReceiveCongestionCeases),
		"cut":     r.cut,
	}
}

func TestWithoutOutagesEveryMSUArrivesOnceOrIsRetrieved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := newTrial(t)
		t.Repeat(r.moves())
		r.settle(t)
		for _, e := range r.ends {
			e.account(t)
			require.Empty(t, e.discarded)
		}
	})
}

func TestAnMSUThatAnOutageCostsIsNamed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := newTrial(t)
		moves := r.moves()
		moves["outage"] = r.order((*m2pa.Stack).LocalProcessorOutage)
		moves["recover"] = r.order((*m2pa.Stack).LocalProcessorRecovered)
		moves["continue"] = r.order((*m2pa.Stack).Continue)
		moves["flush"] = r.order((*m2pa.Stack).FlushBuffers)
		if rapid.Bool().Draw(t, "only outages") {
			delete(moves, "cut")
			delete(moves, "congest")
			delete(moves, "abate")
		}
		t.Repeat(moves)
		r.settle(t)
		for _, e := range r.ends {
			e.account(t)
		}
	})
}

func TestAnOutageThatIsContinuedCostsNothing(t *testing.T) {
	p := join(t, m2pa.DefaultConfig(), sim.Options{Delay: 20 * time.Millisecond})
	p.align(t, 0)
	a, b := p.ends[0], p.ends[1]
	traffic := func() {
		for range 100 {
			require.NoError(t, errors.Join(a.offer(20), b.offer(20)))
			p.Run(time.Millisecond)
		}
	}
	traffic()
	require.NoError(t, a.LocalProcessorOutage())
	traffic()
	require.NoError(t, errors.Join(a.LocalProcessorRecovered(), a.Continue(), b.Continue()))
	traffic()
	require.True(t, p.RunUntil(p.drained, time.Minute))
	for _, e := range p.ends {
		assert.Len(t, e.received, 300)
		assert.Empty(t, e.discarded)
	}
}

// The window holds many times what the line and its queue do, so the line must push back.
func TestAFullLineHoldsMSUsBack(t *testing.T) {
	config := m2pa.DefaultConfig()
	config.Window = 2000
	config.Buffer = 2000
	config.LongestMSU = 4000
	p := join(t, config, sim.Options{Delay: 10 * time.Millisecond})
	p.align(t, 0)
	a := p.ends[0]
	for range 2000 {
		require.NoError(t, a.offer(4000))
	}
	assert.Greater(t, a.Waiting(), 1900)
	require.True(t, p.RunUntil(p.drained, time.Minute))
	assert.Len(t, a.far.received, 2000)
	assert.Zero(t, a.line.Counters().Overflows)
}

func TestABusyLinkDoesNotAllocate(t *testing.T) {
	var ends [2]sim.End
	var stacks [2]*m2pa.Stack
	received := 0
	for i := range ends {
		line := new(wire.Transceiver)
		stack, err := m2pa.New(m2pa.DefaultConfig(), line, m2pa.Handlers{Received: func([]byte) { received++ }})
		require.NoError(t, err)
		require.NoError(t, stack.Start())
		ends[i] = sim.End{Line: line, Stack: stack}
		stacks[i] = stack
	}
	pair, err := sim.Join(ends[0], ends[1], sim.Options{Delay: 5 * time.Millisecond})
	require.NoError(t, err)
	pair.Run(10 * time.Second)
	payload := make([]byte, 40)
	traffic := func() {
		for range 1000 {
			_ = stacks[0].Transmit(payload)
			_ = stacks[1].Transmit(payload)
			pair.Run(time.Millisecond)
		}
	}
	assert.Zero(t, testing.AllocsPerRun(1, traffic))
	pair.Run(time.Second)
	assert.Equal(t, 4000, received)
}
