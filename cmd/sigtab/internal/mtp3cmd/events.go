package mtp3cmd

import (
	"context"
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/link"
	"github.com/sigtab/sigtab/runtime/point"
)

// Of the events that each MSU may bring, the log takes the first few different ones in each period.
const (
	repeatPeriod = 10 * time.Second
	mostInPeriod = 20
)

// eventLog names MSUs as "sigtab link" does, whole and in hex, so that they can be sent again.
type eventLog struct {
	log    *service.Log
	labels labels
	lines  service.LineLog
	said   map[string]bool
	since  time.Time
}

func (l *eventLog) follow(p *point.Point) {
	for event := range p.Events(context.Background()) {
		switch event.Kind {
		case point.Unsent:
			l.unsent(event.Message)
		case point.Unacknowledged:
			l.log.Print(link.Event{Kind: link.Unacknowledged, MSU: l.labels.write(event.Message)})
		case point.LineEvent:
			if text, news := l.lines.Describe(event.Line); news {
				l.log.Printf("link %d: %s", event.Line.Line, text)
			}
		case point.Congested, point.UserPartUnavailable, point.Misaddressed:
			l.printUnlessRepeated(event.String())
		default:
			l.log.Print(event)
		}
	}
}

func (l *eventLog) unsent(m point.Message) {
	l.log.Print(link.Event{Kind: link.Unsent, MSU: l.labels.write(m)})
}

func (l *eventLog) printUnlessRepeated(text string) {
	if time.Since(l.since) > repeatPeriod {
		l.said = map[string]bool{}
		l.since = time.Now()
	}
	if !l.said[text] && len(l.said) < mostInPeriod {
		l.said[text] = true
		l.log.Print(text)
	}
}
