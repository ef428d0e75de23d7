package v5cmd

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
)

// block is the line time moved at once, unless a line asks for another.
const block = 4 * time.Millisecond

// serve runs an end on its lines until it is told to stop.
func (o *options) serve(command *cobra.Command, e *end, recorded *recordedLinks, log *service.Log) (err error) {
	ctx, stop := context.WithCancelCause(command.Context())
	defer stop(nil)
	notes := log.Logger
	metrics, err := service.ListenForMetrics(o.metrics)
	if err != nil {
		return err
	}
	defer metrics.Close()
	ports, err := attach(e, o.bearers, o.dChannels, notes)
	if err != nil {
		return err
	}
	defer ports.close()
	c := &console{end: e, notes: notes, variants: newVariants()}
	events := writeEvents(command.OutOrStdout(), o.json, notes, stop)
	defer func() { err = errors.Join(err, events.finish()) }()
	e.listen = func(event notation.Term) {
		if !ports.take(event) {
			events.print(event)
			c.recent.add(event)
			c.variants.notice(event)
		}
	}
	connect := func() (*live.Driver, error) {
		e.stack.Instance().SetLogger(log.Stack(o.trace))
		driver, err := e.connect(ctx, log)
		if err == nil {
			ports.carry(ctx, driver)
		}
		return driver, err
	}
	if c.turns.driver, err = connect(); err != nil {
		return err
	}
	metrics.Serve(log, func(ctx context.Context) (r service.Reading, err error) {
		err = c.turns.with(func(driver *live.Driver) error {
			r, err = e.read(ctx, driver)
			return err
		})
		return r, err
	})
	notes.Printf("the %s is running; \"help\" lists the orders", e.side.title)
	ports.start(ctx, &c.turns)
	go func() {
		if c.read(ctx, command.InOrStdin()) {
			stop(errQuit)
		}
	}()
	changeTo := func(next *end) (*live.Driver, error) {
		if err := e.adopt(next); err != nil {
			return nil, err
		}
		e.line.Tap = recorded.tapFor(e.linkIDs)
		notes.Printf("variant %d takes over", e.variant())
		return connect()
	}
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case next := <-c.variants.due:
			if err := c.turns.replace(func() (*live.Driver, error) { return changeTo(next) }); err != nil {
				stop(fmt.Errorf("variant %d: %w", next.variant(), err))
			}
		}
	}
	c.turns.driver.Close()
	// An order that began before the end may still be under way, and must print nothing later.
	_ = c.turns.do(context.WithoutCancel(ctx), func() error { e.listen = nil; return nil })
	switch cause := context.Cause(ctx); {
	case command.Context().Err() == nil && !errors.Is(cause, errQuit):
		return cause
	case c.refused.Load():
		return cli.ErrFailed
	}
	return nil
}

// connect puts an end on its lines, and logs what becomes of each.
func (e *end) connect(ctx context.Context, log *service.Log) (*live.Driver, error) {
	var words service.LineLog
	lines, linkIDs := e.lines, e.linkIDs
	return live.Connect(ctx, &e.line, e.stack, live.Options{Reconnect: true, Block: block, Watch: func(event live.Event) {
		text, news := words.Describe(event)
		if event.Kind == live.Opened {
			text = lines[event.Line] + " is open"
		}
		if news {
			log.Printf("link %d: %s", linkIDs[event.Line], text)
		}
	}}, lines...)
}

// read gives the values of --metrics.
func (e *end) read(ctx context.Context, driver *live.Driver) (r service.Reading, err error) {
	s, err := driver.Snapshot(ctx, func() {
		r.InService = e.stack.InService()
		r.Values = append(r.Values, service.Count("v5_slots_in_use", "Time slots that carry a bearer.", e.stack.SlotsInUse()))
		for _, id := range e.linkIDs {
			operational := service.Flag("v5_link_operational", "Whether the link works and is not blocked.", e.stack.LinkOperational(id))
			r.Values = append(r.Values, operational.With("link", strconv.Itoa(id)))
		}
		for _, kind := range []string{"pstn", "isdn"} {
			ports, operational := e.countPorts(kind)
			r.Values = append(r.Values,
				service.Count("v5_ports", "User ports that are provisioned.", ports).With("kind", kind),
				service.Count("v5_ports_operational", "User ports that are not blocked.", operational).With("kind", kind))
		}
	})
	if err == nil {
		r.Lines, r.Stack = s.Lines, s.Stacks[0]
	}
	return r, err
}
