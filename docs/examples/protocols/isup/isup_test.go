package isup_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/protocols/internal/tshark"
	"example.com/protocols/isup/generated/isup"
	"example.com/protocols/isup/generated/isup/isupgen"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/mtp2/su"
)

var wireshark = tshark.Comparison{
	Family: isup.Families()[0],
	Wrap:   []string{"-l", "141"},
	Codes: map[string]int{
		"IAM": 1, "SAM": 2, "COT": 5, "ACM": 6, "CON": 7, "ANM": 9, "REL": 12, "SUS": 13, "RES": 14, "RLC": 16, "CCR": 17, "RSC": 18, "BLO": 19,
		"UBL": 20, "BLA": 21, "UBA": 22, "GRS": 23, "CGB": 24, "CGU": 25, "CGBA": 26, "CGUA": 27, "GRA": 41, "CPG": 44, "UCIC": 46, "CFN": 47,
	},
	Fixed: map[string]string{`isup\.type`: "250", `name`: "250", `standard`: "0", `diagnostic`: "", `range`: "7", `circuits\.status`: "5a"},
	Fields: []tshark.Field{
		{Theirs: "mtp3.network_indicator", Ours: "network"},
		{Theirs: "mtp3.dpc", Ours: "dpc"},
		{Theirs: "mtp3.opc", Ours: "opc"},
		{Theirs: "mtp3.sls", Ours: "sls"},
		{Theirs: "isup.cic", Ours: "cic"},
		{Theirs: "isup.message_type", Ours: `isup|type`},
		{Theirs: "isup.satellite_indicator", Ours: "satellites"},
		{Theirs: "isup.continuity_check_indicator", Ours: "continuityCheck"},
		{Theirs: "isup.echo_control_device_indicator", Ours: `connection\.echoControl`},
		{Theirs: "isup.forw_call_natnl_inatnl_call_indicator", Ours: "international"},
		{Theirs: "isup.forw_call_end_to_end_method_indicator", Ours: `forward\.endToEndMethod`},
		{Theirs: "isup.forw_call_interworking_indicator", Ours: `forward\.interworking`},
		{Theirs: "isup.forw_call_end_to_end_information_indicator", Ours: `forward\.endToEndInformation`},
		{Theirs: "isup.forw_call_isdn_user_part_indicator", Ours: `forward\.isupAllTheWay`},
		{Theirs: "isup.forw_call_preferences_indicator", Ours: "preference"},
		{Theirs: "isup.forw_call_isdn_access_indicator", Ours: `forward\.isdnAccess`},
		{Theirs: "isup.forw_call_sccp_method_indicator", Ours: `forward\.sccpMethod`},
		{Theirs: "isup.calling_partys_category", Ours: `isup\.category`},
		{Theirs: "isup.transmission_medium_requirement", Ours: "medium"},
		{Theirs: "isup.called_party_nature_of_address_indicator", Ours: `called\.nature`},
		{Theirs: "isup.calling_party_nature_of_address_indicator", Ours: `calling\.nature`},
		{Theirs: "isup.inn_indicator", Ours: "noInternalRouting"},
		{Theirs: "isup.ni_indicator", Ours: "incomplete"},
		{Theirs: "isup.numbering_plan_indicator", Ours: "plan"},
		{Theirs: "isup.address_presentation_restricted_indicator", Ours: "presentation"},
		{Theirs: "isup.screening_indicator", Ours: "screening"},
		{Theirs: "isup.called", Ours: `called\.digits`, Convert: strings.ToUpper},
		{Theirs: "isup.calling", Ours: `calling\.digits`, Convert: strings.ToUpper},
		{Theirs: "isup.subsequent_number", Ours: `subsequent\.digits`, Convert: strings.ToUpper},
		{Theirs: "isup.continuity_indicator", Ours: "continuity"},
		{Theirs: "isup.charge_indicator", Ours: "charge"},
		{Theirs: "isup.called_partys_status_indicator", Ours: `backward\.status`},
		{Theirs: "isup.called_partys_category_indicator", Ours: `backward\.category`},
		{Theirs: "isup.backw_call_end_to_end_method_indicator", Ours: `backward\.endToEndMethod`},
		{Theirs: "isup.backw_call_interworking_indicator", Ours: `backward\.interworking`},
		{Theirs: "isup.backw_call_end_to_end_information_indicator", Ours: `backward\.endToEndInformation`},
		{Theirs: "isup.backw_call_isdn_user_part_indicator", Ours: `backward\.isupAllTheWay`},
		{Theirs: "isup.backw_call_holding_indicator", Ours: "holding"},
		{Theirs: "isup.backw_call_isdn_access_indicator", Ours: `backward\.isdnAccess`},
		{Theirs: "isup.backw_call_echo_control_device_indicator", Ours: `backward\.echoControl`},
		{Theirs: "isup.backw_call_sccp_method_indicator", Ours: `backward\.sccpMethod`},
		{Theirs: "q931.cause_location", Ours: "location"},
		{Theirs: "isup.cause_indicator", Ours: `cause\.value`},
		{Theirs: "isup.suspend_resume_indicator", Ours: "byNetwork"},
		{Theirs: "isup.cgs_message_type", Ours: "supervision"},
		{Theirs: "isup.range_indicator", Ours: "range", Convert: circuits},
		{Theirs: "isup.event_ind", Ours: "event"},
		{Theirs: "isup.event_presentation_restr_ind", Ours: "eventRestricted"},
		{Theirs: "isup.inband_information_ind", Ours: "inBand"},
		{Theirs: "isup.call_diversion_may_occur_ind", Ours: "mayDivert"},
		{Theirs: "isup.simple_segmentation_ind", Ours: "segmented"},
		{Theirs: "isup.mlpp_user", Ours: "mlppUser"},
		{Theirs: "isup.propagation_delay_counter", Ours: "milliseconds"},
		{Theirs: "isup.hop_counter", Ours: "hops"},
	},
}

// circuits gives the number of circuits, which Wireshark shows in place of the range.
func circuits(text string) string {
	number, _ := strconv.Atoi(text)
	return strconv.Itoa(number + 1)
}

func TestWiresharkReadsWhatIsSent(t *testing.T) {
	wireshark.Sent(t, tshark.Draw(1000, rapid.Custom(func(t *rapid.T) isup.MSU {
		msu := isupgen.MSU().Draw(t, "label")
		msu.Service = 5
		msu.ISUP = isupgen.Message().Draw(t, "message")
		return msu
	})))
}

func TestWhatIsReceivedReadsAsInWireshark(t *testing.T) {
	wireshark.Received(t, tshark.Hex(t,
		"85 02400090 0100 01 10 2001 0a 03 02 08 06 8310 21436587 0a 04 0313 2143 3d 01 1e 31 02 0064 fa 02 abcd 00",
		"85 02400090 0100 02 02 00 03 80 21 0f",
		"85 02400090 fff1 06 1634 01 29 01 01 00",
		"05 02400090 0100 09 01 11 02 1634 00",
		"85 02400090 0100 0c 02 00 03 0280 91",
		"85 02400090 0100 0c 06 01 3d 01 05 00 02 8190", // the optional part comes first
		"85 02400090 0100 18 01 01 02 07 ff",
		"85 02400090 0100 2c 81 00",
	))
}

func TestRecordedCallsSurviveDecodingAndEncoding(t *testing.T) {
	files, _ := filepath.Glob("../../../../../shared/captures/mtp2-e1-isup-load*.pcapng")
	if len(files) == 0 {
		t.Skip("the captures of ISUP calls are absent")
	}
	var all [][]byte
	for _, name := range files {
		all = append(all, recordedMSUs(t, name)...)
	}
	require.Len(t, all, 5265, "as tshark counts them")
	for _, octets := range all {
		var msu isup.MSU
		require.Zero(t, msu.Decode(octets), "%x", octets)
		require.NotEqual(t, isup.MessageOther, msu.ISUP.Kind)
		// The text holds only values, so no octets can pass through unread.
		parsed, err := isup.ParseMSU(msu.String())
		require.NoError(t, err)
		for _, m := range []isup.MSU{msu, parsed} {
			again, err := m.Append(nil)
			require.NoError(t, err)
			require.Equal(t, octets, again, m)
		}
	}
	wireshark.Received(t, all)
}

func recordedMSUs(t *testing.T, name string) (msus [][]byte) {
	file, err := os.Open(name)
	require.NoError(t, err)
	defer func() { require.NoError(t, file.Close()) }()
	reader, err := capture.NewReader(file)
	require.NoError(t, err)
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return msus
		}
		require.NoError(t, err)
		var unit su.Unit
		require.Zero(t, unit.Decode(record.Frame, false))
		if unit.Kind == su.UnitMSU {
			msus = append(msus, unit.Payload)
		}
	}
}

func BenchmarkIAM(b *testing.B) {
	sent, err := isup.ParseMessage("IAM cic=14 category=10 called.digits=0123456789 optional.0=CallingNumber optional.0.calling.digits=98765432")
	require.NoError(b, err)
	octets, err := sent.Append(nil)
	require.NoError(b, err)
	b.Run("decode", func(b *testing.B) {
		var received isup.Message
		for b.Loop() {
			_ = received.Decode(octets)
		}
	})
	b.Run("encode", func(b *testing.B) {
		for b.Loop() {
			octets, _ = sent.Append(octets[:0])
		}
	})
}
