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
	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/generated/mtp2/su"
)

type findingKind string

const (
	kindAlarm          findingKind = "alarm"
	kindAlignment      findingKind = "alignment"
	kindCongestion     findingKind = "congestion"
	kindErrors         findingKind = "errors"
	kindFailure        findingKind = "failure"
	kindGap            findingKind = "gap"
	kindOutage         findingKind = "outage"
	kindRetransmission findingKind = "retransmission"
	kindTimer          findingKind = "timer"
)

const (
	// maxFindings bounds what is kept of each kind; the rest are counted.
	maxFindings = 1000
	// Bad frames closer together than burstGap are one burst.
	burstGap = time.Second
)

type finding struct {
	channel *channel // nil for the E1 itself
	number  int64
	time    time.Duration
	kind    findingKind
	text    string
}

// checker replays the input and prints at its end what went wrong.
type checker struct {
	out      *bufio.Writer
	json     bool
	note     noter
	frames   int64
	findings []*finding
	found    map[findingKind]int
	watches  []*watch
	links    map[linkKey]*dataLink
}

// watch is what the checker knows of a channel.
type watch struct {
	found map[findingKind]int
	burst burst
	mtp2  *sender
}

type burst struct {
	finding *finding
	last    time.Duration
	causes  map[string]int64
}

func newChecker(out *bufio.Writer, json bool, note noter) *checker {
	return &checker{out: out, json: json, note: note, found: map[findingKind]int{}, links: map[linkKey]*dataLink{}}
}

// report records a finding at an arrival. Its text may be rewritten as more becomes known.
func (c *checker) report(a *arrival, kind findingKind, format string, arguments ...any) *finding {
	f := &finding{a.channel, a.number, a.time, kind, fmt.Sprintf(format, arguments...)}
	if c.found[kind]++; c.found[kind] <= maxFindings {
		c.findings = append(c.findings, f)
	}
	if a.channel != nil {
		w := entry(&c.watches, a.channel)
		if w.found == nil {
			w.found = map[findingKind]int{}
		}
		w.found[kind]++
	}
	return f
}

func (c *checker) frame(a *arrival) {
	c.frames += int64(a.count)
	switch w := entry(&c.watches, a.channel); {
	case a.fault != "" && faultClass(a.fault) != a.fault:
		c.bad(a, "cut short by the capture")
	case a.fault != "":
		c.bad(a, a.fault)
	case a.channel.protocol == capture.MTP2:
		var unit su.Unit
		if problem := unit.Decode(a.data, a.channel.extended); problem.Discard {
			c.bad(a, problem.Error())
			return
		}
		if w.mtp2 == nil {
			w.mtp2 = newSender(c, a.channel)
		}
		w.mtp2.sends(a, &unit)
	default:
		f := a.channel.dissect(a.data)
		if f.Error != "" {
			cause, _, _ := strings.Cut(f.Error, " (")
			c.bad(a, cause)
		}
		if a.channel.protocol != capture.Other && (f.Error == "" || f.Message.Family != nil) {
			c.checkLAP(a, f.Envelope)
		}
	}
}

func (c *checker) bad(a *arrival, cause string) {
	const mostCauses = 8
	b := &entry(&c.watches, a.channel).burst
	if b.finding == nil || a.time-b.last > burstGap {
		b.end()
		b.finding, b.causes = c.report(a, kindErrors, ""), map[string]int64{}
	}
	if len(b.causes) >= mostCauses && b.causes[cause] == 0 {
		cause = "other"
	}
	b.causes[cause] += int64(a.count)
	b.last = a.time
}

func (b *burst) end() {
	if b.finding == nil {
		return
	}
	var total int64
	var parts []string
	causes := slices.Sorted(maps.Keys(b.causes))
	for _, cause := range causes {
		total += b.causes[cause]
		parts = append(parts, fmt.Sprintf("%s (%d)", cause, b.causes[cause]))
	}
	b.finding.text = fmt.Sprintf("a burst of %d bad frames in %v: %s", total, rounded(b.last-b.finding.time), strings.Join(parts, ", "))
	if total == 1 {
		b.finding.text = "a bad frame: " + causes[0]
	}
}

func rounded(d time.Duration) time.Duration { return d.Round(time.Millisecond) }

func (c *checker) line(at time.Duration, alarms e1.Status) {
	c.report(&arrival{time: at}, kindAlarm, "%s", describeAlarms(alarms))
}

// forget drops what was made of the order of a channel's frames.
func (c *checker) forget(channel *channel, w *watch) {
	c.findings = slices.DeleteFunc(c.findings, func(f *finding) bool { return f.channel == channel && f.kind != kindErrors })
	for kind, count := range w.found {
		if kind != kindErrors {
			c.found[kind] -= count
		}
	}
}

func (c *checker) finish(channels []*channel, _ time.Duration) error {
	for _, channel := range channels {
		w, name := entry(&c.watches, channel), cmp.Or(channel.label(), "the input")
		w.burst.end()
		switch {
		case channel.protocol == capture.Other:
			c.note("warning: the procedures of %s are not checked, so only bad frames are reported", channel.protocolName())
		case w.mtp2 == nil:
		case w.mtp2.mixed():
			c.note("warning: %s holds both directions and does not tell them apart, so only bad frames are reported", name)
			c.forget(channel, w)
		case w.mtp2.cyclic:
			c.note("%s repeats MSUs without being asked, which is taken as PCR", name)
		}
	}
	slices.SortStableFunc(c.findings, func(a, b *finding) int { return cmp.Compare(a.time, b.time) })
	for _, f := range c.findings {
		if err := c.print(f); err != nil {
			return err
		}
	}
	return c.conclude()
}

func (c *checker) print(f *finding) error {
	where := cmp.Or(f.channel, &channel{name: "E1"})
	if !c.json {
		_, err := fmt.Fprintf(c.out, "%6d %11.6f  %s\n", f.number, f.time.Seconds(), strings.TrimSpace(where.label()+"  "+string(f.kind)+": "+f.text))
		return err
	}
	return json.NewEncoder(c.out).Encode(struct {
		Number    int64       `json:"number,omitempty"`
		Time      float64     `json:"time"`
		Channel   string      `json:"channel,omitempty"`
		Direction string      `json:"direction,omitempty"`
		Finding   findingKind `json:"finding"`
		Text      string      `json:"text"`
	}{f.number, seconds(f.time), where.name, where.directionName(), f.kind, f.text})
}

func (c *checker) conclude() error {
	total := 0
	var parts []string
	for _, kind := range slices.Sorted(maps.Keys(c.found)) {
		if count := c.found[kind]; count > 0 {
			total, parts = total+count, append(parts, fmt.Sprintf("%s %d", kind, count))
		}
	}
	if total > len(c.findings) {
		c.note("warning: only the first %d findings of each kind are shown", maxFindings)
	}
	say := c.note
	if !c.json {
		say = func(format string, arguments ...any) { fmt.Fprintf(c.out, format+"\n", arguments...) }
	}
	switch {
	case total > 0:
		say("findings in %d frames: %s", c.frames, strings.Join(parts, ", "))
	case c.frames == 0:
		say("there is no frame to check")
	default:
		say("nothing went wrong in %d frames", c.frames)
		return nil
	}
	return cli.ErrFailed
}
