package mtp2_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/e1io/peertest"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/runtime/sim"
)

// capturedMSUs returns the ISUP traffic of a real E1, by direction.
func capturedMSUs(t *testing.T) (payloads [2][][]byte) {
	file, err := os.Open(peertest.Shared(t, "captures/mtp2-e1-isup-load.pcapng"))
	require.NoError(t, err)
	defer func() { _ = file.Close() }()
	reader, err := capture.NewReader(file)
	require.NoError(t, err)
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return payloads
		}
		require.NoError(t, err)
		var unit su.Unit
		require.False(t, unit.Decode(record.Frame, false).Discard, "frame %d", record.Number)
		payloads[record.Interface] = append(payloads[record.Interface], unit.Payload)
	}
}

func TestCapturedMSUsCrossANoisyLinkInOrderExactlyOnce(t *testing.T) {
	payloads := capturedMSUs(t)
	require.ElementsMatch(t, []int{1311, 1321}, []int{len(payloads[0]), len(payloads[1])})
	for name, config := range methods {
		for _, delay := range []time.Duration{0, 15 * time.Millisecond} {
			t.Run(fmt.Sprint(name, " with a delay of ", delay), func(t *testing.T) {
				config.Buffer = 2048
				p := newPair(t, config, sim.Options{Delay: delay, Seed: 781})
				p.SetBitErrorRate(5e-5) // as much as the SUERM bears for the length of the run
				for i, e := range p.ends {
					for _, payload := range payloads[i] {
						require.NoError(t, e.offer(payload))
					}
				}
				require.True(t, p.RunUntil(p.drained, time.Minute), "failures: %v", p.failures())
				for i, e := range p.ends {
					assert.Equal(t, payloads[i], e.far.received)
					assert.Empty(t, e.failures)
					assert.Positive(t, e.line.Counters().Faults[hdlc.BadFCS])
					assert.Positive(t, e.MSUsRetransmitted())
				}
			})
		}
	}
}
