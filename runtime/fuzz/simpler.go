package fuzz

import (
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/script"
)

// simpler lists the steps that are one change simpler than this one.
func simpler(step script.Step) (steps []script.Step) {
	with := func(wanted bool, change func(*script.Step)) {
		if wanted {
			changed := step
			change(&changed)
			steps = append(steps, changed)
		}
	}
	if step.Verb == script.Repeat {
		steps = append(steps, step.Steps[0])
		for _, count := range fewer(step.Value) {
			with(true, func(s *script.Step) { s.Value = count })
		}
		for _, body := range simpler(step.Steps[0]) {
			with(true, func(s *script.Step) { s.Steps = []script.Step{body} })
		}
	}
	with(step.Count != nil, func(s *script.Step) { s.Count = nil })
	for _, count := range fewer(step.Count) {
		with(true, func(s *script.Step) { s.Count = count })
	}
	with(step.Damage != "", func(s *script.Step) { s.Damage = "" })
	with(step.Length != nil, func(s *script.Step) { s.Length = nil })
	with(step.Append != nil, func(s *script.Step) { s.Append = nil })
	with(step.Optional, func(s *script.Step) { s.Optional = false })
	with(step.On != "" && step.On != script.CarrierPort && step.Term.Names[0] != script.Raw, func(s *script.Step) { s.On = "" })
	with(step.Passing, func(s *script.Step) { s.Passing = false })
	long := length(step)
	for _, short := range append(slices.Clip(pauses), (long / 2).Truncate(time.Second), long.Truncate(time.Second)) {
		with(short > 0 && short < long, func(s *script.Step) { *s = wait(short) })
	}
	if step.Term == nil || step.Verb == script.Line {
		return steps
	}
	for i, field := range step.Term.Fields {
		withFields := func(fields ...script.Field) func(*script.Step) {
			return func(s *script.Step) {
				s.Term = &script.Term{Names: s.Term.Names, Fields: slices.Concat(s.Term.Fields[:i], fields, s.Term.Fields[i+1:])}
			}
		}
		with(step.Term.Names[0] != script.Raw, withFields())
		// Only octets are this long, but for a number that halving does no harm to.
		if value := field.Values[0].Literal; len(value) > 8 {
			with(true, withFields(script.Field{Name: field.Name, Values: []script.Value{{Literal: value[:len(value)/4*2]}}}))
		}
	}
	return steps
}

func fewer(count *script.Expr) (counts []*script.Expr) {
	n, _ := strconv.Atoi(count.String())
	for less := n / 2; less > 0 && n > 2; less /= 2 {
		counts = append(counts, number(n-less))
	}
	return counts
}

func number(n int) *script.Expr { return script.MustExpr(strconv.Itoa(n)) }

// pauses are the round lengths of a wait.
var pauses = []time.Duration{
	time.Millisecond, 5 * time.Millisecond, 20 * time.Millisecond, 100 * time.Millisecond, 500 * time.Millisecond,
	2 * time.Second, 10 * time.Second, time.Minute,
}

// length is zero for any step but a wait.
func length(step script.Step) time.Duration {
	if step.Verb != script.Wait {
		return 0
	}
	long, _ := time.ParseDuration(step.Value.String())
	return long
}

// wait rounds up to whole milliseconds.
func wait(d time.Duration) script.Step {
	text := strconv.FormatInt((d+time.Millisecond-1).Milliseconds(), 10) + "ms"
	if d%time.Second == 0 {
		text = strconv.FormatInt(int64(d/time.Second), 10) + "s"
	}
	return script.Step{Verb: script.Wait, Value: script.MustExpr(text)}
}
