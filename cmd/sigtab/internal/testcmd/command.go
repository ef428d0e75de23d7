package testcmd

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/report"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/spec/source"
)

const long = `Test runs suites of test purposes: those named, or else all.

By itself it tests its own stacks in virtual time, each test in every configuration that
suits it. --set and --timers change those configurations.

With --iut it runs one suite in real time against the equipment at the end of a line.
Orders to that equipment go to a control program or to an operator; a test that needs one and
has neither is inconclusive.

The verdicts are pass, fail, inconclusive, not-applicable and unwritten. The status is 1 if any
test fails or is inconclusive. An interrupted run still writes its reports.`

type options struct {
	run, skip, configuration      string
	json, verbose, coverage, list bool
	summary                       bool
	pcap, junit, html             string
	provisioning                  provisioning
	real                          realOptions
}

// job is one test to run.
type job struct {
	suite     *tester.Suite
	id, title string
}

// New returns the command. It asks for the suites only when it runs.
func New(suites func() []tester.Suite) *cobra.Command {
	var o options
	command := &cobra.Command{
		Use: "test [SUITE...]", Short: "Run conformance tests", Long: long,
		RunE: func(command *cobra.Command, names []string) error { return o.execute(command, suites(), names) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.run, "run", "", "run only the tests whose id matches `REGEX`")
	flags.StringVar(&o.skip, "skip", "", "leave out the tests whose id matches `REGEX`")
	flags.StringVar(&o.configuration, "configuration", "", "use only the suite's configuration with this `NAME`")
	flags.BoolVar(&o.list, "list", false, "list the suites, or the tests of those named, and run nothing")
	flags.BoolVarP(&o.verbose, "verbose", "v", false, "draw each run as a ladder")
	flags.BoolVar(&o.json, "json", false, "print one JSON object for each test")
	flags.BoolVar(&o.summary, "summary", false, "print only the counts for each suite; with --json, as one object each")
	flags.StringVar(&o.junit, "junit", "", "write a JUnit report to `FILE`")
	flags.StringVar(&o.html, "html", "", "write a web page to `FILE`")
	flags.StringVar(&o.pcap, "pcap", "", "write a pcapng file for each test into `DIR`")
	flags.BoolVar(&o.coverage, "coverage", false, "count the table cells that the suites reach, and list those that none does")
	o.provisioning.declare(command)
	o.real.declare(command)
	command.MarkFlagsMutuallyExclusive("json", "verbose")
	command.MarkFlagsMutuallyExclusive("summary", "verbose")
	command.MarkFlagsMutuallyExclusive("coverage", "iut")
	command.MarkFlagsMutuallyExclusive("timers", "iut")
	return command
}

func (o *options) execute(command *cobra.Command, all []tester.Suite, names []string) error {
	suites, err := choose(all, names)
	if err != nil {
		return err
	}
	if err := o.real.check(command, len(names) > 0 && len(suites) == 1); err != nil {
		return err
	}
	jobs, err := o.jobs(suites)
	if err != nil {
		return err
	}
	if err := o.provisioning.parse(); err != nil {
		return err
	}
	if len(o.real.lines) == 0 {
		if err := o.provisioning.check(suites, o.configuration, command.ErrOrStderr()); err != nil {
			return err
		}
	}
	if o.list && len(names) == 0 && o.run == "" {
		return o.listSuites(command.OutOrStdout(), suites)
	} else if o.list {
		return o.listTests(command.OutOrStdout(), jobs)
	}
	if o.pcap != "" {
		if err := makeFolder(o.pcap); err != nil {
			return err
		}
	}
	reports, err := o.openReports()
	if err != nil {
		return err
	}
	defer reports.discard()
	began := time.Now()
	results := &results{out: command.OutOrStdout(), json: o.json, onlySummary: o.summary, verbose: o.verbose, keepsExchanges: o.html != ""}
	var covered *coverage
	if o.coverage {
		covered = newCoverage(suites)
	}
	if len(o.real.lines) > 0 {
		err = o.runReal(command, jobs, results)
	} else {
		o.simulate(command.Context(), jobs, covered, results)
	}
	if err != nil {
		return err
	}
	if covered != nil {
		results.note(covered.write(results.out, o.json))
	}
	results.summarise(command.ErrOrStderr(), time.Since(began))
	about := report.About{Equipment: strings.Join(o.real.lines, ", "), Settings: o.provisioning.String(), Started: began, Version: cli.Version()}
	if err := errors.Join(results.err, reports.write(results.all, about)); err != nil {
		return err
	}
	if slices.ContainsFunc(results.all, func(r tester.Result) bool { return r.Verdict.Bad() }) {
		return cli.ErrFailed
	}
	return nil
}

func choose(all []tester.Suite, names []string) (chosen []*tester.Suite, err error) {
	var known []string
	for _, suite := range all {
		known = append(known, suite.Script.Name)
	}
	if len(names) == 0 {
		names = known
	}
	for _, name := range names {
		i := slices.Index(known, strings.ToLower(name))
		if i < 0 {
			return nil, cli.Usagef("there is no suite %q, only %s%s", name, strings.Join(known, ", "), source.Suggest(name, known))
		}
		if !slices.Contains(chosen, &all[i]) {
			chosen = append(chosen, &all[i])
		}
	}
	return chosen, nil
}

func (o *options) jobs(suites []*tester.Suite) (jobs []job, err error) {
	run, err := regexp.Compile(o.run)
	if err != nil {
		return nil, cli.Usagef("--run: %w", err)
	}
	skip, err := regexp.Compile(o.skip)
	if err != nil {
		return nil, cli.Usagef("--skip: %w", err)
	}
	for _, suite := range suites {
		if o.configuration != "" {
			if _, err := suite.Configuration(o.configuration); err != nil {
				return nil, cli.Usagef("--configuration: %w", err)
			}
		}
		for _, test := range suite.Script.Tests {
			if run.MatchString(test.ID) && (o.skip == "" || !skip.MatchString(test.ID)) {
				jobs = append(jobs, job{suite, test.ID, test.Title})
			}
		}
	}
	if len(jobs) == 0 {
		return nil, cli.Usagef("no test is left to run; --list shows the ids")
	}
	return jobs, nil
}

func (o *options) listSuites(out io.Writer, suites []*tester.Suite) error {
	type row struct {
		Suite          string   `json:"suite"`
		Tests          int      `json:"tests"`
		Configurations []string `json:"configurations"`
	}
	for _, suite := range suites {
		r := row{Suite: suite.Script.Name, Tests: len(suite.Script.Tests)}
		for _, configuration := range suite.Script.Configurations {
			r.Configurations = append(r.Configurations, configuration.Name)
		}
		text := fmt.Sprintf("%s %s\n  %d tests; configurations: %s\n", r.Suite, suite.Script.Doc, r.Tests, strings.Join(r.Configurations, ", "))
		if err := writeRow(out, o.json, r, text); err != nil {
			return err
		}
	}
	return nil
}

func (o *options) listTests(out io.Writer, jobs []job) error {
	type row struct {
		Suite string `json:"suite"`
		ID    string `json:"id"`
		Title string `json:"title"`
	}
	for _, j := range jobs {
		r := row{j.suite.Script.Name, j.id, j.title}
		if err := writeRow(out, o.json, r, fmt.Sprintf("%s %s  %s\n", r.Suite, r.ID, r.Title)); err != nil {
			return err
		}
	}
	return nil
}

// testerOptions returns the options for one test, and a function to call when it has ended.
func (o *options) testerOptions(j job) (tester.Options, func() error) {
	options := tester.Options{Configuration: o.configuration, Exchanges: o.verbose || o.html != "",
		Settings: o.provisioning.settings, Timers: tester.TimerLimit(o.provisioning.timers)}
	if o.pcap == "" {
		return options, func() error { return nil }
	}
	t := newTrace(o.pcap, j)
	options.Tap = t.begin
	return options, t.close
}
