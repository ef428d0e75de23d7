package monitor

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

const (
	// Bad frames closer together than burstGap are one burst.
	burstGap  = time.Second
	maxCauses = 8
)

// burst is a run of bad frames in one direction, which makes one finding.
type burst struct {
	finding     int
	first, last time.Duration
	causes      map[string]int
}

func (r *recorder) bad(from capture.Direction, cause string) {
	b := &r.bursts[min(from, capture.Received)]
	if b.causes == nil || r.time-b.last > burstGap {
		r.endBurst(b)
		*b = burst{finding: r.add(kindErrors, from, ""), first: r.time, causes: map[string]int{}}
	}
	if len(b.causes) >= maxCauses && b.causes[cause] == 0 {
		cause = "other"
	}
	b.causes[cause] += r.count
	b.last = r.time
}

func (r *recorder) endBurst(b *burst) {
	if b.causes == nil || b.finding == notKept {
		return
	}
	total := 0
	var parts []string
	causes := slices.Sorted(maps.Keys(b.causes))
	for _, cause := range causes {
		total += b.causes[cause]
		parts = append(parts, fmt.Sprintf("%s (%d)", cause, b.causes[cause]))
	}
	text := fmt.Sprintf("a burst of %d bad frames in %v: %s", total, (b.last - b.first).Round(time.Millisecond), strings.Join(parts, ", "))
	if total == 1 {
		text = "a bad frame: " + causes[0]
	}
	r.Findings[b.finding].Text = text
}
