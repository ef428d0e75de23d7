package monitor

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/codec"
)

const (
	maxChanges  = 10_000
	maxNotes    = 100
	maxVerdicts = 1000
	maxTopics   = 1 << 17
	// notKept stands for the index of a finding beyond MaxFindings.
	notKept = -1

	kindErrors  = "errors"
	kindFailure = "failure"
)

// recorder builds a report from what a monitor says.
type recorder struct {
	Report
	ends [2]string
	// number, time and count are those of the latest frame.
	number int64
	time   time.Duration
	count  int

	topics map[string]int // the index in Findings of each open topic
	states map[timeline]string
	bursts [capture.Received + 1]burst
	// wrong is the first verdict that needs a finding.
	wrong  *Verdict
	faulty bool
}

type timeline struct {
	part string
	from capture.Direction
}

func newRecorder(ends [2]string) recorder {
	report := Report{Verdicts: []Verdict{{}}, Counts: map[string]int{}}
	return recorder{Report: report, ends: ends, topics: map[string]int{}, states: map[timeline]string{}}
}

func (r *recorder) handlers() Handlers {
	return Handlers{
		Finding: r.find,
		Closed:  func(topic string) { delete(r.topics, topic) },
		Malformed: func(from capture.Direction, problem codec.Problem) {
			cause, _, _ := strings.Cut(problem.Error(), " (")
			r.bad(from, cause)
		},
		Changed:  r.change,
		Noted:    r.note,
		Judged:   r.judge,
		SentLast: r.sentLast,
	}
}

// add counts a finding, and returns its index.
func (r *recorder) add(kind string, from capture.Direction, text string) int {
	r.Counts[kind]++
	if r.Counts[kind] > MaxFindings {
		return notKept
	}
	r.Findings = append(r.Findings, Finding{r.number, r.time, from, kind, text})
	return len(r.Findings) - 1
}

func (r *recorder) find(topic, kind string, from capture.Direction, text string) {
	index, open := r.topics[topic]
	switch {
	case !open:
		index = r.add(strings.ToLower(kind), from, text)
		if topic != "" && len(r.topics) < maxTopics {
			r.topics[topic] = index
		}
	case index != notKept:
		r.Findings[index].Text = text
	}
}

func (r *recorder) change(part string, from capture.Direction, state string, working bool) {
	switch line := (timeline{part, from}); {
	case r.states[line] == state:
	case len(r.Changes) == maxChanges:
		r.note("the timeline is cut short, as the link changes too often")
	default:
		r.states[line] = state
		r.Changes = append(r.Changes, Change{r.number, r.time, from, part, state, working})
	}
}

func (r *recorder) note(text string) {
	if len(r.Notes) < maxNotes && !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

func (r *recorder) fault(err error) {
	if !r.faulty {
		r.faulty = true
		r.note("the monitor could not follow everything: " + err.Error())
	}
}

// verdictOn returns the verdict on a part, which is one that is not kept if there are too many.
func (r *recorder) verdictOn(part string) *Verdict {
	if i := slices.IndexFunc(r.Verdicts, func(v Verdict) bool { return v.Part == part }); i >= 0 {
		return &r.Verdicts[i]
	}
	if len(r.Verdicts) == maxVerdicts {
		r.note("the link has too many parts for each to have a verdict")
		return &Verdict{Part: part}
	}
	r.Verdicts = append(r.Verdicts, Verdict{Part: part})
	return &r.Verdicts[len(r.Verdicts)-1]
}

func (r *recorder) judge(part string, health Health, cause string, wrong bool) {
	verdict := r.verdictOn(part)
	verdict.Health, verdict.Cause = health, cause
	if wrong && r.wrong == nil {
		r.wrong = &Verdict{Part: part, Health: health, Cause: cause}
	}
}

func (r *recorder) sentLast(part string, from capture.Direction, what string) {
	end := [...]string{capture.Unknown: "one end", capture.Sent: r.ends[0], capture.Received: r.ends[1]}[min(from, capture.Received)]
	verdict := r.verdictOn(part)
	verdict.Last = append(verdict.Last, Sending{from, end, what})
}

func (r *recorder) finish() Report {
	for i := range r.bursts {
		r.endBurst(&r.bursts[i])
	}
	explained := slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Kind != kindErrors })
	if r.wrong != nil && !explained {
		text := cmp.Or(r.wrong.Cause, r.wrong.Health.String())
		if r.wrong.Part != "" {
			text = r.wrong.Part + ": " + text
		}
		r.add(kindFailure, capture.Unknown, text)
	}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int { return cmp.Compare(a.Time, b.Time) })
	slices.SortStableFunc(r.Changes, func(a, b Change) int { return cmp.Compare(a.Time, b.Time) })
	return r.Report
}
