package point

import (
	"context"
	"fmt"
	"iter"

	"github.com/sigtab/sigtab/runtime/internal/events"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
)

// heldEvents is more than the messages that 64 links with the default buffers can leave to be named at once.
const heldEvents = 1 << 17

// An Event is something that has happened to a point.
type Event struct {
	Kind EventKind
	// DPC is the destination that Pause, Resume, Congested and UserPartUnavailable are about.
	DPC int
	// Message is the one that is Unacknowledged or Unsent.
	Message Message
	// Indication is the protocol's own report, such as "ChangedOver link=1 method=Normal". LineEvent and Missed have none.
	Indication notation.Term
	// Line is what a LineEvent reports.
	Line live.Event

	text string
}

// EventKind tells events apart.
type EventKind uint8

// The kinds of event.
const (
	Resume              EventKind = iota + 1 // a destination has become accessible, which none is at first
	Pause                                    // it no longer is
	Congested                                // the way to it is congested
	UserPartUnavailable                      // a user part there takes no messages
	Unacknowledged                           // a message was sent and may or may not have arrived; it is not sent again
	Unsent                                   // a message was given up and has not arrived
	Misaddressed                             // an MSU or a link test came that is for another point, network or link
	Management                               // a link or a route has changed, or a link test has failed
	LineEvent                                // a line was opened or lost, or has slipped
	Missed                                   // the oldest events were dropped, because 131,072 waited to be taken
)

// String describes the event in an operator's words.
func (e Event) String() string { return e.text }

// Events yields the events since the point was opened that have not been taken yet, and waits for
// more. It ends after the last event of a point that is closed, or with the context.
func (p *Point) Events(ctx context.Context) iter.Seq[Event] { return p.events.All(ctx) }

func newEvents() *events.Queue[Event] {
	return events.New(heldEvents, func(missed int) Event {
		return Event{Kind: Missed, text: fmt.Sprintf("%d events were missed", missed)}
	})
}

func (p *Point) watch(event live.Event) {
	p.events.Add(Event{Kind: LineEvent, Line: event, text: fmt.Sprintf("link %d: %v", event.Line, event)})
}
