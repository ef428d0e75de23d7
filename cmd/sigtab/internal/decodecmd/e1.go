package decodecmd

import (
	"errors"
	"io"
	"math/bits"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
)

const (
	e1Block = e1.FramesPerSecond * e1.FrameSize // one second
	// usualSlot is where people expect signalling.
	usualSlot = 16
	frameTime = time.Second / e1.FramesPerSecond
)

// A span is the channels of an E1 recording.
type span struct {
	*decoding
	deframer e1.Deframer
	bonds    []slotStream
	taken    e1.Slots
	usual    slotSample // of usualSlot, until a channel is found
	octets   []byte
	done     int64 // frames
	changes  []change
	reported e1.Status
	aligned  bool // ever
	// seconds counts the blocks since alignment was last found.
	seconds uint
}

type slotStream struct {
	*stream
	slots e1.Slots
}

type change struct {
	frame  int64
	status e1.Status
}

func (d *decoding) readE1(in io.Reader) error {
	s := &span{decoding: d}
	s.deframer.OnChange = func(status e1.Status) {
		s.changes = append(s.changes, change{int64(s.deframer.Counters().Frames), status})
	}
	for _, slots := range d.slots {
		s.open(slots)
	}
	block := make([]byte, e1Block)
	var frames []byte
	for {
		n, err := io.ReadFull(in, block)
		if d.order == "lsb" {
			for i, octet := range block[:n] {
				block[i] = bits.Reverse8(octet)
			}
		}
		frames = s.deframer.Deframe(frames[:0], block[:n])
		s.take(frames)
		if ended(err) {
			return s.conclude()
		} else if err != nil {
			return err
		}
	}
}

func (s *span) open(slots e1.Slots) {
	name := "slot " + slots.String()
	if slots.Len() > 1 {
		name = "slots " + slots.String()
	}
	s.taken |= slots
	s.bonds = append(s.bonds, slotStream{s.newStream(name, slots.Len(), s.hdlcConfig(), time.Duration(s.done)*frameTime), slots})
}

// search tries the free slots in every block, as a D-channel can be quiet for long. Trying bonded
// runs is dear, and these are never quiet, so it is done ever more rarely.
func (s *span) search(frames []byte) {
	s.seconds++
	if bits.OnesCount(s.seconds) == 1 {
		for _, slots := range e1.FindHDLC(frames, s.hdlcConfig()) {
			if slots&s.taken == 0 {
				s.open(slots)
			}
		}
		return
	}
	for n := 1; n < e1.FrameSize; n++ {
		if slot := e1.Slot(n); slot&s.taken == 0 && slot.CarriesHDLC(frames, s.hdlcConfig()) {
			s.open(slot)
		}
	}
}

func (s *span) take(frames []byte) {
	if len(s.slots) == 0 {
		s.search(frames)
	}
	if len(s.bonds) == 0 {
		s.octets = e1.Slot(usualSlot).Extract(s.octets[:0], frames)
		s.usual.add(s.octets)
	}
	for _, b := range s.bonds {
		if b.longest == 0 {
			s.octets = b.slots.Extract(s.octets[:0], frames)
			b.preview(s.octets)
		}
	}
	step := octetsPerMillisecond * e1.FrameSize
	if s.summary {
		step = e1Block
	}
	for part := range slices.Chunk(frames, step) {
		s.done += int64(len(part) / e1.FrameSize)
		for len(s.changes) > 0 && s.changes[0].frame <= s.done {
			s.report(s.changes[0])
			s.changes = s.changes[1:]
		}
		for _, b := range s.bonds {
			s.octets = b.slots.Extract(s.octets[:0], part)
			b.feed(s.octets)
		}
	}
}

// report passes on the alarms that come and go once the recording has first been aligned.
func (s *span) report(c change) {
	alarms := e1.Status{LOS: c.status.LOS, LOF: c.status.LOF, AIS: c.status.AIS, RAI: c.status.RAI}
	s.aligned = s.aligned || !alarms.LOF
	if !s.aligned || alarms == s.reported {
		return
	}
	if s.reported.LOF && !alarms.LOF {
		s.seconds = 0
	}
	s.reported = alarms
	at := time.Duration(c.frame) * frameTime
	if !s.check {
		s.note("%.6f s: %s", at.Seconds(), describeAlarms(alarms))
	}
	s.sink.line(at, alarms)
}

func describeAlarms(alarms e1.Status) string {
	switch {
	case alarms.LOS:
		return "loss of signal (LOS)"
	case alarms.AIS:
		return "alarm indication signal (AIS)"
	case alarms.LOF:
		return "frame alignment lost (LOF)"
	case alarms.RAI:
		return "remote alarm (RAI)"
	}
	return "the E1 has recovered"
}

func (s *span) conclude() error {
	c := s.deframer.Counters()
	if c.Alignments == 0 {
		return errors.New("there is no E1 frame alignment; one time slot needs --format raw, and the other bit order --order")
	}
	s.note("E1: %d frames; losses of alignment %d, alignment signal errors %d, CRC-4 errors %d, far-end block errors %d",
		c.Frames, c.Losses, c.FASErrors, c.CRCErrors, c.RemoteErrors)
	if !slices.ContainsFunc(s.bonds, func(b slotStream) bool { return b.good }) {
		s.note("warning: there is no good HDLC frame")
	}
	for _, b := range s.bonds {
		if !b.good {
			s.note("%s: no frame, but %s", b.arrival.channel.name, b.holds())
		}
	}
	if len(s.bonds) == 0 {
		s.note("slot %d holds %s", usualSlot, s.usual.holds(false))
	}
	return nil
}
