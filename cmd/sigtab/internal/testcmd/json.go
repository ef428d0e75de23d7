package testcmd

import (
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
)

// record is a line of --json. Times are in seconds.
type record struct {
	Suite    string          `json:"suite"`
	ID       string          `json:"id"`
	Verdict  tester.Verdict  `json:"verdict"`
	Reason   string          `json:"reason,omitempty"`
	Title    string          `json:"title"`
	Ref      string          `json:"ref,omitempty"`
	Group    string          `json:"group,omitempty"`
	Standing script.Standing `json:"standing"`
	Departs  string          `json:"departs,omitempty"`
	Runs     []runRecord     `json:"runs"`
}

type runRecord struct {
	Configuration string          `json:"configuration"`
	Variant       string          `json:"variant,omitempty"`
	Verdict       tester.Verdict  `json:"verdict"`
	Standing      script.Standing `json:"standing"`
	Seconds       float64         `json:"seconds"`
	Timers        []timerRecord   `json:"timers,omitempty"`
	Unchecked     []string        `json:"unchecked,omitempty"`
	Repeated      int             `json:"repeated,omitempty"`
	Failure       *failureRecord  `json:"failure,omitempty"`
}

type timerRecord struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
}

type failureRecord struct {
	Phase    tester.Phase `json:"phase"`
	Reason   string       `json:"reason"`
	Step     string       `json:"step,omitempty"`
	At       string       `json:"at,omitempty"`
	Expected string       `json:"expected,omitempty"`
	Received string       `json:"received,omitempty"`
}

func recordOf(r tester.Result) record {
	line := record{r.Suite, r.ID, r.Verdict, r.Reason, r.Title, r.Ref, r.Group, r.Standing, r.Departs, []runRecord{}}
	for _, run := range r.Runs {
		part := runRecord{
			Configuration: run.Configuration, Variant: run.Variant, Verdict: run.Verdict, Standing: run.Standing,
			Seconds: run.Duration.Seconds(), Unchecked: run.Unchecked, Repeated: run.Repeated,
		}
		for _, m := range run.Timers {
			part.Timers = append(part.Timers, timerRecord{m.Name, m.Value.Seconds(), m.Min.Seconds(), m.Max.Seconds()})
		}
		if f := run.Failure; f != nil {
			part.Failure = &failureRecord{f.Phase, f.Reason, f.Step, f.At, f.Expected, f.Received}
		}
		line.Runs = append(line.Runs, part)
	}
	return line
}
