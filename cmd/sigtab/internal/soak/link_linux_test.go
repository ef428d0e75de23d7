package soak_test

import (
	"context"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	msuGap = 20 * time.Millisecond
	// A probe looks at so many MSUs in a row.
	probed = 15
)

// A ledger follows the numbered MSUs of one direction.
type ledger struct {
	mutex   sync.Mutex
	sent    []time.Time
	delays  map[int]time.Duration
	last    int
	strange []string // what came twice, out of order, or was never sent
}

func newLedger() *ledger { return &ledger{delays: map[int]time.Duration{}, last: -1} }

func msu(number int) string { return fmt.Sprintf("83%08x%s", number, strings.Repeat("5a", number%40)) }

func (l *ledger) feed(ctx context.Context, p *process) {
	for ; ctx.Err() == nil; time.Sleep(msuGap) {
		l.mutex.Lock()
		number := len(l.sent)
		l.sent = append(l.sent, time.Now())
		l.mutex.Unlock()
		_, _ = fmt.Fprintln(p.stdin, msu(number)) // an MSU that is not written is missed at the end
	}
}

func (l *ledger) arrive(text string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	var number int
	if _, err := fmt.Sscanf(text, "83%08x", &number); err != nil || number <= l.last || number >= len(l.sent) || text != msu(number) {
		l.strange = append(l.strange, text)
		return
	}
	l.last = number
	l.delays[number] = time.Since(l.sent[number])
}

func (l *ledger) next() int {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return len(l.sent)
}

// delay returns the median of the MSUs from a number on, if they have all arrived.
func (l *ledger) delay(from int) (time.Duration, bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	var delays []time.Duration
	for number := from; number < from+probed; number++ {
		delay, arrived := l.delays[number]
		if !arrived {
			return 0, false
		}
		delays = append(delays, delay)
	}
	slices.Sort(delays)
	return delays[probed/2], true
}

// settle checks the ledger against what the sender, which has ended, named.
func (l *ledger) settle(t *testing.T, sender *process) {
	named := map[string]bool{}
	for _, note := range sender.notes {
		if strings.Contains(note, "undelivered") {
			named[note[strings.LastIndex(note, " ")+1:]] = true
		}
	}
	var vanished []int
	for number := range l.sent {
		if _, arrived := l.delays[number]; !arrived && !named[msu(number)] {
			vanished = append(vanished, number)
		}
	}
	t.Logf("%d MSUs: %d delivered, %d named, %d vanished", len(l.sent), len(l.delays), len(named), len(vanished))
	assert.Empty(t, vanished)
	assert.Empty(t, l.strange)
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

func TestLink(t *testing.T) {
	needTime(t)
	address := freeAddress(t)
	ledgers := [2]*ledger{newLedger(), newLedger()}
	r := &rig{T: t}
	r.ends[1] = launch(t, ledgers[0].arrive, "link", "--emergency", "--reconnect", "--line", "tcp-listen:"+address)
	r.ends[1].awaitNote(t, "waiting for a peer")
	r.relays = []*relay{newRelay(t, address, 1)}
	r.ends[0] = launch(t, ledgers[1].arrive, "link", "--emergency", "--reconnect", "--line", "tcp:"+r.relays[0].address)
	r.probe = func() (time.Duration, bool) {
		forwardFrom, backFrom := ledgers[0].next(), ledgers[1].next()
		time.Sleep(probed*msuGap + 2*boundedDelay)
		forward, forwardWorks := ledgers[0].delay(forwardFrom)
		back, backWorks := ledgers[1].delay(backFrom)
		return max(forward, back), forwardWorks && backWorks
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var feeding sync.WaitGroup
	for end, l := range ledgers {
		feeding.Go(func() { l.feed(ctx, r.ends[end]) })
	}

	r.run()

	// The ends leave with MSUs in hand. A bad line shows when each has read all of its input.
	r.during(time.Second/2, habit{stalled: true}, habit{stalled: true})
	stop()
	feeding.Wait()
	for _, p := range r.ends {
		_, err := fmt.Fprintln(p.stdin, "end")
		require.NoError(t, err)
		p.awaitNote(t, `"end" is not`)
	}
	r.signal(syscall.SIGTERM)
	for _, p := range r.ends {
		_ = p.wait() // the bad line makes the status 1
	}
	for end, l := range ledgers {
		l.settle(t, r.ends[end])
	}
}
