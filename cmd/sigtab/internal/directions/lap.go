package directions

import (
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
)

const (
	lapModulus modulus = 128
	// maxConnections bounds memory. Data links past it are taken frame by frame.
	maxConnections = 1 << 15
	// answerTime is below T200, after which a poll is sent again.
	answerTime = 750 * time.Millisecond
	// crossingTime is how close the SABMEs of two ends must be not to pass for one end's retries.
	crossingTime = 100 * time.Millisecond
)

// A lapFrame is a frame of LAPD or LAPV5.
type lapFrame struct {
	frame.Frame
	envelope int
}

// A connection names one data link of a channel.
type connection struct{ envelope, address int }

func readLAP(protocol capture.Protocol, data []byte) (f lapFrame, ok bool) {
	if protocol == capture.V5 {
		var envelope frame.Envelope
		if envelope.Decode(data).Discard {
			return f, false
		}
		f.envelope = envelope.Address
		data = envelope.Payload
	}
	ok = !f.Decode(data).Discard && (protocol == capture.V5 || protocol == capture.LAPD)
	return f, ok
}

// ByCommandBit returns the way that a LAPD or V5 frame went, if its kind is always a command or always a response.
func ByCommandBit(protocol capture.Protocol, data []byte) capture.Direction {
	if f, ok := readLAP(protocol, data); ok {
		return f.direction()
	}
	return capture.Unknown
}

// asCommand returns the way that the frame went if it is a command: only the network's have the C/R bit set.
func (f *lapFrame) asCommand() capture.Direction {
	if f.CR == 1 {
		return capture.FromNetwork
	}
	return capture.ToNetwork
}

func (f *lapFrame) direction() capture.Direction {
	switch f.Kind {
	case frame.FrameI, frame.FrameSABME, frame.FrameDISC, frame.FrameUI:
		return f.asCommand()
	case frame.FrameUA, frame.FrameDM, frame.FrameFRMR:
		return Reverse(f.asCommand())
	}
	return capture.Unknown
}

func (f *lapFrame) supervisory() bool {
	return f.Kind == frame.FrameRR || f.Kind == frame.FrameRNR || f.Kind == frame.FrameREJ
}

func (f *lapFrame) numbered() bool { return f.Kind == frame.FrameI || f.supervisory() }

func (f *lapFrame) setsMode() bool {
	return f.Kind == frame.FrameSABME || f.Kind == frame.FrameUA || f.Kind == frame.FrameDISC || f.Kind == frame.FrameDM
}

func (f *lapFrame) connection() connection { return connection{f.envelope, f.Address} }

// stateOf returns what is kept of a connection. A signalling link has one, the zero value.
func stateOf[T any](states map[connection]*T, key connection) *T {
	state := states[key]
	if state == nil {
		state = new(T)
	}
	if len(states) < maxConnections {
		states[key] = state
	}
	return state
}

// lapSorter goes by the C/R bit. Whether a supervisory frame is a command it tells from its N(R), or else from
// the polls that are still open.
type lapSorter struct {
	protocol capture.Protocol
	links    map[connection]*dataLink
	seen     [capture.Received + 1]bool
}

// A dataLink has its sides at their directions.
type dataLink [capture.Received + 1]side

type side struct {
	acknowledges, numbers     bool // nr and next are known
	nr, next                  int
	heard, polls, establishes bool
	commandTime               time.Duration
}

func (s *lapSorter) Sort(frames []*Frame) bool {
	for _, f := range frames {
		f.From = capture.Unknown
		if lap, ok := readLAP(s.protocol, f.Data); ok {
			link := stateOf(s.links, lap.connection())
			s.choose(f, &lap, link)
			link.take(f, &lap)
		}
	}
	if s.seen[capture.ToNetwork] && s.seen[capture.FromNetwork] {
		return true
	}
	for _, f := range frames {
		switch {
		case s.seen[capture.ToNetwork]:
			f.From = capture.ToNetwork
		case s.seen[capture.FromNetwork]:
			f.From = capture.FromNetwork
		}
	}
	return false
}

func (s *lapSorter) choose(f *Frame, lap *lapFrame, link *dataLink) {
	command := lap.asCommand()
	response := Reverse(command)
	commander := &link[command]
	sinceCommand := f.Time - commander.commandTime
	switch {
	case lap.Kind == frame.FrameSABME && commander.establishes && !f.Untimed && sinceCommand < crossingTime && sinceCommand > 0:
		f.From = response // of an end that is set up as the same side
	case lap.direction() != capture.Unknown:
		f.From = lap.direction()
	case lap.supervisory() && commander.heard && link[response].heard && link.allows(command, lap.NR) != link.allows(response, lap.NR):
		f.From = response
		if link.allows(command, lap.NR) {
			f.From = command
		}
	case lap.supervisory() && lap.PF == 0:
		f.From = response
	case commander.polls && (f.Untimed || sinceCommand < answerTime):
		f.From, f.Guessed = response, f.Untimed
		s.seen[command] = true
		commander.heard = true
	default:
		// Where only one side is recorded, its answers look like the other's polls.
		f.From = command
		f.Guessed = f.Untimed || !lap.supervisory() || link[response].heard && !commander.heard
		return
	}
	s.seen[f.From] = true
	link[f.From].heard = true
}

// allows reports whether a side could send an N(R).
func (l *dataLink) allows(from capture.Direction, nr int) bool {
	const window = 7
	own, peer := &l[from], &l[Reverse(from)]
	switch {
	case own.acknowledges && peer.numbers:
		return lapModulus.between(nr, own.nr, peer.next)
	case own.acknowledges:
		return nr == own.nr
	case peer.numbers:
		return lapModulus.ahead(peer.next, nr) <= window
	}
	return true
}

func (l *dataLink) take(f *Frame, lap *lapFrame) {
	own := &l[f.From]
	isCommand := f.From == lap.asCommand()
	switch {
	case lap.setsMode():
		established := lap.Kind == frame.FrameUA
		for from := range l {
			l[from] = side{heard: l[from].heard, acknowledges: established, numbers: established}
		}
		own.establishes = lap.Kind == frame.FrameSABME
		own.commandTime = f.Time
		return
	case lap.Kind == frame.FrameI && (!own.numbers || !lapModulus.behind(lap.NS, own.next)):
		own.numbers = true
		own.next = lapModulus.ahead(lap.NS+1, 0)
	}
	if lap.numbered() {
		own.acknowledges = true
		own.nr = lap.NR
	}
	switch {
	case lap.PF == 1 && isCommand:
		own.polls = true
		own.commandTime = f.Time
	case lap.PF == 1:
		l[Reverse(f.From)].polls = false
	}
}
