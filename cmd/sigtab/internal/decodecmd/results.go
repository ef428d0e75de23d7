package decodecmd

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/monitor"
)

// The kinds of finding that do not depend on the protocol.
const (
	kindAlarm  = "alarm"
	kindErrors = "errors"
)

// An outcome is all that --check has found.
type outcome struct {
	frames, lastNumber int64
	ended              time.Duration
	alarms             monitor.Report // of an E1
	links              []judged
}

type judged struct {
	*link
	monitor.Report
}

// A finding without a link is an E1's.
type finding struct {
	monitor.Finding
	link *link
}

func (o *outcome) findings() (all []finding) {
	for _, j := range append([]judged{{nil, o.alarms}}, o.links...) {
		for _, f := range j.Findings {
			all = append(all, finding{f, j.link})
		}
	}
	slices.SortStableFunc(all, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Number, b.Number))
	})
	return all
}

// counts returns the number of findings of each kind and in all, with those that were not kept.
func (o *outcome) counts() (byKind map[string]int, total int) {
	byKind = map[string]int{}
	for _, j := range append([]judged{{nil, o.alarms}}, o.links...) {
		for kind, count := range j.Counts {
			if count > 0 {
				byKind[kind] += count
				total += count
			}
		}
	}
	return byKind, total
}

// conclusion is the outcome in a line, and whether it counts as a failure.
func (o *outcome) conclusion() (text string, failed bool) {
	byKind, total := o.counts()
	var parts []string
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		parts = append(parts, fmt.Sprintf("%s %d", kind, byKind[kind]))
	}
	notUp := func(j judged) bool { return len(j.Verdicts) == 0 || j.Verdicts[0].Health != monitor.Up }
	switch {
	case total > 0:
		return fmt.Sprintf("findings in %d frames: %s", o.frames, strings.Join(parts, ", ")), true
	case o.frames == 0:
		return "there is no frame to check", true
	case slices.ContainsFunc(o.links, notUp):
		return fmt.Sprintf("no finding in %d frames", o.frames), false
	}
	return fmt.Sprintf("nothing went wrong in %d frames", o.frames), false
}

// where returns the channel of a finding, and the end if only the frames have shown it.
func (f *finding) where() (c *channel, end string) {
	if f.link == nil {
		return &channel{name: "E1"}, ""
	}
	if f.link.both && f.From != capture.Unknown {
		end = f.link.ends[f.From-capture.Sent]
	}
	return f.link.channelOf(f.From), end
}

func (f *finding) label() string {
	c, end := f.where()
	return strings.TrimSpace(c.label() + " " + end)
}

func (f *finding) moment() moment { return moment{f.Number, f.Time, f.link != nil && f.link.untimed} }

// results prints an outcome.
type results struct {
	out  *bufio.Writer
	json bool
	note noteFunc
}

func (r *results) print(o *outcome) error {
	r.printNotes(o)
	findings := o.findings()
	for _, f := range findings {
		r.printFinding(&f)
	}
	for _, j := range o.links {
		for _, v := range j.Verdicts {
			r.printVerdict(j.link, v)
		}
	}
	if _, total := o.counts(); total > len(findings) {
		r.note("warning: only the first %d findings of each kind are shown for a link", monitor.MaxFindings)
	}
	text, failed := o.conclusion()
	if r.json {
		r.note("%s", text)
	} else {
		fmt.Fprintln(r.out, text)
	}
	if failed {
		return cli.ErrFailed
	}
	return nil
}

func (r *results) printNotes(o *outcome) {
	for _, j := range o.links {
		for _, note := range j.Notes {
			if len(o.links) > 1 {
				note = j.title() + ": " + note
			}
			r.note("%s", note)
		}
	}
}

func (j *judged) title() string {
	return cmp.Or(j.name(), "link") + " (" + j.first().protocolName() + ")"
}

func (r *results) printFinding(f *finding) {
	if !r.json {
		fmt.Fprintf(r.out, "%v  %s\n", f.moment(), strings.TrimSpace(f.label()+"  "+f.Kind+": "+f.Text))
		return
	}
	c, end := f.where()
	_ = json.NewEncoder(r.out).Encode(struct { // the writer keeps its error
		Number    int64   `json:"number,omitempty"`
		Time      float64 `json:"time"`
		Channel   string  `json:"channel,omitempty"`
		Direction string  `json:"direction,omitempty"`
		End       string  `json:"end,omitempty"`
		Finding   string  `json:"finding"`
		Text      string  `json:"text"`
	}{f.Number, seconds(f.Time), c.name, c.directionName(), end, f.Kind, f.Text})
}

type lastSent struct {
	End  string `json:"end,omitempty"`
	Sent string `json:"sent"`
}

func (r *results) printVerdict(l *link, v monitor.Verdict) {
	if !r.json {
		subject := strings.Trim(cmp.Or(l.name(), "link")+", "+v.Part, ", ")
		fmt.Fprintf(r.out, "%s: %s\n", subject, strings.TrimSuffix(v.Health.String()+": "+v.Cause, ": "))
		for _, last := range v.Last {
			fmt.Fprintf(r.out, "  %s\n", describeLast(last))
		}
		return
	}
	var last []lastSent
	for _, s := range v.Last {
		last = append(last, lastSent{s.End, s.What})
	}
	_ = json.NewEncoder(r.out).Encode(struct { // the writer keeps its error
		Link     string     `json:"link,omitempty"`
		Protocol string     `json:"protocol"`
		Part     string     `json:"part,omitempty"`
		Verdict  string     `json:"verdict"`
		Cause    string     `json:"cause,omitempty"`
		Last     []lastSent `json:"last,omitempty"`
	}{l.name(), l.first().protocolName(), v.Part, v.Health.String(), v.Cause, last})
}

func describeLast(last monitor.Sending) string {
	return cmp.Or(last.End, "one end") + " last sent " + last.What
}
