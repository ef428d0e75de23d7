package live

import (
	"context"
	"errors"
	"io"
	"sync"

	"github.com/sigtab/sigtab/e1io/line"
)

// A connection is one open line of a port, and what waits to be written to it.
type connection struct {
	line line.Line
	// poller is set if the medium reads and writes the line itself, at each tick.
	poller line.Poller
	life   context.Context
	fail   context.CancelCauseFunc
	spoken bool // belongs to whoever has the turn

	mutex   sync.Mutex
	waiting []byte
	writing int
	wake    chan struct{}
}

// post adds to what waits for the line, which a goroutine of its own writes so that it may block.
func (c *connection) post(parts ...[]byte) {
	c.mutex.Lock()
	for _, part := range parts {
		c.waiting = append(c.waiting, part...)
	}
	c.mutex.Unlock()
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// backlog returns how many of the octets posted the line has yet to take.
func (c *connection) backlog() int64 {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return int64(len(c.waiting) + c.writing)
}

// take exchanges what waits for a buffer that has been written.
func (c *connection) take(written []byte) (batch []byte) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	batch = c.waiting
	c.waiting = written[:0]
	c.writing = len(batch)
	return batch
}

func (c *connection) writeAll(write func(batch []byte) error) {
	var batch []byte
	for {
		batch = c.take(batch)
		if len(batch) > 0 {
			c.wrote(write(batch))
			continue
		}
		select {
		case <-c.life.Done():
			return
		case <-c.wake:
		}
	}
}

// wrote leaves it to the reader to end the line after a hang-up, once it has read the peer's last words.
func (c *connection) wrote(err error) {
	if err != nil && !errors.Is(err, io.EOF) {
		c.fail(err)
	}
}
