package v52_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

func TestColdStartInEitherOrder(t *testing.T) {
	for _, links := range []int{1, 2, 16} {
		for _, accelerated := range []bool{true, false} {
			for _, late := range []side{exchange, access} {
				for _, wait := range []time.Duration{0, 300 * time.Millisecond, 10 * time.Minute} {
					t.Run(fmt.Sprintf("links=%d,accelerated=%t,%v %v late", links, accelerated, late, wait), func(t *testing.T) {
						config := provision(links, 2, 1, 1)
						config.AcceleratedAlignment = accelerated
						r := newRig(t, config, matching(config), sim.Options{FrameLevel: true})
						r.cutPower(late, wait)
						r.awaitService(3 * time.Second)
						r.callBothWays(telephone, basicRate, primaryRate)
					})
				}
			}
		}
	}
}

func TestBothEndsIdentifyTheLinksAtOnce(t *testing.T) {
	config := provision(4, 2, 1, 1)
	identifying := matching(config)
	identifying.IdentifyLinks = true
	r := newRig(t, config, identifying, sim.Options{})
	r.awaitService(3 * time.Second)
	r.callBothWays(telephone)
}

func TestAnEndWithoutSaBitsStartsUpWithOneThatIdentifies(t *testing.T) {
	for _, lacking := range []side{exchange, access} {
		t.Run(fmt.Sprint(lacking), func(t *testing.T) {
			config := provision(2, 2, 1, 1)
			far := matching(config)
			far.IdentifyLinks = true
			for i := range config.Links {
				config.Links[i].NoSaBits, far.Links[i].NoSaBits = lacking == exchange, lacking == access
			}
			r := newRig(t, config, far, sim.Options{FrameLevel: true})
			r.awaitService(3 * time.Second)
			r.callBothWays(telephone)
		})
	}
}

func TestEndsOfDifferentVariantsStayOutOfService(t *testing.T) {
	config := provision(2, 2, 1, 1)
	other := matching(config)
	other.Variant++
	r := newRig(t, config, other, sim.Options{FrameLevel: true})
	require.False(t, r.RunUntil(func() bool { return r.le.InService() || r.an.InService() }, 5*time.Minute))
	r.requireAgreement()
}

func TestRecoveryAfterEitherEndLosesPower(t *testing.T) {
	for _, links := range []int{1, 2, 3} {
		for _, victim := range []side{exchange, access} {
			for _, outage := range []time.Duration{10 * time.Millisecond, 5 * time.Second, 80 * time.Second, 5 * time.Minute} {
				t.Run(fmt.Sprintf("links=%d,%v off for %v", links, victim, outage), func(t *testing.T) {
					r := inService(t, provision(links, 2, 1, 1))
					// The survivor then has its C-channels elsewhere than a new end looks for them.
					for _, logical := range r.leConfig.Channels[:min(links-1, 2)] {
						require.NoError(t, r.le.SwitchToStandby(logical.ID))
					}
					r.Run(time.Second)
					require.Equal(t, min(links-1, 2), r.switches)
					r.connect(telephone, access)
					r.connect(primaryRate, exchange)
					r.cutPower(victim, outage)
					r.Run(30 * time.Second)
					r.awaitService(0)
					require.Zero(t, r.an.SlotsInUse())
					r.callBothWays(telephone, basicRate, primaryRate)
				})
			}
		}
	}
}

func TestABlockGrantedDuringStartUpIsNotForgotten(t *testing.T) {
	r := inService(t, provision(2, 2, 1, 1))
	require.NoError(t, r.le.RestartInterface())
	require.NoError(t, r.an.RequestLinkBlock(1, false))
	r.Run(time.Minute)
	r.requireAgreement()
}

func TestStableCallsSurviveAProtectionSwitch(t *testing.T) {
	// The first carries the Control and ISDN paths, and the third the PSTN path.
	for _, cut := range []int{1, 3} {
		t.Run(fmt.Sprint("link ", cut), func(t *testing.T) {
			r := inService(t, provision(4, 8, 2, 1))
			var calls []*call
			for i, c := range r.circuits[:16] {
				calls = append(calls, r.connect(c, side(i%2)))
			}
			r.impair(cut, wire.NoSignal)
			r.Run(2 * time.Minute)
			require.NotZero(t, r.switches)
			r.requireAgreement()
			for _, c := range calls {
				if c.slot.link == cut {
					require.True(t, c.over, "%v is still on the cut link", c.circuit)
				} else {
					r.disconnect(c, access)
				}
			}
			r.impair(cut, wire.Normal)
			r.awaitService(3 * time.Second)
		})
	}
}

func TestTheAccessNetworkAsksToLeaveASilentCChannel(t *testing.T) {
	r := inService(t, provision(2, 2, 1, 1))
	r.lines[exchange].Cut(16, true)
	// The LE still hears flags, and would take over ten seconds to miss its data links.
	r.await("a switch-over", 2*time.Second, func() bool { return r.le.CChannelLink(1) == 2 })
	r.Run(time.Second)
	r.callBothWays(telephone)
}
