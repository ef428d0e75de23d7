package e1

import "strings"

const (
	// FrameSize is the number of time slots, and so of octets, in a frame.
	FrameSize = 32
	// FramesPerSecond is the frame rate of the line.
	FramesPerSecond = 8000
)

// The bits of slot 0 (G.704, 2.3).
const (
	bitSi   = 0x80 // a CRC-4, multiframe alignment or E bit
	bitNFAS = 0x40 // 1 in the frames without the alignment signal
	bitA    = 0x20 // remote alarm
	fasMask = 0x7f
	fas     = 0x1b // frame alignment signal

	mfas     = 0b001011 // multiframe alignment signal: Si of frames 1, 3, ... 11
	mfasMask = 0b111111
	mfasEnd  = 11 // the frame that completes it

	multiframe    = 16
	submultiframe = 8
	blockSize     = submultiframe * FrameSize // what one CRC-4 covers
)

// Sa is a set of the spare bits of slot 0. Unused bits are sent as 1.
type Sa uint8

// The spare bits, each in its place in the octet. V5.2 identifies a link by clearing Sa7.
const (
	Sa8 Sa = 1 << iota
	Sa7
	Sa6
	Sa5
	Sa4
	SaIdle = Sa4 | Sa5 | Sa6 | Sa7 | Sa8
)

// Status is the state of the receiving side of a line.
type Status struct {
	LOS  bool // loss of signal
	LOF  bool // loss of frame alignment
	AIS  bool // alarm indication signal: unframed ones
	RAI  bool // the far end reports an alarm
	CRC4 bool // the CRC-4 multiframe is known to be aligned
	Sa   Sa   // the spare bits as received; SaIdle without alignment
}

// Up reports whether the line is free of alarms.
func (s Status) Up() bool { return !s.LOS && !s.LOF && !s.AIS && !s.RAI }

// String names the alarms, or is "up".
func (s Status) String() string {
	if s.Up() {
		return "up"
	}
	var alarms []string
	for i, on := range [...]bool{s.LOS, s.LOF, s.AIS, s.RAI} {
		if on {
			alarms = append(alarms, [...]string{"LOS", "LOF", "AIS", "RAI"}[i])
		}
	}
	return strings.Join(alarms, "+")
}

// Counters are the totals of a [Deframer].
type Counters struct {
	Frames       uint64 // frames delivered, those of ones included
	Alignments   uint64 // times that frame alignment was found
	Losses       uint64 // times that it was lost
	FASErrors    uint64 // wrong alignment signals while aligned
	CRCErrors    uint64 // submultiframes that failed the CRC-4
	RemoteErrors uint64 // E bits of 0: submultiframes that failed at the far end
}
