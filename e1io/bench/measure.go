package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"text/tabwriter"
	"time"

	"golang.org/x/sys/unix"

	"github.com/sigtab/sigtab/e1io/internal/kernel"
)

// runsPerRound is the same as in the C driver.
const runsPerRound = 5

func threadTime() time.Duration {
	var now unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now); err != nil {
		panic(err)
	}
	return time.Duration(now.Nano())
}

// A meter keeps the best time of a piece of work.
type meter struct {
	work     func()
	portable bool
	best     time.Duration
}

func (m *meter) round() {
	if m.portable && kernel.Accelerated {
		kernel.Accelerated = false
		defer func() { kernel.Accelerated = true }()
	}
	for range runsPerRound {
		start := threadTime()
		m.work()
		if took := threadTime() - start; m.best == 0 || took < m.best {
			m.best = took
		}
	}
}

// speed is in MB/s, for work on so many octets.
func (m *meter) speed(octets int) float64 { return float64(octets) / m.best.Seconds() / 1e6 }

func (m *meter) allocations() string { return fmt.Sprint(testing.AllocsPerRun(3, m.work)) }

// race takes turns between the peers, on one workload, and the meters.
func (b *bench) race(w *workload, meters ...*meter) (peerSpeeds, error) {
	best := peerSpeeds{}
	for range b.rounds {
		if err := b.peer.measure(w, best); err != nil {
			return nil, err
		}
		for _, m := range meters {
			m.round()
		}
	}
	return best, nil
}

type table struct{ *tabwriter.Writer }

func newTable(title string, columns ...string) table {
	fmt.Printf("\n%s\n", title)
	t := table{tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)}
	t.row(columns...)
	return t
}

func (t table) row(cells ...string) { fmt.Fprintln(t, strings.Join(cells, "\t")) }

func whole(x float64) string { return fmt.Sprintf("%.0f", x) }

func against(ratio, target float64) string {
	if ratio < target {
		return fmt.Sprintf("%.2f (MISSES %g)", ratio, target)
	}
	return fmt.Sprintf("%.1f (target %g)", ratio, target)
}
