package socket

import (
	"context"
	"errors"
	"net"
	"time"

	"github.com/sigtab/sigtab/runtime/live"
)

const retry = 50 * time.Millisecond

// Open puts the socket on real lines. For as long as patience, it tries again while nobody listens.
func (s *Socket) Open(ctx context.Context, lines []string, patience time.Duration) (*live.Driver, error) {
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
