package decodecmd

import (
	"bytes"
	"cmp"
	_ "embed" // the page and its style
	"fmt"
	"html/template"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/monitor"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	pageStyle string
)

// maxLadders keeps a page small enough to open. A link's later findings are listed without one.
const maxLadders = 200

type page struct {
	Input, Conclusion string
	Notes             []string
	Alarms            []findingSection
	Links             []*linkSection
	Style             template.CSS
}

type linkSection struct {
	ID, Title string
	Ends      [2]string
	Verdicts  []verdictLine
	Notes     []string
	Timeline  timeline
	Findings  []findingSection
	Last      *ladderSection
}

type verdictLine struct {
	Part, Health, Class, Cause string
	Last                       []string
}

type findingSection struct {
	ID, Time, Where, Kind, Text string
	Number                      int64
	Open                        bool
	Ladder                      *ladderSection
}

type ladderSection struct {
	ladder
	link    *link
	finding *monitor.Finding // nil for the last frames
	Ends    [2]string
}

type ladderRow struct {
	Number                     int64
	Time, Class, Text, Repeats string
}

// A pageWriter makes the page of --html.
type pageWriter struct {
	path, input string
	frames      *ladderLog
	notes       []string
}

func newPageWriter(path, input string) (*pageWriter, error) {
	existing, _ := os.Stat(path)
	if read, err := os.Stat(input); err == nil && os.SameFile(existing, read) {
		return nil, cli.Usagef("--html %s would overwrite the input", path)
	}
	frames, err := newLadderLog()
	return &pageWriter{path: path, input: filepath.Base(input), frames: frames}, err
}

// keep takes a note on the input for the page's head.
func (w *pageWriter) keep(note string) {
	const mostNotes = 50
	if len(w.notes) < mostNotes {
		w.notes = append(w.notes, note)
	}
}

func (w *pageWriter) write(o *outcome) error {
	p := page{Input: printable(w.input), Notes: w.notes, Style: template.CSS(pageStyle)}
	p.Conclusion, _ = o.conclusion()
	for _, f := range o.alarms.Findings {
		p.Alarms = append(p.Alarms, findingSection{Time: clock(f.Time), Kind: f.Kind, Text: f.Text})
	}
	var ladders [][]*ladder
	for _, l := range o.links {
		section, wanted := newLinkSection(l, o)
		p.Links = append(p.Links, section)
		ladders = append(ladders, wanted)
	}
	if err := w.frames.fill(ladders); err != nil {
		return fmt.Errorf("keeping the frames for --html: %w", err)
	}
	layout, err := template.New("page").Parse(pageText)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := layout.Execute(&text, p); err != nil {
		return err
	}
	return os.WriteFile(w.path, text.Bytes(), 0o666)
}

func newLinkSection(l judged, o *outcome) (section *linkSection, ladders []*ladder) {
	const openAtFirst = 3
	section = &linkSection{ID: fmt.Sprintf("link%d", l.index), Title: l.title(), Notes: l.Notes}
	section.Ends = [2]string{cmp.Or(l.ends[0], "sent"), cmp.Or(l.ends[1], "received")}
	ladderAt := func(number int64, found *monitor.Finding) *ladderSection {
		added := &ladderSection{ladder{number: number}, l.link, found, section.Ends}
		ladders = append(ladders, &added.ladder)
		return added
	}
	for _, v := range l.Verdicts {
		line := verdictLine{Part: v.Part, Health: v.Health.String(), Class: healthClass(v.Health), Cause: v.Cause}
		for _, last := range v.Last {
			line.Last = append(line.Last, describeLast(last))
		}
		section.Verdicts = append(section.Verdicts, line)
	}
	for i, found := range l.Findings {
		f := finding{found, l.link}
		shown := findingSection{
			ID: fmt.Sprintf("%s-%d", section.ID, i), Time: l.clock(f.Time), Where: f.label(), Kind: f.Kind, Text: f.Text, Number: f.Number, Open: i < openAtFirst,
		}
		if i < max(maxLadders/len(o.links), openAtFirst) {
			shown.Ladder = ladderAt(f.Number, &found)
		}
		section.Findings = append(section.Findings, shown)
	}
	section.Last = ladderAt(math.MaxInt64, nil)
	section.Timeline = newTimeline(l, section, o)
	return section, ladders
}

func healthClass(h monitor.Health) string {
	switch h {
	case monitor.Up:
		return "up"
	case monitor.Undecided:
		return "undecided"
	}
	return "down"
}

func clock(at time.Duration) string { return fmt.Sprintf("%.3f s", at.Seconds()) }

func (l *link) clock(at time.Duration) string {
	if l.untimed {
		return ""
	}
	return clock(at)
}

// Rows is for the template. A finding that no frame showed, such as a timer's, has a row of its own.
func (s *ladderSection) Rows() (rows []ladderRow) {
	for _, r := range s.rungs {
		row := s.rowOf(r)
		switch {
		case r != s.about || s.finding == nil:
			rows = append(rows, row)
		case s.finding.Time > r.Last:
			rows = append(rows, row, ladderRow{Time: s.link.clock(s.finding.Time), Class: "event about", Text: s.finding.Text})
		default:
			row.Class += " about"
			rows = append(rows, row)
		}
	}
	return rows
}

func (s *ladderSection) rowOf(r *rung) ladderRow {
	row := ladderRow{Number: r.Number, Time: s.link.clock(r.Time), Class: r.From.String()}
	row.Text = describe(&arrival{channel: s.link.first(), data: r.Data, fault: r.Fault})
	if r.Guessed || r.From == capture.Unknown {
		row.Class += " guessed"
	}
	if r.Count > 1 {
		row.Repeats = fmt.Sprintf("%d times", r.Count)
	}
	if r.Count > 1 && !s.link.untimed {
		row.Repeats += ", until " + clock(r.Last)
	}
	return row
}
