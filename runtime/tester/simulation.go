package tester

import (
	"fmt"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester/internal/socket"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// After this long with only flags on E1 links, every receiver has settled, and the clocks may leap.
	settled = 10 * time.Millisecond
	// While a pattern is being sent and draws no answer, a step may be this part of the time
	// since the last answer, up to maxStride octets.
	strideShare = 32
	maxStride   = 2048
)

// simulation is the environment of a generated stack in virtual time.
type simulation struct {
	run       *run
	equipment stack.Instance
	socket    *socket.Socket
	pair      *sim.Pair

	// outputs is the socket's count when the stack was last seen to be active.
	outputs    int
	lastActive time.Duration
}

func (r *run) simulated() Run {
	return r.result(r.guard(func() error {
		if err := simulate(r); err != nil {
			return err
		}
		return r.play()
	}))
}

func simulate(r *run) error {
	s := &simulation{run: r, socket: socket.New(wire.Layout{})}
	equipment, err := r.suite.Stack.New(r.testCase.settings(), s.socket.Pins(), func(term notation.Term) { r.inbox.addIndication(term, s.socket.Now()) })
	if err != nil {
		return fmt.Errorf("the stack cannot be made: %w", err)
	}
	s.equipment = equipment
	r.settings = equipment
	layout := equipment.Layout()
	s.socket.Fit(equipment)
	s.socket.Plug(equipment)
	s.socket.Line.Overflow = func(channel int) {
		panic(violation(fmt.Sprintf("the stack floods channel %d: its send queue is full", channel)))
	}
	equipment.Observe(stack.Observer{Transition: r.options.Transition, Fault: func(err error) { panic(violation(err.Error())) }})
	near := socket.For(equipment)
	s.pair, err = sim.Join(sim.End{Line: &near.Line, Stack: near}, sim.End{Line: &s.socket.Line, Stack: s.socket},
		sim.Options{FrameLevel: r.options.FrameLevel && layout.Links > 0})
	if err != nil {
		return err
	}
	return r.plugIn(s, near)
}

func (s *simulation) pass(until time.Duration) error {
	r := s.run
	s.lastActive = r.now()
	for !r.inbox.news && r.now() < until {
		if r.ctx.Err() != nil {
			return &Failure{Verdict: Inconclusive, Reason: interrupted}
		}
		if s.idle() {
			s.leap(until)
			continue
		}
		const pollContext = time.Minute
		s.pair.RunUntil(func() bool {
			s.chooseStep()
			return r.inbox.news || s.idle()
		}, min(until-r.now(), pollContext))
	}
	return nil
}

// idle reports whether E1 links carry nothing that any stack would notice.
func (s *simulation) idle() bool {
	near := s.run.socket
	return s.run.lower.line.isE1() && !near.Fills() && !s.socket.Fills() && near.Line.Quiet() >= settled && s.socket.Line.Quiet() >= settled
}

// leap moves both clocks to the next timer, and saves framing the flags in between.
func (s *simulation) leap(until time.Duration) {
	ends := [...]*socket.Socket{s.run.socket, s.socket}
	by := until - s.run.now()
	for _, end := range ends {
		if due, running := end.Deadline(); running {
			by = min(by, max(due-end.Line.Now(), 0))
		}
	}
	for _, end := range ends {
		end.Leap(by)
	}
}

func (s *simulation) chooseStep() {
	r := s.run
	if outputs := s.socket.Outputs(); outputs != s.outputs {
		s.outputs = outputs
		s.lastActive = r.now()
	}
	var stride time.Duration
	if r.lower.feedsPattern() {
		stride = min((r.now()-s.lastActive)/strideShare, s.socket.Layout().Pace().Time(maxStride))
	}
	if stride <= 2*time.Millisecond {
		stride = 0
	}
	s.pair.SetStep(stride)
}

func (s *simulation) order(term notation.Term) *answer {
	if err := s.equipment.Order(term); err != nil {
		return &answer{done: true, err: &Refusal{err.Error()}}
	}
	return &answer{done: true}
}

func (s *simulation) reports(string) bool { return true }

func (s *simulation) lacks(feature) string { return "" }

func (s *simulation) hasStreams(int) bool { return true }

func (s *simulation) check() error { return s.equipment.Check() }
