package v52_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The times to service that docs/v52-bring-up.md states.
const (
	afterPowerOn = 90 * time.Second
	afterMishap  = 5 * time.Minute
)

// silence is TC9.
const silence = 95 * time.Second

// foreign is another maker's equipment, as far as it differs from ours.
type foreign struct {
	side          side
	habits        le.Habits
	noAlignment   bool
	identifies    bool
	noSaBits      bool
	fail, restore time.Duration
	// slowTimers chooses the upper end of each timer's range or tolerance, and not the lower.
	slowTimers bool
}

func drawForeign(t *rapid.T) foreign {
	is := func(name string) bool { return rapid.Bool().Draw(t, name) }
	oneOf := func(name string, values ...time.Duration) time.Duration {
		return rapid.SampledFrom(values).Draw(t, name)
	}
	delay := func(name string) time.Duration { return oneOf(name, 0, 30*time.Millisecond, 200*time.Millisecond) }
	alignment := rapid.SampledFrom([]string{"accepts", "rejects", "ignores", "discards"}).Draw(t, "alignment")
	return foreign{
		side: rapid.SampledFrom([]side{exchange, access}).Draw(t, "foreign"),
		habits: le.Habits{
			ControlDelay:      delay("controlDelay"),
			LinkControlDelay:  delay("linkControlDelay"),
			BCCDelay:          delay("bccDelay"),
			PSTNDelay:         delay("pstnDelay"),
			UnblockDelay:      oneOf("unblockDelay", 0, time.Second, 15*time.Second),
			DataLinkGap:       oneOf("dataLinkGap", 0, 300*time.Millisecond, 4*time.Second),
			DataLinksReversed: is("dataLinksReversed"),
			LeavesDataLinks:   is("leavesDataLinks"),
			LeavesRestart:     is("leavesRestart"),
			LeavesPorts:       is("leavesPorts"),
			LinksStartBlocked: is("linksStartBlocked"),
			DiscardsAlignment: alignment == "discards",
			IgnoresAlignment:  alignment == "ignores",
			ChecksVariant:     is("checksVariant"),
			NeedsSilence:      is("needsSilence"),
		},
		noAlignment: alignment != "accepts",
		identifies:  is("identifies"),
		noSaBits:    is("noSaBits"),
		fail:        oneOf("fail", 500*time.Millisecond, 100*time.Millisecond, 25*time.Second),
		restore:     oneOf("restore", 500*time.Millisecond, 100*time.Millisecond, 25*time.Second),
		slowTimers:  is("slowTimers"),
	}
}

// timer puts a timer of the standard at one end of its tolerance of 10 %.
func (f foreign) timer(seconds float64) time.Duration {
	if f.slowTimers {
		return time.Duration(seconds * 1.1 * float64(time.Second))
	}
	return time.Duration(seconds * 0.9 * float64(time.Second))
}

// apply changes the settings of the foreign end, which keeps the silence that the standard asks of it.
func (f foreign) apply(near *le.Config, far *an.Config) {
	bcc := 500 * time.Millisecond
	if f.slowTimers {
		bcc = 1500 * time.Millisecond
	}
	if f.side == exchange {
		near.Habits, near.AcceleratedAlignment, near.IdentifyAtStartUp, near.HoldOff = f.habits, !f.noAlignment, f.identifies, true
		near.Timers = le.Timers{
			TPERSFail: f.fail, TPERSRestore: f.restore, Tbcc1: bcc, Tbcc4: bcc, T1: f.timer(2), T3: f.timer(2), TSO1: f.timer(1.5),
			T200: f.timer(1), T203: f.timer(10), T01: f.timer(1), T02: f.timer(1), LCTO1: f.timer(1), TSO4: f.timer(20), TSO5: f.timer(10),
			TV1: f.timer(15), TC1: f.timer(15), TC2: f.timer(60), TC3: f.timer(15), TC10: f.timer(30),
		}
		for i := range near.Links {
			near.Links[i].NoSaBits = f.noSaBits
		}
		return
	}
	far.Habits, far.AcceleratedAlignment, far.IdentifyLinks, far.HoldOff = an.Habits(f.habits), !f.noAlignment, f.identifies, true
	far.Timers = an.Timers{
		TPERSFail: f.fail, TPERSRestore: f.restore, Tbcc5: bcc, T1: f.timer(4), T3: f.timer(2), TSO3: f.timer(1.5),
		T200: f.timer(1), T203: f.timer(10), T01: f.timer(1), T02: f.timer(1), LCTO1: f.timer(1), TSO4: f.timer(20), TSO5: f.timer(10),
		TV1: f.timer(15), TC1: f.timer(15), TC2: f.timer(60), TC3: f.timer(15), TC10: f.timer(30),
	}
	for i := range far.Links {
		far.Links[i].NoSaBits = f.noSaBits
	}
}

// lag bounds what the habits add to the messages of one call.
func (r *rig) lag() (total time.Duration) {
	for _, habits := range []le.Habits{r.leConfig.Habits, le.Habits(r.anConfig.Habits)} {
		total += 2 * (habits.ControlDelay + habits.BCCDelay + habits.PSTNDelay)
	}
	return total
}

// serviceComes has our end, with its default settings, meet a foreign one.
func serviceComes(t *rapid.T) {
	near := provision(rapid.IntRange(1, 3).Draw(t, "links"), 2, 1, 1)
	far := matching(near)
	f := drawForeign(t)
	f.apply(&near, &far)
	r := newRig(t, near, far, sim.Options{FrameLevel: true})
	ours := 1 - f.side

	// The foreign end begins with the silence of TC9. Ours is on by then, or comes later.
	if rapid.Bool().Draw(t, "oursComesLate") {
		r.cutPower(ours, 2*time.Minute)
	} else {
		r.Run(silence)
	}
	r.awaitService(afterPowerOn)
	r.callBothWays(telephone, basicRate, primaryRate)

	outage := rapid.SampledFrom(pauses[2:]).Draw(t, "outage")
	link := rapid.IntRange(1, len(near.Links)).Draw(t, "link")
	switch rapid.SampledFrom([]string{"link", "C-channel", "our power", "our restart", "its power", "its restart"}).Draw(t, "mishap") {
	case "link":
		r.impair(link, wire.NoSignal)
		r.pass(outage)
	case "C-channel":
		r.lines[ours].Cut((link-1)*wire.SlotsPerLink+16, true)
		r.pass(outage)
	case "our power":
		r.cutPower(ours, outage)
	case "our restart":
		require.NoError(t, r.ends[ours].RestartInterface())
	case "its power":
		r.cutPower(f.side, outage)
	case "its restart":
		require.NoError(t, r.ends[f.side].RestartInterface())
	}
	r.mend()
	r.pass(afterMishap)
	r.awaitService(0)
	r.callBothWays(telephone, basicRate, primaryRate)
}

func TestServiceComesWithAnotherMakersEquipment(t *testing.T) { check(t, serviceComes) }

func TestAPortCanBeRungTheMomentThatItIsReported(t *testing.T) {
	for _, accelerated := range []bool{true, false} {
		for _, delay := range []time.Duration{0, 200 * time.Millisecond} {
			for _, links := range []int{1, 3} {
				t.Run(fmt.Sprintf("accelerated=%t,delay=%v,links=%d", accelerated, delay, links), func(t *testing.T) {
					near := provision(links, 100, 1, 1)
					near.AcceleratedAlignment = accelerated
					far := matching(near)
					far.Habits.ControlDelay = delay
					r := newRig(t, near, far, sim.Options{FrameLevel: true})
					last := circuit{port: 100}
					r.await("the port", time.Minute, func() bool { return r.le.PortOperational(last.port, false) })
					require.True(t, r.an.LineIdle(last.port), "the AN has the port blocked")
					made := r.terminate(last)
					require.NotNil(t, made)
					r.await("the call", 2*time.Second, made.stable)
					r.Run(time.Minute)
					require.True(t, made.stable(), "the rest of start-up has cleared the call")
				})
			}
		}
	}
}
