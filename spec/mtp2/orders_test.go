package mtp2_test

import (
	"errors"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/sim"
)

// order gives one order of the stack, with arguments that a level 3 could have.
type order func(t *rapid.T, r *trial, e *end) error

func plain(give func(*end) error) order {
	return func(_ *rapid.T, _ *trial, e *end) error { return give(e) }
}

var orders = map[string]order{
	"Start":                   plain((*end).start),
	"Stop":                    plain((*end).Stop),
	"Emergency":               plain((*end).Emergency),
	"EmergencyCeases":         plain((*end).EmergencyCeases),
	"LocalProcessorOutage":    plain((*end).LocalProcessorOutage),
	"LocalProcessorRecovered": plain((*end).LocalProcessorRecovered),
	"FlushBuffers":            plain((*end).FlushBuffers),
	"Continue":                plain((*end).Continue),
	"Resume":                  plain((*end).Resume),
	"ClearBuffers":            plain((*end).ClearBuffers),
	"ClearRTB":                plain((*end).ClearRTB),
	"ReceiveCongestionCeases": plain((*end).ReceiveCongestionCeases),
	"RetrieveBSNT":            plain((*end).RetrieveBSNT),
	"RetrieveUnsent":          plain((*end).RetrieveUnsent),
	"Retrieve":                plain((*end).retrieve),
	"Transmit": func(t *rapid.T, r *trial, e *end) error {
		r.sendFrom(t, e)
		return nil
	},
	"ReceiveCongestion": func(t *rapid.T, _ *trial, e *end) error {
		return e.ReceiveCongestion(rapid.Bool().Draw(t, "discard"))
	},
}

// retrieve takes the FSNC from the far end, unless a new start has made that forget it.
func (e *end) retrieve() error {
	if e.farStarts != e.far.starts {
		return nil
	}
	if err := e.far.RetrieveBSNT(); err != nil {
		return err
	}
	return e.Retrieve(e.far.bsnt)
}

func TestThePropertiesLeaveOutNoOrder(t *testing.T) {
	var names []string
	for _, signature := range mtp2.Describe().Orders {
		names = append(names, signature.Name)
	}
	assert.ElementsMatch(t, names, slices.Collect(maps.Keys(orders)))
}

var refusals = []error{mtp2.ErrNotInEdition, mtp2.ErrNotInVariant, mtp2.ErrNoOutage, mtp2.ErrNotRetrievable, mtp2.ErrBadFSNC}

// give has an end take one of the orders named, or refuse it, and lets a moment pass.
func (r *trial) give(t *rapid.T, e *end, names ...string) {
	name := rapid.SampledFrom(names).Draw(t, "order")
	if err := orders[name](t, r, e); !slices.Contains(refusals, err) {
		require.NoError(t, err, name)
	}
	r.Run(rapid.SampledFrom([]time.Duration{0, 2, 10, 40, 150}).Draw(t, "milliseconds") * time.Millisecond)
}

// recover ends every outage and all congestion.
func (r *trial) recover(t *rapid.T) {
	for _, e := range r.ends {
		require.NoError(t, errors.Join(e.LocalProcessorRecovered(), e.ReceiveCongestionCeases()))
	}
	r.resume(t)
	r.Run(r.delay + 100*time.Millisecond)
	r.resume(t)
}

func (r *trial) restart(t *rapid.T) {
	for _, e := range r.ends {
		require.NoError(t, errors.Join(e.Stop(), e.LocalProcessorRecovered()))
		e.failures = nil
	}
	r.align(t)
}

func TestNoOrderAtAnyMomentLosesAnMSU(t *testing.T) {
	all := slices.Sorted(maps.Keys(orders))
	for name, config := range methods {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			r := newTrial(t, config.PCR)
			give := func(names ...string) func(*rapid.T) {
				return func(t *rapid.T) {
					_, e := r.pick(t)
					r.give(t, e, names...)
				}
			}
			t.Repeat(map[string]func(*rapid.T){
				"order":         give(all...),
				"another order": give(all...),
				"send":          give("Transmit"),
				"outage":        give("LocalProcessorOutage"),
				"wait":          r.wait,
				"recover": func(t *rapid.T) {
					r.recover(t)
					if r.failed() {
						r.restart(t)
					}
				},
				"": r.check,
			})
			r.recover(t)
			r.Run(3 * time.Second)
			r.check(t)
			r.restart(t)
			r.check(t)
			require.True(t, r.drained())
		}))
	}
}

// MSUs are on their way when the outage begins, and either end may be congested. No order that is for outages may fail the link.
func TestAnOutageKeepsTheLinkWhateverLevel3DoesInIt(t *testing.T) {
	for name, config := range methods {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			r := newTrial(t, config.PCR)
			for range rapid.IntRange(1, 3).Draw(t, "outages") {
				for _, e := range r.ends {
					r.give(t, e, "ReceiveCongestion", "ReceiveCongestionCeases")
					r.give(t, e, "Transmit")
				}
				_, out := r.pick(t)
				r.give(t, out, "LocalProcessorOutage")
				if rapid.Bool().Draw(t, "long") {
					r.Run(2 * time.Second)
				}
				for range rapid.IntRange(1, 3).Draw(t, "orders") {
					_, e := r.pick(t)
					r.give(t, e, "FlushBuffers", "RetrieveUnsent", "Retrieve", "ClearBuffers", "ClearRTB", "Resume", "LocalProcessorRecovered")
					r.sendFrom(t, e)
				}
				r.recover(t)
				r.deliverAll(t)
				require.False(t, r.failed(), "failures: %v", r.failures())
			}
		}))
	}
}

// This is step 2 of Q.781's tests 3.5 and 3.7, for which the tester would need a hand on A's transmitter.
func TestABreakInOneDirectionTakesBothEndsOutOfService(t *testing.T) {
	for name, outage := range map[string]bool{"in service": false, "in a processor outage": true} {
		t.Run(name, func(t *testing.T) {
			p := newPair(t, mtp2.DefaultConfig(), sim.Options{})
			a := p.ends[0]
			if outage {
				require.NoError(t, a.LocalProcessorOutage())
			}
			p.Run(time.Second)
			a.line.Cut(0, true)
			p.Run(120 * time.Millisecond)
			require.False(t, p.failed())
			p.Run(20 * time.Millisecond)
			assert.Equal(t, [2][]mtp2.Reason{{mtp2.ReasonReceivedSIOS}, {mtp2.ReasonExcessiveErrors}}, p.failures())
		})
	}
}
