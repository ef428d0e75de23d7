package decodecmd_test

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// These tests close the loop. They give simulated links random faults, and hold the verdict on a recording against
// what the stacks themselves say. The recordings are made in the several forms that people's are.

var rounds = flag.Int("rounds", 0, "how often each fault of a simulated link is tried")

// forEachFault runs a test of each fault, with the same random choices every time.
func forEachFault[T any](t *testing.T, faults map[string]T, test func(t *testing.T, fault T, random *rand.Rand)) {
	usual := 1
	if os.Getenv("CI") == "true" && !testing.Short() {
		usual = 10
	}
	for name, fault := range faults {
		for round := range cmp.Or(*rounds, usual) {
			t.Run(fmt.Sprint(name, "/", round), func(t *testing.T) {
				var seed [32]byte
				copy(seed[:], fmt.Sprint(round, name))
				test(t, fault, rand.New(rand.NewChaCha8(seed)))
			})
		}
	}
}

func upTo(random *rand.Rand, most time.Duration) time.Duration {
	return time.Duration(random.Int64N(int64(most)))
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

type tapped struct {
	time    time.Duration
	channel int
	from    capture.Direction
	data    []byte
}

// A tap records the good frames that one end sends and receives.
type tap struct {
	protocol capture.Protocol
	frames   []tapped
}

// newTap taps a line whose sent frames have that direction.
func newTap(line *wire.Transceiver, protocol capture.Protocol, sends capture.Direction) *tap {
	const octet, overhead = 125 * time.Microsecond, 3
	t := &tap{protocol: protocol}
	line.Tap = func(e wire.Event) {
		if e.Fault != hdlc.NoFault {
			return
		}
		f, each := tapped{e.Time, e.Channel, sends, bytes.Clone(e.Data)}, time.Duration(len(e.Data)+overhead)*octet
		if !e.Sent {
			f.from, f.time = capture.Sent+capture.Received-sends, e.Time-time.Duration(e.Count-1)*each
		}
		for range e.Count {
			t.frames = append(t.frames, f)
			f.time += each
		}
	}
	return t
}

func (t *tap) of(channel int) []tapped {
	frames := slices.DeleteFunc(slices.Clone(t.frames), func(f tapped) bool { return f.channel != channel })
	slices.SortStableFunc(frames, func(a, b tapped) int { return cmp.Compare(a.time, b.time) })
	return frames
}

// keeping returns at most so many of each run of identical frames in a direction or, with mixed, in the file.
func keeping(frames []tapped, most int, mixed bool) (kept []tapped) {
	var last [capture.Received + 1][]byte
	var run [capture.Received + 1]int
	for _, f := range frames {
		i := f.from
		if mixed {
			i = capture.Unknown
		}
		if !bytes.Equal(f.data, last[i]) {
			last[i], run[i] = f.data, 0
		}
		run[i]++
		if run[i] <= most {
			kept = append(kept, f)
		}
	}
	return kept
}

func (t *tap) write(test *testing.T, frames []tapped, marked bool) []byte {
	var file bytes.Buffer
	origin := time.Unix(1e9, 0)
	if marked {
		w, err := capture.NewWriter(&file, capture.Channel{Protocol: t.protocol})
		require.NoError(test, err)
		for _, f := range frames {
			require.NoError(test, w.Write(0, origin.Add(f.time), f.from, f.data))
		}
		require.NoError(test, w.Flush())
		return file.Bytes()
	}
	w := pcapgo.NewWriter(&file)
	require.NoError(test, w.WriteFileHeader(600, map[capture.Protocol]layers.LinkType{capture.MTP2: 140, capture.LAPD: 203, capture.V5: 147}[t.protocol]))
	for _, f := range frames {
		require.NoError(test, w.WritePacket(gopacket.CaptureInfo{Timestamp: origin.Add(f.time), CaptureLength: len(f.data), Length: len(f.data)}, f.data))
	}
	return file.Bytes()
}

// An account is what the stacks say of a run.
type account struct {
	up, everUp bool
	// healthy says that nothing done to the link was a fault.
	healthy bool
	// reason is a regular expression for the verdict's cause of a link that is not up, or else for a finding.
	reason string
}

type judgement struct {
	verdict, cause string
	findings       []string
}

func judge(t *testing.T, file []byte, flags []string) (j judgement) {
	r := decode(t, file, append([]string{"--check", "--json"}, flags...)...)
	for _, o := range r.objects(t) {
		if o["finding"] != "" {
			j.findings = append(j.findings, o["finding"]+": "+o["text"])
		} else if o["part"] == "" {
			j.verdict, j.cause = o["verdict"], o["cause"]
		}
	}
	assert.Equal(t, min(len(j.findings), 1), r.status, r.stderr)
	assert.NotContains(t, r.stderr, "could not follow")
	return j
}

// agree holds the recording of a channel, in each form, against the stacks' account.
func (t *tap) agree(test *testing.T, channel int, stacks account, flags ...string) {
	all := t.of(channel)
	defer func() {
		if test.Failed() {
			test.Log(decode(test, t.write(test, keeping(all, 3, false), true)).stdout)
		}
	}()
	j := judge(test, t.write(test, all, true), flags)
	switch {
	case stacks.up:
		assert.Equal(test, "up", j.verdict, "%v", j)
		assert.Regexp(test, stacks.reason, strings.Join(j.findings, "\n"))
	case stacks.everUp:
		assert.Equal(test, "down", j.verdict, "%v", j)
		assert.Regexp(test, stacks.reason, j.cause)
	default:
		assert.Equal(test, "never seen up", j.verdict, "%v", j)
		assert.Regexp(test, stacks.reason, j.cause)
	}
	if stacks.healthy {
		assert.Empty(test, j.findings)
	} else if !stacks.up {
		assert.NotEmpty(test, j.findings)
	}
	for name, file := range map[string][]byte{
		"two of each run":                    t.write(test, keeping(all, 2, false), true),
		"no repeats":                         t.write(test, keeping(all, 1, false), true),
		"unmarked":                           t.write(test, all, false),
		"unmarked, no repeats of either end": t.write(test, keeping(all, 1, false), false),
		"unmarked, no repeats in the file":   t.write(test, keeping(all, 1, true), false),
	} {
		j := judge(test, file, flags)
		if stacks.up {
			assert.Contains(test, []string{"up", "not enough to tell"}, j.verdict, "%s: %v", name, j)
		} else {
			assert.NotEqual(test, "up", j.verdict, "%s: %v", name, j)
		}
		if stacks.healthy {
			assert.Empty(test, j.findings, name)
		}
	}
}
