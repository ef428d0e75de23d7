package tester

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// problemField names what is wrong with a message received.
const problemField = "problem"

// port turns terms into octets and back. The carrier's own port has no family.
type port struct {
	*script.Port
	family  codec.Family
	options []bool
	sticky  []notation.Field

	// On the line itself.
	outlet    *outlet
	frame     []byte // the last one received
	repeating bool
	current   notation.Term
	heard     time.Duration

	// Over a carrier.
	patterns []*script.Term // of each route's indication
	partials []partial
}

func (r *run) makePorts() error {
	for i := range r.script.Ports {
		p := &port{Port: &r.script.Ports[i]}
		if err := r.setUpPort(p); err != nil {
			return fmt.Errorf("port %s: %w", p.Name, err)
		}
		r.ports = append(r.ports, p)
	}
	if r.carrier != nil {
		r.ports = append(r.ports, &port{Port: &script.Port{Name: script.CarrierPort}})
	}
	return nil
}

func (r *run) setUpPort(p *port) error {
	i := slices.IndexFunc(r.suite.Families, func(f codec.Family) bool { return f.Name == p.Family })
	if i < 0 {
		return fmt.Errorf("there is no family %s", p.Family)
	}
	p.family = r.suite.Families[i]
	for _, option := range p.Options {
		on, err := r.holds(option)
		if err != nil {
			return err
		}
		p.options = append(p.options, on)
	}
	first, err := (&script.Term{Names: []string{""}, Fields: p.Sticky}).Eval(r.scope)
	if p.sticky = first.Fields; err != nil {
		return err
	}
	if len(p.Routes) > 0 {
		return r.setUpRoutes(p)
	}
	channel, err := r.number(p.Channel, 0)
	if err != nil {
		return err
	}
	if lines := r.socket.Lines(); len(r.links) == 0 && r.socket.Layout().Rate == 0 && (channel < 0 || channel >= lines) {
		return fmt.Errorf("there is no line %d, as the stack has %d", channel, lines)
	}
	p.outlet = &outlet{run: r, port: p, channel: channel}
	if r.outlets = append(r.outlets, p.outlet); r.carrier == nil {
		r.socket.Line.Open(channel)
	}
	return nil
}

// portFor returns the port on which a step sends.
func (r *run) portFor(step *script.Step) (*port, error) {
	for _, p := range r.ports {
		if step.On != "" && step.On == p.Name {
			return p, nil
		} else if step.On != "" {
			continue
		}
		if step.Term == nil && p.outlet == nil || step.Term != nil && !r.carries(p, step.Term.Names[0]) {
			continue
		}
		if holds, err := r.holds(p.If); holds || err != nil {
			return p, err
		}
	}
	if step.On != "" {
		return nil, fmt.Errorf("there is no port %s", step.On)
	}
	return nil, fmt.Errorf("no port can send this")
}

func (r *run) carries(p *port, name string) bool {
	if p.Family == "" {
		return slices.ContainsFunc(r.suite.Carrier.Orders, func(s stack.Signature) bool { return s.Name == name })
	}
	_, known := p.family.Kind(name)
	return known || name == script.Raw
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
func (r *run) encode(p *port, term notation.Term) (notation.Term, []byte, error) {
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
		if whole, err = r.shifted(whole, offset.Sent, offset, 1); err != nil {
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
func (r *run) received(p *port, term notation.Term) (_ notation.Term, err error) {
	for _, offset := range p.Offsets {
		if term, err = r.shifted(term, offset.Received, offset, -1); err != nil {
			break
		}
	}
	return term, err
}

func (r *run) shifted(term notation.Term, name string, offset script.Offset, sign int) (notation.Term, error) {
	text, err := r.Lookup(offset.By)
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
	modulo, err := r.number(offset.Modulo, 0)
	if value += sign * by; modulo > 0 {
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
