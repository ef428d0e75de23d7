package line

import (
	"errors"
	"fmt"
	"io"
	"syscall"

	"github.com/sigtab/sigtab/e1io/e1"
)

// MaxFrame is the longest frame, without FCS, that [Frames] carry.
const MaxFrame = 1022

// Line is what every line has. One from [Open] is either a [Stream] or [Frames].
type Line interface {
	io.Closer
	// Clocked reports whether hardware sets the pace. On a clocked Stream or Span, write some
	// 20 ms ahead and then as much as is read. Other lines take data as fast as it comes, so
	// the caller must keep to the line rate.
	Clocked() bool
}

// A Stream is a raw channel. Whatever the order on the wire, the first bit on the line is each
// octet's top bit here.
type Stream interface {
	Line
	io.ReadWriter
}

// Frames is a channel whose flags, zero insertion and FCS are somebody else's work.
type Frames interface {
	Line
	// ReadFrame waits for a frame, copies it without FCS to frame and returns its length.
	// An error of type [Fault] stands for one bad frame or one alarm, and reading may go on.
	ReadFrame(frame []byte) (int, error)
	// WriteFrame sends a frame of 1 to [MaxFrame] octets, given without FCS.
	WriteFrame(frame []byte) error
	// Repeats reports whether the line itself repeats the last frame written and drops
	// repeats that it receives.
	Repeats() bool
}

// A Monitor is a line that knows the alarms of its E1: DAHDI, osmo-e1d and every [Span].
type Monitor interface {
	Status() e1.Status
}

// A SaSender is a line that may be able to set the spare bits of its E1: osmo-e1d and every [Span].
type SaSender interface {
	// SetSa returns [errors.ErrUnsupported] where the device has no way to.
	SetSa(sa e1.Sa) error
}

// A Span is a whole E1, exchanged in blocks of whole frames of [e1.FrameSize] octets.
// Slot 0 belongs to the span: what is written there is ignored, and what is read there means nothing.
type Span interface {
	Line
	Monitor
	SaSender
	// ReadFrames waits until it has filled frames.
	ReadFrames(frames []byte) error
	// WriteFrames sends frames, and leaves them unchanged.
	WriteFrames(frames []byte) error
	// SetRAI forces the remote alarm on, or leaves it to follow the receiver again. It returns
	// [errors.ErrUnsupported] where the device keeps that decision to itself.
	SetRAI(on bool) error
}

// A Fault is something wrong that [Frames] received. It does not end the line.
type Fault uint8

// The faults.
const (
	Abort   Fault = iota + 1 // seven ones in a frame
	BadFCS                   // wrong check bits
	Short                    // nothing before the FCS
	Long                     // longer than MaxFrame or the caller's buffer
	Overrun                  // the driver had no room for a frame
	Alarm                    // the E1 went into alarm, and reports no faults until that ends
)

func (f Fault) Error() string {
	names := [...]string{Abort: "abort", BadFCS: "bad FCS", Short: "frame too short", Long: "frame too long", Overrun: "overrun", Alarm: "line alarm"}
	if f == 0 || int(f) >= len(names) {
		return fmt.Sprintf("Fault(%d)", uint8(f))
	}
	return names[f]
}

const fcsSize = 2

// unwrapFrame copies a packet, less the two octets at its end, to frame.
func unwrapFrame(frame, packet []byte) (int, error) {
	switch n := len(packet) - fcsSize; {
	case n < 1:
		return 0, Short
	case n > min(len(frame), MaxFrame):
		return 0, Long
	default:
		return copy(frame, packet[:n]), nil
	}
}

// wrapFrame appends frame and two placeholder octets to packet.
func wrapFrame(packet, frame []byte) ([]byte, error) {
	if len(frame) < 1 || len(frame) > MaxFrame {
		return nil, fmt.Errorf("a frame of %d octets is outside 1 to %d", len(frame), MaxFrame)
	}
	return append(append(packet, frame...), 0, 0), nil
}

// peerGone turns the several ways in which a socket says that its peer has left into io.EOF.
func peerGone(err error) error {
	if err == nil {
		return nil
	}
	const windowsAborted, windowsReset = syscall.Errno(10053), syscall.Errno(10054)
	for _, gone := range [...]error{io.EOF, io.ErrUnexpectedEOF, syscall.EPIPE, syscall.ECONNRESET, windowsAborted, windowsReset} {
		if errors.Is(err, gone) {
			return io.EOF
		}
	}
	return err
}
