package live

import "time"

// A ticker wakes a clock once in each period, and drops the ticks that find it busy.
type ticker interface {
	// wait reports false once the ticker is stopped.
	wait() bool
	stop()
}

// goTicker follows Go's time, which testing/synctest can fake.
type goTicker struct {
	ticks   *time.Ticker
	stopped chan struct{}
}

func newGoTicker(period time.Duration) ticker {
	return goTicker{time.NewTicker(period), make(chan struct{})}
}

func (t goTicker) wait() bool {
	select {
	case <-t.stopped:
		return false
	case <-t.ticks.C:
		return true
	}
}

func (t goTicker) stop() {
	t.ticks.Stop()
	close(t.stopped)
}
