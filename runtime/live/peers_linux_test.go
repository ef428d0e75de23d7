package live_test

import (
	"context"
	"io"
	"net"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/live"
)

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

// watched is a driver and the events of its line.
type watched struct {
	driven
	events chan live.Event
}

func connect(t *testing.T, options live.Options, line string) watched {
	s := probe.New(probe.Channel)
	events := make(chan live.Event, 1024)
	s.Line.Fill(0, fillIn)
	options.Watch = func(event live.Event) { events <- event }
	d, err := live.Connect(t.Context(), &s.Line, s, options, line)
	require.NoError(t, err)
	t.Cleanup(d.Close)
	return watched{driven{s, d, t}, events}
}

func (w watched) expect(kind live.EventKind) live.Event {
	w.t.Helper()
	for late := time.After(time.Minute); ; {
		select {
		case event := <-w.events:
			if event.Kind == kind {
				return event
			}
		case <-late:
			require.FailNow(w.t, "the event did not come", "kind %d", kind)
		}
	}
}

func (w watched) hears() {
	w.t.Helper()
	var before int
	w.do(func() { before = w.Count() })
	w.await(func() bool { return w.Count() > before+100 })
}

func onBothSockets(t *testing.T, test func(t *testing.T, listening, dialling string, dial func() net.Conn)) {
	t.Parallel()
	for scheme, network := range map[string]string{"tcp": "tcp", "seqpacket": "unixpacket"} {
		t.Run(scheme, func(t *testing.T) {
			address := freeAddress(t)
			if scheme == "seqpacket" {
				address = filepath.Join(t.TempDir(), "s")
			}
			test(t, scheme+"-listen:"+address, scheme+":"+address, func() (conn net.Conn) {
				require.Eventually(t, func() bool {
					conn, _ = net.Dial(network, address)
					return conn != nil
				}, time.Minute, 10*time.Millisecond)
				t.Cleanup(func() { _ = conn.Close() })
				return conn
			})
		})
	}
}

func TestAHealthCheckDoesNotEndAListener(t *testing.T) {
	onBothSockets(t, func(t *testing.T, listening, dialling string, dial func() net.Conn) {
		listener := connect(t, live.Options{}, listening)
		require.NoError(t, dial().Close())
		lingering := dial()
		listener.expect(live.Opened)
		require.NoError(t, lingering.Close())
		listener.expect(live.Lost)

		peer := connect(t, live.Options{}, dialling)
		listener.hears()
		peer.Close()
		<-listener.Done()
		assert.ErrorIs(t, listener.Err(), live.ErrHungUp)
	})
}

func TestANewPeerReplacesASilentOne(t *testing.T) {
	onBothSockets(t, func(t *testing.T, listening, dialling string, dial func() net.Conn) {
		listener := connect(t, live.Options{}, listening)
		_, err := dial().Write([]byte{1, 2, 3, 0, 0})
		require.NoError(t, err)
		listener.expect(live.Opened)
		connect(t, live.Options{Reconnect: true}, dialling)
		assert.ErrorIs(t, listener.expect(live.Lost).Err, live.ErrSilent)
		listener.expect(live.Opened)
		listener.hears()
	})
}

func TestASecondPeerDoesNotOustOneThatWorks(t *testing.T) {
	t.Parallel()
	address := freeAddress(t)
	listener := connect(t, live.Options{}, "tcp-listen:"+address)
	first := connect(t, live.Options{}, "tcp:"+address)
	listener.hears()
	second := connect(t, live.Options{}, "tcp:"+address)
	listener.expect(live.Refused)
	<-second.Done()
	first.hears()
	assert.EqualValues(t, 1, listener.line(0).Connections)
}

func TestWhatTheKernelHoldsForAPeerIsBounded(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { _ = listener.Close() }()
	layout := probe.Channel
	layout.Rate = 1984000 // fills the peer's buffer in a second
	s := probe.New(layout)
	driver, err := live.Open(t.Context(), &s.Line, s, "tcp:"+listener.Addr().String())
	require.NoError(t, err)
	defer driver.Close()
	peer, err := listener.Accept()
	require.NoError(t, err)
	defer func() { _ = peer.Close() }()
	d := driven{s, driver, t}
	require.Eventually(t, func() bool { return d.line(0).Slipped > 2*time.Second }, time.Minute, 50*time.Millisecond)
	driver.Close()
	held, err := io.Copy(io.Discard, peer)
	require.NoError(t, err)
	assert.Less(t, held, int64(512<<10), "the peer's own buffer and a third of a second, and not the megabytes that a socket can take")
}

func TestAHandlerThatBlocksHoldsUpNoOtherDriver(t *testing.T) {
	t.Parallel()
	address := freeAddress(t)
	stuck := connect(t, live.Options{Block: 7 * time.Millisecond}, "tcp-listen:0")
	a := connect(t, live.Options{Block: 7 * time.Millisecond}, "tcp-listen:"+address)
	connect(t, live.Options{Block: 7 * time.Millisecond}, "tcp:"+address)
	blocking, unblock := context.WithCancel(t.Context())
	defer unblock()
	entered := make(chan struct{})
	stuck.do(func() {
		stuck.At(stuck.Line.Now()+50*time.Millisecond, func() {
			close(entered)
			<-blocking.Done()
		})
	})
	<-entered
	a.hears()
}
