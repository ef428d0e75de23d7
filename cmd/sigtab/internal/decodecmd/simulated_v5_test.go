package decodecmd_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

const v5Ports = 4

// alarmCauses has what a verdict must say of an alarm of the LE.
var alarmCauses = map[le.Trouble]string{
	le.TroubleWrongVariant:   "the variants differ",
	le.TroubleWrongInterface: "the interface identifiers differ",
}

type v5Interface struct {
	*sim.Pair
	t              *testing.T
	random         *rand.Rand
	links          int
	le             *le.Stack
	an             *an.Stack
	leLine, anLine wire.Transceiver
	stacks         account
}

func newV5Interface(t *testing.T, random *rand.Rand, provision func(*an.Config)) *v5Interface {
	v := &v5Interface{t: t, random: random, links: 1 + random.IntN(2)}
	exchange, access := le.DefaultConfig(), an.DefaultConfig()
	exchange.Links = nil
	exchange.PSTN = []le.PSTNPorts{{First: 1, Count: v5Ports}}
	exchange.ISDN = nil
	access.Links = nil
	access.PSTN = []an.PSTNPorts{{First: 1, Count: v5Ports}}
	access.ISDN = nil
	for id := 1; id <= v.links; id++ {
		exchange.Links = append(exchange.Links, le.LinkConfig{ID: id})
		access.Links = append(access.Links, an.LinkConfig{ID: id})
	}
	exchange.AcceleratedAlignment = oneOf(random, true, false)
	access.AcceleratedAlignment = exchange.AcceleratedAlignment
	access.IdentifyLinks = oneOf(random, true, false)
	if provision != nil {
		provision(&access)
	}
	var err error
	v.le, err = le.New(exchange, &v.leLine, le.Handlers{Alarm: func(alarm le.Trouble, _ int) {
		if v.stacks.reason == "" {
			v.stacks.reason = alarmCauses[alarm]
		}
	}})
	require.NoError(t, err)
	v.an, err = an.New(access, &v.anLine, an.Handlers{})
	require.NoError(t, err)
	options := sim.Options{Delay: upTo(random, 10*time.Millisecond), FrameLevel: true}
	v.Pair, err = sim.Join(sim.End{Line: &v.leLine, Stack: v.le}, sim.End{Line: &v.anLine, Stack: v.an}, options)
	require.NoError(t, err)
	return v
}

func (v *v5Interface) inService() bool { return v.le.InService() && v.an.InService() }

func (v *v5Interface) serve() {
	require.True(v.t, v.RunUntil(v.inService, 3*time.Minute))
	v.stacks.everUp = true
	v.Run(time.Second)
	for range v.random.IntN(4) {
		v.call(1 + v.random.IntN(v5Ports))
	}
	v.Run(upTo(v.random, 30*time.Second))
}

func (v *v5Interface) call(port int) {
	require.NoError(v.t, v.an.OffHook(port))
	v.Run(time.Second)
	require.NoError(v.t, v.an.OnHook(port))
	v.Run(time.Second)
	_ = v.le.Release(port) // the LE may have released it already
	v.Run(time.Second)
}

// cut silences the AN's C-channels, while the links keep their framing.
func (v *v5Interface) cut(on bool) {
	for link := range v.links {
		v.anLine.Cut(link*32+16, on)
	}
}

type v5Fault struct {
	provision func(*an.Config)
	play      func(v *v5Interface)
}

func failToStart(v *v5Interface) { v.Run(20*time.Second + upTo(v.random, 3*time.Minute)) }

var v5Faults = map[string]v5Fault{
	"none":              {play: func(v *v5Interface) { v.serve(); v.stacks.healthy = true }},
	"another variant":   {provision: func(c *an.Config) { c.Variant++ }, play: failToStart},
	"another interface": {provision: func(c *an.Config) { c.InterfaceID++ }, play: failToStart},
	"a silent AN": {play: func(v *v5Interface) {
		v.cut(true)
		failToStart(v)
		v.stacks.reason = "the LE sends SABME"
	}},
	"a cut": {play: func(v *v5Interface) {
		v.serve()
		v.cut(true)
		v.Run(3 * time.Minute)
		v.stacks.reason = "the LE sends SABME"
	}},
	"a cut that is mended": {play: func(v *v5Interface) {
		v.serve()
		v.cut(true)
		v.Run(20*time.Second + upTo(v.random, 3*time.Minute))
		v.cut(false)
		v.Run(3 * time.Minute)
		v.serve()
		v.stacks.reason = "(failure|alignment): "
	}},
	"a restart": {play: func(v *v5Interface) {
		v.serve()
		require.NoError(v.t, oneOf(v.random, v.le.RestartInterface, v.an.RestartInterface)())
		v.Run(time.Minute)
		v.serve()
		v.stacks.reason = "failure: .* established anew"
	}},
	"a switch-over by the operator": {play: func(v *v5Interface) {
		v.serve()
		if v.links > 1 {
			require.NoError(v.t, v.le.SwitchToStandby(1))
		}
		v.serve()
		v.stacks.healthy = true
	}},
	"a bearer that the AN refuses": {play: func(v *v5Interface) {
		v.serve()
		require.NoError(v.t, v.an.ReportSlotFault(1, 1))
		v.call(1)
	}},
}

func TestVerdictsOnSimulatedV5(t *testing.T) {
	forEachFault(t, v5Faults, func(t *testing.T, fault v5Fault, random *rand.Rand) {
		v := newV5Interface(t, random, fault.provision)
		recording := newTap(&v.leLine, capture.V5, capture.FromNetwork)
		fault.play(v)
		v.RunUntil(func() bool { return v.leLine.Quiet() > 100*time.Millisecond && v.anLine.Quiet() > 100*time.Millisecond }, 5*time.Second)
		v.stacks.up = v.inService()
		link := 1
		if v.stacks.up {
			link = v.le.CChannelLink(1)
		}
		recording.agree(t, (link-1)*32+16, v.stacks)
	})
}
