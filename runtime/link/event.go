package link

import (
	"context"
	"fmt"
	"iter"

	"github.com/sigtab/sigtab/runtime/internal/events"
	"github.com/sigtab/sigtab/runtime/live"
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
func (l *Link) Events(ctx context.Context) iter.Seq[Event] { return l.events.All(ctx) }

func newEvents() *events.Queue[Event] {
	return events.New(heldEvents, func(missed int) Event { return Event{Kind: Missed, Count: missed} })
}
