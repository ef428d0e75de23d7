package mtp3cmd

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/sigtab/sigtab/runtime/point"
	"github.com/sigtab/sigtab/runtime/store"
)

const (
	// heldMSUs is how many may wait for one destination.
	heldMSUs = 4096
	// patience is how long an inaccessible destination with no room left may keep MSUs from the others. It covers a normal proving period.
	patience = 15 * time.Second
)

// An outbox holds MSUs until the point takes them. Each destination has a queue and a goroutine of
// its own, so that one that is out of reach does not hold up the others.
type outbox struct {
	point   *point.Point
	giveUp  func(point.Message)
	queues  map[int]*queue
	senders sync.WaitGroup

	mutex   sync.Mutex
	changed sync.Cond
	closed  bool
	unsent  int
}

type queue struct {
	msus store.Queue[point.Message] // the first stays until the point has taken it
	// overflowing says that patience has run out, and nothing has been sent since.
	overflowing bool
}

// openOutbox starts the senders, which end with the context. GiveUp is told of each MSU that is never sent.
func openOutbox(ctx context.Context, p *point.Point, giveUp func(point.Message)) *outbox {
	o := &outbox{point: p, giveUp: giveUp, queues: map[int]*queue{}}
	o.changed.L = &o.mutex
	for _, destination := range snapshot(p).Destinations {
		q := new(queue)
		o.queues[destination.Code] = q
		o.senders.Go(func() { o.send(ctx, q) })
	}
	context.AfterFunc(ctx, func() { o.change(func() { o.closed = true }) })
	return o
}

func (o *outbox) knows(destination int) bool { return o.queues[destination] != nil }

func (o *outbox) change(act func()) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	act()
	o.changed.Broadcast()
}

// await needs the mutex, and reports false if the outbox has closed.
func (o *outbox) await(condition func() bool) bool {
	for !o.closed && !condition() {
		o.changed.Wait()
	}
	return !o.closed
}

// add holds an MSU, and then waits until there is room for the next.
func (o *outbox) add(m point.Message) {
	q := o.queues[m.DPC]
	o.change(func() {
		if o.closed || q.overflowing {
			o.unsent++
			o.giveUp(m)
			return
		}
		q.msus.Add(m)
		o.changed.Broadcast()
		for !o.closed && !q.overflowing && q.msus.Len() >= heldMSUs {
			q.overflowing = !o.awaitRoom(q) && o.isAloneOutOfReach(m.DPC)
		}
	})
}

// awaitRoom reports false if patience has run out.
func (o *outbox) awaitRoom(q *queue) bool {
	late := false
	timer := time.AfterFunc(patience, func() { o.change(func() { late = true }) })
	defer timer.Stop()
	o.await(func() bool { return late || q.msus.Len() < heldMSUs })
	return q.msus.Len() < heldMSUs
}

// isAloneOutOfReach reports whether a destination is inaccessible while some other is not.
func (o *outbox) isAloneOutOfReach(code int) bool {
	accessible := slices.DeleteFunc(snapshot(o.point).Destinations, func(d point.DestinationSnapshot) bool { return !d.Accessible })
	return len(accessible) > 0 && !slices.ContainsFunc(accessible, func(d point.DestinationSnapshot) bool { return d.Code == code })
}

func (o *outbox) send(ctx context.Context, q *queue) {
	for {
		o.mutex.Lock()
		open := o.await(func() bool { return q.msus.Len() > 0 })
		m := q.msus.At(0)
		o.mutex.Unlock()
		if !open || o.point.Send(ctx, m) != nil { // the label has been checked, so only the end fails it
			return
		}
		o.change(func() {
			q.msus.Pop()
			q.overflowing = false
		})
	}
}

// flush waits until the point has taken every MSU, and reports false if the outbox has closed first.
func (o *outbox) flush() bool {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.await(func() bool { return o.count() == 0 })
}

func (o *outbox) count() (held int) {
	for _, q := range o.queues {
		held += q.msus.Len()
	}
	return held
}

// counts returns how many MSUs wait, and how many have been given up.
func (o *outbox) counts() (held, unsent int) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.count(), o.unsent
}

// finish gives up what is left once the context has ended.
func (o *outbox) finish() {
	o.senders.Wait()
	o.change(func() {
		o.closed = true
		for _, destination := range snapshot(o.point).Destinations {
			for q := o.queues[destination.Code]; q.msus.Len() > 0; o.unsent++ {
				o.giveUp(q.msus.Pop())
			}
		}
	})
}
