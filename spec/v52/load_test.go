package v52_test

import (
	"flag"
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/wire"
)

var (
	loadCalls = flag.Int("calls", 8000, "how many calls TestLoadWithFailures completes")
	loadPorts = flag.Int("ports", 4000, "how many ports TestLoadWithFailures provisions")
)

const (
	allLinks = 16
	// busyCalls fills four fifths of the bearer slots.
	busyCalls = 390
)

func fullInterface(ports int) le.Config {
	const basic, primary = 90, 10
	return provision(allLinks, ports-basic-primary, basic, primary)
}

// TestLoadWithFailures cuts a link every 20 s, every other time one with a C-channel. Each end loses power once.
func TestLoadWithFailures(t *testing.T) {
	r := inService(t, fullInterface(*loadPorts))
	load := newTraffic(r, busyCalls, 1)
	var cut, cuts, restarts, survivors int
	restarting := false
	load.dropped = func(c *call) {
		if !restarting && c.slot.link != cut {
			t.Errorf("at %v the stable call on %v has ended, though %v is healthy", r.Now(), c.circuit, c.slot)
		}
	}
	for load.completed < *loadCalls && !t.Failed() {
		load.run(8 * time.Second)
		cut = 1 + load.random.IntN(allLinks)
		if cuts%2 == 0 {
			cut = r.le.CChannelLink(1 + cuts/2%len(r.leConfig.Channels))
		}
		var stable []*call
		for _, c := range r.calls {
			if c.stable() && c.slot.link != cut {
				stable = append(stable, c)
			}
		}
		switches := r.switches
		r.impair(cut, []wire.Condition{wire.NoSignal, wire.AIS, wire.NoFrame}[cuts%3])
		load.run(3 * time.Second)
		for _, c := range stable {
			if r.switches > switches && c.stable() {
				survivors++
			}
		}
		r.impair(cut, wire.Normal)
		cuts++
		load.run(9 * time.Second)
		r.requireInvariants()
		require.Empty(t, r.outOfService(), "at %v", r.Now())

		if restarts < 2 && load.completed > (restarts+1)**loadCalls/3 {
			restarting = true
			r.cutPower(side(restarts), 2*time.Second)
			load.run(30 * time.Second)
			require.Empty(t, r.outOfService(), "at %v", r.Now())
			restarting = false
			restarts++
		}
	}
	load.stop()
	r.awaitService(0)
	require.Zero(t, r.le.SlotsInUse())
	require.Empty(t, r.holders[exchange])
	require.Empty(t, r.holders[access])
	require.Equal(t, 2, restarts)
	require.NotZero(t, survivors)
	require.Zero(t, r.lines[exchange].Counters().Overflows+r.lines[access].Counters().Overflows)
	t.Logf("%d calls completed and %d failed in %v, with %d cuts and %d switch-overs; %d times a stable call came through one",
		load.completed, load.failed, r.Now().Round(time.Second), cuts, r.switches, survivors)
}

func liveHeap() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkCalls times whole calls through both ends, the simulated line and the users.
func BenchmarkCalls(b *testing.B) {
	for _, ports := range []int{4000, 30000} {
		b.Run(fmt.Sprint("ports=", ports), func(b *testing.B) {
			r := inService(b, fullInterface(ports))
			load := newTraffic(r, busyCalls, 1)
			load.run(time.Minute)
			begun := load.completed
			for b.Loop() {
				for before := load.completed; load.completed == before; {
					load.step()
				}
			}
			require.Zero(b, load.failed)
			b.ReportMetric(float64(load.completed-begun)/b.Elapsed().Seconds(), "calls/s")
			b.ReportMetric(0, "ns/op")
			// An end's memory is what the heap loses with it.
			both := liveHeap()
			r.le = nil
			r.ends[exchange] = socket{}
			r.lines[exchange].OnRefusal(nil)
			one := liveHeap()
			r.an = nil
			r.ends[access] = socket{}
			r.lines[access].OnRefusal(nil)
			b.ReportMetric((both-one)/float64(ports), "LE-B/port")
			b.ReportMetric((one-liveHeap())/float64(ports), "AN-B/port")
			runtime.KeepAlive(r)
		})
	}
}
