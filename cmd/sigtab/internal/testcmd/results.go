package testcmd

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/report"
	"github.com/sigtab/sigtab/runtime/tester"
)

// results prints each result as it comes, and keeps them all for the reports.
type results struct {
	out                           io.Writer
	json, verbose, keepsExchanges bool

	all []tester.Result
	// err is the first failure to write something.
	err error
}

func (r *results) note(err error) { r.err = cmp.Or(r.err, err) }

func (r *results) add(result tester.Result) {
	if r.json {
		r.note(writeRow(r.out, true, recordOf(result), ""))
	} else {
		r.print(result)
	}
	for i := range result.Runs {
		if run := &result.Runs[i]; !r.keepsExchanges && !run.Verdict.Bad() {
			run.Exchanges = nil
		}
	}
	r.all = append(r.all, result)
}

func (r *results) print(result tester.Result) {
	var text strings.Builder
	verdict := string(result.Verdict)
	if result.Verdict.Bad() {
		verdict = strings.ToUpper(verdict)
	}
	fmt.Fprintf(&text, "%s  %s %s  %s\n", verdict, result.Suite, result.ID, result.Title)
	switch explanation := result.Explain(); {
	case r.verbose && len(result.Runs) > 0:
		for _, run := range result.Runs {
			fmt.Fprintf(&text, "\n%s: %s\n", run.Name(), run.Verdict)
			r.note(report.Ladder(&text, run))
		}
		text.WriteString("\n")
	case result.Verdict.Bad() && explanation != "":
		text.WriteString(explanation)
	case result.Reason != "":
		fmt.Fprintf(&text, "  %s\n", result.Reason)
	}
	for _, run := range result.Runs {
		if run.Repeated > 0 {
			fmt.Fprintf(&text, "  attempts [%s]: %d, as the tester was held up\n", run.Name(), run.Repeated+1)
		}
		if result.Verdict != tester.Pass {
			continue
		} else if run.Verdict == tester.NotApplicable {
			fmt.Fprintf(&text, "  not-applicable [%s]: %s\n", run.Name(), run.Failure.Reason)
		} else if len(run.Unchecked) > 0 {
			fmt.Fprintf(&text, "  not checked [%s]: %s\n", run.Name(), strings.Join(run.Unchecked, "; "))
		}
	}
	_, err := io.WriteString(r.out, printable(text.String()))
	r.note(err)
}

// printable keeps what equipment says from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// summarise prints a line for each suite. With JSON it goes to the log.
func (r *results) summarise(log io.Writer, took time.Duration) {
	out := r.out
	if r.json {
		out = log
	}
	text := "\n"
	for rest := r.all; len(rest) > 0; {
		count := slices.IndexFunc(rest, func(result tester.Result) bool { return result.Suite != rest[0].Suite })
		if count < 0 {
			count = len(rest)
		}
		text, rest = text+summary(rest[:count])+"\n", rest[count:]
	}
	_, err := io.WriteString(out, text)
	r.note(err)
	fmt.Fprintf(log, "took %v\n", took.Round(10*time.Millisecond))
}

func summary(suite []tester.Result) string {
	counts, runs := map[tester.Verdict]int{}, 0
	for _, result := range suite {
		counts[result.Verdict]++
		runs += len(result.Runs)
	}
	text := fmt.Sprintf("%s: %d of %d pass", suite[0].Suite, counts[tester.Pass], len(suite))
	for _, verdict := range []tester.Verdict{tester.Fail, tester.Inconclusive, tester.NotApplicable, tester.Unwritten} {
		if counts[verdict] > 0 {
			text += fmt.Sprintf(", %d %s", counts[verdict], verdict)
		}
	}
	if runs == 1 {
		return text + " (1 run)"
	}
	return fmt.Sprintf("%s (%d runs)", text, runs)
}

// writeRow prints a value as a line of JSON, or else its text.
func writeRow[T any](out io.Writer, asJSON bool, value T, text string) error {
	if !asJSON {
		_, err := io.WriteString(out, text)
		return err
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
