package decodecmd

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
)

// interleaved is the longest pause between the repeats of one direction, where a channel holds both.
const interleaved = 20 * time.Millisecond

// textPrinter prints a line a frame, and one line for the repeats of a signal unit.
type textPrinter struct {
	out     *bufio.Writer
	recent  []*recentRuns
	pending []*run // those with repeats that are not yet printed
}

// recentRuns has the run of a channel's last unit, and that of the unit before.
type recentRuns struct{ last, before *run }

type run struct {
	channel *channel
	data    []byte
	printed int64 // the number of the frame that was
	// alternates says that the unit has come back after another, as those of two idle ends do.
	alternates bool
	repeats    int64
	last       moment
}

// A moment is a frame's place in the input.
type moment struct {
	number  int64
	time    time.Duration
	untimed bool
}

func (m moment) String() string {
	if m.untimed {
		return fmt.Sprintf("%6d %11s", m.number, "-")
	}
	return fmt.Sprintf("%6d %11.6f", m.number, m.time.Seconds())
}

func (r *run) holds(a *arrival) bool { return r != nil && bytes.Equal(r.data, a.data) }

func (p *textPrinter) frame(a *arrival) {
	recent := entry(&p.recent, a.channel)
	folds := a.fault == "" && a.channel.protocol == capture.MTP2 && len(a.data) > 0
	returns := folds && a.channel.mayMix() && recent.before.holds(a) && a.time-recent.before.last.time <= interleaved
	if returns && recent.before.alternates {
		recent.last, recent.before = recent.before, recent.last
	}
	if folds && recent.last.holds(a) {
		p.repeat(recent.last, a, a.count)
		return
	}
	p.printRepeats()
	first := moment{a.number, a.time, a.untimed}
	p.print(first, a.channel, describe(a))
	fresh := &run{channel: a.channel, printed: a.number, alternates: returns, last: first}
	if folds {
		fresh.data = bytes.Clone(a.data)
	}
	recent.last, recent.before = fresh, recent.last
	p.repeat(fresh, a, a.count-1)
}

func (p *textPrinter) repeat(r *run, a *arrival, count int) {
	if r.repeats == 0 && count > 0 {
		p.pending = append(p.pending, r)
	}
	r.repeats += int64(count)
	r.last = moment{a.number + int64(a.count) - 1, a.time, a.untimed}
}

// printRepeats puts the repeats so far where the last of them came.
func (p *textPrinter) printRepeats() {
	slices.SortFunc(p.pending, func(a, b *run) int { return cmp.Compare(a.last.number, b.last.number) })
	for _, r := range p.pending {
		text := fmt.Sprintf("... and %d more of the same", r.repeats)
		if r.alternates {
			text += fmt.Sprintf(" as frame %d", r.printed)
		}
		p.print(r.last, r.channel, text)
		r.repeats = 0
	}
	p.pending = p.pending[:0]
}

func (p *textPrinter) print(at moment, c *channel, text string) {
	label := c.label()
	if label != "" {
		label += "  "
	}
	fmt.Fprintf(p.out, "%v  %s%s\n", at, label, text)
}

func describe(a *arrival) string {
	if a.fault != "" && len(a.data) == 0 {
		return "error: " + a.fault
	} else if a.fault != "" {
		return fmt.Sprintf("error: %s: %x", a.fault, a.data)
	}
	f := a.channel.dissect(a.data)
	switch {
	case f.Error != "":
		return fmt.Sprintf("%v  error: %s: %x", f, f.Error, a.data)
	case f.Warning != "":
		return fmt.Sprintf("%v  warning: %s", f, f.Warning)
	}
	return f.String()
}

func (p *textPrinter) line(time.Duration, e1.Status) {}

func (p *textPrinter) finish([]*channel, time.Duration) error {
	p.printRepeats()
	return nil
}

// printable keeps a name from a file from steering the terminal.
func printable(name string) string {
	if quoted := strconv.Quote(name); strings.Count(quoted, `\`) > 2*strings.Count(name, `\`) {
		return quoted
	}
	return name
}
