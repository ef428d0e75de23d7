package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strconv"

	"github.com/sigtab/sigtab/e1io/hdlc"
)

const (
	erlang          = 0.4
	octetsPerSecond = 8000
)

// A channel is both directions of one link's HDLC, looped back.
type channel struct {
	encoder *hdlc.Encoder
	decoder *hdlc.Decoder
	fisu    [3]byte
	credit  int // line octets that MSUs may still take
}

// channelSet serves every channel in turn, a chunk at a time.
type channelSet struct {
	channels []channel
	msus     [][]byte
	next     int
	line     [chunk]byte
	good     int
}

// trafficMSUs are those of the mixed workload.
func trafficMSUs(w *workload) (msus [][]byte) {
	for _, run := range w.runs {
		if len(run.data) > len(channel{}.fisu) {
			msus = append(msus, run.data)
		}
	}
	return msus
}

func newChannelSet(n int, msus [][]byte) *channelSet {
	s := &channelSet{channels: make([]channel, n), msus: msus}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range s.channels {
		s.channels[i] = channel{hdlc.NewEncoder(mtp2Lengths), hdlc.NewDecoder(mtp2Lengths), [3]byte{0xff, 0xff, 0}, -random.IntN(chunk)}
	}
	return s
}

func (s *channelSet) tick() {
	const framing = 3 // FCS and flag
	for i := range s.channels {
		c := &s.channels[i]
		for c.credit += erlang * chunk; c.credit > 0; {
			msu := s.msus[s.next]
			s.next++
			if s.next == len(s.msus) {
				s.next = 0
			}
			c.encoder.Frame(msu)
			c.fisu[1] = msu[1]
			c.credit -= len(msu) + framing
		}
		c.encoder.Repeat(c.fisu[:], chunk)
		s.good += goodFrames(c.decoder, s.line[:c.encoder.Read(s.line[:])])
	}
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func (b *bench) channels() error {
	const chunksPerRun = 20_000
	w, err := b.peer.workload("mixed")
	if err != nil {
		return err
	}
	msus := trafficMSUs(w)
	counts := []int{100, 1000, 10_000}
	var meters []*meter
	var sets []*channelSet
	var sizes []int
	for _, n := range counts {
		before := liveHeap()
		set := newChannelSet(n, msus)
		m := &meter{work: func() {
			for range chunksPerRun / n {
				set.tick()
			}
		}}
		for range 20 { // until the buffers have settled
			set.tick()
		}
		meters = append(meters, m)
		sets = append(sets, set)
		sizes = append(sizes, (liveHeap()-before)/n)
	}
	peers, err := b.race(w, meters...)
	if err != nil {
		return err
	}
	perCore := func(speed float64) float64 { return speed * 1e6 / octetsPerSecond }
	dahdi := perCore(1 / (1/peers["encode dahdi"] + 1/peers["decode dahdi"]))
	t := newTable("HDLC alone, both directions at 0.4 erlang (DAHDI: one channel of the mixed workload)",
		"channels", "ns a chunk", "channels a core", "DAHDI", "times DAHDI", "bytes a channel", "allocations")
	for i, m := range meters {
		if sets[i].good == 0 {
			return fmt.Errorf("%d channels carried no frame", counts[i])
		}
		ours := perCore(m.speed(chunksPerRun * chunk))
		t.row(strconv.Itoa(counts[i]), whole(float64(m.best)/chunksPerRun), whole(ours), whole(dahdi),
			fmt.Sprintf("%.1f", ours/dahdi), strconv.Itoa(sizes[i]), m.allocations())
	}
	return t.Flush()
}
