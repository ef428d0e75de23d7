package testcmd

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/report"
	"github.com/sigtab/sigtab/runtime/tester"
)

// summary holds the counts of one suite. It is a line of --json --summary.
type summary struct {
	Suite    string                 `json:"suite"`
	Tests    int                    `json:"tests"`
	Runs     int                    `json:"runs"`
	Verdicts map[tester.Verdict]int `json:"verdicts"`
	report.Standings
}

func summaries(results []tester.Result) (list []summary) {
	for len(results) > 0 {
		count := slices.IndexFunc(results, func(result tester.Result) bool { return result.Suite != results[0].Suite })
		if count < 0 {
			count = len(results)
		}
		s := summary{Suite: results[0].Suite, Tests: count, Verdicts: map[tester.Verdict]int{}, Standings: report.CountStandings(results[:count])}
		for _, result := range results[:count] {
			s.Verdicts[result.Verdict]++
			s.Runs += len(result.Runs)
		}
		list = append(list, s)
		results = results[count:]
	}
	return list
}

func (s summary) String() string {
	text := fmt.Sprintf("%s: %d of %d pass", s.Suite, s.Verdicts[tester.Pass], s.Tests)
	for _, verdict := range []tester.Verdict{tester.Fail, tester.Inconclusive, tester.NotApplicable, tester.Unwritten} {
		if s.Verdicts[verdict] > 0 {
			text += fmt.Sprintf(", %d %s", s.Verdicts[verdict], verdict)
		}
	}
	runs := fmt.Sprintf("%d runs", s.Runs)
	if s.Runs == 1 {
		runs = "1 run"
	}
	return fmt.Sprintf("%s (%s): %s", text, runs, s.Standings)
}

// summarise prints a line for each suite. It goes to the log if the output is one JSON object for each test.
func (r *results) summarise(log io.Writer, took time.Duration) {
	out := r.out
	if !r.onlySummary {
		if r.json {
			out = log
		}
		_, err := io.WriteString(out, "\n")
		r.note(err)
	}
	for _, s := range summaries(r.all) {
		r.note(writeRow(out, r.json && r.onlySummary, s, s.String()+"\n"))
	}
	fmt.Fprintf(log, "took %v\n", took.Round(10*time.Millisecond))
}
