package capture

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"time"
)

// An ERF record of an Endace card: time, type, flags, record length, loss counter, wire length.
const (
	erfHeaderSize    = 16
	erfExtensionSize = 8
	erfMoreHeaders   = 0x80
	erfPortMask      = 0x03
	erfReceiveError  = 0x10
)

// The record types.
const (
	erfHDLC             = 1
	erfEthernet         = 2
	erfChannelHDLC      = 5
	erfColourHDLC       = 10
	erfColourEthernet   = 11
	erfSteeredHDLC      = 15
	erfSteeredEthernet  = 16
	erfIPv4             = 22
	erfIPv6             = 23
	erfMetadata         = 27
	erfLastDefinedType  = 29
	erfPadding          = 48
	erfEthernetPadding  = 2
	erfChannelHeader    = 4
	erfConnectionMask   = 0x3ff
	erfChannelBadFCS    = 1 << 24
	erfFirstChannelFlag = 25
)

// erfChannelFaults are the flags of a channel's header from erfFirstChannelFlag up.
var erfChannelFaults = []string{"too short", "too long", "aborted", "not whole octets", "missing octets"}

func erfLength(header []byte) int { return int(binary.BigEndian.Uint16(header[10:])) }

func erfTime(header []byte) time.Time {
	fraction := uint64(binary.LittleEndian.Uint32(header))
	seconds := int64(binary.LittleEndian.Uint32(header[4:]))
	return time.Unix(seconds, int64((fraction*uint64(time.Second)+1<<31)>>32)).UTC()
}

// isERF looks at the first records, since the format has no magic number. They must have known
// types and times near each other, and lead from one to the next.
func isERF(in *bufio.Reader) bool {
	const records, firstYear, spread = 3, 1995, 7 * 24 * time.Hour
	var first time.Time
	at := 0
	for n := range records {
		start, _ := in.Peek(at + erfHeaderSize)
		if len(start) < at+erfHeaderSize {
			return n > 1 || n == 1 && len(start) == at
		}
		header := start[at:]
		if n == 0 {
			first = erfTime(header)
		}
		kind := header[8] &^ erfMoreHeaders
		known := kind >= erfHDLC && kind <= erfLastDefinedType || kind == erfPadding
		if !known || erfLength(header) < erfHeaderSize || first.Year() < firstYear || erfTime(header).Sub(first).Abs() > spread {
			return false
		}
		at += erfLength(header)
	}
	return true
}

func openERF(in *bufio.Reader) source {
	return func() (packet, error) {
		header, err := in.Peek(erfHeaderSize)
		if err != nil && len(header) > 0 {
			err = cutShort(err)
		}
		if err != nil {
			return packet{}, err
		}
		if erfLength(header) < erfHeaderSize {
			return packet{}, fmt.Errorf("a record has the impossible length %d", erfLength(header))
		}
		p := packet{Record: Record{Frame: make([]byte, erfLength(header))}, link: linkERF}
		_, err = io.ReadFull(in, p.Frame)
		return p, err
	}
}

// unwrapERF leaves an HDLC frame of no stated protocol, or a packet of another link type.
// A record that only pads the file or describes it has no frame.
func (p *packet) unwrapERF() (hasFrame bool, err error) {
	header := p.takeHeader(erfHeaderSize)
	if header == nil {
		return true, nil
	}
	for more := header[8]&erfMoreHeaders != 0; more; {
		extension := p.takeHeader(erfExtensionSize)
		more = extension != nil && extension[0]&erfMoreHeaders != 0
	}
	p.Time = erfTime(header)
	p.Interface = int(header[9] & erfPortMask)
	p.InterfaceName = fmt.Sprintf("port %c", 'A'+p.Interface)
	if header[9]&erfReceiveError != 0 {
		p.FCS = BadFCS
	}
	switch kind := header[8] &^ erfMoreHeaders; kind {
	case erfHDLC, erfColourHDLC, erfSteeredHDLC:
	case erfChannelHDLC:
		p.unwrapERFChannel()
	case erfEthernet, erfColourEthernet, erfSteeredEthernet:
		p.takeHeader(erfEthernetPadding)
		p.link = linkEthernet
	case erfIPv4, erfIPv6:
		p.link = linkRawIP
	case erfPadding, erfMetadata:
		return false, nil
	default:
		return false, skipf("ERF records of type %d are not supported; want HDLC (1, 5) or Ethernet (2)", kind)
	}
	if p.Damage == "" {
		length := int(binary.BigEndian.Uint16(header[14:]))
		p.Frame = p.Frame[:min(length, len(p.Frame))]
		p.markSnapped(length)
	}
	return true, nil
}

func (p *packet) unwrapERFChannel() {
	header := p.takeHeader(erfChannelHeader)
	if header == nil {
		return
	}
	word := binary.BigEndian.Uint32(header)
	p.Link = int(word & erfConnectionMask)
	if word&erfChannelBadFCS != 0 {
		p.FCS = BadFCS
	}
	for i, fault := range erfChannelFaults {
		if word&(1<<(erfFirstChannelFlag+i)) != 0 {
			p.Damage = "the capture marks the frame as " + fault
		}
	}
}
