package link

import (
	"context"
	"fmt"
	"iter"
	"sync"

	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/store"
)

// heldEvents is more than the MSUs that the largest buffers can leave to be named at once.
const heldEvents = 1 << 15

// An Event is something that has happened to a link.
type Event struct {
	Kind EventKind
	// Reason is the protocol's name for the cause of OutOfService, such as "T7Expired".
	Reason string
	// MSU is the one that is Unacknowledged or Unsent.
	MSU []byte
	// Line is what a LineEvent reports.
	Line live.Event
	// Count is how many events were Missed.
	Count int
}

// EventKind tells events apart.
type EventKind uint8

// The kinds of event.
const (
	Aligning        EventKind = iota + 1 // the link has been started
	InService                            // it carries MSUs
	OutOfService                         // it has failed, and will be started again
	RemoteOutage                         // the far end's level 3 cannot take MSUs
	RemoteRecovered                      // it can again
	Unacknowledged                       // an MSU was sent and may or may not have arrived; it is not sent again
	Unsent                               // the link has ended with an MSU that it never sent
	LineEvent                            // the line was opened or lost, or has slipped
	Missed                               // the oldest events were dropped, because 32,768 waited to be taken
)

// String describes the event in an operator's words.
func (e Event) String() string {
	switch e.Kind {
	case Aligning:
		return "aligning"
	case InService:
		return "in service"
	case OutOfService:
		return "out of service: " + e.Reason
	case RemoteOutage:
		return "remote processor outage"
	case RemoteRecovered:
		return "remote processor recovered"
	case Unacknowledged:
		return fmt.Sprintf("possibly undelivered (sent, not acknowledged): %x", e.MSU)
	case Unsent:
		return fmt.Sprintf("undelivered (never sent): %x", e.MSU)
	case LineEvent:
		return e.Line.String()
	case Missed:
		return fmt.Sprintf("%d events were missed", e.Count)
	}
	return fmt.Sprintf("EventKind(%d)", e.Kind)
}

// Events yields the events since the link was opened that have not been taken yet, and waits for
// more. It ends after the last event of a link that has ended, or with the context.
func (l *Link) Events(ctx context.Context) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		for {
			event, ok := l.events.take(ctx)
			if !ok || !yield(event) {
				return
			}
		}
	}
}

type eventQueue struct {
	mutex   sync.Mutex
	waiting store.Queue[Event]
	missed  int
	closed  bool
	wake    chan struct{}
}

func (q *eventQueue) add(event Event) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.closed {
		return
	}
	if q.waiting.Len() == heldEvents {
		q.waiting.Pop()
		q.missed++
	}
	q.waiting.Add(event)
	select {
	case q.wake <- struct{}{}:
	default:
	}
}

func (q *eventQueue) close() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.closed = true
	close(q.wake)
}

func (q *eventQueue) take(ctx context.Context) (Event, bool) {
	for {
		event, closed := q.first()
		if event.Kind != 0 || closed {
			return event, event.Kind != 0
		}
		select {
		case <-q.wake:
		case <-ctx.Done():
			return Event{}, false
		}
	}
}

// first returns the zero event if none waits.
func (q *eventQueue) first() (event Event, closed bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	switch {
	case q.missed > 0:
		event, q.missed = Event{Kind: Missed, Count: q.missed}, 0
	case q.waiting.Len() > 0:
		event = q.waiting.Pop()
	}
	return event, q.closed
}
