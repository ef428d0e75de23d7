package live

import (
	"slices"
	"sync"
	"time"
)

const (
	// clockLoad is how many channels share a clock: enough to make its wake-up cheap beside them,
	// and few enough to spread thousands over the processors. An E1 counts as e1Load.
	clockLoad, e1Load = 512, 16
	// A round that takes this long is taken to be stuck in a handler, and is left behind.
	stuckRound = 100 * time.Millisecond
)

// shared holds the clocks that drivers may join. Its mutex also guards the members of every clock.
var shared struct {
	sync.Mutex
	clocks []*clock
}

// A clock is one goroutine and one wake-up for the drivers that have the same block.
type clock struct {
	period  time.Duration
	load    int
	members []*Driver // replaced, never changed, so that a round needs no lock
	ticker  ticker
}

// join gives a driver its clock. Lines that a program supplies get one of their own, since the
// program may run them on the fake time of testing/synctest.
func (d *Driver) join(share bool) {
	shared.Lock()
	defer shared.Unlock()
	at := slices.IndexFunc(shared.clocks, func(c *clock) bool { return c.period == d.block && c.load < clockLoad })
	switch {
	case !share:
		d.clock = startClock(d.block, newGoTicker(d.block))
	case at < 0:
		d.clock = startClock(d.block, newSystemTicker(d.block))
		shared.clocks = append(shared.clocks, d.clock)
	default:
		d.clock = shared.clocks[at]
	}
	d.clock.members = append(slices.Clone(d.clock.members), d)
	d.clock.load += d.load()
}

func startClock(period time.Duration, t ticker) *clock {
	c := &clock{period: period, ticker: t}
	go c.run()
	return c
}

func (d *Driver) load() (load int) {
	for _, p := range d.ports {
		if p.whole {
			load += e1Load
		} else {
			load++
		}
	}
	return load
}

func (c *clock) leave(d *Driver) {
	shared.Lock()
	defer shared.Unlock()
	at := slices.Index(c.members, d)
	if at < 0 {
		return
	}
	c.members = slices.Concat(c.members[:at], c.members[at+1:])
	c.load -= d.load()
	if len(c.members) == 0 {
		shared.clocks = slices.DeleteFunc(shared.clocks, func(other *clock) bool { return other == c })
		c.ticker.stop()
	}
}

func (c *clock) run() {
	successor := time.AfterFunc(time.Hour, c.run)
	defer successor.Stop()
	for c.ticker.wait() {
		shared.Lock()
		members := c.members
		shared.Unlock()
		// Setting the timer once a round also withdraws it, at half the cost of a Stop as well.
		if !successor.Reset(c.period + stuckRound) {
			return
		}
		for _, d := range members {
			d.tick()
		}
	}
}
