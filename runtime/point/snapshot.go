package point

import (
	"context"
	"slices"

	"github.com/sigtab/sigtab/runtime/live"
)

// Counters counts what has happened since a point was opened.
type Counters struct {
	// Sent counts the messages that Send took, and Received those that came for a user part.
	Sent, Received int
	// Unacknowledged and Unsent count the messages named by events of those kinds.
	Unacknowledged, Unsent int
	// Misaddressed counts the MSUs that were dropped because they were for another point or network.
	Misaddressed             int
	Changeovers, Changebacks int
	// LinkFailures is how often each link went out of service, or failed to align.
	LinkFailures []int
}

// A Snapshot is the states and counters of a point at one moment.
type Snapshot struct {
	Counters
	Links []LinkSnapshot
	// Destinations has the adjacent points and those with a route, in the order of their codes.
	Destinations []DestinationSnapshot
	Stack        live.StackSnapshot
}

// A LinkSnapshot describes one link.
type LinkSnapshot struct {
	// InService says that the link has passed its test, and Available that it may carry user traffic.
	InService, Available, Inhibited bool
	Line                            live.LineSnapshot
}

// A DestinationSnapshot describes one destination.
type DestinationSnapshot struct {
	Code       int
	Accessible bool
}

// Snapshot also works once the point is closed. The only error is that of the context.
func (p *Point) Snapshot(ctx context.Context) (s Snapshot, err error) {
	whole, err := p.driver.Snapshot(ctx, func() {
		s.Counters = p.counters
		s.LinkFailures = slices.Clone(s.LinkFailures)
		for link := range s.LinkFailures {
			s.Links = append(s.Links, LinkSnapshot{
				InService: p.stack.LinkInService(link), Available: p.stack.LinkAvailable(link), Inhibited: p.stack.LinkInhibited(link),
			})
		}
		for _, code := range p.destinations {
			s.Destinations = append(s.Destinations, DestinationSnapshot{code, p.stack.Accessible(code)})
		}
	})
	if err != nil {
		return s, err
	}
	for link, line := range whole.Lines {
		s.Links[link].Line = line
	}
	s.Stack = whole.Stacks[0]
	return s, nil
}
