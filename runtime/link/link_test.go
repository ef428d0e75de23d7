package link_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/generated/m2pa"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/link"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
)

var quick = link.Options{Emergency: true}

func msu(number int) []byte { return []byte{0x83, byte(number >> 8), byte(number)} }

// onEachProtocol gives a test two links that face each other over a pipe, on synctest's clock.
func onEachProtocol(t *testing.T, test func(t *testing.T, a, b *link.Link)) {
	for _, protocol := range []stack.Description{mtp2.Describe(), m2pa.Describe()} {
		t.Run(protocol.Name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				near, far := net.Pipe()
				a, err := link.Over(near, protocol, quick)
				require.NoError(t, err)
				defer a.Close()
				b, err := link.Over(far, protocol, quick)
				require.NoError(t, err)
				defer b.Close()
				test(t, a, b)
			})
		})
	}
}

func snapshot(t *testing.T, l *link.Link) link.Snapshot {
	s, err := l.Snapshot(t.Context())
	assert.NoError(t, err)
	return s
}

func TestManyGoroutinesShareALink(t *testing.T) {
	onEachProtocol(t, func(t *testing.T, a, b *link.Link) {
		const senders, each = 4, 400 // more than the buffer holds
		var all sync.WaitGroup
		for sender := range senders {
			all.Go(func() {
				for number := range each {
					assert.NoError(t, a.Send(t.Context(), append(msu(number), byte(sender))))
					s := snapshot(t, a)
					assert.Greater(t, s.Sent+s.Held, number)
				}
			})
		}
		var next [senders]int
		for range senders * each {
			got, err := b.Receive(t.Context())
			require.NoError(t, err)
			require.Equal(t, msu(next[got[3]]), got[:3])
			next[got[3]]++
		}
		all.Wait()
		require.NoError(t, a.Flush(t.Context()))
		s := snapshot(t, a)
		assert.True(t, s.InService && s.Line.Connected)
		assert.Equal(t, []int{senders * each, 0, 0}, []int{s.Sent, s.Held, s.Failures})
		assert.NotEmpty(t, s.Stack.States)
	})
}

func TestASlowReceiverCongestsTheLinkAgainAndAgainAndLosesNothing(t *testing.T) {
	onEachProtocol(t, func(t *testing.T, a, b *link.Link) {
		const count = 5000
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		go func() {
			for number := range count {
				assert.NoError(t, a.Send(ctx, msu(number)))
			}
		}()
		for number := range count {
			time.Sleep(2 * time.Millisecond)
			got, err := b.Receive(ctx)
			require.NoError(t, err)
			require.Equal(t, msu(number), got)
		}
		assert.Zero(t, snapshot(t, a).Failures)
	})
}

func TestAnEndingLinkDeliversOrNamesEveryMSU(t *testing.T) {
	for _, ending := range []error{link.ErrClosed, live.ErrHungUp} {
		onEachProtocol(t, func(t *testing.T, a, b *link.Link) {
			const count = 500
			for number := range count {
				require.NoError(t, a.Send(t.Context(), msu(number)))
			}
			time.Sleep(100 * time.Millisecond)
			if errors.Is(ending, link.ErrClosed) {
				a.Close()
			}
			b.Close()
			<-a.Done()
			assert.ErrorIs(t, a.Err(), ending)
			assert.ErrorIs(t, a.Send(t.Context(), msu(0)), ending)

			fates := map[string][]string{}
			for got, err := b.Receive(t.Context()); err == nil; got, err = b.Receive(t.Context()) {
				fates[string(got)] = append(fates[string(got)], "delivered")
			}
			names := map[link.EventKind]string{link.Unacknowledged: "in doubt", link.Unsent: "unsent"}
			for event := range a.Events(t.Context()) {
				if name, named := names[event.Kind]; named {
					fates[string(event.MSU)] = append(fates[string(event.MSU)], name)
				}
			}
			for number := range count {
				require.Contains(t, [][]string{{"delivered"}, {"in doubt"}, {"delivered", "in doubt"}, {"unsent"}}, fates[string(msu(number))], number)
			}
		})
	}
}

func TestAContextEndsEveryWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, _ := net.Pipe()
		l, err := link.Over(near, mtp2.Describe(), quick)
		require.NoError(t, err)
		defer l.Close()
		soon := func() context.Context {
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			t.Cleanup(cancel)
			return ctx
		}
		assert.ErrorIs(t, l.Send(soon(), msu(1)), context.DeadlineExceeded)
		_, err = l.Receive(soon())
		assert.ErrorIs(t, err, context.DeadlineExceeded)
		assert.Equal(t, []link.Event{{Kind: link.Aligning}}, slices.Collect(l.Events(soon())))
		assert.Zero(t, snapshot(t, l).Held)
		assert.NoError(t, l.Err())
	})
}

func TestMistakesAreRefused(t *testing.T) {
	_, err := link.Open(t.Context(), lap.Describe(), "tcp-listen:0", quick)
	assert.ErrorContains(t, err, "of a signalling link")
	_, err = link.Open(t.Context(), mtp2.Describe(), "tcp-listen:0", link.Options{Settings: []notation.Field{{Name: "timers.T7", Value: "9s"}}})
	assert.ErrorContains(t, err, "timers.T7")
	_, err = link.OpenE1(t.Context(), mtp2.Describe(), "tcp-listen:0", 0, quick)
	assert.ErrorContains(t, err, "no time slot")
	_, err = link.OpenE1(t.Context(), m2pa.Describe(), "tcp-listen:0", e1.AllSlots, quick)
	assert.ErrorContains(t, err, "needs a line other than one channel")
	onEachProtocol(t, func(t *testing.T, a, _ *link.Link) {
		assert.Error(t, a.Send(t.Context(), nil))
	})
}

func TestTheLinksOfAnE1EndOneByOneAndOutliveTheirPeer(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	address := freeAddress(t)
	open := func(scheme string) []*link.Link {
		line := fmt.Sprintf("%s:%s?block=20ms", scheme, address)
		links, err := link.OpenE1(ctx, mtp2.Describe(), line, e1.AllSlots, link.Options{Emergency: true, Reconnect: true})
		require.NoError(t, err)
		require.Len(t, links, 31)
		t.Cleanup(func() { closeAll(links) })
		return links
	}
	cross := func(from, to []*link.Link) {
		for slot, l := range from {
			require.NoError(t, l.Send(ctx, msu(slot)))
		}
		for slot, l := range to {
			got, err := l.Receive(ctx)
			require.NoError(t, err)
			assert.Equal(t, msu(slot), got)
		}
	}
	near, far := open("tcp-listen"), open("tcp")
	cross(near, far)
	far[0].Close()
	cross(near[1:], far[1:])
	closeAll(far)
	cross(open("tcp"), near)
}

func TestARestartedPeerReplacesOneThatCeasedToAnswerOnAMessageLine(t *testing.T) {
	peertest.OnlyInCI(t, "takes 15 s of real time")
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	address := freeAddress(t)
	open := func(scheme string) *link.Link {
		options := link.Options{Emergency: true, Reconnect: true, Settings: []notation.Field{{Name: "timers.T2", Value: "5s"}}}
		l, err := link.Open(ctx, m2pa.Describe(), scheme+":"+address, options)
		require.NoError(t, err)
		t.Cleanup(l.Close)
		return l
	}
	listener := open("tcp-listen")
	frozen, err := net.Dial("tcp", address)
	require.NoError(t, err)
	defer func() { _ = frozen.Close() }()
	outOfService := []byte{1, 0, 11, 2, 0, 0, 0, 20, 0, 0xff, 0xff, 0xff, 0, 0xff, 0xff, 0xff, 0, 0, 0, 9}
	_, err = frozen.Write(outOfService)
	require.NoError(t, err)

	require.NoError(t, open("tcp").Send(ctx, msu(1)))
	got, err := listener.Receive(ctx)
	require.NoError(t, err)
	assert.Equal(t, msu(1), got)
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

func closeAll(links []*link.Link) {
	var all sync.WaitGroup
	for _, l := range links {
		all.Go(l.Close)
	}
	all.Wait()
}
