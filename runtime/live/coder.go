package live

import (
	"bytes"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A coder stands between the octets of a [rawMedium] and the stacks that they are for.
type coder interface {
	// transmit fills one block for each link with what is sent from a moment on.
	transmit(from time.Duration, blocks [][]byte)
	receive(now time.Duration, link int, block []byte)
	// receiveNothing stands in for the frames of a link that delivers none.
	receiveNothing(now time.Duration, link, frames int)
	advance(now time.Duration)
	// idle reports that there is only fill-in to send.
	idle() bool
	// incoming and outgoing pass on slot 0 of a span, which the span itself frames.
	incoming(link int, status e1.Status)
	outgoing(link int) (condition wire.Condition, sa7 bool)
}

// What a cut channel and a cut E1 deliver.
var (
	ones     = bytes.Repeat([]byte{0xff}, readSize)
	noSignal = make([]byte, readSize)
)

// noAlarms is for a coder whose stacks know nothing of slot 0.
type noAlarms struct{}

func (noAlarms) incoming(int, e1.Status)             {}
func (noAlarms) outgoing(int) (wire.Condition, bool) { return wire.Normal, true }

// channelCoder is a stack on one channel.
type channelCoder struct {
	noAlarms
	line    *wire.Transceiver
	channel *wire.Channel
}

func newChannelCoder(part wire.Part) *channelCoder {
	return &channelCoder{line: part.Line, channel: wire.NewChannel(part.Line, part.Stack)}
}

func (c *channelCoder) transmit(from time.Duration, blocks [][]byte) {
	c.channel.Skip(from)
	c.channel.Transmit(blocks[0])
}

func (c *channelCoder) receive(now time.Duration, _ int, block []byte) {
	c.channel.ReceiveAt(now, block)
}

func (c *channelCoder) receiveNothing(now time.Duration, _, octets int) {
	c.channel.ReceiveAt(now, ones[:min(octets, len(ones))])
}

func (c *channelCoder) advance(now time.Duration) { c.line.Advance(now) }
func (c *channelCoder) idle() bool                { return c.line.Idle() }

// linksCoder is a stack on whole E1s.
type linksCoder struct {
	line *wire.Transceiver
	e1   *wire.E1
}

func newLinksCoder(part wire.Part, framed bool) *linksCoder {
	c := &linksCoder{line: part.Line, e1: wire.NewE1(part.Line, part.Stack)}
	c.e1.Framed = framed
	return c
}

func (c *linksCoder) transmit(from time.Duration, blocks [][]byte) {
	c.e1.Skip(from)
	c.e1.Transmit(blocks)
}

func (c *linksCoder) receive(now time.Duration, link int, block []byte) {
	c.e1.ReceiveAt(now, link, block)
}

func (c *linksCoder) receiveNothing(now time.Duration, link, frames int) {
	c.e1.ReceiveAt(now, link, noSignal[:min(frames*e1.FrameSize, len(noSignal))])
	if c.e1.Framed {
		c.line.Incoming(link, wire.NoSignal, true)
	}
}

func (c *linksCoder) advance(now time.Duration) { c.line.Advance(now) }
func (c *linksCoder) idle() bool                { return c.line.Idle() }

func (c *linksCoder) incoming(link int, status e1.Status) {
	c.line.Incoming(link, wire.ConditionOf(status), status.Sa&e1.Sa7 != 0)
}

func (c *linksCoder) outgoing(link int) (wire.Condition, bool) { return c.line.Outgoing(link) }
