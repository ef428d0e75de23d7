package testcmd

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/report"
	"github.com/sigtab/sigtab/runtime/tester"
)

// results prints each result as it comes, and keeps them all for the reports.
type results struct {
	out                                        io.Writer
	json, verbose, onlySummary, keepsExchanges bool

	all []tester.Result
	// err is the first failure to write something.
	err error
}

func (r *results) note(err error) { r.err = cmp.Or(r.err, err) }

func (r *results) add(result tester.Result) {
	switch {
	case r.onlySummary:
	case r.json:
		r.note(writeRow(r.out, true, recordOf(result), ""))
	default:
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
