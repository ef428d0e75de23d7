package report

import (
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/tester"
)

// timer sums up the measurements of one run that have the same name and bounds, and the same outcome.
type timer struct {
	tester.Measurement
	// Value is the shortest of them.
	Longest time.Duration
	Count   int
}

func timers(run tester.Run) (list []timer) {
	for _, m := range run.Timers {
		i := slices.IndexFunc(list, func(t timer) bool {
			return t.Name == m.Name && t.Min == m.Min && t.Max == m.Max && t.Within() && m.Within()
		})
		if i < 0 {
			i = len(list)
			list = append(list, timer{Measurement: m})
		}
		list[i].Value = min(list[i].Value, m.Value)
		list[i].Longest = max(list[i].Longest, m.Value)
		list[i].Count++
	}
	return list
}

// Measured writes the value, or the range of the values and their number.
func (t timer) Measured() string {
	text := rounded(t.Value)
	if longest := rounded(t.Longest); longest != text {
		text += " to " + longest
	}
	if t.Count > 1 {
		text += fmt.Sprintf(" (%d times)", t.Count)
	}
	return text
}

// Place is where the value lies on a scale of 100, on which the bounds stand at 20 and 80.
func (t timer) Place() string {
	share := float64(t.Value-t.Min) / float64(max(t.Max-t.Min, 1))
	return fmt.Sprintf("%.0f", min(max(20+60*share, 2), 98))
}

// rounded keeps a tenth of a millisecond, which is less than an octet takes at 64 kbit/s.
func rounded(t time.Duration) string { return t.Round(100 * time.Microsecond).String() }
