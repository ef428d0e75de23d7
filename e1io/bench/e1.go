package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sigtab/sigtab/e1io/e1"
)

// e1Stream is 4 s of random slots in whole multiframes, so that it can be
// played in a loop, beginning shift bits late.
func e1Stream(shift int) []byte {
	stream := make([]byte, 4*e1.FramesPerSecond*e1.FrameSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(stream) // never fails
	var framer e1.Framer
	framer.Frame(stream)
	framer.Frame(stream) // the first check bits now cover the last block
	shifted := make([]byte, len(stream))
	before := stream[len(stream)-1]
	for i, octet := range stream {
		shifted[i] = before<<(8-shift) | octet>>shift
		before = octet
	}
	return shifted
}

// receiver deframes a stream and takes its channels apart.
type receiver struct {
	name         string
	channel      e1.Slots // none for every slot singly
	stream       []byte
	deframer     e1.Deframer
	frames, data []byte
	slots        [e1.FrameSize][]byte
}

func (r *receiver) receive() {
	for line := range slices.Chunk(r.stream, chunk*e1.FrameSize) {
		r.frames = r.deframer.Deframe(r.frames[:0], line)
		if r.channel != 0 {
			r.data = r.channel.Extract(r.data[:0], r.frames)
			continue
		}
		for n := range r.slots {
			r.slots[n] = r.slots[n][:0]
		}
		e1.Demultiplex(&r.slots, r.frames)
	}
}

func (b *bench) e1() error {
	aligned, shifted := e1Stream(0), e1Stream(3)
	receivers := []*receiver{
		{name: "slot 16", channel: e1.Slot(16), stream: aligned},
		{name: "31 slots bonded", channel: e1.AllSlots, stream: aligned},
		{name: "31 slots singly", stream: aligned},
		{name: "31 slots singly, 3 bits off", stream: shifted},
	}
	var meters []*meter
	for _, r := range receivers {
		meters = append(meters, &meter{work: r.receive})
	}
	// DAHDI decodes this workload fastest.
	w, err := b.peer.workload("long")
	if err != nil {
		return err
	}
	peers, err := b.race(w, meters...)
	if err != nil {
		return err
	}
	t := newTable("E1 deframing with CRC-4 and demultiplexing, MB/s of line octets",
		"channels", "sigtab", "DAHDI HDLC decode", "times DAHDI", "allocations")
	for i, r := range receivers {
		if status, counters := r.deframer.Status(), r.deframer.Counters(); !status.CRC4 || counters.CRCErrors+counters.Losses > 0 {
			return fmt.Errorf("%s: the deframer did not hold a clean multiframe: %+v", r.name, counters)
		}
		ours := meters[i].speed(len(r.stream))
		dahdi := peers["decode dahdi"]
		t.row(r.name, whole(ours), whole(dahdi), against(ours/dahdi, 3), meters[i].allocations())
	}
	return t.Flush()
}
