package linkcmd

import (
	"context"
	"errors"
	"io/fs"
	"log"
	"log/slog"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// Two ends are often started together, so one that dials gives the other time to listen.
	dialPatience, dialInterval = 5 * time.Second, 50 * time.Millisecond
	// farewell is how long SIOS is sent before the line closes.
	farewell = 50 * time.Millisecond
)

// serve runs the link from the opening of its line to its report.
func (o *options) serve(command *cobra.Command, settings mtp2.Config, tap func(wire.Event)) (err error) {
	ctx, end := context.WithCancelCause(command.Context())
	defer end(nil)
	l := &link{settings: settings, emergency: o.emergency, notes: log.New(command.ErrOrStderr(), "", log.Ltime|log.Lmicroseconds)}
	if l.stack, err = mtp2.New(settings, &l.line, l.handlers()); err != nil {
		return err
	}
	if l.line.Tap = tap; o.trace {
		l.stack.SetLogger(slog.New(slog.NewTextHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: slog.LevelDebug})))
	}
	l.in, l.out = readInput(ctx, command.InOrStdin(), l.notes), writeOutput(command.OutOrStdout(), end)

	driver, err := l.open(ctx, o.line)
	if err == nil {
		l.notes.Print("aligning")
		err = l.run(ctx, driver, o.untilEOF)
		l.leave(ctx, driver)
	} else if ctx.Err() == nil {
		l.out.finish()
		return err
	}
	if errors.Is(err, live.ErrHungUp) {
		l.notes.Print(err)
		err = nil
	}
	whole := l.report()
	switch {
	case command.Context().Err() != nil:
		err = nil
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	}
	if err == nil && (l.in.faulty.Load() || o.untilEOF && !whole) {
		return cli.ErrFailed
	}
	return err
}

func (l *link) open(ctx context.Context, line string) (*live.Driver, error) {
	kind, _, _ := strings.Cut(line, ":")
	if strings.HasSuffix(kind, "-listen") {
		l.notes.Print("waiting for a peer on ", line)
	}
	for deadline := time.Now().Add(dialPatience); ; time.Sleep(dialInterval) {
		driver, err := live.Open(ctx, &l.line, l.stack, line)
		absent := errors.Is(err, syscall.ECONNREFUSED) || errors.Is(err, fs.ErrNotExist)
		if !absent || kind != "tcp" && kind != "seqpacket" || time.Now().After(deadline) {
			return driver, err
		}
	}
}

func (l *link) run(ctx context.Context, driver *live.Driver, untilEOF bool) error {
	done := func() bool { return untilEOF && l.sentAll() }
	return driver.Do(ctx, func() error {
		for !done() {
			if err := driver.Yield(ctx, func() bool { return l.hasWork() || done() }); err != nil {
				return err
			}
			if err := l.work(); err != nil {
				return err
			}
		}
		return nil
	})
}

// leave takes the link out of service, tells the far end so if it is still there, and closes the line.
func (l *link) leave(ctx context.Context, driver *live.Driver) {
	ctx = context.WithoutCancel(ctx)
	_ = driver.Do(ctx, func() error {
		_, until := l.stack.Stop(), l.line.Now()+farewell
		return driver.Yield(ctx, func() bool { return l.line.Now() >= until })
	})
	driver.Close()
}
