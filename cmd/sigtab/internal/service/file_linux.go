package service

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// lock reports false if another program holds the file. A file system without locks cannot tell.
func lock(file *os.File) bool {
	raw, err := file.SyscallConn()
	if err == nil {
		_ = raw.Control(func(fd uintptr) { err = unix.Flock(int(fd), unix.LOCK_EX|unix.LOCK_NB) })
	}
	return !errors.Is(err, unix.EWOULDBLOCK)
}

// readerLeft returns a channel that is closed once a pipe has no reader, or is closed itself.
func readerLeft(pipe *os.File) <-chan struct{} {
	raw, err := pipe.SyscallConn()
	if err != nil {
		return nil
	}
	left := make(chan struct{})
	go func() {
		defer close(left)
		// Go's poller takes the error that such a pipe shows for a reason to read.
		_ = raw.Read(func(fd uintptr) bool {
			ready, _ := unix.Poll([]unix.PollFd{{Fd: int32(fd)}}, 0)
			return ready > 0
		})
	}()
	return left
}
