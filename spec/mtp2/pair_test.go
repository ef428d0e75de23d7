package mtp2_test

import (
	"bytes"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// end is a stack with a level 3 that remembers everything.
type end struct {
	*mtp2.Stack
	line wire.Transceiver
	far  *end

	accepted, received, retrieved, discarded [][]byte
	failures                                 []mtp2.Reason
	bsnt                                     int
	remoteOutage                             bool
	starts, farStarts                        int // how often it has been started, and the far end had been when the link came up
}

// pair is two ends on a simulated line.
type pair struct {
	*sim.Pair
	ends [2]*end
}

func newEnd(t require.TestingT, config mtp2.Config) *end {
	e := new(end)
	keepIn := func(list *[][]byte) func([]byte) {
		return func(payload []byte) { *list = append(*list, bytes.Clone(payload)) }
	}
	var err error
	e.Stack, err = mtp2.New(config, &e.line, mtp2.Handlers{
		Received:                 keepIn(&e.received),
		Retrieved:                keepIn(&e.retrieved),
		Discarded:                keepIn(&e.discarded),
		InService:                func() { e.farStarts = e.far.starts },
		OutOfService:             func(reason mtp2.Reason) { e.failures = append(e.failures, reason) },
		BSNT:                     func(bsnt int) { e.bsnt = bsnt },
		RemoteProcessorOutage:    func() { e.remoteOutage = true },
		RemoteProcessorRecovered: func() { e.remoteOutage = false },
	})
	require.NoError(t, err)
	return e
}

// newPair returns a link in service.
func newPair(t require.TestingT, config mtp2.Config, options sim.Options) *pair {
	a, b := newEnd(t, config), newEnd(t, config)
	a.far, b.far = b, a
	joined, err := sim.Join(sim.End{Line: &a.line, Stack: a.Stack}, sim.End{Line: &b.line, Stack: b.Stack}, options)
	require.NoError(t, err)
	p := &pair{joined, [2]*end{a, b}}
	p.align(t)
	return p
}

func (p *pair) align(t require.TestingT) {
	p.Run(time.Second) // for what the line still holds
	for _, e := range p.ends {
		require.NoError(t, e.Emergency())
		require.NoError(t, e.start())
	}
	require.True(t, p.RunUntil(p.inService, time.Minute), "no alignment: %v", p.failures())
}

func (p *pair) inService() bool { return p.ends[0].InService() && p.ends[1].InService() }

func (p *pair) failed() bool { return len(p.ends[0].failures)+len(p.ends[1].failures) > 0 }

func (p *pair) failures() [2][]mtp2.Reason {
	return [2][]mtp2.Reason{p.ends[0].failures, p.ends[1].failures}
}

// drained reports whether every MSU has been acknowledged.
func (p *pair) drained() bool {
	a, b := p.ends[0], p.ends[1]
	return a.Waiting()+a.Unacknowledged()+b.Waiting()+b.Unacknowledged() == 0
}

func (e *end) start() error {
	e.starts++
	return e.Start()
}

func (e *end) offer(payload []byte) error {
	err := e.Transmit(payload)
	if err == nil {
		e.accepted = append(e.accepted, payload)
	}
	return err
}

func withPCR(pcr bool) mtp2.Config {
	config := mtp2.DefaultConfig()
	config.PCR = pcr
	return config
}

var methods = map[string]mtp2.Config{"basic": withPCR(false), "pcr": withPCR(true)}
