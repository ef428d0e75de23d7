package v52_test

import (
	"flag"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// recovery outlasts the slowest way back, which is TC1, TC2, TC8 and then TC10 and TC8 again at each end in turn.
const recovery = 10 * time.Minute

var pauses = []time.Duration{0, 2 * time.Millisecond, 10 * time.Millisecond, 100 * time.Millisecond, 600 * time.Millisecond,
	2 * time.Second, 6 * time.Second, 20 * time.Second, 90 * time.Second}

// mishaps draws what goes wrong on an interface, and what its operators and subscribers do meanwhile.
type mishaps struct {
	*rig
	draw *rapid.T
}

func (m mishaps) side() side { return rapid.SampledFrom([]side{exchange, access}).Draw(m.draw, "side") }
func (m mishaps) link() int  { return rapid.IntRange(1, len(m.leConfig.Links)).Draw(m.draw, "link") }
func (m mishaps) on() bool   { return rapid.Bool().Draw(m.draw, "on") }
func (m mishaps) logical() int {
	return rapid.IntRange(1, len(m.leConfig.Channels)).Draw(m.draw, "logical")
}

func (m mishaps) circuit() circuit {
	return rapid.SampledFrom([]circuit{{port: 1}, telephone, basicRate, primaryRate}).Draw(m.draw, "circuit")
}

func (m mishaps) cChannel() (link, slot int) {
	return m.link(), rapid.SampledFrom([]int{16, 15}).Draw(m.draw, "slot")
}

// actions may be refused, which is as good as not having been tried.
func (m mishaps) actions() map[string]func() {
	return map[string]func(){
		"impair": func() {
			conditions := []wire.Condition{wire.Normal, wire.NoSignal, wire.AIS, wire.RAI}
			m.lines[m.side()].Impair(m.link()-1, rapid.SampledFrom(conditions).Draw(m.draw, "condition"))
		},
		"silence a C-channel": func() {
			link, slot := m.cChannel()
			m.lines[m.side()].Cut((link-1)*wire.SlotsPerLink+slot, m.on())
		},
		"noise":             func() { m.SetBitErrorRate(rapid.SampledFrom([]float64{0, 1e-3, 5e-3}).Draw(m.draw, "rate")) },
		"mend":              m.mend,
		"cut power":         func() { m.cutPower(m.side(), rapid.SampledFrom(pauses[2:]).Draw(m.draw, "outage")) },
		"equipment fault":   func() { _ = m.an.SetLinkFault(m.link(), m.on()) },
		"restart":           func() { _ = m.ends[m.side()].RestartInterface() },
		"restart PSTN":      func() { _ = m.ends[m.side()].RestartPSTN() },
		"block link":        func() { _ = m.ends[m.side()].BlockLink(m.link()) },
		"ask to block link": func() { _ = m.an.RequestLinkBlock(m.link(), m.on()) },
		"unblock link":      func() { _ = m.ends[m.side()].UnblockLink(m.link()) },
		"identify":          func() { _ = m.ends[m.side()].IdentifyLink(m.link()) },
		"block port":        func() { c := m.circuit(); _ = m.ends[m.side()].BlockPort(c.port, c.isdn) },
		"ask to block port": func() { c := m.circuit(); _ = m.an.RequestPortBlock(c.port, c.isdn) },
		"unblock port":      func() { c := m.circuit(); _ = m.ends[m.side()].UnblockPort(c.port, c.isdn) },
		"align": func() {
			if scope := rapid.IntRange(0, 4).Draw(m.draw, "scope"); m.side() == exchange {
				_ = m.le.AlignPorts(le.Scope(scope))
			} else {
				_ = m.an.AlignPorts(an.Scope(scope))
			}
		},
		"switch over":   func() { link, slot := m.cChannel(); _ = m.le.SwitchOver(m.logical(), link, slot) },
		"ask to switch": func() { _ = m.an.RequestStandby(m.logical()) },
		"bearer fault":  func() { c := m.circuit(); _ = m.an.ReportBearerFault(c.port, c.isdn, c.channel) },
		"originate":     func() { m.originate(m.circuit()) },
		"terminate":     func() { m.terminate(m.circuit()) },
		"hang up": func() {
			if c := m.calls[m.circuit()]; c != nil {
				m.hangUp(c, m.side())
			}
		},
	}
}

// mend ends every fault of the lines.
func (r *rig) mend() {
	r.SetBitErrorRate(0)
	for i, link := range r.leConfig.Links {
		r.impair(link.ID, wire.Normal)
		require.NoError(r.t, r.an.SetLinkFault(link.ID, false))
		for s := range r.lines {
			r.lines[s].Cut(i*wire.SlotsPerLink+15, false)
			r.lines[s].Cut(i*wire.SlotsPerLink+16, false)
		}
	}
}

// pass lets time pass for the terminals too.
func (r *rig) pass(duration time.Duration) {
	for ; duration > 0; duration -= 5 * time.Second {
		r.Run(min(duration, 5*time.Second))
		r.tickTerminals()
	}
}

// awaitsLink says that the LE's start-up waits, because the AN has every link blocked.
func (r *rig) awaitsLink() bool {
	return !r.le.InService() && r.an.InService() && !slices.ContainsFunc(r.leConfig.Links, func(link le.LinkConfig) bool {
		return r.an.LinkOperational(link.ID) || r.le.LinkOperational(link.ID)
	})
}

// liftBlocks is what the operators have to do for themselves.
func (r *rig) liftBlocks() {
	for _, end := range []end{r.an, r.le} {
		for _, link := range r.leConfig.Links {
			require.NoError(r.t, end.UnblockLink(link.ID))
		}
		for _, c := range []circuit{{port: 1}, telephone, basicRate, primaryRate} {
			require.NoError(r.t, end.UnblockPort(c.port, c.isdn))
		}
		r.pass(5 * time.Second)
	}
}

func agreeOnceFaultsStop(t *rapid.T) {
	config := provision(rapid.IntRange(1, 3).Draw(t, "links"), 2, 1, 1)
	config.AcceleratedAlignment = rapid.Bool().Draw(t, "accelerated")
	config.OriginatingWins = rapid.Bool().Draw(t, "originatingWins")
	config.KeepBlocks = rapid.Bool().Draw(t, "keepBlocks")
	far := matching(config)
	far.IdentifyLinks = rapid.Bool().Draw(t, "identifyLinks")
	startUp := 2 * time.Second
	if rapid.Bool().Draw(t, "unlike") {
		f := drawForeign(t)
		f.apply(&config, &far)
		// A peer that has not noticed a restart keeps connections that no message of ours would mend.
		if f.habits.NeedsSilence {
			config.HoldOff, far.HoldOff = true, true
		}
		startUp += silence
	}
	delay := rapid.SampledFrom([]time.Duration{0, 20 * time.Millisecond}).Draw(t, "delay")
	r := newRig(t, config, far, sim.Options{FrameLevel: true, Delay: delay, Seed: rapid.Uint64().Draw(t, "noise")})
	r.pass(startUp)

	actions := map[string]func(*rapid.T){"": func(*rapid.T) { r.requireInvariants() }}
	for name, act := range (mishaps{r, t}).actions() {
		actions[name] = func(t *rapid.T) {
			act()
			r.pass(rapid.SampledFrom(pauses).Draw(t, "pause"))
		}
	}
	t.Repeat(actions)

	r.mend()
	r.pass(recovery)
	// No message tells of a path that one end has lost until a party hangs up.
	for _, c := range r.circuits {
		r.abandon(r.callOn(c))
	}
	r.pass(2 * time.Minute)
	if !r.awaitsLink() {
		r.requireAgreement()
	}
	require.Zero(t, r.le.SlotsInUse(), "a slot is leaked")
	r.liftBlocks()
	r.pass(time.Minute) // TRecover, for each C-channel that was on a blocked link
	r.awaitService(time.Minute)
	r.callBothWays(telephone, basicRate, primaryRate)
}

func TestEndsAgreeOnceFaultsStop(t *testing.T) { check(t, agreeOnceFaultsStop) }

// check runs a property from a fixed seed, unless one is given.
func check(t *testing.T, property func(*rapid.T)) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		require.NoError(t, flag.Set("rapid.seed", "1"))
	}
	rapid.Check(t, property)
}
