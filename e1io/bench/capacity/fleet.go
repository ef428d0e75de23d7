package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	erlang          = 0.4
	octetsPerSecond = 8000
	// MSUs have this many octets of SIO and SIF, and on the line a header, an FCS and a flag beside them.
	shortestMSU, longestMSU, overhead = 8, 118, 6
	patience                          = time.Minute
)

// An end is one MTP2 link's stack.
type end struct {
	line   wire.Transceiver
	stack  *mtp2.Stack
	credit float64 // line octets that MSUs may still take
}

// A station is a driver and the ends that it serves.
type station struct {
	driver *live.Driver
	ends   []*end
}

// A fleet is stations that face each other in pairs.
type fleet struct {
	stations                      []station
	ends, offered                 int
	inService, received, failures atomic.Int64
	random                        *rand.Rand
	payload                       [longestMSU]byte
}

// newFleet starts so many stations with so many links each, and waits until all are in service.
func newFleet(stations, links int) (*fleet, error) {
	f := &fleet{random: rand.New(rand.NewPCG(1, 1))}
	for i := range f.payload {
		f.payload[i] = byte(f.random.Uint32())
	}
	option := "?block=" + block.String()
	address, err := line.Parse("tcp-listen:0" + option)
	if err != nil {
		return nil, err
	}
	port, err := address.Bind()
	if err != nil {
		return nil, err
	}
	defer func() { _ = port.Close() }()
	ctx := context.Background()
	for range stations / 2 {
		near, err := line.Open(ctx, "tcp:"+port.Addr().String()+option)
		if err != nil {
			return nil, err
		}
		far, err := port.Open(ctx)
		if err != nil {
			return nil, err
		}
		if err := errors.Join(f.add(near, links), f.add(far, links)); err != nil {
			return nil, err
		}
	}
	f.each(func(e *end) {
		_ = e.stack.Emergency()
		_ = e.stack.Start()
	}) // neither is refused
	if !await(func() bool { return f.inService.Load() == int64(f.ends) }) {
		return nil, fmt.Errorf("%d ends of %d came into service", f.inService.Load(), f.ends)
	}
	return f, nil
}

func (f *fleet) add(l line.Line, links int) (err error) {
	var s station
	var slots []live.Slot
	for slot := 1; slot <= links; slot++ {
		e := &end{credit: -f.random.Float64() * longestMSU}
		e.stack, err = mtp2.New(mtp2.DefaultConfig(), &e.line, mtp2.Handlers{
			InService:    func() { f.inService.Add(1) },
			OutOfService: func(mtp2.Reason) { f.failures.Add(1) },
			Received:     func([]byte) { f.received.Add(1) },
		})
		if err != nil {
			return err
		}
		s.ends = append(s.ends, e)
		slots = append(slots, live.Slot{Slots: e1.Slot(slot), Line: &e.line, Stack: e.stack})
	}
	if links == 1 {
		s.driver, err = live.Start(slots[0].Line, slots[0].Stack, l)
	} else {
		s.driver, err = live.StartSlots(l, slots...)
	}
	f.stations = append(f.stations, s)
	f.ends = f.ends + links
	return err
}

func (f *fleet) each(use func(*end)) {
	for _, s := range f.stations {
		_ = s.driver.Do(context.Background(), func() error { // that context never ends
			for _, e := range s.ends {
				use(e)
			}
			return nil
		})
	}
}

func await(condition func() bool) bool {
	for deadline := time.Now().Add(patience); !condition(); time.Sleep(block) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

// A result is what a fleet did in one run.
type result struct {
	endsPerCore float64
	// late is the share of the work that was not done in its turn. A late block goes with the
	// next, which saves its system calls, so the figure of an overloaded machine would flatter.
	late float64
}

func (r result) String() string {
	const tolerated = 0.02
	if r.late > tolerated {
		return fmt.Sprintf("%.0f [VOID: %.0f%% of the work was late]", r.endsPerCore, 100*r.late)
	}
	return fmt.Sprintf("%.0f", r.endsPerCore)
}

// run offers each end a load for a time. The cost of making the traffic is included.
func (f *fleet) run(load float64, length time.Duration) result {
	ctx, stop := context.WithTimeout(context.Background(), length)
	defer stop()
	began := time.Now()
	used := cpuTime(0)
	// The first and the last station stand for the clocks that the stations share.
	first, last := make(chan int), make(chan int)
	go func() { first <- f.stations[0].countBlocks(ctx) }()
	go func() { last <- f.stations[len(f.stations)-1].countBlocks(ctx) }()
	ticker := time.NewTicker(2 * block)
	defer ticker.Stop()
	for offered := began; load > 0 && ctx.Err() == nil; {
		<-ticker.C
		passed := time.Since(offered)
		offered = offered.Add(passed)
		f.each(func(e *end) { f.offer(e, load*octetsPerSecond*passed.Seconds()) })
	}
	moved := time.Duration(min(<-first, <-last)) * block
	passed := time.Since(began)
	used = cpuTime(0) - used
	return result{float64(f.ends) * passed.Seconds() / used.Seconds(), 1 - moved.Seconds()/length.Seconds()}
}

// countBlocks returns how often the station's clock moved on before the context ended.
func (s station) countBlocks(ctx context.Context) (blocks int) {
	var seen time.Duration
	_ = s.driver.Await(ctx, func() bool { // it ends with the context
		if now := s.ends[0].line.Now(); now > seen {
			seen = now
			blocks++
		}
		return false
	})
	return blocks
}

func (f *fleet) offer(e *end, octets float64) {
	for e.credit += octets; e.credit > 0; {
		size := shortestMSU + f.random.IntN(longestMSU-shortestMSU+1)
		_ = e.stack.Transmit(f.payload[longestMSU-size:]) // finish finds a refusal
		f.offered++
		e.credit -= float64(size + overhead)
	}
}

// finish lets the traffic drain, and makes sure that all of it was carried.
func (f *fleet) finish() error {
	await(func() bool { return f.failures.Load() > 0 || f.received.Load() == int64(f.offered) })
	received, failures := f.received.Load(), f.failures.Load()
	for _, s := range f.stations {
		s.driver.Close()
	}
	fmt.Printf("  %d MSUs of %d were delivered, and %d links failed\n", received, f.offered, failures)
	if failures > 0 || received != int64(f.offered) {
		return errors.New("the traffic was not carried")
	}
	return nil
}

func measureTCP(dir string) error {
	const rounds, round = 3, 3 * time.Second
	fmt.Printf("%d ends with a TCP line each, block=%v, through live.Start (target: 70%% of socketfloor)\n", *tcpEnds, block)
	for range rounds {
		floor, err := socketFloor(dir, *tcpEnds)
		if err != nil {
			return err
		}
		f, err := newFleet(*tcpEnds, 1)
		if err != nil {
			return err
		}
		idle, loaded := f.run(0, round), f.run(erlang, round)
		fmt.Printf("  ends a core: socketfloor %.0f; idle %v (%.0f%%); at %g erlang %v (%.0f%%)\n",
			floor, idle, 100*idle.endsPerCore/floor, erlang, loaded, 100*loaded.endsPerCore/floor)
		if err := f.finish(); err != nil {
			return err
		}
	}
	return nil
}

func measureE1(string) error {
	f, err := newFleet(*e1Ends, e1.AllSlots.Len())
	if err != nil {
		return err
	}
	fmt.Printf("%d ends on whole-E1 TCP lines, block=%v, at %g erlang for %v (target: 5000 a core, none failing)\n", f.ends, block, erlang, *length)
	fmt.Printf("  ends a core: %v\n", f.run(erlang, *length))
	return f.finish()
}
