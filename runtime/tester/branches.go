package tester

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/script"
)

// branch is a branch of Either or AnyOrder, opened up to its first step.
type branch struct {
	head *script.Step
	// rest holds what follows the head, innermost first.
	rest []remainder
}

// remainder is the steps that are left of a list, and the step that holds the list, if any.
type remainder struct {
	steps  []script.Step
	within *script.Step
}

// open finds the first step of a branch. Its head is nil if the branch is left out.
func (in *interpreter) open(steps []script.Step) (b branch, err error) {
	var within *script.Step
	for range maxDepth {
		if len(steps) == 0 {
			return branch{}, nil
		}
		first := &steps[0]
		b.rest = slices.Insert(b.rest, 0, remainder{steps[1:], within})
		within = first
		if first.Verb == script.Then {
			if steps, err = in.chosen(first); err != nil {
				return b, blame(err, first)
			}
			continue
		}
		if holds, err := in.holds(first.If); err != nil {
			return b, blame(err, first)
		} else if !holds {
			return branch{}, nil
		}
		switch first.Verb {
		case script.Do:
			if steps, err = in.macro(first); err != nil {
				return b, blame(err, first)
			}
		case script.Expect, script.Current, script.Indication, script.ExpectLine, script.Silence:
			b.head = first
			return b, nil
		default:
			return b, blame(fmt.Errorf("a branch cannot start with %s", first.Verb), first)
		}
	}
	return b, fmt.Errorf("steps are nested more than %d deep", maxDepth)
}

func (in *interpreter) openAll(step *script.Step) (branches []branch, err error) {
	for _, steps := range step.Branches {
		b, err := in.open(steps)
		if err != nil {
			return nil, err
		}
		if b.head != nil {
			branches = append(branches, b)
		}
	}
	return branches, nil
}

// follow runs what comes after a branch's head, unless that has failed.
func (in *interpreter) follow(b branch, err error) error {
	if err != nil {
		err = blame(err, b.head)
	}
	for _, rest := range b.rest {
		if err == nil {
			err = in.all(rest.steps)
		}
		if err != nil && rest.within != nil {
			err = blame(err, rest.within)
		}
	}
	return err
}

// alternatives is the wait for the first of some branches.
type alternatives struct {
	expectation
	branches []branch
	// group is the window of the whole step, and own has that of each branch.
	group window
	own   []window
}

// newAlternatives times the branches from an anchor. Unless the step says how long, the most patient branch does.
func newAlternatives(t *timing, step *script.Step, branches []branch, anchor time.Duration) (*alternatives, error) {
	group, err := t.window(step, anchor)
	if err != nil {
		return nil, err
	}
	a := &alternatives{branches: branches, group: group, expectation: expectation{skip: slices.Clip(step.Skip)}}
	for _, b := range branches {
		own, err := t.window(b.head, group.from)
		if err != nil {
			return nil, blame(err, b.head)
		}
		a.until = max(a.until, own.until)
		if !own.given {
			own.until = never
		}
		a.own = append(a.own, own)
		a.choices = append(a.choices, b.head)
		a.skip = append(a.skip, b.head.Skip...)
		a.strict = a.strict || wantsMessage(b.head)
	}
	if group.given {
		a.until = group.until
	}
	return a, nil
}

func (a *alternatives) window() window {
	given := a.group.given || slices.ContainsFunc(a.own, func(w window) bool { return w.given })
	return window{from: a.group.from, until: a.until, bound: a.group.bound, given: given}
}

// awaitFirst waits for the first of the branches, and for an operator first if need be, which moves
// the anchor. Adjust changes the wait.
func (in *interpreter) awaitFirst(step *script.Step, branches []branch, anchor *time.Duration, adjust func(*alternatives) error) (*alternatives, *match, error) {
	a, err := newAlternatives(in.timing, step, branches, *anchor)
	if err != nil {
		return nil, nil, err
	}
	if in.upper.awaitsOperator() {
		found, err := in.upper.confirmBefore(step, &a.expectation)
		if err != nil {
			return nil, nil, err
		}
		*anchor = in.timing.anchor
		a, err = newAlternatives(in.timing, step, branches, *anchor)
		if found != nil || err != nil {
			return a, found, err
		}
	}
	if err := adjust(a); err != nil {
		return nil, nil, err
	}
	found, err := in.waiter.await(&a.expectation)
	return a, found, err
}

// enterBranch runs the branch that has matched.
func (in *interpreter) enterBranch(a *alternatives, found *match) error {
	b := a.branches[found.choice]
	in.timing.anchorAt(b.head, found)
	group := a.group
	group.until = never
	if err := in.accept(group, b.head, found); err != nil {
		return err
	}
	count, err := in.number(b.head.Count, 1)
	if err == nil {
		err = in.accept(a.own[found.choice], b.head, found)
	}
	if err == nil {
		err = in.expectTimes(b.head, count-1)
	}
	return in.follow(b, err)
}

func (in *interpreter) either(step *script.Step) error {
	branches, err := in.openAll(step)
	if err != nil || len(branches) == 0 {
		return err
	}
	var silent branch
	if i := slices.IndexFunc(branches, startsSilent); i >= 0 {
		silent = branches[i]
		branches = slices.DeleteFunc(branches, startsSilent)
	}
	if i := slices.IndexFunc(branches, func(b branch) bool { return in.indications.unreported(b.head) }); i >= 0 {
		return needsIndication(branches[i].head)
	}
	anchor := in.timing.anchor
	a, found, err := in.awaitFirst(step, branches, &anchor, func(a *alternatives) error {
		a.yields = step.Optional
		if silent.head == nil {
			return nil
		}
		end, err := in.timing.pauseEnd(silent.head)
		a.until = end + in.slack()
		a.strict = true
		a.what = "silence"
		a.skip = append(a.skip, silent.head.Skip...)
		return err
	})
	switch {
	case err != nil:
		return err
	case found != nil:
		return in.enterBranch(a, found)
	}
	in.timing.anchorNow()
	switch {
	case silent.head != nil && !a.yielded:
		return in.follow(silent, nil)
	case step.Optional:
		return nil
	}
	return in.waiter.timeout(&a.expectation, a.window())
}

func startsSilent(b branch) bool { return b.head.Verb == script.Silence }

func (in *interpreter) anyOrder(step *script.Step) error {
	opened, err := in.openAll(step)
	if err != nil {
		return err
	}
	var branches, unreported []branch
	for _, b := range opened {
		switch {
		case startsSilent(b):
			return errors.New("a branch of any-order cannot start with silence")
		case in.indications.unreported(b.head):
			unreported = append(unreported, b)
		default:
			branches = append(branches, b)
		}
	}
	if err := in.takeEach(step, branches); err != nil {
		return err
	}
	for _, b := range unreported {
		if err := in.follow(b, in.indications.passOver(b.head)); err != nil {
			return err
		}
	}
	return nil
}

// takeEach runs the branches of an AnyOrder in the order in which their first steps match.
func (in *interpreter) takeEach(step *script.Step, branches []branch) error {
	anchor := in.timing.anchor
	for len(branches) > 0 {
		needed := slices.ContainsFunc(branches, func(b branch) bool { return !b.head.Optional })
		a, found, err := in.awaitFirst(step, branches, &anchor, func(a *alternatives) error {
			a.yields = !needed
			return nil
		})
		switch {
		case err != nil:
			return err
		case found == nil && needed:
			a.choices = slices.DeleteFunc(a.choices, func(head *script.Step) bool { return head.Optional })
			return in.waiter.timeout(&a.expectation, a.window())
		case found == nil:
			in.timing.anchorNow()
			return nil
		}
		branches = slices.Concat(branches[:found.choice], branches[found.choice+1:])
		outer := len(in.waiter.reserved)
		for _, b := range branches {
			in.waiter.reserved = append(in.waiter.reserved, b.head)
		}
		err = in.enterBranch(a, found)
		in.waiter.reserved = in.waiter.reserved[:outer]
		if err != nil {
			return err
		}
	}
	return nil
}
