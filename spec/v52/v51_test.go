package v52_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/sim"
)

// v51Slots are the time slots of newV51Rig.
var v51Slots = map[circuit]slot{telephone: {1, 31}, basicRate: {1, 15}}

func newV51Rig(t *testing.T) *rig {
	config := provision(1, 2, 1, 1)
	config.Version, config.ISDN = le.VersionV51, config.ISDN[:1]
	config.FixedSlots = []le.FixedSlots{{Port: 1, Slot: 30, Count: 2}, {Port: 1, ISDN: true, Channel: 2, Slot: 15, Count: 1}}
	far := matching(config)
	far.Version = an.VersionV51
	far.FixedSlots = convert(config.FixedSlots, func(f le.FixedSlots) an.FixedSlots { return an.FixedSlots(f) })
	return newRig(t, config, far, sim.Options{FrameLevel: true})
}

// callInFixedSlots does without the rig's comparison of the ends, since the AN holds a slot between calls too.
func (r *rig) callInFixedSlots() {
	r.t.Helper()
	r.await("service", 30*time.Second, func() bool { return r.outOfService() == "" })
	r.Run(time.Second)
	for c, fixed := range v51Slots {
		for _, begin := range []func(circuit) *call{r.originate, r.terminate} {
			made := begin(c)
			require.NotNil(r.t, made, "a call on %v is refused", c)
			r.await(fmt.Sprint("a call on ", c), 2*time.Second, made.stable)
			require.Equal(r.t, fixed, made.slot)
			require.Equal(r.t, c, r.holders[access][fixed])
			r.hangUp(made, exchange)
			r.Run(time.Second)
			require.Zero(r.t, r.le.SlotsInUse())
			r.requireInvariants()
		}
	}
}

func TestV51EndsFindEachOtherAgainAfterAPowerCut(t *testing.T) {
	for _, cut := range []side{exchange, access} {
		for _, outage := range []time.Duration{100 * time.Millisecond, 3 * time.Second, 10 * time.Minute} {
			t.Run(fmt.Sprintf("%v for %v", cut, outage), func(t *testing.T) {
				r := newV51Rig(t)
				r.callInFixedSlots()
				r.cutPower(cut, outage)
				r.callInFixedSlots()
				require.Empty(t, r.le.Problems().Messages)
				require.Empty(t, r.an.Problems().Messages)
			})
		}
	}
}
