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
	linkMTP2Header  layers.LinkType = 139
	linkMTP2        layers.LinkType = 140
	linkUser0       layers.LinkType = 147
	linkLinuxLAPD   layers.LinkType = 177
	linkLAPD        layers.LinkType = 203
	linkExportedPDU layers.LinkType = 252
)

var linkProtocols = map[layers.LinkType]Protocol{
	linkMTP2Header: MTP2, linkMTP2: MTP2, linkUser0: V5, linkLinuxLAPD: LAPD, linkLAPD: LAPD, linkExportedPDU: V5,
}

func unsupportedLink(link layers.LinkType) error {
	return fmt.Errorf("link type %d is not supported; want MTP2 (139, 140), LAPD (177, 203), V5 as user 0 (147) or exported PDU (252)", uint16(link))
}

const (
	// The MTP2 pseudo-header: sent, Annex A used, link number.
	mtp2HeaderSize = 4

	// The Linux LAPD header: packet type, hardware type, address length, address, protocol.
	lapdHeaderSize = 16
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
func (r *Record) unwrap(p packet, others []string) error {
	protocol, ok := linkProtocols[p.link]
	if !ok {
		return unsupportedLink(p.link)
	}
	r.Protocol, r.Frame = protocol, p.data
	switch p.link {
	case linkMTP2Header:
		if header := r.takeHeader(mtp2HeaderSize); header != nil {
			r.Direction = sentIf(header[0] != 0)
			r.AnnexA, r.Link = header[1] == 1, int(binary.BigEndian.Uint16(header[2:]))
		}
	case linkLinuxLAPD:
		if header := r.takeHeader(lapdHeaderSize); header != nil {
			r.Direction = sentIf((binary.BigEndian.Uint16(header) == lapdOutgoing) != (header[lapdIsNetwork] != 0))
		}
	case linkExportedPDU:
		return r.unwrapExported(p.comments, others)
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
		r.Frame, r.Damage = nil, headerCut
		return nil
	}
	header, r.Frame = r.Frame[:size], r.Frame[size:]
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
	default:
		if !slices.Contains(others, dissector) {
			return fmt.Errorf("exported PDUs for %.40q are not supported; want mtp2, lapd, v5dl or v5ef", dissector)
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
