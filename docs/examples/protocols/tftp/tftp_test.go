package tftp_test

import (
	"testing"

	"example.com/protocols/internal/tshark"
	"example.com/protocols/tftp/generated/tftp/packet"
	"example.com/protocols/tftp/generated/tftp/packet/packetgen"
)

var wireshark = tshark.Comparison{
	Family: packet.Families()[0],
	Wrap:   []string{"-u", "50000,69"},
	Codes: map[string]int{
		"RRQ": 1, "WRQ": 2, "DATA": 3, "ACK": 4, "ERROR": 5, "OACK": 6,
		"Undefined": 0, "NotFound": 1, "Forbidden": 2, "DiskFull": 3, "Illegal": 4, "UnknownTransfer": 5, "Exists": 6, "NoSuchUser": 7, "BadOption": 8,
	},
	// Wireshark writes the octets that are not ASCII in its own way.
	Fixed: map[string]string{"file": "boot/a file", "mode": "octet", "explanation": "no way", "name": "colour", "value": "red"},
	Fields: []tshark.Field{
		{Theirs: "tftp.opcode", Ours: "kind"},
		{Theirs: "tftp.type", Ours: "mode"},
		{Theirs: "tftp.block", Ours: "block"},
		{Theirs: "tftp.error.code", Ours: "reason"},
		{Theirs: "tftp.error.message", Ours: "explanation"},
		{Theirs: "tftp.option.name", Ours: "name"},
		{Theirs: "tftp.option.value", Ours: "value"},
	},
}

func TestWiresharkReadsWhatIsSent(t *testing.T) {
	wireshark.Sent(t, tshark.Draw(300, packetgen.Packet()))
}

func TestWhatIsReceivedReadsAsInWireshark(t *testing.T) {
	wireshark.Received(t, [][]byte{
		[]byte("\x00\x01pxelinux.0\x00octet\x00tsize\x000\x00blksize\x001456\x00"),
		[]byte("\x00\x02notes\x00netascii\x00"),
		[]byte("\x00\x06blksize\x001024\x00"),
		[]byte("\x00\x03\x00\x01hello"),
		[]byte("\x00\x04\xff\xff"),
		[]byte("\x00\x05\x00\x01File not found\x00"),
	})
}
