package directions_test

import (
	"errors"
	"io"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/directions"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/peertest"
)

var (
	asMTP2 = dissect.Format{Protocol: capture.MTP2}
	asLAPD = dissect.Format{Protocol: capture.LAPD}
)

func seeds() uint64 {
	if os.Getenv("CI") == "true" && !testing.Short() {
		return 200
	}
	return 10
}

// sorted takes the directions off a recording, and has them worked out in parts of some size.
func sorted(format dissect.Format, r recording, size int) (frames []*directions.Frame, both bool) {
	sorter := directions.NewSorter(format)
	frames = r.copies()
	for _, f := range frames {
		f.From = capture.Unknown
	}
	for part := range slices.Chunk(frames, size) {
		both = sorter.Sort(part)
	}
	return frames, both
}

// wrongEnds counts the frames that are not guessed and have the wrong direction.
func wrongEnds(truth recording, frames []*directions.Frame, counts func(directions.Frame) bool) (wrong, all int) {
	for i, f := range frames {
		if counts(*f) && !f.Guessed {
			all++
			if f.From != truth[i].From {
				wrong++
			}
		}
	}
	return wrong, all
}

// swaps counts how often the ends change places from one MSU to the next. Which end is which cannot be known.
func swaps(truth recording, frames []*directions.Frame) (swaps, all int) {
	var agreed bool
	for i, f := range frames {
		if !isMSU(*f) {
			continue
		}
		agrees := f.From == truth[i].From
		if all > 0 && agrees != agreed {
			swaps++
		}
		agreed = agrees
		all++
	}
	return swaps, all
}

func isMSU(f directions.Frame) bool { return f.Data[2] > 2 }

func anyFrame(directions.Frame) bool { return true }

func merged(format dissect.Format, frames []*directions.Frame) bool {
	merging := directions.NewMerging(format, false)
	for _, f := range frames {
		merging.Add(f)
	}
	return merging.Merged()
}

func TestSimulatedMTP2(t *testing.T) {
	var wrong, all int
	for seed := range seeds() {
		whole := runMTP2(t, seed)
		for name, r := range map[string]recording{
			"whole": whole, "no repeats": whole.withoutRepeats(), "MSUs": whole.where(isMSU), "second half": whole[len(whole)/2:],
		} {
			frames, both := sorted(asMTP2, r, len(r))
			assert.True(t, both, "seed %d, %s", seed, name)
			w, n := swaps(r, frames)
			wrong, all = wrong+w, all+n
			assert.False(t, merged(asMTP2, r.copies()), "seed %d, %s, marked", seed, name)
			assert.False(t, merged(asMTP2, frames), "seed %d, %s, unmarked", seed, name)

			_, both = sorted(asMTP2, r.only(capture.Received), len(r))
			assert.False(t, both, "seed %d, %s, one way", seed, name)
			fit := directions.Compare(asMTP2, r.only(capture.Sent).copies(), r.only(capture.Received).copies())
			assert.True(t, fit.Proven(), "seed %d, %s: %v", seed, name, fit)
		}
	}
	t.Logf("the ends changed places %d times in %d MSUs", wrong, all)
	assert.Less(t, 100*wrong, all)
}

func TestSimulatedLAPD(t *testing.T) {
	var wrong, all int
	for seed := range seeds() {
		whole := runLAPD(t, seed)
		for name, r := range map[string]recording{"whole": whole, "second half": whole[len(whole)/2:]} {
			frames, both := sorted(asLAPD, r, len(r))
			assert.True(t, both, "seed %d, %s", seed, name)
			w, n := wrongEnds(r, frames, anyFrame)
			wrong, all = wrong+w, all+n
			assert.False(t, merged(asLAPD, r.copies()), "seed %d, %s, marked", seed, name)
			assert.False(t, merged(asLAPD, frames), "seed %d, %s", seed, name)
			_, both = sorted(asLAPD, r.only(capture.Received), len(r))
			assert.False(t, both, "seed %d, %s, one way", seed, name)
		}
	}
	t.Logf("%d of %d frames were given to the wrong end", wrong, all)
	assert.Less(t, 100*wrong, all)
}

func TestMergedLinksAreNoticed(t *testing.T) {
	for seed := range seeds() {
		for format, links := range map[dissect.Format][2]recording{
			asMTP2: {runMTP2(t, seed).withoutRepeats(), runMTP2(t, 1000+seed).withoutRepeats()},
			asLAPD: {runLAPD(t, seed), runLAPD(t, 1000+seed)},
		} {
			r := merge(links[0], links[1])
			assert.True(t, merged(format, r.copies()), "%v, seed %d, marked", format.Protocol, seed)
			frames, _ := sorted(format, r, len(r))
			assert.True(t, merged(format, frames), "%v, seed %d", format.Protocol, seed)
		}
	}
}

func read(t *testing.T, name string) (r recording) {
	file, err := os.Open(peertest.Shared(t, "captures/"+name))
	require.NoError(t, err)
	defer func() { _ = file.Close() }()
	reader, err := capture.NewReader(file)
	require.NoError(t, err)
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return r
		}
		require.NoError(t, err)
		r = append(r, directions.Frame{
			Number: int64(record.Number), Time: time.Duration(record.Time.UnixNano()), Data: record.Frame,
			From: capture.Sent + capture.Direction(record.Interface),
		})
	}
}

func TestRealMTP2Capture(t *testing.T) {
	r := read(t, "mtp2-e1-isup-load.pcapng")
	for _, size := range []int{len(r), 100} {
		frames, _ := sorted(asMTP2, r, size)
		wrong, all := wrongEnds(r, frames, anyFrame)
		assert.Equal(t, [2]int{0, 2632}, [2]int{min(wrong, all-wrong), all})
	}
	later := read(t, "mtp2-e1-isup-load-2.pcapng")
	assert.False(t, directions.Compare(asMTP2, r.only(capture.Sent).copies(), later.only(capture.Received).copies()).Proven())
}

func TestRealLAPDCapture(t *testing.T) {
	r := read(t, "lapd-bri-dchannel.pcap")
	for i := range r {
		// The capture's original format has the directions.
		r[i].From = capture.FromNetwork
		if slices.Contains([]int64{1, 3, 5, 10, 12, 14, 20, 24}, r[i].Number) {
			r[i].From = capture.ToNetwork
		}
	}
	frames, _ := sorted(asLAPD, r, len(r))
	wrong, all := wrongEnds(r, frames, anyFrame)
	assert.Equal(t, [2]int{0, 25}, [2]int{wrong, all})
}
