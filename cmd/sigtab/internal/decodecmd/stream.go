package decodecmd

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

// Octets between flags. The decoder takes the longest frame of any protocol, that of V5.
const (
	shortestFrame   = 5
	longestFrame    = 537
	longestUnit     = 278
	longestExtended = 281
	fcsSize         = 2
)

const (
	rawBlock = 1 << 17
	// A slot's octets are fed a millisecond at a time, which bounds the error of a frame's time
	// and of the order of frames in different slots.
	octetsPerMillisecond = 8
)

// A stream is the HDLC of one channel of a recording.
type stream struct {
	*decoding
	config  hdlc.Config
	decoder *hdlc.Decoder
	arrival arrival
	began   time.Duration
	octet   float64 // nanoseconds
	longest int     // of a frame's data; 0 until the protocol is known
	fed     int64   // octets
	flagged bool
	good    bool
	faults  int
	sample  slotSample // until there is a good frame
}

func (o *options) hdlcConfig() hdlc.Config {
	config := hdlc.Config{MinLength: shortestFrame, MaxLength: longestFrame, Rate56: o.rate == 56000}
	for _, l := range o.ownLines() {
		if l.layout.Streams == 0 && (o.protocol == 0 || l == o.chosen) {
			config.MinLength = min(config.MinLength, l.layout.Shortest)
			config.MaxLength = max(config.MaxLength, l.layout.Longest)
		}
	}
	return config
}

// newStream starts a channel of so many bonded slots.
func (d *decoding) newStream(name string, slots int, config hdlc.Config, began time.Duration) *stream {
	c := d.addChannel(channel{name: name, port: port{intf: len(d.channels)}, protocol: capture.MTP2, rate: d.rate * slots, complete: true})
	bits := 8
	if config.Rate56 {
		bits = 7
	}
	return &stream{
		decoding: d, config: config, decoder: hdlc.NewDecoder(config), arrival: arrival{channel: c},
		began: began, octet: float64(bits) * float64(time.Second) / float64(c.rate),
	}
}

// preview settles the protocol by the frames in octets that are about to be fed.
func (s *stream) preview(octets []byte) {
	if s.longest == 0 {
		if sample := sampleFrames(octets, s.config); len(sample) > 0 {
			s.settle(sample)
		}
	}
}

func (s *stream) settle(sample [][]byte) {
	c := s.arrival.channel
	reading := s.likeliest(sample)
	c.protocol = reading.protocol
	c.extended = reading.extended
	s.longest = reading.longest - fcsSize
	c.line = cmp.Or(reading.line, s.lineFor(c.protocol, ""))
	if c.name == "" {
		s.note("reading HDLC frames as %v", reading)
	} else {
		s.note("%s: reading HDLC frames as %v", c.name, reading)
	}
}

func (s *stream) feed(octets []byte) {
	s.decoder.Feed(octets)
	if !s.good {
		s.sample.add(octets)
	}
	s.fed += int64(len(octets))
	s.ended = max(s.ended, s.began+time.Duration(float64(s.fed)*s.octet))
	a := &s.arrival
	for frame, ok := s.decoder.Next(); ok; frame, ok = s.decoder.Next() {
		// What comes before the first flag is not HDLC at all.
		s.flagged = s.flagged || s.decoder.Flags()
		if !s.flagged {
			continue
		}
		if frame.Fault == hdlc.NoFault && s.longest == 0 {
			s.settle([][]byte{frame.Data})
		}
		a.fault = ""
		switch {
		case frame.Fault != hdlc.NoFault:
			s.faults++
			a.fault = frame.Fault.String()
		case len(frame.Data) > s.longest:
			a.fault = hdlc.Long.String()
		default:
			s.good = true
		}
		a.number = s.frames + 1
		a.time = s.began + time.Duration(float64(frame.End)*s.octet)
		a.data = frame.Data
		a.count = frame.Count
		s.frames += int64(frame.Count)
		s.deliver(a)
	}
}

func (d *decoding) readRaw(in io.Reader) error {
	config := d.hdlcConfig()
	config.LSBFirst = d.order == "lsb"
	s := d.newStream("", 1, config, 0)
	step := max(d.rate/64000, 1) * octetsPerMillisecond
	if d.summary {
		step = rawBlock
	}
	block := make([]byte, rawBlock)
	hint := ""
	for first := true; ; first = false {
		least := 1
		if s.longest == 0 {
			least = 1000 * octetsPerMillisecond
		}
		n, err := io.ReadAtLeast(in, block, least)
		s.preview(block[:n])
		if first && s.longest == 0 {
			hint = cmp.Or(otherFormat(block[:n]), otherSettings(block[:n], config))
		}
		for octets := range slices.Chunk(block[:n], step) {
			s.feed(octets)
		}
		if ended(err) && !s.good {
			d.note("warning: there is no good HDLC frame%s", cmp.Or(hint, "; the slot holds "+s.holds()))
		}
		if ended(err) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// holds says what a channel without good frames carries.
func (s *stream) holds() string {
	const strayFaults = 2
	return s.sample.holds(s.decoder.Flags() && s.faults <= strayFaults)
}

func ended(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }
