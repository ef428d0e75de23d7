package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/link"
)

func freeAddress() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}

// openLinks opens both ends of so many E1s. It returns what it has opened with an error too.
func openLinks(ctx context.Context, lines int) (links []*link.Link, err error) {
	for range lines {
		address, err := freeAddress()
		if err != nil {
			return links, err
		}
		for _, kind := range []string{"tcp-listen", "tcp"} {
			line := fmt.Sprintf("%s:%s?block=%v", kind, address, block)
			more, err := link.OpenE1(ctx, mtp2.Describe(), line, e1.AllSlots, link.Options{Emergency: true})
			if err != nil {
				return links, err
			}
			links = append(links, more...)
		}
	}
	return links, nil
}

func onEach(links []*link.Link, use func(*link.Link)) (wait func()) {
	var all sync.WaitGroup
	for _, l := range links {
		all.Go(func() { use(l) })
	}
	return all.Wait
}

// measureLinks is measureE1 as most programs would do it, with a sender and a receiver for each link.
func measureLinks(string) error {
	const lines, warmUp, round = 16, 3 * time.Second, 10 * time.Second
	const meanSize = (shortestMSU + longestMSU) / 2
	const gap = (meanSize + overhead) * time.Second / (erlang * octetsPerSecond)
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	links, err := openLinks(ctx, lines)
	defer func() { onEach(links, (*link.Link).Close)() }()
	if err != nil {
		return err
	}
	var received atomic.Int64
	onEach(links, func(l *link.Link) {
		for _, err := l.Receive(ctx); err == nil; _, err = l.Receive(ctx) {
			received.Add(1)
		}
	})
	onEach(links, func(l *link.Link) {
		msu := make([]byte, meanSize)
		for ticks := time.Tick(gap); l.Send(ctx, msu) == nil; <-ticks {
			msu[rand.N(meanSize)] = byte(rand.Uint32())
		}
	})
	time.Sleep(warmUp)
	used := cpuTime(0)
	before := received.Load()
	time.Sleep(round)
	used = cpuTime(0) - used
	carried := time.Duration(received.Load()-before) * gap
	ends := float64(len(links))
	fmt.Printf("%d ends on whole-E1 TCP lines, block=%v, at %g erlang through link.OpenE1\n", len(links), block, erlang)
	fmt.Printf("  ends a core: %v\n", result{ends * round.Seconds() / used.Seconds(), 1 - carried.Seconds()/ends/round.Seconds()})
	return nil
}
