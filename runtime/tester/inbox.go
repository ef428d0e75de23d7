package tester

import (
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// arrival is a message or an indication that has come, perhaps several times in a row.
type arrival struct {
	port  *port // nil for an indication
	term  notation.Term
	at    time.Duration
	count int
	entry *entry
}

// inbox holds what has come from the equipment until a step takes it.
type inbox struct {
	scope   *scope
	journal *journal

	messages, indications []*arrival
	// total counts all that has ever come.
	total int
	// news says that something has happened since the waiting step last looked.
	news bool
	// failure came about outside the steps. It ends the run as soon as they have control again.
	failure *Failure
}

func (b *inbox) addMessage(p *port, term notation.Term, count int, repeats bool) {
	if !b.admit(len(b.messages), "messages") {
		return
	}
	now := b.scope.now()
	logged := b.journal.add(Exchange{Time: now, Kind: Received, Port: p.Name, Count: count, Fill: repeats}, term)
	b.messages = append(b.messages, &arrival{port: p, term: term, at: now, count: count, entry: logged})
}

func (b *inbox) addIndication(term notation.Term, at time.Duration) {
	if !b.admit(len(b.indications), "indications") {
		return
	}
	logged := b.journal.add(Exchange{Time: at, Kind: Indication, Count: 1}, term)
	b.indications = append(b.indications, &arrival{term: term, at: at, count: 1, entry: logged})
}

// admit reports whether there is room for one more arrival.
func (b *inbox) admit(unread int, what string) bool {
	b.total++
	var reason string
	switch {
	case b.failure != nil:
		return false
	case unread >= maxUnread:
		reason = fmt.Sprintf("the equipment floods the tester: %d %s are unread", unread, what)
	case b.total > maxArrivals:
		reason = fmt.Sprintf("the equipment floods the tester: it has sent %d messages and indications", maxArrivals)
	default:
		b.news = true
		return true
	}
	if b.scope.setup == nil {
		// A simulated stack may never return by itself.
		panic(violation(reason))
	}
	b.abort(&Failure{Reason: reason})
	return false
}

// abort records a failure outside the steps. The first one counts.
func (b *inbox) abort(err error) {
	b.news = true
	if b.failure == nil {
		b.failure = asFailure(err)
	}
}

// takeMessage removes so many repeats of message i.
func (b *inbox) takeMessage(i, count int) {
	b.messages[i].count -= count
	if b.messages[i].count <= 0 {
		b.messages = without(b.messages, i)
	}
}

func (b *inbox) takeIndication(i int) { b.indications = without(b.indications, i) }

func (b *inbox) dropAfter(at time.Duration) {
	later := func(a *arrival) bool { return a.at > at }
	b.messages = slices.DeleteFunc(b.messages, later)
	b.indications = slices.DeleteFunc(b.indications, later)
}

// without removes arrival i. Most often that is the first, which takes no copying.
func without(arrivals []*arrival, i int) []*arrival {
	if i == 0 {
		return arrivals[1:]
	}
	return slices.Delete(arrivals, i, i+1)
}
