package mtp2_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

func TestABusyNoisyLinkDoesNotAllocate(t *testing.T) {
	for name, config := range methods {
		t.Run(name, func(t *testing.T) {
			var ends [2]sim.End
			var stacks [2]*mtp2.Stack
			received := 0
			for i := range ends {
				line := new(wire.Transceiver)
				stack, err := mtp2.New(config, line, mtp2.Handlers{Received: func([]byte) { received++ }})
				require.NoError(t, err)
				require.NoError(t, stack.Start())
				ends[i] = sim.End{Line: line, Stack: stack}
				stacks[i] = stack
			}
			pair, err := sim.Join(ends[0], ends[1], sim.Options{Delay: 5 * time.Millisecond})
			require.NoError(t, err)
			pair.Run(10 * time.Second)
			pair.SetBitErrorRate(5e-6)

			payload := make([]byte, 40)
			offered := 0
			traffic := func() {
				for range 1000 {
					for _, stack := range stacks {
						if stack.Transmit(payload) == nil {
							offered++
						}
					}
					pair.Run(15 * time.Millisecond)
				}
			}
			for range 10 { // until the buffers have seen their peak
				traffic()
			}
			before := stacks[0].MSUsRetransmitted()
			assert.Zero(t, testing.AllocsPerRun(1, traffic))
			assert.Greater(t, stacks[0].MSUsRetransmitted(), before)
			pair.Run(time.Second)
			assert.Equal(t, 24000, offered)
			assert.Equal(t, offered, received)
		})
	}
}
