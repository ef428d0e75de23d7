package live

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A Slot is a stack on one channel, and its place in an E1.
type Slot struct {
	// Slots is one time slot, or as many bonded ones as the stack's rate needs.
	Slots e1.Slots
	Line  *wire.Transceiver
	Stack wire.Stack
}

var wholeE1 = wire.Layout{Links: 1}

// StartSlots is [Start] for stacks that share one E1, such as an MTP2 link in each of its time
// slots. The line is a [line.Span], or a Stream of the whole E1, which is then framed with CRC-4.
// The one driver serves them all.
func StartSlots(l line.Line, slots ...Slot) (*Driver, error) {
	if err := checkSlots(slots); err != nil {
		return nil, err
	}
	return startSlots([]*port{{first: l, whole: true}}, Options{}, slots)
}

// ConnectSlots is [StartSlots] for a line that is named and looked after as by [Connect].
func ConnectSlots(ctx context.Context, options Options, address string, slots ...Slot) (*Driver, error) {
	if err := checkSlots(slots); err != nil {
		return nil, err
	}
	ports, err := bindLayouts([]wire.Layout{wholeE1}, []string{address})
	if err == nil {
		err = options.openFirst(ctx, ports)
	}
	if err != nil {
		return nil, abandon(ports, err)
	}
	d, err := startSlots(ports, options, slots)
	return d, abandon(ports, err)
}

func checkSlots(slots []Slot) error {
	if len(slots) == 0 {
		return errors.New("no time slot has a stack")
	}
	var used e1.Slots
	for _, s := range slots {
		switch layout := s.Stack.Layout(); {
		case s.Slots == 0 || s.Slots&^e1.AllSlots != 0:
			return errors.New("a stack needs time slots from 1 to 31")
		case s.Slots&used != 0:
			return fmt.Errorf("time slot %v is given twice", s.Slots&used)
		case layout.Links > 0 || layout.Pace().Octets(time.Second) != int64(s.Slots.Len())*e1.FramesPerSecond:
			return fmt.Errorf("time slot %v: the stack needs a line other than one channel of %d kbit/s", s.Slots, 64*s.Slots.Len())
		}
		used |= s.Slots
	}
	return nil
}

func startSlots(ports []*port, options Options, slots []Slot) (*Driver, error) {
	c := &slotsCoder{framed: ports[0].isSpan()}
	var stacks []wire.Part
	for _, s := range slots {
		part := wire.Part{Line: s.Line, Stack: s.Stack}
		stacks = append(stacks, part)
		c.channels = append(c.channels, slotChannel{s.Slots, newChannelCoder(part)})
	}
	d := newDriver(stacks, ports, options)
	if err := d.add(newRaw(d, c, wholeE1.Pace(), ports), ports); err != nil {
		return nil, err
	}
	d.run()
	return d, nil
}

// slotsCoder is a stack in each of some time slots of one E1.
type slotsCoder struct {
	noAlarms
	channels []slotChannel
	framed   bool // by the line
	framer   e1.Framer
	deframer e1.Deframer
	frames   []byte
	octets   [1][]byte // of one channel
}

type slotChannel struct {
	slots e1.Slots
	*channelCoder
}

func (c *slotsCoder) transmit(from time.Duration, blocks [][]byte) {
	frames := blocks[0]
	for done := 0; done < len(frames); {
		done += copy(frames[done:], ones)
	}
	for _, channel := range c.channels {
		size := len(frames) / e1.FrameSize * channel.slots.Len()
		c.octets[0] = slices.Grow(c.octets[0][:0], size)[:size]
		channel.transmit(from, c.octets[:])
		channel.slots.Insert(frames, c.octets[0])
	}
	if !c.framed {
		c.framer.Follow(&c.deframer)
		c.framer.Frame(frames)
	}
}

func (c *slotsCoder) receive(now time.Duration, _ int, frames []byte) {
	if !c.framed {
		c.frames = c.deframer.Deframe(c.frames[:0], frames)
		frames = c.frames
	}
	for _, channel := range c.channels {
		c.octets[0] = channel.slots.Extract(c.octets[0][:0], frames)
		channel.receive(now, 0, c.octets[0])
	}
}

func (c *slotsCoder) receiveNothing(now time.Duration, _, frames int) {
	c.deframer = e1.Deframer{} // the next peer's frames begin anywhere
	for _, channel := range c.channels {
		channel.receiveNothing(now, 0, frames*channel.slots.Len())
	}
}

func (c *slotsCoder) advance(now time.Duration) {
	for _, channel := range c.channels {
		channel.advance(now)
	}
}

func (c *slotsCoder) idle() bool {
	return !slices.ContainsFunc(c.channels, func(channel slotChannel) bool { return !channel.idle() })
}
