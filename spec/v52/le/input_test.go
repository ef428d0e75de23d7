package le_test

import (
	"bytes"
	"encoding/hex"
	"log/slog"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/carrier"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/generated/v52/message"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

const (
	pstnLink        = 8176
	controlLink     = 8177
	bccLink         = 8178
	protectionLink  = 8179
	linkControlLink = 8180
)

// exposed is an LE whose data links are up to a peer that sends whatever it is told to.
type exposed struct {
	*le.Stack
	peer *carrier.Stack
	pair *sim.Pair
	log  bytes.Buffer
}

func expose(t *testing.T, handlers le.Handlers) *exposed {
	var lines [2]wire.Transceiver
	var err error
	e := &exposed{}
	e.Stack, err = le.New(le.DefaultConfig(), &lines[0], handlers)
	require.NoError(t, err)
	e.SetLogger(slog.New(slog.NewTextHandler(&e.log, &slog.HandlerOptions{Level: slog.LevelWarn})))
	e.peer, err = carrier.New(carrier.DefaultConfig(), &lines[1], carrier.Handlers{})
	require.NoError(t, err)
	e.pair, err = sim.Join(sim.End{Line: &lines[0], Stack: e.Stack}, sim.End{Line: &lines[1], Stack: e.peer}, sim.Options{FrameLevel: true})
	require.NoError(t, err)
	require.NoError(t, e.peer.Start())
	e.pair.Run(2 * time.Second)
	return e
}

func (e *exposed) receive(t *testing.T, address int, data []byte) {
	if address == protectionLink {
		require.NoError(t, e.peer.SendProtection(false, data))
	} else {
		require.NoError(t, e.peer.Send(address, data))
	}
	e.pair.Run(20 * time.Millisecond)
	require.NoError(t, e.Instance().Check())
	require.Zero(t, e.Problems().Faults)
}

func (e *exposed) badMessages() (count int) {
	for _, n := range e.Problems().Messages {
		count += n
	}
	return count
}

func octets(t *testing.T, text string) []byte {
	data, err := hex.DecodeString(text)
	require.NoError(t, err)
	return data
}

func TestBadMessagesAreCountedAndLoggedWithTheirCause(t *testing.T) {
	for _, c := range []struct {
		address int
		octets  string
		cause   codec.Cause
	}{
		{pstnLink, "480101", codec.TooShort},
		{pstnLink, "48010100010181030184", codec.TooMany},
		{controlLink, "47010110200191", codec.BadConstant},
		{controlLink, "48010110", codec.MandatoryMissing},
		{bccLink, "4804ec21", codec.BadAddress},
		{bccLink, "48042c217f0100", codec.UnknownElement},
		{linkControlLink, "48000232300180", codec.UnknownKind},
		{linkControlLink, "48000230300188", codec.MandatoryContent},
		{protectionLink, "48000118500180500180", codec.MandatoryRepeated},
	} {
		t.Run(c.octets, func(t *testing.T) {
			e := expose(t, le.Handlers{})
			e.receive(t, c.address, octets(t, c.octets))
			require.Equal(t, map[codec.Cause]int{c.cause: 1}, e.Problems().Messages)
			require.Contains(t, e.log.String(), "hex="+c.octets)
			require.Contains(t, e.log.String(), "cause=")
		})
	}
}

// Every element of these messages is mandatory, so no shorter form is valid.
func TestEveryCutOrPaddedMessageIsCounted(t *testing.T) {
	e := expose(t, le.Handlers{})
	for address, text := range map[int]string{
		pstnLink:        "48010102000180040185",
		controlLink:     "48fce3122101872201852303010203",
		bccLink:         "48042c22440186",
		linkControlLink: "48000230300180",
		protectionLink:  "4800011b50018051020210",
	} {
		whole := octets(t, text)
		spoilt := [][]byte{slices.Concat(whole, []byte{0x7F})}
		for length := 1; length < len(whole); length++ {
			spoilt = append(spoilt, whole[:length])
		}
		for _, data := range spoilt {
			before := e.badMessages()
			e.receive(t, address, data)
			require.Equal(t, before+1, e.badMessages(), "%x", data)
		}
	}
	require.Equal(t, e.badMessages(), bytes.Count(e.log.Bytes(), []byte("bad message")))
}

func TestAMessageForSomethingNotProvisionedRaisesAnAlarm(t *testing.T) {
	var subjects []int
	e := expose(t, le.Handlers{Alarm: func(trouble le.Trouble, subject int) {
		require.Equal(t, le.TroubleNotProvisioned, trouble)
		subjects = append(subjects, subject)
	}})
	e.receive(t, pstnLink, octets(t, "48010500"))
	e.receive(t, controlLink, octets(t, "48010610200191"))
	e.receive(t, linkControlLink, octets(t, "48000730300180"))
	e.receive(t, protectionLink, octets(t, "48000818500180"))
	require.Equal(t, []int{5, 6, 7, 8}, subjects)
}

func TestOrdersWithBadValuesAreRefusedAndChangeNothing(t *testing.T) {
	var lines [2]wire.Transceiver
	exchange, err := le.New(le.DefaultConfig(), &lines[0], le.Handlers{})
	require.NoError(t, err)
	access, err := an.New(an.DefaultConfig(), &lines[1], an.Handlers{})
	require.NoError(t, err)
	pair, err := sim.Join(sim.End{Line: &lines[0], Stack: exchange}, sim.End{Line: &lines[1], Stack: access}, sim.Options{FrameLevel: true})
	require.NoError(t, err)
	pair.Run(2 * time.Second)
	require.NoError(t, access.OffHook(1))
	pair.Run(time.Second)
	before := exchange.Instance().AppendSnapshot(nil)

	for want, errs := range map[error][]error{
		le.ErrUnknownPort:    {exchange.Ring(-1, 0), exchange.BlockPort(3, true), exchange.ActivateAccess(2), exchange.SetupCall(9, 1, nil, nil)},
		le.ErrUnknownLink:    {exchange.BlockLink(3), exchange.AuditSlot(0, 1), exchange.SwitchOver(1, 3, 16)},
		le.ErrUnknownChannel: {exchange.SetupCall(1, 3, nil, nil), exchange.AllocateMultiSlot(2, 1<<16), exchange.AllocateMultiSlot(2, -2), exchange.AuditPort(1, false, 1)},
		le.ErrOutOfRange: {
			exchange.Ring(2, 128), exchange.SendDigit(1, 0), exchange.SendPulse(1, message.PulseTypeMeterPulse, 32, 1), exchange.AuditSlot(1, 32),
			exchange.SetupCall(1, 1, make([]byte, 33), nil), exchange.SendDChannelFrame(1, nil), exchange.SendSteady(1, 0x1B), exchange.SendPulse(1, 0, 0, 1),
		},
		le.ErrBusy:         {exchange.Ring(1, 0), exchange.ConnectLeasedLine(1, false, 0)},
		le.ErrNoCall:       {exchange.Release(2), exchange.SendDigit(2, 1), exchange.AlertCall(1, 1), exchange.ReleaseMultiSlot(2, 1)},
		le.ErrNotProtected: {exchange.SwitchToStandby(2)},
		le.ErrWrongGroup:   {exchange.SwitchOver(1, 2, 15), exchange.SwitchOver(1, 2, -1)},
		le.ErrNoTarget:     {exchange.SwitchOver(1, 1, 16)},
	} {
		for i, err := range errs {
			require.ErrorIs(t, err, want, "order %d", i)
		}
	}
	require.Equal(t, before, exchange.Instance().AppendSnapshot(nil))
}
