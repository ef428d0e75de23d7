package line

import (
	"io"
	"net"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestPeekTellsAPeerFromAProbe(t *testing.T) {
	for _, text := range []string{"tcp-listen:0", "seqpacket-listen:" + t.TempDir() + "/s"} {
		port := bind(t, text)
		l, peer := accept(t, port)
		spoke, err := l.(Socket).Peek(time.Millisecond)
		require.NoError(t, err)
		require.False(t, spoke)
		mustWrite(t, peer, []byte{1, 2, 3})
		for range 2 { // it takes nothing
			spoke, err = l.(Socket).Peek(time.Minute)
			require.NoError(t, err)
			require.True(t, spoke)
		}

		l, peer = accept(t, port)
		require.NoError(t, peer.Close())
		_, err = l.(Socket).Peek(time.Minute)
		require.Equal(t, io.EOF, err)
	}
}

func TestAPolledLineNeverWaits(t *testing.T) {
	l, peer := accept(t, bind(t, "tcp-listen:0?order=lsb"))
	poller := l.(Poller)
	block := make([]byte, 1<<16)
	require.NoError(t, poller.StartPolling())
	n, err := poller.TryRead(block)
	require.NoError(t, err)
	require.Zero(t, n)

	mustWrite(t, peer, []byte{0x01})
	require.Eventually(t, func() bool { n, _ = poller.TryRead(block); return n == 1 }, time.Minute, time.Millisecond)
	require.Equal(t, byte(0x80), block[0])
	for n > 0 {
		n, err = poller.TryWrite(block)
		require.NoError(t, err)
	}
	require.Positive(t, poller.Unsent())
	require.Equal(t, []byte{0x01, 0}, readFull(t, peer, 2))

	require.NoError(t, peer.Close())
	require.Eventually(t, func() bool { _, err = poller.TryRead(block); return err != nil }, time.Minute, time.Millisecond)
	require.Equal(t, io.EOF, err)
	require.NoError(t, l.Close())
	_, err = poller.TryRead(block)
	require.ErrorIs(t, err, net.ErrClosed)
}
