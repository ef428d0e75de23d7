package tester

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
)

// lowerTester is the tester's end of the line. It owns the ports, and picks the one on which a step sends.
type lowerTester struct {
	*runState
	// ports has those of the suite, and last the carrier's own if there is one.
	ports []*port
	// senders has one for each port on the line itself.
	senders  []*sender
	carrier  *carrier // or nil
	line     *lineControl
	receiver *receiver
}

func newLowerTester(state *runState, suite Suite, c Case) (*lowerTester, error) {
	l := &lowerTester{runState: state, line: newLineControl(state)}
	l.receiver = &receiver{runState: state, line: l.line, above: inputs.Of(nil)}
	if suite.Carrier.New != nil {
		carrier, err := newCarrier(state, suite.Carrier, c)
		if err != nil {
			return nil, err
		}
		l.carrier = carrier
		l.receiver.passTo(carrier.instance)
	}
	for i := range state.script.Ports {
		declared := &state.script.Ports[i]
		if err := l.addPort(declared, suite.Families); err != nil {
			return nil, fmt.Errorf("port %s: %w", declared.Name, err)
		}
	}
	if l.carrier != nil {
		l.ports = append(l.ports, l.carrier.ownPort)
	}
	l.receiver.senders = l.senders
	return l, nil
}

func (l *lowerTester) addPort(declared *script.Port, families []codec.Family) error {
	p, err := newPort(l.runState, declared, families)
	if err != nil {
		return err
	}
	l.ports = append(l.ports, p)
	if len(p.Routes) > 0 {
		if l.carrier == nil {
			return errors.New("routes need a carrier")
		}
		l.carrier.addPort(p)
		return nil
	}
	channel, err := l.number(p.Channel, 0)
	if err != nil {
		return err
	}
	if lines := l.socket.Lines(); !l.line.isE1() && l.socket.Layout().Rate == 0 && (channel < 0 || channel >= lines) {
		return fmt.Errorf("there is no line %d, as the stack has %d", channel, lines)
	}
	p.sender = &sender{runState: l.runState, port: p, channel: channel}
	p.streamsUnseen = p.sender.carriesMessages() && !l.env.hasStreams(channel)
	l.senders = append(l.senders, p.sender)
	if l.carrier == nil {
		l.socket.Line.Open(channel)
	}
	return nil
}

// portFor returns the port on which a step sends.
func (l *lowerTester) portFor(step *script.Step) (*port, error) {
	if step.On != "" {
		if i := slices.IndexFunc(l.ports, func(p *port) bool { return p.Name == step.On }); i >= 0 {
			return l.ports[i], nil
		}
		return nil, fmt.Errorf("there is no port %s", step.On)
	}
	for _, p := range l.ports {
		if !l.canSend(p, step.Term) {
			continue
		}
		if holds, err := l.holds(p.If); holds || err != nil {
			return p, err
		}
	}
	return nil, errors.New("no port can send this")
}

// canSend takes a nil term for flags alone.
func (l *lowerTester) canSend(p *port, term *script.Term) bool {
	switch {
	case term == nil:
		return p.sender != nil
	case p.Family == "":
		return l.carrier.hasOrder(term.Names[0])
	}
	_, known := p.family.Kind(term.Names[0])
	return known || term.Names[0] == script.Raw
}

// send carries out Send.
func (l *lowerTester) send(step *script.Step) error {
	p, err := l.portFor(step)
	if err != nil {
		return err
	}
	if p.Family == "" {
		return l.carrier.orderStep(step)
	}
	before := slices.Clone(p.sticky)
	f, err := newFrame(p, step)
	if err != nil || f.count == 0 {
		return err
	}
	f.log(false)
	if p.sender == nil {
		return l.carrier.send(f, step.Optional)
	}
	if !slices.Equal(before, p.sticky) {
		p.sender.stale = true
	}
	return p.sender.submit(f)
}

// fill carries out Fill.
func (l *lowerTester) fill(step *script.Step) error {
	var units []*script.Step
	for i := range step.Steps {
		holds, err := l.holds(step.Steps[i].If)
		if err != nil {
			return err
		}
		if holds {
			units = append(units, &step.Steps[i])
		}
	}
	if step.Term != nil {
		units = []*script.Step{step}
	}
	chooser := step
	if step.On == "" && len(units) > 0 {
		chooser = units[0]
	}
	p, err := l.portFor(chooser)
	if err != nil {
		return err
	}
	if p.sender == nil {
		return errors.New("fill needs a port on the line itself")
	}
	return p.sender.setFill(units)
}

// variableChanged has the fill follow a variable by which a port shifts its sequence numbers.
func (l *lowerTester) variableChanged(name string) {
	for _, s := range l.senders {
		if slices.ContainsFunc(s.port.Offsets, func(offset script.Offset) bool { return offset.By == name }) {
			s.refresh()
		}
	}
}

// allSent reports whether all that steps have queued has left.
func (l *lowerTester) allSent() bool {
	if slices.ContainsFunc(l.senders, func(s *sender) bool { return s.busy }) {
		return false
	}
	queued := func(channel int) bool { return l.socket.Line.Queued(channel) > 0 }
	return l.carrier == nil || !slices.ContainsFunc(l.socket.Line.AppendOpen(nil), queued)
}

// sentBy returns a time by which a working line has sent all that steps have queued.
func (l *lowerTester) sentBy() time.Duration {
	latest := l.now()
	for _, s := range l.senders {
		latest = max(latest, s.sentBy)
	}
	return latest
}

// feedsPattern reports whether a fill of several frames is all that some port is sending.
func (l *lowerTester) feedsPattern() bool {
	return slices.ContainsFunc(l.senders, func(s *sender) bool { return s.pattern && !s.busy })
}

func (l *lowerTester) expirePartials() {
	if l.carrier != nil {
		l.carrier.expirePartials()
	}
}

func (l *lowerTester) partialDue() time.Duration {
	if l.carrier == nil {
		return never
	}
	return l.carrier.partialDue()
}

// describe names a message, and its port if there are several.
func (l *lowerTester) describe(p *port, term notation.Term) string {
	if len(l.ports) == 1 {
		return term.String()
	}
	return term.String() + " (on " + p.Name + ")"
}
