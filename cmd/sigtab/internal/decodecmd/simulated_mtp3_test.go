package decodecmd_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A mistake is in the settings of the far point.
type mistake struct {
	setting, value, cause string
}

var mistakes = map[string]mistake{
	"none":                   {},
	"its own point code":     {"pointCode", "3", "the point codes differ"},
	"the adjacent code":      {"links.0.adjacent", "3", "the point codes differ"},
	"the network indicator":  {"network", "NationalSpare", "the network indicators differ"},
	"a signalling link code": {"links.0.code", "5", `the link codes \(SLC\) differ`},
}

func TestVerdictsOnSimulatedMTP3(t *testing.T) {
	forEachFault(t, mistakes, func(t *testing.T, m mistake, random *rand.Rand) {
		var lines [2]wire.Transceiver
		var points [2]*mtp3.Stack
		recording := newTap(&lines[0], capture.MTP2, capture.Sent)
		codes := [2]string{"1", "2"}
		for i := range points {
			config := mtp3.DefaultConfig()
			config.PointCode, config.Links = codes[i], []mtp3.LinkConfig{{Adjacent: codes[1-i]}}
			if i == 1 && m.setting != "" {
				require.NoError(t, config.Set(m.setting, m.value))
			}
			var err error
			points[i], err = mtp3.New(config, &lines[i], mtp3.Handlers{})
			require.NoError(t, err)
			require.NoError(t, points[i].Start())
		}
		options := sim.Options{Delay: upTo(random, 20*time.Millisecond)}
		pair, err := sim.Join(sim.End{Line: &lines[0], Stack: points[0]}, sim.End{Line: &lines[1], Stack: points[1]}, options)
		require.NoError(t, err)
		pair.Run(2*time.Second + upTo(random, 10*time.Second))
		up := points[0].LinkAvailable(0) && points[1].LinkAvailable(0)
		recording.agree(t, 0, account{up: up, healthy: m.setting == "", reason: m.cause})
	})
}
