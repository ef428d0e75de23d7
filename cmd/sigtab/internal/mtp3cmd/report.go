package mtp3cmd

import (
	"context"
	"slices"
	"strconv"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/point"
)

// report prints the counters of a point that has ended, and returns whether it delivered every MSU that was read.
func report(log *service.Log, s point.Snapshot, in *input) (whole bool) {
	_, unsent := in.outbox.counts()
	select {
	case <-in.ended:
	default:
		if unsent >= heldMSUs {
			log.Print("standard input was not read to its end")
		}
	}
	log.Printf("MSUs: %d sent, %d received, %d unacknowledged, %d never sent, %d misaddressed",
		s.Sent-s.Unsent, s.Received, s.Unacknowledged, s.Unsent+unsent, s.Misaddressed)
	log.Print(service.Units(s.Stack))
	log.Printf("changeovers: %d, changebacks: %d", s.Changeovers, s.Changebacks)
	for number, link := range s.Links {
		log.Printf("link %d: %d failures, %v", number, s.LinkFailures[number], link.Line.LineCounters)
	}
	return s.Unacknowledged+s.Unsent+unsent == 0
}

// read gives the values of --metrics.
func read(ctx context.Context, p *point.Point, waiting *outbox) (service.Reading, error) {
	s, err := p.Snapshot(ctx)
	if err != nil {
		return service.Reading{}, err
	}
	held, unsent := waiting.counts()
	r := service.Reading{
		InService: slices.ContainsFunc(s.Destinations, func(d point.DestinationSnapshot) bool { return d.Accessible }),
		Stack:     s.Stack,
		Values: []service.Value{
			service.Count("msus_sent_total", "MSUs that level 3 has taken.", s.Sent),
			service.Count("msus_received_total", "MSUs received for user parts.", s.Received),
			service.Count("msus_unacknowledged_total", "MSUs given up without an acknowledgement.", s.Unacknowledged),
			service.Count("msus_unsent_total", "MSUs given up that have not arrived.", s.Unsent+unsent),
			service.Count("msus_misaddressed_total", "MSUs dropped because they were for another point or network.", s.Misaddressed),
			service.Count("msus_held", "MSUs of standard input that level 3 has yet to take.", held),
			service.Count("changeovers_total", "Times that the traffic of a link was diverted.", s.Changeovers),
			service.Count("changebacks_total", "Times that traffic returned to a link from one other.", s.Changebacks),
		},
	}
	for number, link := range s.Links {
		r.Lines = append(r.Lines, link.Line)
		for _, value := range []service.Value{
			service.Flag("link_in_service", "Whether the link has passed its test.", link.InService),
			service.Flag("link_available", "Whether the link may carry user traffic.", link.Available),
			service.Flag("link_inhibited", "Whether either end has inhibited the link.", link.Inhibited),
			service.Count("link_failures_total", "Times that the link went out of service or failed to align.", s.LinkFailures[number]),
		} {
			r.Values = append(r.Values, value.With("link", strconv.Itoa(number)).With("address", link.Line.Address))
		}
	}
	for _, destination := range s.Destinations {
		accessible := service.Flag("destination_accessible", "Whether the destination can be reached.", destination.Accessible)
		r.Values = append(r.Values, accessible.With("destination", p.FormatCode(destination.Code)))
	}
	return r, nil
}
