package decodecmd

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/directions"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/runtime/monitor"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/wire"
)

// The most that a judge holds back, to see how the input was recorded before a monitor is told.
const (
	maxHeldFrames = 1 << 17
	maxHeldOctets = 1 << 23
)

// judge is the sink of --check. It groups channels into links, and runs a monitor on each.
type judge struct {
	*options
	note    noteFunc
	results *results
	page    *pageWriter // nil without --html

	held               []heldFrame
	heldOctets         int
	links              []*link
	started            int // of the links
	byPort             map[channelKey]*link
	byChannel          map[*channel]*link
	alarms             monitor.Report
	frames, lastNumber int64
	err                error
}

// A heldFrame without a channel is a change of an E1's condition.
type heldFrame struct {
	directions.Frame
	channel   *channel
	count     int
	fault     string
	condition wire.Condition
}

func newJudge(o *options, note noteFunc, results *results, page *pageWriter) *judge {
	return &judge{
		options: o, note: note, results: results, page: page,
		byPort: map[channelKey]*link{}, byChannel: map[*channel]*link{}, alarms: monitor.Report{Counts: map[string]int{}},
	}
}

func (j *judge) frame(a *arrival) {
	f := heldFrame{channel: a.channel, count: a.count, fault: a.fault}
	f.Frame = directions.Frame{Number: a.number, Time: a.time, Untimed: a.untimed, Data: bytes.Clone(a.data)}
	j.lastNumber = a.number
	if a.disconnects {
		f.condition = wire.NoSignal
	} else {
		j.frames += int64(a.count)
	}
	j.hold(f)
}

func (j *judge) line(at time.Duration, alarms e1.Status) {
	j.alarms.Counts[kindAlarm]++
	if len(j.alarms.Findings) < monitor.MaxFindings {
		j.alarms.Findings = append(j.alarms.Findings, monitor.Finding{Time: at, Kind: kindAlarm, Text: describeAlarms(alarms)})
	}
	j.hold(heldFrame{Frame: directions.Frame{Time: at}, condition: conditionOf(alarms)})
}

func conditionOf(alarms e1.Status) wire.Condition {
	switch {
	case alarms.LOS:
		return wire.NoSignal
	case alarms.AIS:
		return wire.AIS
	case alarms.LOF:
		return wire.NoFrame
	case alarms.RAI:
		return wire.RAI
	}
	return wire.Normal
}

func (j *judge) hold(f heldFrame) {
	j.held = append(j.held, f)
	j.heldOctets += len(f.Data)
	if len(j.held) == maxHeldFrames || j.heldOctets > maxHeldOctets {
		j.release()
	}
}

// release passes the held frames to the monitors.
func (j *judge) release() {
	j.sort()
	j.links = append(j.links[:j.started], joinTaps(j.links[j.started:], j.note)...)
	for _, l := range j.links[j.started:] {
		j.start(l)
		j.started++
	}
	for i := range j.held {
		if j.err == nil {
			j.pass(&j.held[i])
		}
	}
	for _, l := range j.links {
		l.held = nil
	}
	j.held = j.held[:0]
	j.heldOctets = 0
}

// sort gives each held frame to its link, and a direction where the input marks none.
func (j *judge) sort() {
	for i := range j.held {
		f := &j.held[i]
		if f.channel == nil {
			continue
		}
		l := j.linkOf(f.channel)
		l.untimed = l.untimed || f.Untimed
		if f.fault == "" {
			l.held = append(l.held, &f.Frame)
		}
	}
	for _, l := range j.links {
		if l.monitor == nil && l.unmarked() {
			l.sorter = directions.NewSorter(l.first().format())
		}
		if l.sorter != nil {
			l.both = l.sorter.Sort(l.held)
		}
	}
}

func (j *judge) linkOf(c *channel) *link {
	if l := j.byChannel[c]; l != nil {
		return l
	}
	key := channelKey{port: c.port, protocol: c.protocol, extended: c.extended, dissector: c.protocolName()}
	l := j.byPort[key]
	if l == nil || l.tapped != nil {
		l = &link{}
		j.byPort[key] = l
		j.links = append(j.links, l)
	}
	l.channels = append(l.channels, c)
	j.byChannel[c] = l
	return l
}

func (j *judge) start(l *link) {
	c := l.first()
	for _, member := range l.channels {
		j.byChannel[member] = l
	}
	if !c.complete {
		l.merging = directions.NewMerging(c.format(), c.sparse)
	}
	description := monitor.Find(j.monitors(), c.protocolName())
	input := l.input()
	l.index = j.started
	l.watched = description.New != nil
	l.ends = [2]string{cmp.Or(input.Ends[0], description.Ends[0]), cmp.Or(input.Ends[1], description.Ends[1])}
	var err error
	if c.labels.form == dissect.ANSI {
		l.monitor, err = monitor.Start(description, input, append([]notation.Field{{Name: "variant", Value: "ANSI"}}, j.settings...))
	}
	if l.monitor == nil { // not every protocol has that variant
		l.monitor, err = monitor.Start(description, input, j.settings)
	}
	if err != nil && j.err == nil {
		j.err = cli.Usagef("checking %s: %w", c.protocolName(), err)
	}
}

func (j *judge) pass(f *heldFrame) {
	if f.channel == nil {
		for _, l := range j.links {
			l.monitor.Condition(f.Time, capture.Unknown, f.condition)
		}
		return
	}
	l := j.byChannel[f.channel]
	if l.sorter == nil || f.channel.direction != capture.Unknown {
		f.From = l.directionOf(f.channel)
		f.Guessed = false
	}
	if j.page != nil {
		j.page.frames.add(l, f)
	}
	if f.condition != wire.Normal {
		l.monitor.Condition(f.Time, f.From, f.condition)
		return
	}
	if l.merging != nil && f.fault == "" {
		l.merging.Add(&f.Frame)
	}
	frame := monitor.Frame{Number: f.Number, Time: f.Time, From: f.From, Data: f.Data, Count: f.count, Damage: damageOf(l, f)}
	if f.Guessed {
		frame.From = capture.Unknown
	}
	l.monitor.Frame(frame)
}

// damageOf words a fault so that those of a kind are counted together. A monitor finds malformed frames itself.
func damageOf(l *link, f *heldFrame) string {
	switch {
	case faultClass(f.fault) == cutShort:
		return "cut short by the capture"
	case f.fault != "" || l.watched:
		return f.fault
	}
	cause, _, _ := strings.Cut(f.channel.dissect(f.Data).Error, " (")
	return cause
}

func (j *judge) finish(channels []*channel, ended time.Duration) error {
	for _, c := range channels {
		j.linkOf(c) // a slot without frames gets a verdict too
	}
	j.release()
	if j.err != nil {
		return j.err
	}
	found := outcome{frames: j.frames, lastNumber: j.lastNumber, ended: ended, alarms: j.alarms}
	for _, l := range j.links {
		found.links = append(found.links, j.conclude(l, ended))
	}
	var written error
	if j.page != nil {
		written = j.page.write(&found)
	}
	return cmp.Or(written, j.results.print(&found))
}

func (j *judge) conclude(l *link, ended time.Duration) judged {
	report := l.monitor.End(ended)
	switch {
	case l.merged():
		j.note("warning: %s has the frames of several links mixed together, so only bad frames are reported; record each link by itself", l.called())
		return judged{l, onlyBadFrames(report)}
	case l.both:
		report.Notes = slices.Insert(report.Notes, 0, "the input holds both directions unmarked, so each frame's was worked out")
	}
	return judged{l, report}
}

func onlyBadFrames(report monitor.Report) monitor.Report {
	return monitor.Report{
		Verdicts: []monitor.Verdict{{Health: monitor.Undecided, Cause: "the frames of several links are mixed together"}},
		Findings: slices.DeleteFunc(report.Findings, func(f monitor.Finding) bool { return f.Kind != kindErrors }),
		Counts:   map[string]int{kindErrors: report.Counts[kindErrors]},
	}
}
