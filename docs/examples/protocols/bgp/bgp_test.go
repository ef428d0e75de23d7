package bgp_test

import (
	"encoding/binary"
	"encoding/hex"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/protocols/bgp/generated/bgp"
	"example.com/protocols/bgp/generated/bgp/bgpgen"
	"example.com/protocols/internal/tshark"
	"github.com/sigtab/sigtab/runtime/notation"
)

const attribute = "bgp.update.path_attribute."

var wireshark = tshark.Comparison{
	Family:  bgp.Families()[0],
	Wrap:    []string{"-T", "50000,179"},
	Options: []string{"-o", "bgp.asn_len:2"},
	Codes: map[string]int{
		"Open": 1, "Update": 2, "Notification": 3, "Keepalive": 4,
		"Capabilities": 2, "Multiprotocol": 1, "RouteRefresh": 2, "WideAS": 65,
		"Origin": 1, "Path": 2, "NextHop": 3, "ExitDiscriminator": 4, "LocalPreference": 5, "AtomicAggregate": 6, "Aggregator": 7,
		"IGP": 0, "EGP": 1, "Incomplete": 2, "Set": 1, "Sequence": 2,
	},
	// Wireshark 4.0 does not skip the value of a parameter that it does not know.
	Fixed: map[string]string{`parameters\.\d+\.value`: "", `(parameters|capabilities|attributes)\.\d+\.type`: "222", "errorCode": "4"},
	Fields: []tshark.Field{
		{Theirs: "bgp.type", Ours: "kind"},
		{Theirs: "bgp.open.version", Ours: "version"},
		{Theirs: "bgp.open.myas", Ours: "myAS"},
		{Theirs: "bgp.open.holdtime", Ours: "holdTime"},
		{Theirs: "bgp.open.identifier", Ours: "identifier", Convert: dottedNumber},
		{Theirs: "bgp.open.opt.param.type", Ours: `parameters\.\d+(\.type)?`},
		{Theirs: "bgp.cap.type", Ours: `capabilities\.\d+(\.type)?`},
		{Theirs: "bgp.cap.mp.afi", Ours: "family"},
		{Theirs: "bgp.cap.mp.safi", Ours: "subfamily"},
		{Theirs: "bgp.cap.4as", Ours: `capabilities\.\d+\.number`},
		{Theirs: "bgp.prefix_length", Ours: "bits"},
		{Theirs: "bgp.withdrawn_prefix", Ours: `withdrawn\.\d+\.address`, Convert: dotted},
		{Theirs: "bgp.nlri_prefix", Ours: `reachable\.\d+\.address`, Convert: dotted},
		{Theirs: attribute + "type_code", Ours: `attributes\.\d+(\.type)?`},
		{Theirs: attribute + "flags.optional", Ours: "optional"},
		{Theirs: attribute + "flags.transitive", Ours: "transitive"},
		{Theirs: attribute + "flags.partial", Ours: "partial"},
		{Theirs: attribute + "flags.extended_length", Ours: "extended"},
		{Theirs: attribute + "origin", Ours: "origin"},
		{Theirs: attribute + "as_path_segment.type", Ours: `segments\.\d+\.type`},
		{Theirs: attribute + "as_path_segment.as2", Ours: `systems\.\d+\.number`},
		{Theirs: attribute + "next_hop", Ours: "nextHop", Convert: dotted},
		{Theirs: attribute + "multi_exit_disc", Ours: "discriminator"},
		{Theirs: attribute + "local_pref", Ours: "preference"},
		{Theirs: attribute + "aggregator_as", Ours: "aggregatorAS"},
		{Theirs: attribute + "aggregator_origin", Ours: "aggregator", Convert: dotted},
		{Theirs: "bgp.notify.major_error", Ours: "errorCode"},
	},
}

// dotted writes up to four octets as an IPv4 address.
func dotted(text string) string {
	var address [4]byte
	_, _ = hex.Decode(address[:], []byte(text))
	return netip.AddrFrom4(address).String()
}

func dottedNumber(text string) string {
	number, _ := strconv.ParseUint(text, 10, 32)
	return dotted(hex.EncodeToString(binary.BigEndian.AppendUint32(nil, uint32(number))))
}

func TestWiresharkReadsWhatIsSent(t *testing.T) {
	terms := tshark.Draw(1000, bgpgen.Message())
	for i := range terms {
		tidyPrefixes(&terms[i])
		dropRoutesWithoutAttributes(&terms[i])
	}
	wireshark.Sent(t, terms)
}

// RFC 4271, 4.3, allows no reachable prefixes where there are no attributes, and Wireshark shows none.
func dropRoutesWithoutAttributes(term *notation.Term) {
	if !slices.ContainsFunc(term.Fields, func(field notation.Field) bool { return strings.Contains(field.Name, "attributes.0") }) {
		term.Fields = slices.DeleteFunc(term.Fields, func(field notation.Field) bool { return strings.Contains(field.Name, "reachable") })
	}
}

// tidyPrefixes clears the bits past each prefix, and replaces the default route. Wireshark takes
// either as a sign of the path identifiers of RFC 7911.
func tidyPrefixes(term *notation.Term) {
	var fields []notation.Field
	for _, field := range term.Fields {
		if prefix, isLength := strings.CutSuffix(field.Name, ".bits"); isLength {
			bits, _ := strconv.Atoi(field.Value)
			bits = max(bits, 1)
			address, _ := term.Get(prefix + ".address")
			octets := netip.PrefixFrom(netip.MustParseAddr(dotted(address)), bits).Masked().Addr().AsSlice()
			fields = append(fields, notation.Field{Name: field.Name, Value: strconv.Itoa(bits)},
				notation.Field{Name: prefix + ".address", Value: hex.EncodeToString(octets[:(bits+7)/8])})
		} else if !strings.HasSuffix(field.Name, ".address") {
			fields = append(fields, field)
		}
	}
	term.Fields = fields
}

func TestWhatIsReceivedReadsAsInWireshark(t *testing.T) {
	marker := strings.Repeat("ff", 16)
	wireshark.Received(t, tshark.Hex(t,
		marker+"001d 01 04 fde9 00b4 c0000201 00",
		marker+"0035 01 04 5ba0 005a c0000202 18 0206 0104 00010001 0202 0200 020a 4104 00010000 de02 abcd",
		marker+"0017 02 0000 0000",
		marker+"0020 02 0009 18c63364 19cb007180 0000",
		marker+"0051 02 0000 0035 40010102 5002000c 0202 fde9 fdea 0102 fdeb fdec 400304 c0000201 800404 00000032 400504 00000064"+
			"400600 c00706 fde9 c0000209 0cac10 080a",
		marker+"0015 03 04 00",
		marker+"0013 04",
	))
}
