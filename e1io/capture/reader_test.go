package capture

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
)

var (
	le, be = binary.AppendByteOrder(binary.LittleEndian), binary.AppendByteOrder(binary.BigEndian)
	fisu   = []byte{0xff, 0xff, 0}
	msu    = []byte{0xff, 0x80, 3, 0x83, 1, 2}
	sabme  = []byte{0xfc, 0xe3, 0xfe, 0xe3, 0x7f}
)

func withFCS(frame []byte) []byte { return hdlc.AppendFCS(slices.Clone(frame)) }

func words(order binary.AppendByteOrder, values ...uint32) (octets []byte) {
	for _, value := range values {
		octets = order.AppendUint32(octets, value)
	}
	return octets
}

func halves(order binary.AppendByteOrder, first, second uint16) []byte {
	return order.AppendUint16(order.AppendUint16(nil, first), second)
}

// pcap builds a nanosecond file whose packets all come at 7 s and 9 ns.
func pcap(order binary.AppendByteOrder, link uint32, packets ...[]byte) []byte {
	file := slices.Concat(words(order, 0xa1b23c4d), halves(order, 2, 4), words(order, 0, 0, 65535, link))
	for _, p := range packets {
		file = slices.Concat(file, words(order, 7, 9, uint32(len(p)), uint32(len(p))), p)
	}
	return file
}

func block(order binary.AppendByteOrder, kind uint32, body ...[]byte) []byte {
	joined := slices.Concat(body...)
	return slices.Concat(words(order, kind, uint32(len(joined)+12)), joined, words(order, uint32(len(joined)+12)))
}

func section(order binary.AppendByteOrder, links ...uint16) []byte {
	file := block(order, 0x0a0d0d0a, words(order, 0x1a2b3c4d), halves(order, 1, 0), words(order, 1<<32-1, 1<<32-1))
	for _, link := range links {
		file = append(file, block(order, 1, halves(order, link, 0), words(order, 0))...)
	}
	return file
}

// outbound builds an enhanced packet block with the outbound flag.
func outbound(order binary.AppendByteOrder, intf uint32, p []byte) []byte {
	return block(order, 6, words(order, intf, 0, 7e6, uint32(len(p)), uint32(len(p))), p, make([]byte, -len(p)&3),
		halves(order, 2, 4), words(order, 2, 0))
}

func gzipped(file []byte) []byte {
	var out bytes.Buffer
	zip := gzip.NewWriter(&out)
	_, _ = zip.Write(file)
	_ = zip.Close()
	return out.Bytes()
}

func readAll(file []byte) (records []Record, warnings []string, err error) {
	r, err := NewReader(iotest.HalfReader(bytes.NewReader(file)))
	if err != nil {
		return nil, nil, err
	}
	for {
		record, err := r.Next()
		if errors.Is(err, io.EOF) {
			return records, r.Warnings(), nil
		} else if err != nil {
			return records, r.Warnings(), err
		}
		records = append(records, record)
	}
}

func mustRead(t *testing.T, file []byte) []Record {
	t.Helper()
	records, warnings, err := readAll(file)
	require.NoError(t, err)
	require.Empty(t, warnings)
	return records
}

func TestLinkTypesInEveryContainer(t *testing.T) {
	linuxLAPD := func(kind, network byte) []byte {
		return []byte{0, kind, 0x20, 0xfd, 0, 1, network, 0, 0, 0, 0, 0, 0, 0, 0, 0x30}
	}
	lapd := []byte{0, 0xc7, 0x7f}
	for _, c := range []struct {
		link   uint16
		header []byte
		body   []byte
		want   Record
	}{
		{140, nil, msu, Record{Protocol: MTP2, Frame: msu}},
		{140, nil, withFCS(msu), Record{Protocol: MTP2, Frame: msu, FCS: GoodFCS}},
		{140, nil, slices.Concat(msu, []byte{0, 0}), Record{Protocol: MTP2, Frame: msu, FCS: PlaceholderFCS}},
		{140, nil, slices.Concat(msu, []byte{1, 2}), Record{Protocol: MTP2, Frame: msu, FCS: BadFCS}},
		{139, []byte{0, 1, 1, 2}, withFCS(msu), Record{Protocol: MTP2, Frame: msu, FCS: GoodFCS, Direction: Received, AnnexA: true, Link: 258}},
		{139, []byte{1, 2, 0, 0}, fisu, Record{Protocol: MTP2, Frame: fisu, Direction: Sent}},
		{139, []byte{1, 2}, nil, Record{Protocol: MTP2, Damage: headerCut}},
		{203, nil, lapd, Record{Protocol: LAPD, Frame: lapd}},
		{177, linuxLAPD(4, 0), lapd, Record{Protocol: LAPD, Frame: lapd, Direction: ToNetwork}},
		{177, linuxLAPD(4, 1), lapd, Record{Protocol: LAPD, Frame: lapd, Direction: FromNetwork}},
		{147, nil, slices.Concat(sabme, []byte{0x08, 0x62}), Record{Protocol: V5, Frame: sabme, FCS: GoodFCS}},
		{252, []byte("\x00\x0c\x00\x04v5dl\x00\x23\x00\x04\x00\x00\x00\x01\x00\x00\x00\x00"), sabme[2:], Record{Protocol: V5, Frame: sabme, Direction: FromNetwork}},
		{252, []byte("\x00\x0c\x00\x08mtp2\x00\x00\x00\x00\x00\x00\x00\x00"), msu, Record{Protocol: MTP2, Frame: msu}},
	} {
		packet := slices.Concat(c.header, c.body)
		for _, order := range []binary.AppendByteOrder{le, be} {
			classic, ng := c.want, c.want
			classic.Number = 1
			classic.Time = time.Unix(7, 9).UTC()
			ng.Number = 1
			ng.Time = time.Unix(7, 0).UTC()
			ng.Interface = 1
			if ng.Direction == Unknown {
				ng.Direction = Sent
			}
			for want, file := range map[*Record][]byte{
				&classic: pcap(order, uint32(c.link), packet),
				&ng:      slices.Concat(section(order, 1, c.link), block(order, 4, words(order, 0)), outbound(order, 1, packet)),
			} {
				require.Equal(t, []Record{*want}, mustRead(t, file), "link type %d, %v", c.link, order)
				require.Equal(t, []Record{*want}, mustRead(t, gzipped(file)))
			}
		}
	}
}

func TestFCSIsJudgedForEachInterface(t *testing.T) {
	file := slices.Concat(section(le, 140, 140), outbound(le, 0, slices.Concat(msu, []byte{1, 2})))
	for range 200 {
		file = slices.Concat(file, outbound(le, 1, msu), outbound(le, 0, withFCS(msu)))
	}
	counts := map[FCS]int{}
	for _, record := range mustRead(t, file) {
		require.Equal(t, msu, record.Frame)
		counts[record.FCS]++
	}
	require.Equal(t, map[FCS]int{BadFCS: 1, GoodFCS: 200, NoFCS: 200}, counts)
}

func TestCaptureCutAnywhereYieldsWhatItHas(t *testing.T) {
	for _, parts := range [][2][]byte{
		{pcap(le, 140), pcap(le, 140, msu)[24:]},
		{section(be, 140), outbound(be, 0, msu)},
	} {
		head, size := len(parts[0]), len(parts[1])
		file := slices.Concat(parts[0], bytes.Repeat(parts[1], 3))
		for end := head; end <= len(file); end++ {
			records, warnings, err := readAll(file[:end])
			require.NoError(t, err)
			require.Len(t, records, (end-head)/size)
			require.Equal(t, (end-head)%size != 0, len(warnings) == 1, "cut at %d: %v", end, warnings)
		}
		zipped := gzipped(file)
		records, warnings, err := readAll(zipped[:len(zipped)-4])
		require.NoError(t, err)
		require.Len(t, records, 3)
		require.Equal(t, []string{"the capture is cut short after packet 3"}, warnings)
	}
}

func TestRefusals(t *testing.T) {
	for message, file := range map[string][]byte{
		"the input is empty":                                                  nil,
		"not a pcap or pcapng file":                                           []byte("\x7e\x7e\xff\x00"),
		"ends inside its file header":                                         pcap(le, 140)[:20],
		"link type 141 is not supported (it is MTP3":                          pcap(le, 141, msu),
		"packet 1: it holds no IP":                                            pcap(le, 1, msu),
		"packet 1: link type 9 is not":                                        slices.Concat(section(le, 9), outbound(le, 0, msu)),
		`exported PDUs for "http"`:                                            pcap(le, 252, []byte("\x00\x0c\x00\x04http\x00\x00\x00\x00")),
		"packet 2: a record of 2147483647 octets is over the limit of 262144": slices.Concat(pcap(le, 140, msu), words(le, 0, 0, 1<<31-1, 1<<31-1)),
		"a record of 262145 octets is over":                                   slices.Concat(section(le, 140), outbound(le, 0, make([]byte, MaxRecord+1))),
		"overruns its block":                                                  slices.Concat(section(le, 140), block(le, 6, words(le, 0, 0, 0, 99, 99))),
		"impossible length 5":                                                 slices.Concat(section(le, 140), words(le, 6, 5, 0)),
		"interfaces is over the limit":                                        section(le, make([]uint16, MaxInterfaces+1)...),
	} {
		_, _, err := readAll(file)
		require.ErrorContains(t, err, message)
	}
}

func TestOtherInterfacesAreSkippedWithAWarning(t *testing.T) {
	records, warnings, err := readAll(slices.Concat(section(le, 9, 140), outbound(le, 0, msu), outbound(le, 1, msu)))
	require.NoError(t, err)
	require.Len(t, records, 1)
	require.Equal(t, 2, records[0].Number)
	require.Contains(t, warnings[0], "link type 9 is not supported")
}

func TestSnappedFrameIsMarked(t *testing.T) {
	records := mustRead(t, slices.Concat(pcap(le, 140), words(le, 0, 0, 3, 6), msu[:3]))
	require.Equal(t, "only 3 of 6 octets were captured", records[0].Damage)
}

func TestDamageNeverPanics(t *testing.T) {
	resolution := block(le, 1, halves(le, 252, 0), words(le, 0), halves(le, 9, 1), words(le, 63, 0))
	sound := slices.Concat(section(le, 139), resolution, outbound(le, 0, msu), outbound(le, 1, msu))
	rapid.Check(t, func(t *rapid.T) {
		file := slices.Clone(sound)
		for range rapid.IntRange(1, 4).Draw(t, "changes") {
			file[rapid.IntRange(0, len(file)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "to")
		}
		records, _, _ := readAll(file)
		require.LessOrEqual(t, len(records), 4)
	})
}

func FuzzReader(f *testing.F) {
	f.Add(slices.Concat(section(be, 139, 252), outbound(be, 0, msu), outbound(be, 1, msu)))
	f.Add(pcap(le, 177, make([]byte, 20)))
	f.Add(pcap(le, 101, sctpPacket(1, 2, 7, dataChunk(2, 1, 5, "a"), dataChunk(1, 2, 5, "b"))))
	f.Add(erfRecord(5, 4, words(be, 17), withFCS(sio)))
	f.Add([]byte("12:00:00.1 Len = 3 [ ff ff 00 ]\n>[1:0] FISU\n> [ 00 01 7f ]\n<a:INFO> SS7M2PA Sending:\n-----\nData: 00 01\n-----\n"))
	f.Fuzz(func(t *testing.T, file []byte) {
		records, _, _ := readAll(file)
		for _, record := range records {
			require.LessOrEqual(t, len(record.Frame), MaxRecord)
		}
	})
}

func TestRealCapturesAgreeWithTshark(t *testing.T) {
	for name, want := range map[string]struct {
		frames int
		fcs    FCS
		extra  int
	}{"mtp2-e1-isup-load.pcapng": {2632, GoodFCS, 2}, "lapd-bri-dchannel.pcap": {26, NoFCS, 0}} {
		path := peertest.Shared(t, "captures/"+name)
		file, err := os.ReadFile(path)
		require.NoError(t, err)
		var got []string
		for _, r := range mustRead(t, file) {
			require.Equal(t, want.fcs, r.FCS)
			got = append(got, fmt.Sprintf("%d|%d.%09d|%s|%d", r.Number, r.Time.Unix(), r.Time.Nanosecond(), r.InterfaceName, len(r.Frame)+want.extra))
		}
		require.Len(t, got, want.frames)
		require.Equal(t, tshark(t, path, "frame.number", "frame.time_epoch", "frame.interface_name", "frame.len"), got)
	}
}
