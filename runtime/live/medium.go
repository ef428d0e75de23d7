package live

import (
	"fmt"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/wire"
)

// A medium joins one kind of line to a Transceiver. Except for read and write, its methods are
// called with the driver's turn and must not wait.
type medium interface {
	// check says why the medium cannot use a line, if it cannot.
	check(l line.Line) error
	// attach and detach say that a port has gained or lost its connection.
	attach(p *port)
	detach(p *port)
	// read passes what a connection receives to the stack until the line fails, taking the turn
	// for each piece and calling [port.hear]. It runs on a goroutine of its own.
	read(p *port, c *connection) error
	// write sends what was posted to a connection. It runs on a goroutine of its own.
	write(p *port, c *connection, batch []byte) error
	// advance lets a block of time pass.
	advance(t interval)
	// flush is called whenever the stack may have been used.
	flush()
	// silence returns for how long a connected peer has failed to show life where it should have.
	silence(p *port) time.Duration
}

// An interval is the time from one tick to the next.
type interval struct {
	// from and until are the stack's time.
	from, until time.Duration
	// length is the line time to send, and missed is what a stall has cost beyond it.
	length, missed time.Duration
}

// newMedium chooses the medium for one line of a stack, or for all the links of its E1 interface.
func newMedium(d *Driver, part wire.Part, ports []*port) (medium, error) {
	switch layout, first := part.Stack.Layout(), ports[0]; {
	case layout.Streams > 0:
		return newMessages(d, part, first)
	case layout.Links > 0:
		return newRaw(d, newLinksCoder(part, first.isSpan()), layout.Pace(), ports), nil
	case first.isFrames():
		return newFrames(d, part, first), nil
	default:
		return newRaw(d, newChannelCoder(part), layout.Pace(), ports), nil
	}
}

// lineLayouts describes each line that a stack needs, with each link of an E1 interface as one.
func lineLayouts(stack wire.Stack, given int) (layouts []wire.Layout, err error) {
	for _, layout := range wire.Layouts(stack) {
		for range max(layout.Links, 1) {
			layouts = append(layouts, layout)
		}
	}
	if given != len(layouts) {
		return nil, fmt.Errorf("the stack needs one line for each link, so %d and not %d", len(layouts), given)
	}
	return layouts, nil
}
