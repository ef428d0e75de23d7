package line

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// These are from linux/sctp.h, and a test compares them with it.
const (
	sctpInitMsg     = 2
	sctpNoDelay     = 3
	sctpEvents      = 11
	sctpStatus      = 14
	sctpRecvRcvInfo = 32

	sctpSndInfo      = 2
	sctpRcvInfo      = 3
	sctpNotification = 0x8000
	sctpAssocChange  = 0x8001
	sctpRestart      = 2

	sctpStatusSize, sctpStatusInStreams, sctpStatusOutStreams = 176, 16, 18
	sctpSndInfoSize, sctpSndInfoProtocol                      = 16, 4
	sctpRcvInfoSize                                           = 28
	sctpChangeState                                           = 8
)

// sctpMessages is one association, on a socket of the one-to-one kind.
type sctpMessages struct {
	messageSocket
	raw     syscall.RawConn
	longest int

	in, inControl []byte
	outControl    []byte
}

func (p *Port) openSCTP(ctx context.Context, format MessageFormat) (Messages, error) {
	conn, err := p.associate(ctx, format.Streams)
	if err != nil {
		return nil, err
	}
	s, err := newSCTPMessages(conn, format)
	if err != nil {
		_ = conn.Close()
		return nil, err
	}
	return s, nil
}

func newSCTPMessages(conn net.Conn, format MessageFormat) (s *sctpMessages, err error) {
	const roomToSpare = 4096 // for a notification, and for the rest of a message that is too long
	s = &sctpMessages{
		messageSocket: messageSocket{conn}, longest: format.Longest,
		in:         make([]byte, format.Longest+1+roomToSpare),
		inControl:  make([]byte, unix.CmsgSpace(sctpRcvInfoSize)),
		outControl: make([]byte, unix.CmsgSpace(sctpSndInfoSize)),
	}
	header := (*unix.Cmsghdr)(unsafe.Pointer(&s.outControl[0]))
	header.Level, header.Type = unix.IPPROTO_SCTP, sctpSndInfo
	header.SetLen(unix.CmsgLen(sctpSndInfoSize))
	// The kernel sends the identifier's octets as they stand.
	binary.BigEndian.PutUint32(s.outControl[unix.CmsgLen(0)+sctpSndInfoProtocol:], format.Protocol)
	if s.raw, err = rawConn(conn); err != nil {
		return nil, err
	}
	return s, control(s.raw, func(fd int) error { return checkStreams(fd, format.Streams) })
}

func checkStreams(fd, needed int) error {
	var status [sctpStatusSize]byte
	size := uint32(len(status))
	_, _, errno := unix.Syscall6(unix.SYS_GETSOCKOPT, uintptr(fd), unix.IPPROTO_SCTP, sctpStatus,
		uintptr(unsafe.Pointer(&status)), uintptr(unsafe.Pointer(&size)), 0)
	if errno == unix.EINVAL {
		return nil // the association has ended already, as reading will show
	}
	if errno != 0 {
		return os.NewSyscallError("getsockopt", errno)
	}
	in := binary.NativeEndian.Uint16(status[sctpStatusInStreams:])
	out := binary.NativeEndian.Uint16(status[sctpStatusOutStreams:])
	if int(min(in, out)) < needed {
		return fmt.Errorf("the association has %d streams in and %d out, and the stack needs %d each way", in, out, needed)
	}
	return nil
}

// Peek cannot tell a message from a notification, and an association is no mere health check.
func (s *sctpMessages) Peek(time.Duration) (bool, error) { return true, nil }

func (s *sctpMessages) ReadMessage() (stream int, message []byte, err error) {
	for length := 0; ; {
		part := s.in[length:]
		n, controlLength, flags, err := s.receive(part)
		switch {
		case err != nil:
			return 0, nil, err
		case flags&sctpNotification != 0 && isRestart(part[:n]):
			return 0, nil, io.EOF
		case flags&sctpNotification != 0:
			continue
		}
		if header := (*unix.Cmsghdr)(unsafe.Pointer(&s.inControl[0])); controlLength > 0 && header.Type == sctpRcvInfo {
			stream = int(binary.NativeEndian.Uint16(s.inControl[unix.CmsgLen(0):]))
		}
		length = min(length+n, s.longest+1)
		if flags&unix.MSG_EOR != 0 {
			return stream, s.in[:length], nil
		}
	}
}

// isRestart reports whether a notification says that the peer has begun afresh from the same port.
// The kernel would keep the socket, though all that was in flight is lost.
func isRestart(notification []byte) bool {
	return len(notification) >= sctpChangeState+2 && binary.NativeEndian.Uint16(notification) == sctpAssocChange &&
		binary.NativeEndian.Uint16(notification[sctpChangeState:]) == sctpRestart
}

func (s *sctpMessages) receive(part []byte) (n, controlLength, flags int, err error) {
	waitErr := s.raw.Read(func(fd uintptr) (done bool) {
		n, controlLength, flags, _, err = unix.Recvmsg(int(fd), part, s.inControl, 0)
		return !errors.Is(err, unix.EAGAIN)
	})
	switch {
	case waitErr != nil:
		return 0, 0, 0, waitErr
	case err != nil:
		return 0, 0, 0, associationGone("recvmsg", err)
	case n == 0:
		return 0, 0, 0, io.EOF
	}
	return n, controlLength, flags, nil
}

func (s *sctpMessages) WriteMessage(stream int, message []byte) (err error) {
	binary.NativeEndian.PutUint16(s.outControl[unix.CmsgLen(0):], uint16(stream))
	waitErr := s.raw.Write(func(fd uintptr) (done bool) {
		_, err = unix.SendmsgN(int(fd), message, s.outControl, nil, unix.MSG_NOSIGNAL)
		return !errors.Is(err, unix.EAGAIN)
	})
	if waitErr != nil || err == nil {
		return waitErr
	}
	return associationGone("sendmsg", err)
}

// associationGone is peerGone with the further ways that SCTP has.
func associationGone(call string, err error) error {
	if errors.Is(err, unix.ENOTCONN) || errors.Is(err, unix.ESHUTDOWN) {
		return io.EOF
	}
	return peerGone(os.NewSyscallError(call, err))
}
