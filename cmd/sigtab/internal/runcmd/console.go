package runcmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/runtime/live"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/tester/control"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	// Two ends are often started together, so one that dials gives the other time to listen.
	dialPatience, dialInterval = 5 * time.Second, 50 * time.Millisecond
	// farewell lets out the answer to the message that ends a run.
	farewell = 200 * time.Millisecond
	// mostWaiting indications are kept for a slow reader.
	mostWaiting = 4096
)

// console joins a stack to the standard streams.
type console struct {
	control.Equipment
	until string
	log   *service.Log

	waiting            chan notation.Term
	indicated, written atomic.Int64
	failed             atomic.Bool
	// overrun belongs to whoever has the driver's turn.
	overrun bool
}

func (c *console) run(parent context.Context, in io.Reader, out io.Writer) error {
	ctx, end := context.WithCancel(parent)
	defer end()
	c.waiting = make(chan notation.Term, mostWaiting)
	transceiver := &wire.Transceiver{Tap: c.Tap}
	instance, err := c.Stack.New(c.Settings, transceiver, func(indication notation.Term) {
		c.indicate(indication)
		if indication.Name == c.until {
			time.AfterFunc(farewell, end)
		}
	})
	if err != nil {
		return err
	}
	instance.SetLogger(c.Logger)
	driver, err := c.open(ctx, transceiver, instance)
	if err != nil && ctx.Err() == nil {
		return err
	}
	printed := make(chan struct{})
	go func() {
		defer close(printed)
		c.print(out, end)
	}()
	if driver != nil {
		go c.obey(ctx, in, driver, instance)
		select {
		case <-ctx.Done():
		case <-driver.Done():
			err = driver.Err()
		}
		driver.Close()
	}
	close(c.waiting)
	service.Drain(printed, c.written.Load)
	if lost := c.indicated.Load() - c.written.Load(); lost > 0 {
		c.fail("%d indications were lost", lost)
	}
	if errors.Is(err, live.ErrHungUp) {
		c.log.Print(err)
	} else if err != nil && ctx.Err() == nil {
		return err
	}
	if c.failed.Load() || instance.Problems().Faults > 0 {
		return cli.ErrFailed
	}
	return nil
}

func (c *console) open(ctx context.Context, transceiver *wire.Transceiver, instance stack.Instance) (*live.Driver, error) {
	c.log.Print("opening ", strings.Join(c.Lines, ", "))
	for began := time.Now(); ; time.Sleep(dialInterval) {
		driver, err := live.Open(ctx, transceiver, instance, c.Lines...)
		failed, isNetwork := errors.AsType[*net.OpError](err)
		if !isNetwork || failed.Op != "dial" || time.Since(began) >= dialPatience || ctx.Err() != nil {
			return driver, err
		}
	}
}

func (c *console) indicate(indication notation.Term) {
	c.indicated.Add(1)
	select {
	case c.waiting <- indication:
	default:
		if !c.overrun {
			c.log.Print("standard output is not read in time, and indications are left out")
		}
		c.overrun = true
	}
}

func (c *console) print(out io.Writer, end func()) {
	for indication := range c.waiting {
		if _, err := fmt.Fprintln(out, indication); err != nil {
			c.fail("standard output: %v", err)
			end()
			return
		}
		c.written.Add(1)
	}
}

// obey gives the orders of the input. Empty lines and those that start with # are skipped.
func (c *console) obey(ctx context.Context, in io.Reader, driver *live.Driver, instance stack.Instance) {
	for line := range service.Lines(in) {
		text := strings.TrimSpace(string(line.Text))
		if line.Err == nil && (text == "" || strings.HasPrefix(text, "#")) {
			continue
		}
		order, err := parseOrder(line)
		if err == nil {
			err = driver.Do(ctx, func() error {
				if ended := driver.Err(); ended != nil {
					return ended
				}
				return instance.Order(order)
			})
		}
		if err != nil {
			c.fail("standard input, line %d: %v", line.Number, err)
		}
		if driver.Err() != nil {
			return
		}
	}
}

func parseOrder(line service.InputLine) (notation.Term, error) {
	if line.Err != nil {
		return notation.Term{}, line.Err
	}
	if len(line.Text) >= service.LongestLine {
		return notation.Term{}, fmt.Errorf("an order must be shorter than %d characters", service.LongestLine)
	}
	return notation.Parse(strings.TrimSpace(string(line.Text)))
}

func (c *console) fail(format string, arguments ...any) {
	c.failed.Store(true)
	c.log.Printf(format, arguments...)
}
