package directions

import (
	"github.com/sigtab/sigtab/cmd/sigtab/internal/dissect"
	"github.com/sigtab/sigtab/e1io/capture"
)

// Fit counts the acknowledgements on two channels that suit what the other channel sent, and those that do not.
type Fit struct{ agree, disagree int }

// Proven reports whether the channels are surely the two directions of one link.
func (f Fit) Proven() bool {
	const proof = 8
	return f.agree >= proof && f.agree > 2*f.disagree
}

// Possible reports whether they could be.
func (f Fit) Possible() bool { return f.agree >= f.disagree }

// A counter is the last numbers that one channel sent on a connection.
type counter struct {
	sends, acknowledges bool
	sent, acknowledged  int
}

// Compare weighs two channels that each hold one direction.
func Compare(format dissect.Format, first, second []*Frame) (fit Fit) {
	counters := map[connection]*[2]counter{}
	for rest := [2][]*Frame{first, second}; len(rest[0])+len(rest[1]) > 0; {
		channel := count(len(rest[0]) == 0 || len(rest[1]) > 0 && rest[1][0].Number < rest[0][0].Number)
		f := rest[channel][0]
		rest[channel] = rest[channel][1:]
		if format.Protocol == capture.MTP2 || format.Protocol == capture.M2PA {
			if u := readUnit(format, f); u.numbered() {
				both := stateOf(counters, connection{})
				fit.add(&both[channel], &both[1-channel], u.bsn, modulusOf(format))
				both[channel].sends = true
				both[channel].sent = u.fsn
			}
		} else if lap, ok := readLAP(format.Protocol, f.Data); ok && lap.numbered() {
			both := stateOf(counters, lap.connection())
			fit.add(&both[channel], &both[1-channel], lapModulus.ahead(lap.NR, 1), lapModulus)
			if !lap.supervisory() {
				both[channel].sends = true
				both[channel].sent = lap.NS
			}
		}
	}
	return fit
}

func (f *Fit) add(own, peer *counter, acknowledged int, m modulus) {
	const outstanding = 16
	if !peer.sends || own.acknowledges && own.acknowledged == acknowledged {
		return
	}
	own.acknowledges = true
	own.acknowledged = acknowledged
	if m.ahead(peer.sent, acknowledged) <= outstanding {
		f.agree++
	} else {
		f.disagree++
	}
}
