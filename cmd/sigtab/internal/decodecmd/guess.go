package decodecmd

import (
	"bytes"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/e1"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

// sampleSize is how many frames a guess of the protocol rests on.
const sampleSize = 32

// A reading is one way to understand the frames of a recording.
type reading struct {
	protocol capture.Protocol
	extended bool
	longest  int // octets between flags
	line     *stackLine
}

func (r reading) String() string {
	if r.protocol == capture.Other {
		return r.line.As
	}
	if r.extended {
		return "mtp2 with extended sequence numbers"
	}
	return r.protocol.String()
}

// readings are in the order that wins a draw. Every V5 frame is also good LAPD, and the RR frames
// of an idle D-channel are also good LSSUs, whereas the reverse holds only by chance.
var readings = []reading{
	{capture.M2PA, false, longestFrame, nil},
	{capture.V5, false, longestFrame, nil},
	{capture.LAPD, false, longestFrame, nil},
	{capture.MTP2, false, longestUnit, nil},
	{capture.MTP2, true, longestExtended, nil},
}

// likeliest returns the reading, of those that the options allow, that suits most frames. If none
// suits half of them it is the first allowed from MTP2 on.
func (o *options) likeliest(sample [][]byte) (best reading) {
	if o.protocol == capture.Other {
		return readingOf(o.chosen)
	}
	// A spec's own protocols win a draw against the built-in ones.
	var own []reading
	for _, l := range o.ownLines() {
		if l.layout.Streams == 0 {
			own = append(own, readingOf(l))
		}
	}
	most := 0
	for _, r := range append(own, readings...) {
		if o.protocol != 0 && r.protocol != o.protocol || o.extended && !r.extended {
			continue
		}
		if votes := r.votes(sample); votes > most && 2*votes >= len(sample) {
			best, most = r, votes
		} else if most == 0 && best.protocol != capture.MTP2 {
			best = r
		}
	}
	return best
}

func readingOf(l *stackLine) reading {
	return reading{protocol: capture.Other, longest: l.layout.Longest, line: l}
}

func (r reading) votes(sample [][]byte) (votes int) {
	for _, data := range sample {
		if r.suits(data) {
			votes++
		}
	}
	return votes
}

func (r reading) suitsHalf(sample [][]byte) bool { return 2*r.votes(sample) >= len(sample) }

func (r reading) suits(data []byte) bool {
	if r.protocol == capture.Other {
		return dissect.As(r.line.Family, data, r.line.Options...).Error == ""
	}
	f := dissect.Decode(dissect.Format{Protocol: r.protocol, Extended: r.extended}, data)
	if r.protocol == capture.V5 && f.Envelope < dissect.FirstProtocolAddress {
		// A plain I frame can pass for the frame of an ISDN port in its envelope, but rarely for a whole call message.
		_, hasInfo := f.Link.Get("info")
		return f.Error == "" && (!hasInfo || f.Message.Name != "")
	}
	return f.Error == ""
}

// sampleFrames returns the first good frames, leaving out repeats.
func sampleFrames(octets []byte, config hdlc.Config) (sample [][]byte) {
	decoder := hdlc.NewDecoder(config)
	decoder.Feed(octets)
	for frame, ok := decoder.Next(); ok && len(sample) < sampleSize; frame, ok = decoder.Next() {
		if frame.Fault == hdlc.NoFault && (len(sample) == 0 || !bytes.Equal(sample[len(sample)-1], frame.Data)) {
			sample = append(sample, bytes.Clone(frame.Data))
		}
	}
	return sample
}

// otherFormat says if what was given as one channel is something else.
func otherFormat(octets []byte) string {
	if reader, err := capture.NewReader(bytes.NewReader(octets)); err == nil {
		if _, err := reader.Next(); err == nil {
			return "; the input is a capture or a log, which needs no --format"
		}
	}
	// Alignment can be found by chance, but it does not last.
	var deframer e1.Deframer
	deframer.Deframe(nil, octets)
	if counters := deframer.Counters(); counters.Alignments == 1 && counters.Losses == 0 && 2*int(counters.Frames)*e1.FrameSize > len(octets) {
		return "; the input is a whole E1, which needs --format e1"
	}
	return ""
}

// otherSettings says which flags would find frames in octets where the given ones find none.
func otherSettings(octets []byte, config hdlc.Config) string {
	for _, order := range []string{"msb", "lsb"} {
		for _, rate := range []string{"64000", "56000"} {
			config.LSBFirst, config.Rate56 = order == "lsb", rate == "56000"
			if len(sampleFrames(octets, config)) > 0 {
				return ", but there is with --order " + order + " --rate " + rate
			}
		}
	}
	return ""
}
