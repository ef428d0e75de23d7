package linkcmd

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/link"
)

// output writes the MSUs that a link receives. While its reader is slow they wait in the link.
type output struct {
	link    *link.Link
	writing atomic.Pointer[[]byte]
	written atomic.Int64
	stop    context.CancelFunc
	done    chan struct{}
}

func writeOutput(l *link.Link, to io.Writer, fail func(error)) *output {
	ctx, stop := context.WithCancel(context.Background())
	out := &output{link: l, stop: stop, done: make(chan struct{})}
	go func() {
		defer close(out.done)
		for {
			msu, err := l.Receive(ctx)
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

// finish waits while the reader keeps taking the MSUs of a link that has ended, and returns the rest.
func (out *output) finish() (rest [][]byte) {
	service.Drain(out.done, out.written.Load)
	out.stop()
	if msu := out.writing.Load(); msu != nil {
		rest = append(rest, *msu)
	}
	for {
		msu, err := out.link.Receive(context.Background())
		if err != nil {
			return rest
		}
		rest = append(rest, msu)
	}
}
