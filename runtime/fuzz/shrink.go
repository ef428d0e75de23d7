package fuzz

import (
	"context"
	"slices"

	"github.com/sigtab/sigtab/runtime/script"
)

// mostAttempts bounds the runs that shrinking one finding may take.
const mostAttempts = 3000

// shrinker makes a trial shorter and simpler for as long as it shows the same flaw.
type shrinker struct {
	ctx      context.Context
	best     trial
	flaw     flaw
	attempts int
}

func shrink(ctx context.Context, t trial, found flaw) (trial, flaw) {
	s := shrinker{ctx: ctx, best: t, flaw: found}
	for before := ""; before != s.text(); {
		before = s.text()
		s.reduce(func(t *trial) *[]script.Step { return &t.steps })
		s.reduce(func(t *trial) *[]script.Step { return &t.from })
		plain := s.best
		plain.setup = script.Setup{}
		s.try(plain)
		s.simplify()
	}
	return s.best, s.flaw
}

func (s *shrinker) text() string { return script.YAML(slices.Concat(s.best.from, s.best.steps), "") }

// try keeps the candidate if it shows the flaw.
func (s *shrinker) try(candidate trial) bool {
	if s.attempts++; s.attempts > mostAttempts || s.ctx.Err() != nil {
		return false
	}
	p := candidate.replay(nil)
	if p.flaw == nil || p.flaw.kind() != s.flaw.kind() {
		return false
	}
	s.best, s.flaw = p.trial, *p.flaw
	return true
}

// reduce leaves out ever smaller runs of steps.
func (s *shrinker) reduce(part func(*trial) *[]script.Step) {
	for size := len(*part(&s.best)); size > 0; size = max(size/2, min(size-1, 3)) {
		for start := 0; start < len(*part(&s.best)); {
			candidate := s.best
			steps := part(&candidate)
			*steps = slices.Concat((*steps)[:start], (*steps)[min(start+size, len(*steps)):])
			if !s.try(candidate) {
				start += size
			}
		}
	}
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
