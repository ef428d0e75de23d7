package ppp_test

import (
	"slices"
	"testing"

	"example.com/protocols/internal/tshark"
	"example.com/protocols/ppp/generated/lcp/packet"
	"example.com/protocols/ppp/generated/lcp/packet/packetgen"
	"github.com/sigtab/sigtab/runtime/notation"
)

var wireshark = tshark.Comparison{
	Family: packet.Families()[0],
	Wrap:   []string{"-l", "50"},
	Codes: map[string]int{
		"ConfigureRequest": 1, "ConfigureAck": 2, "ConfigureNak": 3, "ConfigureReject": 4, "TerminateRequest": 5, "TerminateAck": 6,
		"CodeReject": 7, "ProtocolReject": 8, "EchoRequest": 9, "EchoReply": 10, "DiscardRequest": 11,
		"MRU": 1, "Authentication": 3, "Quality": 4, "Magic": 5, "PFC": 7, "ACFC": 8,
	},
	Fixed: map[string]string{"code": "200", `packet\.protocol`: "0x7777", "type": "200"},
	Fields: []tshark.Field{
		{Theirs: "ppp.code", Ours: "packet|code"},
		{Theirs: "ppp.identifier", Ours: "id"},
		{Theirs: "lcp.magic_number", Ours: `packet\.magic`},
		{Theirs: "lcp.rej_proto", Ours: `packet\.protocol`},
		// Wireshark gives no type for an option that it does not know.
		{Theirs: "lcp.opt.type", Ours: `options\.\d+`},
		{Theirs: "lcp.opt.mru", Ours: "size"},
		{Theirs: "lcp.opt.magic_number", Ours: `\d+\.magic`},
	},
}

func TestWiresharkReadsWhatIsSent(t *testing.T) {
	terms := tshark.Draw(1000, packetgen.FrameLCP())
	for i := range terms {
		tidyOptions(&terms[i])
	}
	wireshark.Sent(t, terms)
}

// tidyOptions takes the data from each option that names a protocol. Wireshark reads an authentication
// protocol's data by that protocol's rules, and Wireshark 4.0 reads past the end of any quality protocol's.
func tidyOptions(term *notation.Term) {
	for _, option := range slices.Clone(term.Fields) {
		if option.Value == "Authentication" || option.Value == "Quality" {
			term.Fields = slices.DeleteFunc(term.Fields, func(field notation.Field) bool { return field.Name == option.Name+".data" })
		}
	}
}

func TestWhatIsReceivedReadsAsInWireshark(t *testing.T) {
	withProtocols := wireshark
	withProtocols.Fields = append([]tshark.Field{
		{Theirs: "ppp.length", Ours: `packet\.length`},
		{Theirs: "lcp.opt.auth_protocol", Ours: `options\.1\.protocol`},
		{Theirs: "lcp.opt.quality_protocol", Ours: `options\.2\.protocol`},
	}, wireshark.Fields...)
	withProtocols.Received(t, tshark.Hex(t,
		"ff03 c021 01 01 001b 0104 05d4 0305 c223 05 0404 c025 0506 1a2b3c4d 0702 0802",
		"ff03 c021 02 01 0004",
		"ff03 c021 03 02 0008 0104 05dc 0000", // with padding
		"ff03 c021 04 03 0009 c803 01 0702",
		"ff03 c021 05 04 0007 627965",
		"ff03 c021 08 05 0008 7777 0102",
		"ff03 c021 09 06 000a 1a2b3c4d cafe",
	))
}
