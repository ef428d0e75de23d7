package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// unitOverhead is the header, the FCS and the flag of an MSU.
	unitHeader, unitOverhead = 3, 6
	chunksPerSecond          = octetsPerSecond / chunk
)

// A link is one end: a generated stack, its transceiver, and HDLC in both directions.
type link struct {
	line   wire.Transceiver
	stack  *mtp2.Stack
	medium *wire.Channel
	credit int            // line octets that MSUs may still take
	sent   [2][chunk]byte // this tick's and the last one's, which the far end is receiving
}

// linkSet serves every link in turn, a chunk at a time. Links 2n and 2n+1 face each other.
type linkSet struct {
	links                       []link
	payloads                    [][]byte
	load                        int // line octets of MSUs in each chunk
	ticks, next                 int
	offered, received, failures int
}

func newLinkSet(n int, payloads [][]byte) (*linkSet, error) {
	s := &linkSet{links: make([]link, n), payloads: payloads}
	handlers := mtp2.Handlers{Received: func([]byte) { s.received++ }, OutOfService: func(mtp2.Reason) { s.failures++ }}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range s.links {
		l := &s.links[i]
		var err error
		if l.stack, err = mtp2.New(mtp2.DefaultConfig(), &l.line, handlers); err != nil {
			return nil, err
		}
		l.medium = wire.NewChannel(&l.line, l.stack)
		l.credit = -random.IntN(chunk)
		if err := errors.Join(l.stack.Emergency(), l.stack.Start()); err != nil {
			return nil, err
		}
	}
	s.run(chunksPerSecond)
	return s, nil
}

func (s *linkSet) run(ticks int) {
	for range ticks {
		now := s.ticks & 1
		s.ticks++
		for i := range s.links {
			l := &s.links[i]
			for l.credit += s.load; l.credit > 0; {
				payload := s.payloads[s.next]
				s.next++
				if s.next == len(s.payloads) {
					s.next = 0
				}
				s.offered++
				_ = l.stack.Transmit(payload) // check finds a refusal
				l.credit -= len(payload) + unitOverhead
			}
			l.medium.Exchange(s.links[i^1].sent[1-now][:], l.sent[now][:])
		}
	}
}

// check lets the traffic drain, and makes sure that all of it was carried.
func (s *linkSet) check() error {
	s.load = 0
	s.run(10)
	if s.failures > 0 || s.offered == 0 || s.received != s.offered {
		return fmt.Errorf("%d links delivered %d MSUs of %d, with %d failures", len(s.links), s.received, s.offered, s.failures)
	}
	return nil
}

func (b *bench) links() error {
	const chunksPerRun = 20_000
	w, err := b.peer.workload("mixed")
	if err != nil {
		return err
	}
	var payloads [][]byte
	for _, msu := range trafficMSUs(w) {
		payloads = append(payloads, msu[unitHeader:])
	}
	type trial struct {
		set                  *linkSet
		idle, loaded         meter
		idleSize, loadedSize int
		target               float64
	}
	var trials []*trial
	var meters []*meter
	for _, n := range []int{100, 1000, 10_000} {
		before := liveHeap()
		set, err := newLinkSet(n, payloads)
		if err != nil {
			return err
		}
		t := &trial{set: set, idleSize: (liveHeap() - before) / n, target: 1}
		if n == 100 {
			t.target = 1.5
		}
		t.idle.work = func() { set.run(chunksPerRun / n) }
		t.loaded.work = t.idle.work
		t.idle.round()
		set.load = 2 * erlang * chunk // so that the buffers have seen their peak
		set.run(2 * chunksPerSecond)
		set.load = erlang * chunk
		set.run(chunksPerSecond / 2)
		t.loadedSize = (liveHeap() - before) / n
		trials = append(trials, t)
		meters = append(meters, &t.loaded)
	}
	peers, err := b.race(w, meters...)
	if err != nil {
		return err
	}
	perCore := func(speed float64) float64 { return speed * 1e6 / octetsPerSecond }
	dahdi := perCore(1 / (1/peers["encode dahdi"] + 1/peers["decode dahdi"]))
	table := newTable("A whole MTP2 link, both directions at 0.4 erlang (DAHDI: HDLC alone, one channel of the mixed workload)",
		"links", "ns a chunk", "links a core", "DAHDI", "times DAHDI", "idle: ns a chunk", "bytes a link", "idle: bytes", "allocations")
	for _, t := range trials {
		ours := perCore(t.loaded.speed(chunksPerRun * chunk))
		table.row(strconv.Itoa(len(t.set.links)), whole(float64(t.loaded.best)/chunksPerRun), whole(ours), whole(dahdi), against(ours/dahdi, t.target),
			whole(float64(t.idle.best)/chunksPerRun), strconv.Itoa(t.loadedSize), strconv.Itoa(t.idleSize), t.loaded.allocations())
		if err := t.set.check(); err != nil {
			return err
		}
	}
	return table.Flush()
}
