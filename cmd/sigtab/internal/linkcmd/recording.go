package linkcmd

import (
	"cmp"
	"fmt"
	"os"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/live"
)

// recording is the file of --pcap.
type recording struct {
	live.Recorder
	file *os.File
}

func record(path, line string, settings mtp2.Config) (*recording, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, fmt.Errorf("--pcap: %w", err)
	}
	r, channel := &recording{file: file}, capture.Channel{Name: line, Protocol: capture.MTP2, AnnexA: settings.Extended}
	r.File, r.Describe = file, func(int) capture.Channel { return channel }
	return r, nil
}

func (r *recording) close() error {
	if err := cmp.Or(r.Err(), r.file.Close()); err != nil {
		return fmt.Errorf("--pcap: the recording is incomplete: %w", err)
	}
	return nil
}
