package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/sigtab/sigtab/runtime/tester"
)

const (
	// span is the room between the two sides of a ladder, and labelWidth that of the text on an arrow.
	span       = 60
	labelWidth = span - 6
	margin     = "           "
)

// Diagram draws exchanges between two sides as a ladder in plain text. What is sent goes from
// left to right, and orders and indications are those of the right side.
type Diagram struct {
	to      io.Writer
	text    strings.Builder
	pending []tester.Exchange
}

// NewLadder starts a diagram with the names of its sides.
func NewLadder(to io.Writer, left, right string) *Diagram {
	d := &Diagram{to: to}
	fmt.Fprintf(&d.text, "%s%-*s%s\n", margin, span+1, visible(left), visible(right))
	return d
}

// Add keeps an exchange until Flush.
func (d *Diagram) Add(exchange tester.Exchange) { d.pending = append(d.pending, exchange) }

// Flush draws the exchanges added so far, with their repeats folded.
func (d *Diagram) Flush() error {
	for _, r := range fold(d.pending) {
		d.draw(r)
	}
	_, err := io.WriteString(d.to, d.text.String())
	d.text.Reset()
	d.pending = d.pending[:0]
	return err
}

func (d *Diagram) draw(r row) {
	clock := fmt.Sprintf("%10s ", seconds(r.Time))
	blame := ""
	if r.Blamed {
		blame = "  <== here"
	}
	lines := wrap(visible(r.Label()), labelWidth)
	for i, line := range lines {
		inside, outside := "   "+line, ""
		switch {
		case r.Cycle > 0:
			clock = margin
			inside = centred(": " + line + " :")
		case r.Kind == tester.Note:
			inside = centred("[" + line + "]")
		case r.Kind == tester.Order || r.Kind == tester.Indication:
			inside, outside = "", "   "+line
			if i == 0 {
				outside = map[tester.Kind]string{tester.Order: "<- ", tester.Indication: "-> "}[r.Kind] + line
			}
		case i > 0:
		case r.Kind == tester.Sent:
			inside = padded("-- "+line+" ", "-", span-1) + ">"
		default:
			inside = padded("<- "+line+" ", "-", span)
		}
		fmt.Fprintf(&d.text, "%s|%s|%s%s\n", clock, padded(inside, " ", span), outside, blame)
		clock, blame = margin, ""
	}
}

func seconds(t time.Duration) string { return fmt.Sprintf("%.4fs", t.Seconds()) }

func padded(text, with string, width int) string {
	return text + strings.Repeat(with, max(width-utf8.RuneCountInString(text), 0))
}

func centred(text string) string {
	return padded("", " ", (span-utf8.RuneCountInString(text))/2) + text
}

// wrap breaks text at spaces, and words that are longer than a line wherever it is full.
func wrap(text string, width int) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(text) {
		for piece := range slices.Chunk([]rune(word), width) {
			switch last := &lines[len(lines)-1]; {
			case *last == "":
				*last = string(piece)
			case utf8.RuneCountInString(*last)+1+len(piece) <= width:
				*last += " " + string(piece)
			default:
				lines = append(lines, string(piece))
			}
		}
	}
	return lines
}

// Ladder draws one run between the tester and the equipment, and ends with the step that failed.
func Ladder(to io.Writer, run tester.Run) error {
	d := NewLadder(to, "Tester", "Equipment")
	d.pending = slices.Clone(run.Exchanges)
	if err := d.Flush(); err != nil || run.Failure == nil {
		return err
	}
	fmt.Fprintf(&d.text, "%10s X%s\n", seconds(run.Failure.Time), padded("== "+string(run.Verdict)+" ", "=", span)+"X")
	for _, detail := range details(run.Failure) {
		fmt.Fprintf(&d.text, "%s  %-9s %s\n", margin, detail.Name, visible(detail.Text))
	}
	return d.Flush()
}

// detail is one named line of an explanation.
type detail struct{ Name, Text string }

func details(f *tester.Failure) []detail {
	list := []detail{{"reason", f.Reason}, {"phase", string(f.Phase)}, {"step", f.Step}, {"at", f.At}}
	for _, call := range f.Calls {
		list = append(list, detail{"within", call})
	}
	list = append(list, detail{"expected", f.Expected}, detail{"received", f.Received})
	return slices.DeleteFunc(list, func(d detail) bool { return d.Text == "" })
}
