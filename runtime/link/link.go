package link

import (
	"context"
	"errors"

	"github.com/sigtab/sigtab/runtime/internal/events"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

// ErrClosed says that the link was closed.
var ErrClosed = errors.New("the link is closed")

// A Link carries MSUs, each given as its SIO and SIF. Its methods are safe for concurrent use.
type Link struct {
	sharedLine *sharedLine
	index      int // among the links that share its line
	events     *events.Queue[Event]
	done       chan struct{}

	// These belong to whoever has the driver's turn.
	line wire.Transceiver
	supervision
	cause error // why the link has ended, once it has
}

// Send waits until the link is in service and has room, and queues an MSU, which it copies. From
// then on the MSU is either delivered once, or named by an event.
func (l *Link) Send(ctx context.Context, msu []byte) error {
	return l.when(ctx, func() bool { return l.hasRoom() && len(l.again) == 0 }, func() error { return l.stack.Transmit(msu) })
}

// Receive waits for the next MSU. Those that came before the link ended can still be taken. While
// 1024 wait to be taken, the far end is told that this one is busy.
func (l *Link) Receive(ctx context.Context) (msu []byte, err error) {
	err = l.when(ctx, func() bool { return l.received.Len() > 0 }, func() error {
		msu = l.received.Pop()
		return nil
	})
	return msu, err
}

// Flush waits until the link holds no MSU: each was acknowledged, or named by an event.
func (l *Link) Flush(ctx context.Context) error {
	return l.when(ctx, func() bool { return l.cause == nil && l.held() == 0 }, func() error { return nil })
}

// when acts as soon as a condition holds.
func (l *Link) when(ctx context.Context, ready func() bool, act func() error) error {
	driver := l.sharedLine.driver
	return driver.Do(ctx, func() error {
		for !ready() {
			if l.cause != nil {
				return l.cause
			}
			if err := driver.Yield(ctx, func() bool { return ready() || l.cause != nil }); err != nil {
				return err
			}
		}
		return act()
	})
}

// Done is closed once the link has ended, by Close or with its line.
func (l *Link) Done() <-chan struct{} { return l.done }

// Err returns nil until the link has ended, and then [ErrClosed], [live.ErrHungUp] or the line's error.
func (l *Link) Err() error {
	select {
	case <-l.done:
		return l.cause
	default:
		return nil
	}
}

// Close takes the link out of service, tells the far end so, and closes the line unless other links
// share it. The MSUs that it held are named by events; call Flush first to have them delivered.
func (l *Link) Close() {
	_ = l.sharedLine.driver.Do(context.Background(), func() error { // that context never ends
		l.closing = true
		return nil
	})
	<-l.done
}

// A Snapshot is the states and counters of a link at one moment.
type Snapshot struct {
	InService bool
	// Failures is how often the link went out of service, or failed to align.
	Failures int
	// Sent, Retransmitted and Received count MSUs.
	Sent, Retransmitted, Received int
	// Held is the MSUs that Send has taken and the far end has yet to acknowledge.
	Held int
	// Unacknowledged and Unsent count the MSUs named by events of those kinds.
	Unacknowledged, Unsent int
	Line                   live.LineSnapshot
	Stack                  live.StackSnapshot
}

// Snapshot also works once the link has ended. The only error is that of the context.
func (l *Link) Snapshot(ctx context.Context) (s Snapshot, err error) {
	whole, err := l.sharedLine.driver.Snapshot(ctx, func() {
		s = Snapshot{
			InService: l.stack.InService(), Failures: l.failures,
			Sent: l.stack.MSUsSent(), Retransmitted: l.stack.MSUsRetransmitted(), Received: l.stack.MSUsReceived(),
			Held: l.held(), Unacknowledged: l.unacknowledged, Unsent: l.unsent,
		}
	})
	if err == nil {
		s.Line, s.Stack = whole.Lines[0], whole.Stacks[l.index]
	}
	return s, err
}
