package mtp2_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// outcome is all that may not depend on how the line's octets are cut into blocks.
type outcome struct {
	Changes  []string // of state, with their times
	Counters wire.Counters
	Snapshot []byte
	Sent     []byte
}

// witness is a stack that notes when each of its machines changes state. Its level 3 keeps the link busy.
type witness struct {
	*mtp2.Stack
	now     time.Duration
	changes []string
	onE1    bool
}

func newWitness(t require.TestingT, config mtp2.Config, line wire.Line) *witness {
	w := new(witness)
	var err error
	w.Stack, err = mtp2.New(config, line, mtp2.Handlers{
		Received:                 func(payload []byte) { _ = w.Transmit(payload) },
		RemoteProcessorRecovered: func() { _ = w.Continue() },
		OutOfService: func(reason mtp2.Reason) {
			w.changes = append(w.changes, reason.String())
			_ = w.Emergency()
			_ = w.Start()
		},
	})
	require.NoError(t, err)
	w.Instance().Observe(stack.Observer{Transition: func(step stack.Transition) {
		if step.Next != step.From.State {
			w.changes = append(w.changes, fmt.Sprint(w.now, step.From, step.Event, " ", step.Next))
		}
	}})
	require.NoError(t, w.Emergency())
	require.NoError(t, w.Start())
	return w
}

func (w *witness) Advance(now time.Duration) {
	for due, ok := w.Deadline(); ok && due <= now; due, ok = w.Deadline() {
		w.now = due
		w.Stack.Advance(due)
	}
	w.now = now
	w.Stack.Advance(now)
}

func (w *witness) Layout() wire.Layout {
	layout := w.Stack.Layout()
	if w.onE1 {
		layout.Links = 1
		layout.CRC4 = true
	}
	return layout
}

func (w *witness) outcome(line *wire.Transceiver, sent []byte) outcome {
	return outcome{w.changes, line.Counters(), w.Instance().AppendSnapshot(nil), sent}
}

const signallingSlot = 16

// inSlot moves a link's only channel into a time slot.
type inSlot struct{ *wire.Transceiver }

func (l inSlot) Send(_ int, data []byte)    { l.Transceiver.Send(signallingSlot, data) }
func (l inSlot) Fill(_ int, data []byte)    { l.Transceiver.Fill(signallingSlot, data) }
func (l inSlot) Request(int)                { l.Transceiver.Request(signallingSlot) }
func (l inSlot) CountOctets(_ int, on bool) { l.Transceiver.CountOctets(signallingSlot, on) }

// recording is what an erratic far end puts on the line.
type recording struct {
	*hdlc.Encoder
	config mtp2.Config
}

func newRecording(config mtp2.Config) *recording {
	return &recording{hdlc.NewEncoder(hdlc.Config{Rate56: config.Rate == 56000, Rate48: config.Rate == 48000}), config}
}

// unit encodes by hand, so that it can also get the length indicator wrong.
func (r *recording) unit(bsn, fsn, fib, li int, rest ...byte) []byte {
	if r.config.Extended {
		return append([]byte{byte(bsn), byte(bsn>>8)&15 | 0x80, byte(fsn), byte(fsn>>8)&15 | byte(fib<<7), byte(li), 0}, rest...)
	}
	return append([]byte{byte(bsn) | 0x80, byte(fsn)&127 | byte(fib<<7), byte(li)}, rest...)
}

func (r *recording) status(status su.Status) []byte { return r.unit(-1, -1, 1, 1, byte(status)) }

func (r *recording) repeat(unit []byte, duration time.Duration) {
	r.Repeat(unit, r.Buffered()+int(wire.Layout{Rate: r.config.Rate, SixBits: r.config.Rate == 48000}.Pace().Octets(duration)))
}

func (r *recording) align() {
	r.Frames(r.status(su.StatusSIO), 20)
	r.repeat(r.status(su.StatusSIE), 520*time.Millisecond)
}

func (r *recording) abort(unit []byte) {
	r.Unclosed(unit[:2])
	r.Abort()
	r.Flags(1)
}

func (r *recording) octets() []byte {
	octets := make([]byte, r.Buffered())
	return octets[:r.Read(octets)]
}

func drawRecording(t *rapid.T, config mtp2.Config) []byte {
	r := newRecording(config)
	fsn := -1
	if rapid.IntRange(0, 5).Draw(t, "aligns") > 0 {
		r.align()
	}
	for range rapid.IntRange(1, 12).Draw(t, "pieces") {
		fisu := r.unit(-1, fsn, 1, 0)
		count := rapid.SampledFrom([]int{1, 2, 3, 5, 40, 70, 300, 1500}).Draw(t, "count")
		switch rapid.IntRange(0, 10).Draw(t, "piece") {
		case 0, 1:
			r.Frames(fisu, count)
		case 2:
			for range rapid.IntRange(1, 20).Draw(t, "aborts") {
				r.abort(fisu)
				r.Frames(fisu, min(count, 300))
			}
		case 3:
			fsn++
			r.Frames(r.unit(-1, fsn, 1, 3, 0x83, 1, 2), count)
		case 4:
			r.Frames(r.status(su.Status(rapid.IntRange(0, 6).Draw(t, "status"))), count)
		case 5:
			field := rapid.IntRange(-1, 1)
			r.Frames(r.unit(field.Draw(t, "bsn"), fsn+field.Draw(t, "fsn"), field.Draw(t, "fib")&1, 0), count)
		case 6:
			r.Frames(r.unit(-1, fsn, 1, 2), count)
		case 7:
			for range 4 * count {
				r.Bits(0xff, 8)
			}
		case 8:
			r.BadFCS(fisu)
			r.Flags(count)
		case 9:
			fsn++
			r.Frame(r.unit(-1, fsn, 1, 3, 0x83, 1, 2))
			r.Frames(r.status(su.StatusSIB), count)
		case 10:
			fsn = -1
			r.align()
		}
	}
	return r.octets()
}

// cut calls take with each block of so many octets, in units of a size.
func cut(length, unit int, sizes []int, take func(from, to int)) {
	for from, i := 0, 0; from < length; i++ {
		to := min(from+unit*sizes[i%len(sizes)], length)
		take(from, to)
		from = to
	}
}

func drawSizes(t *rapid.T) []int {
	return rapid.SliceOfN(rapid.OneOf(rapid.IntRange(1, 40), rapid.IntRange(1, 700), rapid.Just(160)), 1, 3).Draw(t, "sizes")
}

func onChannel(t require.TestingT, config mtp2.Config, in []byte, sizes ...int) outcome {
	var line wire.Transceiver
	w := newWitness(t, config, &line)
	medium := wire.NewChannel(&line, w)
	out := make([]byte, len(in))
	cut(len(in), 1, sizes, func(from, to int) { medium.Exchange(in[from:to], out[from:to]) })
	return w.outcome(&line, out)
}

func onE1(t require.TestingT, config mtp2.Config, in []byte, sizes ...int) outcome {
	var line wire.Transceiver
	line.Open(signallingSlot)
	w := newWitness(t, config, inSlot{&line})
	w.onE1 = true
	medium := wire.NewE1(&line, w)
	cut(len(in), e1.FrameSize, sizes, func(from, to int) { medium.Receive([][]byte{in[from:to]}) })
	return w.outcome(&line, nil)
}

func TestBlocksDoNotMatterOnAChannel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config := withPCR(rapid.Bool().Draw(t, "pcr"))
		config.Rate = rapid.SampledFrom([]int{64000, 64000, 56000, 48000, 1536000}).Draw(t, "rate")
		config.Extended = rapid.Bool().Draw(t, "extended")
		in := drawRecording(t, config)
		require.Equal(t, onChannel(t, config, in, len(in)), onChannel(t, config, in, drawSizes(t)...))
	})
}

func TestBlocksDoNotMatterOnE1(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config := withPCR(rapid.Bool().Draw(t, "pcr"))
		slot := drawRecording(t, config)
		in := bytes.Repeat([]byte{0xd5}, len(slot)*e1.FrameSize)
		e1.Slot(signallingSlot).Insert(in, slot)
		new(e1.Framer).Frame(in)
		require.Equal(t, onE1(t, config, in, len(slot)), onE1(t, config, in, drawSizes(t)...))
	})
}

// A live line stamps each read with the time at which it came.
func TestRareAbortsLeaveALinkUpAtEveryReadSize(t *testing.T) {
	config := mtp2.DefaultConfig()
	r := newRecording(config)
	r.Frames(r.status(su.StatusSIO), 20)
	r.repeat(r.status(su.StatusSIE), 2*time.Second)
	for range 100 {
		r.Frames(r.unit(-1, -1, 1, 0), 300)
		r.abort(r.unit(-1, -1, 1, 0))
	}
	in := r.octets()
	for _, size := range []int{16, 160, 1024, 4096} {
		var line wire.Transceiver
		w := newWitness(t, config, &line)
		medium := wire.NewChannel(&line, w)
		pace := w.Layout().Pace()
		cut(len(in), size, []int{1}, func(from, to int) { medium.ReceiveAt(pace.Time(int64(to)), in[from:to]) })
		require.True(t, w.InService(), "reads of %d", size)
		require.False(t, slices.Contains(w.changes, mtp2.ReasonExcessiveErrors.String()), "reads of %d", size)
		require.EqualValues(t, 100, line.Counters().Faults[hdlc.Abort])
	}
}
