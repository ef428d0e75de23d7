package decodecmd

import (
	"fmt"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/generated/lap/frame"
)

const (
	lapModulus = 128
	// maxDataLinks bounds memory; data links past it are not followed.
	maxDataLinks = 1 << 17
)

// linkKey names a data link. Its channel is the earlier of the two directions.
type linkKey struct{ channel, envelope, address int }

// A dataLink is what the frames of one LAPD or LAPV5 connection have shown.
type dataLink struct {
	// ends is indexed by the C/R bit of an end's commands, which tells the ends apart in any capture.
	ends    [2]lapEnd
	working bool
}

type lapEnd struct {
	counting         bool
	newest, previous int
	asking           int // SABMEs with nothing after them
	unanswered       *finding
}

func (k linkKey) String() string {
	lapd := fmt.Sprintf("SAPI %d TEI %d", k.address/128, k.address%128)
	switch {
	case k.envelope < 0:
		return lapd
	case k.envelope < dissect.FirstProtocolAddress:
		return fmt.Sprintf("port %d %s", k.envelope, lapd)
	}
	return fmt.Sprintf("data link %d", k.address)
}

func (c *checker) checkLAP(a *arrival, envelope int) {
	const envelopeSize = 2
	var f frame.Frame // the dissector has already reported any problem with it
	if envelope >= 0 {
		_ = f.Decode(a.data[envelopeSize:])
	} else {
		_ = f.Decode(a.data)
	}
	key := linkKey{a.channel.index, envelope, f.Address}
	if a.channel.opposite != nil && a.channel.surelyOpposite {
		key.channel = min(key.channel, a.channel.opposite.index)
	}
	link := c.links[key]
	if link == nil && len(c.links) == maxDataLinks {
		return
	} else if link == nil {
		link = &dataLink{}
		c.links[key] = link
	}
	switch f.Kind {
	case frame.FrameSABME:
		c.establishes(a, key, link, &link.ends[f.CR])
	case frame.FrameUA, frame.FrameDISC:
		*link = dataLink{}
	case frame.FrameDM:
		if link.working || link.ends[f.CR].asking > 0 {
			c.report(a, kindFailure, "%v: refused or dropped with DM", key)
		}
		*link = dataLink{}
	case frame.FrameFRMR:
		c.report(a, kindFailure, "%v: a frame is rejected with FRMR", key)
	case frame.FrameREJ:
		c.report(a, kindRetransmission, "%v: REJ asks for N(S) %d", key, f.NR)
	case frame.FrameRR, frame.FrameRNR:
		link.ends[0].asking, link.ends[1].asking = 0, 0
	case frame.FrameI:
		link.working, link.ends[0].asking, link.ends[1].asking = true, 0, 0
		c.numbers(a, key, &link.ends[f.CR], f.NS)
	}
}

func (c *checker) establishes(a *arrival, key linkKey, link *dataLink, end *lapEnd) {
	if link.working {
		c.report(a, kindFailure, "%v: established anew without having been released", key)
	}
	link.working, link.ends[0].counting, link.ends[1].counting = false, false, false
	if end.asking == 0 {
		end.unanswered = nil
	}
	if end.asking += a.count; end.asking == 1 {
		return
	}
	if end.unanswered == nil {
		end.unanswered = c.report(a, kindAlignment, "")
	}
	end.unanswered.text = fmt.Sprintf("%v: SABME is sent %d times for want of an answer", key, end.asking)
}

func (c *checker) numbers(a *arrival, key linkKey, end *lapEnd, ns int) {
	step := (ns - end.newest + lapModulus) % lapModulus
	switch {
	case !end.counting || step == 1:
		end.counting, end.newest = true, ns
	case step > 1 && step <= lapModulus/2:
		c.report(a, kindGap, "%v: N(S) %d follows %d", key, ns, end.newest)
		end.newest = ns
	case ns != (end.previous+1)%lapModulus:
		c.report(a, kindRetransmission, "%v: frames are sent again from N(S) %d", key, ns)
	}
	end.previous = ns
}
