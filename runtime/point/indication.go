package point

import (
	"fmt"

	"github.com/sigtab/sigtab/runtime/notation"
)

// The received messages waiting to be taken at which the links say that they are busy, and cease to.
const busyBacklog, clearBacklog = 1024, 256

// An indication is read without checks, since the stack wrote it.
type indication notation.Term

func (i indication) text(name string) string {
	value, _ := notation.Term(i).Get(name)
	return value
}

func (i indication) number(name string) int {
	value, _ := notation.ParseInt(i.text(name))
	return value
}

func (i indication) either(name, yes, no string) string {
	if i.text(name) == "true" {
		return yes
	}
	return no
}

func (i indication) message(opc, dpc int) Message {
	data, _ := notation.ParseBytes(i.text("data"))
	return Message{OPC: opc, DPC: dpc, SI: i.number("si"), SLS: i.number("sls"), Priority: i.number("priority"), Data: data}
}

func (p *Point) indicate(term notation.Term) {
	i := indication(term)
	switch i.Name {
	case "Received":
		p.receive(i.message(i.number("opc"), p.code))
	case "Discarded":
		p.events.Add(p.loss(i))
	default:
		// What closing does to the links and the destinations is no news.
		if !p.closed {
			p.count(i)
			p.events.Add(Event{Kind: kindOf(i), DPC: i.number("dpc"), Indication: term, text: p.describe(i)})
		}
	}
}

func (p *Point) receive(m Message) {
	p.received.Add(m)
	p.counters.Received++
	if !p.busy && p.received.Len() >= busyBacklog {
		p.busy = true
		_ = p.stack.ReceiveCongestion() // never refused
	}
}

func (p *Point) endCongestion() {
	if p.busy && p.received.Len() <= clearBacklog {
		p.busy = false
		_ = p.stack.ReceiveCongestionCeases() // never refused
	}
}

func (p *Point) loss(i indication) Event {
	m := i.message(p.code, i.number("dpc"))
	event := Event{Kind: Unsent, Message: m, Indication: notation.Term(i)}
	fate := "undelivered (no route)"
	switch i.text("loss") {
	case "Unacknowledged":
		event.Kind = Unacknowledged
		fate = "possibly undelivered (sent, not acknowledged)"
	case "Overtaken":
		fate = "undelivered (overtaken by later ones)"
	}
	if event.Kind == Unsent {
		p.counters.Unsent++
	} else {
		p.counters.Unacknowledged++
	}
	event.text = fmt.Sprintf("%s: to %s, SI %d, SLS %d, data %x", fate, p.stack.Spelling(m.DPC), m.SI, m.SLS, m.Data)
	return event
}

func (p *Point) count(i indication) {
	switch i.Name {
	case "Misaddressed":
		p.counters.Misaddressed++
	case "ChangedOver":
		p.counters.Changeovers++
	case "ChangedBack":
		p.counters.Changebacks++
	case "LinkFailed":
		p.counters.LinkFailures[i.number("link")]++
	}
}

func kindOf(i indication) EventKind {
	switch i.Name {
	case "Resume":
		return Resume
	case "Pause":
		return Pause
	case "Congested":
		return Congested
	case "UserPartUnavailable":
		return UserPartUnavailable
	case "Misaddressed", "WrongTestReceived":
		return Misaddressed
	}
	return Management
}
