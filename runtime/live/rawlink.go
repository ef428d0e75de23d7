package live

import (
	"bytes"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// readSize bounds how long one read keeps the turn.
	readSize = 4096
	// A tick reads up to so many blocks, or readSize, so that a peer that floods holds up no other.
	blocksRead = 4
	// kernelInterval is how often the kernel is asked what it holds, which costs a system call.
	kernelInterval = 200 * time.Millisecond
)

// rawLink is the line of one link of a [rawMedium].
type rawLink struct {
	*port
	m     *rawMedium
	index int
	rawConnection

	// What a span is to send in slot 0. The writer passes it on.
	rai, sa7Cleared atomic.Bool
}

// rawConnection is the part of a link that starts afresh with each connection.
type rawConnection struct {
	share    share
	gate     gate
	follower follower

	clocked bool
	device  deviceQueue
	owed    time.Duration // what the device has room for, less what it was given

	// On a polled line.
	readLimit int
	partial   []byte // what the last read left of a frame
	unwritten []byte
	inKernel  int
	asked     time.Duration

	// These belong to the writer of a span.
	toldRAI, toldSa7Cleared bool
}

func (l *rawLink) begin() {
	c, m := l.conn, l.m
	l.rawConnection = rawConnection{clocked: c.line.Clocked(), follower: follower{block: l.d.block}}
	if l.clocked {
		l.device.lead = lead + l.askedBlock()
		l.pad(l.device.lead)
		return
	}
	if poller, ok := c.line.(line.Poller); ok && poller.StartPolling() == nil {
		c.poller = poller
		l.readLimit = max(blocksRead*m.octets(l.d.block), readSize)
	}
}

func (m *rawMedium) octets(length time.Duration) int { return int(m.pace.Octets(length)) * m.frameSize }

// pad gives a device ones to send, which are no frame to any receiver.
func (l *rawLink) pad(length time.Duration) {
	l.conn.post(bytes.Repeat([]byte{0xff}, l.m.octets(length)))
}

func (l *rawLink) receiving() bool { return l.up() && l.quiet() <= timingSourceWait+2*l.d.block }

func (l *rawLink) findShare() share {
	switch {
	case l.clocked && (!l.receiving() || l.owed < -l.device.lead || l.waiting() > l.m.octets(2*l.device.lead)):
		return noShare
	case l.clocked:
		return fullShare
	case l.waiting() > l.m.octets(backlog+l.d.block):
		return noShare
	case l.follower.behind():
		return l.follower.share(l.m.coder.idle(), l.quiet())
	}
	return fullShare
}

// waiting returns the octets that have yet to leave this machine.
func (l *rawLink) waiting() int {
	if l.conn.poller == nil {
		return int(l.conn.backlog())
	}
	if l.inKernel > 0 || l.d.now-l.asked >= kernelInterval {
		l.inKernel = l.conn.poller.Unsent()
		l.asked = l.d.now
	}
	return l.inKernel + len(l.unwritten)
}

func (l *rawLink) send(block []byte, length time.Duration) {
	l.follower.send(length)
	l.owed -= length
	switch {
	case l.conn.poller == nil:
		if l.m.spans {
			condition, sa7 := l.m.coder.outgoing(l.index)
			l.rai.Store(condition == wire.RAI)
			l.sa7Cleared.Store(!sa7)
		}
		l.conn.post(block)
	case len(l.unwritten) == 0:
		l.unwritten = append(l.unwritten, block[l.tryWrite(block):]...)
	default:
		l.unwritten = append(l.unwritten, block...)
	}
}

func (l *rawLink) tryWrite(octets []byte) int {
	n, err := l.conn.poller.TryWrite(octets)
	l.conn.wrote(err)
	return n
}

// poll moves what a polled line has received, and what it could not take before.
func (l *rawLink) poll(now time.Duration) {
	if l.conn.poller == nil {
		return
	}
	if len(l.unwritten) > 0 {
		l.unwritten = slices.Delete(l.unwritten, 0, l.tryWrite(l.unwritten))
	}
	room := scratches.Get().(*scratch)
	defer scratches.Put(room)
	input := room.blocks(1, l.readLimit)[0]
	held := copy(input, l.partial)
	n, err := l.conn.poller.TryRead(input[held:])
	held = l.receiveWhole(now, input[:held+n])
	l.partial = append(l.partial[:0], input[:held]...)
	if err != nil {
		l.conn.fail(err)
	}
}

// receiveWhole takes the whole frames of some octets, moves the rest to the front, and returns its length.
func (l *rawLink) receiveWhole(now time.Duration, octets []byte) int {
	whole := len(octets) - len(octets)%l.m.frameSize
	if whole > 0 {
		l.receive(now, octets[:whole])
	}
	return copy(octets, octets[whole:])
}

func (l *rawLink) receive(now time.Duration, block []byte) {
	m := l.m
	l.hear()
	m.coder.receive(now, l.index, block)
	length := m.pace.Time(int64(len(block) / m.frameSize))
	if !l.clocked {
		l.follower.receive(length)
		return
	}
	frames := min(m.pace.Octets(l.device.admit(length)), int64(len(block)/m.frameSize))
	admitted := m.pace.Time(frames)
	l.slip(length - admitted)
	if m.timingSource() == l {
		l.owed = admitted
		m.transmit(now, int(frames))
		return
	}
	// A device whose clock is faster than the timing source's runs dry, and needs its lead again.
	l.owed += admitted
	if l.owed > 2*l.device.lead {
		l.pad(l.device.lead)
		l.slip(l.device.lead)
		l.owed = 0
	}
}

func (l *rawLink) readStream(stream line.Stream) error {
	input := make([]byte, readSize)
	for held := 0; ; {
		n, err := stream.Read(input[held:])
		if n > 0 {
			l.d.acquire()
			held = l.receiveWhole(l.d.now, input[:held+n])
			l.d.release()
		}
		if err != nil {
			return err
		}
	}
}

func (l *rawLink) readSpan(span line.Span) error {
	block := make([]byte, l.m.octets(max(l.askedBlock(), defaultBlock)))
	for {
		if err := span.ReadFrames(block); err != nil {
			return err
		}
		status := span.Status()
		l.d.acquire()
		l.m.coder.incoming(l.index, status)
		l.receive(l.d.now, block)
		l.d.release()
	}
}

func (l *rawLink) writeSpan(span line.Span, frames []byte) error {
	if rai := l.rai.Load(); rai != l.toldRAI {
		l.toldRAI = rai
		if err := span.SetRAI(rai); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	if cleared := l.sa7Cleared.Load(); cleared != l.toldSa7Cleared {
		l.toldSa7Cleared = cleared
		sa := e1.SaIdle
		if cleared {
			sa &^= e1.Sa7
		}
		if err := span.SetSa(sa); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	return span.WriteFrames(frames)
}
