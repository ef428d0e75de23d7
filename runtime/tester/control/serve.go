package control

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester/internal/socket"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// testerDelay is how long Serve waits for a tester that does not listen yet.
	testerDelay = 10 * time.Second
	maxUnsent   = 1 << 14
)

// Equipment is a generated stack that stands in for real equipment.
type Equipment struct {
	Stack stack.Description
	// Settings hold unless a reset changes them.
	Settings []notation.Field
	// Lines names one line for each link.
	Lines []string
	// Tap and Logger may be nil.
	Tap    func(wire.Event)
	Logger *slog.Logger
}

type server struct {
	Equipment
	socket   *socket.Socket
	instance stack.Instance
	unsent   chan response
	end      context.CancelCauseFunc
}

var errInputEnded = errors.New("the input has ended")

// Serve runs a stack on its lines as a control program: it does only what the requests say. It
// returns nil when the input or the context ends, or the tester hangs up.
func Serve(ctx context.Context, equipment Equipment, input io.Reader, output io.Writer) error {
	life, end := context.WithCancelCause(ctx)
	defer end(nil)
	s := &server{Equipment: equipment, unsent: make(chan response, maxUnsent), end: end}
	model, err := s.model(s.Settings)
	if err != nil {
		return err
	}
	s.socket = socket.For(model)
	s.socket.Line.Tap = s.Tap
	if err := s.replace(s.Settings); err != nil {
		return err
	}
	// Requests are read from the start, so that the end of the input ends the wait for the lines.
	requests := make(chan request, 1)
	go func() {
		end(cmp.Or(readLines(input, func(next request) error {
			select {
			case requests <- next:
				return nil
			case <-life.Done():
				return life.Err()
			}
		}), errInputEnded))
	}()
	driver, err := s.socket.Open(life, s.Lines, testerDelay)
	if err == nil {
		err = s.serve(life, driver, requests, json.NewEncoder(output))
		driver.Close()
	}
	if life.Err() != nil {
		err = context.Cause(life)
	}
	if ctx.Err() != nil || errors.Is(err, errInputEnded) || errors.Is(err, live.ErrHungUp) {
		return nil
	}
	return err
}

func (s *server) serve(life context.Context, driver *live.Driver, requests <-chan request, output *json.Encoder) error {
	for {
		select {
		case next := <-requests:
			_ = driver.Do(context.WithoutCancel(life), func() error {
				answer := s.answer(next)
				answer.ID = next.ID
				s.post(answer)
				return nil
			})
		case line := <-s.unsent:
			if err := output.Encode(line); err != nil {
				return err
			}
		case <-driver.Done():
			return driver.Err()
		case <-life.Done():
			if len(requests) == 0 && len(s.unsent) == 0 {
				return nil
			}
		}
	}
}

func (s *server) post(line response) {
	select {
	case s.unsent <- line:
	default:
		s.end(fmt.Errorf("%d lines wait for the tester to read them", maxUnsent))
	}
}

func (s *server) answer(question request) (answer response) {
	var err error
	switch question.Request {
	case hello:
		if question.Stack != s.Stack.Name {
			err = fmt.Errorf("this is the stack %s, not %s", s.Stack.Name, question.Stack)
		}
		for _, indication := range s.Stack.Indications {
			answer.Indications = append(answer.Indications, indication.Name)
		}
	case reset:
		err = s.reset(question.Settings)
	case order:
		answer.Unsupported = !slices.ContainsFunc(s.Stack.Orders, func(o stack.Signature) bool { return o.Name == question.Name })
		if !answer.Unsupported {
			err = s.instance.Order(question.Fields.term(question.Name))
		}
	default:
		answer.Unsupported = true
	}
	if err != nil {
		return response{Error: err.Error()}
	}
	return answer
}

func (s *server) reset(texts []string) error {
	settings := slices.Clone(s.Settings)
	for _, text := range texts {
		path, value, _ := strings.Cut(text, "=")
		settings = append(settings, notation.Field{Name: path, Value: value})
	}
	if model, err := s.model(settings); err != nil {
		return err
	} else if !s.socket.Fits(model) {
		return errors.New("these settings need other lines than the equipment was started with")
	}
	return s.replace(settings)
}

// model checks settings without touching the line.
func (s *server) model(settings []notation.Field) (stack.Instance, error) {
	return s.Stack.New(settings, new(wire.Transceiver), func(notation.Term) {})
}

func (s *server) replace(settings []notation.Field) error {
	s.socket.Unplug()
	instance, err := s.Stack.New(settings, s.socket.Pins(), func(term notation.Term) {
		s.post(response{Indication: term.Name, Fields: fieldsOf(term)})
	})
	if err != nil {
		return err
	}
	instance.SetLogger(s.Logger)
	s.instance = instance
	s.socket.Plug(instance)
	return nil
}
