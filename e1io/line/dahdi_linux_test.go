package line

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestDAHDIInterfaceMatchesItsHeader(t *testing.T) {
	facts := map[string]uintptr{
		"DAHDI_FLUSH": dahdiFlush, "DAHDI_GET_PARAMS": dahdiGetParams, "DAHDI_GETEVENT": dahdiGetEvent,
		"DAHDI_SPANSTAT": dahdiSpanStat, "DAHDI_SET_BUFINFO": dahdiSetBufInfo, "DAHDI_AUDIOMODE": dahdiAudioMode,
		"DAHDI_HDLCRAWMODE": dahdiHDLCRawMode, "DAHDI_HDLCFCSMODE": dahdiHDLCFCSMode, "DAHDI_SPECIFY": dahdiSpecify,
		"DAHDI_HDLC_RATE": dahdiHDLCRate, "DAHDI_FLUSH_ALL": flushAll, "DAHDI_POLICY_IMMEDIATE": policyImmediate,
		"DAHDI_SIG_CLEAR": sigClear, "DAHDI_SIG_HDLCRAW": sigRawHDLC, "DAHDI_SIG_HDLCFCS": sigFCSHDLC,
		"DAHDI_SIG_HARDHDLC": sigHardHDLC, "DAHDI_SIG_MTP2": sigMTP2, "ELAST": uintptr(errEventPending),
		"DAHDI_EVENT_ALARM": eventAlarm, "DAHDI_EVENT_ABORT": eventAbort, "DAHDI_EVENT_OVERRUN": eventOverrun,
		"DAHDI_EVENT_BADFCS": eventBadFCS, "DAHDI_EVENT_REMOVED": eventRemoved, "DAHDI_MAX_EVENTSIZE": maxFaults,
		"DAHDI_BUFFER_EVENTS": dahdiBufferEvents, "DAHDI_EVENT_READ_OVERRUN": eventReadOverrun,
		"DAHDI_EVENT_WRITE_UNDERRUN": eventWriteUnderrun, "DAHDI_MAX_NUM_BUFS": frameBuffers,
		"DAHDI_ALARM_YELLOW": alarmYellow, "DAHDI_ALARM_RED": alarmRed, "DAHDI_ALARM_BLUE": alarmBlue,
		"DAHDI_ALARM_LOS": alarmLOS, "DAHDI_ALARM_LFA": alarmLFA,

		"sizeof(struct dahdi_params)":                unsafe.Sizeof(dahdiParams{}),
		"offsetof(struct dahdi_params, spanno)":      unsafe.Offsetof(dahdiParams{}.span),
		"offsetof(struct dahdi_params, chanpos)":     unsafe.Offsetof(dahdiParams{}.position),
		"offsetof(struct dahdi_params, sigtype)":     unsafe.Offsetof(dahdiParams{}.signalling),
		"sizeof(struct dahdi_bufferinfo)":            unsafe.Sizeof(dahdiBufferInfo{}),
		"offsetof(struct dahdi_bufferinfo, numbufs)": unsafe.Offsetof(dahdiBufferInfo{}.count),
		"offsetof(struct dahdi_bufferinfo, bufsize)": unsafe.Offsetof(dahdiBufferInfo{}.size),
		"sizeof(struct dahdi_spaninfo)":              spanInfoSize,
		"offsetof(struct dahdi_spaninfo, alarms)":    unsafe.Offsetof(dahdiSpanInfo{}.alarms),
	}
	var program, want strings.Builder
	program.WriteString("#include <stddef.h>\n#include <stdio.h>\n#include <dahdi/user.h>\nint main(void) {\n")
	for expression, value := range facts {
		fmt.Fprintf(&program, "printf(\"%s %%lx\\n\", (unsigned long)(%[1]s));\n", expression)
		fmt.Fprintf(&want, "%s %x\n", expression, value)
	}
	source := filepath.Join(t.TempDir(), "abi.c")
	require.NoError(t, os.WriteFile(source, []byte(program.String()+"}\n"), 0o600))
	got, err := exec.Command(peertest.BuildC(t, source)).Output()
	require.NoError(t, err)
	require.Equal(t, want.String(), string(got))
}

// fakeChannel stands in for the driver. Its buffers are the packets of a socket pair, so the
// real deviceFile does the reading, writing and waiting.
type fakeChannel struct {
	*deviceFile
	far        *os.File
	signalling int32

	mu      sync.Mutex
	channel int32
	size    int
	events  []int32
	alarms  int32
	set     map[uintptr]int32
}

func (f *fakeChannel) raise(alarms int32, events ...int32) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.alarms = alarms
	f.events = append(f.events, events...)
}

func (f *fakeChannel) pending() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return len(f.events) > 0
}

func (f *fakeChannel) read(buffer []byte) (int, error) {
	if f.pending() {
		return 0, unix.Errno(500)
	}
	return f.deviceFile.read(buffer)
}

func (f *fakeChannel) write(buffer []byte) (int, error) {
	if f.pending() {
		return 0, unix.Errno(500)
	}
	return f.deviceFile.write(buffer[:min(len(buffer), f.size)])
}

func (f *fakeChannel) ioctl(request uintptr, argument unsafe.Pointer) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	value := (*int32)(argument)
	switch request {
	case dahdiSpecify:
		f.channel = *value
		if f.channel > 62 {
			return unix.ENXIO
		}
	case dahdiGetParams:
		*(*dahdiParams)(argument) = dahdiParams{channel: f.channel, span: (f.channel-1)/31 + 1, position: (f.channel-1)%31 + 1, signalling: f.signalling}
	case dahdiSetBufInfo:
		info := (*dahdiBufferInfo)(argument)
		f.size = int(info.size)
		if info.size < 16 || info.count > 32 || info.size*info.count > 32768 {
			return unix.EINVAL
		}
	case dahdiGetEvent:
		if len(f.events) > 0 {
			*value = f.events[0]
			f.events = f.events[1:]
		}
	case dahdiSpanStat:
		if *value != (f.channel-1)/31+1 {
			return unix.EINVAL
		}
		(*dahdiSpanInfo)(argument).alarms = f.alarms
	case dahdiAudioMode, dahdiHDLCRawMode, dahdiHDLCFCSMode:
		if f.signalling != sigClear {
			return unix.EINVAL
		}
		fallthrough
	default:
		f.set[request] = *value
	}
	return nil
}

func fakeDAHDI(t *testing.T, text string, signalling int32) (*Port, *[]*fakeChannel) {
	port := bind(t, text)
	opened := new([]*fakeChannel)
	port.openDevice = func(string) (device, error) {
		fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_SEQPACKET|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, 0)
		require.NoError(t, err)
		f := &fakeChannel{deviceFile: &deviceFile{fd: fds[0]}, far: os.NewFile(uintptr(fds[1]), "far"), signalling: signalling, set: map[uintptr]int32{}}
		closeAtEnd(t, f)
		closeAtEnd(t, f.far)
		*opened = append(*opened, f)
		return f, nil
	}
	return port, opened
}

func openFakeDAHDI(t *testing.T, text string, signalling int32) (Line, *fakeChannel) {
	port, opened := fakeDAHDI(t, text, signalling)
	line, err := port.Open(t.Context())
	require.NoError(t, err)
	require.True(t, line.Clocked())
	return line, (*opened)[0]
}

func TestDAHDIClearChannel(t *testing.T) {
	line, driver := openFakeDAHDI(t, "dahdi:47", sigClear)
	stream := line.(Stream)
	octets := bytes.Repeat([]byte("0123456789"), 10)
	driver.raise(alarmRed|alarmLOS, eventAlarm)
	mustWrite(t, stream, octets)
	require.Equal(t, octets, readFull(t, driver.far, len(octets)))
	mustWrite(t, driver.far, octets[:32])
	require.Equal(t, octets[:32], append(readFull(t, stream, 5), readFull(t, stream, 27)...), "a short read loses nothing")
	require.Equal(t, e1.Status{LOS: true, LOF: true, Sa: e1.SaIdle}, line.(Monitor).Status())
	requireCloseUnblocks(t, stream,
		func() error { _, err := stream.Read(make([]byte, 8)); return err },
		func() error { _, err := stream.Write(octets); return err })
}

func TestDAHDIFrameModes(t *testing.T) {
	frame := []byte("123456789")
	for _, signalling := range []int32{sigRawHDLC, sigFCSHDLC, sigHardHDLC, sigMTP2} {
		line, driver := openFakeDAHDI(t, "dahdi:16", signalling)
		frames := line.(Frames)
		packet := []byte("123456789\x00\x00")
		require.Equal(t, signalling == sigMTP2, frames.Repeats())
		if signalling == sigRawHDLC {
			mustWrite(t, driver.far, packet)
			requireFrame(t, frames, nil, BadFCS)
			packet = []byte("123456789\x6e\x90") // the published check value of CRC-16/X-25
		}
		driver.raise(0, eventAbort, 5, eventBadFCS)
		require.NoError(t, frames.WriteFrame(frame))
		require.Equal(t, packet, readFull(t, driver.far, len(packet)))
		driver.raise(0, eventOverrun, eventAlarm)
		mustWrite(t, driver.far, packet)
		for _, fault := range []Fault{Abort, BadFCS, Overrun, Alarm} {
			requireFrame(t, frames, nil, fault)
		}
		requireFrame(t, frames, frame, nil)
		driver.raise(0, eventRemoved)
		require.ErrorContains(t, frames.WriteFrame(frame), "removed")
	}
	line, driver := openFakeDAHDI(t, "dahdi:16?mode=fcshdlc&rate=56", sigClear)
	require.Implements(t, (*Frames)(nil), line)
	require.Equal(t, map[uintptr]int32{dahdiAudioMode: 0, dahdiHDLCFCSMode: 1, dahdiHDLCRate: 56, dahdiBufferEvents: 1, dahdiFlush: 7}, driver.set)
}

func TestDAHDISettingsDoNotOutliveTheLine(t *testing.T) {
	line, driver := openFakeDAHDI(t, "dahdi:16?rate=56", sigFCSHDLC)
	require.NoError(t, line.Close())
	require.Equal(t, map[uintptr]int32{dahdiHDLCRate: 64, dahdiBufferEvents: 0, dahdiFlush: 7}, driver.set)

	_, driver = openFakeDAHDI(t, "dahdi:16", sigFCSHDLC)
	require.EqualValues(t, 64, driver.set[dahdiHDLCRate], "a program that was killed has left its rate behind")
}

func TestDAHDIBufferErrorsAreCounted(t *testing.T) {
	line, driver := openFakeDAHDI(t, "dahdi:16", sigClear)
	driver.raise(0, eventWriteUnderrun)
	mustWrite(t, line.(Stream), []byte{1})
	require.Zero(t, line.(BufferMonitor).BufferErrors(), "nothing was due before the first write")
	driver.raise(0, eventWriteUnderrun, eventReadOverrun, eventWriteUnderrun)
	mustWrite(t, line.(Stream), []byte{2})
	require.Equal(t, BufferErrors{Overruns: 1, Underruns: 2}, line.(BufferMonitor).BufferErrors())

	line, driver = openFakeDAHDI(t, "dahdi:16", sigFCSHDLC)
	driver.raise(0, eventReadOverrun)
	requireFrame(t, line.(Frames), nil, Overrun)
}

func TestDAHDISpan(t *testing.T) {
	port, opened := fakeDAHDI(t, "dahdi:32", sigClear)
	span, err := port.OpenSpan(t.Context())
	require.NoError(t, err)
	requireSlotsCross(t, span, func(slot int) *os.File { return (*opened)[slot-1].far })
	(*opened)[0].raise(alarmYellow | alarmBlue)
	require.Equal(t, e1.Status{AIS: true, RAI: true, Sa: e1.SaIdle}, span.Status())
	require.ErrorIs(t, span.SetSa(0), errors.ErrUnsupported)
	require.ErrorIs(t, span.SetRAI(true), errors.ErrUnsupported)
	requireCloseUnblocks(t, span, func() error { return span.ReadFrames(make([]byte, 32)) })

	port, _ = fakeDAHDI(t, "dahdi:2", sigClear)
	_, err = port.OpenSpan(t.Context())
	require.ErrorContains(t, err, "first channel of an E1 span")
}

// requireSlotsCross checks that each slot of a span reaches its own far end, both ways.
func requireSlotsCross(t *testing.T, span Span, far func(slot int) *os.File) {
	frames := make([]byte, 8*e1.FrameSize)
	for i := range frames {
		frames[i] = byte(i)
	}
	require.NoError(t, span.WriteFrames(frames))
	for slot := 1; slot < e1.FrameSize; slot++ {
		octets := readFull(t, far(slot), 8)
		require.Equal(t, e1.Slot(slot).Extract(nil, frames), octets)
		mustWrite(t, far(slot), octets)
	}
	got := make([]byte, len(frames))
	require.NoError(t, span.ReadFrames(got))
	require.Equal(t, e1.AllSlots.Extract(nil, frames), e1.AllSlots.Extract(nil, got))
}

func TestDAHDIErrorsSayWhatToSetUp(t *testing.T) {
	path := filepath.Join(t.TempDir(), "channel")
	_, err := Open(t.Context(), "dahdi:1?device="+path)
	require.ErrorContains(t, err, "load the card's kernel module")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	_, err = Open(t.Context(), "dahdi:1?device="+path)
	require.ErrorContains(t, err, "not a DAHDI device")
	for text, signalling := range map[string]int32{"dahdi:63": sigClear, "dahdi:1": 0, "dahdi:1?mode=clear": sigMTP2} {
		port, _ := fakeDAHDI(t, text, signalling)
		_, err = port.Open(t.Context())
		require.ErrorContains(t, err, "system.conf and run dahdi_cfg", text)
	}
}
