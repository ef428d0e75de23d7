// The tests of this folder join the two generated ends of V5.2 in the simulator.
package v52_test

import (
	"fmt"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// reporter is what the rig needs of a test, a benchmark or a property.
type reporter interface {
	require.TestingT
	Helper()
}

type side int

const (
	exchange side = iota
	access
)

func (s side) String() string { return [...]string{"LE", "AN"}[s] }

// end is what the two stacks have in common.
type end interface {
	wire.Stack
	Instance() stack.Instance
	InService() bool
	LinkOperational(link int) bool
	PortOperational(port int, isdn bool) bool
	LineIdle(port int) bool
	SlotsInUse() int
	BearerLink(port int, isdn bool, channel int) int
	BearerSlot(port int, isdn bool, channel int) int
	CChannelLink(logical int) int
	CChannelSlot(logical int) int
	RestartInterface() error
	RestartPSTN() error
	BlockLink(link int) error
	UnblockLink(link int) error
	IdentifyLink(link int) error
	BlockPort(port int, isdn bool) error
	UnblockPort(port int, isdn bool) error
}

// socket holds the stack of one end, which a power cut replaces with a new one whose clock starts at 0.
type socket struct {
	end
	born time.Duration
}

func (s *socket) Advance(now time.Duration) { s.end.Advance(now - s.born) }

func (s *socket) Deadline() (time.Duration, bool) {
	due, running := s.end.Deadline()
	return due + s.born, running
}

// rig is an LE and an AN on their links, with the users of the ports at both ends.
type rig struct {
	*sim.Pair
	*users
	t        reporter
	le       *le.Stack
	an       *an.Stack
	leConfig le.Config
	anConfig an.Config
	lines    [2]wire.Transceiver
	ends     [2]socket
}

// provision numbers links and ports from 1. From three links on, PSTN and ISDN have C-channels of their own and a standby.
func provision(links, pstn, basic, primary int) le.Config {
	config := le.DefaultConfig()
	config.Links = nil
	config.PSTN = []le.PSTNPorts{{First: 1, Count: pstn}}
	config.ISDN = nil
	for id := 1; id <= links; id++ {
		config.Links = append(config.Links, le.LinkConfig{ID: id})
	}
	isdnChannel := 1
	if links >= 3 {
		config.Channels = append(config.Channels, le.ChannelConfig{ID: 2, Link: 3, Slot: 16}, le.ChannelConfig{ID: 3, Link: 1, Slot: 15})
		config.Standby = []le.StandbyConfig{{Link: 2, Slot: 15}}
		config.PSTNChannel = 2
		isdnChannel = 3
	}
	for _, ports := range []le.ISDNPorts{{First: 1, Count: basic}, {First: 1 + basic, Count: primary, Access: le.AccessPrimary}} {
		ports.Channel = isdnChannel
		ports.PacketChannel = -1
		ports.FrameChannel = -1
		config.ISDN = append(config.ISDN, ports)
	}
	return config
}

func convert[From, To any](list []From, one func(From) To) (converted []To) {
	for _, entry := range list {
		converted = append(converted, one(entry))
	}
	return converted
}

// matching provisions an AN like an LE.
func matching(of le.Config) an.Config {
	config := an.DefaultConfig()
	config.PSTNChannel = of.PSTNChannel
	config.OriginatingWins = of.OriginatingWins
	config.AcceleratedAlignment = of.AcceleratedAlignment
	config.Links = convert(of.Links, func(l le.LinkConfig) an.LinkConfig { return an.LinkConfig(l) })
	config.Channels = convert(of.Channels, func(c le.ChannelConfig) an.ChannelConfig { return an.ChannelConfig(c) })
	config.Standby = convert(of.Standby, func(s le.StandbyConfig) an.StandbyConfig { return an.StandbyConfig(s) })
	config.PSTN = convert(of.PSTN, func(p le.PSTNPorts) an.PSTNPorts { return an.PSTNPorts(p) })
	config.ISDN = convert(of.ISDN, func(p le.ISDNPorts) an.ISDNPorts {
		return an.ISDNPorts{First: p.First, Count: p.Count, Access: an.Access(p.Access), Channel: p.Channel, PacketChannel: -1, FrameChannel: -1}
	})
	return config
}

func newRig(t reporter, leConfig le.Config, anConfig an.Config, options sim.Options) *rig {
	r := &rig{t: t, leConfig: leConfig, anConfig: anConfig}
	r.users = newUsers(r)
	r.install(exchange, 0)
	r.install(access, 0)
	var err error
	r.Pair, err = sim.Join(sim.End{Line: &r.lines[exchange], Stack: &r.ends[exchange]}, sim.End{Line: &r.lines[access], Stack: &r.ends[access]}, options)
	require.NoError(t, err)
	return r
}

// inService returns a rig that has started up, on a line of whole frames.
func inService(t reporter, config le.Config) *rig {
	r := newRig(t, config, matching(config), sim.Options{FrameLevel: true})
	r.awaitService(5 * time.Second)
	return r
}

func (r *rig) install(s side, now time.Duration) {
	var err error
	if s == exchange {
		r.le, err = le.New(r.leConfig, &r.lines[s], r.switchHandlers())
		r.ends[s] = socket{r.le, now}
	} else {
		r.an, err = an.New(r.anConfig, &r.lines[s], r.lineHandlers())
		r.ends[s] = socket{r.an, now}
	}
	require.NoError(r.t, err)
	r.ends[s].Instance().Observe(stack.Observer{Fault: func(err error) { r.t.Errorf("%v: %v", s, err) }})
}

// impair changes what both ends of a link receive. Links count from 1, like their identifiers.
func (r *rig) impair(link int, condition wire.Condition) {
	r.lines[exchange].Impair(link-1, condition)
	r.lines[access].Impair(link-1, condition)
}

// cutPower takes every link away for a time, after which one end comes back knowing nothing.
func (r *rig) cutPower(s side, outage time.Duration) {
	for _, link := range r.leConfig.Links {
		r.impair(link.ID, wire.NoSignal)
	}
	r.Run(outage)
	r.forget(s)
	r.install(s, r.Now())
	for i, link := range r.leConfig.Links {
		r.lines[s].SetSa7(i, true)
		r.impair(link.ID, wire.Normal)
	}
}

func (r *rig) await(what string, limit time.Duration, done func() bool) {
	r.t.Helper()
	require.True(r.t, r.RunUntil(done, limit), "%s: not within %v, at %v", what, limit, r.Now())
}

// awaitService waits until every link and port is in service at both ends.
func (r *rig) awaitService(limit time.Duration) {
	r.t.Helper()
	for deadline := r.Now() + limit; r.outOfService() != ""; r.Run(100 * time.Millisecond) {
		require.Less(r.t, r.Now(), deadline, "after %v, %s is not in service", limit, r.outOfService())
	}
	// The end that finishes start-up last restarts the PSTN paths once more.
	r.Run(200 * time.Millisecond)
	r.requireAgreement()
}

func (r *rig) outOfService() string {
	for s, end := range r.ends {
		if !end.InService() {
			return "the " + side(s).String()
		}
		for _, link := range r.leConfig.Links {
			if !end.LinkOperational(link.ID) {
				return fmt.Sprintf("link %d of the %v", link.ID, side(s))
			}
		}
		for _, c := range r.circuits {
			if !end.PortOperational(c.port, c.isdn) {
				return fmt.Sprintf("%v of the %v", c, side(s))
			}
		}
	}
	return ""
}

func (r *rig) requireInvariants() {
	r.t.Helper()
	require.NoError(r.t, r.le.Instance().Check(), "LE at %v", r.Now())
	require.NoError(r.t, r.an.Instance().Check(), "AN at %v", r.Now())
}

// requireAgreement compares the ends' views of links, C-channels, ports, paths and slots.
func (r *rig) requireAgreement() {
	r.t.Helper()
	r.requireInvariants()
	require.Equal(r.t, r.view(exchange), r.view(access), "the LE (expected) and the AN (actual) disagree at %v", r.Now())
}

// view lists all that is not in its resting state.
func (r *rig) view(s side) []string {
	end := r.ends[s]
	facts := []string{fmt.Sprintf("in service: %t; %d slots in use", end.InService(), end.SlotsInUse())}
	for _, link := range r.leConfig.Links {
		if !end.LinkOperational(link.ID) {
			facts = append(facts, fmt.Sprintf("link %d is out", link.ID))
		}
	}
	for _, c := range r.leConfig.Channels {
		place := slot{end.CChannelLink(c.ID), end.CChannelSlot(c.ID)}
		// No command can name a link that is out, so ends that both have it on one can agree only once that is back.
		if c.ID != r.leConfig.Channels[0].ID && place.link >= 0 && !end.LinkOperational(place.link) {
			facts = append(facts, fmt.Sprintf("C-channel %d is on a link that is out", c.ID))
		} else {
			facts = append(facts, fmt.Sprintf("C-channel %d is in %v", c.ID, place))
		}
	}
	for _, c := range r.circuits {
		if !end.PortOperational(c.port, c.isdn) {
			facts = append(facts, fmt.Sprintf("%v is blocked", c))
		} else if !c.isdn && !end.LineIdle(c.port) {
			facts = append(facts, fmt.Sprintf("%v has a path", c))
		}
		if link := end.BearerLink(c.port, c.isdn, c.channel); link >= 0 {
			facts = append(facts, fmt.Sprintf("%v is in %v", c, slot{link, end.BearerSlot(c.port, c.isdn, c.channel)}))
		}
	}
	return facts
}
