package service

import (
	"io"
	"log"
	"log/slog"
	"os/signal"
	"sync/atomic"
	"syscall"

	"github.com/sigtab/sigtab/cmd/internal/cli"
)

// What may wait for standard error. A trace gives way first, so that it cannot crowd out the names
// of undelivered MSUs.
const traceLimit, logLimit = 1 << 20, 16 << 20

// A Log is standard error. Writing to it never waits: what its reader leaves is dropped and counted.
type Log struct {
	*log.Logger
	spool   *spool
	dropped atomic.Int64
}

// NewLog starts a log. From then on a reader that leaves, of any output, does not end the process.
func NewLog(to io.Writer) *Log {
	signal.Ignore(syscall.SIGPIPE)
	l := &Log{spool: newSpool()}
	const flags = log.Ltime | log.Lmicroseconds
	l.Logger = log.New(logWriter{l, logLimit}, "", flags)
	go func() {
		defer close(l.spool.done)
		_ = l.spool.writeTo(to, nil, func() { // there is nowhere to say that the log has failed
			if count := l.dropped.Swap(0); count > 0 {
				log.New(to, "", flags).Printf("standard error was not read in time, and %d lines are dropped", count)
			}
		})
	}()
	return l
}

// Stack returns a logger for a stack's problems, and with trace for its transitions too.
func (l *Log) Stack(trace bool) *slog.Logger {
	level := slog.LevelWarn
	if trace {
		level = slog.LevelDebug
	}
	return slog.New(slog.NewTextHandler(logWriter{l, traceLimit}, &slog.HandlerOptions{Level: level}))
}

// Finish writes what waits, and returns the command's error. If the reader has stopped, printing
// that error would hang, so only its status is kept.
func (l *Log) Finish(err error) error {
	if !l.spool.finish() && err != nil {
		return cli.ErrFailed
	}
	return err
}

type logWriter struct {
	log   *Log
	limit int
}

func (w logWriter) Write(line []byte) (int, error) {
	if !w.log.spool.add(line, w.limit) {
		w.log.dropped.Add(1)
	}
	return len(line), nil
}
