package live

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// source opens the line of one link, as often as it is lost.
type source struct {
	port *line.Port
	span bool
	// watch is set on a line that is kept: the driver goes on without it.
	watch func(error)
}

func bind(lines []string, spans bool) (sources []*source, err error) {
	for _, text := range lines {
		address, err := line.Parse(text)
		if err != nil {
			return sources, err
		}
		port, err := address.Bind()
		if err != nil {
			return sources, err
		}
		sources = append(sources, &source{port: port, span: spans})
	}
	return sources, nil
}

func (s *source) kept() bool { return s != nil && s.watch != nil }

func (s *source) tell(err error) {
	if s.kept() {
		s.watch(err)
	}
}

func (s *source) open(ctx context.Context) (line.Line, error) {
	if s.span {
		return s.port.OpenSpan(ctx)
	}
	return s.port.Open(ctx)
}

// Open is [Start] for lines named by strings such as "tcp:localhost:4000". It waits for the peers
// of those that listen; the context bounds only that. While a stack on E1 has a link left, one
// that is lost shows NoSignal and is opened again.
func Open(ctx context.Context, transceiver *wire.Transceiver, stack wire.Stack, lines ...string) (d *Driver, err error) {
	layout := stack.Layout()
	if err := checkCount(layout, len(lines)); err != nil {
		return nil, err
	}
	var sources []*source
	opened := make([]line.Line, len(lines))
	defer func() {
		for link, s := range sources {
			if err != nil && opened[link] != nil {
				_ = opened[link].Close()
			}
			if err != nil || len(lines) == 1 {
				_ = s.port.Close()
			}
		}
	}()
	if sources, err = bind(lines, layout.Links > 0 && slices.ContainsFunc(lines, framesItself)); err != nil {
		return nil, err
	}
	if err := openAll(ctx, sources, opened); err != nil {
		return nil, err
	}
	return start(transceiver, stack, opened, sources)
}

// Keep is [Open] for a stack on E1 that is to outlast its peers: only Close ends the driver. It does
// not wait for tcp lines, which show NoSignal until they are connected. Watch is called, from any
// goroutine, with nil when a link's line opens and with the cause when it is lost or fails to open.
func Keep(ctx context.Context, transceiver *wire.Transceiver, stack wire.Stack, watch func(link int, err error), lines ...string) (d *Driver, err error) {
	if stack.Layout().Links == 0 {
		return nil, errors.New("only a stack on E1 can run without its lines")
	}
	if err := checkCount(stack.Layout(), len(lines)); err != nil {
		return nil, err
	}
	opened := make([]line.Line, len(lines))
	sources, err := bind(lines, slices.ContainsFunc(lines, framesItself))
	for link, s := range sources {
		s.watch = func(err error) { watch(link, err) }
		if err == nil && !strings.HasPrefix(lines[link], "tcp") {
			var l line.Line
			if l, err = s.open(ctx); err == nil {
				opened[link] = l
			}
		}
	}
	if err == nil {
		d, err = start(transceiver, stack, opened, sources)
	}
	if err != nil {
		for link, s := range sources {
			if _ = s.port.Close(); opened[link] != nil {
				_ = opened[link].Close()
			}
		}
	}
	return d, err
}

// framesItself is false for a plain socket. There the stack's own framer is used, which follows
// the stack's configuration and can send every alarm.
func framesItself(text string) bool {
	return !strings.HasPrefix(text, "tcp") || strings.Contains(text, "crc4=")
}

// openAll opens the lines side by side, as the peer may connect them in any order.
func openAll(parent context.Context, sources []*source, opened []line.Line) error {
	ctx, fail := context.WithCancelCause(parent)
	defer fail(nil)
	var all sync.WaitGroup
	for link, s := range sources {
		all.Go(func() {
			l, err := s.open(ctx)
			switch {
			case err == nil:
				opened[link] = l
			case len(sources) > 1:
				fail(fmt.Errorf("line %d: %w", link+1, err))
			default:
				fail(err)
			}
		})
	}
	all.Wait()
	if err := parent.Err(); err != nil {
		return err
	}
	return context.Cause(ctx)
}
