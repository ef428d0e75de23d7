package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Start runs a stack, made with the given Transceiver, on lines that are open. A stack on one
// channel takes a [line.Stream] or [line.Frames], and one with several lines takes one for each.
// A stack on E1 takes a [line.Span] for each link, or for each a Stream of the whole E1. The
// driver owns the lines, unless Start fails.
func Start(transceiver *wire.Transceiver, stack wire.Stack, lines ...line.Line) (*Driver, error) {
	layouts, err := lineLayouts(stack, len(lines))
	if err != nil {
		return nil, err
	}
	var ports []*port
	for number, l := range lines {
		ports = append(ports, &port{first: l, whole: layouts[number].Links > 0})
	}
	return start(transceiver, stack, ports, Options{})
}

// Stream makes a raw channel of anything that carries octets, such as a serial port or a TLS
// connection. The driver sets its pace. Close must end a Read or Write that is waiting.
func Stream(conn io.ReadWriteCloser) line.Stream { return ownStream{conn} }

type ownStream struct{ io.ReadWriteCloser }

func (ownStream) Clocked() bool { return false }

func (s ownStream) Write(octets []byte) (int, error) {
	n, err := s.ReadWriteCloser.Write(octets)
	if errors.Is(err, io.ErrClosedPipe) || errors.Is(err, net.ErrClosed) {
		err = io.EOF
	}
	return n, err
}

func start(transceiver *wire.Transceiver, stack wire.Stack, ports []*port, options Options) (*Driver, error) {
	parts, err := wire.Split(transceiver, stack)
	if err != nil {
		return nil, err
	}
	d := newDriver([]wire.Part{{Line: transceiver, Stack: stack}}, ports, options)
	for _, part := range parts {
		count := max(part.Stack.Layout().Links, 1)
		m, err := newMedium(d, part, ports[:count])
		if err == nil {
			err = d.add(m, ports[:count])
		}
		if err != nil {
			return nil, err
		}
		ports = ports[count:]
	}
	d.run()
	return d, nil
}

func newDriver(stacks []wire.Part, ports []*port, options Options) *Driver {
	d := &Driver{stacks: stacks, turn: make(chan struct{}, 1)}
	d.media = d.firstMedium[:0]
	d.ports = append(d.firstPort[:0], ports...)
	for _, s := range stacks {
		d.now = max(d.now, s.Line.Now())
	}
	usual := cmp.Or(options.Block, defaultBlock)
	d.block = usual
	for number, p := range ports {
		p.d = d
		p.number = number
		p.options = options
		p.news = make(chan struct{}, 1)
		if block := cmp.Or(p.askedBlock(), usual); number == 0 || block < d.block {
			d.block = block
		}
	}
	return d
}

// add gives ports their medium, if it can use the lines that they have.
func (d *Driver) add(m medium, ports []*port) error {
	d.media = append(d.media, m)
	for _, p := range ports {
		p.medium = m
		if p.first == nil && p.source != nil {
			continue
		}
		if err := m.check(p.first); err != nil {
			return p.locate(err)
		}
	}
	return nil
}

func (p *port) locate(err error) error {
	if len(p.d.ports) == 1 {
		return err
	}
	return fmt.Errorf("line %d: %w", p.number+1, err)
}

func (d *Driver) run() {
	d.life, d.cancel = context.WithCancelCause(context.Background())
	d.acquire()
	defer d.release()
	for _, p := range d.ports {
		if p.first != nil {
			p.attach(p.first)
		}
	}
	d.ticked = time.Now()
	d.origin = d.ticked.Add(-d.now)
	d.join(slices.ContainsFunc(d.ports, func(p *port) bool { return p.source != nil || p.conn.poller != nil }))
	for _, p := range d.ports {
		first := p.conn
		d.running.Go(func() { p.keep(first) })
	}
}
