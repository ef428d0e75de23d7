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
func (r *run) open(steps []script.Step) (b branch, err error) {
	var within *script.Step
	for range maxDepth {
		if len(steps) == 0 {
			return branch{}, nil
		}
		first := &steps[0]
		b.rest = slices.Insert(b.rest, 0, remainder{steps[1:], within})
		if within = first; first.Verb == script.Then {
			if steps, err = r.chosen(first); err != nil {
				return b, blame(err, first)
			}
			continue
		}
		if holds, err := r.holds(first.If); err != nil {
			return b, blame(err, first)
		} else if !holds {
			return branch{}, nil
		}
		switch first.Verb {
		case script.Do:
			if steps, err = r.macro(first); err != nil {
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

func (r *run) openAll(step *script.Step) (branches []branch, err error) {
	for _, steps := range step.Branches {
		b, err := r.open(steps)
		if err != nil {
			return nil, err
		} else if b.head != nil {
			branches = append(branches, b)
		}
	}
	return branches, nil
}

// follow runs what comes after a branch's head, unless that has failed.
func (r *run) follow(b branch, err error) error {
	if err != nil {
		err = blame(err, b.head)
	}
	for _, rest := range b.rest {
		if err == nil {
			err = r.all(rest.steps)
		}
		if err != nil && rest.within != nil {
			err = blame(err, rest.within)
		}
	}
	return err
}

// race is the wait for the first of some branches.
type race struct {
	watch
	branches []branch
	group    window
	own      []window
}

// newRace times the branches from an anchor. Unless the step says how long, the most patient branch does.
func (r *run) newRace(step *script.Step, branches []branch, anchor time.Duration) (c *race, err error) {
	c = &race{branches: branches, watch: watch{skip: slices.Clip(step.Skip)}}
	if c.group, err = r.window(step, anchor); err != nil {
		return nil, err
	}
	for _, b := range branches {
		own, err := r.window(b.head, c.group.from)
		if err != nil {
			return nil, blame(err, b.head)
		}
		if !own.given && c.group.given {
			own.until = c.group.until
		}
		c.until = max(c.until, own.until)
		if !own.given {
			own.until = never
		}
		c.own, c.choices = append(c.own, own), append(c.choices, b.head)
		c.skip, c.strict = append(c.skip, b.head.Skip...), c.strict || wantsMessage(b.head)
	}
	if c.group.given {
		c.until = c.group.until
	}
	return c, nil
}

// enterBranch runs the branch that has won.
func (r *run) enterBranch(c *race, found *find) error {
	b := c.branches[found.choice]
	r.moveAnchor(b.head, found)
	group := c.group
	group.until = never
	if err := r.measure(group, b.head, found); err != nil {
		return err
	}
	count, err := r.number(b.head.Count, 1)
	if err == nil {
		err = r.measure(c.own[found.choice], b.head, found)
	}
	for ; count > 1 && err == nil; count-- {
		if err = r.spend(); err == nil {
			err = r.expectOne(b.head)
		}
	}
	return r.follow(b, err)
}

// contest waits for the first of the branches, and for an operator first if need be. Adjust changes the wait.
func (r *run) contest(step *script.Step, branches []branch, anchor *time.Duration, adjust func(*race) error) (*race, *find, error) {
	c, err := r.newRace(step, branches, *anchor)
	if err == nil && r.asked != nil {
		var found *find
		if found, err = r.confirmBy(&c.watch, step); err != nil {
			return nil, nil, err
		}
		*anchor = r.anchor
		if c, err = r.newRace(step, branches, *anchor); found != nil {
			return c, found, err
		}
	}
	if err == nil {
		err = adjust(c)
	}
	if err != nil {
		return nil, nil, err
	}
	found, err := r.await(&c.watch)
	return c, found, err
}

func (c *race) window() window {
	given := c.group.given || slices.ContainsFunc(c.own, func(w window) bool { return w.given })
	return window{from: c.group.from, until: c.until, bound: c.group.bound, given: given}
}

func (r *run) either(step *script.Step) error {
	branches, err := r.openAll(step)
	if err != nil || len(branches) == 0 {
		return err
	}
	var quiet branch
	if i := slices.IndexFunc(branches, startsSilent); i >= 0 {
		quiet = branches[i]
		branches = slices.DeleteFunc(branches, startsSilent)
	}
	if i := slices.IndexFunc(branches, func(b branch) bool { return r.unseen(b.head) }); i >= 0 {
		return cannotSee(branches[i].head)
	}
	anchor := r.anchor
	c, found, err := r.contest(step, branches, &anchor, func(c *race) (err error) {
		if c.yields = step.Optional; quiet.head != nil {
			c.strict, c.what, c.skip = true, "silence", append(c.skip, quiet.head.Skip...)
			c.until, err = r.pauseEnd(quiet.head)
			c.until += r.slack()
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case found != nil:
		return r.enterBranch(c, found)
	}
	switch r.anchor = r.now(); {
	case quiet.head != nil && !c.yielded:
		return r.follow(quiet, nil)
	case step.Optional:
		return nil
	}
	return r.timeUp(&c.watch, c.window())
}

func startsSilent(b branch) bool { return b.head.Verb == script.Silence }

func (r *run) anyOrder(step *script.Step) error {
	opened, err := r.openAll(step)
	if err != nil {
		return err
	}
	var branches, unseen []branch
	for _, b := range opened {
		switch {
		case startsSilent(b):
			return errors.New("a branch of any-order cannot start with silence")
		case r.unseen(b.head):
			unseen = append(unseen, b)
		default:
			branches = append(branches, b)
		}
	}
	for anchor := r.anchor; len(branches) > 0; {
		needed := slices.ContainsFunc(branches, func(b branch) bool { return !b.head.Optional })
		c, found, err := r.contest(step, branches, &anchor, func(c *race) error {
			c.yields = !needed
			return nil
		})
		if err != nil {
			return err
		} else if found == nil && needed {
			c.choices = slices.DeleteFunc(c.choices, func(head *script.Step) bool { return head.Optional })
			return r.timeUp(&c.watch, c.window())
		} else if found == nil {
			r.anchor = r.now()
			break
		}
		branches = slices.Concat(branches[:found.choice], branches[found.choice+1:])
		outer := len(r.reserved)
		for _, b := range branches {
			r.reserved = append(r.reserved, b.head)
		}
		err = r.enterBranch(c, found)
		if r.reserved = r.reserved[:outer]; err != nil {
			return err
		}
	}
	for _, b := range unseen {
		if err := r.follow(b, r.passOver(b.head)); err != nil {
			return err
		}
	}
	return nil
}
