package decodecmd

import (
	"cmp"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
)

// A channel is one direction of a signalling channel, as far as the input tells directions apart.
type channel struct {
	index     int
	name      string
	port      port
	direction capture.Direction
	protocol  capture.Protocol
	extended  bool
	// line has the family that reads the frames, unless the built-in layers do.
	line   *stackLine
	labels *labelForm
	rate   int
	// sparse and precision are as in [capture.Record].
	sparse    bool
	precision time.Duration
	// complete says that it is a recording of one direction's bits, from which nothing is left out.
	complete bool
}

// hasSides reports whether the protocol has a user side and a network side.
func (c *channel) hasSides() bool { return c.protocol == capture.LAPD || c.protocol == capture.V5 }

// mayMix reports whether nothing in the input keeps the link's two directions apart.
func (c *channel) mayMix() bool { return c.direction == capture.Unknown && !c.complete }

// place names the channel's port, even if the input does not.
func (c *channel) place() string { return cmp.Or(printable(c.name), "interface 0") }

func (c *channel) directionName() string {
	switch {
	case c.direction == capture.Unknown:
		return ""
	case !c.hasSides():
		return c.direction.String()
	case c.direction == capture.ToNetwork:
		return "to-network"
	}
	return "from-network"
}

// label names the channel for people.
func (c *channel) label() string {
	name := printable(c.name)
	direction := c.directionName()
	if name == "" || direction == "" {
		return name + direction
	}
	return name + " " + direction
}

// An arrival is a frame, a run of identical ones, or a fault. It is valid only during a call.
type arrival struct {
	channel *channel
	number  int64         // of the first frame, from 1
	time    time.Duration // since the input began
	data    []byte        // without FCS
	count   int
	fault   string // why framing or the FCS refuses it
	// untimed says that the input gives it no time, so that it has that of the frame before.
	untimed bool
	// disconnects says that it is no frame, but the end of the connection that carried them.
	disconnects bool
}

// A sink makes the output.
type sink interface {
	frame(*arrival)
	// line is told of each change of an E1's condition.
	line(at time.Duration, alarms e1.Status)
	// finish is told when the input ended, which in a recording may be long after the last frame.
	finish(channels []*channel, ended time.Duration) error
}

type noteFunc func(format string, arguments ...any)

// decoding reads one input into a sink.
type decoding struct {
	*options
	sink     sink
	note     noteFunc
	channels []*channel
	labels   map[port]*labelForm
	frames   int64
	ended    time.Duration
}

func (d *decoding) addChannel(c channel) *channel {
	c.labels = d.labelFormOf(&c)
	c.index = len(d.channels)
	d.channels = append(d.channels, &c)
	return &c
}

func (d *decoding) deliver(a *arrival) {
	if !a.channel.labels.settled {
		d.weighLabel(a)
	}
	d.sink.frame(a)
}

// entry returns a sink's own state for a channel.
func entry[T any](states *[]*T, c *channel) *T {
	for c.index >= len(*states) {
		*states = append(*states, new(T))
	}
	return (*states)[c.index]
}
