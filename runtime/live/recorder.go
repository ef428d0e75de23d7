package live

import (
	"bytes"
	"io"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/wire"
)

// keptRepeats is how much of a run of signal units is kept: enough for the two-out-of-three rules.
const keptRepeats = 2

// A Recorder writes the good frames of a line to a pcapng file, which is complete after each one.
// Of a run of identical MTP2 units it keeps the first two. Make its Record the Transceiver's Tap.
type Recorder struct {
	// File takes the capture.
	File io.Writer
	// Describe names each channel when its first frame passes.
	Describe func(channel int) capture.Channel
	// Network says that this end is the network side of LAPD or V5, whose frames a capture shows as received.
	Network bool

	writer   *capture.Writer
	origin   time.Time
	channels map[int]*recorded
	err      error
}

type recorded struct {
	number         int
	folds          bool
	sent, received run
}

type run struct {
	frame []byte
	count int
}

// Record writes a frame or a run. After an error it does nothing.
func (r *Recorder) Record(event wire.Event) {
	if r.err == nil && event.Fault == hdlc.NoFault {
		r.err = r.write(event)
	}
}

// Err returns the error that ended the recording, if any.
func (r *Recorder) Err() error { return r.err }

func (r *Recorder) write(event wire.Event) error {
	c, err := r.channel(event)
	if err != nil {
		return err
	}
	count, direction := event.Count, capture.Received
	if event.Sent != r.Network {
		direction = capture.Sent
	}
	if c.folds && event.Sent {
		count = c.sent.extend(event)
	} else if c.folds {
		count = c.received.extend(event)
	}
	if count == 0 {
		return nil
	}
	for range count {
		if err := r.writer.Write(c.number, r.origin.Add(event.Time), direction, event.Data); err != nil {
			return err
		}
	}
	return r.writer.Flush()
}

// extend returns how many of the event's frames are worth keeping.
func (r *run) extend(event wire.Event) int {
	if !bytes.Equal(r.frame, event.Data) {
		r.frame = append(r.frame[:0], event.Data...)
		r.count = 0
	}
	kept := min(event.Count, keptRepeats-r.count)
	r.count += kept
	return kept
}

func (r *Recorder) channel(event wire.Event) (c *recorded, err error) {
	c = r.channels[event.Channel]
	if c != nil {
		return c, nil
	}
	description := r.Describe(event.Channel)
	c = &recorded{folds: description.Protocol == capture.MTP2}
	if r.writer == nil {
		r.origin = time.Now().Add(-event.Time)
		r.channels = map[int]*recorded{}
		r.writer, err = capture.NewWriter(r.File, description)
	} else {
		c.number, err = r.writer.AddChannel(description)
	}
	if err != nil {
		return nil, err
	}
	r.channels[event.Channel] = c
	return c, nil
}
