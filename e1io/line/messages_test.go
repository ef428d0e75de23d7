package line

import (
	"bytes"
	"io"
	"net"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

// counted is a format whose second octet is the length of the whole message.
var counted = MessageFormat{Streams: 2, Longest: 8, Length: func(start []byte) (int64, bool) {
	if len(start) < 2 {
		return 0, false
	}
	return int64(start[1]), true
}}

func acceptMessages(t *testing.T, port *Port, format MessageFormat) (Messages, net.Conn) {
	t.Helper()
	peer, err := net.Dial(port.Addr().Network(), port.Addr().String())
	require.NoError(t, err)
	closeAtEnd(t, peer)
	line, err := port.OpenMessages(t.Context(), format)
	require.NoError(t, err)
	closeAtEnd(t, line)
	return line, peer
}

type messageReader interface {
	ReadMessage() (int, []byte, error)
}

func requireMessage(t *testing.T, from messageReader, wantStream int, want []byte) {
	t.Helper()
	stream, message, err := from.ReadMessage()
	require.NoError(t, err)
	require.Equal(t, wantStream, stream)
	require.Equal(t, want, message)
}

func TestMessagesAreFoundHoweverTheOctetsAreCut(t *testing.T) {
	messages := [][]byte{{1, 2}, {2, 8, 3, 4, 5, 6, 7, 8}, {3, 3, 9}}
	octets := append(bytes.Join(messages, nil), 4, 5, 0)
	for _, from := range []io.Reader{bytes.NewReader(octets), iotest.OneByteReader(bytes.NewReader(octets))} {
		splitter := newCutter(from, counted)
		for _, want := range messages {
			requireMessage(t, splitter, 0, want)
		}
		_, _, err := splitter.ReadMessage()
		require.Equal(t, io.EOF, err, "half a message is none")
	}
}

func TestAnImpossibleLengthEndsATCPLine(t *testing.T) {
	port := bind(t, "tcp-listen:0")
	for _, length := range []byte{0, 1, 9} {
		line, peer := acceptMessages(t, port, counted)
		require.NoError(t, line.WriteMessage(1, []byte{7, 3, 1}))
		require.Equal(t, []byte{7, 3, 1}, readFull(t, peer, 3), "the stream is not sent")
		mustWrite(t, peer, []byte{5, 2, 0xAB, length})
		requireMessage(t, line, 0, []byte{5, 2})
		_, _, err := line.ReadMessage()
		require.ErrorIs(t, err, ErrBadLength)
		require.ErrorContains(t, err, "begins with ab 0")
	}
}

func TestLinesThatCannotCarryTheMessagesAreUsageErrors(t *testing.T) {
	for text, reason := range map[string]string{
		"dahdi:1":                    "carries HDLC",
		"tcp:127.0.0.1:1?order=lsb":  "for raw time slots",
		"tcp:127.0.0.1:1":            "do not give their length",
		"e1d:0/0/1?socket=/nonesuch": "carries HDLC",
	} {
		_, err := bind(t, text).OpenMessages(t.Context(), MessageFormat{Streams: 1, Longest: 8})
		var usage *UsageError
		require.ErrorAs(t, err, &usage, text)
		require.Contains(t, usage.Reason, reason, text)
	}
	var usage *UsageError
	_, err := Open(t.Context(), "sctp:127.0.0.1:1")
	require.ErrorAs(t, err, &usage)
	_, err = OpenSpan(t.Context(), "sctp:127.0.0.1:1")
	require.ErrorAs(t, err, &usage)
}
