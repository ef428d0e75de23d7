package decodecmd

import (
	"bytes"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/e1io/hdlc"
)

// A reading is one way to understand the frames of a recording.
type reading struct {
	protocol capture.Protocol
	extended bool
	longest  int // octets between flags
}

func (r reading) String() string {
	if r.extended {
		return "mtp2 with extended sequence numbers"
	}
	return r.protocol.String()
}

// readings are in the order that wins a draw. Every V5 frame is also good LAPD, and the RR frames
// of an idle D-channel are also good LSSUs, whereas the reverse holds only by chance.
var readings = []reading{
	{capture.V5, false, longestFrame},
	{capture.LAPD, false, longestFrame},
	{capture.MTP2, false, longestUnit},
	{capture.MTP2, true, longestExtended},
}

// likeliest returns the reading, of those that the options allow, that suits most frames. If none
// suits half of them it is the first allowed from MTP2 on.
func (o *options) likeliest(sample [][]byte) (best reading) {
	most := 0
	for _, r := range readings {
		if o.protocol != 0 && r.protocol != o.protocol || o.extended && !r.extended {
			continue
		}
		votes := 0
		for _, data := range sample {
			if r.suits(data) {
				votes++
			}
		}
		if votes > most && 2*votes >= len(sample) {
			best, most = r, votes
		} else if most == 0 && best.protocol != capture.MTP2 {
			best = r
		}
	}
	return best
}

func (r reading) suits(data []byte) bool {
	f := dissect.Decode(r.protocol, r.extended, data)
	if r.protocol == capture.V5 && f.Envelope < dissect.FirstProtocolAddress {
		// A plain I frame can pass for the frame of an ISDN port in its envelope, but rarely for a whole call message.
		_, hasInfo := f.Link.Get("info")
		return f.Error == "" && (!hasInfo || f.Message.Name != "")
	}
	return f.Error == ""
}

// sampleFrames returns the first good frames, leaving out repeats.
func sampleFrames(octets []byte, config hdlc.Config) (sample [][]byte) {
	const size = 32
	decoder := hdlc.NewDecoder(config)
	decoder.Feed(octets)
	for frame, ok := decoder.Next(); ok && len(sample) < size; frame, ok = decoder.Next() {
		if frame.Fault == hdlc.NoFault && (len(sample) == 0 || !bytes.Equal(sample[len(sample)-1], frame.Data)) {
			sample = append(sample, bytes.Clone(frame.Data))
		}
	}
	return sample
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
