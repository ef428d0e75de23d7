package live

import (
	"context"
	"errors"
	"io/fs"
	"syscall"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// firstWords is how long a new connection is given to show itself a health check by leaving. A
	// peer that waits for this end to speak is served after that.
	firstWords   = 250 * time.Millisecond
	dialInterval = 50 * time.Millisecond
	// dialLimit keeps a host that drops packets from taking the minutes that the kernel would allow.
	dialLimit = 10 * time.Second
)

// A source opens the line of one port, as often as it is lost.
type source struct {
	address line.Address
	can     line.Capabilities
	port    *line.Port
	layout  wire.Layout
	span    bool
	listens bool
}

func newSource(address line.Address, layout wire.Layout, span bool) (s *source, err error) {
	s = &source{address: address, can: address.Capabilities(), layout: layout, span: span, listens: address.Listens()}
	if s.port, err = address.Bind(); err != nil {
		return nil, err
	}
	// A port refuses a line of the wrong kind before it looks at the context.
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := s.open(ended); !errors.Is(err, context.Canceled) {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *source) close() {
	if s != nil {
		_ = s.port.Close() // it may have been closed before
	}
}

func (s *source) stopListening() {
	s.listens = false
	s.close()
}

func (s *source) open(ctx context.Context) (line.Line, error) {
	switch {
	case s.span:
		return s.port.OpenSpan(ctx)
	case s.layout.Streams > 0:
		return s.port.OpenMessages(ctx, messageFormat(s.layout))
	}
	return s.port.Open(ctx)
}

// accept waits for the next peer of a listener, and passes over those that leave without a word.
func (s *source) accept(ctx context.Context) (line.Line, error) {
	for {
		l, err := s.open(ctx)
		if err != nil {
			return nil, err
		}
		if _, err := hasSpoken(l, firstWords); err == nil {
			return l, nil
		}
		_ = l.Close()
	}
}

func hasSpoken(l line.Line, patience time.Duration) (bool, error) {
	if socket, ok := l.(line.Socket); ok {
		return socket.Peek(patience)
	}
	return true, nil
}

// openWithin opens the line. A socket that dials tries for as long as patience while nobody listens.
func (s *source) openWithin(ctx context.Context, patience time.Duration) (line.Line, error) {
	if s.listens {
		return s.accept(ctx)
	}
	for began := time.Now(); ; {
		l, err := s.open(ctx)
		absent := errors.Is(err, syscall.ECONNREFUSED) || errors.Is(err, fs.ErrNotExist)
		if !absent || !s.can.Socket || time.Since(began) >= patience || !pause(ctx, dialInterval) {
			return l, err
		}
	}
}

// pause reports false if the context has ended first.
func pause(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}
