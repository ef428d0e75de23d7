package linkcmd

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"
)

// output writes received MSUs on a goroutine of its own, so that a slow reader does not stop the line.
type output struct {
	mutex   sync.Mutex
	waiting [][]byte // the first is being written
	wake    chan struct{}
	done    chan struct{}
}

func writeOutput(to io.Writer, fail func(error)) *output {
	out := &output{wake: make(chan struct{}, 1), done: make(chan struct{})}
	go func() {
		defer close(out.done)
		for range out.wake {
			for msu := out.next(0); msu != nil; msu = out.next(1) {
				if _, err := fmt.Fprintf(to, "%x\n", msu); err != nil {
					fail(fmt.Errorf("standard output: %w", err))
					return
				}
			}
		}
	}()
	return out
}

// next drops the MSUs that have been written, and returns the oldest of the rest.
func (out *output) next(written int) []byte {
	out.mutex.Lock()
	defer out.mutex.Unlock()
	if out.waiting = out.waiting[written:]; len(out.waiting) == 0 {
		return nil
	}
	return out.waiting[0]
}

func (out *output) add(msu []byte) {
	out.mutex.Lock()
	out.waiting = append(out.waiting, bytes.Clone(msu))
	out.mutex.Unlock()
	select {
	case out.wake <- struct{}{}:
	default:
	}
}

func (out *output) backlog() int {
	out.mutex.Lock()
	defer out.mutex.Unlock()
	return len(out.waiting)
}

// finish waits for as long as the reader keeps taking MSUs, and returns those that it has not taken.
func (out *output) finish() [][]byte {
	const patience = 2 * time.Second
	close(out.wake)
	for before := -1; out.backlog() != before; {
		before = out.backlog()
		select {
		case <-out.done:
		case <-time.After(patience):
		}
	}
	out.mutex.Lock()
	defer out.mutex.Unlock()
	return slices.Clone(out.waiting)
}
