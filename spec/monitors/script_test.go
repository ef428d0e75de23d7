// The tests of this folder give the monitors scripts of frames, written from the standards.
package monitors_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/monitors"
	"github.com/sigtab/sigtab/runtime/monitor"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A scenario is a script, and what a monitor must make of it.
type scenario struct {
	name string
	// script has lines "SECONDS DIRECTION FRAME" parted by commas. The direction is >, < or ?. In place of a frame,
	// "bad" is a bad one, "lost" is a loss of signal, and "end" is the end of the input.
	script string
	input  monitor.Input
	set    string
	// verdict, and each of findings, is a regular expression that must match from the start.
	verdict  string
	findings []string
}

// An encoder turns the frames of one script into octets.
type encoder func(t *testing.T, from capture.Direction, text string) []byte

var (
	directions = map[string]capture.Direction{">": capture.Sent, "<": capture.Received, "?": capture.Unknown}
	unmarked   = monitor.Input{Unmarked: true}
)

func (s scenario) judge(t *testing.T, protocol string, encode encoder) monitor.Report {
	settings, err := notation.Parse("set " + s.set)
	require.NoError(t, err)
	s.input.Ends = [2]string{"A", "B"}
	link, err := monitor.Start(monitor.Find(monitors.All(), protocol), s.input, settings.Fields)
	require.NoError(t, err)
	var at time.Duration
	for i, line := range strings.Split(s.script, ",") {
		words := strings.SplitN(strings.TrimSpace(line), " ", 3)
		at, err = time.ParseDuration(words[0] + "s")
		require.NoError(t, err)
		f := monitor.Frame{Number: int64(i + 1), Time: at, From: directions[words[1]]}
		switch words[2] {
		case "end":
		case "lost":
			link.Condition(at, f.From, wire.NoSignal)
		case "bad":
			f.Damage = "bad FCS"
			link.Frame(f)
		default:
			f.Data = encode(t, f.From, words[2])
			link.Frame(f)
		}
	}
	return link.End(at)
}

func play(t *testing.T, protocol string, newEncoder func() encoder, scenarios []scenario) {
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			report := s.judge(t, protocol, newEncoder())
			assert.Regexp(t, "^"+s.verdict, report.Verdicts[0].Health.String()+": "+report.Verdicts[0].Cause)
			assert.NotContains(t, strings.Join(report.Notes, "\n"), "could not follow")
			var found []string
			for _, f := range report.Findings {
				found = append(found, f.Kind+": "+f.Text)
			}
			require.Len(t, found, len(s.findings), strings.Join(found, "\n"))
			for i, want := range s.findings {
				assert.Regexp(t, "^"+want, found[i])
			}
		})
	}
}

// every repeats lines, each given without its time, from one time up to another. It ends with a comma.
func every(step, from, below float64, lines ...string) string {
	var script strings.Builder
	for i := 0; from+float64(i)*step < below; i++ {
		for _, line := range lines {
			fmt.Fprintf(&script, "%.4f %s, ", from+float64(i)*step, line)
		}
	}
	return script.String()
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		require.NoError(t, err)
		return value
	}
}
