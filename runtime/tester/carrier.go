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

// carrier runs the lower layers on the tester's side, so that a test can speak a layer above them.
// A port reaches it by routes: orders that send a message, and indications that bring one.
type carrier struct {
	*runState
	description stack.Description
	instance    stack.Instance
	// ownPort gives the carrier orders, and receives the indications that no route takes.
	ownPort *port
	ports   []*routedPort
}

// routedPort is a port over the carrier.
type routedPort struct {
	*port
	// patterns has one for the indication of each route, or nil if the route only sends.
	patterns []*script.Term
	partials []partial
}

// partial is a message that has yet to come on some routes of its port.
type partial struct {
	// fields are its octets and the port's parameters.
	fields []notation.Field
	seen   []bool
	due    time.Duration
}

// newCarrier gives the carrier those of the equipment's settings that it has too, and then its own.
func newCarrier(state *runState, description stack.Description, testCase Case) (*carrier, error) {
	c := &carrier{runState: state, description: description, ownPort: &port{Port: &script.Port{Name: script.CarrierPort}, state: state}}
	shared := testCase.settings()
	own := slices.Concat(state.script.CarrierConfig, testCase.Configuration.Carrier, testCase.Variant.Carrier)
	for {
		instance, err := description.New(slices.Concat(shared, own), state.socket.Pins(), c.receive)
		if refused, ok := errors.AsType[*stack.SettingError](err); ok {
			count := len(shared)
			shared = slices.DeleteFunc(shared, func(f notation.Field) bool { return f.Name == refused.Path })
			if len(shared) < count {
				continue
			}
		}
		if err != nil {
			return nil, fmt.Errorf("the carrier: %w", err)
		}
		if err := inputs.Match(instance, state.socket); err != nil {
			return nil, fmt.Errorf("the carrier does not suit the equipment: %w", err)
		}
		instance.Observe(stack.Observer{Fault: func(err error) { state.inbox.abort(fmt.Errorf("the carrier: %w", err)) }})
		c.instance = instance
		return c, nil
	}
}

func (c *carrier) addPort(p *port) {
	routed := &routedPort{port: p, patterns: make([]*script.Term, len(p.Routes))}
	for i, route := range p.Routes {
		if route.Receive != nil {
			routed.patterns[i] = c.capturing(p, route.Receive)
		}
	}
	c.ports = append(c.ports, routed)
}

// capturing turns a route's indication into a pattern that captures the octets and the port's parameters.
func (c *carrier) capturing(p *port, indication *script.Term) *script.Term {
	pattern := *named(indication, c.description.Indications)
	pattern.Fields = slices.Clone(pattern.Fields)
	for i, field := range pattern.Fields {
		if field.Test != script.Equals {
			continue
		}
		if name := field.Values[0].Expr.String(); name == script.MessageVariable || p.isParameter(name) {
			pattern.Fields[i] = script.Field{Name: field.Name, Test: script.Capture, Variable: name}
		}
	}
	return &pattern
}

func (c *carrier) hasOrder(name string) bool {
	return slices.ContainsFunc(c.description.Orders, func(s stack.Signature) bool { return s.Name == name })
}

// orderStep carries out a Send on the carrier's own port.
func (c *carrier) orderStep(step *script.Step) error {
	term, err := named(step.Term, c.description.Orders).Eval(c.scope)
	if err != nil {
		return err
	}
	count, err := c.number(step.Count, 1)
	if err != nil {
		return err
	}
	c.journal.add(Exchange{Time: c.now(), Kind: Sent, Port: c.ownPort.Name, Count: count}, term)
	return c.order(term, count, step.Optional)
}

// order counts a refusal against the equipment, which has brought the lower layers into that state.
func (c *carrier) order(term notation.Term, count int, optional bool) error {
	for range count {
		if err := c.countStep(); err != nil {
			return err
		}
		if err := c.instance.Order(term); err != nil && !optional {
			return &Failure{Reason: fmt.Sprintf("the carrier refuses %s: %v", term, err)}
		}
	}
	return nil
}

// send sends a frame on every route of its port that applies.
func (c *carrier) send(f *frame, optional bool) error {
	defaults, err := c.fields(f.port.Parameters)
	if err != nil {
		return err
	}
	for i, parameter := range defaults.Fields {
		if value, given := f.whole.Get(parameter.Name); given {
			defaults.Fields[i].Value = value
		}
	}
	defaults.Fields = append(defaults.Fields, notation.Field{Name: script.MessageVariable, Value: notation.FormatBytes(f.data)})
	for _, route := range f.port.Routes {
		if holds, err := c.holds(route.If); err != nil {
			return err
		} else if !holds || route.Send == nil {
			continue
		}
		term, err := named(route.Send, c.description.Orders).Eval(overlay{c.scope, defaults})
		if err == nil {
			err = c.order(term, f.count, optional)
		}
		if err != nil {
			return err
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

// receive takes an indication of the carrier.
func (c *carrier) receive(term notation.Term) {
	locals := c.locals // a rule's step may have caused it
	c.locals = nil
	defer func() { c.locals = locals }()
	for _, p := range c.ports {
		for route, pattern := range p.patterns {
			if pattern == nil {
				continue
			}
			fields, fits, err := pattern.Match(term, c.scope)
			if err != nil {
				c.inbox.abort(fmt.Errorf("port %s: %w", p.Name, err))
			}
			if fits && c.applies(p.If) && c.applies(p.Routes[route].If) {
				c.collect(p, route, fields)
				return
			}
		}
	}
	c.inbox.addMessage(c.ownPort, term, 1, false)
}

// collect lets a message arrive once it has come on every route.
func (c *carrier) collect(p *routedPort, route int, fields []notation.Field) {
	i := slices.IndexFunc(p.partials, func(m partial) bool { return !m.seen[route] && slices.Equal(m.fields, fields) })
	if i < 0 {
		if len(p.partials) > 0 && !c.inbox.admit(len(p.partials), "messages") {
			return
		}
		i = len(p.partials)
		p.partials = append(p.partials, partial{fields, make([]bool, len(p.Routes)), c.now() + c.patience()})
	}
	p.partials[i].seen[route] = true
	c.inbox.news = true
	if c.complete(p, p.partials[i]) {
		c.deliver(p, i)
	}
}

func (c *carrier) complete(p *routedPort, m partial) bool {
	for route, seen := range m.seen {
		if !seen && p.patterns[route] != nil && c.applies(p.Routes[route].If) {
			return false
		}
	}
	return true
}

func (c *carrier) deliver(p *routedPort, i int) {
	m := p.partials[i]
	p.partials = slices.Delete(p.partials, i, i+1)
	text, _ := notation.Term{Fields: m.fields}.Get(script.MessageVariable)
	data, err := notation.ParseBytes(text)
	if err != nil {
		c.inbox.abort(fmt.Errorf("port %s: %w", p.Name, err))
	}
	term := octetsTerm(script.Partial, data)
	if c.complete(p, m) {
		term = p.decode(data)
	}
	for _, field := range m.fields {
		if p.isParameter(field.Name) {
			term.Fields = append(term.Fields, field)
		}
	}
	c.inbox.addMessage(p.port, term, 1, false)
}

// expirePartials delivers the messages that are overdue, or whose missing routes no longer count.
func (c *carrier) expirePartials() {
	for _, p := range c.ports {
		for len(p.partials) > 0 && (p.partials[0].due <= c.now() || c.complete(p, p.partials[0])) {
			c.deliver(p, 0)
		}
	}
}

func (c *carrier) partialDue() time.Duration {
	due := never
	for _, p := range c.ports {
		if len(p.partials) > 0 {
			due = min(due, p.partials[0].due)
		}
	}
	return due
}
