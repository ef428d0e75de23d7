package line

import (
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// polledSocket is a socket that Go's poller does not watch, so that what arrives wakes no thread.
type polledSocket struct {
	mu sync.Mutex
	fd int // negative once closed
}

func rawConn(conn net.Conn) (syscall.RawConn, error) {
	socket, ok := conn.(syscall.Conn)
	if !ok {
		return nil, errors.ErrUnsupported
	}
	return socket.SyscallConn()
}

// takeSocket moves a socket out of a connection, which it closes.
func takeSocket(conn net.Conn) (*polledSocket, error) {
	raw, err := rawConn(conn)
	if err != nil {
		return nil, err
	}
	s := new(polledSocket)
	var copyErr error
	err = raw.Control(func(fd uintptr) { s.fd, copyErr = unix.FcntlInt(fd, unix.F_DUPFD_CLOEXEC, 0) })
	if err = errors.Join(err, copyErr); err != nil {
		return nil, err
	}
	_ = conn.Close() // the copy keeps the socket open
	return s, nil
}

func (s *polledSocket) read(octets []byte) (int, error) {
	return s.transfer(unix.SYS_RECVFROM, "read", octets)
}

func (s *polledSocket) write(octets []byte) (int, error) {
	return s.transfer(unix.SYS_SENDTO, "write", octets)
}

// transfer never waits, so it need not tell Go's scheduler of the system call.
func (s *polledSocket) transfer(call uintptr, name string, octets []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.fd < 0 {
		return 0, net.ErrClosed
	}
	if len(octets) == 0 {
		return 0, nil
	}
	const flags = unix.MSG_DONTWAIT | unix.MSG_NOSIGNAL
	n, _, errno := unix.RawSyscall6(call, uintptr(s.fd), uintptr(unsafe.Pointer(&octets[0])), uintptr(len(octets)), flags, 0, 0)
	switch {
	case errno == unix.EAGAIN || errno == unix.EINTR:
		return 0, nil
	case errno != 0:
		return 0, peerGone(os.NewSyscallError(name, errno))
	case n == 0:
		return 0, io.EOF
	}
	return int(n), nil
}

func (s *polledSocket) unsent() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	var octets int32 // stays zero on a socket that is closed, or is not TCP
	_, _, _ = unix.RawSyscall(unix.SYS_IOCTL, uintptr(s.fd), unix.SIOCOUTQNSD, uintptr(unsafe.Pointer(&octets)))
	return int(octets)
}

func (s *polledSocket) close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.fd < 0 {
		return net.ErrClosed
	}
	fd := s.fd
	s.fd = -1
	return unix.Close(fd)
}

func peek(conn net.Conn, patience time.Duration) (bool, error) {
	raw, err := rawConn(conn)
	if err != nil {
		return false, err
	}
	if err := conn.SetReadDeadline(time.Now().Add(patience)); err != nil {
		return false, err
	}
	defer func() { _ = conn.SetReadDeadline(time.Time{}) }()
	var n int
	var readErr error
	err = raw.Read(func(fd uintptr) (done bool) {
		n, _, readErr = unix.Recvfrom(int(fd), make([]byte, 1), unix.MSG_PEEK|unix.MSG_DONTWAIT)
		return !errors.Is(readErr, unix.EAGAIN)
	})
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return false, nil
	case err != nil || readErr != nil:
		return false, peerGone(errors.Join(err, readErr))
	case n == 0:
		return false, io.EOF
	}
	return true, nil
}
