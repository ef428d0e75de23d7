package tester

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// partial is a message that has yet to come on some routes of its port.
type partial struct {
	// fields are its octets and the port's parameters.
	fields []notation.Field
	seen   []bool
	due    time.Duration
}

// makeCarrier gives the carrier those of the equipment's settings that it has too, and then its own.
func (r *run) makeCarrier() error {
	if r.suite.Carrier.New == nil {
		return nil
	}
	shared, own := r.of.settings(), slices.Concat(r.suite.Script.CarrierConfig, r.of.Configuration.Carrier, r.of.Variant.Carrier)
	for {
		carrier, err := r.suite.Carrier.New(slices.Concat(shared, own), r.socket.Pins(), r.carried)
		if refused, ok := errors.AsType[*stack.SettingError](err); ok {
			count := len(shared)
			if shared = slices.DeleteFunc(shared, func(f notation.Field) bool { return f.Name == refused.Path }); len(shared) < count {
				continue
			}
		}
		if err != nil {
			return fmt.Errorf("the carrier: %w", err)
		}
		if err := inputs.Match(carrier, r.socket); err != nil {
			return fmt.Errorf("the carrier does not suit the equipment: %w", err)
		}
		r.carrier = carrier
		carrier.Observe(stack.Observer{Fault: func(err error) { r.condemn(fmt.Errorf("the carrier: %w", err)) }})
		return nil
	}
}

// setUpRoutes makes patterns that capture the octets and the parameters.
func (r *run) setUpRoutes(p *port) error {
	if r.carrier == nil {
		return errors.New("routes need a carrier")
	}
	for _, route := range p.Routes {
		if route.Receive == nil {
			p.patterns = append(p.patterns, nil)
			continue
		}
		pattern := *named(route.Receive, r.suite.Carrier.Indications)
		pattern.Fields = slices.Clone(pattern.Fields)
		for i, field := range pattern.Fields {
			if field.Test != script.Equals {
				continue
			}
			if name := field.Values[0].Expr.String(); name == script.MessageVariable || p.isParameter(name) {
				pattern.Fields[i] = script.Field{Name: field.Name, Test: script.Capture, Variable: name}
			}
		}
		p.patterns = append(p.patterns, &pattern)
	}
	return nil
}

func (r *run) orderCarrier(p *port, step *script.Step) error {
	term, err := named(step.Term, r.suite.Carrier.Orders).Eval(r.scope)
	if err != nil {
		return err
	}
	count, err := r.number(step.Count, 1)
	if err != nil {
		return err
	}
	r.journal.add(Exchange{Time: r.now(), Kind: Sent, Port: p.Name, Count: count}, term)
	return r.tellCarrier(term, count, step.Optional)
}

// tellCarrier counts a refusal against the equipment, which has brought the lower layers into that state.
func (r *run) tellCarrier(term notation.Term, count int, optional bool) error {
	for range count {
		if err := r.spend(); err != nil {
			return err
		}
		if err := r.carrier.Order(term); err != nil && !optional {
			return &Failure{Reason: fmt.Sprintf("the carrier refuses %s: %v", term, err)}
		}
	}
	return nil
}

// overlay is a scope with some more names.
type overlay struct {
	script.Scope
	names notation.Term
}

func (o overlay) Lookup(name string) (string, error) {
	if value, ok := o.names.Get(name); ok {
		return value, nil
	}
	return o.Scope.Lookup(name)
}

func (r *run) sendByRoutes(p *port, f *frame, optional bool) error {
	defaults, err := (&script.Term{Names: []string{""}, Fields: p.Parameters}).Eval(r.scope)
	if err != nil {
		return err
	}
	for i, parameter := range defaults.Fields {
		if value, given := f.whole.Get(parameter.Name); given {
			defaults.Fields[i].Value = value
		}
	}
	defaults.Fields = append(defaults.Fields, notation.Field{Name: script.MessageVariable, Value: notation.FormatBytes(f.data)})
	for _, route := range p.Routes {
		if holds, err := r.holds(route.If); err != nil {
			return err
		} else if !holds || route.Send == nil {
			continue
		}
		term, err := named(route.Send, r.suite.Carrier.Orders).Eval(overlay{r.scope, defaults})
		if err == nil {
			err = r.tellCarrier(term, f.count, optional)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// carried takes an indication of the carrier.
func (r *run) carried(term notation.Term) {
	locals := r.locals // a rule's step may have caused it
	r.locals = nil
	defer func() { r.locals = locals }()
	for _, p := range r.ports {
		for route, pattern := range p.patterns {
			if pattern == nil {
				continue
			}
			fields, fits, err := pattern.Match(term, r.scope)
			if err != nil {
				r.condemn(fmt.Errorf("port %s: %w", p.Name, err))
			}
			if fits && r.applies(p.If) && r.applies(p.Routes[route].If) {
				r.collect(p, route, fields)
				return
			}
		}
	}
	r.arrive(r.ports[len(r.ports)-1], term, 1, false)
}

// collect lets a message arrive once it has come on every route.
func (r *run) collect(p *port, route int, fields []notation.Field) {
	i := slices.IndexFunc(p.partials, func(m partial) bool { return !m.seen[route] && slices.Equal(m.fields, fields) })
	if i < 0 {
		if len(p.partials) > 0 && !r.admit(len(p.partials), "messages") {
			return
		}
		i, p.partials = len(p.partials), append(p.partials, partial{fields, make([]bool, len(p.Routes)), r.now() + r.patience()})
	}
	p.partials[i].seen[route], r.news = true, true
	if r.whole(p, p.partials[i]) {
		r.deliver(p, i)
	}
}

func (r *run) whole(p *port, m partial) bool {
	for route, seen := range m.seen {
		if !seen && p.patterns[route] != nil && r.applies(p.Routes[route].If) {
			return false
		}
	}
	return true
}

func (r *run) deliver(p *port, i int) {
	m := p.partials[i]
	p.partials = slices.Delete(p.partials, i, i+1)
	text, _ := notation.Term{Fields: m.fields}.Get(script.MessageVariable)
	data, err := notation.ParseBytes(text)
	if err != nil {
		r.condemn(fmt.Errorf("port %s: %w", p.Name, err))
	}
	term := octetsTerm(script.Partial, data)
	if r.whole(p, m) {
		term = p.decode(data)
	}
	for _, field := range m.fields {
		if p.isParameter(field.Name) {
			term.Fields = append(term.Fields, field)
		}
	}
	r.arrive(p, term, 1, false)
}

// expirePartials delivers the messages that are overdue, or whose missing routes no longer count.
func (r *run) expirePartials() {
	for _, p := range r.ports {
		for len(p.partials) > 0 && (p.partials[0].due <= r.now() || r.whole(p, p.partials[0])) {
			r.deliver(p, 0)
		}
	}
}

func (r *run) partialDue() time.Duration {
	due := never
	for _, p := range r.ports {
		if len(p.partials) > 0 {
			due = min(due, p.partials[0].due)
		}
	}
	return due
}
