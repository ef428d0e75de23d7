package point_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/point"
)

func open(t *testing.T, own, adjacent, line string, settings ...notation.Field) *point.Point {
	p, err := point.Open(t.Context(), mtp3.Describe(), point.Options{PointCode: own, Adjacent: adjacent, Settings: settings}, line)
	require.NoError(t, err)
	t.Cleanup(p.Close)
	return p
}

func await(t *testing.T, p *point.Point, kind point.EventKind) point.Event {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for event := range p.Events(ctx) {
		if event.Kind == kind {
			return event
		}
	}
	require.FailNow(t, "the event did not come", "kind %d", kind)
	return point.Event{}
}

func TestAUserPartHearsOfTheFarEnd(t *testing.T) {
	t.Parallel()
	address := freeAddress()
	far := open(t, "2", "1", "tcp-listen:"+address, notation.Field{Name: "userParts", Value: ""})
	p := open(t, "0-0-1", "2", "tcp:"+address)
	assert.Equal(t, 2, await(t, p, point.Resume).DPC)
	require.NoError(t, p.Send(t.Context(), point.Message{DPC: 2, SI: 5}))
	assert.Equal(t, "user part 5 at point 0-0-2 is unavailable: unequipped", await(t, p, point.UserPartUnavailable).String())
	far.Close()
	assert.Equal(t, 2, await(t, p, point.Pause).DPC)
}

func TestCloseNamesWhatThePointHolds(t *testing.T) {
	t.Parallel()
	address := freeAddress()
	open(t, "2", "1", "tcp-listen:"+address)
	p := open(t, "1", "2", "tcp:"+address)
	// The line needs 35 ms for each of these.
	last := point.Message{OPC: 1, DPC: 2, SI: 3, SLS: 9, Data: make([]byte, 268)}
	for n := range 100 {
		last.Data[0] = byte(n)
		require.NoError(t, p.Send(t.Context(), last))
	}
	p.Close()
	var named []point.Message
	for event := range p.Events(t.Context()) {
		if event.Kind == point.Unsent {
			named = append(named, event.Message)
		}
	}
	require.NotEmpty(t, named)
	assert.Equal(t, last, named[len(named)-1])
	assert.LessOrEqual(t, len(named), 16, "Send keeps the queue short")
}

func TestWhatCannotBeSentIsRefused(t *testing.T) {
	p := open(t, "1", "2", "tcp-listen:0")
	assert.ErrorIs(t, p.Send(t.Context(), point.Message{DPC: 3, SI: 5}), mtp3.ErrUnknownDestination)
	assert.ErrorIs(t, p.Inhibit(1), mtp3.ErrUnknownLink)
	brief, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	assert.ErrorIs(t, p.Send(brief, point.Message{DPC: 2, SI: 5}), context.DeadlineExceeded)

	time.AfterFunc(10*time.Millisecond, p.Close)
	_, err := p.Receive(t.Context())
	assert.ErrorIs(t, err, point.ErrClosed)
	assert.ErrorIs(t, p.Send(t.Context(), point.Message{DPC: 2, SI: 5}), point.ErrClosed)

	_, err = point.Open(t.Context(), mtp2.Describe(), point.Options{}, "tcp-listen:0")
	assert.ErrorContains(t, err, "lacks the orders and queries of MTP3")
	_, err = point.Open(t.Context(), mtp3.Describe(), point.Options{}, "tcp-listen:0", "tcp-listen:0")
	assert.ErrorContains(t, err, "line")
}
