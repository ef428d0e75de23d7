package report

import (
	"bufio"
	"crypto/sha256"
	_ "embed" // the page, its style and its filter
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/tester"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	pageStyle string
	//go:embed filter.js
	pageScript string
)

// About says what was tested, and when. Empty fields are left out.
type About struct {
	Equipment string
	// Settings are those given on the command line.
	Settings string
	Started  time.Time
	Version  string
}

type page struct {
	Title     string
	About     []detail
	Counts    []verdictCount
	Standings Standings
	Suites    []suiteSection
	Style     template.CSS
	Script    template.JS
	// ScriptHash lets the filter run, and no other script.
	ScriptHash string
}

type verdictCount struct {
	Verdict tester.Verdict
	Count   int
}

type suiteSection struct {
	Name      string
	Counts    []verdictCount
	Standings Standings
	Groups    []groupSection
}

type groupSection struct {
	Name   string
	Counts []verdictCount
	Tests  []testSection
}

type testSection struct {
	tester.Result
	Provenance []detail
	Timers     []runTimer
	Runs       []runSection
}

type runTimer struct {
	Run string
	timer
}

type runSection struct {
	tester.Run
	Ladder  []row
	Details []detail
	Open    bool
}

// HTML writes one page that needs no other file and no network.
func HTML(to io.Writer, results []tester.Result, about About) error {
	layout, err := template.New("page").Funcs(template.FuncMap{
		"text": visible, "seconds": seconds, "rounded": rounded, "row": func(e tester.Exchange) row { return row{Exchange: e} },
	}).Parse(pageText)
	if err != nil {
		return err
	}
	// A browser hashes the script with its line ends made alike.
	script := strings.ReplaceAll(pageScript, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	p := page{About: about.details(), Counts: counts(results), Standings: CountStandings(results),
		Style: template.CSS(pageStyle), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:])}
	var names []string
	for _, suite := range groupBy(results, func(r tester.Result) string { return r.Suite }) {
		p.Suites = append(p.Suites, newSuiteSection(suite))
		names = append(names, suite[0].Suite)
	}
	p.Title = strings.TrimSuffix("Test report: "+strings.Join(names, ", "), ": ")
	buffered := bufio.NewWriter(to)
	if err := layout.Execute(buffered, p); err != nil {
		return err
	}
	return buffered.Flush()
}

func (a About) details() []detail {
	list := []detail{{"Equipment", a.Equipment}, {"Settings", a.Settings}, {"Started", ""}, {"sigtab", a.Version}}
	if !a.Started.IsZero() {
		list[2].Text = a.Started.Format("2006-01-02 15:04:05 MST")
	}
	return slices.DeleteFunc(list, func(d detail) bool { return d.Text == "" })
}

func counts(results []tester.Result) (list []verdictCount) {
	byVerdict := tally(results)
	for _, verdict := range []tester.Verdict{tester.Pass, tester.Fail, tester.Inconclusive, tester.NotApplicable, tester.Unwritten} {
		if byVerdict[verdict] > 0 {
			list = append(list, verdictCount{verdict, byVerdict[verdict]})
		}
	}
	return list
}

func newSuiteSection(results []tester.Result) suiteSection {
	suite := suiteSection{Name: results[0].Suite, Counts: counts(results), Standings: CountStandings(results)}
	for _, members := range groupBy(results, func(r tester.Result) string { return r.Group }) {
		group := groupSection{Name: members[0].Group, Counts: counts(members)}
		for _, result := range members {
			group.Tests = append(group.Tests, newTestSection(result))
		}
		suite.Groups = append(suite.Groups, group)
	}
	return suite
}

// newTestSection draws every run that did not pass. Of those that did it draws the first of each
// variant: the other configurations would make the page many times larger, and say little more.
func newTestSection(result tester.Result) testSection {
	test := testSection{Result: result, Provenance: provenance(result)}
	drawn := map[string]bool{}
	opened := false
	for _, run := range result.Runs {
		section := runSection{Run: run, Open: !opened && run.Verdict == result.Verdict}
		opened = opened || section.Open
		if run.Failure != nil {
			section.Ladder = fold(run.Exchanges)
			section.Details = details(run.Failure)
		} else if !drawn[run.Variant] {
			section.Ladder = fold(run.Exchanges)
			drawn[run.Variant] = true
		}
		for _, t := range timers(run) {
			test.Timers = append(test.Timers, runTimer{run.Name(), t})
		}
		test.Runs = append(test.Runs, section)
	}
	return test
}
