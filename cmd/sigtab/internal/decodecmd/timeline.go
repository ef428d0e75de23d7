package decodecmd

import (
	"fmt"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

// maxLanes bounds a timeline's height, as a V5 link may have thousands of ports.
const maxLanes = 24

// A timeline shows the states of a link side by side. Places are in percent of its width.
type timeline struct {
	Lanes     []*lane
	LanesLeft int
	Marks     []mark
	Ticks     []string
}

type lane struct {
	Name  string
	Spans []timeSpan
}

type timeSpan struct {
	Left, Width  float64
	State, Since string
	Working      bool
}

type mark struct {
	Left      float64
	ID, Title string
}

// An axis runs over the input's time, or over its frames if it has none.
type axis struct {
	untimed bool
	ended   time.Duration
	last    int64
}

func (a axis) place(at time.Duration, number int64) float64 {
	share := float64(at) / float64(max(a.ended, 1))
	if a.untimed {
		share = float64(number) / float64(max(a.last, 1))
	}
	// The right edge is left free, so that a state in which the input ends shows.
	const used = 96
	return used * min(max(share, 0), 1)
}

func (a axis) label(at time.Duration, number int64) string {
	if a.untimed {
		return fmt.Sprintf("frame %d", number)
	}
	return clock(at)
}

func newTimeline(l judged, section *linkSection, o *outcome) (t timeline) {
	const ticks = 4
	scale := axis{l.untimed, o.ended, o.lastNumber}
	for i := range int64(ticks) {
		t.Ticks = append(t.Ticks, scale.label(o.ended/ticks*time.Duration(i), o.lastNumber*i/ticks))
	}
	lanes := map[string]*lane{}
	for _, c := range l.Changes {
		name := c.Part
		if c.From != capture.Unknown {
			name = strings.TrimPrefix(c.Part+", "+section.Ends[c.From-capture.Sent], ", ")
		}
		if lanes[name] == nil {
			lanes[name] = &lane{Name: name}
			t.Lanes = append(t.Lanes, lanes[name])
		}
		lanes[name].begin(timeSpan{Left: scale.place(c.Time, c.Number), State: c.State, Since: scale.label(c.Time, c.Number), Working: c.Working})
	}
	t.LanesLeft = max(len(t.Lanes)-maxLanes, 0)
	t.Lanes = t.Lanes[:len(t.Lanes)-t.LanesLeft]
	for i, f := range l.Findings {
		t.Marks = append(t.Marks, mark{scale.place(f.Time, f.Number), section.Findings[i].ID, f.Kind + ": " + f.Text})
	}
	return t
}

// begin ends the lane's last span. The new one lasts to the end, unless another begins.
func (l *lane) begin(s timeSpan) {
	if n := len(l.Spans); n > 0 {
		l.Spans[n-1].Width = max(s.Left-l.Spans[n-1].Left, 0)
	}
	s.Width = 100 - s.Left
	l.Spans = append(l.Spans, s)
}
