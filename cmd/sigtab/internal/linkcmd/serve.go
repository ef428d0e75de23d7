package linkcmd

import (
	"context"
	"errors"
	"sync"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/link"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/stack"
)

// serve runs the link from the opening of its line to its report.
func (o *options) serve(command *cobra.Command, log *service.Log, address line.Address, protocol stack.Description, chosen link.Options) error {
	metrics, err := service.ListenForMetrics(o.metrics)
	if err != nil {
		return err
	}
	defer metrics.Close()
	ctx, end := context.WithCancelCause(command.Context())
	defer end(nil)
	in := readInput(ctx, command.InOrStdin(), o.longest, log)

	var last link.Snapshot
	l, err := link.Open(ctx, protocol, o.line, chosen)
	switch {
	case err == nil:
		if address.Listens() {
			log.Print("waiting for a peer on ", o.line)
		}
		metrics.Serve(log, func(ctx context.Context) (service.Reading, error) { return read(ctx, l) })
		out := service.WriteMSUs(l.Receive, command.OutOrStdout(), end)
		err = o.carry(ctx, l, in, log)
		out.Finish(log)
		last, _ = l.Snapshot(context.Background()) // that context never ends
	case ctx.Err() == nil:
		return err
	}
	if errors.Is(err, live.ErrHungUp) {
		log.Print(err)
		err = nil
	}
	whole := report(log, in, last)
	switch {
	case command.Context().Err() != nil:
		err = nil
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	}
	if err == nil && (in.faulty.Load() || o.untilEOF && !whole) {
		return cli.ErrFailed
	}
	return err
}

// carry sends standard input and logs the link's events. It closes the link, and returns why.
func (o *options) carry(ctx context.Context, l *link.Link, in *input, log *service.Log) error {
	var logging sync.WaitGroup
	logging.Go(func() { logEvents(l, log) })
	defer logging.Wait()
	defer l.Close()
	if err := in.send(ctx, l); err != nil {
		return err
	}
	if o.untilEOF {
		return l.Flush(ctx)
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-l.Done():
		return l.Err()
	}
}

func logEvents(l *link.Link, log *service.Log) {
	var lines service.LineLog
	for event := range l.Events(context.Background()) {
		if event.Kind != link.LineEvent {
			log.Print(event)
		} else if text, news := lines.Describe(event.Line); news {
			log.Print(text)
		}
	}
}
