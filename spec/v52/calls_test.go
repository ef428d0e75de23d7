package v52_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/sim"
)

// The circuits of provision(links, 2, 1, 1), one of each kind.
var (
	telephone   = circuit{port: 2}
	basicRate   = circuit{port: 1, isdn: true, channel: 2}
	primaryRate = circuit{port: 2, isdn: true, channel: 31}
)

// connect sets up a call, and checks that both ends have put it in the same slot.
func (r *rig) connect(c circuit, from side) *call {
	r.t.Helper()
	begin := r.terminate
	if from == access {
		begin = r.originate
	}
	made := begin(c)
	require.NotNil(r.t, made, "the %v refuses a call on %v", from, c)
	r.await(fmt.Sprintf("a call from the %v on %v", from, c), 2*time.Second+r.lag(), made.stable)
	require.Equal(r.t, c, r.holders[access][made.slot])
	r.Run(100*time.Millisecond + r.lag())
	r.requireAgreement()
	return made
}

// disconnect ends a call, and checks that its slot is free at both ends.
func (r *rig) disconnect(c *call, by side) {
	r.t.Helper()
	require.True(r.t, c.stable(), "the call on %v has not lasted", c.circuit)
	r.hangUp(c, by)
	r.Run(time.Second + r.lag())
	require.True(r.t, c.over, "the call on %v goes on", c.circuit)
	require.NotContains(r.t, r.holders[exchange], c.slot)
	require.NotContains(r.t, r.holders[access], c.slot)
	r.requireAgreement()
}

func (r *rig) callBothWays(circuits ...circuit) {
	r.t.Helper()
	for _, c := range circuits {
		r.disconnect(r.connect(c, access), exchange)
		r.disconnect(r.connect(c, exchange), access)
	}
}

func TestCallsOverE1Bits(t *testing.T) {
	config := provision(2, 2, 1, 1)
	r := newRig(t, config, matching(config), sim.Options{Delay: 5 * time.Millisecond})
	r.awaitService(5 * time.Second)
	for _, c := range []circuit{telephone, basicRate, primaryRate} {
		for _, from := range []side{exchange, access} {
			r.disconnect(r.connect(c, from), exchange)
			r.disconnect(r.connect(c, from), access)
		}
	}
	require.Zero(t, r.le.SlotsInUse())
	require.Empty(t, r.le.Problems().Messages)
	require.Empty(t, r.an.Problems().Messages)
}

func TestCallsThatCollideBecomeOne(t *testing.T) {
	for _, originatingWins := range []bool{false, true} {
		for lead := time.Duration(0); lead <= 20*time.Millisecond; lead += 2 * time.Millisecond {
			config := provision(2, 2, 1, 1)
			config.OriginatingWins = originatingWins
			r := inService(t, config)
			require.NoError(t, r.le.Ring(telephone.port, 0))
			r.Run(lead)
			require.NoError(t, r.an.OffHook(telephone.port))
			r.Run(time.Minute)
			require.True(t, r.an.LineActive(telephone.port), "originatingWins=%t, off hook after %v", originatingWins, lead)
			require.Equal(t, 1, r.an.SlotsInUse())
			r.requireAgreement()
		}
	}
}

func TestEverySlotIsUsedBeforeACallIsRefused(t *testing.T) {
	const bearerSlots = 30
	r := inService(t, provision(1, bearerSlots+1, 1, 1))
	for _, c := range r.circuits[:bearerSlots] {
		r.connect(c, exchange)
	}
	extra := r.originate(r.circuits[bearerSlots])
	r.Run(time.Second)
	require.True(t, extra.over)
	require.Equal(t, bearerSlots, r.an.SlotsInUse())
	r.requireAgreement()
}

func TestMultiSlotConnectionsPairAlikeAtBothEnds(t *testing.T) {
	r := inService(t, provision(2, 2, 1, 1))
	require.NoError(t, r.le.AllocateMultiSlot(primaryRate.port, 1<<1|1<<15|1<<17|1<<31))
	r.Run(time.Second)
	require.Equal(t, 4, r.an.SlotsInUse())
	r.requireAgreement()
	require.NoError(t, r.le.ReleaseMultiSlot(primaryRate.port, 17))
	r.Run(time.Second)
	require.Zero(t, r.an.SlotsInUse())
	r.requireAgreement()
}

func TestAFaultInTheAccessNetworkEndsTheCall(t *testing.T) {
	r := inService(t, provision(2, 2, 1, 1))
	c := r.connect(telephone, access)
	require.NoError(t, r.an.ReportSlotFault(c.slot.link, c.slot.number))
	r.Run(time.Second)
	require.True(t, c.over)
	require.Zero(t, r.an.SlotsInUse())
	r.requireAgreement()
}
