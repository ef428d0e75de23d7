package wire_test

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/wire"
)

// diarist is a stack that notes what it is told, and when. It counts octets after an abort. It acts
// on the first three frames of a run, and on E1 each message opens or closes a second channel.
type diarist struct {
	*probe.Stack
	entries  []string
	last     map[int][]byte
	streak   map[int]int
	switched bool
}

const switchedChannel = 15

func (d *diarist) note(what ...any) {
	d.entries = append(d.entries, fmt.Sprintln(d.Line.Now(), what))
}

func (d *diarist) ReceiveFrame(channel int, data []byte, count int) {
	if !bytes.Equal(data, d.last[channel]) {
		d.last[channel] = bytes.Clone(data)
		d.streak[channel] = 0
	}
	d.Line.CountOctets(channel, false)
	if d.streak[channel] < 3 {
		d.note(channel, data, count)
		d.Line.Request(channel)
		if d.Layout().Links > 0 && bytes.Equal(data, message) {
			d.toggle()
		}
	}
	d.streak[channel] += count
}

func (d *diarist) toggle() {
	d.switched = !d.switched
	if d.switched {
		d.Line.Open(switchedChannel)
	} else {
		d.Line.Close(switchedChannel)
	}
}

func (d *diarist) ReceiveFault(channel int, fault hdlc.Fault) {
	d.note(channel, fault)
	d.last[channel] = nil
	d.Line.CountOctets(channel, fault == hdlc.Abort && channel != switchedChannel)
}

func (d *diarist) FlagsChanged(channel int, present bool)      { d.note(channel, "flags", present) }
func (d *diarist) ConditionChanged(link int, c wire.Condition) { d.note(link, c) }

func newDiarist(layout wire.Layout) *diarist {
	return &diarist{Stack: probe.New(layout), last: map[int][]byte{}, streak: map[int]int{}}
}

func drawOctets(t *rapid.T, rate int) []byte {
	e := hdlc.NewEncoder(hdlc.Config{Rate56: rate == 56000})
	for range rapid.IntRange(1, 12).Draw(t, "pieces") {
		count := rapid.SampledFrom([]int{1, 2, 5, 40, 150, 799, 801}).Draw(t, "count")
		switch rapid.IntRange(0, 5).Draw(t, "piece") {
		case 0, 1:
			e.Frames(fillIn, min(count, 150))
		case 2:
			e.Frames(message, min(count, 5))
		case 3:
			e.Flags(count)
		case 4:
			e.BadFCS(message)
		case 5:
			octet := rapid.SampledFrom([]uint64{0xff, 0}).Draw(t, "octet")
			for range count {
				e.Bits(octet, 8)
			}
		}
	}
	e.Flags(2)
	octets := make([]byte, e.Buffered())
	return octets[:e.Read(octets)]
}

// requireSameHoweverCut gives a new stack the octets at once, and another the same in blocks.
func requireSameHoweverCut(t *rapid.T, layout wire.Layout, in []byte, unit int, attach func(*diarist) func([]byte)) {
	run := func(sizes ...int) *diarist {
		d := newDiarist(layout)
		d.At(50*time.Millisecond, func() { clear(d.streak) })
		receive := attach(d)
		for rest, i := in, 0; len(rest) > 0; i++ {
			size := min(unit*sizes[i%len(sizes)], len(rest))
			receive(rest[:size])
			rest = rest[size:]
		}
		return d
	}
	whole := run(len(in))
	parts := run(rapid.SliceOfN(rapid.OneOf(rapid.IntRange(1, 20), rapid.IntRange(1, 1000)), 1, 3).Draw(t, "sizes")...)
	require.Equal(t, whole.entries, parts.entries)
	require.Equal(t, whole.Octets, parts.Octets)
	require.Equal(t, whole.Line.Counters(), parts.Line.Counters())
}

func TestAChannelTellsTheSameHoweverItIsCut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		layout := probe.Channel
		layout.Rate = rapid.SampledFrom([]int{64000, 56000}).Draw(t, "rate")
		requireSameHoweverCut(t, layout, drawOctets(t, layout.Rate), 1, func(d *diarist) func([]byte) {
			return wire.NewChannel(&d.Line, d).Receive
		})
	})
}

func TestE1TellsTheSameHoweverItIsCut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		layout := probe.E1
		layout.Links = 1
		first, second := drawOctets(t, layout.Rate), drawOctets(t, layout.Rate)
		in := bytes.Repeat([]byte{0xff}, (32+max(len(first), len(second)))*e1.FrameSize)
		e1.Slot(16).Insert(in[32*e1.FrameSize:][:len(first)*e1.FrameSize], first)
		e1.Slot(switchedChannel).Insert(in[32*e1.FrameSize:][:len(second)*e1.FrameSize], second)
		new(e1.Framer).Frame(in)
		if at := rapid.IntRange(0, 2*len(in)).Draw(t, "loss of signal"); at < len(in) {
			clear(in[at:min(at+1000, len(in))])
		}
		in = in[rapid.IntRange(0, e1.FrameSize-1).Draw(t, "offset"):]
		in = in[:len(in)-len(in)%e1.FrameSize]
		requireSameHoweverCut(t, layout, in, e1.FrameSize, func(d *diarist) func([]byte) {
			d.Line.Open(16)
			medium := wire.NewE1(&d.Line, d)
			return func(block []byte) { medium.Receive([][]byte{block}) }
		})
	})
}
