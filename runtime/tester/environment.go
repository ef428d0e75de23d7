package tester

import (
	"time"

	"github.com/sigtab/sigtab/runtime/notation"
)

// environment is the equipment and the line to it: a simulation or realTime.
type environment interface {
	// pass lets time pass until then, or until the run has news.
	pass(until time.Duration) error
	// order gives an order, which may be answered later.
	order(term notation.Term) *answer
	// reports tells whether the equipment's indications with that name can be seen.
	reports(indication string) bool
	// lacks returns why the line cannot do something, or nothing if it can.
	lacks(f feature) string
	// hasStreams tells whether a message line keeps the stream of each message.
	hasStreams(line int) bool
	// check returns the first invariant that is broken.
	check() error
}

// feature is something that not every line can do.
type feature uint8

const (
	rawBits feature = iota
	alarms
	sa7Bit
)
