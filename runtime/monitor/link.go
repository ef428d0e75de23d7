package monitor

import (
	"fmt"
	"time"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Link is a monitor at work on one link. Its memory is bounded. It is not safe for concurrent use.
type Link struct {
	// tables is nil for a protocol without a monitor. Its orders refuse nothing.
	tables Tables
	record recorder
}

// Start begins to judge a link. The settings are those of the monitor, or of the stack that it follows.
func Start(description Description, input Input, settings []notation.Field) (*Link, error) {
	input.Ends = description.namedEnds(input)
	l := &Link{record: newRecorder(input.Ends)}
	if description.New == nil {
		l.record.note(fmt.Sprintf("the procedures of %s are not checked, so only bad frames are reported", description.Watches))
		l.record.judge("", Undecided, "the spec has no monitor for "+description.Watches, false)
		return l, nil
	}
	settings, err := description.configure(input, settings)
	if err != nil {
		return nil, err
	}
	if l.tables, err = description.New(settings, l.record.handlers()); err != nil {
		return nil, err
	}
	l.tables.Instance().Observe(stack.Observer{Fault: l.record.fault})
	if input.Untimed {
		l.record.note("the input has no times, so no timer is judged")
	}
	return l, nil
}

// advance runs the monitor's timers one by one, so that what each finds has its time.
func (l *Link) advance(to time.Duration) {
	if l.tables != nil {
		for deadline, running := l.tables.Deadline(); running && deadline <= to; deadline, running = l.tables.Deadline() {
			l.record.time = deadline
			l.tables.Advance(deadline)
		}
		l.tables.Advance(to)
	}
	l.record.time = to
}

// Frame takes the next frame of the input. For the monitor, time stands still where that of the frames goes back.
func (l *Link) Frame(f Frame) {
	l.advance(f.Time)
	l.record.number = f.Number
	l.record.count = max(f.Count, 1)
	if f.Damage != "" {
		l.record.bad(f.From, f.Damage)
	}
	switch {
	case l.tables == nil:
	case f.Damage != "":
		_ = l.tables.Damage(f.From, l.record.count)
	default:
		_ = l.tables.Frame(f.From, f.Data, l.record.count, max(f.Time, f.Last))
	}
}

// Condition takes a change of the line in one direction, or with Unknown in both.
func (l *Link) Condition(at time.Duration, from capture.Direction, condition wire.Condition) {
	l.advance(at)
	if l.tables != nil {
		_ = l.tables.Condition(from, condition)
	}
}

// End takes the time at which the input ends, and returns the report. The link is not to be used after it.
func (l *Link) End(at time.Duration) Report {
	l.advance(max(at, l.record.time))
	if l.tables != nil {
		_ = l.tables.End()
	}
	return l.record.finish()
}
