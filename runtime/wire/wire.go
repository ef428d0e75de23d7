package wire

import (
	"strconv"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

// SlotsPerLink is the stride of channel numbers on E1: a channel is link*SlotsPerLink + slot.
// A stack on a single HDLC channel uses channel 0.
const SlotsPerLink = 32

// Layout says what kind of line a stack needs. The zero value is no line.
type Layout struct {
	// Links is the number of E1 links, or 0 for a single HDLC channel.
	Links int
	// CRC4 says that the E1 links carry the CRC-4 multiframe.
	CRC4 bool
	// Rate is a channel's rate in bit/s. At 56000 each line octet carries seven bits.
	Rate int
	// SixBits says that a channel of 48000 bit/s has a whole time slot, and uses six bits of each octet.
	SixBits bool
	// Shortest and Longest bound the octets between flags, check octets included, or those of a message.
	Shortest, Longest int
	// Streams, unless 0, asks for a message line with that many streams. The stack is a [MessageStack].
	Streams int
	// Length says where a message ends on a carrier that keeps no boundaries, such as TCP.
	Length LengthRule
	// Protocol is the payload protocol identifier that messages bear on SCTP.
	Protocol uint32
	// Lines, unless 0, is the number of separate lines of a [MultilineStack]. No other field is then set.
	Lines int
}

// Condition is what the receiver of an E1 link sees.
type Condition uint8

// The conditions of an E1 link.
const (
	Normal Condition = iota
	NoSignal
	NoFrame
	AIS
	RAI
)

func (c Condition) String() string {
	if names := [...]string{"Normal", "NoSignal", "NoFrame", "AIS", "RAI"}; int(c) < len(names) {
		return names[c]
	}
	return "Condition(" + strconv.Itoa(int(c)) + ")"
}

// Stack is the side of a generated stack that faces the line. Time is the time since the
// stack was made, and each input takes effect at the time of the latest Advance.
type Stack interface {
	// Layout describes the line that the stack's configuration asks for.
	Layout() Layout
	// Advance moves the clock forward and runs the timers that fall due on the way.
	Advance(now time.Duration)
	// Deadline returns when the next timer falls due, if any runs.
	Deadline() (time.Duration, bool)
	// ReceiveFrame delivers count identical good frames, without their check octets. A frame comes
	// alone and at its own time if it is the first of its run, or the first since a timer expired or
	// the stack used the channel outside TransmitReady. The others may come together, at any time
	// before the next frame, fault or timer.
	ReceiveFrame(channel int, data []byte, count int)
	// ReceiveFault reports one bad frame.
	ReceiveFault(channel int, fault hdlc.Fault)
	// ReceiveOctets reports the octets, of eight bits at any rate, that passed while the stack had them counted.
	ReceiveOctets(channel, count int)
	// TransmitReady answers a Request once the transmitter is free.
	TransmitReady(channel int)
	// FlagsChanged reports that flags stopped or came back.
	FlagsChanged(channel int, present bool)
	// ConditionChanged reports a new condition of an E1 link. It starts as NoSignal.
	ConditionChanged(link int, condition Condition)
	// Sa7Changed reports a new value of the received Sa7 bit. It starts set.
	Sa7Changed(link int, set bool)
}

// Line is what a stack drives. A stack calls it in mid-transition, already while it is being
// made, so a Line must not call the stack back from these methods, and must copy data to keep it.
type Line interface {
	// Open starts HDLC in an E1 time slot. A single HDLC channel is always open.
	Open(channel int)
	// Close ends HDLC in an E1 time slot.
	Close(channel int)
	// Send sends a frame once.
	Send(channel int, data []byte)
	// Fill sends a frame and repeats it whenever there is nothing else. No data means flags.
	Fill(channel int, data []byte)
	// Request asks for one TransmitReady. Requests that are still open merge.
	Request(channel int)
	// CountOctets switches ReceiveOctets on or off.
	CountOctets(channel int, on bool)
	// SetSa7 sets the Sa7 bit that an E1 link sends.
	SetSa7(link int, set bool)
	// SetRAI switches the remote alarm that an E1 link sends.
	SetRAI(link int, on bool)
}
