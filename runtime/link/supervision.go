package link

import (
	"context"
	"encoding/hex"
	"errors"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/store"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// restartDelay is T17 of Q.704, which keeps a link that cannot align from oscillating.
	restartDelay = time.Second
	// If a link fails before any of its MSUs was acknowledged, the far end may be one alignment
	// behind and acknowledge them yet. The next MSUs would bear the same numbers, be taken for
	// delivered, and vanish. So the link stays out of service for longer than a round trip.
	drainDelay = 7 * time.Second
	// The received MSUs waiting to be taken at which the link says that it is busy, and ceases to.
	busyBacklog, clearBacklog = 1024, 256
	// farewell is how long the far end is told of the end before the line closes.
	farewell = 50 * time.Millisecond
)

// level2 is what a link needs of its stack, beside the indications.
type level2 interface {
	wire.Stack
	Start() error
	Stop() error
	Emergency() error
	Continue() error
	Transmit(msu []byte) error
	RetrieveUnsent() error
	ReceiveCongestion(discard bool) error
	ReceiveCongestionCeases() error
	InService() bool
	Waiting() int
	Unacknowledged() int
	MSUsSent() int
	MSUsRetransmitted() int
	MSUsReceived() int
}

// supervision is as much of level 3 as one link needs.
type supervision struct {
	stack     level2
	buffer    int
	emergency bool

	started, busy, closing bool
	restartAt              time.Duration
	sentBefore             int // the present alignment
	received               store.Queue[[]byte]
	// again holds the MSUs that a failed link had not sent. They go before any new one.
	again, retrieved                 [][]byte
	failures, unacknowledged, unsent int
}

func (l *Link) indicate(indication notation.Term) {
	switch indication.Name {
	case "Received":
		l.receive(payload(indication))
	case "InService":
		l.events.Add(Event{Kind: InService})
	case "OutOfService":
		reason, _ := indication.Get("reason")
		l.events.Add(Event{Kind: OutOfService, Reason: reason})
		l.fail()
	case "RemoteProcessorOutage":
		l.events.Add(Event{Kind: RemoteOutage})
	case "RemoteProcessorRecovered":
		l.events.Add(Event{Kind: RemoteRecovered})
		_ = l.stack.Continue() // a stack that refuses it continues by itself
	case "Retrieved":
		l.retrieved = append(l.retrieved, payload(indication))
	case "RetrievalComplete":
		l.again = append(l.retrieved, l.again...)
		l.retrieved = nil
	case "Discarded":
		// With no second link to ask the far end on, sending it again could deliver it twice.
		l.unacknowledged++
		l.events.Add(Event{Kind: Unacknowledged, MSU: payload(indication)})
	}
}

func payload(indication notation.Term) []byte {
	text, _ := indication.Get("payload")
	msu, _ := hex.DecodeString(text) // the stack wrote it
	return msu
}

func (l *Link) receive(msu []byte) {
	l.received.Add(msu)
	if l.received.Len() >= busyBacklog {
		l.busy = true
		_ = l.stack.ReceiveCongestion(true) // never refused
	}
}

func (l *Link) fail() {
	delay := restartDelay
	sent := l.stack.MSUsSent() - l.sentBefore
	if sent > 0 && sent == l.stack.Unacknowledged() && l.sharedLine.driver.Connected(0) {
		delay = drainDelay
	}
	l.failures++
	l.started = false
	l.busy = false
	l.restartAt = l.line.Now() + delay
	_ = l.stack.RetrieveUnsent() // never refused out of service
}

func (l *Link) held() int { return len(l.again) + l.stack.Waiting() + l.stack.Unacknowledged() }

func (l *Link) hasRoom() bool { return l.stack.InService() && l.stack.Waiting() < l.buffer }

func (l *Link) canStart() bool {
	return !l.started && l.line.Now() >= l.restartAt && l.received.Len() <= clearBacklog && l.sharedLine.driver.Connected(0)
}

func (l *Link) canClear() bool  { return l.busy && l.received.Len() <= clearBacklog }
func (l *Link) canResend() bool { return len(l.again) > 0 && l.hasRoom() }
func (l *Link) hasWork() bool   { return l.closing || l.canStart() || l.canClear() || l.canResend() }

// supervise runs the link from its first alignment to its end.
func (l *Link) supervise() {
	ctx := context.Background()
	driver := l.sharedLine.driver
	_ = driver.Do(ctx, func() error { // that context never ends
		var err error
		for err == nil && !l.closing {
			if err = driver.Yield(ctx, l.hasWork); err == nil {
				err = l.work()
			}
		}
		l.end(ctx, err)
		return nil
	})
	l.sharedLine.leave()
	l.events.Close()
	close(l.done)
}

// work does what hasWork found.
func (l *Link) work() (err error) {
	if l.canStart() && !l.closing {
		l.started = true
		l.sentBefore = l.stack.MSUsSent()
		l.events.Add(Event{Kind: Aligning})
		if l.emergency {
			err = l.stack.Emergency()
		}
		return errors.Join(err, l.stack.Start())
	}
	if l.canClear() {
		l.busy = false // first, since the MSUs that M2PA has kept may make the link busy again
		err = l.stack.ReceiveCongestionCeases()
	}
	for err == nil && l.canResend() {
		if err = l.stack.Transmit(l.again[0]); err == nil {
			l.again = l.again[1:]
		}
	}
	return err
}

// end takes the link out of service, names what it holds, and gives the far end time to hear of it.
func (l *Link) end(ctx context.Context, cause error) {
	l.cause = cause
	if cause == nil {
		l.cause = ErrClosed
	}
	_ = l.stack.Stop()
	_ = l.stack.RetrieveUnsent() // neither is refused then
	for _, msu := range l.again {
		l.events.Add(Event{Kind: Unsent, MSU: msu})
	}
	l.unsent = len(l.again)
	l.again = nil
	until := l.line.Now() + farewell
	_ = l.sharedLine.driver.Yield(ctx, func() bool { return l.line.Now() >= until }) // a line that is gone needs none
}
