package live

import (
	"fmt"
	"strings"
	"time"
)

// An Event is something that has happened to a line.
type Event struct {
	Kind EventKind
	// Line counts from 0, in the order in which the lines were given.
	Line int
	// Err is why a line was lost or did not open.
	Err error
	// Counters holds the slips and buffer errors since the last event that reported any.
	Counters LineCounters
}

// EventKind tells events apart.
type EventKind uint8

// The kinds of event.
const (
	Opened  EventKind = iota + 1 // the line has a connection
	Lost                         // the connection has ended, or could not be made
	Slipped                      // line time was given up; said at once, and then at most every 10 s
	Refused                      // a second peer was turned away from a listener
)

// String describes the event in an operator's words.
func (e Event) String() string {
	switch e.Kind {
	case Opened:
		return "the line is open"
	case Lost:
		return fmt.Sprint(e.Err)
	case Slipped:
		return "the line did not keep time: " + e.Counters.String()
	case Refused:
		return "a second peer was turned away, because the line is in use"
	}
	return fmt.Sprintf("EventKind(%d)", e.Kind)
}

// LineCounters counts what has happened to one line.
type LineCounters struct {
	// Connections is how often the line was opened.
	Connections int64
	// Slips is how often line time was given up so that it would not become delay, and Slipped is how much.
	Slips   int64
	Slipped time.Duration
	// Overruns and Underruns are the buffer errors that a device's driver has reported.
	Overruns, Underruns int64
}

// since leaves out the connections, which have events of their own.
func (c LineCounters) since(before LineCounters) LineCounters {
	return LineCounters{
		Slips: c.Slips - before.Slips, Slipped: c.Slipped - before.Slipped,
		Overruns: c.Overruns - before.Overruns, Underruns: c.Underruns - before.Underruns,
	}
}

// String describes the slips and buffer errors.
func (c LineCounters) String() string {
	parts := []string{fmt.Sprintf("%d slips of %v in all", c.Slips, c.Slipped.Round(time.Millisecond))}
	if c.Overruns+c.Underruns > 0 {
		parts = append(parts, fmt.Sprintf("%d overruns, %d underruns", c.Overruns, c.Underruns))
	}
	return strings.Join(parts, ", ")
}
