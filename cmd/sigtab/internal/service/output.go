package service

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"
)

// An Output writes received MSUs as hex lines. While its reader is slow they wait at their source.
type Output struct {
	receive func(context.Context) ([]byte, error)
	writing atomic.Pointer[[]byte]
	written atomic.Int64
	stop    context.CancelFunc
	done    chan struct{}
}

// WriteMSUs starts an output. It calls fail if writing does.
func WriteMSUs(receive func(context.Context) ([]byte, error), to io.Writer, fail func(error)) *Output {
	ctx, stop := context.WithCancel(context.Background())
	out := &Output{receive: receive, stop: stop, done: make(chan struct{})}
	go func() {
		defer close(out.done)
		for {
			msu, err := receive(ctx)
			if err != nil {
				return
			}
			out.writing.Store(&msu)
			if _, err := fmt.Fprintf(to, "%x\n", msu); err != nil {
				fail(fmt.Errorf("standard output: %w", err))
				return
			}
			out.writing.Store(nil)
			out.written.Add(1)
		}
	}()
	return out
}

// Finish waits while the reader keeps taking the MSUs of a source that has ended, and names the rest.
func (out *Output) Finish(log *Log) {
	Drain(out.done, out.written.Load)
	out.stop()
	const unwritten = "received, not written: %x"
	if msu := out.writing.Load(); msu != nil {
		log.Printf(unwritten, *msu)
	}
	for {
		msu, err := out.receive(context.Background())
		if err != nil {
			return
		}
		log.Printf(unwritten, msu)
	}
}
