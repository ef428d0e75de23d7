package point

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/sigtab/sigtab/runtime/internal/events"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/store"
	"github.com/sigtab/sigtab/runtime/wire"
)

// ErrClosed says that the point was closed.
var ErrClosed = errors.New("the signalling point is closed")

// A Message is what one user part sends to another.
type Message struct {
	// OPC and DPC are the point codes that it comes from and goes to. Send does not look at OPC.
	OPC, DPC int
	// SI is the service indicator, from 3 to 15: SCCP has 3 and ISUP 5.
	SI int
	// SLS chooses the link. Messages with the same DPC and SLS keep their order.
	SLS int
	// Priority is from 0 to 3 in ANSI networks, and 0 in most others.
	Priority int
	// Data is all that follows the routing label.
	Data []byte
}

// Reply returns a message that goes back to the sender of m.
func (m Message) Reply(data []byte) Message {
	m.OPC, m.DPC, m.Data = m.DPC, m.OPC, data
	return m
}

// A Point is a signalling end point. Its methods are safe for concurrent use.
type Point struct {
	driver       *live.Driver
	events       *events.Queue[Event]
	code         int
	destinations []int
	closing      sync.Once

	// These belong to whoever has the driver's turn.
	line         wire.Transceiver
	stack        level3
	received     store.Queue[Message]
	busy, closed bool
	counters     Counters
}

// Send waits until the destination is accessible and the queue for it is short, and takes a
// message, which it copies. From then on the message is either delivered once, or named by an event.
// A message that can never be sent gets one of the protocol's errors, such as mtp3.ErrUnknownDestination.
func (p *Point) Send(ctx context.Context, m Message) error {
	ready := func() bool { return !p.closed && !p.stack.ShouldWait(m.DPC, m.SLS, m.Priority) }
	return p.when(ctx, ready, func() error {
		err := p.stack.Transfer(m.DPC, m.SI, m.SLS, m.Priority, m.Data)
		if err == nil {
			p.counters.Sent++
		}
		return err
	})
}

// Receive waits for the next message, for any user part. Those that came before Close can still be
// taken. While 1024 wait to be taken, the links tell the far end that this one is busy.
func (p *Point) Receive(ctx context.Context) (m Message, err error) {
	err = p.when(ctx, func() bool { return p.received.Len() > 0 }, func() error {
		m = p.received.Pop()
		p.endCongestion()
		return nil
	})
	return m, err
}

// Flush waits until each message sent was acknowledged by the adjacent point, or named by an event.
func (p *Point) Flush(ctx context.Context) error {
	return p.when(ctx, func() bool { return !p.closed && p.stack.Drained() }, func() error { return nil })
}

// when acts as soon as a condition holds.
func (p *Point) when(ctx context.Context, ready func() bool, act func() error) error {
	return p.driver.Do(ctx, func() error {
		for !ready() {
			if p.closed {
				return ErrClosed
			}
			if err := p.driver.Yield(ctx, func() bool { return p.closed || ready() }); err != nil && !p.closed {
				return err
			}
		}
		return act()
	})
}

// Deactivate takes a link out of service, and changes its traffic over. Links count from 0, in the order of their lines.
func (p *Point) Deactivate(link int) error { return p.order(level3.Deactivate, link) }

// Activate ends Deactivate. Every link is active at first.
func (p *Point) Activate(link int) error { return p.order(level3.Activate, link) }

// Inhibit asks the far end to keep user traffic off a link that stays in service. An event gives the answer.
func (p *Point) Inhibit(link int) error { return p.order(level3.Inhibit, link) }

// Uninhibit ends Inhibit.
func (p *Point) Uninhibit(link int) error { return p.order(level3.Uninhibit, link) }

func (p *Point) order(give func(level3, int) error, link int) error {
	return p.when(context.Background(), func() bool { return !p.closed }, func() error { return give(p.stack, link) })
}

// ParseCode reads a point code: decimal, or 3-8-3 for ITU and 8-8-8 for ANSI.
func (p *Point) ParseCode(spelling string) (code int, err error) {
	p.do(func() { code = p.stack.PointCode(spelling) })
	if code < 0 {
		return 0, fmt.Errorf("%q is no point code of this variant", spelling)
	}
	return code, nil
}

// FormatCode writes a point code in the way that the own one was written.
func (p *Point) FormatCode(code int) (spelling string) {
	p.do(func() { spelling = p.stack.Spelling(code) })
	return spelling
}

func (p *Point) do(use func()) {
	_ = p.driver.Do(context.Background(), func() error { // that context never ends
		use()
		return nil
	})
}
