package control

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Operator is a tester.Control that asks a person to give each order. It reports no indications.
type Operator struct {
	screen  io.Writer
	orders  []stack.Signature
	answers chan string

	turn sync.Mutex
	// moot says that the last question was withdrawn, so that a late answer to it may be waiting.
	moot bool
}

// NewOperator asks on screen, explaining the orders by their signatures, and reads the answers from keyboard.
func NewOperator(keyboard io.Reader, screen io.Writer, orders []stack.Signature) *Operator {
	o := &Operator{screen: screen, orders: orders, answers: make(chan string)}
	go func() {
		defer close(o.answers)
		for lines := bufio.NewScanner(keyboard); lines.Scan(); {
			o.answers <- strings.ToLower(strings.TrimSpace(lines.Text()))
		}
	}()
	return o
}

// Order implements tester.Control, as do the methods below.
func (o *Operator) Order(ctx context.Context, term notation.Term) error {
	o.turn.Lock()
	defer o.turn.Unlock()
	if o.moot {
		select {
		case <-o.answers:
		default:
		}
	}
	o.moot = false
	fmt.Fprintf(o.screen, "Give the equipment the order: %s\n", term)
	for _, signature := range o.orders {
		if signature.Name == term.Name && signature.Doc != "" {
			fmt.Fprintf(o.screen, "  It %s\n", signature.Doc)
		}
	}
	for {
		fmt.Fprint(o.screen, "  Enter when done, r if it refuses, n if it cannot be given: ")
		select {
		case <-ctx.Done():
			o.moot = true
			fmt.Fprintln(o.screen, "no answer is needed")
			return ctx.Err()
		case answer, open := <-o.answers:
			switch {
			case !open:
				fmt.Fprintln(o.screen)
				return unsupported("the operator's input has ended")
			case answer == "":
				return nil
			case answer == "r":
				return &tester.Refusal{Reason: "the operator says so"}
			case answer == "n":
				return unsupported("the operator cannot give it")
			}
		}
	}
}

func (o *Operator) Reset(context.Context, string, []notation.Field) error {
	return errors.ErrUnsupported
}

func (o *Operator) Listen(func(notation.Term)) {}

func (o *Operator) Reports(string) bool { return false }

func (o *Operator) ByHand() bool { return true }
