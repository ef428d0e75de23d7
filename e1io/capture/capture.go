package capture

import (
	"fmt"
	"time"
)

// The limits on a capture, far above what signalling needs.
const (
	// MaxRecord is the most octets that one captured packet may have.
	MaxRecord = 1 << 18
	// MaxInterfaces is the most interfaces that a capture may have.
	MaxInterfaces = 1 << 12
)

// Protocol is what a frame is.
type Protocol uint8

// The protocols.
const (
	MTP2 Protocol = iota + 1 // a signal unit, from its BSN
	LAPD                     // a Q.921 frame, from its address
	V5                       // a LAPV5 frame, from its envelope address
	M2PA                     // an RFC 4165 message, from its common header
)

// String returns "mtp2", "lapd", "v5" or "m2pa".
func (p Protocol) String() string {
	if p == Other {
		return "other"
	}
	if p < MTP2 || p > M2PA {
		return fmt.Sprintf("Protocol(%d)", uint8(p))
	}
	return [...]string{MTP2: "mtp2", LAPD: "lapd", V5: "v5", M2PA: "m2pa"}[p]
}

// Direction is the way that a frame went. MTP2 is seen from the end that captured it, and M2PA on SCTP
// from the end that sent first. LAPD and V5 are seen from the user side (the AN), whoever captured them,
// as Wireshark has it.
type Direction uint8

// The directions, and their names for LAPD and V5.
const (
	Unknown Direction = iota
	Sent
	Received

	ToNetwork   = Sent     // user to network, AN to LE
	FromNetwork = Received // network to user, LE to AN
)

// String returns "unknown", "sent" or "received".
func (d Direction) String() string {
	if d > Received {
		return fmt.Sprintf("Direction(%d)", uint8(d))
	}
	return [...]string{"unknown", "sent", "received"}[d]
}

// FCS says what followed a frame in the capture.
type FCS uint8

// The findings.
const (
	NoFCS          FCS = iota // nothing
	GoodFCS                   // the right check bits
	BadFCS                    // wrong check bits
	PlaceholderFCS            // octets that are no check bits, such as the two zeros of a seqpacket line
)

// String returns "none", "good", "bad" or "placeholder".
func (f FCS) String() string {
	if f > PlaceholderFCS {
		return fmt.Sprintf("FCS(%d)", uint8(f))
	}
	return [...]string{"none", "good", "bad", "placeholder"}[f]
}

// A Record is one captured frame.
type Record struct {
	Number int       // of the packet in the file, or of the line in a log, from 1
	Time   time.Time // zero if the input gives none
	// Precision is the last digit of a log's time stamps. It is zero for a capture.
	Precision time.Duration
	// Interface is that of the capture. An SCTP association, or a link in a log, has one of its own.
	Interface     int
	InterfaceName string
	Protocol      Protocol // as the input implies; zero for ERF and plain hex, which do not say
	Dissector     string   // of the protocol Other
	Direction     Direction
	Link          int    // the link number of an MTP2 pseudo-header, or the connection number of ERF
	Stream        int    // the SCTP stream of an M2PA message
	AnnexA        bool   // MTP2 has extended sequence numbers, by the pseudo-header or by the frames' lengths
	Frame         []byte // without pseudo-header or FCS; the caller may keep it
	FCS           FCS
	// Sparse says that the source leaves out some status and fill-in units that are no repeats, as libss7's log does.
	Sparse bool
	// Damage, unless empty, says why Frame is not the whole frame.
	Damage string
	// Disconnects says that there is no frame, and that Damage tells how an SCTP association ended.
	Disconnects bool
}
