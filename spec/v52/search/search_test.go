// The tests of this folder try every interleaving of the LE's and the AN's link control, port control and protection.
package search_test

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/stack"
)

var (
	orders = flag.Int("orders", 2, "the most orders in one run of TestSearch")
	faults = flag.Int("faults", 0, "the most lost or late messages in one run of TestSearch")
)

var (
	linkControl = []string{
		"LE BlockLink 3", "LE UnblockLink 3", "LE IdentifyLink 3",
		"AN BlockLink 3", "AN UnblockLink 3", "AN IdentifyLink 3", "AN RequestLinkBlock 3 true", "AN RequestLinkBlock 3 false",
		failLink,
	}
	portControl = []string{
		"LE BlockPort 1", "LE UnblockPort 1",
		"AN BlockPort 1", "AN UnblockPort 1", "AN RequestPortBlock 1",
	}
	alignment = []string{
		"LE AlignPorts UnblockAll", "LE AlignPorts BlockPSTN", "LE BlockPort 1", "LE UnblockPort 1",
		"AN AlignPorts UnblockPSTN", "AN AlignPorts BlockPSTN", "AN BlockPort 1", "AN UnblockPort 1", "AN RequestPortBlock 1",
	}
	protection = []string{
		"LE SwitchToStandby 1", "LE SwitchToStandby 2", "LE SwitchOver 2 2 15",
		"AN RequestStandby 1", "AN RequestStandby 2",
	}
)

func TestSearch(t *testing.T) {
	for name, s := range map[string]scenario{
		"link":       {orders: linkControl, polls: rarePolls},
		"port":       {orders: portControl, polls: rarePolls},
		"alignment":  {orders: alignment, polls: rarePolls},
		"protection": {orders: protection},
	} {
		t.Run(name, func(t *testing.T) {
			// A message must be lost twice before its sender gives up, which the first bound reaches cheaply.
			limits := []bound{{1, 2}, {*orders, *faults}}
			if testing.Short() {
				limits = limits[:1]
			}
			for _, limit := range limits {
				states, err := explore(s, limit)
				require.NoError(t, err)
				t.Logf("%d states within %d orders and %d faults", states, limit.orders, limit.faults)
			}
		})
	}
}

// TestSearchOfTheKnownRaces goes deeper than TestSearch does by default, for a few orders.
func TestSearchOfTheKnownRaces(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes some seconds")
	}
	for name, c := range map[string]struct {
		scenario
		bound
	}{
		"a lost block before an unblock":    {scenario{orders: []string{"LE UnblockLink 3", failLink}, polls: rarePolls}, bound{2, 2}},
		"a repeat behind an alignment":      {scenario{orders: []string{"LE BlockPort 1", "LE AlignPorts UnblockAll"}, polls: rarePolls}, bound{2, 1}},
		"a block between repeated requests": {scenario{orders: []string{"AN AlignPorts UnblockPSTN", "AN RequestPortBlock 1"}, polls: rarePolls}, bound{2, 1}},
		"the AN unblocks amid an alignment": {scenario{orders: []string{"AN BlockPort 1", "LE AlignPorts UnblockAll", "AN UnblockPort 1"}, polls: rarePolls}, bound{3, 0}},
		"the LE unblocks amid an alignment": {scenario{orders: []string{"LE BlockPort 1", "AN AlignPorts UnblockPSTN", "LE UnblockPort 1"}, polls: rarePolls}, bound{3, 0}},
		"late answers to a switch-over":     {scenario{orders: []string{"LE SwitchToStandby 2", "LE SwitchOver 2 2 15"}}, bound{2, 2}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := explore(c.scenario, c.bound)
			require.NoError(t, err)
		})
	}
}

func TestEveryOrderOfTheSearchCanBeGiven(t *testing.T) {
	for _, given := range [][]string{linkControl, portControl, alignment, protection} {
		for _, text := range given {
			m, err := newModel(0)
			require.NoError(t, err)
			require.True(t, give(m, text), text)
			require.NoError(t, m.fault)
		}
	}
}

func TestSearchFindsPlantedFaults(t *testing.T) {
	for _, c := range []struct {
		name string
		scenario
		flaw string
		// The shortest run has two orders, and each message with its acknowledgement.
		steps int
	}{{
		name:     "FE303 is missed during an identification",
		scenario: scenario{linkControl[:6], &missingCell{stack.State{Machine: "Link", Keyed: true, Key: 3, State: "LocalID"}, []byte{0x48, 0, 3, 0x30, 0x30, 1, 0x85}}, rarePolls},
		flaw:     "lasting disagreement: the LE has service=true link=false",
		// FE303, FE-IDReq, FE303 again, a timer, FE-IDRel.
		steps: 2 + 4*2 + 1,
	}, {
		name:     "FE201 is missed on a blocked port",
		scenario: scenario{portControl, &missingCell{stack.State{Machine: "Port", Keyed: true, KeyText: "isdn=false address=1", State: "Blocked"}, []byte{0x48, 1, 1, 0x10, 0x20, 1, 0x91}}, rarePolls},
		flaw:     "lasting disagreement: the LE has service=true link=true port=true",
		// FE203 and FE202 cross, and FE201 answers.
		steps: 2 + 3*2,
	}} {
		t.Run(c.name, func(t *testing.T) {
			_, err := explore(c.scenario, bound{orders: 2})
			var found *finding
			require.ErrorAs(t, err, &found)
			t.Log(found)
			require.Contains(t, found.flaw, c.flaw)
			require.Len(t, found.trace, c.steps, "%v", found)
		})
	}
}
