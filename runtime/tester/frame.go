package tester

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/wire"
)

var errNeedsHDLC = errors.New("fill, damage and flags need an HDLC line, and this one carries messages")

// frame is a Send step with its expressions worked out.
type frame struct {
	port *port
	// term lacks the sticky fields that it follows.
	term         notation.Term
	count, flags int
	length       int // or -1
	appended     []byte
	damage       script.Damage

	// These follow from the rest, and from the port's sticky fields and offsets.
	whole notation.Term
	data  []byte
}

func newFrame(p *port, step *script.Step) (f *frame, err error) {
	state := p.state
	f = &frame{port: p, damage: step.Damage}
	var errs [5]error
	f.term, errs[0] = step.Term.Eval(state.scope)
	f.count, errs[1] = state.number(step.Count, 1)
	f.flags, errs[2] = state.number(step.Flags, 1)
	f.length, errs[3] = state.number(step.Length, -1)
	if step.Append != nil {
		var text string
		text, errs[4] = step.Append.Eval(state.scope)
		if errs[4] == nil {
			f.appended, errs[4] = notation.ParseBytes(text)
		}
	}
	switch err := errors.Join(errs[:]...); {
	case err != nil:
		return nil, err
	case f.length > script.MaxOctets:
		return nil, fmt.Errorf("a length of %d is more than %d", f.length, script.MaxOctets)
	case f.plain():
	case p.sender.carriesMessages():
		return nil, errNeedsHDLC
	case p.sender == nil:
		return nil, errors.New("damage and flags need a port on the line itself")
	default:
		if err := state.need(rawBits); err != nil {
			return nil, err
		}
	}
	if !step.Passing {
		f.term = p.keep(f.term)
	}
	return f, f.encode()
}

// plain reports whether any line that carries frames can send it.
func (f *frame) plain() bool { return f.damage == "" && f.flags <= 1 }

func (f *frame) encode() (err error) {
	f.whole, f.data, err = f.port.encode(f.term)
	if err != nil {
		return err
	}
	if f.length >= 0 {
		f.data = append(f.data, make([]byte, max(f.length-len(f.data), 0))...)[:f.length]
	}
	// A test that pads a frame means it to be long.
	if s := f.port.sender; s != nil && f.length < 0 && len(f.data) > s.room() {
		s.noteOversize("the tester", s.layout())
	}
	f.data = append(f.data, f.appended...)
	return nil
}

// octets returns the length of all its repeats, with their flags.
func (f *frame) octets() int { return f.count * (len(f.data) + f.flags) }

func (f *frame) log(fill bool) {
	var remark string
	if f.length >= 0 {
		remark += fmt.Sprintf(" [length: %d]", f.length)
	}
	if len(f.appended) > 0 {
		remark += fmt.Sprintf(" [append: %x]", f.appended)
	}
	if f.damage != "" {
		remark += fmt.Sprintf(" [damage: %s]", f.damage)
	}
	if f.flags > 1 {
		remark += fmt.Sprintf(" [flags: %d]", f.flags)
	}
	state := f.port.state
	state.journal.add(Exchange{Time: state.now(), Kind: Sent, Port: f.port.Name, Text: remark, Count: f.count, Fill: fill}, f.whole)
}

// withExtraBits is an opening flag and a whole frame, with three more bits before the flag to come.
func withExtraBits(data []byte) wire.Item {
	item := wire.Item{Form: wire.RawBits, Data: []byte{0x7e}, Count: 8}
	put := func(bit byte) {
		if item.Count%8 == 0 {
			item.Data = append(item.Data, 0)
		}
		item.Data[item.Count/8] |= bit << (item.Count % 8)
		item.Count++
	}
	ones := 0
	for _, octet := range hdlc.AppendFCS(slices.Clip(data)) {
		for i := range 8 {
			bit := octet >> i & 1
			put(bit)
			ones = (ones + 1) * int(bit)
			if ones == 5 {
				put(0)
				ones = 0
			}
		}
	}
	for range 3 {
		put(0)
	}
	return item
}
