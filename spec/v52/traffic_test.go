package v52_test

import (
	"math/rand/v2"
	"time"
)

const (
	tick = 20 * time.Millisecond
	// The longer calls outlast Tt, so they show whether a switch-over has cost a SIGNAL ACK.
	shortestCall, longestCall = time.Second, 15 * time.Second
	// patience is how long a party waits for a call to be cleared.
	patience = 20 * time.Second
)

// traffic keeps a number of calls going on random circuits, begun and ended by either party.
type traffic struct {
	*rig
	random *rand.Rand
	level  int
	// due holds the calls by the tick at which a party next acts.
	due   map[int][]*call
	ticks int
	// A call is completed if it was stable until a party hung up.
	completed, failed int
	// dropped, if set, is told of each stable call that ends by itself.
	dropped func(*call)
}

func newTraffic(r *rig, level int, seed uint64) *traffic {
	t := &traffic{rig: r, random: rand.New(rand.NewPCG(seed, 0)), level: level, due: map[int][]*call{}}
	r.ended = func(c *call) {
		talked := c.answered && c.connected
		if talked && c.clearing {
			t.completed++
			return
		}
		t.failed++
		if talked && t.dropped != nil {
			t.dropped(c)
		}
	}
	return t
}

func (t *traffic) after(wait time.Duration, c *call) {
	at := t.ticks + int(wait/tick)
	t.due[at] = append(t.due[at], c)
}

// step lets one tick pass.
func (t *traffic) step() {
	if len(t.calls) < t.level {
		begin := t.originate
		if t.random.IntN(2) == 0 {
			begin = t.terminate
		}
		if c := begin(t.circuits[t.random.IntN(len(t.circuits))]); c != nil {
			t.after(shortestCall+time.Duration(t.random.Int64N(int64(longestCall-shortestCall))), c)
		}
	}
	for _, c := range t.due[t.ticks] {
		switch {
		case c.over:
		case c.stable() && !c.clearing:
			t.hangUp(c, side(t.random.IntN(2)))
			t.after(patience, c)
		default:
			t.abandon(c)
		}
	}
	delete(t.due, t.ticks)
	t.ticks++
	t.Run(tick)
	if t.ticks%5 == 0 {
		t.tickTerminals()
	}
}

func (t *traffic) run(duration time.Duration) {
	for range duration / tick {
		t.step()
	}
}

// stop has every party hang up, and the switch clear what is left after that.
func (t *traffic) stop() {
	for t.level = 0; len(t.due) > 0; {
		t.step()
	}
	for range 2 {
		for _, c := range t.circuits {
			if left := t.calls[c]; left != nil {
				t.abandon(left)
			}
		}
		t.run(time.Minute)
	}
}

func (u *users) tickTerminals() {
	for port := 1; port <= len(u.terminals); port++ {
		u.terminals[port].tick()
	}
}
