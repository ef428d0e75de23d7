package mtp2_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/sim"
)

// trial is a link under random treatment.
type trial struct {
	*pair
	config mtp2.Config
	delay  time.Duration
	serial uint32
	outage [2]bool
}

func milliseconds(t *rapid.T, most int, label string) time.Duration {
	return time.Duration(rapid.IntRange(0, most).Draw(t, label)) * time.Millisecond
}

func newTrial(t *rapid.T, pcr bool) *trial {
	config := withPCR(pcr)
	config.Extended = rapid.Bool().Draw(t, "extended")
	if !config.Extended {
		config.Edition = rapid.SampledFrom([]int{1996, 1988}).Draw(t, "edition")
	}
	config.Rate = rapid.SampledFrom([]int{64000, 56000}).Draw(t, "rate")
	if config.Edition == 1996 {
		config.Variant = rapid.SampledFrom([]mtp2.Variant{mtp2.VariantITU, mtp2.VariantANSI}).Draw(t, "variant")
	}
	config.N1 = rapid.SampledFrom([]int{127, 8, 1}).Draw(t, "n1")
	config.N2 = rapid.SampledFrom([]int{4800, 300}).Draw(t, "n2")
	config.Buffer = rapid.SampledFrom([]int{1024, 16}).Draw(t, "buffer")
	options := sim.Options{
		Delay:      milliseconds(t, 100, "delay"),
		Seed:       rapid.Uint64().Draw(t, "seed"),
		FrameLevel: rapid.Bool().Draw(t, "frame level"),
	}
	return &trial{pair: newPair(t, config, options), config: config, delay: options.Delay}
}

func (r *trial) pick(t *rapid.T) (int, *end) {
	i := rapid.IntRange(0, 1).Draw(t, "end")
	return i, r.ends[i]
}

// send offers a burst that may be longer than the sequence numbers reach.
func (r *trial) send(t *rapid.T) {
	_, e := r.pick(t)
	r.sendFrom(t, e)
}

func (r *trial) sendFrom(t *rapid.T, e *end) {
	size := rapid.SampledFrom([]int{4, 20, 63, 273}).Draw(t, "size")
	for range rapid.IntRange(1, 1200/size).Draw(t, "count") {
		r.serial++
		payload := bytes.Repeat([]byte{byte(r.serial)}, size)
		binary.BigEndian.PutUint32(payload, r.serial)
		if err := e.offer(payload); !errors.Is(err, mtp2.ErrBufferFull) && !errors.Is(err, mtp2.ErrOutOfService) {
			require.NoError(t, err)
		}
	}
}

func (r *trial) wait(t *rapid.T) { r.Run(milliseconds(t, 300, "time")) }

// resume is what level 3 does after a short outage.
func (r *trial) resume(t *rapid.T) {
	for _, e := range r.ends {
		if r.config.Edition == 1996 {
			require.NoError(t, e.Continue())
		}
	}
}

func serials(payloads ...[]byte) []uint32 {
	numbers := make([]uint32, len(payloads))
	for i, payload := range payloads {
		numbers[i] = binary.BigEndian.Uint32(payload)
	}
	return numbers
}

// check holds the law: each MSU accepted is delivered once and in order, is handed back once, or is still held.
func (r *trial) check(t *rapid.T) {
	for _, e := range r.ends {
		require.NoError(t, e.Instance().Check())
		require.Zero(t, e.Problems().Faults)
		require.NotContains(t, e.failures, mtp2.ReasonAbnormalBSN)
		require.NotContains(t, e.failures, mtp2.ReasonAbnormalFIB)

		handedBack := serials(slices.Concat(e.retrieved, e.discarded)...)
		slices.Sort(handedBack)
		received, undelivered, kept := e.far.received, 0, 0
		for _, payload := range e.accepted {
			delivered := len(received) > 0 && bytes.Equal(received[0], payload)
			if delivered {
				received = received[1:]
			}
			if len(handedBack) > 0 && handedBack[0] == binary.BigEndian.Uint32(payload) {
				handedBack = handedBack[1:]
				continue
			}
			kept++
			if !delivered || undelivered > 0 {
				undelivered++
			}
		}
		held := e.Waiting() + e.Unacknowledged()
		require.Empty(t, serials(received...), "MSUs arrived twice, out of order or changed")
		require.Empty(t, handedBack, "MSUs were handed back twice")
		require.LessOrEqual(t, undelivered, held, "an MSU was neither delivered nor handed back")
		require.LessOrEqual(t, held, kept, "an MSU is both held and handed back")
	}
}

func (r *trial) checkNoneHandedBack(t *rapid.T) {
	r.check(t)
	for _, e := range r.ends {
		require.Empty(t, e.discarded)
	}
}

// changeOver stops both ends, retrieves their MSUs as Q.704 does, and aligns the link again.
func (r *trial) changeOver(t *rapid.T) {
	r.SetBitErrorRate(0)
	for _, e := range r.ends {
		e.line.Cut(0, false)
		require.NoError(t, errors.Join(e.Stop(), e.LocalProcessorRecovered(), e.RetrieveBSNT()))
	}
	for _, e := range r.ends {
		require.NoError(t, e.Retrieve(e.far.bsnt))
		require.True(t, slices.EqualFunc(e.accepted, slices.Concat(e.far.received, e.retrieved), bytes.Equal),
			"%d accepted, %d delivered, %d retrieved", len(e.accepted), len(e.far.received), len(e.retrieved))
	}
	for _, e := range r.ends {
		e.accepted, e.received, e.retrieved, e.failures = nil, nil, nil, nil
	}
	r.outage = [2]bool{}
	r.align(t)
}

func (r *trial) deliverAll(t *rapid.T) {
	r.RunUntil(func() bool { return r.drained() || r.failed() }, time.Hour)
	r.check(t)
	require.True(t, r.drained() || r.failed(), "the link neither fails nor carries its MSUs")
}

// Each fault here is one that Q.703 rides out, so the link must also stay in service.
func TestMildFaultsLoseNothingAndFailNothing(t *testing.T) {
	for name, config := range methods {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			r := newTrial(t, config.PCR)
			// It takes the SUERM this long to forget the errors of one fault, even among long MSUs.
			recuperate := func(t *rapid.T) {
				r.deliverAll(t)
				r.SetStep(time.Second)
				r.Run(20 * time.Second)
				r.SetStep(0)
			}
			r.send(t)
			t.Repeat(map[string]func(*rapid.T){
				"send": r.send,
				"wait": r.wait,
				"noise": func(t *rapid.T) {
					r.SetBitErrorRate(2e-4)
					r.wait(t)
					r.SetBitErrorRate(0)
					recuperate(t)
				},
				"break": func(t *rapid.T) {
					_, e := r.pick(t)
					e.line.Cut(0, true)
					r.Run(milliseconds(t, 40, "time"))
					e.line.Cut(0, false)
					recuperate(t)
				},
				"congestion": func(t *rapid.T) {
					_, e := r.pick(t)
					require.NoError(t, e.ReceiveCongestion(rapid.Bool().Draw(t, "discard")))
					r.send(t)
					r.Run(milliseconds(t, 2500, "time"))
					require.NoError(t, e.ReceiveCongestionCeases())
					recuperate(t)
				},
				"outage": func(t *rapid.T) {
					_, e := r.pick(t)
					require.NoError(t, e.LocalProcessorOutage())
					r.Run(milliseconds(t, 5000, "time"))
					require.NoError(t, e.LocalProcessorRecovered())
					r.resume(t)
					r.Run(r.delay + 100*time.Millisecond)
					r.resume(t)
					recuperate(t)
				},
				"": func(t *rapid.T) {
					r.checkNoneHandedBack(t)
					require.False(t, r.failed(), "failures: %v", r.failures())
				},
			})
			r.deliverAll(t)
			require.False(t, r.failed(), "failures: %v", r.failures())
		}))
	}
}

// These faults overlap and last, so the link may fail. Changeover must then make up for it.
func TestDeliveredPlusRetrievedEqualsAccepted(t *testing.T) {
	for name, config := range methods {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			r := newTrial(t, config.PCR)
			t.Repeat(map[string]func(*rapid.T){
				"send":      r.send,
				"send more": r.send,
				"wait":      r.wait,
				"wait more": r.wait,
				"resume":    r.resume,
				"noise": func(t *rapid.T) {
					// Above this, one damaged unit in 65,536 passing its check bits would begin to show.
					r.SetBitErrorRate(rapid.SampledFrom([]float64{0, 1e-5, 1e-4, 3e-4}).Draw(t, "rate"))
				},
				"break": func(t *rapid.T) {
					_, e := r.pick(t)
					e.line.Cut(0, true)
					r.wait(t)
					e.line.Cut(0, false)
				},
				"congestion": func(t *rapid.T) {
					if _, e := r.pick(t); rapid.Bool().Draw(t, "begins") {
						require.NoError(t, e.ReceiveCongestion(rapid.Bool().Draw(t, "discard")))
					} else {
						require.NoError(t, e.ReceiveCongestionCeases())
					}
				},
				"outage": func(t *rapid.T) {
					i, e := r.pick(t)
					r.outage[i] = !r.outage[i]
					if r.outage[i] {
						require.NoError(t, e.LocalProcessorOutage())
					} else {
						require.NoError(t, e.LocalProcessorRecovered())
					}
				},
				"changeover": r.changeOver,
				"":           r.checkNoneHandedBack,
			})
			r.SetBitErrorRate(0)
			for _, e := range r.ends {
				require.NoError(t, errors.Join(e.ReceiveCongestionCeases(), e.LocalProcessorRecovered()))
			}
			r.Run(time.Second)
			r.resume(t)
			r.deliverAll(t)
			r.changeOver(t)
		}))
	}
}
