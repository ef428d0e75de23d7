package capture

import "encoding/binary"

// Other is any protocol that a capture knows only by the name of its dissector in Wireshark.
const Other Protocol = 255

const maxDissector = 64

// ChannelAs describes a channel by the name of a format: "mtp2", "mtp2-annex-a", "m2pa", "lapd" or "v5".
// Any other name is taken for that of a dissector.
func ChannelAs(format string) Channel {
	if format == "mtp2-annex-a" {
		return Channel{Protocol: MTP2, AnnexA: true}
	}
	for protocol := MTP2; protocol <= M2PA; protocol++ {
		if format == protocol.String() {
			return Channel{Protocol: protocol}
		}
	}
	return Channel{Protocol: Other, Dissector: format}
}

func appendOther(packet []byte, direction Direction, dissector string, frame []byte) []byte {
	padding := -len(dissector) & 3
	packet = binary.BigEndian.AppendUint16(append(packet, 0, tagDissector), uint16(len(dissector)+padding))
	packet = append(append(packet, dissector...), make([]byte, padding)...)
	if direction != Unknown {
		packet = append(packet, 0, tagDirection, 0, 4, 0, 0, 0, flag(direction == Received))
	}
	return append(append(packet, 0, tagEnd, 0, 0), frame...)
}
