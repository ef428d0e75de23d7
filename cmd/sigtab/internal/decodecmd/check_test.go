package decodecmd_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/mtp2/su"
)

func findings(t *testing.T, file []byte) (found []string) {
	r := decode(t, file, "--check", "--json")
	for _, o := range r.objects(t) {
		if o["finding"] != "" {
			found = append(found, o["finding"]+": "+o["text"])
		}
	}
	assert.Equal(t, min(len(found), 1), r.status, r.stderr)
	return found
}

// encodeUnit reads "SIO", or "MSU 5 7" with the FSN and BSN, each with ' if its indicator bit is 0.
func encodeUnit(t *testing.T, words []string) string {
	text := "LSSU fsn=127 bsn=127 fib=1 bib=1 status=" + words[0]
	if len(words) == 3 {
		fsn, fibCleared := strings.CutSuffix(words[1], "'")
		bsn, bibCleared := strings.CutSuffix(words[2], "'")
		bit := map[bool]int{false: 1}
		text = fmt.Sprintf("%s fsn=%s fib=%d bsn=%s bib=%d", words[0], fsn, bit[fibCleared], bsn, bit[bibCleared])
		if words[0] == "MSU" {
			text += fmt.Sprintf(" payload=8301%x", fsn)
		}
	}
	unit, err := su.ParseUnit(text)
	require.NoError(t, err)
	data, err := unit.Append(nil, false)
	require.NoError(t, err)
	return fmt.Sprintf("%x", data)
}

// exchange makes a capture from "TIME DIRECTION UNIT" parted by commas.
func exchange(t *testing.T, protocol capture.Protocol, script string, encode func(*testing.T, []string) string) []byte {
	var lines []string
	for line := range strings.SplitSeq(script, ",") {
		words := strings.Fields(line)
		lines = append(lines, words[0]+"s "+words[1]+" "+encode(t, words[2:]))
	}
	return record(t, capture.Channel{Protocol: protocol}, lines...)
}

func TestCheckMTP2(t *testing.T) {
	const (
		aligned = "0 > SIOS, 0 < SIOS, 1 > SIO, 2 < SIO, 2 > SIN, 2 < SIN, "
		up      = "0 > FISU 4 9, 0 < FISU 9 4, "
	)
	for _, c := range []struct {
		name, script string
		want         []string
	}{
		{"normal alignment", aligned + "10.2 > FISU 127 127, 10.2 < FISU 127 127, 11 > MSU 0 127, 11 < FISU 127 0", nil},
		{"emergency at one end", "0 > SIO, 0 < SIO, 1 > SIN, 1 < SIE, 1.5 > FISU 127 127, 1.5 < FISU 127 127", nil},
		{"emergency in mid-proving", aligned + "6 < SIE, 6.5 > FISU 127 127, 6.5 < FISU 127 127", nil},
		{"start within proving", "0 > SIN, 0 < SIN, 3 > FISU 127 127, 3 < FISU 127 127", nil},
		{"no FISUs after proving", aligned + "30 > MSU 0 127, 40 > MSU 1 127, 50 < MSU 0 1", nil},
		{"one direction", "0 > SIO, 1 > SIE, 2.4 > FISU 127 127", nil},
		{"wrap", "0 > MSU 126' 3', 1 > MSU 127' 3', 2 > MSU 0' 3'", nil},
		{"PCR", "0 > MSU 6 0, 0 > MSU 7 0, 0 > MSU 5 0, 0 > MSU 6 0, 0 > MSU 8 0, 0 > MSU 7 0, 0 > MSU 8 0, 0 > MSU 8 0, 1 > FISU 8 0", nil},
		{"T2", "0 > SIOS, 1 > SIO, 11 > SIOS", []string{"alignment: failed: SIO got no answer in 10s"}},
		{"T2 long", "0 > SIO, 200 > SIOS", []string{"alignment: failed: SIO got no answer in 3m20s", "timer: waited 3m20s; T2 is 5s to 2m30s"}},
		{"T3 short", "0 < SIO, 0 > SIO, 1 > SIN, 1.2 > SIOS",
			[]string{"alignment: failed: the far end did not begin proving in 200ms; T3 is 1s to 2s, so it was stopped or the timer is too short"}},
		{"T1", aligned + "10.2 > FISU 127 127, 55.2 > SIOS, 55.2 < SIN", []string{
			"alignment: failed: the far end did not finish proving in 45s", "timer: still sends SIN after 53.2s; five times T4n is 37.5s to 49.5s"}},
		{"proving broken off", aligned + "5 < SIOS, 5 > SIOS",
			[]string{"alignment: failed: SIOS after 3s of proving", "alignment: failed: SIOS after 3s of proving; the far end fell back first"}},
		{"T4 short", aligned + "4.3 > FISU 127 127", []string{"timer: proving took 2.3s; T4n is 7.5s to 9.5s; it looks like ANSI, for which there is --variant ansi"}},
		{"T4 long", aligned + "14 > FISU 127 127", []string{"timer: proving took 12s; T4n is 7.5s to 9.5s (errors make proving start again)"}},
		{"loss and repair", up + "1 > MSU 5 9, 1 > MSU 7 9, 1 < FISU 9 5', 1 > MSU 6' 9, 1 > MSU 7' 9, 1 > MSU 8' 9, 1 < FISU 9 8'",
			[]string{"gap: FSN 6 is missing", "retransmission: a negative acknowledgement asks for FSN 6", "retransmission: FSN 6 to 7 are sent again"}},
		{"gap shown by a FISU", "0 > FISU 126 0, 1 > FISU 1 0", []string{"gap: FSN 127 to 1 are missing"}},
		{"duplicate", up + "1 > MSU 5 9, 1 > FISU 5 9, 1 > MSU 5 9", []string{"retransmission: FSN 5 is sent again without an inverted FIB"}},
		{"T7 runs out", up + "1 > MSU 5 9, 2.5 > SIOS",
			[]string{"failure: the link went out of service with SIOS; no acknowledgement of FSN 5 was seen for 1.5s (T7 is 500ms to 2s)"}},
		{"T7 long", up + "1 > MSU 5 9, 4 < FISU 9 4, 5 < FISU 9 4", []string{"timer: FSN 5 is still not acknowledged after 3s; T7 is 500ms to 2s"}},
		{"congestion", up + "1 < SIB, 1.1 < SIB, 1.2 < SIB", []string{"congestion: busy (SIB) for 200ms"}},
		{"T5 and T6 long", up + "1 > MSU 5 9, 1 < SIB, 2 < SIB, 3 < SIB, 4 < SIB, 5 < SIB, 6 < SIB, 7 < SIB, 8 < SIB, 8 < FISU 9 4", []string{
			"congestion: busy (SIB) for 7s", "timer: 1s between SIBs; T5 is 80ms to 120ms", "timer: the far end has put up with 7s of congestion; T6 is 3s to 6s"}},
		{"outage and flush", up + "1 > MSU 5 9, 1 < SIPO, 9 < FISU 9 4, 9 > MSU 5 9", []string{"outage: processor outage (SIPO)"}},
	} {
		assert.Equal(t, c.want, findings(t, exchange(t, capture.MTP2, c.script, encodeUnit)), c.name)
	}
}

func TestCheckKnowsAForcedRetransmission(t *testing.T) {
	var lines []string
	for i := range 2 * 127 {
		lines = append(lines, fmt.Sprintf("0 > MSU %d 127", i%127))
	}
	assert.Empty(t, findings(t, exchange(t, capture.MTP2, strings.Join(lines, ","), encodeUnit)))
}

func TestCheckWithBothDirectionsMixed(t *testing.T) {
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	require.NoError(t, w.WriteFileHeader(300, 140))
	for i := range 20 {
		for _, text := range []string{fmt.Sprint("MSU ", 10+i, " ", 49+i), fmt.Sprint("MSU ", 50+i, " ", 10+i)} {
			data := octets(t, encodeUnit(t, strings.Fields(text)))
			require.NoError(t, w.WritePacket(gopacket.CaptureInfo{Timestamp: time.Unix(int64(i), 0), CaptureLength: len(data), Length: len(data)}, data))
		}
	}
	r := decode(t, file.Bytes(), "--check")
	assert.Regexp(t, "(?s)^link: up.*nothing went wrong in 40 frames\n$", r.stdout)
	assert.Contains(t, r.stderr, "holds both directions")
}

func TestCheckKeepsBoundedFindings(t *testing.T) {
	var lines []string
	for i := range 1500 {
		lines = append(lines, fmt.Sprintf("%d > FISU %d 0", i, 2*i%128))
	}
	r := decode(t, exchange(t, capture.MTP2, strings.Join(lines, ","), encodeUnit), "--check")
	assert.Equal(t, 1000, strings.Count(r.stdout, "gap: "))
	assert.Contains(t, r.stdout, "findings in 1500 frames: gap 1499\n")
}

func TestCheckLAPD(t *testing.T) {
	encode := func(t *testing.T, words []string) string {
		f, err := frame.ParseFrame(strings.Join(words, " "))
		require.NoError(t, err)
		data, err := f.Append(nil)
		require.NoError(t, err)
		return fmt.Sprintf("%x", data)
	}
	const link = "SAPI 0 TEI 0: "
	for script, want := range map[string][]string{
		"0 > SABME, 0 < UA, 1 > I ns=0, 1 < I cr=1 ns=0, 2 > I ns=1, 3 > DISC, 3 < UA, 4 > SABME, 4 < UA, 5 > I ns=0": nil,
		"0 > I ns=127, 1 > I ns=0":                       nil,
		"0 > SABME, 1 > SABME, 2 > SABME, 2 < UA":        {"alignment: " + link + "SABME is sent 3 times for want of an answer"},
		"0 > SABME, 0 < DM":                              {"failure: " + link + "refused or dropped with DM"},
		"0 > I ns=4, 1 < SABME cr=1, 1 > UA, 2 > I ns=0": {"failure: " + link + "established anew without having been released"},
		"0 > I ns=4, 1 > I ns=6, 1 < REJ nr=5, 1 > I ns=5, 1 > I ns=6, 1 > I ns=7": {
			"gap: " + link + "N(S) 6 follows 4", "retransmission: " + link + "REJ asks for N(S) 5", "retransmission: " + link + "frames are sent again from N(S) 5"},
	} {
		assert.Equal(t, want, findings(t, exchange(t, capture.LAPD, script, encode)), script)
	}
}
