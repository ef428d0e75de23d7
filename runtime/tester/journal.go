package tester

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// A journal keeps its first keptEntries entries, and at least as many of the latest.
const keptEntries = 400

// journal is the exchanges of a run. Their text is made only when somebody asks.
type journal struct {
	entries []*entry
	dropped int
	watch   func(Kind, string, notation.Term)
}

type entry struct {
	Exchange
	term notation.Term
}

// add folds a term into the last entry if that is the same.
func (j *journal) add(e Exchange, term notation.Term) *entry {
	if j.watch != nil && e.Kind != Note {
		j.watch(e.Kind, e.Port, term)
	}
	if len(j.entries) > 0 {
		last := j.entries[len(j.entries)-1]
		if last.Kind == e.Kind && last.Port == e.Port && last.Text == e.Text && last.Fill == e.Fill &&
			last.term.Name == term.Name && slices.Equal(last.term.Fields, term.Fields) {
			last.Count += e.Count
			return last
		}
	}
	if len(j.entries) == 3*keptEntries {
		j.entries = slices.Delete(j.entries, keptEntries, 2*keptEntries)
		j.dropped += keptEntries
	}
	added := &entry{e, term}
	j.entries = append(j.entries, added)
	return added
}

func (j *journal) note(at time.Duration, text string) {
	j.add(Exchange{Time: at, Kind: Note, Text: text, Count: 1}, notation.Term{})
}

func (j *journal) exchanges() []Exchange {
	exchanges := make([]Exchange, 0, len(j.entries)+1)
	for i, e := range j.entries {
		if i == keptEntries && j.dropped > 0 {
			exchanges = append(exchanges, Exchange{Time: e.Time, Kind: Note, Text: fmt.Sprintf("%d exchanges are left out", j.dropped), Count: 1})
		}
		exchange := e.Exchange
		exchange.Text = e.term.String() + e.Text
		exchanges = append(exchanges, exchange)
	}
	// Within one step of a simulation, each end has its own time.
	slices.SortStableFunc(exchanges, func(a, b Exchange) int { return cmp.Compare(a.Time, b.Time) })
	return exchanges
}
