package tester

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/wire"
)

// frame is a Send step with its expressions worked out.
type frame struct {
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

// outlet is the sending half of a port on the line itself.
type outlet struct {
	run     *run
	port    *port
	channel int

	// fill is one plain frame, which the line repeats by itself, or a pattern that is fed to it frame by frame.
	fill    []*frame
	pattern bool
	next    int
	// stale says that the fill must be encoded again.
	stale bool
	// busy says that what a step has queued has not left yet, as it will have by sentBy.
	busy   bool
	sentBy time.Duration
}

func (r *run) frameOf(p *port, step *script.Step) (f *frame, err error) {
	f = &frame{damage: step.Damage}
	var errs [5]error
	f.term, errs[0] = step.Term.Eval(r.scope)
	f.count, errs[1] = r.number(step.Count, 1)
	f.flags, errs[2] = r.number(step.Flags, 1)
	f.length, errs[3] = r.number(step.Length, -1)
	if step.Append != nil {
		var text string
		if text, errs[4] = step.Append.Eval(r.scope); errs[4] == nil {
			f.appended, errs[4] = notation.ParseBytes(text)
		}
	}
	switch err := errors.Join(errs[:]...); {
	case err != nil:
		return nil, err
	case f.length > script.MaxOctets:
		return nil, fmt.Errorf("a length of %d is more than %d", f.length, script.MaxOctets)
	case f.plain():
	case p.outlet.carriesMessages():
		return nil, errNeedsHDLC
	case p.outlet == nil:
		return nil, errors.New("damage and flags need a port on the line itself")
	default:
		if err := r.need(rawBits); err != nil {
			return nil, err
		}
	}
	if !step.Passing {
		f.term = p.keep(f.term)
	}
	return f, r.build(p, f)
}

func (f *frame) plain() bool { return f.damage == "" && f.flags <= 1 }

func (r *run) build(p *port, f *frame) (err error) {
	if f.whole, f.data, err = r.encode(p, f.term); err != nil {
		return err
	}
	if f.length >= 0 {
		f.data = append(f.data, make([]byte, max(f.length-len(f.data), 0))...)[:f.length]
	}
	// A test that pads a frame means it to be long.
	if p.outlet != nil && f.length < 0 && len(f.data) > p.outlet.room() {
		r.noteOversize("the tester", p.outlet.channel)
	}
	f.data = append(f.data, f.appended...)
	return nil
}

func (r *run) logSent(p *port, f *frame, fill bool) {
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
	r.journal.add(Exchange{Time: r.now(), Kind: Sent, Port: p.Name, Text: remark, Count: f.count, Fill: fill}, f.whole)
}

func (r *run) send(step *script.Step) error {
	p, err := r.portFor(step)
	if err != nil {
		return err
	}
	if p.Family == "" {
		return r.orderCarrier(p, step)
	}
	before := slices.Clone(p.sticky)
	f, err := r.frameOf(p, step)
	if err != nil || f.count == 0 {
		return err
	}
	if r.logSent(p, f, false); p.outlet == nil {
		return r.sendByRoutes(p, f, step.Optional)
	}
	p.outlet.stale = p.outlet.stale || !slices.Equal(before, p.sticky)
	return p.outlet.submit(f)
}

func (r *run) fill(step *script.Step) error {
	var steps []*script.Step
	for i := range step.Steps {
		if holds, err := r.holds(step.Steps[i].If); err != nil {
			return err
		} else if holds {
			steps = append(steps, &step.Steps[i])
		}
	}
	if step.Term != nil {
		steps = []*script.Step{step}
	}
	chooser := step
	if step.On == "" && len(steps) > 0 {
		chooser = steps[0]
	}
	p, err := r.portFor(chooser)
	if err != nil {
		return err
	} else if p.outlet == nil {
		return errors.New("fill needs a port on the line itself")
	}
	o := p.outlet
	if o.carriesMessages() {
		return errNeedsHDLC
	}
	o.fill, o.next, o.stale, r.rounds = nil, 0, true, min(len(steps), 1)
	for _, step := range steps {
		f, err := r.frameOf(p, step)
		if err != nil {
			return err
		} else if f.count == 0 {
			continue
		}
		r.logSent(p, f, true)
		if o.fill = append(o.fill, f); len(steps) > 1 || f.count > 1 || !f.plain() {
			if err := o.submit(f); err != nil {
				return err
			}
		}
	}
	if o.pattern = len(o.fill) > 0 && (len(steps) > 1 || o.fill[0].count > 1 || !o.fill[0].plain()); o.pattern {
		return nil
	}
	var data []byte
	if len(o.fill) > 0 {
		data = o.fill[0].data
	} else {
		r.journal.note(r.now(), "the tester sends only flags")
	}
	r.socket.Pins().Fill(o.channel, data)
	o.stale = false
	o.owe(len(data))
	return nil
}

// submit queues a frame for a step.
func (o *outlet) submit(f *frame) error {
	o.owe(f.count * (len(f.data) + f.flags))
	return o.queue(f)
}

// owe notes that so many octets have been queued.
func (o *outlet) owe(octets int) {
	// Check octets and inserted zeros never treble a frame.
	o.busy, o.sentBy = true, max(o.sentBy, o.run.now())+o.layout().Pace().Time(3*int64(octets+1))
	o.run.socket.Pins().Request(o.channel)
}

func (o *outlet) queue(f *frame) error {
	if o.carriesMessages() {
		return o.queueMessage(f)
	}
	line := &o.run.socket.Line
	item := wire.Item{Data: f.data, Count: 1}
	flags := f.flags - 1
	switch f.damage {
	case script.BadFCS:
		item.Form = wire.BadFCS
	case script.Abort:
		item.Form = wire.Aborted
	case script.ExtraBits:
		item, flags = withExtraBits(f.data), max(f.flags, 1)
	}
	if flags <= 0 {
		item.Count = f.count
		return line.Queue(o.channel, item)
	}
	for range f.count {
		if err := line.Queue(o.channel, item); err != nil {
			return err
		}
		if err := line.Queue(o.channel, wire.Item{Form: wire.Flags, Count: flags}); err != nil {
			return err
		}
	}
	return nil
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
			if ones = (ones + 1) * int(bit); ones == 5 {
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

// refresh has the fill follow a change, once all that is queued has left.
func (o *outlet) refresh() {
	o.stale = true
	o.run.socket.Pins().Request(o.channel)
}

// ready is told that the queue is empty.
func (o *outlet) ready() {
	r := o.run
	if o.busy {
		o.busy, r.news = false, true
	}
	if o.stale {
		o.stale = false
		if err := o.rebuild(); err != nil {
			r.condemn(err)
			return
		}
	}
	if !o.pattern {
		return
	}
	if o.next == 0 {
		r.rounds++
	}
	f := o.fill[o.next]
	if err := o.queue(f); err != nil {
		r.condemn(err)
	}
	o.next = (o.next + 1) % len(o.fill)
	o.sentBy = r.now() + o.layout().Pace().Time(3*int64(f.count*(len(f.data)+f.flags)))
	r.socket.Pins().Request(o.channel)
}

func (o *outlet) rebuild() error {
	for _, f := range o.fill {
		before := f.data
		if err := o.run.build(o.port, f); err != nil {
			return err
		}
		if slices.Equal(before, f.data) {
			continue
		}
		if o.run.logSent(o.port, f, true); !o.pattern {
			o.run.socket.Pins().Fill(o.channel, f.data)
		}
	}
	return nil
}

// waitSent waits until the send queues are empty.
func (r *run) waitSent() error {
	const glance = time.Millisecond
	line := &r.socket.Line
	sent := func() bool {
		return !slices.ContainsFunc(r.outlets, func(o *outlet) bool { return o.busy }) &&
			(r.carrier == nil || !slices.ContainsFunc(line.AppendOpen(nil), func(channel int) bool { return line.Queued(channel) > 0 }))
	}
	limit := r.now()
	for _, o := range r.outlets {
		limit = max(limit, o.sentBy)
	}
	for limit += r.patience(); !sent(); {
		w := &watch{until: limit, over: sent}
		if r.carrier != nil {
			w.until = r.now() + glance
		}
		if r.now() >= limit {
			return &Failure{Verdict: Inconclusive, Reason: "the line does not take what the tester sends"}
		} else if _, err := r.await(w); err != nil {
			return err
		}
	}
	r.anchor = r.now()
	return nil
}
