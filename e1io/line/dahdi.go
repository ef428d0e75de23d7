package line

import (
	"errors"
	"fmt"
	"io/fs"
	"sync/atomic"
	"syscall"
	"unsafe"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

const (
	// A clear channel is read in 4 ms buffers, and rides out 128 ms of delay.
	clearBufferSize, clearBuffers = 32, 32
	// Each frame takes a buffer, and the driver's limit of 32 holds 24 ms of fill-in units.
	frameBufferSize, frameBuffers = MaxFrame + fcsSize, 32
	// maxFaults matches the driver's own event queue.
	maxFaults = 64
)

// dahdiChannel is what the raw and the framed modes share.
type dahdiChannel struct {
	device
	params dahdiParams
	faults chan Fault // met by the reader or the writer, kept for the reader; nil on a clear channel

	written             atomic.Bool // until the first write, the transmitter is empty by right
	overruns, underruns atomic.Int64
}

func openDAHDIChannel(a Address, number int, open func(string) (device, error)) (*dahdiChannel, error) {
	dev, err := open(a.option("device", defaultDAHDIDevice))
	switch {
	case errors.Is(err, fs.ErrPermission):
		return nil, fmt.Errorf("%w; join the group that owns the device", err)
	case errors.Is(err, errors.ErrUnsupported):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w; install DAHDI, load the card's kernel module and run dahdi_cfg", err)
	}
	c := &dahdiChannel{device: dev}
	if err = c.set(dahdiSpecify, int32(number)); err == nil {
		err = c.ioctl(dahdiGetParams, unsafe.Pointer(&c.params))
	}
	if err == nil {
		return c, nil
	}
	_ = dev.Close()
	advice := "configure it in /etc/dahdi/system.conf and run dahdi_cfg"
	if errors.Is(err, syscall.EBUSY) {
		advice = "stop the program that has it open"
	} else if errors.Is(err, syscall.ENOTTY) {
		advice = "the file is not a DAHDI device"
	}
	return nil, fmt.Errorf("DAHDI channel %d: %w; %s", number, err, advice)
}

func openDAHDILine(a Address, open func(string) (device, error)) (Line, error) {
	c, err := openDAHDIChannel(a, a.channel, open)
	if err != nil {
		return nil, err
	}
	line, err := c.start(a.options["mode"], a.options["rate"] == "56")
	if err != nil {
		_ = c.Close()
		return nil, err
	}
	return line, nil
}

// openDAHDISpan opens the 31 channels from the one that the address names.
func openDAHDISpan(a Address, open func(string) (device, error)) (_ Span, err error) {
	span := &slotSpan{SaSender: noSaBits{}}
	defer func() {
		if err != nil {
			_ = span.Close()
		}
	}()
	for slot := 1; slot < e1.FrameSize; slot++ {
		c, err := openDAHDIChannel(a, a.channel+slot-1, open)
		if err != nil {
			return nil, err
		}
		span.slots = append(span.slots, &dahdiStream{dahdiChannel: c})
		if int(c.params.position) != slot {
			return nil, fmt.Errorf("DAHDI channel %d is number %d of span %d, not %d; name the first channel of an E1 span",
				c.params.channel, c.params.position, c.params.span, slot)
		}
		if _, err := c.start("clear", false); err != nil {
			return nil, err
		}
		if slot == 1 {
			span.Monitor = c
		}
	}
	return span, nil
}

type noSaBits struct{}

func (noSaBits) SetSa(e1.Sa) error {
	return fmt.Errorf("DAHDI gives no access to the Sa bits: %w", errors.ErrUnsupported)
}

// start puts the channel into a mode, or with none into the one that system.conf gave it.
func (c *dahdiChannel) start(mode string, rate56 bool) (Line, error) {
	signalling := c.params.signalling
	wanted := map[string]int32{"": signalling, "clear": sigClear, "rawhdlc": sigRawHDLC, "fcshdlc": sigFCSHDLC}[mode]
	if wanted != signalling && signalling != sigClear {
		return nil, fmt.Errorf("DAHDI channel %d cannot run as %s; make it clear in /etc/dahdi/system.conf and run dahdi_cfg", c.params.channel, mode)
	}
	var line Line
	buffers := dahdiBufferInfo{txPolicy: policyImmediate, rxPolicy: policyImmediate, count: frameBuffers, size: frameBufferSize}
	switch wanted {
	case sigClear:
		line = &dahdiStream{dahdiChannel: c}
		buffers.count = clearBuffers
		buffers.size = clearBufferSize
	case sigRawHDLC, sigFCSHDLC, sigHardHDLC, sigMTP2:
		line = &dahdiFrames{dahdiChannel: c, signalling: wanted}
		c.faults = make(chan Fault, maxFaults)
	default:
		return nil, fmt.Errorf("DAHDI channel %d has signalling type %#x; make it clear, rawhdlc, fcshdlc, hardhdlc or mtp2 in /etc/dahdi/system.conf and run dahdi_cfg",
			c.params.channel, signalling)
	}
	if rate56 && (wanted == sigClear || wanted == sigHardHDLC) {
		return nil, fmt.Errorf("DAHDI channel %d: option rate needs the driver's own HDLC: rawhdlc, fcshdlc or mtp2", c.params.channel)
	}
	err := c.ioctl(dahdiSetBufInfo, unsafe.Pointer(&buffers))
	if signalling == sigClear {
		// Clearing the FCS mode also clears any HDLC mode that an earlier user left behind.
		err = errors.Join(err, c.set(dahdiAudioMode, 0), c.set(dahdiHDLCFCSMode, 0))
		if request, ok := map[int32]uintptr{sigRawHDLC: dahdiHDLCRawMode, sigFCSHDLC: dahdiHDLCFCSMode}[wanted]; ok {
			err = errors.Join(err, c.set(request, 1))
		}
	}
	// The driver keeps the rate of whoever had the channel last.
	rate := int32(64)
	if rate56 {
		rate = 56
	}
	err = errors.Join(err, c.set(dahdiHDLCRate, rate), c.set(dahdiBufferEvents, 1), c.set(dahdiFlush, flushAll))
	if err != nil {
		return nil, fmt.Errorf("setting up DAHDI channel %d: %w", c.params.channel, err)
	}
	return line, nil
}

func (c *dahdiChannel) set(request uintptr, value int32) error {
	return c.ioctl(request, unsafe.Pointer(&value))
}

// Close first undoes the settings that the driver would pass on to the channel's next user.
func (c *dahdiChannel) Close() error {
	_ = c.set(dahdiHDLCRate, 64) // if the channel is gone, so are its settings
	_ = c.set(dahdiBufferEvents, 0)
	return c.device.Close()
}

func (c *dahdiChannel) BufferErrors() BufferErrors {
	return BufferErrors{Overruns: c.overruns.Load(), Underruns: c.underruns.Load()}
}

func (c *dahdiChannel) Clocked() bool { return true }

// Status asks the driver. A span that cannot be asked has no signal.
func (c *dahdiChannel) Status() e1.Status {
	info := dahdiSpanInfo{span: c.params.span}
	if err := c.ioctl(dahdiSpanStat, unsafe.Pointer(&info)); err != nil {
		info.alarms = alarmLOS | alarmRed
	}
	return e1.Status{
		LOS: info.alarms&alarmLOS != 0, LOF: info.alarms&(alarmRed|alarmLFA) != 0,
		AIS: info.alarms&alarmBlue != 0, RAI: info.alarms&alarmYellow != 0, Sa: e1.SaIdle,
	}
}

// handleError deals with a failed read or write, and returns nil if it should be tried again.
func (c *dahdiChannel) handleError(err error) error {
	if errors.Is(err, syscall.EAGAIN) {
		return nil
	}
	if !errors.Is(err, errEventPending) {
		return err
	}
	var event int32
	if err := c.ioctl(dahdiGetEvent, unsafe.Pointer(&event)); err != nil {
		return err
	}
	var fault Fault
	switch event {
	case eventRemoved:
		return fmt.Errorf("DAHDI channel %d was removed: %w", c.params.channel, syscall.ENODEV)
	case eventAlarm:
		fault = Alarm
	case eventAbort:
		fault = Abort
	case eventOverrun:
		fault = Overrun
	case eventBadFCS:
		fault = BadFCS
	case eventReadOverrun:
		c.overruns.Add(1)
		fault = Overrun
	case eventWriteUnderrun:
		if c.written.Load() {
			c.underruns.Add(1)
		}
		return nil
	default:
		return nil
	}
	select {
	case c.faults <- fault:
	default: // nobody is reading faults
	}
	return nil
}

// send waits until the driver has taken all the octets.
func (c *dahdiChannel) send(octets []byte) (sent int, err error) {
	for sent < len(octets) {
		if n, err := c.write(octets[sent:]); err == nil {
			sent += n
			c.written.Store(true)
		} else if err = c.handleError(err); err != nil {
			return sent, err
		}
	}
	return sent, nil
}

// dahdiStream is a clear channel.
type dahdiStream struct {
	*dahdiChannel
	// The driver throws away what a read leaves of its buffer, so reads go through this one.
	buffer [clearBufferSize]byte
	unread []byte
}

func (s *dahdiStream) Write(octets []byte) (int, error) { return s.send(octets) }

func (s *dahdiStream) Read(octets []byte) (int, error) {
	for len(s.unread) == 0 {
		if n, err := s.read(s.buffer[:]); err == nil {
			s.unread = s.buffer[:n]
		} else if err = s.handleError(err); err != nil {
			return 0, err
		}
	}
	n := copy(octets, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}

// dahdiFrames is a channel in one of the HDLC modes.
type dahdiFrames struct {
	*dahdiChannel
	signalling int32
	in, out    [frameBufferSize]byte
}

func (f *dahdiFrames) Repeats() bool { return f.signalling == sigMTP2 }

func (f *dahdiFrames) ReadFrame(frame []byte) (int, error) {
	for {
		select {
		case fault := <-f.faults:
			return 0, fault
		default:
		}
		n, err := f.read(f.in[:])
		if err == nil {
			if f.signalling == sigRawHDLC && n > fcsSize && !hdlc.CheckFCS(f.in[:n]) {
				return 0, BadFCS
			}
			return unwrapFrame(frame, f.in[:n])
		}
		if err = f.handleError(err); err != nil {
			return 0, err
		}
	}
}

func (f *dahdiFrames) WriteFrame(frame []byte) error {
	packet, err := wrapFrame(f.out[:0], frame)
	if err != nil {
		return err
	}
	if f.signalling == sigRawHDLC {
		packet = hdlc.AppendFCS(packet[:len(frame)])
	}
	_, err = f.send(packet)
	return err
}
