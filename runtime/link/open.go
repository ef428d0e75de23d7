package link

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// Two ends are often started together, so one that dials gives the other time to listen.
	dialPatience = 5 * time.Second
	// block costs half of what the driver's own does, for some 3 ms more from end to end.
	block = 4 * time.Millisecond
)

// Options adjusts a link. The zero value gives the protocol's defaults.
type Options struct {
	// Settings are those of the protocol, such as {Name: "timers.T7", Value: "1s"}.
	Settings []notation.Field
	// Emergency proves the link for the short period in every alignment.
	Emergency bool
	// Reconnect opens a named line again whenever it is lost, so that only Close ends the link.
	Reconnect bool
	// Tap sees every frame, and Logger every transition at debug level. They hold up the line, so they must not block.
	Tap    func(wire.Event)
	Logger *slog.Logger
}

// A sharedLine is the driver of one line, and the links that share it.
type sharedLine struct {
	driver *live.Driver
	links  []*Link
	open   atomic.Int32
}

// Open starts a link on a line such as "tcp:localhost:7000", "tcp-listen:7000" or "dahdi:16". It
// waits neither for the link to align nor for the peer of a listener. Without Reconnect, a socket
// that dials tries for 5 s. The context bounds the opening only.
func Open(ctx context.Context, protocol stack.Description, line string, options Options) (*Link, error) {
	c := new(sharedLine)
	l, err := c.add(protocol, options)
	if err != nil {
		return nil, err
	}
	if c.driver, err = live.Connect(ctx, &l.line, l.stack, c.lineOptions(options), line); err != nil {
		return nil, err
	}
	c.start()
	return l, nil
}

// Over starts a link on anything that carries the raw octets of a time slot. The link sets the
// pace, and closes conn at its end, which must end a Read or Write that is waiting.
func Over(conn io.ReadWriteCloser, protocol stack.Description, options Options) (*Link, error) {
	c := new(sharedLine)
	l, err := c.add(protocol, options)
	if err != nil {
		return nil, err
	}
	if c.driver, err = live.Start(&l.line, l.stack, live.Stream(conn)); err != nil {
		return nil, err
	}
	c.start()
	return l, nil
}

// OpenE1 is [Open] for a link in each of some time slots of a whole E1, such as [e1.AllSlots]. It
// returns them in the order of their slots. The Tap is given the slot as the channel.
func OpenE1(ctx context.Context, protocol stack.Description, line string, slots e1.Slots, options Options) (links []*Link, err error) {
	c := new(sharedLine)
	var places []live.Slot
	for slot := range e1.FrameSize {
		if slots&(1<<slot) == 0 {
			continue
		}
		l, err := c.add(protocol, options.forSlot(slot))
		if err != nil {
			return nil, err
		}
		links = append(links, l)
		places = append(places, live.Slot{Slots: 1 << slot, Line: &l.line, Stack: l.stack})
	}
	if c.driver, err = live.ConnectSlots(ctx, c.lineOptions(options), line, places...); err != nil {
		return nil, err
	}
	c.start()
	return links, nil
}

func (o Options) forSlot(slot int) Options {
	if tap := o.Tap; tap != nil {
		o.Tap = func(event wire.Event) {
			event.Channel = slot
			tap(event)
		}
	}
	if o.Logger != nil {
		o.Logger = o.Logger.With("slot", slot)
	}
	return o
}

func (c *sharedLine) add(protocol stack.Description, options Options) (*Link, error) {
	l := &Link{sharedLine: c, index: len(c.links), events: newEvents(), done: make(chan struct{})}
	instance, err := protocol.New(options.Settings, &l.line, l.indicate)
	if err != nil {
		return nil, err
	}
	buffer, _ := instance.Setting("buffer")
	var fits bool
	l.stack, fits = instance.(level2)
	l.buffer, err = notation.ParseInt(buffer)
	if !fits || err != nil {
		return nil, fmt.Errorf("the stack %s lacks the orders, queries and setting \"buffer\" of a signalling link", protocol.Name)
	}
	l.emergency = options.Emergency
	l.line.Tap = options.Tap
	if options.Logger != nil {
		instance.SetLogger(options.Logger)
	}
	c.links = append(c.links, l)
	return l, nil
}

func (c *sharedLine) lineOptions(options Options) live.Options {
	return live.Options{Reconnect: options.Reconnect, Patience: dialPatience, Block: block, Watch: func(event live.Event) {
		for _, l := range c.links {
			l.events.Add(Event{Kind: LineEvent, Line: event})
		}
	}}
}

func (c *sharedLine) start() {
	c.open.Store(int32(len(c.links)))
	for _, l := range c.links {
		go l.supervise()
	}
}

// leave closes the line with its last link.
func (c *sharedLine) leave() {
	if c.open.Add(-1) == 0 {
		c.driver.Close()
	}
}
