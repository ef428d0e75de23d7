package line

import (
	"syscall"
	"unsafe"
)

// The user interface of the DAHDI driver (dahdi/user.h), in Linux's generic ioctl encoding.
const (
	iocWrite = 1<<30 | 0xda<<8
	iocRead  = 2<<30 | 0xda<<8

	dahdiFlush        = iocWrite | 4<<16 | 3
	dahdiGetParams    = iocRead | iocWrite | unsafe.Sizeof(dahdiParams{})<<16 | 5
	dahdiGetEvent     = iocRead | 4<<16 | 8
	dahdiSpanStat     = iocRead | iocWrite | spanInfoSize<<16 | 10
	dahdiSetBufInfo   = iocWrite | unsafe.Sizeof(dahdiBufferInfo{})<<16 | 27
	dahdiAudioMode    = iocWrite | 4<<16 | 32
	dahdiHDLCRawMode  = iocWrite | 4<<16 | 36
	dahdiHDLCFCSMode  = iocWrite | 4<<16 | 37
	dahdiSpecify      = iocWrite | 4<<16 | 38
	dahdiHDLCRate     = iocWrite | 4<<16 | 101
	dahdiBufferEvents = iocWrite | 4<<16 | 105

	flushAll        = 7
	policyImmediate = 0

	sigClear    = 0x80
	sigRawHDLC  = 0x180
	sigFCSHDLC  = 0x380
	sigHardHDLC = 0x80080
	sigMTP2     = 0x100380

	eventAlarm         = 4
	eventAbort         = 6
	eventOverrun       = 7
	eventBadFCS        = 8
	eventRemoved       = 20
	eventReadOverrun   = 29
	eventWriteUnderrun = 30

	alarmYellow = 1 << 2
	alarmRed    = 1 << 3
	alarmBlue   = 1 << 4
	alarmLOS    = 1 << 8
	alarmLFA    = 1 << 9

	// errEventPending fails every read and write until the event has been fetched.
	errEventPending = syscall.Errno(500)

	// spanInfoSize is that of the packed C struct; Go pads dahdiSpanInfo by two bytes.
	spanInfoSize = 314
)

type dahdiParams struct {
	channel, span, position, signalling int32
	_                                   [120]byte
}

type dahdiBufferInfo struct {
	txPolicy, rxPolicy, count, size int32
	_                               [2]int32
}

type dahdiSpanInfo struct {
	span   int32
	_      [60]byte
	alarms int32
	_      [spanInfoSize - 68]byte
}

// device is an open DAHDI file, with the driver's own rules: a read takes one whole buffer, a
// write fills at most one, and either may fail with errEventPending.
type device interface {
	// read and write wait for a short while at most, then fail with syscall.EAGAIN.
	read(buffer []byte) (int, error)
	write(buffer []byte) (int, error)
	ioctl(request uintptr, argument unsafe.Pointer) error
	Close() error
}
