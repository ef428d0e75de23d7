package decodecmd

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
)

// A ladder has so many rungs up to the frame that it is about, and after it.
const (
	rungsBefore = 10
	rungsAfter  = 4
)

// A rung is a frame of a ladder, with its repeats.
type rung struct {
	Link       int
	Number     int64
	Time, Last time.Duration
	From       capture.Direction
	Guessed    bool
	Data       []byte
	Fault      string
	Count      int
}

// ladderLog keeps the frames in a temporary file, because which of them matter is known only at the end.
type ladderLog struct {
	file     *os.File
	buffered *bufio.Writer
	encoder  *gob.Encoder
	err      error
}

func newLadderLog() (*ladderLog, error) {
	file, err := os.CreateTemp("", "sigtab-decode-")
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewWriter(file)
	return &ladderLog{file: file, buffered: buffered, encoder: gob.NewEncoder(buffered)}, nil
}

func (g *ladderLog) close() {
	_ = g.file.Close() // nothing in it is wanted any more
	_ = os.Remove(g.file.Name())
}

func (g *ladderLog) add(l *link, f *heldFrame) {
	if g.err == nil {
		g.err = g.encoder.Encode(rung{l.index, f.Number, f.Time, f.Time, f.From, f.Guessed, f.Data, f.fault, f.count})
	}
}

// A ladder is the frames of a link around one of them.
type ladder struct {
	number int64
	rungs  []*rung
	about  *rung
	after  int
}

// ladderCutter fills the ladders of one link as its frames go by.
type ladderCutter struct {
	waiting, open []*ladder
	recent        []*rung
	latest        *rung
}

// fill gives the ladders of each link their rungs.
func (g *ladderLog) fill(ladders [][]*ladder) error {
	if err := cmp.Or(g.err, g.buffered.Flush()); err != nil {
		return err
	}
	if _, err := g.file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	cutters := make([]ladderCutter, len(ladders))
	for i, wanted := range ladders {
		cutters[i].waiting = slices.SortedFunc(slices.Values(wanted), func(a, b *ladder) int { return cmp.Compare(a.number, b.number) })
	}
	for decoder := gob.NewDecoder(bufio.NewReader(g.file)); ; {
		var r rung
		err := decoder.Decode(&r)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		cutters[r.Link].add(&r)
	}
	for i := range cutters {
		cutters[i].begin(len(cutters[i].waiting))
	}
	return nil
}

// begin starts the first waiting ladders from the recent rungs.
func (c *ladderCutter) begin(count int) {
	for _, l := range c.waiting[:count] {
		l.rungs = slices.Clone(c.recent)
		l.about = c.latest
		c.open = append(c.open, l)
	}
	c.waiting = c.waiting[count:]
}

func (c *ladderCutter) add(r *rung) {
	passed, _ := slices.BinarySearchFunc(c.waiting, r.Number, func(l *ladder, number int64) int { return cmp.Compare(l.number, number) })
	c.begin(passed)
	// Both ends repeat at once, so a run goes on past one rung of the other's.
	for _, earlier := range slices.Backward(c.recent[max(len(c.recent)-2, 0):]) {
		if earlier.From != r.From {
			continue
		}
		if earlier.Fault == r.Fault && bytes.Equal(earlier.Data, r.Data) {
			earlier.Count += r.Count
			earlier.Last = r.Time
			c.latest = earlier
			return
		}
		break
	}
	c.recent = append(c.recent[max(len(c.recent)+1-rungsBefore, 0):], r)
	c.latest = r
	for _, l := range c.open {
		l.rungs = append(l.rungs, r)
		l.after++
	}
	c.open = slices.DeleteFunc(c.open, func(l *ladder) bool { return l.after == rungsAfter })
}
