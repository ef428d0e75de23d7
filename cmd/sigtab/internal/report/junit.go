package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/tester"
)

type junitTotals struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
	// Time is the time on the line, in seconds.
	Time string `xml:"time,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitTotals
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitOutcome `xml:"failure"`
	Error   *junitOutcome `xml:"error"`
	Skipped *junitOutcome `xml:"skipped"`
	Output  string        `xml:"system-out"`
}

type junitOutcome struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

// JUnit writes one test case for each result. An inconclusive test is an error, and one that is
// unwritten or not applicable is skipped.
func JUnit(to io.Writer, results []tester.Result) error {
	report := junitReport{junitTotals: totals(results)}
	for _, suite := range groupBy(results, func(r tester.Result) string { return r.Suite }) {
		entry := junitSuite{Name: suite[0].Suite, junitTotals: totals(suite)}
		for _, result := range suite {
			entry.Cases = append(entry.Cases, testCase(result))
		}
		report.Suites = append(report.Suites, entry)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(to, "%s%s\n", xml.Header, text)
	}
	return err
}

// groupBy sorts results by a key, and keeps the order in which keys and results first come.
func groupBy(results []tester.Result, key func(tester.Result) string) (groups [][]tester.Result) {
	for _, result := range results {
		i := slices.IndexFunc(groups, func(group []tester.Result) bool { return key(group[0]) == key(result) })
		if i < 0 {
			i = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], result)
	}
	return groups
}

func tally(results []tester.Result) map[tester.Verdict]int {
	counts := map[tester.Verdict]int{}
	for _, result := range results {
		counts[result.Verdict]++
	}
	return counts
}

func totals(results []tester.Result) junitTotals {
	counts := tally(results)
	return junitTotals{Tests: len(results), Failures: counts[tester.Fail], Errors: counts[tester.Inconclusive],
		Skipped: counts[tester.NotApplicable] + counts[tester.Unwritten], Time: lineTime(results...)}
}

func lineTime(results ...tester.Result) string {
	var total time.Duration
	for _, result := range results {
		for _, run := range result.Runs {
			total += run.Duration
		}
	}
	return fmt.Sprintf("%.3f", total.Seconds())
}

func testCase(result tester.Result) junitCase {
	entry := junitCase{Name: strings.TrimSpace(result.ID + " " + result.Title), Class: result.Suite, Time: lineTime(result)}
	outcome := &junitOutcome{Message: result.Reason, Type: string(result.Verdict), Text: result.Explain()}
	switch result.Verdict {
	case tester.Pass:
	case tester.Fail:
		entry.Failure = outcome
	case tester.Inconclusive:
		entry.Error = outcome
	default:
		entry.Skipped = &junitOutcome{Message: strings.TrimSuffix(string(result.Verdict)+": "+result.Reason, ": ")}
	}
	var output strings.Builder
	for _, detail := range provenance(result) {
		fmt.Fprintf(&output, "%s: %s\n", detail.Name, detail.Text)
	}
	for _, run := range result.Runs {
		fmt.Fprintf(&output, "%s: %s\n", run.Name(), run.Verdict)
		for _, timer := range timers(run) {
			fmt.Fprintf(&output, "  %s: %s, bounds %s to %s\n", timer.Name, timer.Measured(), rounded(timer.Min), rounded(timer.Max))
		}
		for _, step := range run.Unchecked {
			fmt.Fprintf(&output, "  not checked: %s\n", step)
		}
	}
	entry.Output = output.String()
	return entry
}

// provenance says where a test comes from.
func provenance(r tester.Result) []detail {
	return slices.DeleteFunc([]detail{{"clause", r.Ref}, {"standing", string(r.Standing)}, {"departs", r.Departs}, {"source", r.At}},
		func(d detail) bool { return d.Text == "" })
}
