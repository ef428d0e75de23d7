package tester

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// receiver is the tester as the line sees it, a wire.MultilineStack. It decodes what comes into the
// inbox, or passes all of it to the carrier if there is one.
type receiver struct {
	*runState
	line    *lineControl
	senders []*sender
	// above is the carrier. Without one it ignores every input.
	above      wire.MultilineStack
	hasCarrier bool

	heardFrames bool
	badFrames   int
}

func (r *receiver) passTo(carrier stack.Instance) {
	r.above = inputs.Of(carrier)
	r.hasCarrier = true
}

func (r *receiver) Layout() wire.Layout { return r.socket.Layout() }

func (r *receiver) LineLayout(line int) wire.Layout { return r.socket.LineLayout(line) }

func (r *receiver) Advance(now time.Duration) { r.above.Advance(now) }

func (r *receiver) Deadline() (time.Duration, bool) { return r.above.Deadline() }

func (r *receiver) ReceiveOctets(channel, count int) { r.above.ReceiveOctets(channel, count) }

func (r *receiver) FlagsChanged(channel int, present bool) { r.above.FlagsChanged(channel, present) }

func (r *receiver) ReceiveFrame(channel int, data []byte, count int) {
	r.heardFrames = true
	if r.hasCarrier {
		r.above.ReceiveFrame(channel, data, count)
		return
	}
	p := r.listener(channel)
	if p == nil {
		return
	}
	p.heard = r.now()
	if p.repeating && bytes.Equal(data, p.frame) {
		return
	}
	p.frame = append(p.frame[:0], data...)
	p.current = p.decode(data)
	p.repeating = slices.Contains(p.Repeats, p.current.Name)
	if p.repeating {
		count = 1
	}
	r.inbox.addMessage(p, p.current, count, p.repeating)
}

func (r *receiver) ReceiveMessage(channel, stream int, data []byte) {
	r.heardFrames = true
	if r.hasCarrier {
		r.above.ReceiveMessage(channel, stream, data)
		return
	}
	p := r.listener(channel)
	if p == nil {
		return
	}
	term := p.decode(data)
	if p.isParameter(script.Stream) && !p.streamsUnseen {
		term.Fields = append(term.Fields, notation.Field{Name: script.Stream, Value: strconv.Itoa(stream)})
	}
	// As on HDLC, a message that only repeats the one before is no news.
	repeated := p.repeating && bytes.Equal(data, p.frame)
	p.heard = r.now()
	p.frame = append(p.frame[:0], data...)
	p.current = term
	p.repeating = slices.Contains(p.Repeats, term.Name)
	if !repeated {
		r.inbox.addMessage(p, term, 1, p.repeating)
	}
}

func (r *receiver) ReceiveFault(channel int, fault hdlc.Fault) {
	r.badFrames++
	if fault == hdlc.Long && r.listener(channel) != nil {
		r.noteOversize("the equipment", r.socket.LineLayout(channel))
	}
	if r.hasCarrier {
		r.above.ReceiveFault(channel, fault)
		return
	}
	// A real line comes up in mid-frame, or after a time of ones.
	comingUp := r.setup != nil && r.phase == Preamble && !r.heardFrames
	if p := r.listener(channel); p != nil && !comingUp {
		r.inbox.addMessage(p, notation.Term{Name: script.Damaged, Fields: []notation.Field{{Name: "fault", Value: fault.String()}}}, 1, false)
	}
}

func (r *receiver) TransmitReady(channel int) {
	for _, s := range r.senders {
		if s.channel == channel {
			s.ready()
		}
	}
	r.above.TransmitReady(channel)
}

func (r *receiver) ConditionChanged(link int, condition wire.Condition) {
	r.line.links[link].condition = condition
	r.line.links[link].conditionSince = r.now()
	r.announce(fmt.Sprintf("the tester receives %v on link %d", condition, link))
	r.above.ConditionChanged(link, condition)
}

func (r *receiver) Sa7Changed(link int, set bool) {
	r.line.links[link].sa7 = set
	r.line.links[link].sa7Since = r.now()
	r.announce(fmt.Sprintf("the tester receives Sa7 set=%v on link %d", set, link))
	r.above.Sa7Changed(link, set)
}

func (r *receiver) LineUp(channel int) {
	r.announce(fmt.Sprintf("line %d is up", channel))
	r.above.LineUp(channel)
}

func (r *receiver) LineDown(channel int) {
	r.announce(fmt.Sprintf("line %d is down", channel))
	for _, s := range r.senders {
		if s.channel == channel {
			s.port.repeating = false
			s.ready()
		}
	}
	r.above.LineDown(channel)
}

// announce notes a change of the line's state, and wakes the waiting step.
func (r *receiver) announce(change string) {
	r.journal.note(r.now(), change)
	r.inbox.news = true
}

// listener returns the port that receives on a channel, if any.
func (r *receiver) listener(channel int) *port {
	for _, s := range r.senders {
		if s.channel == channel && r.applies(s.port.If) {
			return s.port
		}
	}
	return nil
}

// noFramesRemark is a remark on a run in which no good frame came, which is the likely cause of its failure.
func (r *receiver) noFramesRemark() string {
	switch {
	case r.heardFrames || r.now() < r.script.Patience:
		return ""
	case r.badFrames > 1:
		return fmt.Sprintf(" (the equipment has sent no good frame, but %d bad ones)", r.badFrames)
	}
	return " (the equipment has sent no frame)"
}
