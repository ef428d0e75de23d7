package live

import (
	"bytes"
	"encoding/binary"
	"errors"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// lengthSize is the prefix of each frame that waits for the line.
const lengthSize = 2

// framesMedium is one channel whose HDLC is somebody else's work.
type framesMedium struct {
	d       *Driver
	frames  *wire.Frames
	pace    wire.Pace
	repeats bool
	last    []byte       // the frame that a repeating line repeats
	monitor line.Monitor // nil if the line knows no alarms
	alarmed bool
}

func newFrames(d *Driver, stack wire.Stack, l line.Frames) *framesMedium {
	m := &framesMedium{d: d, frames: wire.NewFrames(d.line, stack), pace: stack.Layout().Pace(), repeats: l.Repeats()}
	m.monitor, _ = l.(line.Monitor)
	m.frames.Emit, m.frames.Echo = m.emit, l.Repeats() || !l.Clocked()
	return m
}

func (m *framesMedium) emit(event wire.Event, _ time.Duration) {
	// A frame that is too short or too long can cross such a line; other damage loses it.
	if event.Fault == hdlc.Abort || event.Fault == hdlc.BadFCS || len(event.Data) == 0 || len(event.Data) > line.MaxFrame {
		return
	}
	if m.repeats {
		if bytes.Equal(event.Data, m.last) {
			return
		}
		m.last, event.Count = append(m.last[:0], event.Data...), 1
	}
	var length [lengthSize]byte
	binary.BigEndian.PutUint16(length[:], uint16(len(event.Data)))
	for range event.Count {
		m.d.ports[0].post(length[:], event.Data)
	}
}

func (m *framesMedium) write(_ *port, to line.Line, batch []byte) error {
	for len(batch) > 0 {
		end := lengthSize + int(binary.BigEndian.Uint16(batch))
		if err := to.(line.Frames).WriteFrame(batch[lengthSize:end]); err != nil {
			return err
		}
		batch = batch[end:]
	}
	return nil
}

func (m *framesMedium) read(_ *port, from line.Line) error {
	frame := make([]byte, line.MaxFrame)
	for {
		n, err := from.(line.Frames).ReadFrame(frame)
		fault, faulty := errors.AsType[line.Fault](err)
		if err != nil && !faulty {
			return err
		}
		m.d.acquire()
		if m.setAlarm(fault == line.Alarm); !m.alarmed {
			m.frames.Receive(wire.Event{Time: m.d.now, Data: frame[:n], Count: 1, Fault: hdlcFault(fault)})
		}
		m.d.release()
	}
}

func hdlcFault(fault line.Fault) hdlc.Fault {
	switch fault {
	case line.Abort, line.Alarm:
		return hdlc.Abort
	case line.Short:
		return hdlc.Short
	case line.Long:
		return hdlc.Long
	case line.BadFCS, line.Overrun:
		return hdlc.BadFCS
	}
	return hdlc.NoFault
}

func (m *framesMedium) setAlarm(on bool) {
	m.alarmed = on
	m.frames.SetDead(0, on)
}

func (m *framesMedium) advance(now time.Duration) {
	if m.alarmed && m.monitor != nil && m.monitor.Status().Up() {
		m.setAlarm(false)
	}
	if m.d.ports[0].holds(m.pace.Octets(backlog)) {
		m.frames.Skip(now)
	} else {
		m.frames.Transmit(now)
	}
	m.frames.Advance(now)
}
