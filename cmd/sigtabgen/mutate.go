package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/gen/mutation"
	"github.com/sigtab/sigtab/runtime/mutant"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec/suite"
)

var operators = []string{"drop", "keep", "negate", "change", "repeat"}

type mutateOptions struct {
	stacks, suites, operators []string
	at, tests                 string
	jobs, sample              int
	least                     float64
	json                      bool
}

func newMutate() *cobra.Command {
	var options mutateOptions
	command := &cobra.Command{
		Use:   "mutate DIR",
		Short: "List the faults in the tables that no test purpose would notice",
		Long: "Mutate makes one small fault at a time, runs the suites, and lists the mutants that survive. It drops an action,\n" +
			"keeps the state, negates a guard, changes a field of a message that is sent, or repeats the message.\n" +
			"DIR must be in a Go module that requires sigtab.",
		Example: "  sigtabgen mutate spec --stack mtp2\n  sigtabgen mutate spec --at 'iac.yaml' --least 90\n" +
			"  sigtabgen mutate spec --suite v52-le --operator change,repeat --sample 200",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolder,
		RunE:              func(command *cobra.Command, arguments []string) error { return options.run(command, arguments[0]) },
	}
	flags := command.Flags()
	flags.StringSliceVar(&options.stacks, "stack", nil, "try only the stacks with these `names`")
	flags.StringVar(&options.at, "at", "", "try only the mutants whose file:line:col matches this `regex`")
	flags.StringSliceVar(&options.operators, "operator", operators, "try only the mutants of these `kinds`")
	flags.IntVar(&options.sample, "sample", 0, "try only this `number` of the mutants, drawn at random but the same each time")
	flags.StringSliceVar(&options.suites, "suite", nil, "run only the suites with these `names`, on the mutants of their stacks")
	flags.StringVar(&options.tests, "run", "", "run only the tests whose id matches this `regex`")
	flags.IntVar(&options.jobs, "jobs", runtime.GOMAXPROCS(0), "the `number` of mutants tried at once")
	flags.Float64Var(&options.least, "least", 0, "fail if less than this `percentage` of a stack's mutants is killed")
	flags.BoolVar(&options.json, "json", false, "print every mutant as a JSON line")
	return command
}

func (o mutateOptions) run(command *cobra.Command, folder string) (err error) {
	at, err := regexp.Compile(o.at)
	if err != nil {
		return cli.Usagef("--at: %w", err)
	}
	ids, err := regexp.Compile(o.tests)
	if err != nil {
		return cli.Usagef("--run: %w", err)
	}
	if err := o.check(); err != nil {
		return err
	}
	progress := command.ErrOrStderr()
	model, err := load(folder, progress)
	if err != nil {
		return err
	}
	if _, err := choose("stack", model.Stacks, o.stacks, stackName); err != nil {
		return err
	} else if len(model.Suites) == 0 {
		return fmt.Errorf("%s has no suite that could notice a mutant", folder)
	}
	suites, err := choose("suite", model.Suites, o.suites, func(s *suite.Suite) string { return s.Name })
	if err != nil {
		return err
	}
	if o.stacks == nil && o.suites != nil {
		for _, s := range suites {
			o.stacks = append(o.stacks, s.Stack.Name)
		}
	}
	scratch, err := os.MkdirTemp("", "sigtabgen-mutate")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	program, err := mutation.Build(command.Context(), model, folder, scratch)
	if err != nil {
		return err
	}
	sound := true
	told := time.Now()
	results, err := mutation.Hunt{
		Wanted: func(m mutation.Mutant) bool {
			return slices.ContainsFunc(m.Stacks, o.wants) && slices.Contains(o.operators, m.Operator()) &&
				at.MatchString(located(folder, m.Position).String())
		},
		Tests: func(test mutant.Test) bool {
			return (o.suites == nil || slices.Contains(o.suites, test.Suite)) && ids.MatchString(test.ID)
		},
		Sample:    o.sample,
		Processes: o.jobs,
		Progress: func(done, all int) {
			if time.Since(told) > 15*time.Second {
				told = time.Now()
				fmt.Fprintf(progress, "%d of %d mutants tried\n", done, all)
			}
		},
		Failing: func(test mutant.Test) {
			sound = false
			fmt.Fprintf(progress, "%s %s fails without any mutant, so it is left out\n", test.Suite, test.ID)
		},
	}.Run(command.Context(), program)
	if err != nil {
		return err
	}
	summary := command.OutOrStdout()
	if o.json {
		summary = progress
		err = printMutants(command.OutOrStdout(), folder, results)
	} else {
		printSurvivors(summary, folder, results)
	}
	if enough := o.summarise(summary, results, suites); err == nil && (!enough || !sound) {
		return cli.ErrFailed
	}
	return err
}

func (o mutateOptions) check() error {
	for _, operator := range o.operators {
		if !slices.Contains(operators, operator) {
			return cli.Usagef("--operator takes %s, not %q", strings.Join(operators, ", "), operator)
		}
	}
	if o.jobs < 1 {
		return cli.Usagef("--jobs must be at least 1")
	}
	if o.sample < 0 {
		return cli.Usagef("--sample must not be negative")
	}
	return nil
}

func (o mutateOptions) wants(stack string) bool {
	return o.stacks == nil || slices.Contains(o.stacks, stack)
}

func outcomeText(result mutation.Result) string {
	switch {
	case result.Killer != nil:
		return "killed"
	case result.Reached:
		return "survived"
	}
	return "unreached"
}

func printSurvivors(out io.Writer, folder string, results []mutation.Result) {
	for _, result := range results {
		if result.Killer == nil {
			fmt.Fprintf(out, "%s: %s in %s: %s\n", located(folder, result.Position), outcomeText(result), strings.Join(result.Stacks, ", "), result.Change)
		}
	}
}

type mutantJSON struct {
	Stacks    []string `json:"stacks"`
	Position  string   `json:"position"`
	Change    string   `json:"change"`
	Fate      string   `json:"fate"`
	Suite     string   `json:"suite,omitempty"`
	ID        string   `json:"id,omitempty"`
	Published bool     `json:"published,omitempty"`
}

func printMutants(out io.Writer, folder string, results []mutation.Result) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, result := range results {
		line := mutantJSON{Stacks: result.Stacks, Position: located(folder, result.Position).String(), Change: result.Change, Fate: outcomeText(result)}
		if result.Killer != nil {
			line.Suite, line.ID, line.Published = result.Killer.Suite, result.Killer.ID, result.Published
		}
		if err := encoder.Encode(line); err != nil {
			return err
		}
	}
	return nil
}

// summarise prints the score of each stack, and reports whether all are high enough.
func (o mutateOptions) summarise(out io.Writer, results []mutation.Result, suites []*suite.Suite) bool {
	enough := true
	byStack := map[string]map[string]int{}
	for _, result := range results {
		for _, stack := range result.Stacks {
			if byStack[stack] == nil {
				byStack[stack] = map[string]int{}
			}
			byStack[stack][outcomeText(result)]++
			if result.Published {
				byStack[stack]["published"]++
			}
		}
	}
	for _, stack := range slices.Sorted(maps.Keys(byStack)) {
		if fates := byStack[stack]; o.wants(stack) {
			all := fates["killed"] + fates["survived"] + fates["unreached"]
			score := 100 * float64(fates["killed"]) / float64(all)
			fmt.Fprintf(out, "%s: %d of %d mutants killed (%.1f%%), %d survived, %d unreached\n",
				stack, fates["killed"], all, score, fates["survived"], fates["unreached"])
			if names := publishedSuites(suites, stack); len(names) > 0 && fates["published"] < fates["killed"] {
				fmt.Fprintf(out, "  the published tests (%s) alone kill %d (%.1f%%)\n",
					strings.Join(names, ", "), fates["published"], 100*float64(fates["published"])/float64(all))
			}
			enough = enough && score >= o.least
		}
	}
	return enough
}

func publishedSuites(suites []*suite.Suite, stack string) (names []string) {
	for _, s := range suites {
		if s.Stack.Name == stack && slices.ContainsFunc(s.Tests, func(t script.Test) bool { return t.Standing != script.Derived }) {
			names = append(names, s.Name)
		}
	}
	return names
}
