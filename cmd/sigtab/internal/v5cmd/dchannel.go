package v5cmd

import (
	"context"
	"errors"
	"log"

	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/notation"
)

// heldFrames is more than the windows of a port's data links. LAPD repeats a frame that is dropped.
const heldFrames = 256

// A dChannel relays the LAPD frames of an ISDN port between the stack and a line.
type dChannel struct {
	end    *end
	port   int
	notes  *log.Logger
	frames chan []byte
	// dropped counts the frames that a terminal has not taken. It belongs to whoever has the turn.
	dropped int
}

func (d *dChannel) deliver(event notation.Term) {
	text, _ := event.Get("frame")
	frame, _ := notation.ParseBytes(text) // the stack wrote it
	select {
	case d.frames <- frame:
	default:
		d.dropped++
		if d.dropped%heldFrames == 1 {
			d.notes.Printf("--d-channel %d: the line does not take its frames; %d dropped so far", d.port, d.dropped)
		}
	}
}

func (d *dChannel) serve(ctx context.Context, stack *turns, l line.Line) error {
	frames, ok := l.(line.Frames)
	if !ok {
		return errNeedsFrames
	}
	for len(d.frames) > 0 { // meant for an earlier terminal
		<-d.frames
	}
	return duplex(ctx, l,
		func(ctx context.Context) error { return d.read(ctx, stack, frames) },
		func(ctx context.Context) error { return d.write(ctx, frames) })
}

func (d *dChannel) read(ctx context.Context, stack *turns, from line.Frames) error {
	frame := make([]byte, line.MaxFrame)
	said := ""
	for {
		n, err := from.ReadFrame(frame)
		if _, fault := errors.AsType[line.Fault](err); err != nil && !fault {
			return err
		} else if err == nil {
			err = stack.do(ctx, func() error { return d.end.stack.SendDChannelFrame(d.port, frame[:n]) })
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			said = ""
		case err.Error() != said:
			said = err.Error()
			d.notes.Printf("--d-channel %d: a frame is dropped: %s", d.port, said)
		}
	}
}

func (d *dChannel) write(ctx context.Context, to line.Frames) error {
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case frame := <-d.frames:
			if err := to.WriteFrame(frame); err != nil {
				return err
			}
		}
	}
}
