package line

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"syscall"
	"time"
)

// Open opens the channel that a line string names. A listening line waits for one peer and
// then stops listening. The context bounds the opening only.
func Open(ctx context.Context, text string) (Line, error) {
	return openOnce(ctx, text, (*Port).Open)
}

// OpenSpan is [Open] for a whole E1.
func OpenSpan(ctx context.Context, text string) (Span, error) {
	return openOnce(ctx, text, (*Port).OpenSpan)
}

func openOnce[L Line](ctx context.Context, text string, open func(*Port, context.Context) (L, error)) (none L, err error) {
	address, err := Parse(text)
	if err != nil {
		return none, err
	}
	port, err := address.Bind()
	if err != nil {
		return none, err
	}
	defer func() { _ = port.Close() }()
	return open(port, ctx)
}

// A Port opens one address any number of times, one call after the other.
type Port struct {
	address    Address
	listener   listener
	openDevice func(path string) (device, error)
}

type listener interface {
	net.Listener
	SetDeadline(time.Time) error
}

// Bind returns a port for the address. If the address listens, peers can connect from now on.
func (a Address) Bind() (*Port, error) {
	p := &Port{address: a, openDevice: openDeviceFile}
	if !a.listen {
		return p, nil
	}
	var err error
	if p.listener, err = a.startListening(); err != nil {
		return nil, p.failed(err)
	}
	return p, nil
}

func (a Address) startListening() (listener, error) {
	switch a.kind {
	case sctpKind:
		return listenSCTP(a.target)
	case seqpacketKind:
		removeStaleSocket(a.target)
	}
	l, err := net.Listen(a.network(), a.target)
	if err != nil {
		return nil, err
	}
	return l.(listener), nil // both TCP and Unix listeners have deadlines
}

func (a Address) network() string {
	if a.kind == seqpacketKind {
		return "unixpacket"
	}
	return "tcp"
}

// removeStaleSocket removes a socket file whose listener has died. The probe is of the wrong
// type on purpose: a live listener turns it away with another error and never sees a peer.
func removeStaleSocket(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	if conn, err := net.Dial("unixgram", path); err == nil {
		_ = conn.Close()
	} else if errors.Is(err, syscall.ECONNREFUSED) {
		_ = os.Remove(path) // if this fails, listening says why
	}
}

// Addr returns where the port listens, or nil if it does not.
func (p *Port) Addr() net.Addr {
	if p.listener == nil {
		return nil
	}
	return p.listener.Addr()
}

// Close stops listening and ends a wait for a peer. Lines already open stay open.
func (p *Port) Close() error {
	if p.listener == nil {
		return nil
	}
	return p.listener.Close()
}

// Open opens the channel, waiting for the next peer if the port listens. The result is a
// [Stream] or [Frames]. The context bounds the opening only.
func (p *Port) Open(ctx context.Context) (Line, error) {
	line, err := p.open(ctx)
	if err != nil {
		return nil, p.failed(err)
	}
	return line, nil
}

func (p *Port) open(ctx context.Context) (Line, error) {
	a := p.address
	switch {
	case a.kind == sctpKind:
		return nil, a.usageError("an sctp line carries whole messages, as for M2PA, and this stack needs HDLC")
	case a.kind == e1dKind && a.e1d.slot == e1dNone:
		return nil, a.usageError("a single channel needs a time slot: e1d:INTERFACE/LINE/SLOT")
	case a.options["crc4"] != "":
		return nil, a.usageError("option crc4 is for a whole E1, not for a single channel")
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case a.kind == e1dKind:
		return openE1DStream(ctx, a)
	case a.kind == dahdiKind:
		return openDAHDILine(a, p.openDevice)
	}
	conn, err := p.connect(ctx)
	if err != nil {
		return nil, err
	}
	if a.kind == seqpacketKind {
		return newPacketFrames(conn), nil
	}
	return newSocketStream(conn, a), nil
}

// OpenSpan is [Port.Open] for a whole E1.
func (p *Port) OpenSpan(ctx context.Context) (Span, error) {
	span, err := p.openSpan(ctx)
	if err != nil {
		return nil, p.failed(err)
	}
	return span, nil
}

func (p *Port) openSpan(ctx context.Context) (Span, error) {
	a := p.address
	switch {
	case a.kind == seqpacketKind:
		return nil, a.usageError("a seqpacket line cannot carry a whole E1; use tcp, dahdi or e1d")
	case a.kind == sctpKind:
		return nil, a.usageError("an sctp line cannot carry a whole E1; use tcp, dahdi or e1d")
	case a.kind == e1dKind && a.e1d.slot != e1dNone:
		return nil, a.usageError("a whole E1 has no time slot: e1d:INTERFACE/LINE")
	case a.options["mode"] != "" || a.options["rate"] != "":
		return nil, a.usageError("options mode and rate are for a single channel, not for a whole E1")
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case a.kind == e1dKind:
		return openE1DSpan(ctx, a)
	case a.kind == dahdiKind:
		return openDAHDISpan(a, p.openDevice)
	}
	conn, err := p.connect(ctx)
	if err != nil {
		return nil, err
	}
	return newStreamSpan(newSocketStream(conn, a), a.options["crc4"] == "off"), nil
}

func (p *Port) failed(err error) error {
	if _, ok := errors.AsType[*UsageError](err); ok {
		return err
	}
	return fmt.Errorf("line %q: %w", p.address, err)
}

func (p *Port) connect(ctx context.Context) (net.Conn, error) {
	if p.listener == nil {
		conn, err := new(net.Dialer).DialContext(ctx, p.address.network(), p.address.target)
		return conn, explainRefusal(err)
	}
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = p.listener.SetDeadline(time.Unix(1, 0))
		close(interrupted)
	})
	conn, err := p.listener.Accept()
	if !stop() {
		<-interrupted
		_ = p.listener.SetDeadline(time.Time{})
		if err != nil {
			return nil, ctx.Err()
		}
	}
	return conn, err
}

func explainRefusal(err error) error {
	if errors.Is(err, syscall.ECONNREFUSED) || errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; start the listening end first", err)
	}
	return err
}
