package capture

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigtab/sigtab/e1io/peertest"
)

// brief gives each record as its direction and octets.
func brief(records []Record) (frames []string) {
	for _, r := range records {
		frames = append(frames, fmt.Sprintf("%s%x%s", [...]string{Sent: ">", Received: "<"}[r.Direction], r.Frame, r.Damage))
	}
	return frames
}

func TestHexAsPeopleWriteIt(t *testing.T) {
	plain, marked := []string{"ffff0100", "ffff0101"}, []string{">ffff0100", "<ffff0101"}
	long := bytes.Repeat([]byte{0xab}, 17)
	for text, want := range map[string][]string{
		"0 ff ff 01 00\r\n0 ff ff 01 01\r\n":                                     plain,
		"# from the serial console\nff ff \x0001 00\nff ff 01 01\n":              plain,
		"\xeb\xe8\xed\xea \xed\xe5 \xe2\xf1\xf2\xe0\xb8\xf2\nffff0100\nffff0101": plain,
		"FFFF0100\nffff0101":                                        plain,
		"ff ff 01 00\rff ff 01 01\r":                                plain,
		"\ufeff# a link\n\n ff:ff:01:00  # SIO\n\tff-ff-01-01\n":    plain,
		"0xff, 0xff, 0x01, 0x00,\n[ ff\u00a0ff 01 01 ]\n":           plain,
		"ff ff 01 00 27 e6\nff ff 01 01 ae f7\n":                    plain,
		"TX: ff ff 01 00\nrx ff ff 01 01\n":                         marked,
		"12:00:00.1 -> ffff0100\n<- 12:00:00.2 ffff0101\n":          marked,
		"O\n000000 ff ff 01 00\nI 12:00:01.5\n000000 ff ff 01 01\n": marked,
		"00 81 7f\n": {"00817f"},
		"0000  " + strings.Repeat("ab ", 16) + "  ................\n0010  ab        .\n": {fmt.Sprintf("%x", long)},
	} {
		assert.Equal(t, want, brief(mustRead(t, []byte(text))), "%q", text)
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.TrimPrefix(text, "\ufeff"))
		require.NoError(t, err)
		assert.Equal(t, want, brief(mustRead(t, []byte(wide))), "%q in UTF-16", text)
	}
}

func TestALineThatIsNoFrameIsNamed(t *testing.T) {
	records, warnings, err := readAll([]byte("ff ff 01 00\r\nff ff 0\r\nff ff 01 01\r\n"))
	require.NoError(t, err)
	assert.Equal(t, 3, records[1].Number)
	assert.Equal(t, []string{"lines skipped: 1, the first being line 2: it is not a frame of three or more octets in hex"}, warnings)
}

func TestTimeStamps(t *testing.T) {
	for _, c := range []struct {
		first, second  string
		gap, precision time.Duration
	}{
		{"[2023-11-14 22:13:20.100]", "[2023-11-14 22:13:21.350]", 1250 * time.Millisecond, time.Millisecond},
		{"[Feb 29 22:13:20]", "[Mar  1 22:13:20]", 24 * time.Hour, time.Second},
		{"2023-11-14T22:13:20,5+01:00", "2023-11-14T22:13:22,0+01:00", 1500 * time.Millisecond, 100 * time.Millisecond},
		{"20231114221359.999999", "20231114221400.000001", 2 * time.Microsecond, time.Microsecond},
		{"2023-11-14_22:13:20.000000", "2023-11-14_22:13:20.500000", 500 * time.Millisecond, time.Microsecond},
		{"0000012.25", "0000013.00", 750 * time.Millisecond, 10 * time.Millisecond},
		{"23:59:59", "00:00:01", 2 * time.Second, time.Second},
	} {
		records := mustRead(t, []byte(c.first+" ff ff 00\n"+c.second+" ff ff 00\n"))
		assert.Equal(t, c.gap, records[1].Time.Sub(records[0].Time), c.first)
		assert.Equal(t, c.precision, records[1].Precision, c.first)
	}
	assert.Zero(t, mustRead(t, []byte("ff ff 00\n"))[0].Time)
}

// logOf runs a library, and returns its log as it stands and as Asterisk would write it, and the frames on the socket.
func logOf(t *testing.T, program, end, prefix string) (logs [2][]byte, frames []string) {
	var wire bytes.Buffer
	command := exec.Command(program, end)
	command.Stderr = &wire
	log, err := command.Output()
	require.NoError(t, err)
	logs[0] = log
	for line := range bytes.Lines(log) {
		logs[1] = fmt.Appendf(logs[1], "[2026-01-02 03:04:05] \x1b[1;32mVERBOSE\x1b[0m[77] chan_dahdi.c: %s%s", prefix, line)
		logs[1] = append(logs[1], "[2026-01-02 03:04:05] NOTICE[78] chan_sip.c: Peer '100200' is now Reachable.\n"...)
	}
	return logs, strings.Fields(wire.String())
}

func TestLogsOfTheRealLibraries(t *testing.T) {
	program := peertest.BuildC(t, "testdata/logpeer.c", "-lss7", "-lpri")
	sentBy := func(frames []string, mark string) (own []string) {
		for _, frame := range frames {
			if octets, ok := strings.CutPrefix(frame, mark); ok {
				own = append(own, octets)
			}
		}
		return own
	}
	t.Run("libss7", func(t *testing.T) {
		logs, wire := logOf(t, program, "ss7", "[1] ")
		// The library prints every MSU, but only some of the status and fill-in units.
		msus := func(frames []string) []string {
			return slices.DeleteFunc(frames, func(frame string) bool { return len(frame) <= 2*len(sio) })
		}
		for _, log := range logs {
			records := mustRead(t, log)
			require.Equal(t, MTP2, records[0].Protocol)
			assert.Len(t, records, bytes.Count(log, []byte("Len = ")))
			assert.Subset(t, wire, brief(records))
			for _, mark := range []string{">", "<"} {
				want := msus(sentBy(wire, mark))
				require.NotEmpty(t, want)
				assert.Equal(t, want, msus(sentBy(brief(records), mark)))
			}
		}
	})
	for end, marks := range map[string][2]string{"user": {">", "<"}, "network": {"<", ">"}} {
		t.Run("libpri as "+end, func(t *testing.T) {
			logs, wire := logOf(t, program, end, "PRI Span: 2 ")
			for _, log := range logs {
				got := brief(mustRead(t, log))
				require.Greater(t, len(got), 4)
				// The first SABME leaves before the log can be switched on.
				assert.Equal(t, sentBy(wire, ">")[1:], sentBy(got, marks[0]))
				assert.Equal(t, sentBy(wire, "<"), sentBy(got, marks[1]))
			}
		})
	}
}

func TestLogsAsMailAndForumsChangeThem(t *testing.T) {
	const sio, sios = "Len = 4 [ ff ff 01 00 ]\nFSN: 127 FIB 1\nBSN: 127 BIB 1\n", "Len = 4 [ ff ff 01 03 ]\nFSN: 127 FIB 1\nBSN: 127 BIB 1\n"
	units, frames := []string{">ffff0100", "<ffff0103"}, []string{">00017f", "<000173"}
	for text, want := range map[string][]string{
		sio + ">>> [0] LSSU SIO\n> " + sios + "> <[0] LSSU SIOS\n":                                    units,
		sio + "[2:0] LSSU SIO\n" + sios + "<[2:0] LSSU SIOS\n":                                        units,
		sio + "&gt;[0] LSSU SIO\n" + sios + "&lt;[0] LSSU SIOS\n":                                     units,
		strings.ReplaceAll(sio+">[0] LSSU SIO\n"+sios+"<[0] LSSU SIOS\n", "\n", " "):                  units,
		"BSN: 127 BIB 1\n> [ ff 80 06 ]\n[ 04 80 f0 02 ]\n" + sio + ">[0] LSSU SIO\n> [ ff 80 06 ]\n": units[:1],
		sio + ">[0] LSSU SIO\n" + sios:                                                                {">ffff0100", "ffff0103"},
		"Unnumbered frame:\n[ 00 01 7f ]\n< [ 00 01 73 ]\n":                                           frames,
		"pbx*CLI> > [ 00 01 7f ] > Unnumbered frame: < [ 00 01 73 ]\n":                                frames,
		"> > [ 00 01 7f ]\n> < [ 00 01 73 ]\n> < [04 03 80 90 a3]\n":                                  frames,
	} {
		records := mustRead(t, []byte(text))
		assert.Equal(t, want, brief(records), text)
		assert.Zero(t, records[len(records)-1].Interface, text)
	}
}

func TestAStampReachesOnlyTheNextLines(t *testing.T) {
	records := mustRead(t, []byte("[Mar  1 22:13:20] VERBOSE[7] logger.c:\n> [ 00 01 7f ]\n\n> Unnumbered frame:\n> [ 00 01 7f ]\n"))
	assert.False(t, records[0].Time.IsZero())
	assert.True(t, records[1].Time.IsZero())
}

func TestSideOfAnIdleDChannel(t *testing.T) {
	assert.Equal(t, []string{"<02010101", ">02010101"}, brief(mustRead(t, []byte("> [ 02 01 01 01 ]\n< [ 02 01 01 01 ]\n"))))
	assert.Equal(t, []string{"<02010101", ">02010101"}, brief(mustRead(t, []byte("< [ 02 01 01 01 ]\n> [ 02 01 01 01 ]\n"))))
}

func TestLinksOfALogStayApart(t *testing.T) {
	records := mustRead(t, []byte("PRI Span: 1 > [ 00 01 7f ]\nPRI Span: 2 > [ 02 01 7f ]\n1 < [ 00 01 73 ]\n1 < [ 00 01 00 00 08"))
	assert.Equal(t, []string{">00017f", "<02017f", "<000173", "<0001000008the line is cut short"}, brief(records))
	for i, want := range []string{"span 1", "span 2", "span 1"} {
		assert.Equal(t, want, records[i].InterfaceName)
		assert.Equal(t, i%2, records[i].Interface)
	}
}

func TestYateLogs(t *testing.T) {
	log := strings.Join([]string{
		"20260102030405.000001 <pri/Q921:INFO> Sending frame (0x1):", "-----", "I - Header dump: 00 01 00 02",
		"  SAPI=0  TEI=0  Type=Command  Poll/Final=0  Sequence numbers: Send=0 Recv=1",
		"  Retransmission=false  Length: Header=4 Data=5", "  Data dump: 08 02 00 00 46", "-----",
		"20260102030405.000002 <sip:ALL> Received 4 bytes SIP message from 192.0.2.1",
		"20260102030405.000003 <m2pa:INFO> SS7M2PA Received:", "-----", "  Version: 1    Message class: 11    Message type: LinkStatus",
		"  Stream: 0", "  FSN : 16777215\tBSN: 2", "  Status: Ready", "-----",
		"20260102030405.000004 <m2pa:INFO> SS7M2PA Sending:", "-----", "  Version: 1    Message class: 11    Message type: UserData",
		"  Stream: 1", "  FSN : 10\tBSN: 11", "  Data: 00 83 01", "-----",
		"20260102030405.000005 <card/D:ALL> Received data: ff ff 01 02 [0x2]",
	}, "\r\n")
	records := mustRead(t, []byte(log))
	assert.Equal(t, []string{
		">000100020802000046", "<01000b02000000140000000200ffffff00000004", ">01000b01000000130000000b0000000a008301", "<ffff0102",
	}, brief(records))
	for i, want := range []Protocol{LAPD, M2PA, M2PA, 0} {
		assert.Equal(t, want, records[i].Protocol)
	}
	assert.Equal(t, 1, records[2].Stream)
}

func TestWhatIsNotReadIsNamedAndNeverTakenForRaw(t *testing.T) {
	for text, want := range map[string]string{
		"Dear list,\nmy link is down.\n":                                   "want one frame a line in hex",
		"< Protocol Discriminator: Q.931 (8)  len=5\n< [04 03 80 90 a3]\n": "pri set debug hex",
		"<q:INFO> Sending frame (0x1):\n-----\nSABME\n-----\n":             "extended-debug=yes",
		"<l:INFO> Starting emergency alignment [0x1]\n":                    "layer2dump",
		"\x00\x00\x02\x00\x12\x05\x00\x10\x00":                             "Tektronix",
		"PK\x03\x04\x14\x00":                                               "a zip archive",
		strings.Repeat("\x00", tarMagicOffset) + "ustar\x00":               "a tar archive",
		"ff ff 00\n" + strings.Repeat("ff ", maxLine) + "\nff ff 00 ":      "line 2: it is over the limit",
	} {
		_, _, err := readAll([]byte(text))
		assert.ErrorContains(t, err, want)
		assert.NotErrorIs(t, err, ErrNotCapture)
	}
	for _, idle := range []string{"\x7e", "\x54", "\x55", "\xd5", "\xff", "\x55\x54", "\x3f"} {
		_, _, err := readAll([]byte(strings.Repeat(idle, 600)))
		assert.ErrorIs(t, err, ErrNotCapture, "%q", idle)
	}
}
