package v5cmd

import (
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// An end that gets no orders for months must not hoard its events, so those older than keptFor are
// dropped, except for the last keptEvents.
const keptFor, keptEvents = time.Minute, 1024

// recentEvents holds the events that a wait may still match, up to heldEvents.
type recentEvents []recentEvent

type recentEvent struct {
	notation.Term
	came time.Time
}

func (r *recentEvents) add(event notation.Term) {
	now := time.Now()
	for len(*r) >= heldEvents || len(*r) >= keptEvents && now.Sub((*r)[0].came) > keptFor {
		*r = (*r)[1:]
	}
	*r = append(*r, recentEvent{event, now})
}

// take drops the events up to the first that matches, or all if none does.
func (r *recentEvents) take(pattern notation.Term) (found bool) {
	at := slices.IndexFunc(*r, func(event recentEvent) bool { return matches(event.Term, pattern) })
	if at < 0 {
		*r = nil
		return false
	}
	*r = (*r)[at+1:]
	return true
}
