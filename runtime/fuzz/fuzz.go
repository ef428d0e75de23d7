package fuzz

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Target is a stack with all that is known of how to talk to it. Sigtabgen writes one for each stack.
type Target struct {
	Stack stack.Description
	// Suites supply ports, standing replies and the ways into deep states.
	Suites []tester.Suite
	// Uses names the message packages of the stack and its suites, and Families lists their families.
	// Without Suites, each family goes straight onto the line.
	Uses     []string
	Families []codec.Family
	// Messages holds the generators of each family by its name.
	Messages map[string]Kinds
}

// Kinds returns a generator for each kind of a family's messages, given the family's options.
type Kinds func(options []bool) []*rapid.Generator[notation.Term]

const (
	// A run adds up to so many steps, and one that is kept to go on from has at most longestKept.
	mostNewSteps = 80
	longestKept  = 400
)

// Fuzzer makes one run after another. The same target and seed give the same runs.
// It is not safe for concurrent use.
type Fuzzer struct {
	seed    uint64
	random  source
	corpora []*corpus
	reach   Reach
	runs    int
	steps   int
	// seen holds the transitions so far, and kept the runs that first showed one, to go on from.
	seen  map[transitionKey]bool
	kept  []scenario
	kinds map[string]bool
}

// transitionKey is finer than a cell, which may serve many states and events.
type transitionKey struct {
	cell         int
	state, event string
}

// New returns a fuzzer that has made no run yet.
func New(target Target, seed uint64) (*Fuzzer, error) {
	corpora, err := target.corpora()
	if err != nil {
		return nil, err
	}
	return &Fuzzer{
		seed: seed, random: source{seeded: rand.New(rand.NewPCG(seed, 0))}, corpora: corpora,
		reach: newReach(target.Stack.Cells), seen: map[transitionKey]bool{}, kinds: map[string]bool{},
	}, nil
}

// Run makes one run. It returns a finding if the run shows a flaw that no earlier one has.
// The context cuts short the shrinking of its script.
func (f *Fuzzer) Run(ctx context.Context) *Finding {
	f.runs++
	var start scenario
	if len(f.kept) > 0 && f.random.oneIn(2) {
		start = pickLate(&f.random, f.kept)
	} else {
		start = pick(&f.random, f.corpora).start(&f.random)
	}
	keep := 0
	p := start.replay(func(p *player, transition stack.Transition) {
		if s := (transitionKey{transition.Cell, transition.From.State, transition.Event}); !f.seen[s] {
			f.seen[s] = true
			keep = len(p.steps)
			f.reach.Note(transition)
		}
	})
	newGenerator(p, &f.random).play(1 + f.random.below(mostNewSteps))
	f.steps += len(p.steps)
	if p.flaw == nil {
		if keep > 0 && keep <= longestKept && (keep < len(p.steps) || !p.ended) && p.transitions < mostTransitions {
			kept := p.scenario
			kept.steps = slices.Clone(p.steps[:keep])
			f.kept = append(f.kept, kept)
		}
		return nil
	}
	if f.kinds[p.flaw.kind()] {
		return nil
	}
	f.kinds[p.flaw.kind()] = true
	shortest, flaw := shrink(ctx, p.scenario, *p.flaw)
	return new(shortest.finding(flaw, fmt.Sprintf("fuzz-%d-%d", f.seed, f.runs), fmt.Sprintf("Found with seed %d in run %d.", f.seed, f.runs)))
}

// Play makes one run whose choices are the octets of input, as a native fuzz target needs.
// It neither depends on other runs nor changes them.
func (f *Fuzzer) Play(ctx context.Context, input []byte) *Finding {
	random := &source{input: input}
	p := pick(random, f.corpora).start(random).replay(nil)
	newGenerator(p, random).play(longestKept)
	if p.flaw == nil {
		return nil
	}
	shortest, flaw := shrink(ctx, p.scenario, *p.flaw)
	return new(shortest.finding(flaw, "fuzz-native", "Found by go test -fuzz."))
}

// Played counts the runs so far, and their made-up steps.
func (f *Fuzzer) Played() (runs, steps int) { return f.runs, f.steps }

// Reach returns the cells that the runs have reached. It follows later runs too.
func (f *Fuzzer) Reach() Reach { return f.reach }
