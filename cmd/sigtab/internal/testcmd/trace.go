package testcmd

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

// pause parts the runs of a trace.
const pause = time.Second

// trace is the capture of one test. Its runs follow each other, each on interfaces of its own.
type trace struct {
	path     string
	stack    string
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
	t := &trace{path: filepath.Join(folder, name), stack: j.suite.Stack.Name}
	t.recorder.Describe = func(channel int) capture.Channel { return t.channels[channel] }
	return t
}

// framing says how a capture shows the frames of a built-in stack.
type framing struct {
	capture.Channel
	// testerIsNetwork has the tester's frames shown as those from the network.
	testerIsNetwork bool
	// envelope goes before each frame.
	envelope []byte
	onE1     bool
}

func framingOf(stack string, setting func(string) (string, bool)) framing {
	is := func(path string) bool {
		value, _ := setting(path)
		return value == "true"
	}
	f := framing{Channel: capture.Channel{Protocol: capture.V5}}
	switch stack {
	case "mtp2":
		f.Protocol, f.AnnexA = capture.MTP2, is("extended")
	case "lap":
		if f.testerIsNetwork = !is("network"); is("lapd") {
			f.Protocol = capture.LAPD
			break
		}
		text, _ := setting("address")
		address, _ := strconv.Atoi(text)
		f.envelope = []byte{byte(address >> 7 << 2), byte(address<<1 | 1)}
	default:
		f.onE1, f.testerIsNetwork = true, strings.HasSuffix(stack, "/an")
	}
	return f
}

// begin starts a run.
func (t *trace) begin(c tester.Case, setting func(string) (string, bool)) func(wire.Event) {
	f, origin, numbers := framingOf(t.stack, setting), t.end, map[int]int{}
	f.Name = tester.Run{Configuration: c.Configuration.Name, Variant: c.Variant.Name}.Name()
	return func(event wire.Event) {
		if t.file == nil && t.err == nil {
			t.file, t.err = os.Create(t.path)
			t.buffer = bufio.NewWriter(t.file)
			t.recorder.File = t.buffer
		}
		if t.err != nil {
			return
		}
		number, known := numbers[event.Channel]
		if !known {
			channel := f.Channel
			if f.onE1 {
				channel.Name += fmt.Sprintf(", link %d slot %d", event.Channel/wire.SlotsPerLink, event.Channel%wire.SlotsPerLink)
			}
			number, t.channels = len(t.channels), append(t.channels, channel)
			numbers[event.Channel] = number
		}
		if f.envelope != nil {
			event.Data = slices.Concat(f.envelope, event.Data)
		}
		event.Channel, event.Time = number, event.Time+origin
		t.recorder.Network, t.end = f.testerIsNetwork, max(t.end, event.Time+pause)
		t.recorder.Record(event)
	}
}

func (t *trace) close() error {
	if t.file != nil {
		t.err = cmp.Or(t.recorder.Err(), t.buffer.Flush(), t.file.Close())
	}
	if t.err != nil {
		return fmt.Errorf("--pcap: %w", t.err)
	}
	return nil
}
