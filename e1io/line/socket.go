package line

import (
	"errors"
	"math/bits"
	"net"
	"sync/atomic"
	"time"
)

// packetBuffer keeps what the kernel holds for a slow peer to some forty frames.
const packetBuffer = 16 << 10

var errNotPolled = errors.New("StartPolling has not been called")

// socketStream is a raw channel on a stream socket.
type socketStream struct {
	conn     net.Conn
	polled   atomic.Pointer[polledSocket] // in place of conn, after StartPolling
	block    time.Duration
	lsbFirst bool
	reversed []byte
}

func newSocketStream(conn net.Conn, a Address) *socketStream {
	return &socketStream{conn: conn, block: a.block, lsbFirst: a.options["order"] == "lsb"}
}

func (s *socketStream) Clocked() bool        { return false }
func (s *socketStream) Block() time.Duration { return s.block }

func (s *socketStream) Peek(patience time.Duration) (bool, error) { return peek(s.conn, patience) }

func (s *socketStream) Close() error {
	if polled := s.polled.Load(); polled != nil {
		return polled.close()
	}
	return s.conn.Close()
}

func (s *socketStream) Read(octets []byte) (int, error) {
	n, err := s.conn.Read(octets)
	s.fromWire(octets[:n])
	return n, peerGone(err)
}

func (s *socketStream) Write(octets []byte) (int, error) {
	n, err := s.conn.Write(s.toWire(octets))
	return n, peerGone(err)
}

func (s *socketStream) StartPolling() error {
	polled, err := takeSocket(s.conn)
	if err == nil {
		s.polled.Store(polled)
	}
	return err
}

func (s *socketStream) TryRead(octets []byte) (int, error) {
	polled := s.polled.Load()
	if polled == nil {
		return 0, errNotPolled
	}
	n, err := polled.read(octets)
	s.fromWire(octets[:n])
	return n, err
}

func (s *socketStream) TryWrite(octets []byte) (int, error) {
	polled := s.polled.Load()
	if polled == nil {
		return 0, errNotPolled
	}
	return polled.write(s.toWire(octets))
}

func (s *socketStream) Unsent() int {
	if polled := s.polled.Load(); polled != nil {
		return polled.unsent()
	}
	return 0
}

func (s *socketStream) fromWire(octets []byte) {
	if s.lsbFirst {
		reverseBits(octets)
	}
}

func (s *socketStream) toWire(octets []byte) []byte {
	if !s.lsbFirst {
		return octets
	}
	s.reversed = append(s.reversed[:0], octets...)
	reverseBits(s.reversed)
	return s.reversed
}

func reverseBits(octets []byte) {
	for i, octet := range octets {
		octets[i] = bits.Reverse8(octet)
	}
}

// packetFrames carries one frame in each packet, with two placeholders for the FCS.
type packetFrames struct {
	conn net.Conn
	in   [MaxFrame + fcsSize + 1]byte // the last octet shows up a packet that was cut to fit
	out  [MaxFrame + fcsSize]byte
}

func newPacketFrames(conn net.Conn) *packetFrames {
	if socket, ok := conn.(*net.UnixConn); ok {
		_ = socket.SetWriteBuffer(packetBuffer) // a larger buffer only adds delay
	}
	return &packetFrames{conn: conn}
}

func (p *packetFrames) Block() time.Duration { return 0 }

func (p *packetFrames) Peek(patience time.Duration) (bool, error) { return peek(p.conn, patience) }

func (p *packetFrames) Clocked() bool { return false }
func (p *packetFrames) Repeats() bool { return false }
func (p *packetFrames) Close() error  { return p.conn.Close() }

func (p *packetFrames) ReadFrame(frame []byte) (int, error) {
	n, err := p.conn.Read(p.in[:])
	if err != nil {
		return 0, peerGone(err)
	}
	return unwrapFrame(frame, p.in[:n])
}

func (p *packetFrames) WriteFrame(frame []byte) error {
	packet, err := wrapFrame(p.out[:0], frame)
	if err != nil {
		return err
	}
	_, err = p.conn.Write(packet)
	return peerGone(err)
}
