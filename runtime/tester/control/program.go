package control

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Program is a tester.Control that talks to a control program. Once the program has ended, broken
// the protocol or missed an answer, every request fails at once.
type Program struct {
	timeout  time.Duration
	life     context.Context
	end      context.CancelCauseFunc
	requests chan request
	indicate atomic.Pointer[func(notation.Term)]
	reported []string

	mutex   sync.Mutex
	lastID  int
	waiting map[int]chan response
}

// NewProgram talks to a program's input and output. The program has timeout for each answer.
func NewProgram(input io.Writer, output io.Reader, timeout time.Duration) *Program {
	p := &Program{timeout: timeout, requests: make(chan request), waiting: map[int]chan response{}}
	p.life, p.end = context.WithCancelCause(context.Background())
	go func() {
		if err := readLines(output, p.take); err != nil {
			p.end(fmt.Errorf("the control program broke the protocol: %w", err))
		}
		p.end(errors.New("the control program has ended"))
	}()
	go func() {
		for encoder := json.NewEncoder(input); ; {
			select {
			case <-p.life.Done():
				return
			case next := <-p.requests:
				if encoder.Encode(next) != nil {
					p.end(errors.New("the control program has ended"))
				}
			}
		}
	}()
	return p
}

// Life ends, with the cause, once the program is of no more use.
func (p *Program) Life() context.Context { return p.life }

func (p *Program) take(line response) error {
	if line.Indication != "" {
		if indicate := p.indicate.Load(); indicate != nil {
			(*indicate)(line.Fields.term(line.Indication))
		}
		return nil
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	answer, awaited := p.waiting[line.ID]
	if !awaited {
		return errors.New("it is neither an indication nor the answer to an open request")
	}
	delete(p.waiting, line.ID)
	answer <- line
	return nil
}

func (p *Program) ask(ctx context.Context, question request) (response, error) {
	if p.life.Err() != nil {
		return response{}, context.Cause(p.life)
	}
	answer := make(chan response, 1)
	p.mutex.Lock()
	p.lastID++
	question.ID = p.lastID
	p.waiting[p.lastID] = answer
	p.mutex.Unlock()
	timer := time.NewTimer(p.timeout)
	defer timer.Stop()
	for requests := p.requests; ; {
		select {
		case requests <- question:
			requests = nil
		case line := <-answer:
			return line, nil
		case <-timer.C:
			p.end(fmt.Errorf("the control program did not answer %q within %v", question.Request, p.timeout))
		case <-ctx.Done():
			return response{}, ctx.Err()
		case <-p.life.Done():
			if len(answer) == 0 {
				return response{}, context.Cause(p.life)
			}
		}
	}
}

// Greet tells the program which stack's orders will come, and learns which indications it reports.
// It must come before all other requests.
func (p *Program) Greet(ctx context.Context, stack string) error {
	line, err := p.ask(ctx, request{Request: hello, Stack: stack})
	if err == nil && line.Error != "" {
		err = fmt.Errorf("the control program says: %s", line.Error)
	}
	p.reported = line.Indications
	return err
}

// Reset implements tester.Control, as do the methods below.
func (p *Program) Reset(ctx context.Context, test string, settings []notation.Field) error {
	question := request{Request: reset, Test: test}
	for _, setting := range settings {
		question.Settings = append(question.Settings, setting.Name+"="+setting.Value)
	}
	return p.demand(ctx, question)
}

func (p *Program) Order(ctx context.Context, term notation.Term) error {
	return p.demand(ctx, request{Request: order, Name: term.Name, Fields: fieldsOf(term)})
}

func (p *Program) demand(ctx context.Context, question request) error {
	switch line, err := p.ask(ctx, question); {
	case err != nil:
		return err
	case line.Unsupported:
		return unsupported("the control program does not support it")
	case line.Error != "":
		return &tester.Refusal{Reason: line.Error}
	}
	return nil
}

func (p *Program) Listen(indicate func(notation.Term)) { p.indicate.Store(&indicate) }

func (p *Program) Reports(indication string) bool {
	return slices.Contains(p.reported, indication) || indication == "*" && len(p.reported) > 0
}

func (p *Program) ByHand() bool { return false }
