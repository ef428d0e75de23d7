package line

import (
	"errors"
	"io"
	"io/fs"
	"net"
	"os"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// pollMilliseconds bounds how long Close waits for a reader or writer, and how long a fault
// that the writer fetched waits for the reader.
const pollMilliseconds = 20

// deviceFile calls poll itself: DAHDI signals events as POLLPRI, which Go's poller ignores.
type deviceFile struct {
	mu sync.RWMutex // held for reading while fd is in use
	fd int          // negative once closed
}

func openDeviceFile(path string) (device, error) {
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NONBLOCK|unix.O_CLOEXEC|unix.O_NOCTTY, 0)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return &deviceFile{fd: fd}, nil
}

func (d *deviceFile) read(buffer []byte) (int, error) {
	return d.transfer(unix.Read, buffer, unix.POLLIN)
}

func (d *deviceFile) write(buffer []byte) (int, error) {
	return d.transfer(unix.Write, buffer, unix.POLLOUT)
}

func (d *deviceFile) transfer(call func(int, []byte) (int, error), buffer []byte, ready int16) (int, error) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	if d.fd < 0 {
		return 0, net.ErrClosed
	}
	n, err := call(d.fd, buffer)
	if errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR) {
		// Whatever poll says, the caller's next attempt finds it out.
		_, _ = unix.Poll([]unix.PollFd{{Fd: int32(d.fd), Events: ready | unix.POLLPRI}}, pollMilliseconds)
		return 0, unix.EAGAIN
	}
	return max(n, 0), err
}

func (d *deviceFile) ioctl(request uintptr, argument unsafe.Pointer) error {
	d.mu.RLock()
	defer d.mu.RUnlock()
	if d.fd < 0 {
		return net.ErrClosed
	}
	if _, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(d.fd), request, uintptr(argument)); errno != 0 {
		return errno
	}
	return nil
}

func (d *deviceFile) Close() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.fd < 0 {
		return net.ErrClosed
	}
	fd := d.fd
	d.fd = -1
	return unix.Close(fd)
}

// receiveWithSocket reads one message, and the socket that came with it if any did.
func receiveWithSocket(conn *net.UnixConn, message []byte) (int, net.Conn, error) {
	control := make([]byte, unix.CmsgSpace(4))
	n, controlSize, _, _, err := conn.ReadMsgUnix(message, control)
	if err != nil {
		return 0, nil, err
	}
	if n == 0 {
		return 0, nil, io.EOF
	}
	headers, err := unix.ParseSocketControlMessage(control[:controlSize])
	if err != nil || len(headers) == 0 {
		return n, nil, err
	}
	fds, err := unix.ParseUnixRights(&headers[0])
	if err != nil || len(fds) == 0 {
		return n, nil, err
	}
	for _, extra := range fds[1:] {
		_ = unix.Close(extra)
	}
	file := os.NewFile(uintptr(fds[0]), "time slot")
	defer func() { _ = file.Close() }() // FileConn makes its own copy
	socket, err := net.FileConn(file)
	return n, socket, err
}
