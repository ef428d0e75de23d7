package decodecmd

import (
	"bufio"
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
)

// textPrinter prints a line a frame, and one line for the repeats of a signal unit.
type textPrinter struct {
	out  *bufio.Writer
	runs []*run
}

type run struct {
	data    []byte
	repeats int64
	number  int64
	time    time.Duration
}

func (p *textPrinter) frame(a *arrival) {
	r := entry(&p.runs, a.channel)
	folds := a.fault == "" && a.channel.protocol == capture.MTP2 && len(a.data) > 0
	fresh := !folds || !bytes.Equal(r.data, a.data)
	if fresh {
		p.endRun(a.channel, r)
		p.print(a.number, a.time, a.channel, describe(a))
		r.data, r.repeats = r.data[:0], -1
		if folds {
			r.data = append(r.data, a.data...)
		}
	}
	r.repeats, r.number, r.time = r.repeats+int64(a.count), a.number+int64(a.count)-1, a.time
	if !folds {
		p.endRun(a.channel, r)
	}
}

func (p *textPrinter) endRun(c *channel, r *run) {
	if r.repeats > 0 {
		p.print(r.number, r.time, c, fmt.Sprintf("... and %d more of the same", r.repeats))
	}
	r.repeats = 0
}

func (p *textPrinter) print(number int64, at time.Duration, c *channel, text string) {
	label := c.label()
	if label != "" {
		label += "  "
	}
	fmt.Fprintf(p.out, "%6d %11.6f  %s%s\n", number, at.Seconds(), label, text)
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

func (p *textPrinter) finish(channels []*channel, _ time.Duration) error {
	for _, c := range channels {
		p.endRun(c, entry(&p.runs, c))
	}
	return nil
}

// printable keeps a name from a file from steering the terminal.
func printable(name string) string {
	if quoted := strconv.Quote(name); strings.Count(quoted, `\`) > 2*strings.Count(name, `\`) {
		return quoted
	}
	return name
}
