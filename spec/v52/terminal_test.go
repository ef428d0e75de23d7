package v52_test

import (
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/lap"
	"github.com/sigtab/sigtab/generated/v52/dss1"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/wire"
)

// terminal is the ISDN equipment on one port of the AN: the user side of LAPD, and just enough of Q.931 for a call.
type terminal struct {
	wire.Line // a data link only sends
	rig       *rig
	port      int
	primary   bool
	link      *lap.Stack
	// setups holds the SETUP of each B-channel, with the flag that this side uses.
	setups [32]dss1.DSS1
}

func newTerminal(r *rig, port int, primary bool) *terminal {
	t := &terminal{rig: r, port: port, primary: primary}
	config := lap.DefaultConfig()
	config.Network = false
	if !primary {
		config.Window = 1
	}
	var err error
	t.link, err = lap.New(config, t, lap.Handlers{Received: t.answer})
	require.NoError(r.t, err)
	return t
}

// Send loses the frame while the port is blocked.
func (t *terminal) Send(_ int, frame []byte) { _ = t.rig.an.SendDChannelFrame(t.port, frame) }

// receive also stands in for the terminal's clock, which otherwise moves only in tick.
func (t *terminal) receive(frame []byte) {
	t.tick()
	t.link.ReceiveFrame(0, frame, 1)
	t.tick()
}

func (t *terminal) tick() { t.link.Advance(t.rig.lines[access].Now()) }

func (t *terminal) unplug() { _ = t.link.Deactivate() }

func (t *terminal) say(message dss1.DSS1) error {
	data, err := message.Append(nil)
	require.NoError(t.rig.t, err)
	t.tick()
	return t.link.Send(data)
}

func (t *terminal) setUp(channel int) error {
	if !t.link.IsEstablished() {
		if !t.primary {
			if err := t.rig.an.UserActivates(t.port); err != nil {
				return err
			}
		}
		t.tick()
		_ = t.link.Establish()
	}
	id := dss1.ChannelID{Exclusive: true, Selection: channel}
	if t.primary {
		id = dss1.ChannelID{Primary: true, Exclusive: true, Selection: 1, Numbered: true, Number: channel}
	}
	t.setups[channel] = dss1.DSS1{
		Kind: dss1.DSS1Setup, Long: t.primary, Reference: channel, SendingComplete: codec.Some(true),
		Bearer: codec.Some([]byte{0x80, 0x90, 0xa3}), Channel: codec.Some(id),
		Called: codec.Some(dss1.CalledNumber{Plan: 1, Digits: []byte("407")}),
	}
	return t.say(t.setups[channel])
}

func (t *terminal) disconnect(channel int) {
	setup := t.setups[channel]
	_ = t.say(dss1.DSS1{
		Kind: dss1.DSS1CallDisconnect, Long: t.primary, Flag: setup.Flag, Reference: setup.Reference,
		Cause: codec.Some(dss1.CallCause{Value: normalClearing}),
	})
}

var replies = map[dss1.DSS1Kind]dss1.DSS1Kind{
	dss1.DSS1Setup:          dss1.DSS1Connect,
	dss1.DSS1Connect:        dss1.DSS1ConnectAck,
	dss1.DSS1CallDisconnect: dss1.DSS1Release,
	dss1.DSS1Release:        dss1.DSS1ReleaseComplete,
}

func (t *terminal) answer(data []byte) {
	var message dss1.DSS1
	require.Zero(t.rig.t, message.Decode(data), "% x", data)
	reply := dss1.DSS1{Kind: replies[message.Kind], Long: t.primary, Flag: 1 - message.Flag, Reference: message.Reference}
	if id := message.Channel.Value; message.Kind == dss1.DSS1Setup {
		t.setups[max(id.Number, id.Selection)] = reply
	}
	if reply.Kind != 0 {
		_ = t.say(reply)
	}
}
