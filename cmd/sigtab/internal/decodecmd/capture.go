package decodecmd

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

const maxChannels = 2 * capture.MaxInterfaces

// A port is where a capture took frames from: both directions of a link, or one.
type port struct{ intf, link int }

func portOf(record *capture.Record) port { return port{record.Interface, record.Link} }

type channelKey struct {
	port
	direction capture.Direction
	protocol  capture.Protocol
	extended  bool
	dissector string
}

type captureChannels struct {
	*decoding
	byKey   map[channelKey]*channel
	endings map[int]string // of each interface's frames
	usual   string         // the first of these

	saidExtended bool
}

func (d *decoding) readCapture(in io.Reader) error {
	reader, err := capture.NewReader(in)
	if err != nil {
		return err
	}
	reader.AnnexA = d.extended
	for _, l := range d.ownLines() {
		reader.Dissectors = append(reader.Dissectors, l.As)
	}
	records := guessingReader{decoding: d, reader: reader, guesses: map[port]guess{}}
	channels := captureChannels{decoding: d, byKey: map[channelKey]*channel{}, endings: map[int]string{}}
	var began time.Time
	var now time.Duration
	for {
		record, err := records.next()
		if err != nil {
			for _, warning := range reader.Warnings() {
				d.note("warning: %s", warning)
			}
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if began.IsZero() {
			began = record.Time
		}
		if !record.Time.IsZero() {
			now = record.Time.Sub(began)
		}
		a := arrival{
			number: int64(record.Number), time: now, untimed: record.Time.IsZero(),
			data: record.Frame, count: 1, fault: record.Damage, disconnects: record.Disconnects,
		}
		a.channel, err = channels.of(&record)
		if err != nil {
			return err
		}
		if a.channel.protocol == capture.Other {
			a.data = bytes.TrimPrefix(a.data, a.channel.line.Prefix)
		}
		if record.Damage == "" {
			channels.sayEnding(&record)
		}
		if record.FCS == capture.BadFCS {
			a.fault = hdlc.BadFCS.String()
		}
		d.ended = max(d.ended, a.time)
		d.deliver(&a)
	}
}

func (c *captureChannels) of(record *capture.Record) (*channel, error) {
	protocol := cmp.Or(c.protocol, record.Protocol)
	key := channelKey{portOf(record), record.Direction, protocol, protocol == capture.MTP2 && (c.extended || record.AnnexA), record.Dissector}
	known := c.byKey[key]
	if known == nil {
		if len(c.byKey) == maxChannels {
			return nil, fmt.Errorf("packet %d: the number of channels is over the limit of %d", record.Number, maxChannels)
		}
		if key.extended && !c.extended && !c.saidExtended {
			c.note("MTP2 has the extended sequence numbers of Annex A")
			c.saidExtended = true
		}
		known = c.addChannel(channel{
			name: channelName(record), port: key.port, direction: key.direction, protocol: protocol, extended: key.extended, rate: c.rate,
			line: c.lineFor(protocol, record.Dissector), sparse: record.Sparse,
		})
		c.byKey[key] = known
	}
	known.precision = max(known.precision, record.Precision)
	return known, nil
}

func channelName(record *capture.Record) string {
	name := record.InterfaceName
	if name == "" && record.Interface > 0 {
		name = fmt.Sprintf("interface %d", record.Interface)
	}
	switch {
	case record.Link == 0 || record.Link == record.Interface && name != "":
		return name
	case name == "":
		return fmt.Sprintf("link %d", record.Link)
	}
	return fmt.Sprintf("%s link %d", name, record.Link)
}

// sayEnding says whether frames end in an FCS: once, and again for an interface that differs.
func (c *captureChannels) sayEnding(record *capture.Record) {
	ending := "an FCS, which is checked and left out"
	switch record.FCS {
	case capture.NoFCS:
		ending = "no FCS"
	case capture.PlaceholderFCS:
		ending = "a placeholder in place of an FCS, which is left out"
	}
	switch {
	case c.usual == "":
		c.usual = ending
		c.note("frames carry %s", ending)
	case ending != cmp.Or(c.endings[record.Interface], c.usual):
		c.note("frames of interface %d carry %s", record.Interface, ending)
	}
	c.endings[record.Interface] = ending
}
