package v5cmd

import (
	"context"
	"errors"
	"fmt"
	"log"
	"log/slog"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
)

// serve runs an end on its lines until it is told to stop.
func (o *options) serve(command *cobra.Command, e *end, lines []string) (err error) {
	signal.Ignore(syscall.SIGPIPE) // a reader that leaves must not cost the recording
	ctx, stop := context.WithCancelCause(command.Context())
	defer stop(nil)
	notes := log.New(command.ErrOrStderr(), "", log.Ltime|log.Lmicroseconds)
	ports, err := attach(e, o.bearers, o.dChannels, notes)
	if err != nil {
		return err
	}
	defer ports.close()
	finishRecording, err := e.record(o.pcap)
	if err != nil {
		return err
	}
	level := slog.LevelWarn
	if o.trace {
		level = slog.LevelDebug
	}
	e.stack.Instance().SetLogger(slog.New(slog.NewTextHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: level})))
	c, events := &console{end: e, notes: notes}, writeEvents(command.OutOrStdout(), o.json, stop)
	defer func() { err = errors.Join(err, finishRecording(), events.finish()) }()
	e.listen = func(event notation.Term) {
		if !ports.take(event) {
			events.print(event)
			c.remember(event)
		}
	}
	if c.driver, err = live.Keep(ctx, &e.line, e.stack, watchLines(e, lines, notes), lines...); err != nil {
		return err
	}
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

// watchLines logs what becomes of each line, but not every failure of the same kind.
func watchLines(e *end, lines []string, notes *log.Logger) func(int, error) {
	var mutex sync.Mutex
	said := make([]string, len(lines))
	return func(link int, err error) {
		text := lines[link] + " is open"
		if errors.Is(err, syscall.ECONNREFUSED) {
			text = "nothing listens on " + lines[link] + "; trying again"
		} else if err != nil {
			text = fmt.Sprintf("%v; trying again", err)
		}
		mutex.Lock()
		defer mutex.Unlock()
		if text != said[link] {
			said[link] = text
			notes.Printf("link %d: %s", e.linkIDs[link], text)
		}
	}
}

// record starts the file of --pcap, if one is named.
func (e *end) record(path string) (finish func() error, err error) {
	if path == "" {
		return func() error { return nil }, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, fmt.Errorf("--pcap: %w", err)
	}
	recorder := &live.Recorder{File: file, Describe: e.describeChannel, Network: e.side == exchangeSide}
	e.line.Tap = recorder.Record
	return func() error {
		if err := errors.Join(recorder.Err(), file.Close()); err != nil {
			return fmt.Errorf("--pcap: the recording is incomplete: %w", err)
		}
		return nil
	}, nil
}
