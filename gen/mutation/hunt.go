package mutation

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigtab/sigtab/runtime/mutant"
)

// Result is the outcome of one mutant.
type Result struct {
	Mutant
	// Reached says that some test comes past it.
	Reached bool
	// Killer is the test that noticed it, or nil.
	Killer *mutant.Test
	// Published says that the killer is a published test. Those are tried before the derived ones.
	Published bool
}

// Hunt says which mutants to try, and how.
type Hunt struct {
	Wanted    func(Mutant) bool
	Processes int
	// Tests chooses the tests that take part. Nil means all.
	Tests func(mutant.Test) bool
	// Sample, unless zero, is the most mutants to try. The same spec gives the same sample.
	Sample int
	// Progress is told how many mutants are done, and Failing of each test that fails without one.
	Progress func(done, all int)
	Failing  func(mutant.Test)
}

// candidate is a test in one configuration, which passes without a mutant and so may kill one.
type candidate struct {
	mutant.Run
	took time.Duration
	// kills counts its kills in each file. A test that has killed a neighbour is tried early.
	kills map[string]int
}

func (w *candidate) rank() int {
	if w.Published {
		return 0
	}
	return 1
}

func (w *candidate) cost(file string) time.Duration { return w.took / time.Duration(1+w.kills[file]) }

func sample(numbers []int, size int) []int {
	if size == 0 || size >= len(numbers) {
		return numbers
	}
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(numbers), func(i, j int) { numbers[i], numbers[j] = numbers[j], numbers[i] })
	return slices.Sorted(slices.Values(numbers[:size]))
}

// Run returns the outcome of each wanted mutant. A mutant meets only the tests that come past it, until one fails.
func (h Hunt) Run(ctx context.Context, program *Program) ([]Result, error) {
	candidates, err := h.baseline(ctx, program)
	if err != nil {
		return nil, err
	}
	var numbers []int
	for number, m := range program.Mutants {
		if candidates[number] != nil && (len(candidates[number]) > 0 || !m.IfReached) {
			numbers = append(numbers, number)
		}
	}
	numbers = sample(numbers, h.Sample)
	results := make([]Result, len(numbers))
	done := 0
	var lock sync.Mutex
	err = h.distribute(ctx, program, len(numbers), func(ctx context.Context, p *process, i int) error {
		number, result := numbers[i], &results[i]
		*result = Result{Mutant: program.Mutants[number], Reached: len(candidates[number]) > 0}
		file := result.Position.File
		lock.Lock()
		slices.SortFunc(candidates[number], func(a, b *candidate) int {
			return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.cost(file), b.cost(file)))
		})
		lock.Unlock()
		killer, err := firstToFail(ctx, p, number, candidates[number])
		lock.Lock()
		defer lock.Unlock()
		if killer != nil {
			result.Killer, result.Published = &killer.Test, killer.Published
			killer.kills[file]++
		}
		done++
		h.Progress(done, len(numbers))
		return err
	})
	slices.SortStableFunc(results, func(a, b Result) int { return a.Position.Compare(b.Position) })
	return results, err
}

func firstToFail(ctx context.Context, p *process, number int, candidates []*candidate) (*candidate, error) {
	for _, w := range candidates {
		// The limit is far beyond what a loaded machine adds, so only a hang meets it.
		outcome, err := p.try(ctx, mutant.Trial{Test: w.Test, Configuration: w.Configuration, Mutant: number}, 30*time.Second+50*w.took)
		if err != nil {
			return nil, err
		} else if outcome.Failed {
			return w, nil
		}
	}
	return nil, nil
}

// baseline runs each test without a mutant. It returns the candidates of each mutant: nil where the
// mutant is not wanted.
func (h Hunt) baseline(ctx context.Context, program *Program) ([][]*candidate, error) {
	lister := &process{path: program.path}
	defer lister.stop()
	if err := lister.start(ctx); err != nil {
		return nil, err
	}
	wanted := map[string]bool{}
	candidates := make([][]*candidate, len(program.Mutants))
	for number, m := range program.Mutants {
		if h.Wanted(m) {
			candidates[number] = []*candidate{}
			for _, stack := range m.Stacks {
				wanted[stack] = true
			}
		}
	}
	if len(wanted) == 0 {
		return nil, errors.New("no chosen mutant is in a stack that has a suite")
	}
	runs := slices.DeleteFunc(lister.runs, func(r mutant.Run) bool { return !wanted[r.Stack] || h.Tests != nil && !h.Tests(r.Test) })
	if len(runs) == 0 {
		return nil, errors.New("no chosen test is for a stack with a chosen mutant")
	}
	failing := map[mutant.Test]bool{}
	var lock sync.Mutex
	return candidates, h.distribute(ctx, program, len(runs), func(ctx context.Context, p *process, i int) error {
		began := time.Now()
		trial := mutant.Trial{Test: runs[i].Test, Configuration: runs[i].Configuration, Mutant: mutant.None, Count: len(program.Mutants)}
		outcome, err := p.try(ctx, trial, time.Hour)
		if err != nil {
			return err
		}
		w := &candidate{Run: runs[i], took: time.Since(began), kills: map[string]int{}}
		lock.Lock()
		defer lock.Unlock()
		if outcome.Failed {
			if !failing[w.Test] {
				h.Failing(w.Test)
			}
			failing[w.Test] = true
			return nil
		}
		for _, number := range outcome.Reached {
			if candidates[number] != nil {
				candidates[number] = append(candidates[number], w)
			}
		}
		return nil
	})
}

// distribute hands the jobs from 0 to below count to the processes.
func (h Hunt) distribute(ctx context.Context, program *Program, count int, job func(context.Context, *process, int) error) error {
	jobs := make(chan int, count)
	for i := range count {
		jobs <- i
	}
	close(jobs)
	group, ctx := errgroup.WithContext(ctx)
	for range min(h.Processes, count) {
		group.Go(func() error {
			p := &process{path: program.path}
			defer p.stop()
			for i := range jobs {
				if err := job(ctx, p, i); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}
