package line

import (
	"fmt"
	"time"
)

// The range of the option block.
const shortestBlock, longestBlock = time.Millisecond, 100 * time.Millisecond

// Capabilities says what a line can do, as far as its address shows.
type Capabilities struct {
	// Octets and Frames say that the line may open as a [Stream] and as [Frames]. On DAHDI both are
	// set, because the channel's mode decides.
	Octets, Frames bool
	// Messages says that the line opens as [Messages], and Streams that it keeps the stream of each.
	Messages, Streams bool
	// Socket says that the far end is a program that may come and go, and not a device of this machine.
	Socket bool
	// Unframed says that the line opens as a [Stream] of a whole E1 too, whose framing is then left to the caller.
	Unframed bool
	// SaBits says that the spare bits of the line's E1 can be sent and read.
	SaBits bool
	// Block is how much line time is to be moved at once, or zero if the address leaves that open.
	Block time.Duration
}

// Capabilities returns what the line can do.
func (a Address) Capabilities() Capabilities {
	c := Capabilities{Block: a.block}
	switch a.kind {
	case seqpacketKind:
		c.Frames, c.Messages, c.Socket = true, true, true
	case tcpKind:
		c.Octets, c.Messages, c.Socket, c.SaBits = true, true, true, true
		c.Unframed = a.options["crc4"] == ""
	case sctpKind:
		c.Messages, c.Streams, c.Socket = true, true, true
	case dahdiKind:
		c.Octets, c.Frames = true, true
	case e1dKind:
		c.Octets, c.SaBits = true, true
	}
	return c
}

func parseBlock(text string) (time.Duration, error) {
	if text == "" {
		return 0, nil
	}
	block, err := time.ParseDuration(text)
	if err != nil || block < shortestBlock || block > longestBlock || block%time.Millisecond != 0 {
		return 0, fmt.Errorf("option block is %q; want whole milliseconds from %v to %v", text, shortestBlock, longestBlock)
	}
	return block, nil
}

// A Socket is an open line whose far end is a program: tcp, seqpacket and sctp.
type Socket interface {
	Line
	// Block returns the option block of the line's address, or zero.
	Block() time.Duration
	// Peek waits for up to patience, and reports whether the peer has sent anything. It takes
	// nothing from the line, and returns [io.EOF] if the peer has left without a word. Except on
	// Linux it cannot tell, and reports true at once.
	Peek(patience time.Duration) (bool, error)
}

// A Poller is a [Stream] that can be served without waiting, so that one goroutine can serve thousands.
type Poller interface {
	Stream
	// StartPolling ends the use of Read, Write and Peek, and begins that of the methods below. If it
	// fails, as it does except on Linux, the line is unchanged.
	StartPolling() error
	// TryRead and TryWrite move what can be moved at once, which may be nothing.
	TryRead(octets []byte) (int, error)
	TryWrite(octets []byte) (int, error)
	// Unsent returns how many of the octets written have yet to leave this machine's kernel, where it says.
	Unsent() int
}
