package line

import (
	"bytes"
	"context"
	"io"
	"net"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/e1"
)

func closeAtEnd(t *testing.T, c io.Closer) { t.Cleanup(func() { _ = c.Close() }) }

func bind(t *testing.T, text string) *Port {
	t.Helper()
	address, err := Parse(text)
	require.NoError(t, err)
	port, err := address.Bind()
	require.NoError(t, err)
	closeAtEnd(t, port)
	return port
}

// accept returns our end of a listening port, and a plain socket as its peer.
func accept(t *testing.T, port *Port) (Line, net.Conn) {
	t.Helper()
	peer, err := net.Dial(port.Addr().Network(), port.Addr().String())
	require.NoError(t, err)
	closeAtEnd(t, peer)
	line, err := port.Open(t.Context())
	require.NoError(t, err)
	closeAtEnd(t, line)
	return line, peer
}

func readFull(t *testing.T, r io.Reader, n int) []byte {
	t.Helper()
	octets := make([]byte, n)
	_, err := io.ReadFull(r, octets)
	require.NoError(t, err)
	return octets
}

func mustWrite(t *testing.T, w io.Writer, octets []byte) {
	t.Helper()
	_, err := w.Write(octets)
	require.NoError(t, err)
}

// requireCloseUnblocks runs each call over and over, so that it blocks, and closes the line.
func requireCloseUnblocks(t *testing.T, line io.Closer, calls ...func() error) {
	t.Helper()
	ended := make(chan error)
	for _, call := range calls {
		go func() {
			err := call()
			for ; err == nil; err = call() {
			}
			ended <- err
		}()
	}
	require.NoError(t, line.Close())
	for range calls {
		require.ErrorIs(t, <-ended, net.ErrClosed)
	}
}

func TestMalformedLinesAreUsageErrors(t *testing.T) {
	for text, reason := range map[string]string{
		"": "want seqpacket:PATH", "udp:1": "want seqpacket:PATH", "seqpacket:": "PATH", "seqpacket:a?x=1": "no options",
		"tcp:4000": "tcp:HOST:PORT", "tcp:h:0": "port from 1", "tcp-listen:65536": "65535", "tcp:::1:5": "brackets",
		"tcp:h:1?order=big": "msb, lsb", "tcp:h:1?order=lsb&order=lsb": "twice", "tcp:h:1?mode=clear": "has order, crc4",
		"sctp:4000": "sctp:HOST:PORT", "sctp:h:1?from=x": "[HOST:]PORT", "sctp-listen:1?from=2": "the end that calls",
		"dahdi:0": "CHANNEL", "dahdi:1?device": "needs a value", "e1d:0": "INTERFACE", "e1d:0/0/32": "1 to 31", "e1d:255/0": "INTERFACE",
	} {
		_, err := Parse(text)
		var usage *UsageError
		require.ErrorAs(t, err, &usage, text)
		require.Contains(t, usage.Reason, reason, text)
	}
}

func TestWrongKindOfLineIsAUsageError(t *testing.T) {
	absent := t.TempDir() + "/x"
	var usage *UsageError
	_, err := Open(t.Context(), "e1d:0/0?socket="+absent)
	require.ErrorAs(t, err, &usage)
	for _, text := range []string{"e1d:0/0/1?socket=" + absent, "seqpacket:" + absent, "dahdi:1?mode=fcshdlc&device=" + absent} {
		_, err = OpenSpan(t.Context(), text)
		require.ErrorAs(t, err, &usage, text)
	}
}

func TestTCPListensOnLoopbackAndAcceptsAgain(t *testing.T) {
	port := bind(t, "tcp-listen:0?order=lsb")
	require.True(t, port.Addr().(*net.TCPAddr).IP.IsLoopback())
	cancelled, cancel := context.WithCancel(t.Context())
	go cancel()
	_, err := port.Open(cancelled)
	require.ErrorIs(t, err, context.Canceled)
	for range 2 {
		line, peer := accept(t, port)
		stream := line.(Stream)
		sent := []byte{0x80, 0x12}
		require.False(t, stream.Clocked())
		mustWrite(t, stream, sent)
		require.Equal(t, []byte{0x01, 0x48}, readFull(t, peer, 2))
		mustWrite(t, peer, []byte{0x01, 0x48})
		require.Equal(t, sent, readFull(t, stream, 2))
		require.NoError(t, peer.Close())
		_, err := stream.Read(sent)
		require.Equal(t, io.EOF, err)
	}
}

func TestTCPSpan(t *testing.T) {
	port := bind(t, "tcp-listen:0")
	a, err := OpenSpan(t.Context(), "tcp:"+port.Addr().String())
	require.NoError(t, err)
	b, err := port.OpenSpan(t.Context())
	require.NoError(t, err)
	closeAtEnd(t, b)
	require.True(t, a.Status().LOF)

	sent, got := make([]byte, 80*e1.FrameSize), make([]byte, 80*e1.FrameSize)
	e1.Slot(16).Insert(sent, bytes.Repeat([]byte{0x7e}, 80))
	exchange := func() {
		for _, ends := range [][2]Span{{a, b}, {b, a}, {a, b}} {
			require.NoError(t, ends[0].WriteFrames(sent))
			require.NoError(t, ends[1].ReadFrames(got))
		}
	}
	exchange()
	require.Equal(t, e1.AllSlots.Extract(nil, sent), e1.AllSlots.Extract(nil, got))
	require.Equal(t, e1.Status{CRC4: true, Sa: e1.SaIdle}, b.Status())
	require.NoError(t, a.SetRAI(true))
	require.NoError(t, a.SetSa(e1.SaIdle&^e1.Sa7))
	exchange()
	require.Equal(t, e1.Status{RAI: true, CRC4: true, Sa: e1.SaIdle &^ e1.Sa7}, b.Status())
	require.ErrorContains(t, a.WriteFrames(sent[:33]), "not whole frames")
	requireCloseUnblocks(t, a, func() error { return a.ReadFrames(got) }, func() error { return a.WriteFrames(sent) })
}

func TestAnAddressSaysWhatItsLineCanDo(t *testing.T) {
	for text, want := range map[string]Capabilities{
		"seqpacket-listen:a":  {Frames: true, Messages: true, Socket: true},
		"tcp:h:1?block=20ms":  {Octets: true, Messages: true, Socket: true, Unframed: true, SaBits: true, Block: 20 * time.Millisecond},
		"tcp:h:1?crc4=off":    {Octets: true, Messages: true, Socket: true, SaBits: true},
		"dahdi:1":             {Octets: true, Frames: true},
		"e1d:0/0?block=0.01s": {Octets: true, SaBits: true, Block: 10 * time.Millisecond},
	} {
		address, err := Parse(text)
		require.NoError(t, err)
		require.Equal(t, want, address.Capabilities(), text)
	}
	for _, block := range []string{"20", "0ms", "-4ms", "1500us", "101ms", "soon"} {
		_, err := Parse("tcp:h:1?block=" + block)
		require.ErrorContains(t, err, "whole milliseconds from 1ms to 100ms", block)
	}
}
