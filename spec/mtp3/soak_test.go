package mtp3_test

import (
	"encoding/binary"
	"flag"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/sim"
)

var (
	soakMSUs = flag.Int("msus", 40_000, "how many MSUs cross the link set in each soak test")
	soakSeed = flag.Uint64("seed", 1, "chooses the mishaps of the soak tests")
)

const (
	tick        = 10 * time.Millisecond
	msusPerTick = 3 // each way: most of what one link at 64 kbit/s carries
)

// numbered names an MSU by its place within its SLS.
type numbered struct{ sls, serial int }

// ledger follows the MSUs of one direction.
type ledger struct {
	t              *testing.T
	sent, expected [256]int
	delivered      int
	missing        []numbered
	named          map[numbered]bool
	// lossy and discarded say what has happened at the sender in this tick.
	lossy, discarded bool
	paused           bool
	methods          map[mtp3.Method]int
	changebacks      int
	inhibitings      int
}

func (l *ledger) receive(_, _, sls, _ int, data []byte) {
	serial := int(binary.BigEndian.Uint32(data))
	if serial < l.expected[sls] {
		l.t.Fatalf("SLS %d: MSU %d came after %d", sls, serial, l.expected[sls]-1)
	}
	for skipped := l.expected[sls]; skipped < serial; skipped++ {
		l.missing = append(l.missing, numbered{sls, skipped})
	}
	l.expected[sls] = serial + 1
	l.delivered++
}

// handlers are for the end that sends this direction and receives the other.
func (l *ledger) handlers(other *ledger) mtp3.Handlers {
	return mtp3.Handlers{
		Received: other.receive,
		Discarded: func(_, _, sls, _ int, data []byte, loss mtp3.Loss) {
			l.named[numbered{sls, int(binary.BigEndian.Uint32(data))}] = true
			if loss == mtp3.LossNoRoute {
				require.True(l.t, l.paused, "an MSU has no route to an accessible destination")
			} else {
				l.discarded = true
			}
		},
		Pause:  func(int) { l.paused = true },
		Resume: func(int) { l.paused = false },
		ChangedOver: func(_ int, method mtp3.Method) {
			l.methods[method]++
			l.lossy = l.lossy || method != mtp3.MethodNormal
		},
		ChangedBack: func(int, bool) { l.changebacks++ },
		Inhibited:   func(int, bool) { l.inhibitings++ },
	}
}

// close requires that the sender was told of each MSU that did not arrive.
func (l *ledger) close() {
	for sls, sent := range l.sent {
		for serial := l.expected[sls]; serial < sent; serial++ {
			l.missing = append(l.missing, numbered{sls, serial})
		}
	}
	for _, lost := range l.missing {
		require.True(l.t, l.named[lost], "MSU %d of SLS %d was lost in silence", lost.serial, lost.sls)
	}
	l.t.Logf("%d delivered, %d named as discarded, of which %d were lost; changeovers %v, %d changebacks, %d inhibitings",
		l.delivered, len(l.named), len(l.missing), l.methods, l.changebacks, l.inhibitings)
}

// soak is a pair under traffic, whose links suffer mishaps.
type soak struct {
	*pair
	t       *testing.T
	random  *rand.Rand
	ledgers [2]*ledger
	slsMask int
	// mends holds what ends each link's present mishap, and mendAt when.
	mends  [4]func()
	mendAt [4]time.Duration
}

func newSoak(t *testing.T, configs [2]mtp3.Config) *soak {
	s := &soak{t: t, random: rand.New(rand.NewPCG(*soakSeed, 0)), slsMask: 15}
	if configs[0].Variant == mtp3.VariantANSI {
		s.slsMask = 255
	}
	for i := range s.ledgers {
		s.ledgers[i] = &ledger{t: t, named: map[numbered]bool{}, methods: map[mtp3.Method]int{}}
	}
	handlers := [2]mtp3.Handlers{s.ledgers[0].handlers(s.ledgers[1]), s.ledgers[1].handlers(s.ledgers[0])}
	s.pair = start(t, configs, handlers, sim.Options{Delay: 5 * time.Millisecond, Step: 5 * time.Millisecond, BitErrorRate: 1e-6, Seed: *soakSeed})
	s.settle(t)
	return s
}

func (s *soak) offer() {
	var data [4]byte
	for i, e := range s.ends {
		for range msusPerTick {
			l := s.ledgers[i]
			sls := s.random.Int() & s.slsMask
			binary.BigEndian.PutUint32(data[:], uint32(l.sent[sls]))
			if err := e.Transfer(e.far, isup, sls, 0, data[:]); err == nil {
				l.sent[sls]++
			} else {
				require.ErrorIs(s.t, err, mtp3.ErrInaccessible)
			}
		}
	}
}

// strike brings one of the first so many kinds of mishap on a link.
func (s *soak) strike(link, kinds int) {
	e, far := s.ends[0], s.ends[1]
	if s.random.IntN(2) == 0 {
		e, far = far, e
	}
	s.mendAt[link] = s.Now() + time.Duration(s.random.Int64N(int64(5*time.Second)))
	switch s.random.IntN(kinds) {
	case 0:
		e.line.Cut(link, true)
		s.mends[link] = func() { e.line.Cut(link, false) }
	case 1:
		e.line.Cut(link, true)
		far.line.Cut(link, true)
		s.mends[link] = func() {
			e.line.Cut(link, false)
			far.line.Cut(link, false)
		}
	case 2:
		require.NoError(s.t, e.Deactivate(link))
		s.mends[link] = func() { require.NoError(s.t, e.Activate(link)) }
	case 3:
		if e.Inhibit(link) == nil {
			s.mends[link] = func() { _ = e.Uninhibit(link) } // one that is refused is made up for at the end
		}
	default:
		require.NoError(s.t, e.TerminalFailure(link))
	}
}

func (s *soak) mend(before time.Duration) {
	for link, mend := range s.mends {
		if mend != nil && s.mendAt[link] <= before {
			s.mends[link] = nil
			mend()
		}
	}
}

// sound counts the links that are available and have no mishap.
func (s *soak) sound() (links int) {
	for link, mend := range s.mends {
		if mend == nil && s.available(link) {
			links++
		}
	}
	return links
}

// run strikes about twice a second, as long as more than spared links are sound.
func (s *soak) run(kinds, spared int) {
	for ticks := 0; s.ledgers[0].delivered+s.ledgers[1].delivered < *soakMSUs; ticks++ {
		require.Less(s.t, ticks, *soakMSUs, "the traffic has stalled")
		s.offer()
		s.mend(s.Now())
		if link := s.random.IntN(s.links); s.random.IntN(50) == 0 && s.mends[link] == nil && s.sound() > spared {
			s.strike(link, kinds)
		}
		s.Run(tick)
		for _, l := range s.ledgers {
			require.True(s.t, l.lossy || !l.discarded, "at %v an MSU was discarded outside an emergency or time-controlled changeover", s.Now())
			l.lossy, l.discarded = false, false
		}
		if ticks%100 == 0 {
			s.check(s.t)
		}
	}
	s.mend(s.Now() + time.Hour)
	s.Run(time.Minute)
	for link := range s.links {
		for _, e := range s.ends {
			require.NoError(s.t, e.Uninhibit(link))
		}
	}
	s.settle(s.t)
	for _, l := range s.ledgers {
		l.close()
		assert.Positive(s.t, l.methods[mtp3.MethodNormal])
		assert.Positive(s.t, l.changebacks)
		assert.Positive(s.t, l.inhibitings)
	}
}

var linkSets = map[string][2]mtp3.Config{
	"itu-mtp2":   facing(mtp3.VariantITU, mtp3.LinkKindMTP2, mtp3.LinkKindMTP2, mtp3.LinkKindMTP2, mtp3.LinkKindMTP2),
	"ansi-mixed": facing(mtp3.VariantANSI, mtp3.LinkKindMTP2, mtp3.LinkKindM2PA, mtp3.LinkKindMTP2, mtp3.LinkKindM2PA),
}

func TestNothingIsLostWhileALinkIsSpared(t *testing.T) {
	for name, configs := range linkSets {
		t.Run(name, func(t *testing.T) {
			s := newSoak(t, configs)
			s.run(4, 1)
			for _, l := range s.ledgers {
				assert.Empty(t, l.named)
			}
		})
	}
}

func TestEveryLossIsNamedWhenAnyLinkMayFail(t *testing.T) {
	for name, configs := range linkSets {
		t.Run(name, func(t *testing.T) {
			s := newSoak(t, configs)
			s.run(5, 0)
			assert.NotZero(t, len(s.ledgers[0].named)+len(s.ledgers[1].named))
		})
	}
}

func TestChangebackKeepsOrderBehindALongQueue(t *testing.T) {
	s := newSoak(t, facing(mtp3.VariantITU, mtp3.LinkKindMTP2, mtp3.LinkKindMTP2))
	near, l := s.ends[0], s.ledgers[0]
	require.NoError(t, near.Deactivate(1))
	s.Run(3 * time.Second)
	require.NoError(t, near.Activate(1))
	// Twice what the first link carries, so that its queue holds many seconds when the second returns.
	data := make([]byte, 150)
	total := 2000
	for i := range total {
		binary.BigEndian.PutUint32(data, uint32(l.sent[i%16]))
		require.NoError(t, near.Transfer(near.far, isup, i%16, 0, data))
		l.sent[i%16]++
		s.Run(tick)
	}
	require.True(t, s.RunUntil(func() bool { return l.delivered == total }, time.Minute))
	s.check(t)
	assert.Positive(t, l.changebacks)
	assert.Empty(t, l.missing)
}
