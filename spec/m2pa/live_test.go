package m2pa_test

import (
	"context"
	"errors"
	"net"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/m2pa"
	"github.com/sigtab/sigtab/runtime/live"
)

// liveEnd is an end on a real line. It has no proving, to save time.
type liveEnd struct {
	*end
	driver *live.Driver
}

func newLiveEnd(t *testing.T, config m2pa.Config, run func(*end) (*live.Driver, error)) liveEnd {
	config.Proving = false
	config.Timers.T7 = 2 * time.Second
	e := newEnd(t, config)
	require.NoError(t, e.Start())
	driver, err := run(e)
	require.NoError(t, err)
	t.Cleanup(driver.Close)
	return liveEnd{e, driver}
}

func connectTo(t *testing.T, line string) liveEnd {
	return newLiveEnd(t, m2pa.DefaultConfig(), func(e *end) (*live.Driver, error) {
		return live.Connect(t.Context(), &e.line, e.Stack, live.Options{Reconnect: true}, line)
	})
}

func startOn(t *testing.T, config m2pa.Config, conn net.Conn) liveEnd {
	return newLiveEnd(t, config, func(e *end) (*live.Driver, error) { return live.Start(&e.line, e.Stack, live.Stream(conn)) })
}

func (e liveEnd) await(t *testing.T, what string, condition func() bool) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	require.NoError(t, e.driver.Await(ctx, condition), what)
}

// flood offers MSUs as fast as the link takes them, until all are acknowledged.
func (e liveEnd) flood(ctx context.Context, count int) error {
	for range count {
		err := e.driver.Do(ctx, func() error {
			room := e.driver.Yield(ctx, func() bool { return e.Waiting() < 1000 || !e.InService() })
			return errors.Join(room, e.offer(100))
		})
		if err != nil {
			return err
		}
	}
	return e.driver.Await(ctx, func() bool { return e.Waiting()+e.Unacknowledged() == 0 || !e.InService() })
}

func TestNoMSUOfAFloodIsLostOnAnyLine(t *testing.T) {
	const count = 20000
	for name, join := range map[string]func(*testing.T) (a, b liveEnd){
		"tcp": func(t *testing.T) (a, b liveEnd) {
			address := freePort(t)
			return connectTo(t, "tcp-listen:"+address), connectTo(t, "tcp:"+address)
		},
		"seqpacket": func(t *testing.T) (a, b liveEnd) {
			if runtime.GOOS != "linux" {
				t.Skip("seqpacket needs Linux")
			}
			path := t.TempDir() + "/s"
			return connectTo(t, "seqpacket-listen:"+path), connectTo(t, "seqpacket:"+path)
		},
		"own": func(t *testing.T) (a, b liveEnd) {
			near, far := net.Pipe()
			return startOn(t, m2pa.DefaultConfig(), near), startOn(t, m2pa.DefaultConfig(), far)
		},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := join(t)
			a.await(t, "in service", a.InService)
			b.await(t, "in service", b.InService)
			var both sync.WaitGroup
			for _, e := range []liveEnd{a, b} {
				both.Go(func() { assert.NoError(t, e.flood(t.Context(), count)) })
			}
			both.Wait()
			for _, e := range []liveEnd{a, b} {
				e.driver.Close()
				assert.Equal(t, count, len(e.received))
				assert.True(t, slices.IsSorted(e.received))
				assert.Zero(t, e.Problems().Faults)
			}
		})
	}
}

func TestAPeerThatStopsReadingCostsNoMSU(t *testing.T) {
	config := m2pa.DefaultConfig()
	config.Window, config.Buffer = 5000, 5000
	near, far := net.Pipe()
	defer func() { _ = far.Close() }()
	e := startOn(t, config, near)
	const ready = "\x01\x00\x0b\x02\x00\x00\x00\x14\x00\xff\xff\xff\x00\xff\xff\xff\x00\x00\x00\x04"
	_, err := far.Write([]byte(ready))
	require.NoError(t, err)
	e.await(t, "in service", e.InService)
	require.NoError(t, e.driver.Do(t.Context(), func() (err error) {
		for range 5000 {
			err = errors.Join(err, e.offer(200))
		}
		return err
	}))
	e.await(t, "a failure", func() bool { return len(e.failures) > 0 })
	e.driver.Close()
	assert.Equal(t, []m2pa.Reason{m2pa.ReasonT7Expired}, e.failures)
	assert.Greater(t, e.Waiting(), 4000, "the line has pushed back")
	require.NoError(t, e.Retrieve(0xFFFFFF))
	assert.Len(t, e.retrieved, 5000)
	assert.Zero(t, e.Problems().Faults)
}

func TestALinkLearnsOfALostConnectionAndComesBackOnTheNext(t *testing.T) {
	address := freePort(t)
	a, b := connectTo(t, "tcp-listen:"+address), connectTo(t, "tcp:"+address)
	a.await(t, "in service", a.InService)
	b.driver.Close()
	a.await(t, "the loss", func() bool { return slices.Equal(a.failures, []m2pa.Reason{m2pa.ReasonNoConnection}) })
	require.NoError(t, a.driver.Do(t.Context(), a.Start))
	connectTo(t, "tcp:"+address)
	a.await(t, "in service again", a.InService)
}
