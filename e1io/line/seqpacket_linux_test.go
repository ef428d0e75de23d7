package line

import (
	"io"
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// socketPath is shorter than one under t.TempDir, which holds the test's name.
func socketPath(t *testing.T) string {
	dir, err := os.MkdirTemp("", "line")
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return filepath.Join(dir, "s")
}

func requireFrame(t *testing.T, frames Frames, want []byte, fault error) {
	t.Helper()
	frame := make([]byte, 2*MaxFrame)
	n, err := frames.ReadFrame(frame)
	require.Equal(t, fault, err)
	require.Equal(t, string(want), string(frame[:n]))
}

func TestSeqpacket(t *testing.T) {
	port := bind(t, "seqpacket-listen:"+socketPath(t))
	line, peer := accept(t, port)
	frames := line.(Frames)
	packet := make([]byte, 16)
	require.NoError(t, frames.WriteFrame([]byte{1, 2, 3}))
	n, err := peer.Read(packet)
	require.NoError(t, err)
	require.Equal(t, []byte{1, 2, 3, 0, 0}, packet[:n])
	require.Error(t, frames.WriteFrame(make([]byte, MaxFrame+1)))

	for _, packet := range [][]byte{{1, 2}, make([]byte, 5000), {4, 5, 6, 0xaa, 0xbb}} {
		mustWrite(t, peer, packet)
	}
	require.NoError(t, peer.Close())
	requireFrame(t, frames, nil, Short)
	requireFrame(t, frames, nil, Long)
	requireFrame(t, frames, []byte{4, 5, 6}, nil)
	requireFrame(t, frames, nil, io.EOF)
	require.Equal(t, io.EOF, frames.WriteFrame([]byte{1}))

	line, _ = accept(t, port)
	frames = line.(Frames)
	requireCloseUnblocks(t, frames,
		func() error { _, err := frames.ReadFrame(packet); return err },
		func() error { return frames.WriteFrame([]byte{1}) })
}

func TestOnlyADeadListenersSocketIsReplaced(t *testing.T) {
	path := socketPath(t)
	_, err := Open(t.Context(), "seqpacket:"+path)
	require.ErrorContains(t, err, "start the listening end first")
	address, err := Parse("seqpacket-listen:" + path)
	require.NoError(t, err)

	require.NoError(t, os.WriteFile(path, []byte("notes"), 0o600))
	_, err = address.Bind()
	require.Error(t, err)
	require.NoError(t, os.Remove(path), "the plain file is still there")

	first := bind(t, address.String())
	_, err = address.Bind()
	require.ErrorContains(t, err, "in use")
	line, peer := accept(t, first)
	mustWrite(t, peer, []byte{7, 0, 0})
	requireFrame(t, line.(Frames), []byte{7}, nil)

	first.listener.(*net.UnixListener).SetUnlinkOnClose(false)
	require.NoError(t, first.Close())
	bind(t, address.String())
}
