package linkcmd

import (
	"context"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/link"
	"github.com/sigtab/sigtab/runtime/live"
)

// report names what standard input has left unsent, prints the counters of the link that has ended,
// and returns whether every MSU of standard input was delivered.
func report(log *service.Log, in *input, s link.Snapshot) (whole bool) {
	ended, rest := in.ended.Load(), in.rest()
	for _, msu := range rest {
		log.Print(link.Event{Kind: link.Unsent, MSU: msu})
	}
	if !ended && len(rest) >= heldMSUs {
		log.Print("standard input was not read to its end")
	}
	unsent := s.Unsent + len(rest)
	log.Printf("MSUs: %d sent, %d retransmitted, %d received, %d unacknowledged, %d never sent",
		s.Sent, s.Retransmitted, s.Received, s.Unacknowledged, unsent)
	log.Print(service.Units(s.Stack))
	log.Printf("line: %v", s.Line.LineCounters)
	log.Printf("failures: %d", s.Failures)
	return ended && s.Unacknowledged+unsent == 0
}

// read gives the values of --metrics.
func read(ctx context.Context, l *link.Link) (service.Reading, error) {
	s, err := l.Snapshot(ctx)
	return service.Reading{
		InService: s.InService, Lines: []live.LineSnapshot{s.Line}, Stack: s.Stack,
		Values: []service.Value{
			service.Count("link_failures_total", "Times that the link went out of service or failed to align.", s.Failures),
			service.Count("msus_sent_total", "MSUs sent for the first time.", s.Sent),
			service.Count("msus_retransmitted_total", "Times that an MSU was sent again.", s.Retransmitted),
			service.Count("msus_received_total", "MSUs received.", s.Received),
			service.Count("msus_unacknowledged_total", "MSUs given up without an acknowledgement.", s.Unacknowledged),
			service.Count("msus_held", "MSUs that the link has taken and the far end has yet to acknowledge.", s.Held),
		},
	}, err
}
