package v5cmd

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec/config"
)

// variants holds the provisioning that is to replace the present one.
type variants struct {
	// loaded belongs to whoever has the turn.
	loaded *end
	// due gets the loaded provisioning once both ends have agreed on its variant.
	due chan *end
}

func newVariants() *variants { return &variants{due: make(chan *end, 1)} }

func (v *variants) notice(event notation.Term) {
	if event.Name != "VariantDue" || v.loaded == nil || number(event, "variant") != v.loaded.variant() {
		return
	}
	select {
	case v.due <- v.loaded:
		v.loaded = nil
	default:
	}
}

func (e *end) variant() int {
	variant, _ := strconv.Atoi(e.setting("variant")) // the stack wrote it
	return variant
}

// loadVariant reads a configuration file, and tells the stack that this end is ready for its variant.
func (c *console) loadVariant(ctx context.Context, path string) error {
	file, err := config.Read(path)
	if err != nil {
		return err
	}
	next := newEnd(c.end.side)
	listed := file.Take("lines")
	next.lines = linesOf(listed)
	if listed == nil {
		if err := c.turns.do(ctx, func() error { next.lines = c.end.lines; return nil }); err != nil {
			return err
		}
	}
	if err := next.provision(file); err != nil {
		return err
	}
	if links := len(next.linkIDs); len(next.lines) != links {
		return fmt.Errorf("%s: each link needs one line under the key \"lines\", so %d and not %d", path, links, len(next.lines))
	}
	return c.turns.do(ctx, func() error {
		if next.variant() == c.end.stack.Variant() {
			return fmt.Errorf("%s: variant %d is the present one", path, next.variant())
		}
		c.recent = nil
		c.variants.loaded = next
		return c.end.stack.PrepareVariant(next.variant(), true)
	})
}

// adopt replaces the stack with one of the same settings as another end's.
func (e *end) adopt(next *end) error {
	e.newStack, e.linkIDs, e.lines = next.newStack, next.linkIDs, next.lines
	clear(e.slots)
	return e.makeStack()
}

// recordedLinks keeps one recording true through re-provisioning, which restarts the clock and may put
// another link at a place among the lines.
type recordedLinks struct {
	tap   func(wire.Event)
	ids   []int
	begun time.Time
}

// tapFor returns the tap for a transceiver that starts now with these links, or nil if nothing is recorded.
func (r *recordedLinks) tapFor(linkIDs []int) func(wire.Event) {
	if r.tap == nil {
		return nil
	}
	var offset time.Duration
	if r.begun.IsZero() {
		r.begun = time.Now()
	} else {
		offset = time.Since(r.begun)
	}
	for _, id := range linkIDs {
		if !slices.Contains(r.ids, id) {
			r.ids = append(r.ids, id)
		}
	}
	return func(event wire.Event) {
		link := event.Channel / wire.SlotsPerLink
		slot := event.Channel % wire.SlotsPerLink
		event.Channel = slices.Index(r.ids, linkIDs[link])*wire.SlotsPerLink + slot
		event.Time += offset
		r.tap(event)
	}
}

func (r *recordedLinks) describe(channel int) capture.Channel { return describeChannel(r.ids, channel) }
