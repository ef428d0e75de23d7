package fuzz

import (
	"context"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/script"
)

// mostAttempts bounds the runs that shrinking one finding may take.
const mostAttempts = 3000

// shrinker makes a scenario shorter and simpler for as long as it shows the same flaw.
type shrinker struct {
	ctx      context.Context
	best     scenario
	flaw     flaw
	attempts int
}

func shrink(ctx context.Context, t scenario, found flaw) (scenario, flaw) {
	s := shrinker{ctx: ctx, best: t, flaw: found}
	for before := ""; before != s.text(); {
		before = s.text()
		generated := func(t *scenario) *[]script.Step { return &t.steps }
		s.reduce(generated, oneWait)
		s.reduce(generated, nothing)
		s.reduce(func(t *scenario) *[]script.Step { return &t.from }, nothing)
		plain := s.best
		plain.setup = script.Setup{}
		s.try(plain)
		s.simplify()
	}
	return s.best, s.flaw
}

func (s *shrinker) text() string { return script.YAML(slices.Concat(s.best.from, s.best.steps), "") }

// try keeps the candidate if it shows the flaw.
func (s *shrinker) try(candidate scenario) bool {
	s.attempts++
	if s.attempts > mostAttempts || s.ctx.Err() != nil {
		return false
	}
	p := candidate.replay(nil)
	if p.flaw == nil || p.flaw.kind() != s.flaw.kind() {
		return false
	}
	s.best, s.flaw = p.scenario, *p.flaw
	return true
}

// reduce takes ever smaller runs of steps, and leaves only what rest makes of each.
func (s *shrinker) reduce(part func(*scenario) *[]script.Step, rest func([]script.Step) []script.Step) {
	for size := len(*part(&s.best)); size > 0; size = max(size/2, min(size-1, 3)) {
		for start := 0; start < len(*part(&s.best)); {
			candidate := s.best
			steps := part(&candidate)
			end := min(start+size, len(*steps))
			left := rest((*steps)[start:end])
			*steps = slices.Concat((*steps)[:start], left, (*steps)[end:])
			if len(left) == end-start || !s.try(candidate) {
				start += size
			}
		}
	}
}

func nothing([]script.Step) []script.Step { return nil }

// oneWait is one wait as long as all those among the steps, which keeps later steps in their place among the timers.
func oneWait(steps []script.Step) []script.Step {
	var total time.Duration
	for _, step := range steps {
		total += length(step)
	}
	if total == 0 {
		return nil
	}
	return []script.Step{wait(total)}
}

func (s *shrinker) simplify() {
	for i := 0; i < len(s.best.steps); i++ {
		for i < len(s.best.steps) && slices.ContainsFunc(simpler(s.best.steps[i]), func(step script.Step) bool {
			candidate := s.best
			candidate.steps = slices.Clone(candidate.steps)
			candidate.steps[i] = step
			return s.try(candidate)
		}) {
		}
	}
}
