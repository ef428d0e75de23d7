package capture

import (
	"encoding/binary"
	"fmt"
	"net/netip"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
)

// An SCTP chunk has a type, flags and a length. DATA goes on with a transmission sequence number (TSN),
// a stream, the stream's own sequence number and a payload protocol.
const (
	chunkHeaderSize = 4
	dataHeaderSize  = 16

	chunkData     = 0
	chunkAbort    = 6
	chunkShutdown = 7

	firstFragment = 0x02
	lastFragment  = 0x01

	payloadM2PA = 5
	portM2PA    = 3565

	// tsnWindow is how far back a retransmitted chunk is recognised.
	tsnWindow = 1024
	// maxMessage bounds a message that comes in fragments.
	maxMessage = 1 << 13
)

// otherPayloads are the protocols that share SCTP and a name with M2PA.
var otherPayloads = map[uint32]string{1: "IUA", 2: "M2UA", 3: "M3UA", 4: "SUA", 6: "V5UA"}

// An association keeps its number when it is set up anew between the same ends, because it is still the same link.
type association struct {
	number int
	name   string
}

// A flow is one direction of an association.
type flow struct {
	association
	direction Direction
	tag       pathless
	seen      [tsnWindow]uint32 // each TSN plus one, at its remainder
	fragments []byte
	nextTSN   uint32
}

type path struct{ from, to netip.AddrPort }

// pathless is what the packets of a flow have in common, whichever addresses of a multi-homed host they use.
type pathless struct {
	tag      uint32
	from, to uint16
}

// associations takes M2PA messages out of SCTP packets.
type associations struct {
	byPath        map[path]*flow
	byTag         map[pathless]*flow
	count         int
	retransmitted int
}

func (a *associations) messages(p packet) ([]packet, error) {
	route, sctp, err := decodeSCTP(p)
	if err != nil {
		return nil, err
	}
	tag := pathless{sctp.VerificationTag, route.from.Port(), route.to.Port()}
	f := a.find(route, tag)
	var found []packet
	for rest := sctp.Payload; len(rest) >= chunkHeaderSize; {
		length := int(binary.BigEndian.Uint16(rest[2:]))
		chunk := rest[:min(max(length, chunkHeaderSize), len(rest))]
		rest = rest[min(padded(len(chunk)), len(rest)):]
		message := packet{Record: Record{Number: p.Number, Time: p.Time, Protocol: M2PA}, noFCS: true}
		switch {
		case chunk[0] == chunkAbort && f != nil:
			message.Damage = "the SCTP association was aborted"
			message.Disconnects = true
		case chunk[0] == chunkShutdown && f != nil:
			message.Damage = "the SCTP association was shut down"
			message.Disconnects = true
		case chunk[0] != chunkData || len(chunk) < dataHeaderSize:
			continue
		default:
			if err := requireM2PA(binary.BigEndian.Uint32(chunk[12:]), route); err != nil {
				return found, err
			}
			if f == nil {
				if f, err = a.add(route, tag); err != nil {
					return found, err
				}
			}
			if f.hasSeen(binary.BigEndian.Uint32(chunk[4:])) {
				a.retransmitted++
				continue
			}
			if !f.assemble(&message, chunk, length) {
				continue
			}
		}
		message.Interface, message.InterfaceName, message.Direction = f.number, f.name, f.direction
		found = append(found, message)
	}
	return found, nil
}

func decodeSCTP(p packet) (path, *layers.SCTP, error) {
	link := p.link
	if link == linkIPv4 || link == linkIPv6 {
		link = linkRawIP
	}
	decoded := gopacket.NewPacket(p.Frame, link, gopacket.DecodeOptions{Lazy: true, NoCopy: true})
	sctp, ok := decoded.TransportLayer().(*layers.SCTP)
	if !ok || decoded.NetworkLayer() == nil {
		return path{}, nil, skipf("it holds %s; of IP traffic only M2PA on SCTP is supported", topLayer(decoded))
	}
	from, to := decoded.NetworkLayer().NetworkFlow().Endpoints()
	source, _ := netip.AddrFromSlice(from.Raw())
	destination, _ := netip.AddrFromSlice(to.Raw())
	return path{netip.AddrPortFrom(source, uint16(sctp.SrcPort)), netip.AddrPortFrom(destination, uint16(sctp.DstPort))}, sctp, nil
}

func topLayer(decoded gopacket.Packet) string {
	switch {
	case decoded.TransportLayer() != nil:
		return decoded.TransportLayer().LayerType().String()
	case decoded.Layer(gopacket.LayerTypeFragment) != nil:
		return "an IP fragment"
	case decoded.NetworkLayer() != nil:
		return "IP without SCTP"
	}
	return "no IP"
}

// requireM2PA goes by the port where the sender names no payload protocol.
func requireM2PA(payload uint32, route path) error {
	if payload == payloadM2PA || payload == 0 && (route.from.Port() == portM2PA || route.to.Port() == portM2PA) {
		return nil
	}
	name, known := otherPayloads[payload]
	if !known {
		name = fmt.Sprintf("payload protocol %d", payload)
	}
	return skipf("it holds %s on SCTP, where only M2PA is supported", name)
}

func (a *associations) find(route path, tag pathless) *flow {
	if f := a.byTag[tag]; f != nil {
		return f
	}
	f := a.byPath[route]
	if f != nil && tag.tag != 0 {
		// The association is new, and so are its TSNs.
		delete(a.byTag, f.tag)
		*f = flow{association: f.association, direction: f.direction, tag: tag}
		a.byTag[tag] = f
	}
	return f
}

// add starts an association. The end whose message comes first is the one that sends.
func (a *associations) add(route path, tag pathless) (*flow, error) {
	if a.count == MaxInterfaces {
		return nil, fmt.Errorf("the number of associations is over the limit of %d", MaxInterfaces)
	}
	if a.byPath == nil {
		a.byPath = map[path]*flow{}
		a.byTag = map[pathless]*flow{}
	}
	added := association{number: a.count, name: fmt.Sprintf("%v to %v", route.from, route.to)}
	a.count++
	a.byPath[path{route.to, route.from}] = &flow{association: added, direction: Received}
	f := &flow{association: added, direction: Sent, tag: tag}
	a.byPath[route] = f
	a.byTag[tag] = f
	return f, nil
}

// hasSeen notes a TSN, and says whether it came before.
func (f *flow) hasSeen(tsn uint32) bool {
	slot := &f.seen[tsn%tsnWindow]
	seen := *slot == tsn+1 && *slot != 0
	*slot = tsn + 1
	return seen
}

// assemble adds a DATA chunk to the message that it is part of, and says whether there is now a record to yield.
func (f *flow) assemble(message *packet, chunk []byte, length int) bool {
	tsn := binary.BigEndian.Uint32(chunk[4:])
	continues := f.fragments != nil && tsn == f.nextTSN
	message.Stream = int(binary.BigEndian.Uint16(chunk[8:]))
	message.Frame = chunk[dataHeaderSize:len(chunk):len(chunk)]
	message.markSnapped(length - dataHeaderSize)
	switch {
	case chunk[1]&firstFragment != 0:
	case continues:
		message.Frame = slices.Concat(f.fragments, message.Frame)
	default:
		message.Damage = "an earlier fragment of the message is missing"
	}
	if len(message.Frame) > maxMessage {
		message.Damage = fmt.Sprintf("the message is over the limit of %d octets", maxMessage)
	}
	f.fragments = nil
	if chunk[1]&lastFragment != 0 || message.Damage != "" {
		return true
	}
	f.fragments, f.nextTSN = message.Frame, tsn+1
	return false
}
