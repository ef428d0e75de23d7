package machine

import (
	"fmt"
	"time"
)

// Timer is a timer of one instance. The zero value is stopped.
type Timer struct {
	deadline time.Duration
	// serial makes timers with one deadline expire in the order of their starts.
	serial uint64
	expiry Signal
	owner  *Core
	// place is the timer's index in the heap plus one.
	place int
}

// Running reports whether the timer runs.
func (t *Timer) Running() bool { return t.place != 0 }

func (t *Timer) before(other *Timer) bool {
	return t.deadline < other.deadline || t.deadline == other.deadline && t.serial < other.serial
}

// clock is the time and the running timers of a stack and of all that it holds.
type clock struct {
	now    time.Duration
	timers timerHeap
}

// timerHeap is written out because container/heap would cost an indirect call for each step.
type timerHeap struct {
	running []*Timer
	serial  uint64
}

// sift puts a timer where it belongs, starting from the hole at index.
func (h *timerHeap) sift(timer *Timer, index int) {
	move := func(from int) {
		h.running[from].place = index + 1
		h.running[index] = h.running[from]
		index = from
	}
	for index > 0 && timer.before(h.running[(index-1)/2]) {
		move((index - 1) / 2)
	}
	for child := 2*index + 1; child < len(h.running); child = 2*index + 1 {
		if child+1 < len(h.running) && h.running[child+1].before(h.running[child]) {
			child++
		}
		if !h.running[child].before(timer) {
			break
		}
		move(child)
	}
	h.running[index] = timer
	timer.place = index + 1
}

// StartTimer starts a timer, or starts it again. Its expiry raises the event for the instance with that key.
func (c *Core) StartTimer(timer *Timer, period time.Duration, expiry Event, key int) {
	h := &c.clock.timers
	h.serial++
	timer.deadline = c.clock.now + max(period, 0)
	timer.serial = h.serial
	timer.expiry = Signal{expiry, key}
	if timer.place == 0 {
		timer.owner = c
		h.running = append(h.running, timer)
		timer.place = len(h.running)
	}
	h.sift(timer, timer.place-1)
}

// StopTimer stops a timer if it runs.
func (c *Core) StopTimer(timer *Timer) {
	if timer.place != 0 {
		c.clock.timers.remove(timer)
	}
}

func (h *timerHeap) remove(timer *Timer) {
	end := len(h.running) - 1
	last := h.running[end]
	h.running = h.running[:end]
	if last != timer {
		h.sift(last, timer.place-1)
	}
	timer.place = 0
}

// Deadline returns when the next timer falls due, if any runs.
func (c *Core) Deadline() (time.Duration, bool) {
	if len(c.clock.timers.running) == 0 {
		return 0, false
	}
	return c.clock.timers.running[0].deadline, true
}

// Advance moves the clock forward. Each timer expires at its own deadline, and runs to completion.
func (c *Core) Advance(now time.Duration) {
	if !c.indications.empty() {
		c.Settle()
	}
	for atOnce := 0; len(c.clock.timers.running) > 0 && c.clock.timers.running[0].deadline <= now; atOnce++ {
		timer := c.clock.timers.running[0]
		c.clock.timers.remove(timer)
		if timer.deadline > c.clock.now {
			c.clock.now = timer.deadline
			atOnce = 0
		}
		if atOnce >= maxCascade {
			c.fault(fmt.Errorf("%s: timers keep expiring without any time passing", timer.owner.describe(timer.expiry)))
			continue
		}
		timer.owner.signals.Add(timer.expiry)
		for core := timer.owner; core != nil; core = core.place.holder {
			core.Settle()
		}
	}
	c.clock.now = max(c.clock.now, now)
}
