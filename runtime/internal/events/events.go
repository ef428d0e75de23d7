// Package events keeps the events of a live stack for a reader that may be slow, or absent.
package events

import (
	"context"
	"iter"
	"sync"

	"github.com/sigtab/sigtab/runtime/store"
)

// A Queue never makes its writer wait: when it is full, the oldest event gives way. It is safe for concurrent use.
type Queue[E any] struct {
	limit  int
	gap    func(missed int) E
	wake   chan struct{}
	mutex  sync.Mutex
	held   store.Queue[E]
	missed int
	closed bool
}

// New makes a queue of up to limit events. Gap makes the event that stands for those that gave way.
func New[E any](limit int, gap func(missed int) E) *Queue[E] {
	return &Queue[E]{limit: limit, gap: gap, wake: make(chan struct{}, 1)}
}

// Add does nothing once the queue is closed.
func (q *Queue[E]) Add(event E) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.closed {
		return
	}
	if q.held.Len() == q.limit {
		q.held.Pop()
		q.missed++
	}
	q.held.Add(event)
	select {
	case q.wake <- struct{}{}:
	default:
	}
}

// Close says that no event follows.
func (q *Queue[E]) Close() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.closed = true
	close(q.wake)
}

// All takes events and waits for more. It ends after the last of a closed queue, or with the context.
func (q *Queue[E]) All(ctx context.Context) iter.Seq[E] {
	return func(yield func(E) bool) {
		for {
			event, ok := q.take(ctx)
			if !ok || !yield(event) {
				return
			}
		}
	}
}

func (q *Queue[E]) take(ctx context.Context) (E, bool) {
	for {
		event, found, closed := q.first()
		if found || closed {
			return event, found
		}
		select {
		case <-q.wake:
		case <-ctx.Done():
			return event, false
		}
	}
}

func (q *Queue[E]) first() (event E, found, closed bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	switch {
	case q.missed > 0:
		event = q.gap(q.missed)
		found = true
		q.missed = 0
	case q.held.Len() > 0:
		event = q.held.Pop()
		found = true
	}
	return event, found, q.closed
}
