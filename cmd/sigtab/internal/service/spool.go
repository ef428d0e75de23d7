// Package service is what sigtab's live commands have in common: a log and a capture that never
// hold up a line, lines of input, and metrics. It is for sigtab itself.
package service

import (
	"io"
	"sync"
	"syscall"
	"time"
)

const (
	// A spool is written in pieces that a pipe takes whole, so that a slow reader shows progress.
	piece = 4096
	// At the end a reader is waited for while it takes something within patience, up to lastWait in all.
	patience, lastWait = 2 * time.Second, 10 * time.Second
)

// A spool holds octets for a goroutine that writes them, and may block in doing so.
type spool struct {
	mutex   sync.Mutex
	waiting []byte
	written int64
	closed  bool
	wake    chan struct{}
	done    chan struct{} // closed by the writing goroutine at its end
}

func newSpool() *spool { return &spool{wake: make(chan struct{}, 1), done: make(chan struct{})} }

// add reports false, and takes nothing, if over limit octets wait already.
func (s *spool) add(octets []byte, limit int) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.waiting) > limit || s.closed {
		return false
	}
	s.waiting = append(s.waiting, octets...)
	select {
	case s.wake <- struct{}{}:
	default:
	}
	return true
}

// next drops what has been written, and returns the next piece.
func (s *spool) next(written int) []byte {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.waiting = s.waiting[written:]
	s.written = s.written + int64(written)
	return s.waiting[:min(len(s.waiting), piece)]
}

// writeTo returns nil once the spool is closed and empty. It calls caughtUp whenever it is empty.
// If left is closed while it has nothing to write, it returns what a write would have.
func (s *spool) writeTo(to io.Writer, left <-chan struct{}, caughtUp func()) error {
	for open := true; open; {
		select {
		case _, open = <-s.wake:
		case <-left:
			return syscall.EPIPE
		}
		for octets := s.next(0); len(octets) > 0; octets = s.next(len(octets)) {
			if _, err := to.Write(octets); err != nil {
				return err
			}
		}
		caughtUp()
	}
	return nil
}

func (s *spool) discard() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.waiting = nil
}

// finish closes the spool, and reports false if its reader had to be given up.
func (s *spool) finish() bool {
	s.mutex.Lock()
	s.closed = true
	close(s.wake)
	s.mutex.Unlock()
	return Drain(s.done, func() int64 {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		return s.written
	})
}

// Drain waits until a writer is done, and reports false if its progress has stopped or takes too long.
func Drain(done <-chan struct{}, progress func() int64) bool {
	deadline := time.Now().Add(lastWait)
	for before := int64(-1); progress() != before && time.Now().Before(deadline); {
		before = progress()
		select {
		case <-done:
			return true
		case <-time.After(patience):
		}
	}
	return false
}
