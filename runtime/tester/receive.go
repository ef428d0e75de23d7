package tester

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/wire"
)

// end is the tester as the line sees it. A carrier, if there is one, gets all that is received.
type end struct{ *run }

func (e end) Layout() wire.Layout { return e.socket.Layout() }

func (e end) Advance(now time.Duration) {
	if e.carrier != nil {
		e.carrier.Advance(now)
	}
}

func (e end) Deadline() (time.Duration, bool) {
	if e.carrier != nil {
		return e.carrier.Deadline()
	}
	return 0, false
}

func (e end) ReceiveFrame(channel int, data []byte, count int) {
	if e.heardFrames = true; e.carrier != nil {
		e.carrier.ReceiveFrame(channel, data, count)
		return
	}
	p := e.listener(channel)
	if p == nil {
		return
	}
	if p.heard = e.now(); p.repeating && bytes.Equal(data, p.frame) {
		return
	}
	p.frame, p.current = append(p.frame[:0], data...), p.decode(data)
	if p.repeating = slices.Contains(p.Repeats, p.current.Name); p.repeating {
		count = 1
	}
	e.arrive(p, p.current, count, p.repeating)
}

func (e end) ReceiveFault(channel int, fault hdlc.Fault) {
	if fault == hdlc.Long && e.listener(channel) != nil {
		e.noteOversize("the equipment", channel)
	}
	// A real line comes up in mid-frame, or after a time of ones.
	comingUp := e.real != nil && e.phase == Preamble && !e.heardFrames
	if e.badFrames++; e.carrier != nil {
		e.carrier.ReceiveFault(channel, fault)
	} else if p := e.listener(channel); p != nil && !comingUp {
		e.arrive(p, notation.Term{Name: script.Damaged, Fields: []notation.Field{{Name: "fault", Value: fault.String()}}}, 1, false)
	}
}

func (e end) ReceiveOctets(channel, count int) {
	if e.carrier != nil {
		e.carrier.ReceiveOctets(channel, count)
	}
}

func (e end) TransmitReady(channel int) {
	for _, o := range e.outlets {
		if o.channel == channel {
			o.ready()
		}
	}
	if e.carrier != nil {
		e.carrier.TransmitReady(channel)
	}
}

func (e end) FlagsChanged(channel int, present bool) {
	if e.carrier != nil {
		e.carrier.FlagsChanged(channel, present)
	}
}

func (e end) ConditionChanged(link int, condition wire.Condition) {
	e.links[link].condition, e.links[link].conditionSince, e.news = condition, e.now(), true
	e.journal.note(e.now(), fmt.Sprintf("the tester receives %v on link %d", condition, link))
	if e.carrier != nil {
		e.carrier.ConditionChanged(link, condition)
	}
}

func (e end) Sa7Changed(link int, set bool) {
	e.links[link].sa7, e.links[link].sa7Since, e.news = set, e.now(), true
	e.journal.note(e.now(), fmt.Sprintf("the tester receives Sa7 set=%v on link %d", set, link))
	if e.carrier != nil {
		e.carrier.Sa7Changed(link, set)
	}
}

// listener returns the port that receives on a channel, if any.
func (r *run) listener(channel int) *port {
	for _, o := range r.outlets {
		if o.channel == channel && r.applies(o.port.If) {
			return o.port
		}
	}
	return nil
}

// applies is holds for use outside the steps.
func (r *run) applies(e *script.Expr) bool {
	holds, err := r.holds(e)
	if err != nil {
		r.condemn(err)
	}
	return holds
}

func (r *run) arrive(p *port, term notation.Term, count int, repeats bool) {
	if !r.admit(len(r.inbox), "messages") {
		return
	}
	logged := r.journal.add(Exchange{Time: r.now(), Kind: Received, Port: p.Name, Count: count, Fill: repeats}, term)
	r.inbox = append(r.inbox, &message{p, term, r.now(), count, logged})
}

// admit reports whether there is room for one more arrival.
func (r *run) admit(unread int, what string) bool {
	var reason string
	switch r.arrivals++; {
	case r.doom != nil:
		return false
	case unread >= maxUnread:
		reason = fmt.Sprintf("the equipment floods the tester: %d %s are unread", unread, what)
	case r.arrivals > maxArrivals:
		reason = fmt.Sprintf("the equipment floods the tester: it has sent %d messages and indications", maxArrivals)
	default:
		r.news = true
		return true
	}
	if r.real == nil {
		panic(violation(reason))
	}
	r.condemn(&Failure{Reason: reason})
	return false
}
