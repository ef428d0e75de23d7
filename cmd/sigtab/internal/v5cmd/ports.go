package v5cmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
)

// userPorts joins user ports to lines of their own.
type userPorts struct {
	end       *end
	notes     *log.Logger
	bearers   map[circuit]*bearer
	dChannels map[int]*dChannel
	sockets   []socket
	stop      context.CancelFunc
	running   sync.WaitGroup
}

// A socket is the line of a user port, and what is to be done with each peer on it.
type socket struct {
	name  string
	port  *line.Port
	serve func(context.Context, *turns, line.Line) error
}

// attach checks the values of --bearer and --d-channel, and starts to listen.
func attach(e *end, bearers, dChannels []string, notes *log.Logger) (_ *userPorts, err error) {
	p := &userPorts{end: e, notes: notes, bearers: map[circuit]*bearer{}, dChannels: map[int]*dChannel{}, stop: func() {}}
	for i, value := range slices.Concat(bearers, dChannels) {
		flag, add := "--bearer", p.addBearer
		if i >= len(bearers) {
			flag, add = "--d-channel", p.addDChannel
		}
		if err := p.add(flag, value, add); err != nil {
			p.close()
			return nil, err
		}
	}
	return p, nil
}

func (p *userPorts) add(flag, value string, add func(*socket, circuit, line.Capabilities) error) error {
	which, text, named := strings.Cut(value, "=")
	portText, channelText, isdn := strings.Cut(which, "/")
	var c circuit
	var err error
	if c.port, err = strconv.Atoi(portText); err == nil && isdn {
		c.channel, err = strconv.Atoi(channelText)
	}
	if err != nil || !named || isdn && c.channel == 0 {
		return cli.Usagef("%s %q: want PORT=LINE or, for the B-channel of an ISDN port, PORT/CHANNEL=LINE", flag, value)
	}
	address, err := line.Parse(text)
	if err != nil {
		return err
	}
	s := socket{name: flag + " " + which}
	if err := add(&s, c, address.Capabilities()); err != nil {
		return cli.Usagef("%s: %v", s.name, err)
	}
	if s.port, err = address.Bind(); err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	p.sockets = append(p.sockets, s)
	return nil
}

func (p *userPorts) addBearer(s *socket, c circuit, can line.Capabilities) error {
	const basicChannels, lastChannel, dSlot = 2, 31, 16
	isdn := p.end.rangeOf("isdn", c.port)
	switch {
	case c.channel == 0 && p.end.rangeOf("pstn", c.port) < 0:
		return fmt.Errorf("there is no PSTN port %d", c.port)
	case c.channel != 0 && isdn < 0:
		return fmt.Errorf("there is no ISDN port %d", c.port)
	case c.channel < 0 || c.channel > lastChannel || c.channel == dSlot || c.channel > basicChannels && p.end.setting("isdn.%d.access", isdn) == "Basic":
		return fmt.Errorf("the port has no B-channel %d", c.channel)
	case !can.Octets:
		return errNeedsOctets
	case p.bearers[c] != nil:
		return errGivenTwice
	}
	p.bearers[c] = &bearer{}
	s.serve = p.bearers[c].serve
	return nil
}

func (p *userPorts) addDChannel(s *socket, c circuit, can line.Capabilities) error {
	switch {
	case c.channel != 0:
		return errors.New("a D-channel is named by its port alone")
	case p.end.rangeOf("isdn", c.port) < 0:
		return fmt.Errorf("there is no ISDN port %d", c.port)
	case !can.Frames:
		return errNeedsFrames
	case p.dChannels[c.port] != nil:
		return errGivenTwice
	}
	p.dChannels[c.port] = &dChannel{end: p.end, port: c.port, notes: p.notes, frames: make(chan []byte, heldFrames)}
	s.serve = p.dChannels[c.port].serve
	return nil
}

var (
	errGivenTwice  = errors.New("it is given twice")
	errNeedsOctets = errors.New("a bearer needs a raw line: tcp, e1d or a clear DAHDI channel")
	errNeedsFrames = errors.New("a D-channel needs a line of frames: seqpacket or a DAHDI HDLC channel")
)

// carry joins the bearers to the time slots of a driver.
func (p *userPorts) carry(ctx context.Context, driver *live.Driver) {
	_ = driver.Do(ctx, func() error { // fails only when the end has come
		driver.E1().FillBearers = func(link int, frames []byte) { p.each(link, frames, (*bearer).fill) }
		driver.E1().TakeBearers = func(link int, frames []byte) { p.each(link, frames, (*bearer).take) }
		return nil
	})
}

func (p *userPorts) start(ctx context.Context, stack *turns) {
	ctx, p.stop = context.WithCancel(ctx)
	for _, s := range p.sockets {
		p.running.Go(func() { p.keep(ctx, stack, s) })
	}
}

func (p *userPorts) each(link int, frames []byte, use func(b *bearer, slot int, frames []byte)) {
	for c, b := range p.bearers {
		if at, connected := p.end.slots[c]; connected && at.link == p.end.linkIDs[link] {
			use(b, at.slot, frames)
		}
	}
}

// keep serves one peer after another.
func (p *userPorts) keep(ctx context.Context, stack *turns, s socket) {
	for said := ""; ctx.Err() == nil; {
		l, err := s.port.Open(ctx)
		if err == nil {
			said = ""
			p.notes.Printf("%s: the line is open", s.name)
			err = s.serve(ctx, stack, l)
			_ = l.Close()
		}
		if errors.Is(err, io.EOF) {
			err = live.ErrHungUp
		}
		if ctx.Err() == nil && err.Error() != said {
			said = err.Error()
			p.notes.Printf("%s: %s", s.name, said)
		}
		if l == nil || s.port.Addr() == nil {
			_ = pause(ctx, 500*time.Millisecond)
		}
	}
}

// duplex runs the two directions of a line until one fails.
func duplex(ctx context.Context, l line.Line, read, write func(context.Context) error) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var both sync.WaitGroup
	for _, direction := range []func(context.Context) error{read, write} {
		both.Go(func() { fail(direction(ctx)) })
	}
	<-ctx.Done()
	_ = l.Close()
	both.Wait()
	return context.Cause(ctx)
}

// take acts on an indication, and reports whether it was for a user port alone.
func (p *userPorts) take(event notation.Term) bool {
	port := number(event, "port")
	switch b, d := p.bearers[circuit{port, number(event, "channel")}], p.dChannels[port]; {
	case event.Name == "DChannelFrame" && d != nil:
		d.deliver(event)
		return true
	case event.Name == "BearerAllocated" && b != nil:
		b.connect()
	case event.Name == "BearerReleased" && b != nil:
		if unsent, unread := b.release(); unsent+unread > 0 {
			p.notes.Printf("port %d: %d octets were not sent, and %d received were not taken by its line", port, unsent, unread)
		}
	}
	return false
}

func (p *userPorts) close() {
	p.stop()
	for _, s := range p.sockets {
		_ = s.port.Close()
	}
	p.running.Wait()
}
