package v5cmd

import (
	"context"
	"errors"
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
func (o *options) serve(command *cobra.Command, e *end, lines []string, log *service.Log) (err error) {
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
	e.stack.Instance().SetLogger(log.Stack(o.trace))
	c, events := &console{end: e, notes: notes}, writeEvents(command.OutOrStdout(), o.json, notes, stop)
	defer func() { err = errors.Join(err, events.finish()) }()
	e.listen = func(event notation.Term) {
		if !ports.take(event) {
			events.print(event)
			c.remember(event)
		}
	}
	if c.driver, err = e.connect(ctx, lines, log); err != nil {
		return err
	}
	metrics.Serve(log, func(ctx context.Context) (service.Reading, error) { return e.read(ctx, c.driver) })
	notes.Printf("the %s is running; \"help\" lists the orders", e.side.title)
	ports.start(ctx, c.driver)
	go func() {
		if c.read(ctx, command.InOrStdin()) {
			stop(errQuit)
		}
	}()
	<-ctx.Done()
	c.driver.Close()
	// An order that began before the end may still be under way, and must print nothing later.
	_ = c.driver.Do(context.WithoutCancel(ctx), func() error { e.listen = nil; return nil })
	switch cause := context.Cause(ctx); {
	case command.Context().Err() == nil && !errors.Is(cause, errQuit):
		return cause
	case c.refused.Load():
		return cli.ErrFailed
	}
	return nil
}

// connect puts an end on its lines, and logs what becomes of each.
func (e *end) connect(ctx context.Context, lines []string, log *service.Log) (*live.Driver, error) {
	var words service.LineLog
	return live.Connect(ctx, &e.line, e.stack, live.Options{Reconnect: true, Block: block, Watch: func(event live.Event) {
		text, news := words.Describe(event)
		if event.Kind == live.Opened {
			text = lines[event.Line] + " is open"
		}
		if news {
			log.Printf("link %d: %s", e.linkIDs[event.Line], text)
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
