package service_test

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/wire"
)

// heard is a log, and the reader of its lines.
type heard struct {
	*service.Log
	t     *testing.T
	lines *bufio.Scanner
}

func newLog(t *testing.T) heard {
	from, to, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() {
		_ = from.Close()
		_ = to.Close()
	})
	require.NoError(t, from.SetReadDeadline(time.Now().Add(time.Minute)))
	return heard{service.NewLog(to), t, bufio.NewScanner(from)}
}

// await returns the next line that holds a text.
func (h heard) await(text string) string {
	h.t.Helper()
	for h.lines.Scan() {
		if strings.Contains(h.lines.Text(), text) {
			return h.lines.Text()
		}
	}
	require.FailNow(h.t, "the log does not say "+text)
	return ""
}

// countBefore returns the number that stands before a text in the next line that holds it.
func (h heard) countBefore(text string) int {
	before, _, _ := strings.Cut(h.await(text), text)
	count, err := strconv.Atoi(before[strings.LastIndex(before, " ")+1:])
	require.NoError(h.t, err)
	return count
}

func (h heard) record(path string) (*service.Recording, error) {
	return service.Record(path, h.Log, func(int) capture.Channel { return capture.Channel{Protocol: capture.MTP2} }, false)
}

// unit is an MSU that differs from every other.
func unit(number int) wire.Event {
	data := binary.BigEndian.AppendUint32([]byte{0xff, 0xff, 63}, uint32(number))
	return wire.Event{Data: append(data, make([]byte, 260)...), Count: 1}
}

// numbersIn reads the units of a capture to its end.
func numbersIn(t *testing.T, file io.Reader) (numbers []int) {
	reader, err := capture.NewReader(file)
	require.NoError(t, err)
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			assert.Empty(t, reader.Warnings())
			return numbers
		}
		require.NoError(t, err)
		numbers = append(numbers, int(binary.BigEndian.Uint32(record.Frame[3:])))
	}
}

func namedPipe(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	return path
}

func open(t *testing.T, path string) *os.File {
	file, err := os.Open(path)
	require.NoError(t, err)
	t.Cleanup(func() { _ = file.Close() })
	return file
}

func TestAStalledCaptureLeavesOutWholeFramesAndCountsThem(t *testing.T) {
	const count = 20_000 // 6 MB
	log := newLog(t)
	path := namedPipe(t)
	recording, err := log.record(path)
	require.NoError(t, err)
	pipe := open(t, path)
	for number := range count {
		recording.Tap()(unit(number))
	}
	log.await("frames are left out")

	go func() { assert.NoError(t, recording.Finish()) }()
	numbers := numbersIn(t, pipe)
	leftOut := log.countBefore(" frames were left out")
	assert.IsIncreasing(t, numbers)
	assert.Equal(t, count, len(numbers)+leftOut)
}

func TestEachReaderOfAPipeGetsACaptureOfItsOwn(t *testing.T) {
	log := newLog(t)
	path := namedPipe(t)
	recording, err := log.record(path)
	require.NoError(t, err)
	first := open(t, path)
	recording.Tap()(unit(1))
	_, err = first.Read(make([]byte, 10))
	require.NoError(t, err)
	require.NoError(t, first.Close())
	log.await("the reader has left") // though the link is idle, so that no write fails

	second := bufio.NewReader(open(t, path))
	begun := make(chan struct{})
	go func() {
		for {
			recording.Tap()(unit(2))
			select {
			case <-begun:
				assert.NoError(t, recording.Finish())
				return
			case <-time.After(time.Millisecond):
			}
		}
	}()
	_, err = second.Peek(1)
	close(begun)
	require.NoError(t, err)
	assert.Equal(t, 2, numbersIn(t, second)[0])
}

func TestAFullDiskIsReportedAtOnce(t *testing.T) {
	log := newLog(t)
	recording, err := log.record("/dev/full")
	require.NoError(t, err)
	recording.Tap()(unit(1))
	log.await("no space left on device")
	recording.Tap()(unit(2))
	assert.ErrorIs(t, recording.Finish(), syscall.ENOSPC)
}

func TestACaptureIsSafeFromASecondCommand(t *testing.T) {
	log := newLog(t)
	path := filepath.Join(t.TempDir(), "link.pcapng")
	require.NoError(t, os.WriteFile(path, make([]byte, 1<<16), 0o600))
	first, err := log.record(path)
	require.NoError(t, err)
	first.Tap()(unit(1))
	_, err = log.record(path)
	assert.ErrorContains(t, err, "link.pcapng is being written by another program")
	require.NoError(t, first.Finish())

	withoutALine, err := log.record(path)
	require.NoError(t, err)
	require.NoError(t, withoutALine.Finish())
	assert.Equal(t, []int{1}, numbersIn(t, open(t, path)))
}

func TestAPipeIsSafeFromASecondCommand(t *testing.T) {
	log := newLog(t)
	path := namedPipe(t)
	first, err := log.record(path)
	require.NoError(t, err)
	first.Tap()(unit(1))
	pipe := bufio.NewReader(open(t, path))
	_, err = pipe.Peek(1)
	require.NoError(t, err)

	second, err := log.record(path)
	require.NoError(t, err)
	second.Tap()(unit(2))
	assert.ErrorContains(t, second.Finish(), "is being written by another program")
	require.NoError(t, first.Finish())
	assert.Equal(t, []int{1}, numbersIn(t, pipe))
}

func TestATraceThatIsNotReadGivesWayToTheLog(t *testing.T) {
	const count = 3000 // 3 MB
	log := newLog(t)
	trace := log.Stack(true)
	for range count {
		trace.Debug(strings.Repeat("x", 1000))
	}
	log.Print("undelivered")
	written := 0
	for log.lines.Scan() && !strings.Contains(log.lines.Text(), "undelivered") {
		written++
	}
	assert.Equal(t, count, written+log.countBefore(" lines are dropped"))
}
