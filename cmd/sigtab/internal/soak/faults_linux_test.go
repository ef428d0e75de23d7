package soak_test

import (
	"flag"
	"net"
	"os"
	"regexp"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	soak    = flag.Duration("soak", 0, "repeat the faults for this long")
	only    = flag.String("faults", "", "use only the faults whose names match")
	program = flag.String("sigtab", "", "run this program, and not the commands that are built into the test")
)

const (
	patience = 3 * time.Minute
	// The one-way delay that must be reached again: on a sound line, and while a slow clock still reads it.
	normalDelay, boundedDelay = 40 * time.Millisecond, 200 * time.Millisecond
	// growth is what the garbage collector may add to a process that has warmed up, in KB.
	growth = 6 << 10
)

// A rig is two ends and the relays of their lines.
type rig struct {
	*testing.T
	ends   [2]*process
	relays []*relay
	struck []*relay // by the present fault
	// probe returns the present delay, or false if there is no service.
	probe func() (time.Duration, bool)
}

var faults = []struct {
	name  string
	apply func(r *rig)
}{
	{"stall", func(r *rig) { r.during(400*time.Millisecond, habit{stalled: true}, habit{stalled: true}) }},
	{"long stall one way", func(r *rig) { r.during(3*time.Second, habit{stalled: true}, habit{}) }},
	{"bursts", func(r *rig) {
		r.during(2*time.Second, habit{burst: 300 * time.Millisecond}, habit{burst: 70 * time.Millisecond})
	}},
	{"slips", func(r *rig) { r.during(2*time.Second, habit{slips: 50}, habit{slips: 71}) }},
	{"loss", func(r *rig) { r.during(time.Second, habit{drops: true}, habit{}) }},
	{"both processes stopped", func(r *rig) {
		r.signal(syscall.SIGSTOP)
		time.Sleep(800 * time.Millisecond)
		r.signal(syscall.SIGCONT)
	}},
	{"health check", func(r *rig) {
		conn, err := net.Dial("tcp", r.struck[0].target)
		require.NoError(r, err)
		require.NoError(r, conn.Close())
	}},
	{"half-close to the dialler", func(r *rig) { r.each(func(c *connection) { _ = c.ends[0].CloseWrite() }) }},
	{"half-close to the listener", func(r *rig) { r.each(func(c *connection) { _ = c.ends[1].CloseWrite() }) }},
	{"slow clock one way", func(r *rig) {
		r.during(8*time.Second, habit{pace: 0.95}, habit{})
		r.awaitDelay(boundedDelay)
	}},
	{"restart", func(r *rig) {
		r.refuse(true)
		r.each((*connection).close)
		time.Sleep(time.Second)
		r.refuse(false)
	}},
	{"stall of a slow clock", func(r *rig) {
		r.during(3*time.Second, habit{pace: 0.98}, habit{pace: 0.98})
		r.during(800*time.Millisecond, habit{stalled: true}, habit{stalled: true})
		r.during(time.Second, habit{pace: 0.98}, habit{pace: 0.98})
		r.awaitDelay(boundedDelay)
	}},
	{"silence", func(r *rig) {
		r.each(func(c *connection) { c.abandoned.Store(true) })
		time.Sleep(2 * time.Second)
	}},
	{"lag", func(r *rig) {
		r.during(15*time.Second, habit{lag: 2500 * time.Millisecond}, habit{lag: 2 * time.Second})
	}},
}

func (r *rig) during(length time.Duration, forward, back habit) {
	for _, relay := range r.struck {
		relay.behave(forward, back)
	}
	time.Sleep(length)
}

func (r *rig) each(act func(*connection)) {
	for _, relay := range r.struck {
		act(relay.present.Load())
	}
	time.Sleep(time.Second / 2)
}

func (r *rig) refuse(on bool) {
	for _, relay := range r.struck {
		relay.refusing.Store(on)
	}
}

func (r *rig) signal(signal syscall.Signal) {
	for _, p := range r.ends {
		require.NoError(r, p.command.Process.Signal(signal))
	}
}

func (r *rig) awaitDelay(limit time.Duration) time.Duration {
	r.Helper()
	for deadline := time.Now().Add(patience); ; {
		delay, working := r.probe()
		if working && delay <= limit {
			return delay
		}
		require.True(r, time.Now().Before(deadline), "in service: %v, with a delay of %v", working, delay)
	}
}

func needTime(t *testing.T) {
	if *soak == 0 && (os.Getenv("CI") != "true" || testing.Short()) {
		t.Skip("takes minutes of real time; set CI=true or -soak")
	}
	t.Parallel()
}

// run applies the faults in turn, and waits after each until service and delay are back to normal.
func (r *rig) run() {
	began := time.Now()
	chosen := regexp.MustCompile(*only)
	r.awaitDelay(normalDelay)
	var memory []int
	for round := 0; round == 0 || time.Since(began) < *soak; round++ {
		for _, fault := range faults {
			if !chosen.MatchString(fault.name) {
				continue
			}
			// Every other round spares all lines but one.
			r.struck = r.relays[:len(r.relays)-round%2*(len(r.relays)-1)]
			fault.apply(r)
			r.during(0, habit{}, habit{})
			ended := time.Now()
			delay := r.awaitDelay(normalDelay)
			used := [2]int{r.ends[0].memory(r.T), r.ends[1].memory(r.T)}
			memory = append(memory, max(used[0], used[1]))
			r.Logf("%s at %5.0f s, %-27s back in %4.1f s, delay %4.1f ms, memory %v KB", r.Name(),
				time.Since(began).Seconds(), fault.name+":", time.Since(ended).Seconds(), delay.Seconds()*1000, used)
		}
	}
	if quarter := len(memory) / 4; quarter >= len(faults) {
		assert.Less(r, slices.Max(memory[quarter:]), slices.Max(memory[:quarter])+growth, "memory after the first quarter")
	}
}
