package line

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"time"
)

// Messages is a line that carries whole messages on numbered streams, as fast as they come.
// Only SCTP has streams: on other lines the stream is not sent, and is 0 on receipt.
type Messages interface {
	Line
	// ReadMessage waits for a message, which is valid until the next call. One that is too long
	// comes cut to one octet more than [MessageFormat.Longest].
	ReadMessage() (stream int, message []byte, err error)
	// WriteMessage waits until the line has taken a message.
	WriteMessage(stream int, message []byte) error
}

// MessageFormat says what a line must know of the messages that it carries.
type MessageFormat struct {
	// Streams is the number of streams needed each way.
	Streams int
	// Longest is the most octets in a message.
	Longest int
	// Protocol is the payload protocol identifier on SCTP.
	Protocol uint32
	// Length returns the length of the message that begins with start, once that holds enough to
	// tell. Without it, messages cannot be carried on TCP.
	Length func(start []byte) (length int64, known bool)
}

// ErrBadLength says that a stream of octets cannot be cut into messages any further.
var ErrBadLength = errors.New("the peer does not frame its messages as this end does")

// A message line carries no fill-in, so only the kernel's probes show that the peer's host is gone.
var keepAlive = net.KeepAliveConfig{Enable: true, Idle: 2 * time.Second, Interval: time.Second, Count: 5}

// OpenMessages is [Port.Open] for a message line: tcp, seqpacket or sctp.
func (p *Port) OpenMessages(ctx context.Context, format MessageFormat) (Messages, error) {
	messages, err := p.openMessages(ctx, format)
	if err != nil {
		return nil, p.failed(err)
	}
	return messages, nil
}

func (p *Port) openMessages(ctx context.Context, format MessageFormat) (Messages, error) {
	a := p.address
	switch {
	case !a.Capabilities().Messages:
		return nil, a.usageError("this line carries HDLC, and the stack sends whole messages; use sctp, tcp or seqpacket")
	case a.kind == tcpKind && len(a.options) > 0:
		return nil, a.usageError("the options of tcp are for raw time slots, not for messages")
	case a.kind == tcpKind && format.Length == nil:
		return nil, a.usageError("these messages do not give their length, so tcp cannot carry them; use sctp or seqpacket")
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case a.kind == sctpKind:
		return p.openSCTP(ctx, format)
	}
	conn, err := p.connect(ctx)
	if err != nil {
		return nil, err
	}
	if tcp, ok := conn.(*net.TCPConn); ok {
		_ = tcp.SetKeepAliveConfig(keepAlive) // not every system has each of the settings
		return tcpMessages{messageSocket{conn}, newCutter(conn, format)}, nil
	}
	return &packetMessages{messageSocket{conn}, make([]byte, format.Longest+1)}, nil
}

// messageSocket is what the message lines have in common.
type messageSocket struct{ conn net.Conn }

func (s messageSocket) Clocked() bool        { return false }
func (s messageSocket) Block() time.Duration { return 0 }
func (s messageSocket) Close() error         { return s.conn.Close() }

func (s messageSocket) Peek(patience time.Duration) (bool, error) { return peek(s.conn, patience) }

func (s messageSocket) WriteMessage(_ int, message []byte) error {
	_, err := s.conn.Write(message)
	return peerGone(err)
}

// packetMessages carries one message in each packet, and nothing else.
type packetMessages struct {
	messageSocket
	in []byte
}

func (p *packetMessages) ReadMessage() (int, []byte, error) {
	n, err := p.conn.Read(p.in)
	return 0, p.in[:n], peerGone(err)
}

type tcpMessages struct {
	messageSocket
	*splitter
}

// MessagesOn carries messages on any stream of octets, one after the other, as a tcp line does.
// The format must have a Length. Closing the result closes the stream.
func MessagesOn(stream Stream, format MessageFormat) Messages {
	return streamMessages{stream, newCutter(stream, format)}
}

type streamMessages struct {
	Stream
	*splitter
}

func (s streamMessages) WriteMessage(_ int, message []byte) error {
	_, err := s.Write(message)
	return peerGone(err)
}

// splitter finds the messages in a stream of octets.
type splitter struct {
	from    *bufio.Reader
	format  MessageFormat
	message []byte
}

func newCutter(from io.Reader, format MessageFormat) *splitter {
	return &splitter{from: bufio.NewReader(from), format: format}
}

func (c *splitter) ReadMessage() (int, []byte, error) {
	length, err := c.readHeader()
	if err != nil {
		return 0, nil, peerGone(err)
	}
	header := len(c.message)
	if length < int64(header) || length > int64(c.format.Longest) {
		return 0, nil, fmt.Errorf("%w: one that begins with % x would have %d octets", ErrBadLength, c.message, length)
	}
	c.message = append(c.message, make([]byte, int(length)-header)...)
	if _, err := io.ReadFull(c.from, c.message[header:]); err != nil {
		return 0, nil, peerGone(err)
	}
	return 0, c.message, nil
}

// readHeader reads a message as far as the end of its length field.
func (c *splitter) readHeader() (length int64, err error) {
	c.message = c.message[:0]
	for len(c.message) < c.format.Longest {
		octet, err := c.from.ReadByte()
		if err != nil {
			return 0, err
		}
		c.message = append(c.message, octet)
		if length, known := c.format.Length(c.message); known {
			return length, nil
		}
	}
	return 0, fmt.Errorf("%w: the first %d octets of one give no length", ErrBadLength, len(c.message))
}
