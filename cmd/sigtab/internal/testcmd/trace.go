package testcmd

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/recording"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

// pause parts the runs of a trace.
const pause = time.Second

// trace is the capture of one test. Its runs follow each other, each on interfaces of its own.
type trace struct {
	path     string
	stack    stack.Description
	file     *os.File
	buffer   *bufio.Writer
	recorder live.Recorder
	channels []capture.Channel
	end      time.Duration
	err      error
}

func makeFolder(path string) error {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return fmt.Errorf("--pcap: %w", err)
	}
	return nil
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN._-]`)

func newTrace(folder string, j job) *trace {
	name := unsafeInName.ReplaceAllString(j.suite.Script.Name+"-"+j.id, "_") + ".pcapng"
	return &trace{path: filepath.Join(folder, name), stack: j.suite.Stack}
}

// begin starts a run.
func (t *trace) begin(c tester.Case, _ func(string) (string, bool)) func(wire.Event) {
	origin := t.end
	var record func(wire.Event)
	return func(event wire.Event) {
		if record == nil && t.err == nil {
			record, t.err = t.open(c)
		}
		if t.err == nil {
			event.Time += origin
			t.end = max(t.end, event.Time+pause)
			record(event)
		}
	}
}

// open makes the file once a frame has passed.
func (t *trace) open(c tester.Case) (record func(wire.Event), err error) {
	instance, err := t.stack.New(slices.Concat(c.Configuration.Config, c.Variant.Config), new(wire.Transceiver), nil)
	if err != nil {
		return nil, err
	}
	if t.file == nil {
		if t.file, err = os.Create(t.path); err != nil {
			return nil, err
		}
		t.buffer = bufio.NewWriter(t.file)
		t.recorder.File = t.buffer
		t.recorder.Describe = func(channel int) capture.Channel { return t.channels[channel] }
	}
	lines := recording.Of(tester.Run{Configuration: c.Configuration.Name, Variant: c.Variant.Name}.Name(), instance)
	_, t.recorder.Network = lines.Network()
	numbers := map[int]int{}
	return func(event wire.Event) {
		number, known := numbers[event.Channel]
		if !known {
			number = len(t.channels)
			t.channels = append(t.channels, lines.Channel(event.Channel))
			numbers[event.Channel] = number
		}
		event = lines.Prefixed(event)
		event.Channel = number
		t.recorder.Record(event)
	}, nil
}

func (t *trace) close() error {
	if t.file != nil {
		t.err = cmp.Or(t.err, t.recorder.Err(), t.buffer.Flush(), t.file.Close())
	}
	if t.err != nil {
		return fmt.Errorf("--pcap: %w", t.err)
	}
	return nil
}
