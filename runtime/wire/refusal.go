package wire

import "fmt"

// BoundedLine is a [Line] that tells its stack how much it can take.
type BoundedLine interface {
	Line
	// Full reports that so much waits on a channel that the stack should hold back what it can, and
	// ask with Request to be told when that has gone. A full line still takes three times as much.
	Full(channel int) bool
	// OnRefusal names the function that is told, within the call, of each send that the line does
	// not take. A generated stack counts and logs that as a fault.
	OnRefusal(func(error))
}

// Full reports whether a line is a [BoundedLine] and full.
func Full(line Line, channel int) bool {
	bounded, ok := line.(BoundedLine)
	return ok && bounded.Full(channel)
}

// Full implements [BoundedLine].
func (t *Transceiver) Full(channel int) bool {
	c := t.channel(channel)
	return c != nil && c.queue.full()
}

// OnRefusal implements [BoundedLine].
func (t *Transceiver) OnRefusal(refused func(error)) { t.refused = refused }

func (t *Transceiver) overflow(channel int) {
	t.counters.Overflows++
	if t.Overflow != nil {
		t.Overflow(channel)
	}
	if t.channel(channel) == nil {
		t.refuse(fmt.Errorf("there is no channel %d", channel))
		return
	}
	t.refuse(fmt.Errorf("channel %d: %w", channel, ErrQueueFull))
}

func (t *Transceiver) refuse(cause error) {
	if t.refused != nil {
		t.refused(fmt.Errorf("a send is lost: %w", cause))
	}
}
