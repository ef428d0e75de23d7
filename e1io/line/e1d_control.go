package line

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
)

// The control protocol of osmo-e1d (osmocom/e1d/proto.h).
const (
	e1dMagic      = 0x01e1
	e1dHeaderSize = 8
	e1dMaxMessage = 4096

	e1dNone         = 0xff
	e1dSuperchannel = 0xfe

	e1dQueryLine = 0x01
	e1dOpenSlot  = 0x04
	e1dSetSa     = 0x05

	e1dClassMask = 0xc0
	e1dEvent     = 0x40
	e1dReply     = 0x80

	// Each alarm has two events: this one for on, the next for off.
	e1dEventLOS = 0x40
	e1dEventAIS = 0x42
	e1dEventRAI = 0x44
	e1dEventLOF = 0x46
	e1dEventSa  = 0x7f

	e1dLineChannelised  = 0x20
	e1dLineSuperchannel = 0x21
	e1dSlotRaw          = 0x10
	e1dForce            = 0x80

	e1dPatience = 5 * time.Second
)

// e1dSaBits gives the place of each spare bit in the daemon's octet.
var e1dSaBits = [...]struct {
	sa  e1.Sa
	bit byte
}{{e1.Sa4, 0x10}, {e1.Sa5, 0x20}, {e1.Sa6, 0x01}, {e1.Sa7, 0x40}, {e1.Sa8, 0x80}}

type e1dTarget struct{ intf, line, slot byte }

type e1dMessage struct {
	kind   byte
	target e1dTarget
	body   []byte
	socket net.Conn
}

func (m e1dMessage) discard() {
	if m.socket != nil {
		_ = m.socket.Close()
	}
}

// e1dControl is a connection to the daemon about one line.
type e1dControl struct {
	conn   *net.UnixConn
	target e1dTarget

	asking  sync.Mutex // replies carry no reference, so one request is open at a time
	replies chan e1dMessage
	err     error // why replies was closed

	mu     sync.Mutex
	status e1.Status
}

func dialE1D(ctx context.Context, a Address) (*e1dControl, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "unixpacket", a.option("socket", defaultE1DSocket))
	if errors.Is(err, fs.ErrPermission) {
		return nil, fmt.Errorf("%w; run as a user who may write to osmo-e1d's socket", err)
	} else if err != nil {
		return nil, fmt.Errorf("%w; start osmo-e1d, or name its control socket with ?socket=PATH", err)
	}
	c := &e1dControl{conn: conn.(*net.UnixConn), target: a.e1d, replies: make(chan e1dMessage, 1), status: e1.Status{Sa: e1.SaIdle}}
	go c.listen()
	return c, nil
}

// Close returns once the listener has ended and no socket is left in its hands.
func (c *e1dControl) Close() error {
	err := c.conn.Close()
	for reply := range c.replies {
		reply.discard()
	}
	return err
}

// listen sorts what the daemon sends into events and replies, until the connection ends.
func (c *e1dControl) listen() {
	defer close(c.replies)
	buffer := make([]byte, e1dMaxMessage)
	for {
		message, err := c.receive(buffer)
		if err != nil {
			c.err = peerGone(err)
			c.mu.Lock()
			c.status = e1.Status{LOS: true, LOF: true, Sa: e1.SaIdle}
			c.mu.Unlock()
			return
		}
		if message.kind&e1dClassMask == e1dEvent {
			c.note(message)
			message.discard()
			continue
		}
		select {
		case c.replies <- message:
		default: // nobody asked
			message.discard()
		}
	}
}

func (c *e1dControl) receive(buffer []byte) (e1dMessage, error) {
	n, socket, err := receiveWithSocket(c.conn, buffer)
	if err != nil {
		return e1dMessage{}, err
	}
	message := e1dMessage{kind: buffer[4], target: e1dTarget{buffer[5], buffer[6], buffer[7]}, socket: socket}
	if n < e1dHeaderSize || binary.NativeEndian.Uint16(buffer) != e1dMagic || int(binary.NativeEndian.Uint16(buffer[2:])) != n {
		message.discard()
		return e1dMessage{}, errors.New("the socket does not speak osmo-e1d's protocol")
	}
	message.body = append([]byte(nil), buffer[e1dHeaderSize:n]...)
	return message, nil
}

// note applies an event. The daemon sends those of all its lines to every client.
func (c *e1dControl) note(event e1dMessage) {
	if event.target.intf != c.target.intf || event.target.line != c.target.line {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	on := event.kind&1 == 0
	switch event.kind &^ 1 {
	case e1dEventLOS:
		c.status.LOS = on
	case e1dEventAIS:
		c.status.AIS = on
	case e1dEventRAI:
		c.status.RAI = on
	case e1dEventLOF:
		c.status.LOF = on
	}
	if event.kind == e1dEventSa && len(event.body) == 1 {
		c.status.Sa = 0
		for _, place := range e1dSaBits {
			if event.body[0]&place.bit != 0 {
				c.status.Sa |= place.sa
			}
		}
	}
}

// ask sends a command about a slot of the line, or about e1dNone, and waits for the reply.
func (c *e1dControl) ask(ctx context.Context, command, slot byte, body ...byte) (e1dMessage, error) {
	c.asking.Lock()
	defer c.asking.Unlock()
	request := binary.NativeEndian.AppendUint16(nil, e1dMagic)
	request = binary.NativeEndian.AppendUint16(request, uint16(e1dHeaderSize+len(body)))
	request = append(append(request, command, c.target.intf, c.target.line, slot), body...)
	if _, err := c.conn.Write(request); err != nil {
		return e1dMessage{}, fmt.Errorf("asking osmo-e1d: %w", peerGone(err))
	}
	ctx, cancel := context.WithTimeoutCause(ctx, e1dPatience, fmt.Errorf("no answer from osmo-e1d in %v", e1dPatience))
	defer cancel()
	select {
	case <-ctx.Done():
		_ = c.conn.Close() // a late reply would be taken for the next one
		return e1dMessage{}, context.Cause(ctx)
	case reply, ok := <-c.replies:
		if !ok {
			return e1dMessage{}, fmt.Errorf("no answer from osmo-e1d: %w", c.err)
		}
		if reply.kind != command|e1dReply {
			reply.discard()
			return e1dMessage{}, fmt.Errorf("osmo-e1d answered command %#02x with %#02x; see its log", command, reply.kind)
		}
		return reply, nil
	}
}

func (c *e1dControl) Status() e1.Status {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.status
}

func (c *e1dControl) SetSa(sa e1.Sa) error {
	var octet byte = 0xff
	for _, place := range e1dSaBits {
		if sa&place.sa == 0 {
			octet &^= place.bit
		}
	}
	reply, err := c.ask(context.Background(), e1dSetSa, e1dNone, octet)
	reply.discard()
	return err
}
