package live

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Options says how [Connect] looks after its lines.
type Options struct {
	// Reconnect opens a line again whenever it is lost or its peer has been silent for 5 s, so that
	// only Close ends the driver. Without it, the driver ends when it has lost its last line.
	Reconnect bool
	// Patience is how long a socket that dials tries while nobody listens, without Reconnect.
	Patience time.Duration
	// Block is the line time moved at once on lines that lack the option block. Zero means 2 ms.
	Block time.Duration
	// Watch, if set, is told what becomes of each line. It may be called from a goroutine for each
	// line at once. It holds up no traffic, but while it runs its line is not opened again.
	Watch func(Event)
}

// Open is [Start] for lines named by strings such as "tcp:localhost:4000". It waits for the peers
// of those that listen; the context bounds only that. While a stack has another line left, one
// that is lost is opened again; on E1 it shows NoSignal meanwhile.
func Open(ctx context.Context, transceiver *wire.Transceiver, stack wire.Stack, lines ...string) (*Driver, error) {
	ports, err := bind(stack, lines)
	if err == nil {
		err = openFirst(ctx, ports, 0, func(*source) bool { return true })
	}
	if err != nil {
		return nil, abandon(ports, err)
	}
	if len(ports) == 1 {
		ports[0].source.stopListening()
	}
	d, err := start(transceiver, stack, ports, Options{})
	return d, abandon(ports, err)
}

// Keep is [Connect] with Reconnect. Watch is called, from any goroutine, with nil when a link's
// line opens and with the cause when it is lost or fails to open.
func Keep(ctx context.Context, transceiver *wire.Transceiver, stack wire.Stack, watch func(link int, err error), lines ...string) (*Driver, error) {
	return Connect(ctx, transceiver, stack, Options{Reconnect: true, Watch: func(event Event) {
		if event.Kind == Opened || event.Kind == Lost {
			watch(event.Line, event.Err)
		}
	}}, lines...)
}

// Connect is [Open] for a program in service. It does not wait for the peers of lines that listen,
// nor with Reconnect for those that dial: the stack runs, and finds those lines dead until then.
// A listener goes on listening, and a new peer takes the place of one that has gone silent.
func Connect(ctx context.Context, transceiver *wire.Transceiver, stack wire.Stack, options Options, lines ...string) (*Driver, error) {
	ports, err := bind(stack, lines)
	if err == nil {
		err = options.openFirst(ctx, ports)
	}
	if err != nil {
		return nil, abandon(ports, err)
	}
	d, err := start(transceiver, stack, ports, options)
	return d, abandon(ports, err)
}

func bind(stack wire.Stack, lines []string) ([]*port, error) {
	layouts, err := lineLayouts(stack, len(lines))
	if err != nil {
		return nil, err
	}
	return bindLayouts(layouts, lines)
}

func bindLayouts(layouts []wire.Layout, lines []string) (ports []*port, err error) {
	// Where every link allows it the stack's own framer is used, which follows the stack's
	// configuration and can send every alarm.
	addresses := make([]line.Address, len(lines))
	unframed := true
	for number, text := range lines {
		if addresses[number], err = line.Parse(text); err != nil {
			return nil, err
		}
		unframed = unframed && addresses[number].Capabilities().Unframed
	}
	for number, address := range addresses {
		whole := layouts[number].Links > 0
		s, err := newSource(address, layouts[number], whole && !unframed)
		if err != nil {
			return ports, err
		}
		ports = append(ports, &port{source: s, whole: whole})
	}
	return ports, nil
}

// abandon closes what ports have opened if there is an error, which it returns.
func abandon(ports []*port, err error) error {
	if err == nil {
		return nil
	}
	for _, p := range ports {
		p.source.close()
		if p.first != nil {
			_ = p.first.Close()
		}
	}
	return err
}

func (o Options) openFirst(ctx context.Context, ports []*port) error {
	if o.Block < 0 {
		return fmt.Errorf("the block of %v is negative", o.Block)
	}
	return openFirst(ctx, ports, o.Patience, func(s *source) bool {
		return !s.can.Socket || !s.address.Listens() && !o.Reconnect
	})
}

// openFirst opens the wanted lines side by side, as the peer may connect them in any order.
func openFirst(parent context.Context, ports []*port, patience time.Duration, wanted func(*source) bool) error {
	ctx, fail := context.WithCancelCause(parent)
	defer fail(nil)
	var all sync.WaitGroup
	for number, p := range ports {
		if !wanted(p.source) {
			continue
		}
		all.Go(func() {
			l, err := p.source.openWithin(ctx, patience)
			switch {
			case err == nil:
				p.first = l
			case len(ports) > 1:
				fail(fmt.Errorf("line %d: %w", number+1, err))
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
