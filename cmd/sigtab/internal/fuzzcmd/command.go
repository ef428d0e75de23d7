// Package fuzzcmd is the command "sigtab fuzz".
package fuzzcmd

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/runtime/fuzz"
	"github.com/sigtab/sigtab/runtime/tester"
)

const (
	progressInterval = 5 * time.Second
	// mostFindings ends the fuzzing of a stack: one flaw often breaks many invariants.
	mostFindings = 10
)

type flags struct {
	duration        time.Duration
	seed            uint64
	runs            int
	json, unreached bool
}

// New returns the command for the stacks that all lists.
func New(all func() []fuzz.Target) *cobra.Command {
	var f flags
	command := &cobra.Command{
		Use:   "fuzz [STACK...]",
		Short: "Play random event sequences against the invariants",
		Long: `Plays random orders, messages, line faults and pauses to the stacks, side by side and in
virtual time, starting from the states that their suites reach. A run that breaks an invariant is
shrunk and printed as a test purpose. A name such as a stands for every stack below it, such as a/b.`,
		RunE: func(command *cobra.Command, names []string) error {
			given := command.Flags().Changed
			if f.duration <= 0 || given("runs") && f.runs <= 0 {
				return cli.Usagef("--duration and --runs must be above zero")
			}
			if given("runs") && !given("duration") {
				f.duration = 0
			}
			if !given("seed") {
				f.seed = uint64(rand.Uint32())
			}
			targets, err := choose(all(), names)
			if err != nil {
				return err
			}
			return f.run(command.Context(), targets, &printer{out: command.OutOrStdout(), log: command.ErrOrStderr(), json: f.json})
		},
	}
	set := command.Flags()
	set.DurationVar(&f.duration, "duration", 10*time.Second, "how long to fuzz")
	set.Uint64Var(&f.seed, "seed", 0, "makes the runs repeatable (default: a new one)")
	set.IntVar(&f.runs, "runs", 0, "stop after this many runs of each stack, however long they take unless --duration is given")
	set.BoolVar(&f.unreached, "unreached", false, "run the suites too, and list the cells that neither they nor the fuzzer reach")
	set.BoolVar(&f.json, "json", false, "print one JSON object for each finding and each stack")
	return command
}

func choose(targets []fuzz.Target, names []string) ([]fuzz.Target, error) {
	means := func(name string, target fuzz.Target) bool {
		return strings.HasPrefix(target.Stack.Name+"/", strings.TrimSuffix(strings.ToLower(name), "/")+"/") ||
			strings.EqualFold(name, strings.ReplaceAll(target.Stack.Name, "/", "-"))
	}
	for _, name := range names {
		if !slices.ContainsFunc(targets, func(target fuzz.Target) bool { return means(name, target) }) {
			var known []string
			for _, target := range targets {
				known = append(known, target.Stack.Name)
			}
			return nil, cli.Usagef("there is no stack %q, only %s", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(targets, func(target fuzz.Target) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return means(name, target) })
	}), nil
}

func (f flags) run(ctx context.Context, targets []fuzz.Target, p *printer) error {
	summaries, errs := make([]summary, len(targets)), make([]error, len(targets))
	var group sync.WaitGroup
	for i, target := range targets {
		group.Go(func() { summaries[i], errs[i] = f.fuzz(ctx, target, p) })
	}
	group.Wait()
	for i, s := range summaries {
		if errs[i] == nil {
			p.summary(s)
		}
	}
	if err := errors.Join(append(errs, p.err)...); err != nil {
		return err
	}
	if slices.ContainsFunc(summaries, func(s summary) bool { return s.Findings > 0 }) {
		return cli.ErrFailed
	}
	return nil
}

// fuzz lets a finding finish shrinking when the time is up, but not after an interrupt.
func (f flags) fuzz(ctx context.Context, target fuzz.Target, p *printer) (summary, error) {
	began := time.Now()
	s := summary{Stack: target.Stack.Name, Seed: f.seed}
	fuzzer, err := fuzz.New(target, f.seed)
	if err != nil {
		return s, err
	}
	for reported := began; ctx.Err() == nil && s.Findings < mostFindings; {
		if finding := fuzzer.Run(ctx); finding != nil {
			s.Findings++
			p.finding(s, finding)
		}
		s.Runs, s.Steps = fuzzer.Played()
		if s.Runs == f.runs || f.duration > 0 && time.Since(began) >= f.duration {
			break
		}
		if time.Since(reported) >= progressInterval {
			reported = time.Now()
			s.count(fuzzer.Reach())
			p.progress(reported.Sub(began), s)
		}
	}
	reach := fuzzer.Reach()
	s.count(reach)
	if f.unreached {
		for _, suite := range target.Suites {
			for _, test := range suite.Script.Tests {
				suite.Run(ctx, test.ID, tester.Options{Transition: reach.Note})
			}
		}
		if ctx.Err() != nil {
			return s, fmt.Errorf("%s: interrupted before its suites had run", s.Stack)
		}
		s.list(reach)
	}
	return s, nil
}
