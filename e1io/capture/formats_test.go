package capture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

var sio = []byte{0xff, 0xff, 1, 0}

func pad(octets []byte) []byte { return slices.Concat(octets, make([]byte, -len(octets)&3)) }

func withOption(code uint16, value ...byte) []byte {
	return slices.Concat(halves(le, code, uint16(len(value))), pad(value))
}

func described(link uint16, options ...[]byte) []byte {
	return slices.Concat(section(le), block(le, 1, halves(le, link, 0), words(le, 0), slices.Concat(options...)))
}

func stamped(kind uint32, stamp uint64, p []byte, options ...[]byte) []byte {
	return block(le, kind, words(le, 0, uint32(stamp>>32), uint32(stamp), uint32(len(p)), uint32(len(p))), pad(p), slices.Concat(options...))
}

func saved(t *testing.T, file []byte) string {
	path := filepath.Join(t.TempDir(), "capture")
	require.NoError(t, os.WriteFile(path, file, 0o600))
	return path
}

func TestPcapngSpecification(t *testing.T) {
	flags := func(value uint32) []byte { return withOption(2, words(le, value)...) }
	at := func(seconds, nanoseconds int64) time.Time { return time.Unix(seconds, nanoseconds).UTC() }
	minor2 := described(140)
	minor2[14] = 2
	for name, c := range map[string]struct {
		file [][]byte
		want Record // the last
	}{
		"version 1.2":      {[][]byte{minor2, stamped(6, 0, sio)}, Record{Time: at(0, 0)}},
		"2^-32 s":          {[][]byte{described(140, withOption(9, 0x80|32)), stamped(6, 7<<32|1<<31, sio)}, Record{Time: at(7, 5e8)}},
		"picoseconds":      {[][]byte{described(140, withOption(9, 12)), stamped(6, 7e12+9e3, sio)}, Record{Time: at(7, 9)}},
		"time offset":      {[][]byte{described(140, withOption(14, words(le, 100, 0)...)), stamped(6, 7e6, sio)}, Record{Time: at(107, 0)}},
		"CRC error":        {[][]byte{described(140), stamped(6, 0, sio, flags(1<<24|1))}, Record{Time: at(0, 0), Direction: Received, FCS: BadFCS}},
		"FCS in bits":      {[][]byte{described(140, withOption(13, 16)), stamped(6, 0, append(sio, 1, 2))}, Record{Time: at(0, 0), FCS: PlaceholderFCS}},
		"FCS in octets":    {[][]byte{described(140, withOption(13, 2)), stamped(6, 0, withFCS(sio))}, Record{Time: at(0, 0), FCS: GoodFCS}},
		"FCS in the flags": {[][]byte{described(140), stamped(6, 0, append(sio, 1, 2, 3, 4), flags(4<<5))}, Record{Time: at(0, 0), FCS: PlaceholderFCS}},
		"old packet block": {[][]byte{described(140), stamped(2, 7e6, sio, flags(2))}, Record{Time: at(7, 0), Direction: Sent}},
		"simple packet":    {[][]byte{described(140), stamped(6, 7e6, sio), block(le, 3, words(le, 4), sio)}, Record{Time: at(7, 0)}},
		"FCS of a section": {[][]byte{described(140), bytes.Repeat(stamped(6, 0, withFCS(sio)), 3), described(140), stamped(6, 0, sio)}, Record{Time: at(0, 0)}},
		"interface late":   {[][]byte{described(9), stamped(6, 0, sio), section(le, 140)[28:], outbound(le, 1, sio)}, Record{Time: at(7, 0), Interface: 1, Direction: Sent}},
	} {
		records, _, err := readAll(slices.Concat(c.file...))
		require.NoError(t, err, name)
		got := records[len(records)-1]
		c.want.Number, c.want.Protocol, c.want.Frame = got.Number, MTP2, sio
		assert.Equal(t, c.want, got, name)
	}
}

func TestAnnexAIsWorkedOut(t *testing.T) {
	for fsn := range byte(128) {
		for _, unit := range [][]byte{{0x2c, 0x81, fsn, 0x80, 0, 0}, {0xff, 0x8f, fsn, 0x8f, 1, 0, 2}} {
			for _, frame := range [][]byte{unit, withFCS(unit), slices.Concat(unit, []byte{0, 0})} {
				got := mustRead(t, pcap(le, 139, slices.Concat([]byte{1, 2, 0, 0}, frame)))[0]
				require.True(t, got.AnnexA, "% x", frame)
				require.Equal(t, unit, got.Frame)
			}
		}
		for _, unit := range [][]byte{{0x80, fsn, 0}, {0x80, fsn, 1, 0}, {0x80, fsn, 1, 2}, {0x80, fsn, 2, 0, 0}, {0x80, fsn, 5, 0x81, 2, 0x40, 0, 0}} {
			for _, frame := range [][]byte{unit, withFCS(unit), slices.Concat(unit, []byte{0, 0})} {
				got := mustRead(t, pcap(le, 140, frame))[0]
				require.False(t, got.AnnexA, "% x", frame)
				require.Equal(t, unit, got.Frame)
			}
		}
	}
}

func TestLAPDDirectionsAgreeWithTshark(t *testing.T) {
	var packets [][]byte
	for _, kind := range []byte{0, 3, 4} {
		for network := range byte(2) {
			packets = append(packets, []byte{0, kind, 0x20, 0xfd, 0, 1, network, 0, 0, 0, 0, 0, 0, 0, 0, 0x30, 0, 0x81, 0x7f})
		}
	}
	file := pcap(le, 177, packets...)
	var got []string
	for _, r := range mustRead(t, file) {
		got = append(got, fmt.Sprint(flag(r.Direction == FromNetwork)))
	}
	assert.Equal(t, tshark(t, saved(t, file), "lapd.direction"), got)
}

func erfRecord(kind, flags byte, headers, frame []byte) []byte {
	body := slices.Concat(headers, frame, make([]byte, -(len(headers)+len(frame))&7))
	return slices.Concat(words(le, 1<<31, 1700000000), []byte{kind, flags}, halves(be, uint16(16+len(body)), 0), be.AppendUint16(nil, uint16(len(frame))), body)
}

func TestERFAgreesWithTshark(t *testing.T) {
	extension := []byte{0x03, 0, 0, 0, 0, 0, 0, 0}
	records := [][]byte{
		erfRecord(5, 4, words(be, 17), withFCS(sio)),
		erfRecord(5|0x80, 5, slices.Concat(extension, words(be, 513)), withFCS(sio)),
		erfRecord(5, 4, words(be, 1<<24|17), append(sio, 0, 1)),
	}
	for _, file := range [][]byte{slices.Concat(records...), pcap(le, 197, records...)} {
		var got []string
		for _, r := range mustRead(t, file) {
			assert.Equal(t, sio, r.Frame)
			assert.Equal(t, time.Unix(1700000000, 5e8).UTC(), r.Time)
			got = append(got, fmt.Sprintf("%d|%d|%d", r.Interface, r.Link, flag(r.FCS == BadFCS)))
		}
		assert.Equal(t, tshark(t, saved(t, file), "erf.flags.cap", "erf.mchdlc.cn", "erf.mchdlc.fcse"), got)
	}
}

func dataChunk(flags byte, tsn, payload uint32, data string) []byte {
	return slices.Concat([]byte{0, flags}, be.AppendUint16(nil, uint16(16+len(data))), words(be, tsn), halves(be, 1, 0), words(be, payload), pad([]byte(data)))
}

// sctpPacket goes from 127.0.0.FROM to 127.0.0.TO. Odd hosts have port 3565, and even ones 2000.
func sctpPacket(from, to byte, tag uint32, chunks ...[]byte) []byte {
	ports := [2]uint16{2000, 3565}
	body := slices.Concat(halves(be, ports[from%2], ports[to%2]), words(be, tag, 0), slices.Concat(chunks...))
	header := []byte{0x45, 0, 0, 0, 0, 0, 0, 0, 64, 132, 0, 0, 127, 0, 0, from, 127, 0, 0, to}
	binary.BigEndian.PutUint16(header[2:], uint16(len(header)+len(body)))
	return append(header, body...)
}

func TestM2PAOnSCTP(t *testing.T) {
	const whole, first, last = 3, 2, 1
	packets := [][]byte{
		sctpPacket(1, 2, 7, dataChunk(whole, 10, 5, "a"), []byte{3, 0, 0, 4}, dataChunk(whole, 11, 0, "b")),
		sctpPacket(2, 1, 8, dataChunk(first, 10, 5, "c")),
		sctpPacket(3, 4, 7, dataChunk(whole, 11, 5, "b"), dataChunk(whole, 12, 5, "e")), // again, on another path
		sctpPacket(2, 1, 8, dataChunk(last, 11, 5, "d")),
		sctpPacket(5, 6, 1, dataChunk(whole, 1, 3, "M3UA")),
		sctpPacket(2, 1, 8, []byte{6, 0, 0, 4}),
		sctpPacket(1, 2, 9, dataChunk(whole, 10, 5, "f")), // set up anew
	}
	for link, header := range map[uint32][]byte{
		101: nil, 228: nil, 0: words(le, 2),
		1:   slices.Concat(make([]byte, 12), []byte{0x81, 0, 0, 1, 8, 0}),
		113: slices.Concat(halves(be, 0, 1), halves(be, 6, 0), make([]byte, 6), []byte{8, 0}),
		276: slices.Concat([]byte{8, 0}, make([]byte, 6), []byte{0, 1, 0, 6}, make([]byte, 8)),
	} {
		var framed [][]byte
		for _, p := range packets {
			framed = append(framed, slices.Concat(header, p))
		}
		records, warnings, err := readAll(pcap(le, link, framed...))
		require.NoError(t, err, "link type %d", link)
		assert.Equal(t, []string{">61", ">62", ">65", "<6364", "<the SCTP association was aborted", ">66"}, brief(records))
		assert.Equal(t, []string{
			"packets skipped: 1, the first being packet 5: it holds M3UA on SCTP, where only M2PA is supported",
			"chunks that SCTP sent again, left out: 1",
		}, warnings)
		for _, r := range records {
			assert.Equal(t, "127.0.0.1:3565 to 127.0.0.2:2000", r.InterfaceName)
		}
	}
}

func TestRealM2PACaptureAgreesWithTshark(t *testing.T) {
	path := peertest.Shared(t, "captures/japan_tcap_over_m2pa.pcap")
	file, err := os.ReadFile(path)
	require.NoError(t, err)
	var got []string
	for _, r := range mustRead(t, file) {
		port := map[Direction]int{Sent: 3565, Received: 2020}[r.Direction]
		got = append(got, fmt.Sprintf("%d|%d|0x%04x|%d", r.Number, port, r.Stream, len(r.Frame)))
	}
	assert.Equal(t, tshark(t, path, "frame.number", "sctp.srcport", "sctp.data_sid", "m2pa.length"), got)
}
