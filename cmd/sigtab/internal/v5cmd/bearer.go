package v5cmd

import (
	"bytes"
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/line"
)

const (
	silence = 0xd5 // in A-law
	// The most that waits in each direction: the rest stays in the line, or is dropped and counted.
	heldToSend, heldToDeliver = 2 * e1.FramesPerSecond, 8 * e1.FramesPerSecond
	// packetTime is how often octets are moved to and from the line.
	packetTime = 10 * time.Millisecond
)

// A bearer carries the octets of a circuit between its line and, while it has one, its time slot.
type bearer struct {
	mutex               sync.Mutex
	toSend, toDeliver   bytes.Buffer
	attached, connected bool
	dropped             int
}

func (b *bearer) locked(do func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	do()
}

func (b *bearer) connect() { b.locked(func() { b.connected = true }) }

// release drops what one call left, so that the next does not hear it.
func (b *bearer) release() (unsent, unread int) {
	b.locked(func() {
		unsent = b.toSend.Len()
		unread = b.dropped
		b.dropped = 0
		b.connected = false
		b.toSend.Reset()
	})
	return unsent, unread
}

func (b *bearer) fill(slot int, frames []byte) {
	b.locked(func() {
		for at := slot; at < len(frames); at += e1.FrameSize {
			octet, err := b.toSend.ReadByte()
			frames[at] = octet
			if err != nil {
				frames[at] = silence
			}
		}
	})
}

func (b *bearer) take(slot int, frames []byte) {
	b.locked(func() {
		for at := slot; at < len(frames) && b.attached; at += e1.FrameSize {
			if b.toDeliver.Len() < heldToDeliver {
				b.toDeliver.WriteByte(frames[at])
			} else {
				b.dropped++
			}
		}
	})
}

func (b *bearer) serve(ctx context.Context, _ *turns, l line.Line) error {
	stream, ok := l.(line.Stream)
	if !ok {
		return errNeedsOctets
	}
	b.locked(func() { b.attached = true })
	defer b.locked(func() {
		b.attached = false
		b.toDeliver.Reset()
	})
	return duplex(ctx, l,
		func(ctx context.Context) error { return b.read(ctx, stream) },
		func(ctx context.Context) error { return b.write(ctx, stream) })
}

func (b *bearer) read(ctx context.Context, from line.Stream) error {
	block := make([]byte, 4096)
	for {
		n, err := from.Read(block)
		held := 0
		b.locked(func() {
			// Hardware cannot be made to wait, and what it says between calls is of no use.
			if !from.Clocked() || b.connected && b.toSend.Len() < heldToSend {
				b.toSend.Write(block[:n])
			}
			held = b.toSend.Len()
		})
		// A peer that has nothing more to say may listen until the call ends.
		for connected := true; errors.Is(err, io.EOF) && connected && pause(ctx, packetTime) == nil; {
			b.locked(func() { connected = b.connected })
		}
		if err != nil {
			return err
		}
		for held >= heldToSend && !from.Clocked() {
			if err := pause(ctx, packetTime); err != nil {
				return err
			}
			b.locked(func() { held = b.toSend.Len() })
		}
	}
}

func (b *bearer) write(ctx context.Context, to line.Stream) error {
	var block []byte
	for {
		if err := pause(ctx, packetTime); err != nil {
			return err
		}
		b.locked(func() { block = append(block[:0], b.toDeliver.Next(heldToDeliver)...) })
		if len(block) == 0 {
			continue
		}
		if _, err := to.Write(block); err != nil {
			return err
		}
	}
}

func pause(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
