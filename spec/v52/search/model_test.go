package search_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	exchange, access = 0, 1

	// The interface has three links. The third has no C-channel, and the standbys are on the second.
	links, plainLink = 3, 3
	// Logical C-channel 1 has the V5 data links, and 2 only the D-channel of the ISDN port.
	mainLogical, isdnLogical = 1, 2

	firstAddress, protectionAddress = 8176, 8179
	secondaryChannel                = wire.SlotsPerLink + 16

	// The horizon outlasts every timer above layer 2.
	horizon = 125 * time.Second
	// Rare polls make waiting cheap, where no data link can fail.
	rarePolls = 5 * time.Minute
)

var belowLayer3 = []string{"DataLink", "Envelope", "Supervision", "Peer"}

var sideNames = [...]string{exchange: "LE", access: "AN"}

// A path is a data link, numbered by its address from firstAddress. The last is Protection on the secondary link.
const paths, controlPath, firstProtection, secondProtection = 6, 1, protectionAddress - firstAddress, 5

func addressOf(path int) int {
	if path == secondProtection {
		return protectionAddress
	}
	return firstAddress + path
}

type v5Stack interface {
	wire.Stack
	Instance() stack.Instance
	InService() bool
	LinkOperational(link int) bool
	PortOperational(port int, isdn bool) bool
	CChannelLink(logical int) int
	CChannelSlot(logical int) int
}

// end is one stack, and the perfect peer that the model gives each of its data links. So a layer 3 message can be
// held back or lost without layer 2 mending that.
type end struct {
	v5Stack
	wire.Line // the stacks use only the methods below
	side      int
	// effects holds what the stack has done to the line in its present step.
	effects []func()
	model   *model
	// sent and received count the I frames of the peer on each path.
	sent, received [paths]int
	// flying holds the messages on their way from this end.
	flying [paths][][]byte
}

// model is an interface in which nothing moves until the search says so.
type model struct {
	ends [2]end
	now  time.Duration
	// stirred says that a machine above layer 2 has had an event.
	stirred    bool
	linkFailed bool
	fault      error
	planted    *missingCell
}

// missingCell is a fault to plant in the AN: in that state it acknowledges the message and does nothing else.
type missingCell struct {
	state   stack.State
	message []byte
}

func newModel(pollPeriod time.Duration) (*model, error) {
	m := &model{}
	for side := range m.ends {
		m.ends[side] = end{side: side, model: m}
	}
	near, far := le.DefaultConfig(), an.DefaultConfig()
	near.Links = append(near.Links, le.LinkConfig{ID: plainLink})
	far.Links = append(far.Links, an.LinkConfig{ID: plainLink})
	near.Channels = append(near.Channels, le.ChannelConfig{ID: isdnLogical, Link: 1, Slot: 15})
	far.Channels = append(far.Channels, an.ChannelConfig(near.Channels[1]))
	near.Standby = []le.StandbyConfig{{Link: 2, Slot: 15}}
	far.Standby = []an.StandbyConfig{{Link: 2, Slot: 15}}
	near.PSTN[0].Count, far.PSTN[0].Count = 1, 1
	near.ISDN, far.ISDN = near.ISDN[:1], far.ISDN[:1]
	near.ISDN[0].Channel, far.ISDN[0].Channel = isdnLogical, isdnLogical
	near.Timers.T203 = pollPeriod
	far.Timers.T203 = pollPeriod
	near.IdentifyAtStartUp = false

	var errs [2]error
	m.ends[exchange].v5Stack, errs[exchange] = le.New(near, &m.ends[exchange], le.Handlers{})
	m.ends[access].v5Stack, errs[access] = an.New(far, &m.ends[access], an.Handlers{})
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	m.startUp()
	for side := range m.ends {
		m.ends[side].Instance().Observe(stack.Observer{
			Fault: func(err error) { m.fault = err },
			Transition: func(t stack.Transition) {
				m.stirred = m.stirred || !slices.Contains(belowLayer3, t.From.Machine)
			},
		})
	}
	return m, nil
}

func (m *model) startUp() {
	for link := 1; link <= links; link++ {
		m.setCondition(link, wire.Normal)
	}
	m.advance(time.Second)
	for m.busy() {
		for side := range m.ends {
			for path := range paths {
				if len(m.ends[side].flying[path]) > 0 {
					m.deliver(side, path)
				}
			}
		}
	}
	// What start-up leaves running has run out by then.
	m.advance(time.Minute + time.Second)
}

func (e *end) peer() *end { return &e.model.ends[1-e.side] }

func (e *end) Open(int) {}

// SetRAI tells the peer nothing, since a link fails in both directions.
func (e *end) SetRAI(int, bool) {}

func (e *end) SetSa7(link int, set bool) {
	e.effects = append(e.effects, func() { e.peer().Sa7Changed(link, set) })
}

func (e *end) Send(channel int, data []byte) {
	data = bytes.Clone(data)
	e.effects = append(e.effects, func() { e.answer(channel, data) })
}

// channelOf says where this end has a data link.
func (e *end) channelOf(path int) int {
	switch path {
	case firstProtection:
		return 16
	case secondProtection:
		return secondaryChannel
	}
	return (e.CChannelLink(mainLogical)-1)*wire.SlotsPerLink + e.CChannelSlot(mainLogical)
}

func (e *end) answer(channel int, data []byte) {
	var f frame.Frame
	if problem := f.Decode(data[2:]); problem.Discard {
		e.model.fault = problem
		return
	}
	path := f.Address - firstAddress
	if path == firstProtection && channel == secondaryChannel {
		path = secondProtection
	}
	// While the ends differ on a C-channel, its frames go unanswered and reach the peer as strays.
	if e.peer().channelOf(path) != channel {
		e.peer().ReceiveFrame(channel, data, 1)
		return
	}
	if f.CR == e.side {
		return // a response
	}
	reply := frame.Frame{Kind: frame.FrameRR, CR: f.CR, PF: f.PF}
	switch {
	case f.Kind == frame.FrameSABME:
		reply.Kind = frame.FrameUA
		e.sent[path] = 0
		e.received[path] = 0
		// A new Control data link is how an end learns that its peer starts up.
		if peer := e.peer(); path == controlPath && peer.InService() && !e.InService() {
			peer.reset(path)
		}
	case f.Kind == frame.FrameI && f.NS == e.received[path]:
		e.received[path] = (f.NS + 1) % 128
		// One copy stands for both, since the second is dropped unread and one alone is never missed.
		if path != secondProtection {
			e.flying[path] = append(e.flying[path], f.Info)
		}
	}
	if reply.Kind == frame.FrameRR {
		reply.NR = e.received[path]
	}
	e.take(path, reply)
}

func (e *end) take(path int, f frame.Frame) {
	f.Address = addressOf(path)
	payload, err := f.Append(nil)
	envelope := frame.Envelope{Kind: frame.EnvelopeEF, Address: f.Address, Payload: payload}
	data, other := envelope.Append(nil)
	e.model.fault = errors.Join(e.model.fault, err, other)
	e.ReceiveFrame(e.channelOf(path), data, 1)
}

func (e *end) reset(path int) {
	e.sent[path] = 0
	e.received[path] = 0
	e.take(path, frame.Frame{Kind: frame.FrameSABME, CR: e.side, PF: 1})
}

// settle carries out what the stacks have done to the line, and what follows from that at once.
func (m *model) settle() {
	for again := true; again; {
		again = false
		for side := range m.ends {
			e := &m.ends[side]
			for e.Advance(m.now); len(e.effects) > 0; again = true {
				effect := e.effects[0]
				e.effects = e.effects[1:]
				effect()
			}
		}
	}
}

func (m *model) setCondition(link int, condition wire.Condition) {
	m.ends[exchange].ConditionChanged(link-1, condition)
	m.ends[access].ConditionChanged(link-1, condition)
	m.settle()
}

func (m *model) pop(from, path int) []byte {
	queue := &m.ends[from].flying[path]
	message := (*queue)[0]
	*queue = (*queue)[1:]
	return message
}

func (m *model) deliver(from, path int) {
	message := m.pop(from, path)
	to := &m.ends[1-from]
	if cell := m.planted; cell != nil && from == exchange && bytes.Equal(message, cell.message) && slices.Contains(to.Instance().States(), cell.state) {
		const kindOctet = 3
		acknowledgement := bytes.Clone(message)
		acknowledgement[kindOctet]++
		to.flying[path] = append(to.flying[path], acknowledgement)
		return
	}
	f := frame.Frame{Kind: frame.FrameI, CR: to.side, NS: to.sent[path], NR: to.received[path], Info: message}
	to.sent[path] = (f.NS + 1) % 128
	to.take(path, f)
	m.settle()
}

// expire lets the next timer run out, unless that is after the limit.
func (m *model) expire(limit time.Duration) bool {
	next := limit + 1
	for side := range m.ends {
		if due, running := m.ends[side].Deadline(); running {
			next = min(next, due)
		}
	}
	m.now = min(next, limit)
	m.ends[exchange].Advance(m.now)
	m.ends[access].Advance(m.now)
	m.settle()
	return next <= limit
}

func (m *model) advance(by time.Duration) {
	for limit := m.now + by; m.expire(limit); {
	}
}

// wait lets time pass until something happens above layer 2, and reports whether anything did.
func (m *model) wait() bool {
	m.stirred = false
	for limit := m.now + horizon; !m.stirred && m.expire(limit); {
	}
	return m.stirred
}

func (m *model) busy() bool {
	for side := range m.ends {
		if slices.ContainsFunc(m.ends[side].flying[:], func(queue [][]byte) bool { return len(queue) > 0 }) {
			return true
		}
	}
	return false
}

// fingerprint spoils the model: it resets the data links, whose numbers would tell equal states apart.
func (m *model) fingerprint(to []byte) []byte {
	for side := range m.ends {
		e := &m.ends[side]
		for _, instance := range e.Instance().States() {
			// The reset changes both, since it puts the ports that wait for a retry in line.
			if instance.Machine == "Supervision" || instance.Machine == "PortQueue" {
				to = append(to, instance.State...)
			}
		}
		for path := range paths {
			to = fmt.Appendf(to, "%x", e.flying[path])
			e.reset(path)
		}
		to = e.Instance().AppendSnapshot(to)
	}
	return to
}
