package service

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"sync"
	"syscall"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/wire"
)

// captureLimit is what may wait for the file of --pcap: minutes of a busy link.
const captureLimit = 4 << 20

// A Recording is the file of --pcap, written by a goroutine of its own. A named pipe may have one
// reader after another, and each gets a capture of its own.
type Recording struct {
	path     string
	log      *Log
	spool    *spool
	describe func(channel int) capture.Channel
	network  bool
	file     *os.File // nil for a named pipe

	mutex    sync.Mutex
	recorder *live.Recorder // nil while nothing is recorded
	channels map[int]bool
	encoded  bytes.Buffer
	dropped  int
	err      error
}

// Record prepares a recording, or returns nil for no path; the methods of nil do nothing. What the
// file holds stays until the first frame, so that a command that cannot open its lines spoils nothing.
// Describe and network are those of [live.Recorder].
func Record(path string, log *Log, describe func(channel int) capture.Channel, network bool) (r *Recording, err error) {
	if path == "" {
		return nil, nil
	}
	r = &Recording{path: path, log: log, spool: newSpool(), describe: describe, network: network}
	if info, err := os.Stat(path); err != nil || info.Mode().Type() != fs.ModeNamedPipe {
		if r.file, err = claim(path, os.O_CREATE); err != nil {
			return nil, fmt.Errorf("--pcap: %w", err)
		}
	}
	r.begin()
	go r.write()
	return r, nil
}

// claim opens a file that no other recording has. A device such as /dev/null may be shared.
func claim(path string, flags int) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err == nil && !isType(file, fs.ModeDevice|fs.ModeCharDevice) && !lock(file) {
		_ = file.Close()
		return nil, fmt.Errorf("%s is being written by another program", path)
	}
	return file, err
}

// isType takes 0 for a regular file.
func isType(file *os.File, want fs.FileMode) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().Type() == want
}

func (r *Recording) begin() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.recorder == nil {
		r.recorder = &live.Recorder{File: &r.encoded, Describe: r.describe, Network: r.network}
		r.channels = map[int]bool{}
	}
}

// halt ends the present capture, for a cause unless its reader has merely left.
func (r *Recording) halt(cause error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.recorder = nil
	r.err = cause
	r.spool.discard()
}

// Tap returns the function for the Transceiver's Tap.
func (r *Recording) Tap() func(wire.Event) {
	if r == nil {
		return nil
	}
	return r.record
}

func (r *Recording) record(event wire.Event) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.recorder == nil {
		return
	}
	r.encoded.Reset()
	r.recorder.Record(event)
	if err := r.recorder.Err(); err != nil {
		r.recorder = nil
		r.err = err
		r.log.Printf("--pcap: the recording has stopped: %v", err)
		return
	}
	if r.encoded.Len() == 0 {
		return
	}
	limit := captureLimit
	if !r.channels[event.Channel] {
		r.channels[event.Channel] = true
		limit = math.MaxInt // the channel's description goes with its first frame
	}
	if r.spool.add(r.encoded.Bytes(), limit) {
		return
	}
	r.dropped++
	if r.dropped == 1 {
		r.log.Print("--pcap: the recording is not taken in time, and frames are left out")
	}
}

func (r *Recording) reportDropped() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.dropped > 0 {
		r.log.Printf("--pcap: %d frames were left out", r.dropped)
		r.dropped = 0
	}
}

func (r *Recording) write() {
	defer close(r.spool.done)
	var err error
	if r.file != nil {
		err = errors.Join(r.spool.writeTo(&replacing{file: r.file}, nil, r.reportDropped), r.file.Close())
	} else {
		err = r.writePipe()
	}
	if err != nil {
		r.halt(err)
		r.log.Printf("--pcap: the recording has stopped: %v", err)
	}
}

func (r *Recording) writePipe() error {
	for {
		pipe, err := claim(r.path, 0) // waits for a reader
		if err != nil {
			return err
		}
		r.begin()
		// An idle link writes nothing, and the next reader must not join this capture in its middle.
		err = r.spool.writeTo(pipe, readerLeft(pipe), r.reportDropped)
		_ = pipe.Close()
		if !errors.Is(err, syscall.EPIPE) {
			return err
		}
		r.halt(nil)
		r.log.Print("--pcap: the reader has left; the next one gets a new recording")
	}
}

// Finish writes what waits. It returns the error that stopped the recording, if any did.
func (r *Recording) Finish() error {
	if r == nil {
		return nil
	}
	whole := r.spool.finish()
	r.reportDropped()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !whole && r.recorder != nil {
		r.log.Print("--pcap: the end of the recording was not taken")
	}
	if r.err != nil {
		return fmt.Errorf("--pcap: the recording is incomplete: %w", r.err)
	}
	return nil
}

// replacing empties a file before the first write.
type replacing struct {
	file  *os.File
	begun bool
}

func (w *replacing) Write(octets []byte) (int, error) {
	if !w.begun && isType(w.file, 0) {
		if err := w.file.Truncate(0); err != nil {
			return 0, err
		}
	}
	w.begun = true
	return w.file.Write(octets)
}
