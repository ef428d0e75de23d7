// Package recording is for sigtab itself. It says how a capture shows the frames of any stack, as the stack's spec asks.
package recording

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

// Lines describes the lines of one stack.
type Lines struct {
	name   string
	layout wire.Layout
	shown  []stack.Capture
}

// Of describes a stack's lines, whose interfaces in a capture bear the name.
func Of(name string, instance stack.Instance) Lines {
	l := Lines{name, instance.Layout(), make([]stack.Capture, len(wire.Layouts(instance)))}
	if captured, ok := instance.(stack.Captured); ok {
		for line := range l.shown {
			l.shown[line] = captured.LineCapture(line)
		}
	}
	return l
}

func (l Lines) of(channel int) stack.Capture {
	if l.layout.Links > 0 {
		channel = 0
	}
	if channel >= len(l.shown) {
		return stack.Capture{}
	}
	return l.shown[channel]
}

// Channel describes one channel.
func (l Lines) Channel(number int) capture.Channel {
	channel := capture.ChannelAs(cmp.Or(l.of(number).As, "data"))
	channel.Name = l.name
	if l.layout.Links > 0 {
		channel.Name += fmt.Sprintf(", link %d slot %d", number/wire.SlotsPerLink, number%wire.SlotsPerLink)
	} else if l.layout.Lines > 1 {
		channel.Name += fmt.Sprintf(", line %d", number)
	}
	return channel
}

// Network reports which end is the network side. In a format without sides neither is.
func (l Lines) Network() (stackIs, peerIs bool) {
	protocol := l.Channel(0).Protocol
	hasSides := protocol == capture.LAPD || protocol == capture.V5
	return hasSides && l.of(0).Network, hasSides && !l.of(0).Network
}

// Prefixed returns a frame with what a capture has before it.
func (l Lines) Prefixed(event wire.Event) wire.Event {
	if prefix := l.of(event.Channel).Prefix; prefix != nil {
		event.Data = slices.Concat(prefix, event.Data)
	}
	return event
}
