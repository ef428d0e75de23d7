package tester

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/wire"
)

// This file holds what the tester does differently on a message line.

var errNeedsHDLC = errors.New("fill, damage and flags need an HDLC line, and this one carries messages")

func (e end) LineLayout(line int) wire.Layout { return e.socket.LineLayout(line) }

func (e end) ReceiveMessage(channel, stream int, data []byte) {
	e.heardFrames = true
	if e.carrier != nil {
		inputs.Of(e.carrier).ReceiveMessage(channel, stream, data)
		return
	}
	p := e.listener(channel)
	if p == nil {
		return
	}
	term := p.decode(data)
	if p.isParameter(script.Stream) && e.world.hasStreams(channel) {
		term.Fields = append(term.Fields, notation.Field{Name: script.Stream, Value: strconv.Itoa(stream)})
	}
	// As on HDLC, a message that only repeats the one before is no news.
	repeated := p.repeating && slices.Equal(data, p.frame)
	p.heard, p.frame, p.current = e.now(), append(p.frame[:0], data...), term
	p.repeating = slices.Contains(p.Repeats, term.Name)
	if !repeated {
		e.arrive(p, term, 1, p.repeating)
	}
}

func (e end) LineUp(channel int) {
	e.noteConnection(channel, "up")
	inputs.Of(e.carrier).LineUp(channel)
}

func (e end) LineDown(channel int) {
	e.noteConnection(channel, "down")
	for _, o := range e.outlets {
		if o.channel == channel {
			o.port.repeating = false
			o.ready()
		}
	}
	inputs.Of(e.carrier).LineDown(channel)
}

func (r *run) noteConnection(channel int, state string) {
	r.news = true
	r.journal.note(r.now(), fmt.Sprintf("line %d is %s", channel, state))
}

func (r *run) connectionState(state notation.Term, line int) (_ notation.Term, since time.Duration, err error) {
	if r.socket.LineLayout(line).Streams == 0 {
		return state, 0, errors.New("only a message line has a connection")
	}
	up, since := r.socket.Connection(line)
	state.Fields = append(state.Fields, notation.Field{Name: "up", Value: strconv.FormatBool(up)})
	return state, since, nil
}

func (o *outlet) layout() wire.Layout { return o.run.socket.LineLayout(o.channel) }

func (o *outlet) carriesMessages() bool { return o != nil && o.layout().Streams > 0 }

// streamOf returns the stream on which a port sends a term: its own, or else the port's, or else 0.
func (r *run) streamOf(p *port, term notation.Term) (int, error) {
	defaults, err := (&script.Term{Names: []string{""}, Fields: p.Parameters}).Eval(r.scope)
	if err != nil || !p.isParameter(script.Stream) {
		return 0, err
	}
	if _, given := term.Get(script.Stream); !given {
		term = defaults
	}
	return placeOf(term, script.Stream, p.outlet.layout().Streams)
}

// queueMessage sends nothing while the line is down, as nothing sent on a line that is cut arrives.
func (o *outlet) queueMessage(f *frame) error {
	stream, err := o.run.streamOf(o.port, f.whole)
	if err != nil {
		return err
	}
	if len(f.data) == 0 {
		return errors.New("a message line cannot carry a message of no octets")
	}
	if !o.run.socket.Line.Carries(o.channel) {
		o.busy = false
		return nil
	}
	for range f.count {
		if err := o.run.socket.Line.QueueMessage(o.channel, stream, f.data); err != nil {
			return err
		}
	}
	return nil
}

// match compares a message that has arrived on a port with a pattern.
func (r *run) match(pattern *script.Term, p *port, term notation.Term) ([]notation.Field, bool, error) {
	return r.withoutUnseenStream(pattern, p).Match(term, r.scope)
}

// withoutUnseenStream leaves the stream out of a pattern where the line has none to compare it with.
func (r *run) withoutUnseenStream(pattern *script.Term, p *port) *script.Term {
	if !p.outlet.carriesMessages() || !p.isParameter(script.Stream) || r.world.hasStreams(p.outlet.channel) {
		return pattern
	}
	fields := slices.DeleteFunc(slices.Clone(pattern.Fields), func(f script.Field) bool { return f.Name == script.Stream })
	const unchecked = "the streams of messages, as the line has none"
	if len(fields) < len(pattern.Fields) && !slices.Contains(r.unchecked, unchecked) {
		r.unchecked = append(r.unchecked, unchecked)
	}
	return &script.Term{Names: pattern.Names, Fields: fields}
}
