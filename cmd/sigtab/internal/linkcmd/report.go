package linkcmd

import (
	"fmt"
	"strings"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/codec"
)

// report names what the stopped link has left undone, prints its counters, and returns whether
// every MSU of standard input was delivered.
func (l *link) report() (whole bool) {
	ended := l.in.ended.Load()
	_ = l.stack.RetrieveUnsent() // never refused out of service
	unsent := len(l.again) + len(l.in.msus)
	for range unsent {
		l.notes.Printf("undelivered (never sent): %x", l.next())
	}
	if !ended && unsent >= heldMSUs {
		l.notes.Print("standard input was not read to its end")
	}
	for _, msu := range l.out.finish() {
		l.notes.Printf("received, not written: %x", msu)
	}
	l.notes.Printf("MSUs: %d sent, %d retransmitted, %d received, %d unacknowledged, %d never sent",
		l.stack.MSUsSent(), l.stack.MSUsRetransmitted(), l.stack.MSUsReceived(), l.unacknowledged, unsent)
	counters := l.line.Counters()
	l.notes.Printf("signal units: %d sent, %d received, %s", counters.Sent, counters.Received, l.badUnits())
	l.notes.Printf("failures: %d", l.failures)
	return ended && l.unacknowledged+unsent == 0
}

func (l *link) badUnits() string {
	var total uint64
	var kinds []string
	add := func(kind string, count uint64) {
		if total += count; count > 0 {
			kinds = append(kinds, fmt.Sprintf("%s: %d", kind, count))
		}
	}
	for fault, count := range l.line.Counters().Faults {
		add(hdlc.Fault(fault).String(), count)
	}
	add("wrong length indicator", uint64(l.stack.Problems().Messages[codec.BadLength]))
	if total == 0 {
		return "0 bad"
	}
	return fmt.Sprintf("%d bad (%s)", total, strings.Join(kinds, ", "))
}
