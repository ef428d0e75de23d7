package tester

import (
	"context"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// Session is a simulation that takes its steps one call at a time, as a fuzzer makes them up.
// The same steps do the same as the body of a test. Its errors are of type *Failure, and after
// one the session is good only for looking at.
type Session struct{ run *run }

// Open starts a session in a configuration, and runs the suite's start.
func (s Suite) Open(configuration string, options Options) (*Session, error) {
	chosen, err := s.Configuration(configuration)
	if err != nil {
		return nil, err
	}
	return s.OpenCase(Case{Configuration: chosen, Variant: new(script.Variant)}, options)
}

// OpenCase starts a session with the settings of a case, and runs the suite's start and the case's preamble.
func (s Suite) OpenCase(c Case, options Options) (*Session, error) {
	session := &Session{newRun(context.Background(), s, c, options)}
	err := session.guard(func() error {
		if err := simulate(session.run); err != nil {
			return err
		}
		return session.run.preamble()
	})
	if err != nil {
		return nil, err
	}
	return session, nil
}

func (s *Session) guard(part func() error) error {
	if err := s.run.guard(part); err != nil {
		return s.run.judge(err)
	}
	return nil
}

// Do carries out steps.
func (s *Session) Do(steps ...script.Step) error {
	return s.guard(func() error { return s.run.interpreter.all(steps) })
}

// Finish is the silence that ends every test.
func (s *Session) Finish() error { return s.guard(s.run.finish) }

// Stack returns the stack under test.
func (s *Session) Stack() stack.Instance { return s.run.settings }

// Lookup returns the value of a name, so that a session is a script.Scope.
func (s *Session) Lookup(name string) (string, error) { return s.run.Lookup(name) }

// Exchanges returns what has passed so far.
func (s *Session) Exchanges() []Exchange { return s.run.journal.exchanges() }
