package line

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/sigtab/sigtab/e1io/e1"
)

// e1dReadFrames is how many frames' worth the daemon collects before it passes them on: 4 ms.
const e1dReadFrames = 32

// e1dStream is a raw time slot, or the superchannel.
type e1dStream struct {
	*socketStream
	*e1dControl
}

func (s e1dStream) Clocked() bool { return true }
func (s e1dStream) Close() error  { return errors.Join(s.socketStream.Close(), s.e1dControl.Close()) }

func openE1DStream(ctx context.Context, a Address) (Line, error) {
	control, err := openE1DLine(ctx, a)
	if err != nil {
		return nil, err
	}
	slot, err := openE1DSlot(ctx, control, a, a.e1d.slot)
	if err != nil {
		_ = control.Close()
		return nil, err
	}
	return e1dStream{slot, control}, nil
}

func openE1DSpan(ctx context.Context, a Address) (Span, error) {
	control, err := openE1DLine(ctx, a)
	if err != nil {
		return nil, err
	}
	span := &slotSpan{Monitor: control, SaSender: control, control: control}
	for number := byte(1); number < e1.FrameSize; number++ {
		slot, err := openE1DSlot(ctx, control, a, number)
		if err != nil {
			_ = span.Close()
			return nil, err
		}
		span.slots = append(span.slots, slot)
	}
	// The daemon keeps the spare bits of a program that ended while it identified the link.
	// One that is too old to set them has none to keep.
	_ = control.SetSa(e1.SaIdle)
	return span, nil
}

// openE1DLine connects, and checks the line's mode: in the wrong one a slot would stay silent.
func openE1DLine(ctx context.Context, a Address) (*e1dControl, error) {
	control, err := dialE1D(ctx, a)
	if err != nil {
		return nil, err
	}
	mode := byte(e1dLineChannelised)
	keyword := "channelized"
	if a.e1d.slot == e1dSuperchannel {
		mode, keyword = e1dLineSuperchannel, "superchannel"
	}
	reply, err := control.ask(ctx, e1dQueryLine, e1dNone)
	reply.discard()
	switch {
	case err != nil:
	case len(reply.body) < 2:
		err = fmt.Errorf("osmo-e1d has no line %d on interface %d; plug the interface in and add it to osmo-e1d.cfg", a.e1d.line, a.e1d.intf)
	case reply.body[1] != mode:
		err = fmt.Errorf("the line is in another mode; set \"mode %s\" for it in osmo-e1d.cfg", keyword)
	default:
		return control, nil
	}
	_ = control.Close()
	return nil, err
}

func openE1DSlot(ctx context.Context, control *e1dControl, a Address, slot byte) (*socketStream, error) {
	config := []byte{e1dSlotRaw, 0}
	size := e1dReadFrames
	if a.options["force"] == "on" {
		config[1] = e1dForce
	}
	what := fmt.Sprintf("time slot %d", slot)
	if slot == e1dSuperchannel {
		what = "the superchannel"
		size = size * e1.AllSlots.Len()
	}
	reply, err := control.ask(ctx, e1dOpenSlot, slot, binary.NativeEndian.AppendUint16(config, uint16(size))...)
	if err != nil {
		return nil, err
	}
	if reply.socket == nil {
		return nil, fmt.Errorf("osmo-e1d refused %s; stop the program that has it open, or take it over with ?force=on", what)
	}
	return &socketStream{conn: reply.socket}, nil
}
