package decodecmd_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/peertest"
)

// message returns the members of a frame's message.
func (o object) message(t *testing.T) object {
	require.True(t, json.Valid([]byte(o["message"])), o)
	return result{stdout: o["message"]}.objects(t)[0]
}

// asUnits puts each MSU in a signal unit of its own.
func asUnits(t *testing.T, payloads ...string) []byte {
	var lines []string
	for _, payload := range payloads {
		lines = append(lines, fmt.Sprintf("0s > ffff%02x %s", len(octets(t, payload)), payload))
	}
	return record(t, capture.Channel{Protocol: capture.MTP2}, lines...)
}

func TestMTP3AgreesWithTshark(t *testing.T) {
	for standard, payloads := range map[string][]string{
		"ITU": {"81 01900030 11 20 cafe", "80 01900030 11 7f", "80 01900030 51 09", "80 01900000 14 0710", "80 01900000 17",
			"80 01900000 1a 0700 15", "00 ff3f0050 16"},
		"ANSI": {"b2 030201 060504 00 11 23 cafe", "b0 030201 060504 00 21 f307", "b0 030201 060504 00 54 090807", "b0 030201 060504 00 27"},
	} {
		file := asUnits(t, payloads...)
		path := filepath.Join(t.TempDir(), "mtp3.pcapng")
		require.NoError(t, os.WriteFile(path, file, 0o600))
		output, err := exec.Command(peertest.Tool(t, "tshark"), "-r", path, "-o", "mtp3.standard:"+standard,
			"-T", "fields", "-e", "_ws.col.Info", "-e", "mtp3.dpc", "-e", "mtp3.opc", "-e", "mtp3.sls").Output()
		require.NoError(t, err)
		var ours []string
		for _, f := range decode(t, file, "--json").objects(t) { // the labels show the standard
			m := f.message(t)
			ours = append(ours, m["kind"], m["dpc"], m["opc"], m["sls"])
		}
		assert.Equal(t, strings.Fields(string(output)), ours, standard)
	}
}

func TestRoutingLabels(t *testing.T) {
	assert.Contains(t, decode(t, asUnits(t, "85 011002c0 0c000c")).stdout,
		"li=8 / ISUP network=National priority=0 si=5 dpc=4097(2-0-1) opc=8(0-1-0) sls=12 data=0c000c\n")
	calls := asUnits(t, "95 030201 060504 07 0100", "95 060504 030201 07 0100")
	assert.Equal(t, "1-2-3", decode(t, calls, "--json", "--variant", "ansi").objects(t)[0].message(t)["dpc.text"])
	r := decode(t, calls)
	assert.Contains(t, r.stderr, "ANSI routing labels, as frame 2 shows")
	assert.Contains(t, r.stdout, "dpc=263430(4-5-6) opc=66051(1-2-3) sls=7 data=0100\n")
	assert.NotContains(t, decode(t, calls, "--variant", "itu").stdout, "4-5-6")
}

func TestRealM2PACapture(t *testing.T) {
	path, data := shared(t, "japan_tcap_over_m2pa.pcap")
	r := decode(t, data, "--json")
	assert.Contains(t, r.stderr, "Japanese routing labels")
	var ours [][]string
	for _, f := range r.objects(t) {
		ours = append(ours, []string{f["number"], f["protocol"], f["bsn"], f["fsn"], f["length"]})
	}
	theirs := tshark(t, path, "frame.number", "frame.protocols", "m2pa.bsn", "m2pa.fsn", "m2pa.length")
	for _, row := range theirs {
		row[1] = strings.Split(row[1], ":")[4]
	}
	assert.Equal(t, theirs, ours)
}

func TestOwnM2PACapture(t *testing.T) {
	file := record(t, capture.ChannelAs("m2pa"), "0s < 01000b02 00000014 00ffffff 00ffffff 00000009")
	assert.Equal(t, "     1    0.000000  received  LinkStatus length=20 bsn=16777215 fsn=16777215 status=OutOfService\n", decode(t, file).stdout)
}

func TestOctetsWithoutAFieldAreShown(t *testing.T) {
	for frame, want := range map[string]string{
		"00010000 0802800102 1804e9818381":                  "/ CallProceeding long=true flag=1 reference=1 element.channel=e9818381",
		"00010000 08010305 04028890 1c0191 1c0192 7e020441": "bearer=8890 element.facility=91 element.facility.2=92 element.userUser=0441",
		"00010000 08010307 96 280141":                       "reference=3 element.shift=96 element.codeset6.0x28=41",
		"00010000 08010307 9e 010142 280141":                "reference=3 display=41 element.shift=9e element.codeset6.0x01=42",
		"00010000 080062 1c0191":                            "/ Facility element.facility=91",
		"00010000 08018305 7002813105":                      "/ Setup long=false flag=1 reference=3 element.called=8131 rest=05",
		"00010000 0801037e":                                 "/ 0x7e long=false flag=0 reference=3",
		"00010000 4302000f":                                 "pf=0 info=4302000f",
		"ffff01f8":                                          "status=SIO hex=ffff01f8",
		"ffff07 80 02400030 11 ff":                          "payload=800240003011ff / COO",
		"ffff06 80 02400030 ff":                             "/ Management network=National priority=0 si=0 dpc=2(0-0-2) opc=1(0-0-1) sls=3 data=ff",
	} {
		assert.Contains(t, decode(t, []byte(frame)).stdout, want)
	}
}

// Frames that differ must not print alike, or an octet has vanished.
func TestEveryOctetCounts(t *testing.T) {
	samples := map[string]dissect.Format{
		"00010000 08010305 a1 04028890 180189 1c0191 6c03218335 96 280141": {Protocol: capture.LAPD},
		"00010000 0802800145 08028190 1e028188":                            {Protocol: capture.LAPD},
		"fcff03 0f123401ff":                                                {Protocol: capture.LAPD},
		"fce3 fee3 0000 48fce312210186":                                    {Protocol: capture.V5},
		"ffff09 81 01900030 11 20 cafe":                                    {Protocol: capture.MTP2},
		"ffff0b b0 030201 060504 00 21 f307":                               {Protocol: capture.MTP2, Label: dissect.ANSI},
		"01000b01 00000017 00000007 00000008 00 80 01900000 17":            {Protocol: capture.M2PA},
	}
	rapid.Check(t, func(r *rapid.T) {
		sample := rapid.SampledFrom(slices.Sorted(maps.Keys(samples))).Draw(r, "sample")
		data := octets(t, sample)
		format := samples[sample]
		data[rapid.IntRange(0, len(data)-1).Draw(r, "place")] = rapid.Byte().Draw(r, "octet")
		before := dissect.Decode(format, data)
		text := before.String()
		for bit := range 8 * len(data) {
			data[bit/8] ^= 1 << (bit % 8)
			// A frame with an error is followed by its octets.
			if after := dissect.Decode(format, data); before.Error == "" && after.Error == "" {
				require.NotEqual(r, text, after.String(), "%x", data)
			}
			data[bit/8] ^= 1 << (bit % 8)
		}
	})
}

func TestRepeatsPrintInOrder(t *testing.T) {
	file := record(t, capture.Channel{Protocol: capture.MTP2},
		"0s > ffff0100", "1s < ffff0103", "2s < ffff0103", "3s > ffff0100", "4s < ffff0103", "5s > ffff0101", "6s < ffff0103")
	var lines []string
	for line := range strings.Lines(decode(t, file).stdout) {
		words := strings.Fields(line)
		lines = append(lines, words[0]+" "+words[2]+" "+words[5])
	}
	assert.Equal(t, []string{"1 sent bib=1", "2 received bib=1", "4 sent 1", "5 received 2", "6 sent bib=1", "7 received 1"}, lines)
}

func TestRepeatsOfTwoUnmarkedEndsAreFolded(t *testing.T) {
	r := decode(t, []byte(strings.Repeat("ffff0100\nffff0103\n", 100)))
	assert.Equal(t, 6, strings.Count(r.stdout, "\n"))
	assert.Contains(t, r.stdout, "   200           -  ... and 98 more of the same as frame 4\n")

	var slow strings.Builder
	for second := range 10 {
		slow.WriteString(strconv.Itoa(second) + ".0 ffff010" + strconv.Itoa(second%2*3) + "\n")
	}
	assert.NotContains(t, decode(t, []byte(slow.String())).stdout, "more")
}

func TestProtocolOfHexIsWorkedOut(t *testing.T) {
	for text, want := range map[string]string{
		"ff ff 01 00\nff ff 01 01":                     "mtp2 ",
		"2c81 0180 0000\n2c81 0280 0300 830102":        "mtp2 ",
		"tx: 00 01 7f\nrx: 00 01 73":                   "lapd to-network",
		"tx: 02 01 7f\nrx: 02 01 73":                   "lapd from-network",
		"fce3fee37f":                                   "v5 ",
		"01000b02 00000014 00ffffff 00ffffff 00000009": "m2pa ",
	} {
		frames := decode(t, []byte(text), "--json").objects(t)
		require.Len(t, frames, strings.Count(text, "\n")+1, text)
		assert.Equal(t, want, frames[0]["protocol"]+" "+frames[0]["direction"]+frames[0]["error"], text)
	}
	assert.Contains(t, decode(t, []byte("ff ff 3f 01\n")).stderr, "no protocol fits")
	assert.Contains(t, decode(t, []byte("02 01 01 01\n"), "--as", "mtp2").stdout, "status=SIN")
	assert.Contains(t, decode(t, []byte("2c 81 01 00 00 00\n"), "--extended").stdout, "FISU bsn=300 bib=1 fsn=1")
}
