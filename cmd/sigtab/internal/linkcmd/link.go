package linkcmd

import (
	"bytes"
	"errors"
	"log"
	"time"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// restartDelay is T17 of Q.704, which keeps a link that cannot align from oscillating.
	restartDelay = time.Second
	// The received MSUs waiting for standard output at which the link sends SIB, and ceases to.
	busyBacklog, clearBacklog = 1024, 256
)

// link is as much of level 3 as one link needs. It belongs to whoever has the driver's turn.
type link struct {
	stack     *mtp2.Stack
	line      wire.Transceiver
	settings  mtp2.Config
	emergency bool
	in        *input
	out       *output
	notes     *log.Logger

	started, busy bool
	restartAt     time.Duration
	// again holds the MSUs that a failed link had not sent. They go before any new one.
	again, retrieved         [][]byte
	failures, unacknowledged int
}

func (l *link) handlers() mtp2.Handlers {
	return mtp2.Handlers{
		InService:             func() { l.notes.Print("in service") },
		OutOfService:          l.failed,
		Received:              l.received,
		RemoteProcessorOutage: func() { l.notes.Print("remote processor outage") },
		RemoteProcessorRecovered: func() {
			l.notes.Print("remote processor recovered")
			_ = l.stack.Continue() // the 1988 edition refuses it, and continues by itself
		},
		Retrieved:         func(msu []byte) { l.retrieved = append(l.retrieved, bytes.Clone(msu)) },
		RetrievalComplete: func() { l.again, l.retrieved = append(l.retrieved, l.again...), nil },
		// With no second link to ask the far end on, sending these again could deliver them twice.
		Discarded: func(msu []byte) {
			l.unacknowledged++
			l.notes.Printf("possibly undelivered (sent, not acknowledged): %x", msu)
		},
	}
}

func (l *link) failed(reason mtp2.Reason) {
	l.notes.Print("out of service: ", reason)
	l.failures++
	l.started, l.busy, l.restartAt = false, false, l.line.Now()+restartDelay
	_ = l.stack.RetrieveUnsent() // never refused out of service
}

func (l *link) received(msu []byte) {
	if l.out.add(msu); l.out.backlog() >= busyBacklog {
		l.busy = true
		_ = l.stack.ReceiveCongestion(true) // never refused
	}
}

func (l *link) canStart() bool {
	return !l.started && l.line.Now() >= l.restartAt && l.out.backlog() <= clearBacklog
}

func (l *link) canClear() bool { return l.busy && l.out.backlog() <= clearBacklog }

func (l *link) canSend() bool {
	return len(l.again)+len(l.in.msus) > 0 && l.stack.InService() && l.stack.Waiting() < l.settings.Buffer
}

func (l *link) hasWork() bool { return l.canStart() || l.canClear() || l.canSend() }

// work does what hasWork found.
func (l *link) work() (err error) {
	if l.canStart() {
		if l.started = true; l.emergency {
			err = l.stack.Emergency()
		}
		return errors.Join(err, l.stack.Start())
	}
	if l.canClear() {
		l.busy, err = false, l.stack.ReceiveCongestionCeases()
	}
	for err == nil && l.canSend() {
		err = l.stack.Transmit(l.next())
	}
	return err
}

func (l *link) next() (msu []byte) {
	if len(l.again) == 0 {
		return <-l.in.msus
	}
	msu, l.again = l.again[0], l.again[1:]
	return msu
}

// sentAll reports whether standard input has ended and the link holds none of its MSUs.
func (l *link) sentAll() bool {
	return l.in.ended.Load() && len(l.in.msus)+len(l.again)+l.stack.Waiting()+l.stack.Unacknowledged() == 0
}
