package live

import (
	"os"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// kernelTicker is a timerfd. Its tick wakes one thread where a Go timer's wakes three, and those
// wake-ups are most of what an idle link costs.
type kernelTicker struct {
	file *os.File
	raw  syscall.RawConn
}

// newSystemTicker falls back on Go's ticker if the kernel refuses a timer.
func newSystemTicker(period time.Duration) ticker {
	fd, err := unix.TimerfdCreate(unix.CLOCK_MONOTONIC, unix.TFD_NONBLOCK|unix.TFD_CLOEXEC)
	if err != nil {
		return newGoTicker(period)
	}
	t := kernelTicker{file: os.NewFile(uintptr(fd), "timerfd")}
	every := unix.NsecToTimespec(period.Nanoseconds())
	if t.raw, err = t.file.SyscallConn(); err == nil {
		err = unix.TimerfdSettime(fd, 0, &unix.ItimerSpec{Interval: every, Value: every}, nil)
	}
	if err != nil {
		t.stop()
		return newGoTicker(period)
	}
	return t
}

func (t kernelTicker) wait() bool { return t.raw.Read(hasExpired) == nil }
func (t kernelTicker) stop()      { _ = t.file.Close() }

// hasExpired does not tell Go's scheduler of the system call, which would wake its monitor thread.
func hasExpired(fd uintptr) bool {
	var expiries uint64
	_, _, errno := unix.RawSyscall(unix.SYS_READ, fd, uintptr(unsafe.Pointer(&expiries)), unsafe.Sizeof(expiries))
	return errno == 0
}
