package mtp3cmd

import (
	"context"
	"sync"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/point"
)

// serve runs the point from the opening of its lines to its report.
func (o *options) serve(command *cobra.Command, log *service.Log, plan *provisioning, chosen point.Options) error {
	metrics, err := service.ListenForMetrics(o.metrics)
	if err != nil {
		return err
	}
	defer metrics.Close()
	ctx, end := context.WithCancelCause(command.Context())
	defer end(nil)
	p, err := point.Open(context.WithoutCancel(ctx), mtp3.Describe(), chosen, plan.lines...)
	if err != nil {
		return err
	}
	for number, link := range plan.config.Links {
		log.Printf("link %d: %v to point %s, with link code %d, on %s", number, link.Kind, link.Adjacent, link.Code, plan.lines[number])
	}
	labels := newLabels(plan.config, p)
	events := &eventLog{log: log, labels: labels}
	var logging sync.WaitGroup
	logging.Go(func() { events.follow(p) })
	in := &input{point: p, labels: labels, log: log, outbox: openOutbox(ctx, p, events.unsent), ended: make(chan struct{})}
	go in.read(ctx, command.InOrStdin())
	out := service.WriteMSUs(func(ctx context.Context) ([]byte, error) {
		m, err := p.Receive(ctx)
		return labels.write(m), err
	}, command.OutOrStdout(), end)
	metrics.Serve(log, func(ctx context.Context) (service.Reading, error) { return read(ctx, p, in.outbox) })

	flushed := o.carry(ctx, in)
	if command.Context().Err() == nil {
		err = context.Cause(ctx)
	}
	end(nil)
	p.Close()
	logging.Wait()
	in.outbox.finish()
	out.Finish(log)
	whole := report(log, snapshot(p), in) && flushed
	if err == nil && (in.faulty.Load() || o.untilEOF && !whole) {
		return cli.ErrFailed
	}
	return err
}

// carry returns at the end of the context, or true once --until-eof is met.
func (o *options) carry(ctx context.Context, in *input) (flushed bool) {
	var ended <-chan struct{}
	if o.untilEOF {
		ended = in.ended
	}
	select {
	case <-ctx.Done():
		return false
	case <-ended:
		return in.outbox.flush() && in.point.Flush(ctx) == nil
	}
}

func snapshot(p *point.Point) point.Snapshot {
	s, _ := p.Snapshot(context.Background()) // that context never ends
	return s
}
