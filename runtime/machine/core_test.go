package machine

import (
	"bytes"
	"log/slog"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/runtime/stack"
)

// newCore returns a core with one keyed machine, whose only event runs handle.
func newCore(handle func(c *Core, key int), report func(*Core, Indication)) *Core {
	c := &Core{}
	c.Init(Tables{
		Events: []EventName{{Machine: "Port", Event: "Poke", Keyed: true}},
		Cells:  []stack.Cell{{Position: "port.yaml:3:5"}},
		Dispatch: func(signal Signal) Cell {
			handle(c, signal.Key)
			return 0
		},
		Report:  func(indication Indication) { report(c, indication) },
		State:   func(Signal) string { return "Idle" },
		Discard: func() {},
	})
	return c
}

func TestSignalsRunInOrderBeforeAnyIndication(t *testing.T) {
	var order []int
	c := newCore(func(c *Core, key int) {
		order = append(order, key)
		if key < 4 {
			c.RaiseAt(0, 2*key)
			c.RaiseAt(0, 2*key+1)
			c.Indicate(Indication(key))
		}
	}, func(c *Core, indication Indication) {
		order = append(order, -int(indication))
		if indication == 1 { // a handler gives an order
			c.RaiseAt(0, 9)
			c.Settle()
		}
	})
	c.RaiseAt(0, 1)
	c.Settle()
	assert.Equal(t, []int{1, 2, 3, 4, 5, 6, 7, -1, 9, -2, -3}, order)
}

func TestTimersExpireByDeadlineAndThenByStart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		type expiry struct {
			at          time.Duration
			key, serial int
		}
		var timers [12]Timer
		var expired []expiry
		running := map[int]expiry{}
		serial := 0
		keys := rapid.IntRange(0, len(timers)-1)
		c := newCore(func(c *Core, key int) { expired = append(expired, expiry{c.Now(), key, running[key].serial}) }, nil)
		t.Repeat(map[string]func(*rapid.T){
			"start": func(t *rapid.T) {
				key := keys.Draw(t, "key")
				period := time.Duration(rapid.IntRange(0, 20).Draw(t, "period"))
				serial++
				running[key] = expiry{c.Now() + period, key, serial}
				c.StartTimer(&timers[key], period, 0, key)
			},
			"stop": func(t *rapid.T) {
				key := keys.Draw(t, "key")
				delete(running, key)
				c.StopTimer(&timers[key])
			},
			"advance": func(t *rapid.T) {
				now := c.Now() + time.Duration(rapid.IntRange(0, 5).Draw(t, "step"))
				due := slices.DeleteFunc(slices.AppendSeq([]expiry{}, maps.Values(running)), func(e expiry) bool { return e.at > now })
				slices.SortFunc(due, func(a, b expiry) int { return int(a.at-b.at)*1e6 + a.serial - b.serial })
				expired = []expiry{}
				c.Advance(now)
				require.Equal(t, due, expired)
				maps.DeleteFunc(running, func(_ int, e expiry) bool { return e.at <= now })
				_, waits := c.Deadline()
				require.Equal(t, len(running) > 0, waits)
			},
		})
	})
}

func TestEndlessTablesAreCutShort(t *testing.T) {
	var timer Timer
	for want, handle := range map[string]func(*Core, int){
		"one input has caused": func(c *Core, _ int) { c.RaiseAt(0, 7) },
		"timers keep expiring": func(c *Core, _ int) { c.StartTimer(&timer, 0, 0, 7) },
	} {
		var faults []error
		c := newCore(handle, nil)
		c.Observe(stack.Observer{Fault: func(err error) { faults = append(faults, err) }})
		c.StartTimer(&timer, time.Second, 0, 7)
		c.Advance(time.Second)
		require.Len(t, faults, 1)
		assert.ErrorContains(t, faults[0], "Port(7) in state Idle, event Poke: "+want)
		assert.Equal(t, 1, c.Problems().Faults)
	}
}

func TestTracing(t *testing.T) {
	var text bytes.Buffer
	c := newCore(func(*Core, int) {}, nil)
	poke := func() {
		c.RaiseAt(0, 7)
		c.Settle()
	}
	c.SetLogger(slog.New(slog.NewTextHandler(&text, nil)))
	assert.Zero(t, testing.AllocsPerRun(10, poke))
	assert.Empty(t, text.String())
	c.SetLogger(slog.New(slog.NewTextHandler(&text, &slog.HandlerOptions{Level: slog.LevelDebug})))
	poke()
	assert.Contains(t, text.String(), "instance=Port(7) state=Idle event=Poke next=Idle")
}

func TestInstancesAreBoundedAndStartFresh(t *testing.T) {
	var instances Instances[int]
	instances.Init(2, func(key int) int { return 100 + key })
	*instances.Obtain(1), *instances.Obtain(2) = 5, 6
	assert.Nil(t, instances.Obtain(3))
	instances.Forget(1)
	assert.False(t, instances.Has(1))
	assert.Equal(t, 103, *instances.Obtain(3))
	assert.Equal(t, []int{2, 3}, slices.Collect(instances.Keys))
}

func TestModIsNeverNegative(t *testing.T) {
	for modulus, want := range map[int]int{0: 0, 1: 0, 3: 2, 128: 121, -4: 1} {
		assert.Equal(t, want, Mod(-7, modulus), "modulus %d", modulus)
	}
}
