package tester

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// problemField names what is wrong with a message received.
const problemField = "problem"

// port turns terms into octets and back, and compares them with patterns. The carrier's own port has no family.
type port struct {
	*script.Port
	state   *runState
	family  codec.Family
	options []bool
	sticky  []notation.Field

	// The rest is for a port on the line itself.
	sender *sender
	// streamsUnseen says that the real line loses the stream of each message.
	streamsUnseen bool
	// The last frame received, its term, when it was last heard, and whether it is one that repeats.
	frame     []byte
	current   notation.Term
	heard     time.Duration
	repeating bool
}

func newPort(state *runState, declared *script.Port, families []codec.Family) (*port, error) {
	i := slices.IndexFunc(families, func(f codec.Family) bool { return f.Name == declared.Family })
	if i < 0 {
		return nil, fmt.Errorf("there is no family %s", declared.Family)
	}
	p := &port{Port: declared, state: state, family: families[i]}
	for _, option := range p.Options {
		on, err := state.holds(option)
		if err != nil {
			return nil, err
		}
		p.options = append(p.options, on)
	}
	sticky, err := state.fields(p.Sticky)
	p.sticky = sticky.Fields
	return p, err
}

func (p *port) isParameter(name string) bool {
	return slices.ContainsFunc(p.Parameters, func(f script.Field) bool { return f.Name == name })
}

// keep makes the sticky fields of a term those of the port, and returns the term without them.
func (p *port) keep(term notation.Term) notation.Term {
	rest := notation.Term{Name: term.Name}
	for _, field := range term.Fields {
		if i := slices.IndexFunc(p.sticky, func(f notation.Field) bool { return f.Name == field.Name }); i >= 0 {
			p.sticky[i] = field
		} else {
			rest.Fields = append(rest.Fields, field)
		}
	}
	return rest
}

// encode returns a term as it goes on the line, with its sticky fields and offsets, and its octets.
func (p *port) encode(term notation.Term) (notation.Term, []byte, error) {
	if term.Name == script.Raw {
		text, _ := term.Get(script.Data)
		data, err := notation.ParseBytes(text)
		return term, data, err
	}
	kind, _ := p.family.Kind(term.Name)
	whole := notation.Term{Name: term.Name, Fields: make([]notation.Field, 0, len(p.sticky)+len(term.Fields))}
	for _, field := range p.sticky {
		_, given := term.Get(field.Name)
		if _, has := kind.Field(field.Name); has && !given {
			whole.Fields = append(whole.Fields, field)
		}
	}
	whole.Fields = append(whole.Fields, term.Fields...)
	for i, field := range whole.Fields {
		// A truth value may stand for a bit.
		if field.Value == "true" || field.Value == "false" {
			if known, _ := kind.Field(field.Name); known.Type == "int" {
				whole.Fields[i].Value = strconv.Itoa(codec.Bit(field.Value == "true"))
			}
		}
	}
	var err error
	for _, offset := range p.Offsets {
		if whole, err = p.shifted(whole, offset.Sent, offset, 1); err != nil {
			return whole, nil, err
		}
	}
	bare := whole
	if len(p.Parameters) > 0 {
		bare.Fields = slices.DeleteFunc(slices.Clone(bare.Fields), func(f notation.Field) bool { return p.isParameter(f.Name) })
	}
	data, err := p.family.Encode(bare, p.options...)
	return whole, data, err
}

// received returns a message as the steps see it.
func (p *port) received(term notation.Term) (_ notation.Term, err error) {
	for _, offset := range p.Offsets {
		if term, err = p.shifted(term, offset.Received, offset, -1); err != nil {
			break
		}
	}
	return term, err
}

// shifted adds an offset to a field of a term, or with the sign -1 takes it away.
func (p *port) shifted(term notation.Term, name string, offset script.Offset, sign int) (notation.Term, error) {
	text, err := p.state.Lookup(offset.By)
	i := slices.IndexFunc(term.Fields, func(f notation.Field) bool { return f.Name == name })
	if err != nil || text == "0" || i < 0 {
		return term, err
	}
	by, err := notation.ParseInt(text)
	if err != nil {
		return term, err
	}
	value, err := notation.ParseInt(term.Fields[i].Value)
	if err != nil {
		return term, err
	}
	modulo, err := p.state.number(offset.Modulo, 0)
	value += sign * by
	if modulo > 0 {
		value = (value%modulo + modulo) % modulo
	}
	term.Fields = slices.Clone(term.Fields)
	term.Fields[i].Value = strconv.Itoa(value)
	return term, err
}

// decode gives Raw for a message that must be discarded.
func (p *port) decode(data []byte) notation.Term {
	term, problem := p.family.Decode(data, p.options...)
	if problem.Discard || term.Name == "" {
		term = octetsTerm(script.Raw, data)
	}
	if problem.Cause != codec.None {
		term.Fields = append(term.Fields, notation.Field{Name: problemField, Value: problem.Cause.String()})
	}
	return term
}

func octetsTerm(name string, data []byte) notation.Term {
	return notation.Term{Name: name, Fields: []notation.Field{{Name: script.Data, Value: notation.FormatBytes(data)}}}
}

// matchStep compares a message that has arrived on the port with what a step expects.
func (p *port) matchStep(step *script.Step, term notation.Term) ([]notation.Field, bool, error) {
	if !wantsMessage(step) || step.On != "" && step.On != p.Name {
		return nil, false, nil
	}
	return p.match(step.Term, term)
}

// match compares a message with a pattern, less the stream where the line has none to compare it with.
func (p *port) match(pattern *script.Term, term notation.Term) ([]notation.Field, bool, error) {
	if p.streamsUnseen && p.isParameter(script.Stream) {
		fields := slices.DeleteFunc(slices.Clone(pattern.Fields), func(f script.Field) bool { return f.Name == script.Stream })
		if len(fields) < len(pattern.Fields) {
			p.state.leaveUnchecked("the streams of messages, as the line has none")
		}
		pattern = &script.Term{Names: pattern.Names, Fields: fields}
	}
	return pattern.Match(term, p.state.scope)
}
