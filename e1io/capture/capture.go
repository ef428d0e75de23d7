// Package capture reads and writes MTP2, LAPD and V5 frames in pcap and pcapng files.
//
// A [Reader] takes either format in either byte order, plain or gzipped, with the link types
// MTP2 (140), MTP2 with pseudo-header (139), LAPD (203), Linux LAPD (177), user 0 (147, taken
// as V5) and exported PDU (252). A [Writer] writes pcapng that Wireshark decodes with no options.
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
)

// String returns "mtp2", "lapd" or "v5".
func (p Protocol) String() string {
	if p == Other {
		return "other"
	}
	if p < MTP2 || p > V5 {
		return fmt.Sprintf("Protocol(%d)", uint8(p))
	}
	return [...]string{MTP2: "mtp2", LAPD: "lapd", V5: "v5"}[p]
}

// Direction is the way that a frame went. MTP2 is seen from the end that captured it. LAPD and
// V5 are seen from the user side (the AN), whoever captured them, as Wireshark has it.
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
	PlaceholderFCS            // two zeros, as on a seqpacket line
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
	Number        int // of the packet in the file, from 1
	Time          time.Time
	Interface     int
	InterfaceName string
	Protocol      Protocol // as the link type implies
	Dissector     string   // of the protocol Other
	Direction     Direction
	Link          int    // the link number of an MTP2 pseudo-header
	AnnexA        bool   // an MTP2 pseudo-header says that sequence numbers are extended
	Frame         []byte // without pseudo-header or FCS; the caller may keep it
	FCS           FCS
	// Damage, unless empty, says why Frame is not the whole frame.
	Damage string
}
