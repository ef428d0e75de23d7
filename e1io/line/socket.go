package line

import (
	"math/bits"
	"net"
)

// socketStream is a raw channel on a stream socket.
type socketStream struct {
	conn     net.Conn
	lsbFirst bool
	reversed []byte
}

func newSocketStream(conn net.Conn, a Address) *socketStream {
	return &socketStream{conn: conn, lsbFirst: a.options["order"] == "lsb"}
}

func (s *socketStream) Clocked() bool { return false }
func (s *socketStream) Close() error  { return s.conn.Close() }

func (s *socketStream) Read(octets []byte) (int, error) {
	n, err := s.conn.Read(octets)
	if s.lsbFirst {
		reverseBits(octets[:n])
	}
	return n, peerGone(err)
}

func (s *socketStream) Write(octets []byte) (int, error) {
	if s.lsbFirst {
		s.reversed = append(s.reversed[:0], octets...)
		reverseBits(s.reversed)
		octets = s.reversed
	}
	n, err := s.conn.Write(octets)
	return n, peerGone(err)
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
