package live

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// messageBacklog is how many octets may wait for a message line before it pushes back.
	messageBacklog = 64 << 10
	// messagePrefix is the stream and the length of each message that waits.
	messagePrefix = 8
)

var errCut = errors.New("this end has cut the line")

// messagesMedium is a line of whole messages. They leave at once, not with the clock's ticks.
type messagesMedium struct {
	d        *Driver
	port     *port
	line     *wire.Transceiver
	messages *wire.Messages
	format   line.MessageFormat
	taken    time.Duration // when the line last kept up with what it was given
	// Since the peer last spoke: when this end first sent, and when it sent again after a pause. The
	// first may be an acknowledgement, which wants no answer.
	unanswered []time.Duration
}

func newMessages(d *Driver, part wire.Part, p *port) (medium, error) {
	messages, err := wire.NewMessages(part.Line, part.Stack)
	if err != nil {
		return nil, err
	}
	m := &messagesMedium{d: d, port: p, line: part.Line, messages: messages, format: messageFormat(part.Stack.Layout())}
	messages.Emit = m.emit
	return m, nil
}

func messageFormat(layout wire.Layout) line.MessageFormat {
	format := line.MessageFormat{Streams: layout.Streams, Longest: layout.Longest, Protocol: layout.Protocol}
	if layout.Length != (wire.LengthRule{}) {
		format.Length = layout.Length.Length
	}
	return format
}

func (m *messagesMedium) check(l line.Line) error {
	switch l.(type) {
	case line.Messages:
		return nil
	case line.Stream:
		if m.format.Length == nil {
			return errors.New("these messages do not give their length, so a stream of octets cannot carry them")
		}
		return nil
	}
	return errors.New("the stack needs a line that carries messages")
}

func (m *messagesMedium) attach(p *port) {
	if _, ok := p.conn.line.(line.Messages); !ok {
		p.conn.line = line.MessagesOn(p.conn.line.(line.Stream), m.format)
	}
	m.taken = m.d.now
	m.unanswered = nil
	m.messages.SetUp(m.line.Carries(0))
}

func (m *messagesMedium) detach(*port) { m.messages.SetUp(false) }

func (m *messagesMedium) flush() {
	switch {
	case !m.port.up():
	case m.line.Carries(0) && m.messages.Up():
		m.messages.Transmit()
	default:
		m.messages.SetUp(false)
		m.port.conn.fail(errCut)
	}
}

func (m *messagesMedium) advance(t interval) {
	if !m.congested() {
		m.taken = t.until
	}
	m.messages.Advance(t.until)
}

func (m *messagesMedium) congested() bool {
	return m.port.up() && m.port.conn.backlog() >= messageBacklog
}

// silence counts only the time for which a peer has not read, since a sound one may have nothing to
// say. One that has never spoken, or has ceased to answer, may be replaced but is not dropped.
func (m *messagesMedium) silence(p *port) time.Duration {
	var awaited time.Duration
	switch {
	case !p.conn.spoken:
		awaited = p.quiet()
	case len(m.unanswered) == 2:
		awaited = m.d.now - m.unanswered[1]
	}
	return max(m.d.now-m.taken, min(awaited, silenceLimit))
}

func (m *messagesMedium) emit(stream int, data []byte) bool {
	if m.congested() {
		return false
	}
	var prefix [messagePrefix]byte
	binary.BigEndian.PutUint32(prefix[:], uint32(stream))
	binary.BigEndian.PutUint32(prefix[4:], uint32(len(data)))
	m.port.conn.post(prefix[:], data)
	m.taken = m.d.now
	if sent := len(m.unanswered); sent == 0 || sent == 1 && m.d.now-m.unanswered[0] > maxSilence {
		m.unanswered = append(m.unanswered, m.d.now)
	}
	return true
}

func (m *messagesMedium) write(_ *port, c *connection, batch []byte) error {
	for len(batch) > 0 {
		stream := int(binary.BigEndian.Uint32(batch))
		end := messagePrefix + int(binary.BigEndian.Uint32(batch[4:]))
		if err := c.line.(line.Messages).WriteMessage(stream, batch[messagePrefix:end]); err != nil {
			return err
		}
		batch = batch[end:]
	}
	return nil
}

func (m *messagesMedium) read(p *port, c *connection) error {
	for {
		stream, data, err := c.line.(line.Messages).ReadMessage()
		if err != nil {
			return err
		}
		m.d.acquire()
		p.hear()
		m.unanswered = m.unanswered[:0]
		if m.messages.Up() {
			m.messages.Receive(stream, data)
		}
		m.d.release()
	}
}
