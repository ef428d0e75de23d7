package m2pa_test

import (
	"encoding/binary"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/m2pa"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// end is a stack with a level 3 that numbers its MSUs and remembers what became of them.
type end struct {
	*m2pa.Stack
	line wire.Transceiver
	far  *end

	offered                        uint32
	received, retrieved, discarded []uint32
	failures                       []m2pa.Reason
	bsnt                           int
}

// pair is two ends on a simulated association.
type pair struct {
	*sim.Pair
	ends [2]*end
}

func newEnd(t require.TestingT, config m2pa.Config) *end {
	e := new(end)
	keepIn := func(list *[]uint32) func([]byte) {
		return func(payload []byte) { *list = append(*list, binary.BigEndian.Uint32(payload)) }
	}
	var err error
	e.Stack, err = m2pa.New(config, &e.line, m2pa.Handlers{
		Received:     keepIn(&e.received),
		Retrieved:    keepIn(&e.retrieved),
		Discarded:    keepIn(&e.discarded),
		OutOfService: func(reason m2pa.Reason) { e.failures = append(e.failures, reason) },
		BSNT:         func(bsnt int) { e.bsnt = bsnt },
	})
	require.NoError(t, err)
	return e
}

func join(t require.TestingT, config m2pa.Config, options sim.Options) *pair {
	a, b := newEnd(t, config), newEnd(t, config)
	a.far, b.far = b, a
	joined, err := sim.Join(sim.End{Line: &a.line, Stack: a.Stack}, sim.End{Line: &b.line, Stack: b.Stack}, options)
	require.NoError(t, err)
	return &pair{joined, [2]*end{a, b}}
}

// align starts the second end so much later than the first.
func (p *pair) align(t require.TestingT, lag time.Duration) {
	p.Run(time.Second) // for what the line still holds
	for _, e := range p.ends {
		require.NoError(t, e.Emergency())
		require.NoError(t, e.Start())
		p.Run(lag)
	}
	require.True(t, p.RunUntil(p.inService, time.Minute), "no alignment: %v", p.failures())
}

func (p *pair) inService() bool { return p.ends[0].InService() && p.ends[1].InService() }

func (p *pair) failures() []m2pa.Reason {
	return append(append([]m2pa.Reason(nil), p.ends[0].failures...), p.ends[1].failures...)
}

// drained reports whether every MSU has been acknowledged.
func (p *pair) drained() bool {
	a, b := p.ends[0], p.ends[1]
	return a.Waiting()+a.Unacknowledged()+b.Waiting()+b.Unacknowledged() == 0
}

// offer gives the link the next MSU, if it takes it.
func (e *end) offer(size int) error {
	payload := make([]byte, size)
	binary.BigEndian.PutUint32(payload, e.offered)
	err := e.Transmit(payload)
	if err == nil {
		e.offered++
	}
	return err
}
