package capture

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func tshark(t *testing.T, path string, fields ...string) []string {
	t.Helper()
	args := []string{"-n", "-r", path, "-T", "fields", "-E", "separator=|"}
	for _, field := range fields {
		args = append(args, "-e", field)
	}
	out, err := exec.Command(peertest.Tool(t, "tshark"), args...).Output()
	require.NoError(t, err)
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

var channels = []Channel{{Name: "basic", Protocol: MTP2}, {Name: "fast", Protocol: MTP2, AnnexA: true}, {Name: "d", Protocol: LAPD}, {Name: "c", Protocol: V5}}

type written struct {
	channel   int
	direction Direction
	frame     []byte
	shown     string // by tshark
}

func write(t *testing.T, frames []written) []byte {
	var file bytes.Buffer
	w, err := NewWriter(&file, channels[0], channels[1:]...)
	require.NoError(t, err)
	for i, f := range frames {
		require.NoError(t, w.Write(f.channel, time.Unix(1e9, int64(i)), f.direction, f.frame))
	}
	require.NoError(t, w.Flush())
	return file.Bytes()
}

var wellFormed = []written{
	{0, Sent, []byte{0x81, 0x82, 0}, "basic|0|2|||||"},
	{0, Received, []byte{0xff, 0xff, 1, 1}, "basic|1|127|||||"},
	{1, Sent, []byte{0xff, 0x8f, 0x34, 0x82, 0, 0}, "fast|0|564|||||"},
	{2, ToNetwork, []byte{0, 0xc7, 0x7f}, "d|0||0||||"},
	{2, FromNetwork, []byte{0, 0xc7, 0x73}, "d|1||1||||"},
	{3, FromNetwork, []byte{0xfc, 0xe3, 0xfe, 0xe3, 0, 0, 0x48, 0xfc, 0xe3, 0x12, 0x21, 0x01, 0x86}, "c|1|||1|8177|0x12|"},
	{3, ToNetwork, []byte{0xfc, 0xe3, 0xfe, 0xe3, 0x73}, "c|0|||0|8177||"},
}

func TestTsharkReadsWhatWeWrite(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trace.pcapng")
	require.NoError(t, os.WriteFile(path, write(t, wellFormed), 0o600))
	var want []string
	for _, f := range wellFormed {
		want = append(want, f.shown)
	}
	require.Equal(t, want, tshark(t, path, "frame.interface_name", "frame.p2p_dir", "mtp2.fsn",
		"lapd.direction", "v5dl.direction", "v5dl.ef", "v52.msg_type", "_ws.malformed"))
}

func TestEveryFrameReadsBack(t *testing.T) {
	frames := append([]written{
		{3, ToNetwork, []byte{0x08, 0x59, 0, 0xc7, 0x7f}, ""},  // an ISDN port
		{3, Unknown, []byte{0xfc, 0xe1, 0xfe, 0xe3, 0x7f}, ""}, // addresses that differ
		{3, ToNetwork, []byte{0xfc, 0xe3, 0xfe}, ""},
		{3, ToNetwork, []byte{0xfc}, ""},
	}, wellFormed...)
	records := mustRead(t, write(t, frames))
	require.Len(t, records, len(frames))
	for i, f := range frames {
		c := channels[f.channel]
		want := Record{
			Number: i + 1, Time: time.Unix(1e9, int64(i)).UTC(), Interface: f.channel, InterfaceName: c.Name,
			Protocol: c.Protocol, Direction: f.direction, AnnexA: c.AnnexA, Frame: f.frame,
		}
		if c.Protocol == MTP2 {
			want.Link = f.channel
		}
		require.Equal(t, want, records[i])
	}
}

func TestWriterRefusals(t *testing.T) {
	_, err := NewWriter(io.Discard, Channel{Name: "x"})
	require.ErrorContains(t, err, "no known protocol")
	w, err := NewWriter(io.Discard, channels[0])
	require.NoError(t, err)
	require.ErrorContains(t, w.Write(1, time.Time{}, Sent, fisu), "no channel 1")
	require.ErrorContains(t, w.Write(0, time.Time{}, Sent, make([]byte, MaxRecord)), "over the limit")
}
