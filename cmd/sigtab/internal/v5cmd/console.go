package v5cmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"sync/atomic"

	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/notation"
)

var errQuit = errors.New("quit")

// console gives the orders of standard input.
type console struct {
	end      *end
	turns    turns
	variants *variants
	notes    *log.Logger
	// recent holds the events since the last order or wait. It belongs to whoever has the turn.
	recent  recentEvents
	refused atomic.Bool
}

// read gives orders until the input ends, and reports whether one of them was Quit.
func (c *console) read(ctx context.Context, from io.Reader) (quit bool) {
	for line := range service.Lines(from) {
		problem := line.Err
		if len(line.Text) >= service.LongestLine {
			problem = fmt.Errorf("the line has over %d characters", service.LongestLine)
		} else if problem == nil {
			problem = c.obey(ctx, string(line.Text))
		}
		switch {
		case errors.Is(problem, errQuit):
			return true
		case ctx.Err() != nil:
			return false
		case problem != nil:
			c.refused.Store(true)
			c.notes.Printf("standard input, line %d: %v", line.Number, problem)
		}
	}
	return false
}

func (c *console) obey(ctx context.Context, text string) error {
	text, _, _ = strings.Cut(text, "#")
	if strings.TrimSpace(text) == "" {
		return nil
	}
	typed, err := notation.Parse(text)
	if err != nil {
		return err
	}
	orders, err := c.end.side.expand(typed)
	for i := 0; err == nil && i < len(orders); i++ {
		err = c.give(ctx, orders[i])
	}
	return err
}

func (c *console) give(ctx context.Context, order notation.Term) error {
	switch order.Name {
	case "Quit":
		return errQuit
	case "Help":
		c.end.side.help(c.notes.Writer())
		return nil
	case "LoadVariant":
		if len(order.Fields) != 1 {
			return errors.New("LoadVariant takes one file name, which has no spaces")
		}
		return c.loadVariant(ctx, order.Fields[0].Value)
	case "Wait":
		return c.wait(ctx, order)
	}
	return c.turns.do(ctx, func() error {
		if order.Name == "Status" {
			for _, term := range c.end.status() {
				c.end.indicate(term)
			}
			return nil
		}
		c.recent = nil
		if err := c.end.stack.Instance().Order(order); err != nil {
			return fmt.Errorf("%v: %s", order, strings.TrimPrefix(err.Error(), order.Name+": "))
		}
		return nil
	})
}

func (c *console) wait(ctx context.Context, order notation.Term) error {
	pattern, err := c.end.side.awaited(order)
	if err != nil {
		return err
	}
	return c.turns.await(ctx, func() bool { return c.recent.take(pattern) })
}
