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

const (
	// lengthSize is the prefix of each frame that waits for the line.
	lengthSize = 2
	// deviceLead is how much a device that sends frames is given beyond the present block.
	deviceLead = 4 * time.Millisecond
	// idleBacklog is how much fill-in may wait for a line that does not take it.
	idleBacklog = 20 * time.Millisecond
)

// framesMedium is one channel whose HDLC is somebody else's work.
type framesMedium struct {
	d      *Driver
	port   *port
	line   *wire.Transceiver
	frames *wire.Frames
	pace   wire.Pace
	rate   int

	// Of the present connection.
	clocked, repeats bool
	last             []byte       // the frame that a repeating line repeats
	monitor          line.Monitor // nil if the line knows no alarms
	alarmed          bool
	inDevice         time.Duration // what a clocked line has yet to send, at most
	taken            time.Duration // when the line last kept up with what it was given
}

func newFrames(d *Driver, part wire.Part, p *port) *framesMedium {
	layout := part.Stack.Layout()
	m := &framesMedium{d: d, port: p, line: part.Line, frames: wire.NewFrames(part.Line, part.Stack), pace: layout.Pace(), rate: max(layout.Rate, 1)}
	m.frames.Emit, m.frames.Longest = m.emit, line.MaxFrame
	return m
}

func (m *framesMedium) check(l line.Line) error {
	if _, ok := l.(line.Frames); !ok {
		return errors.New("the line no longer carries frames")
	}
	return nil
}

func (m *framesMedium) attach(p *port) {
	l := p.conn.line.(line.Frames)
	m.clocked = l.Clocked()
	m.repeats = l.Repeats()
	m.last = nil
	m.inDevice = 0
	m.taken = m.d.now
	m.monitor, _ = l.(line.Monitor)
	m.frames.Echo = m.repeats || !m.clocked
	m.setAlarm(false)
}

func (m *framesMedium) detach(*port) { m.monitor = nil }
func (m *framesMedium) flush()       {}

// silence allows for a peer that sends a fill-in unit once: it shows life by reading.
func (m *framesMedium) silence(p *port) time.Duration {
	if !p.conn.spoken {
		return p.quiet()
	}
	return min(p.quiet(), m.d.now-m.taken)
}

func (m *framesMedium) emit(event wire.Event, _ time.Duration) {
	// A frame that is too short or too long can cross such a line; other damage loses it.
	if !m.port.up() || event.Fault == hdlc.Abort || event.Fault == hdlc.BadFCS || len(event.Data) == 0 {
		return
	}
	if m.repeats {
		if bytes.Equal(event.Data, m.last) {
			return
		}
		m.last = append(m.last[:0], event.Data...)
		event.Count = 1
	}
	if m.clocked {
		m.inDevice += time.Duration(event.Count) * m.sendingTime(event.Data)
	}
	var length [lengthSize]byte
	binary.BigEndian.PutUint16(length[:], uint16(len(event.Data)))
	for range event.Count {
		m.port.conn.post(length[:], event.Data)
	}
}

// sendingTime is no less than a device takes over a frame. The stack's pace leaves out the inserted
// zeros, and a device that was given frames by it would fill all its buffers and keep them full.
func (m *framesMedium) sendingTime(frame []byte) time.Duration {
	const checkAndFlag, zerosInCheck = 3, 4
	bits := 8*(len(frame)+checkAndFlag) + zerosInCheck
	run := 0
	for _, octet := range frame {
		for place := range 8 {
			run = (run + 1) * int(octet>>place&1)
			if run == 5 {
				bits, run = bits+1, 0
			}
		}
	}
	length := time.Duration(bits) * time.Second / time.Duration(m.rate)
	return length + length/128 // for a slow clock
}

func (m *framesMedium) write(_ *port, c *connection, batch []byte) error {
	for len(batch) > 0 {
		end := lengthSize + int(binary.BigEndian.Uint16(batch))
		if err := c.line.(line.Frames).WriteFrame(batch[lengthSize:end]); err != nil {
			return err
		}
		batch = batch[end:]
	}
	return nil
}

func (m *framesMedium) read(p *port, c *connection) error {
	frame := make([]byte, line.MaxFrame)
	for {
		n, err := c.line.(line.Frames).ReadFrame(frame)
		fault, faulty := errors.AsType[line.Fault](err)
		if err != nil && !faulty {
			return err
		}
		m.d.acquire()
		p.hear()
		m.setAlarm(fault == line.Alarm)
		if !m.alarmed {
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

func (m *framesMedium) advance(t interval) {
	switch {
	case !m.port.up():
		m.setAlarm(true)
	case m.alarmed && m.monitor != nil && m.monitor.Status().Up():
		m.setAlarm(false)
	}
	m.port.slip(t.missed)
	m.inDevice = max(m.inDevice-t.length-t.missed, 0)
	switch {
	case m.congested():
		m.port.slip(t.length)
		m.frames.Skip(t.until)
	case m.inDevice > deviceLead:
		m.frames.Skip(t.until)
	default:
		m.taken = t.until
		m.frames.Skip(t.until - t.length)
		m.frames.Transmit(t.until)
	}
	m.frames.Advance(t.until)
}

func (m *framesMedium) congested() bool {
	limit := backlog
	if m.line.Idle() {
		limit = idleBacklog
	}
	return m.port.up() && m.port.conn.backlog() > m.pace.Octets(limit+m.d.block)
}
