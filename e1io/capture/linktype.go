package capture

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/gopacket/gopacket/layers"
)

const (
	linkNull        layers.LinkType = 0
	linkEthernet    layers.LinkType = 1
	linkRawIP       layers.LinkType = 101
	linkLoop        layers.LinkType = 108
	linkLinux       layers.LinkType = 113
	linkMTP2Header  layers.LinkType = 139
	linkMTP2        layers.LinkType = 140
	linkUser0       layers.LinkType = 147
	linkLinuxLAPD   layers.LinkType = 177
	linkERF         layers.LinkType = 197
	linkLAPD        layers.LinkType = 203
	linkIPv4        layers.LinkType = 228
	linkIPv6        layers.LinkType = 229
	linkExportedPDU layers.LinkType = 252
	linkLinux2      layers.LinkType = 276
	// linkText stands for a line of a log. No file may use the number.
	linkText layers.LinkType = 0xffff
)

var linkProtocols = map[layers.LinkType]Protocol{
	linkMTP2Header: MTP2, linkMTP2: MTP2, linkUser0: V5, linkLinuxLAPD: LAPD, linkLAPD: LAPD, linkExportedPDU: V5,
}

// otherLinks are link types of this field that are not read.
var otherLinks = map[layers.LinkType]string{
	9: "PPP", 50: "PPP in HDLC", 104: "Cisco HDLC", 107: "Frame Relay", 141: "MTP3 without level 2", 142: "SCCP", 207: "LAPB", 248: "SCTP without IP",
}

func carriesIP(link layers.LinkType) bool {
	switch link {
	case linkNull, linkEthernet, linkRawIP, linkLoop, linkLinux, linkIPv4, linkIPv6, linkLinux2:
		return true
	}
	return false
}

func supported(link layers.LinkType) bool {
	return linkProtocols[link] != 0 || link == linkERF || carriesIP(link)
}

func unsupportedLink(link layers.LinkType) error {
	name := ""
	if known, ok := otherLinks[link]; ok {
		name = " (it is " + known + ")"
	}
	return fmt.Errorf("link type %d is not supported%s; want MTP2 (139, 140), LAPD (177, 203), V5 as user 0 (147), ERF (197), exported PDU (252), or M2PA on Ethernet or IP",
		uint16(link), name)
}

const (
	// The MTP2 pseudo-header: sent, Annex A used, link number.
	mtp2HeaderSize = 4

	// The Linux LAPD header: packet type, hardware type, address length, address, protocol.
	lapdHeaderSize = 16
	lapdOtherHost  = 3 // another terminal on the bus sent it
	lapdOutgoing   = 4
	lapdHardware   = 8445
	lapdIsNetwork  = 6 // offset of the octet that says the capturing end is the network
	lapdProtocol   = 0x30

	// The tags of an exported PDU.
	tagEnd       = 0
	tagDissector = 12
	tagDirection = 35

	// Wireshark cannot be given a V5 envelope, so an exported PDU goes without. The reader
	// derives it from the data link address, or finds it in a packet comment.
	envelopeSize    = 2
	envelopeComment = "V5 envelope "
	commandResponse = 0x02
	firstV5Address  = 8176 // those below are ISDN ports

	headerCut = "the pseudo-header is cut short"
)

// unwrap fills in the frame, and what the link type's header says about it.
func (r *Record) unwrap(link layers.LinkType, comments, others []string) error {
	r.Protocol = linkProtocols[link]
	if r.Protocol == 0 {
		return unsupportedLink(link)
	}
	switch link {
	case linkMTP2Header:
		if header := r.takeHeader(mtp2HeaderSize); header != nil {
			r.Direction = sentIf(header[0] != 0)
			r.AnnexA = header[1] == 1
			r.Link = int(binary.BigEndian.Uint16(header[2:]))
		}
	case linkLinuxLAPD:
		if header := r.takeHeader(lapdHeaderSize); header != nil {
			kind := binary.BigEndian.Uint16(header)
			isNetwork := header[lapdIsNetwork] != 0
			r.Direction = sentIf(kind == lapdOtherHost || (kind == lapdOutgoing) != isNetwork)
		}
	case linkExportedPDU:
		return r.unwrapExported(comments, others)
	}
	return nil
}

func sentIf(sent bool) Direction {
	if sent {
		return Sent
	}
	return Received
}

// takeHeader removes octets from the front of the frame, or marks it damaged and returns nil.
func (r *Record) takeHeader(size int) (header []byte) {
	if len(r.Frame) < size {
		r.Frame = nil
		r.Damage = headerCut
		return nil
	}
	header = r.Frame[:size]
	r.Frame = r.Frame[size:]
	return header
}

func (r *Record) unwrapExported(comments, others []string) error {
	var dissector string
	for tag := -1; tag != tagEnd; {
		item := r.takeHeader(4)
		if item == nil {
			return nil
		}
		tag = int(binary.BigEndian.Uint16(item))
		value := r.takeHeader(int(binary.BigEndian.Uint16(item[2:])))
		switch {
		case value == nil:
			return nil
		case tag == tagDissector:
			dissector = string(bytes.TrimRight(value, "\x00"))
		case tag == tagDirection && len(value) == 4 && binary.BigEndian.Uint32(value) <= 1:
			r.Direction = sentIf(value[3] == 0)
		}
	}
	for _, comment := range comments {
		if digits, ok := strings.CutPrefix(comment, envelopeComment); ok {
			if envelope, err := hex.DecodeString(digits); err == nil && len(envelope) <= envelopeSize {
				r.Frame = append(envelope, r.Frame...)
				return nil
			}
		}
	}
	switch dissector {
	case "v5dl":
		r.Frame = append(impliedEnvelope(r.Frame), r.Frame...)
	case "v5ef":
	case "lapd":
		r.Protocol = LAPD
	case "mtp2", "mtp2_with_crc":
		r.Protocol = MTP2
	case "m2pa":
		r.Protocol = M2PA
	default:
		if !slices.Contains(others, dissector) {
			return fmt.Errorf("exported PDUs for %.40q are not supported; want mtp2, m2pa, lapd, v5dl or v5ef", dissector)
		}
		r.Protocol, r.Dissector = Other, dissector
	}
	return nil
}

// impliedEnvelope returns the envelope address that belongs before a LAPV5-DL frame.
func impliedEnvelope(frame []byte) []byte {
	if len(frame) < envelopeSize {
		return nil
	}
	return []byte{frame[0] &^ commandResponse, frame[1]}
}

func appendMTP2(packet []byte, direction Direction, annexA bool, link int, frame []byte) []byte {
	packet = append(packet, flag(direction == Sent), flag(annexA))
	return append(binary.BigEndian.AppendUint16(packet, uint16(link)), frame...)
}

func appendLAPD(packet []byte, direction Direction, frame []byte) []byte {
	for _, field := range [lapdHeaderSize / 2]uint16{uint16(flag(direction == ToNetwork)) * lapdOutgoing, lapdHardware, 1, 7: lapdProtocol} {
		packet = binary.BigEndian.AppendUint16(packet, field)
	}
	return append(packet, frame...)
}

func appendV5(packet []byte, direction Direction, frame []byte) (_ []byte, comments []string) {
	split := min(envelopeSize, len(frame))
	envelope, inner := frame[:split], frame[split:]
	dissector := "v5dl"
	if split == envelopeSize && int(envelope[0]>>2)<<7|int(envelope[1]>>1) < firstV5Address {
		dissector = "lapd"
	}
	if dissector == "lapd" || !bytes.Equal(envelope, impliedEnvelope(inner)) {
		comments = []string{envelopeComment + hex.EncodeToString(envelope)}
	}
	packet = append(append(packet, 0, tagDissector, 0, 4), dissector...)
	if direction != Unknown {
		packet = append(packet, 0, tagDirection, 0, 4, 0, 0, 0, flag(direction == FromNetwork))
	}
	return append(append(packet, 0, tagEnd, 0, 0), inner...), comments
}

func flag(set bool) byte {
	if set {
		return 1
	}
	return 0
}
