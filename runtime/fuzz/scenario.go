package fuzz

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/internal/inputs"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/wire"
)

// mostTransitions ends a run. A limit in transitions, unlike one in time, leaves runs repeatable.
const mostTransitions = 30_000

// problemField is the field by which the tester marks a faulty message.
const problemField = "problem"

// ignoreValid begins the made-up steps: whatever the stack says will do, as long as it decodes.
var ignoreValid = script.Step{Verb: script.Ignore, Term: script.MustTerm("* " + problemField + "=-")}

// scenario is the script of one run.
type scenario struct {
	*corpus
	configuration *script.Configuration
	setup         script.Setup
	// from holds steps of the suite, whose expectations apply, and steps those that were made up.
	from, steps []script.Step
}

// flaw says which property a run has broken.
type flaw string

var keysAndValues = regexp.MustCompile(`\(-?\d+\)|: \w+ .*=.*|[ =]-?\d+`)

// kind leaves out the keys and values, which may change while a run shrinks.
func (f flaw) kind() string { return keysAndValues.ReplaceAllString(string(f), "") }

// port is a port of the suite as it stands in one run.
type port struct {
	*script.Port
	family  codec.Family
	options []bool
	// layout is that of its line, unless it has routes.
	layout wire.Layout
}

// player carries out a scenario, and records each step that it is given.
type player struct {
	scenario
	history
	session *tester.Session
	ports   []port
	// channels holds those in use, and ordered the octets that orders have handed to the stack.
	channels []int
	ordered  []string

	now         time.Duration
	transitions int
	ended       bool
	flaw        *flaw
}

// replay plays the scenario until it ends or shows a flaw. Observe, unless nil, sees each transition.
func (t scenario) replay(observe func(*player, stack.Transition)) *player {
	p := &player{scenario: t, history: history{values: map[string][]string{}}}
	p.steps = nil
	options := tester.Options{Watch: p.watch, Transition: func(transition stack.Transition) {
		if observe != nil {
			observe(p, transition)
		}
		p.transitions++
	}}
	suite := t.suite
	suite.Stack.New = func(settings []notation.Field, line wire.Line, indicate func(notation.Term)) (stack.Instance, error) {
		instance, err := t.suite.Stack.New(settings, line, indicate)
		return limited{instance, inputs.Of(instance), p}, err
	}
	if t.suite.Carrier.New != nil {
		options.Tap = func(tester.Case, func(string) (string, bool)) func(wire.Event) { return p.tap }
	}
	var err error
	p.session, err = suite.OpenCase(tester.Case{Configuration: t.configuration, Variant: &script.Variant{Setup: t.setup, From: t.from}}, options)
	p.judge(err)
	if p.ended {
		return p
	}
	p.findPorts()
	p.judge(p.session.Do(ignoreValid))
	for _, step := range t.steps {
		p.do(step)
	}
	return p
}

// findPorts looks up the ports, and remembers the settings, among which are the addresses that exist.
func (p *player) findPorts() {
	for i := range p.suite.Script.Ports {
		declared := &p.suite.Script.Ports[i]
		found := port{Port: declared, family: p.family(declared.Family)}
		for _, option := range declared.Options {
			text, _ := option.Eval(p.session)
			on, _ := notation.ParseBool(text)
			found.options = append(found.options, on)
		}
		if len(declared.Routes) == 0 {
			found.layout = p.lineOf(declared)
		}
		p.ports = append(p.ports, found)
	}
	p.provisioned = slices.DeleteFunc(slices.Concat(p.configuration.Config, p.setup.Config), func(f notation.Field) bool { return !isNumber(f.Value) })
}

func (p *player) lineOf(port *script.Port) wire.Layout {
	line := 0
	if port.Channel != nil {
		text, _ := port.Channel.Eval(p.session)
		line, _ = notation.ParseInt(text)
	}
	return inputs.Of(p.session.Stack()).LineLayout(line)
}

func (p *player) do(step script.Step) {
	if !p.ended {
		p.steps = append(p.steps, step)
		p.judge(p.session.Do(step))
	}
}

// judge ends the run at any failure. One of the suite's own expectations is no flaw: made-up steps may well upset it.
func (p *player) judge(err error) {
	if reason, found := violation(err); found {
		p.find(reason)
	}
	p.ended = p.ended || err != nil
}

func violation(err error) (reason string, found bool) {
	if failure, ok := errors.AsType[*tester.Failure](err); ok && failure.Violation {
		return failure.Reason, true
	}
	return "", false
}

func (p *player) find(reason string) {
	p.ended = true
	if p.flaw == nil {
		p.flaw = new(flaw(reason))
	}
}

// limited ends a long run even in mid-step, but never within a cascade of signals, which may be a flaw.
type limited struct {
	stack.Instance
	inputs.Further
	player *player
}

func (l limited) Advance(now time.Duration) {
	if l.player.transitions >= mostTransitions {
		panic(&tester.Failure{Reason: "the run is too long"}) // the tester recovers it
	}
	l.player.now = now
	l.Instance.Advance(now)
}

func (p *player) watch(kind tester.Kind, port string, term notation.Term) {
	switch kind {
	case tester.Received, tester.Indication:
		if problem, faulty := term.Get(problemField); faulty && kind == tester.Received && !p.explainable(term) {
			p.find(fmt.Sprintf("a message that the stack sent on %s does not decode (%s): %s", port, problem, term))
		}
		p.noteReceived(term)
	case tester.Order:
		for _, field := range term.Fields {
			if p.takesOctets(term.Name, field.Name) && !slices.Contains(p.ordered, field.Value) {
				p.ordered = append(p.ordered, field.Value)
			}
		}
		p.note(term)
	default:
		p.note(term)
	}
}

// explainable reports whether a faulty message may be octets that an order had the stack pass on,
// or belongs to another family on the same channel.
func (p *player) explainable(message notation.Term) bool {
	text, _ := message.Get(script.Data)
	if text != "" && p.suite.Carrier.New != nil && slices.ContainsFunc(p.ordered, func(octets string) bool { return strings.Contains(octets, text) }) {
		return true
	}
	data, _ := notation.ParseBytes(text)
	return p.bare && slices.ContainsFunc(p.suite.Families, func(family codec.Family) bool {
		_, problem := family.Decode(data)
		return problem.Cause == codec.None
	})
}

func (p *player) tap(event wire.Event) {
	if !slices.Contains(p.channels, event.Channel) {
		p.channels = append(p.channels, event.Channel)
	}
	if event.Sent && len(event.Data) > 0 {
		p.frames = latest(p.frames, slices.Clone(event.Data), historyLength)
	}
}
