package v52_test

import (
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
)

// circuit is a PSTN port, or one B-channel of an ISDN port.
type circuit struct {
	port    int
	isdn    bool
	channel int
}

func (c circuit) String() string {
	if c.isdn {
		return fmt.Sprintf("ISDN port %d channel %d", c.port, c.channel)
	}
	return fmt.Sprintf("PSTN port %d", c.port)
}

type slot struct{ link, number int }

func (s slot) String() string { return fmt.Sprintf("link %d slot %d", s.link, s.number) }

// call is one call as the switch sees it.
type call struct {
	circuit
	dialled   []int
	answered  bool
	connected bool
	slot      slot
	// clearing says that one of the parties has hung up.
	clearing bool
	over     bool
}

// stable says that the parties can talk.
func (c *call) stable() bool { return c.answered && c.connected && !c.over }

const normalClearing = 16

// number is what every subscriber dials.
var number = []int{4, 10, 7}

// users plays the switch behind the LE and the subscribers behind the AN, who all answer at once. It also keeps each
// end's word on who has which slot. An order that an end refuses is a call that fails, so most errors are dropped.
type users struct {
	rig       *rig
	circuits  []circuit
	terminals map[int]*terminal
	calls     map[circuit]*call
	holders   [2]map[slot]circuit
	switches  int
	// ended, if set, is told of each call as it ends.
	ended func(*call)
}

func newUsers(r *rig) *users {
	u := &users{rig: r, terminals: map[int]*terminal{}, calls: map[circuit]*call{}, holders: [2]map[slot]circuit{{}, {}}}
	for port := range r.leConfig.PSTN[0].Count {
		u.circuits = append(u.circuits, circuit{port: port + 1})
	}
	for _, ports := range r.leConfig.ISDN {
		primary := ports.Access == le.AccessPrimary
		for port := ports.First; port < ports.First+ports.Count; port++ {
			u.terminals[port] = newTerminal(r, port, primary)
			for channel := 1; channel <= 2 || primary && channel <= 31; channel++ {
				if channel != 16 {
					u.circuits = append(u.circuits, circuit{port, true, channel})
				}
			}
		}
	}
	return u
}

// originate starts a call from the subscriber, or returns nil if the circuit cannot take one.
func (u *users) originate(c circuit) *call {
	return u.begin(c, func() error {
		if c.isdn {
			return u.terminals[c.port].setUp(c.channel)
		}
		err := u.rig.an.OffHook(c.port)
		for _, digit := range number {
			_ = u.rig.an.Dial(c.port, digit)
		}
		return err
	})
}

// terminate starts a call to the subscriber, or returns nil if the circuit cannot take one.
func (u *users) terminate(c circuit) *call {
	return u.begin(c, func() error {
		if c.isdn {
			return u.rig.le.SetupCall(c.port, c.channel, []byte("407"), nil)
		}
		return u.rig.le.Ring(c.port, 0)
	})
}

func (u *users) begin(c circuit, order func() error) *call {
	if u.calls[c] != nil || !c.isdn && (!u.rig.le.LineIdle(c.port) || !u.rig.an.LineIdle(c.port)) {
		return nil
	}
	begun := &call{circuit: c}
	u.calls[c] = begun
	if order() != nil {
		delete(u.calls, c)
		return nil
	}
	return begun
}

func (u *users) hangUp(c *call, by side) {
	c.clearing = true
	switch {
	case by == access && c.isdn:
		u.terminals[c.port].disconnect(c.channel)
	case by == access:
		_ = u.rig.an.OnHook(c.port)
	case c.isdn:
		_ = u.rig.le.ClearCall(c.port, c.channel, normalClearing)
	default:
		_ = u.rig.le.Release(c.port)
	}
}

// abandon has both parties give a call up.
func (u *users) abandon(c *call) {
	c.answered = false
	u.hangUp(c, access)
	u.hangUp(c, exchange)
	u.finish(c.circuit)
}

// callOn returns the call of a circuit. One that was given up may still reach the switch, as a new one.
func (u *users) callOn(c circuit) *call {
	if u.calls[c] == nil {
		u.calls[c] = &call{circuit: c}
	}
	return u.calls[c]
}

func (u *users) finish(c circuit) {
	if ending := u.calls[c]; ending != nil {
		delete(u.calls, c)
		ending.over = true
		if u.ended != nil {
			u.ended(ending)
		}
	}
}

// forget drops what an end had reported before it lost power.
func (u *users) forget(s side) {
	clear(u.holders[s])
	for _, c := range u.circuits {
		if s == exchange {
			u.finish(c)
		}
		if s == access && c.isdn {
			u.terminals[c.port].unplug()
		}
	}
}

func (u *users) take(s side, c circuit, at slot) {
	if holder, taken := u.holders[s][at]; taken {
		u.rig.t.Errorf("the %v gives %v to %v while %v has it", s, at, c, holder)
	}
	u.holders[s][at] = c
}

func (u *users) giveBack(s side, c circuit, at slot) {
	if holder := u.holders[s][at]; holder != c {
		u.rig.t.Errorf("the %v takes %v from %v, which does not have it", s, at, c)
	}
	delete(u.holders[s], at)
}

func (u *users) switchHandlers() le.Handlers {
	return le.Handlers{
		SwitchedOver: func(_, _, _ int) { u.switches++ },
		BearerAllocated: func(port int, isdn bool, channel, link, number int) {
			c := circuit{port, isdn, channel}
			at := slot{link, number}
			u.take(exchange, c, at)
			connecting := u.callOn(c)
			connecting.connected = true
			connecting.slot = at
		},
		BearerReleased: func(port int, isdn bool, channel, link, number int) {
			u.giveBack(exchange, circuit{port, isdn, channel}, slot{link, number})
		},
		Seized: func(port int) { u.callOn(circuit{port: port}) },
		Digit: func(port, digit int) {
			c := u.callOn(circuit{port: port})
			c.dialled = append(c.dialled, digit)
			c.answered = slices.Equal(c.dialled, number)
		},
		Answered: func(port int) { u.callOn(circuit{port: port}).answered = true },
		Released: func(port int, _ le.Ending) { u.finish(circuit{port: port}) },
		CallOffered: func(port, channel int, called, _ []byte, _ bool) {
			u.callOn(circuit{port, true, channel}).answered = string(called) == "407" && u.rig.le.ConnectCall(port, channel) == nil
		},
		CallConnected: func(port, channel int) { u.callOn(circuit{port, true, channel}).answered = true },
		CallCleared:   func(port, channel, _ int) { u.finish(circuit{port, true, channel}) },
	}
}

func (u *users) lineHandlers() an.Handlers {
	return an.Handlers{
		BearerAllocated: func(port int, isdn bool, channel, link, number int) {
			u.take(access, circuit{port, isdn, channel}, slot{link, number})
		},
		BearerReleased: func(port int, isdn bool, channel, link, number int) {
			u.giveBack(access, circuit{port, isdn, channel}, slot{link, number})
		},
		Ring:          func(port, _ int) { _ = u.rig.an.OffHook(port) },
		DChannelFrame: func(port int, frame []byte) { u.terminals[port].receive(frame) },
		PortBlocked: func(port int, isdn bool) {
			if isdn {
				u.terminals[port].unplug()
			}
		},
	}
}
