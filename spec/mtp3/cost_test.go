package mtp3_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The load is the hardest for level 3 beside level 2: short MSUs that nearly fill the line.
const (
	userOctets   = 8
	labelOctets  = 5
	block        = 20 * time.Millisecond
	msusPerBlock = 8
	blocks       = 100
	msusPerRound = 2 * blocks * msusPerBlock
)

// load sends MSUs both ways over a simulated line, and counts them.
type load struct {
	pair           *sim.Pair
	send           func(end, sls int) error
	sent, received int
}

func (l *load) round() {
	for range blocks {
		for i := range 2 * msusPerBlock {
			if l.send(i%2, l.sent/2%16) == nil {
				l.sent++
			}
		}
		l.pair.Run(block)
	}
}

func (l *load) finish(t require.TestingT) {
	l.pair.Run(time.Second)
	require.Zero(t, l.sent%msusPerRound, "some MSUs were refused")
	require.Equal(t, l.sent, l.received)
}

func level2Load(t require.TestingT) *load {
	l := new(load)
	payload := make([]byte, labelOctets+userOctets)
	var ends [2]sim.End
	var stacks [2]*mtp2.Stack
	var err error
	for i := range ends {
		line := new(wire.Transceiver)
		stacks[i], err = mtp2.New(mtp2.DefaultConfig(), line, mtp2.Handlers{Received: func([]byte) { l.received++ }})
		require.NoError(t, err)
		require.NoError(t, stacks[i].Start())
		ends[i] = sim.End{Line: line, Stack: stacks[i]}
	}
	l.pair, err = sim.Join(ends[0], ends[1], sim.Options{Step: block})
	require.NoError(t, err)
	l.pair.Run(10 * time.Second)
	l.send = func(end, _ int) error { return stacks[end].Transmit(payload) }
	return l
}

func level3Load(t require.TestingT, configs [2]mtp3.Config) *load {
	l := new(load)
	data := make([]byte, userOctets)
	handlers := mtp3.Handlers{Received: func(_, _, _, _ int, _ []byte) { l.received++ }}
	p := start(t, configs, [2]mtp3.Handlers{handlers, handlers}, sim.Options{Step: block})
	p.settle(t)
	l.pair = p.Pair
	l.send = func(end, sls int) error { return p.ends[end].Transfer(p.ends[end].far, isup, sls, 0, data) }
	return l
}

func TestSteadyTrafficDoesNotAllocate(t *testing.T) {
	for name, configs := range linkSets {
		t.Run(name, func(t *testing.T) {
			l := level3Load(t, configs)
			minute := func() { // and so a periodic link test
				for range 31 {
					l.round()
				}
			}
			for range 3 { // until the buffers have seen their peak
				minute()
			}
			assert.Zero(t, testing.AllocsPerRun(1, minute))
			l.finish(t)
		})
	}
}

// BenchmarkLevel3 carries the same MSUs over a bare MTP2 link and through MTP3 above one, in turn. The
// difference between their fastest rounds is the cost of level 3, for sending and receiving together.
func BenchmarkLevel3(b *testing.B) {
	loads := [2]*load{level2Load(b), level3Load(b, facing(mtp3.VariantITU, mtp3.LinkKindMTP2))}
	fastest := [2]time.Duration{time.Hour, time.Hour}
	b.ReportAllocs()
	for b.Loop() {
		for i, l := range loads {
			began := time.Now()
			l.round()
			fastest[i] = min(fastest[i], time.Since(began))
		}
	}
	for _, l := range loads {
		l.finish(b)
	}
	b.ReportMetric(float64(fastest[0])/msusPerRound, "mtp2-ns/MSU")
	b.ReportMetric(float64(fastest[1]-fastest[0])/msusPerRound, "mtp3-ns/MSU")
}
