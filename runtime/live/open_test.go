package live_test

import (
	"context"
	"net"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/internal/probe"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

func TestALostE1LinkIsOpenedAgain(t *testing.T) {
	var names []string
	var listeners []net.Listener
	for range 2 {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		defer func() { _ = listener.Close() }()
		names = append(names, "tcp:"+listener.Addr().String())
		listeners = append(listeners, listener)
	}
	loopBack := func(link int) net.Conn {
		conn, err := listeners[link].Accept()
		require.NoError(t, err)
		t.Cleanup(func() { _ = conn.Close() })
		go func() { _, _ = conn.(*net.TCPConn).WriteTo(conn) }()
		return conn
	}
	s := probe.New(probe.E1)
	driver, err := live.Open(t.Context(), &s.Line, s, names...)
	require.NoError(t, err)
	defer driver.Close()
	d := driven{s, driver, t}
	loopBack(0)
	first := loopBack(1)
	d.await(func() bool { return s.Conditions[1] == wire.Normal })
	require.NoError(t, first.Close())
	d.await(func() bool { return s.Conditions[1] == wire.NoSignal })
	loopBack(1)
	d.await(func() bool { return s.Conditions[1] == wire.Normal })
}

func TestOpenGivesUpWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	s := probe.New(probe.Channel)
	_, err := live.Open(ctx, &s.Line, s, "tcp-listen:0")
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestOpenRefusesAMalformedLine(t *testing.T) {
	s := probe.New(probe.Channel)
	_, err := live.Open(t.Context(), &s.Line, s, "tpc:4000")
	assert.ErrorAs(t, err, new(*line.UsageError))
}
