package socket

import (
	"context"
	"errors"
	"net"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

const retry = 50 * time.Millisecond

// Open puts the socket on real lines. For as long as patience, it tries again while nobody listens.
func (s *Socket) Open(ctx context.Context, lines []string, patience time.Duration) (*live.Driver, error) {
	if slices.ContainsFunc(s.layouts, func(layout wire.Layout) bool { return layout.Streams > 0 }) {
		return s.keepOpen(ctx, lines, patience)
	}
	for began := time.Now(); ; {
		driver, err := live.Open(ctx, &s.Line, s, lines...)
		if failed, ok := errors.AsType[*net.OpError](err); !ok || failed.Op != "dial" || time.Since(began) >= patience {
			return driver, err
		}
		select {
		case <-ctx.Done():
			return nil, err
		case <-time.After(retry):
		}
	}
}

// keepOpen is for message lines, whose connections end and begin again within a test.
func (s *Socket) keepOpen(ctx context.Context, lines []string, patience time.Duration) (*live.Driver, error) {
	opening, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	began := time.Now()
	driver, err := live.Connect(ctx, &s.Line, s, live.Options{Reconnect: true, Watch: func(event live.Event) {
		if event.Kind == live.Lost && time.Since(began) >= patience {
			fail(event.Err)
		}
	}}, lines...)
	if err != nil {
		return nil, err
	}
	for line := range lines {
		if driver.Await(opening, func() bool { return driver.Connected(line) }) != nil {
			driver.Close()
			return nil, context.Cause(opening)
		}
	}
	return driver, nil
}
