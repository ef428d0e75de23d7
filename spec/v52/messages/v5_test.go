package messages_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/v52/message"
	"github.com/sigtab/sigtab/generated/v52/message/messagegen"
	"github.com/sigtab/sigtab/runtime/codec"
)

// messageTypes holds the codes that Wireshark gives to the messages of these names.
var messageTypes = map[string]int{
	"Establish": 0, "EstablishAck": 1, "Signal": 2, "SignalAck": 3, "Disconnect": 8, "DisconnectComplete": 9,
	"StatusEnquiry": 12, "Status": 13, "ProtocolParameter": 14,
	"PortControl": 16, "PortControlAck": 17, "CommonControl": 18, "CommonControlAck": 19,
	"SwitchOverReq": 24, "SwitchOverCom": 25, "OSSwitchOverCom": 26, "SwitchOverAck": 27, "SwitchOverReject": 28,
	"ProtectionProtocolError": 29, "ResetSNCom": 30, "ResetSNAck": 31,
	"Allocation": 32, "AllocationComplete": 33, "AllocationReject": 34, "Deallocation": 35, "DeallocationComplete": 36,
	"DeallocationReject": 37, "Audit": 38, "AuditComplete": 39, "ANFault": 40, "ANFaultAck": 41, "BCCProtocolError": 42,
	"LinkControl": 48, "LinkControlAck": 49,
}

type layer3[M any] interface {
	*M
	fmt.Stringer
	Append([]byte) ([]byte, error)
}

// v5Packets draws messages of a family and wraps them in an I frame and its envelope. Expect may
// steer a message clear of a bug of the dissector, and returns its kind.
func v5Packets[M any, P layer3[M]](t *testing.T, link int, generator *rapid.Generator[M], expect func(P, packet) fmt.Stringer) (packets []packet) {
	for seed := range samples {
		m := generator.Example(seed)
		p := newPacket(P(&m), nil)
		code := strconv.Itoa(messageTypes[expect(&m, p).String()])
		p.want["v52.msg_type"] = slices.Insert(p.want["v52.msg_type"], 0, code) // before one in a diagnostic
		info, err := P(&m).Append(nil)
		require.NoError(t, err)
		inner := frame.Frame{Kind: frame.FrameI, Address: link, CR: 1, NS: seed % 128, NR: seed * 7 % 128, Info: info}
		payload, err := inner.Append(nil)
		require.NoError(t, err)
		envelope := frame.Envelope{Kind: frame.EnvelopeEF, Address: link, Payload: payload}
		p.frame, err = envelope.Append(nil)
		require.NoError(t, err)
		p.text = P(&m).String()
		p.has("v5dl.ef", link)
		p.has("v5dl.cr", 1)
		p.has("v5dl.control.n_s", inner.NS)
		p.has("v5dl.control.n_r", inner.NR)
		p.has("v52.disc", 0x48)
		packets = append(packets, p)
	}
	return packets
}

func TestTsharkReadsEveryV5Message(t *testing.T) {
	families := [][]packet{
		v5Packets(t, 8176, messagegen.PSTN(), expectPSTN),
		v5Packets(t, 8177, messagegen.Control(), expectControl),
		v5Packets(t, 8178, messagegen.BCC(), expectBCC),
		v5Packets(t, 8179, messagegen.Protection(), expectProtection),
		v5Packets(t, 8180, messagegen.LinkControl(), expectLinkControl),
	}
	var all []packet
	sent := map[string]bool{}
	for _, packets := range families {
		for _, p := range packets {
			all = append(all, p)
			sent[p.want["v52.msg_type"][0]] = true
		}
	}
	kinds := 0
	for _, family := range message.Families() {
		kinds += len(family.Kinds)
	}
	assert.Len(t, sent, kinds, "message types drawn")
	compare(t, capture.V5, all)
}

func element[T ~int](p packet, field string, e codec.Optional[T]) {
	if e.Present {
		p.has(field, int(e.Value))
	}
}

// single expects a single-octet element, which the dissector knows only with the value 0.
func single[T ~int](p packet, field string, e *codec.Optional[T]) {
	e.Value = 0
	element(p, field, *e)
}

func expectPSTN(m *message.PSTN, p packet) fmt.Stringer {
	p.has("v52.pstn_address", m.Address>>8)
	p.has("v52.pstn_low_address", m.Address&0xff)
	// The dissector takes the metering elements for those of the control protocol, does not know
	// attenuation, and reads the element inside "resource unavailable" as one of the message.
	if m.EnableMetering.Present || m.MeteringReport.Present || m.Attenuation.Present || m.Unavailable.Present {
		*m = message.PSTN{Kind: m.Kind, Address: m.Address, Sequence: m.Sequence, PulseNotification: codec.Some(true)}
	}
	single(p, "v52.state", &m.State)
	single(p, "v52.line_info", &m.LineInformation)
	single(p, "v52.auto_signalling_sequence", &m.Autonomous)
	single(p, "v52.sequence_response", &m.Response)
	element(p, "v52.pstn_sequence_number", m.Sequence)
	element(p, "v52.cadenced_ring", m.Ringing)
	element(p, "v52.steady_signal", m.Steady)
	if m.PulseNotification.Present {
		p.has("v52.pulse_notification", 0xc0)
	}
	pulse := func(timed, counted bool, suppression, duration, ack, count int) {
		if timed {
			p.has("v52.suppression_indicator", suppression)
			p.has("v52.pulse_duration", duration)
		}
		if counted {
			p.has("v52.ack_request_indicator", ack)
			p.has("v52.number_of_pulses", count)
		}
	}
	if e := m.Pulsed.Value; m.Pulsed.Present {
		p.has("v52.pulse_type", 0x80|int(e.Type))
		pulse(e.Timed, e.Counted, e.Suppression, e.Duration, e.Ack, e.Count)
	}
	if e := m.Digit.Value; m.Digit.Present {
		p.has("v52.digit_ack", codec.Bit(e.Ack))
		p.has("v52.digit_info", e.Value)
	}
	// The dissector shows a signal code as a pulse type from 0x6b up, and as a steady signal up to 0x1a.
	signal := func(code *int) {
		if *code >= 0x6b {
			p.has("v52.pulse_type", 0x80|*code)
		} else {
			*code %= 0x1b
			p.has("v52.steady_signal", *code)
		}
	}
	if e := &m.Recognition.Value; m.Recognition.Present {
		signal(&e.Signal)
		p.has("v52.duration_type", e.Duration)
	}
	if e := &m.EnableAck.Value; m.EnableAck.Present {
		signal(&e.Signal)
		signal(&e.Response)
		pulse(e.Timed, e.Counted, e.Suppression, e.Duration, e.Ack, e.Count)
	}
	if m.DisableAck.Present {
		signal(&m.DisableAck.Value)
	}
	if e := m.Cause.Value; m.Cause.Present {
		p.has("v52.cause_type", int(e.Type))
		if len(e.Diagnostic) > 0 {
			p.has("v52.msg_type", int(e.Diagnostic[0]))
		}
	}
	return m.Kind
}

func expectControl(m *message.Control, p packet) fmt.Stringer {
	if m.ISDN {
		p.has("v52.isdn_address", m.Address>>7)
		p.has("v52.isdn_low_address", m.Address&0x7f)
	} else {
		p.has("v52.pstn_address", m.Address>>8)
		p.has("v52.pstn_low_address", m.Address&0xff)
	}
	element(p, "v52.control_function_element", m.Element)
	element(p, "v52.control_function", m.Function)
	element(p, "v52.variant", m.Variant)
	single(p, "v52.performance_grading", &m.Grading)
	single(p, "v52.cp_rejection_cause", &m.Rejection)
	if id := m.InterfaceID.Value; m.InterfaceID.Present {
		p.has("v52.interface_up_id", id>>16)
		p.has("v52.interface_id", id>>8&0xff)
		p.has("v52.interface_low_id", id&0xff)
	}
	return m.Kind
}

func expectBCC(m *message.BCC, p packet) fmt.Stringer {
	p.has("v52.bcc_address", m.Reference>>6)
	p.has("v52.bcc_low_address", m.Reference&0x3f)
	switch port := m.Port.Value; {
	case port.ISDN:
		p.has("v52.isdn_user_port_id", port.Address>>7)
		p.has("v52.user_port_id_lower", port.Address&0x7f)
	case m.Port.Present:
		p.has("v52.pstn_user_port_id", port.Address>>8)
		p.has("v52.pstn_user_port_id_lower", port.Address&0xff)
	}
	element(p, "v52.isdn_user_port_ts_num", m.Channel)
	if e := m.Slot.Value; m.Slot.Present {
		p.has("v52.V5_ln_id", e.Link)
		p.has("v52.override", codec.Bit(e.Override))
		p.has("v52.v5_time_slot", e.Number)
	}
	if e := m.MultiSlot.Value; m.MultiSlot.Present {
		p.has("v52.V5_ln_id", e.Link)
		for _, bitmap := range []int{e.Slots, e.Channels} {
			p.has("v52.add_ms_id", bitmap>>24, bitmap>>16&0xff, bitmap>>8&0xff, bitmap&0xff)
		}
	}
	if e := &m.Reject.Value; m.Reject.Present {
		e.Diagnostic = nil // its form depends on the cause
		p.has("v52.reject_cause_type", int(e.Type))
	}
	if e := &m.Cause.Value; m.Cause.Present {
		p.has("v52.bcc_protocol_cause", int(e.Type))
		e.Diagnostic = e.Diagnostic[:min(len(e.Diagnostic), 1)] // the dissector gives the second octet no field
		if len(e.Diagnostic) > 0 {
			p.has("v52.diagnostic_message", int(e.Diagnostic[0]&0x7f))
		}
	}
	if m.Incomplete.Present {
		p.has("v52.connection_incomplete_reason", 0x80|int(m.Incomplete.Value))
	}
	return m.Kind
}

func expectProtection(m *message.Protection, p packet) fmt.Stringer {
	p.has("v52.prot_address", m.Logical>>8)
	p.has("v52.prot_low_address", m.Logical&0xff)
	element(p, "v52.sequence_number", m.Sequence)
	element(p, "v52.rejection_cause", m.Rejection)
	if m.Physical.Present {
		p.has("v52.V5_ln_id", m.Physical.Value.Link)
		p.has("v52.v5_time_slot", m.Physical.Value.Slot)
	}
	if e := &m.Cause.Value; m.Cause.Present {
		e.Diagnostic = append(e.Diagnostic, 0x19, 0x51)[:2] // the dissector calls a shorter one malformed
		p.has("v52.error_cause", int(e.Type))
		p.has("v52.diagnostic_message", int(e.Diagnostic[0]&0x7f))
		p.has("v52.diagnostic_element", int(e.Diagnostic[1]))
	}
	return m.Kind
}

func expectLinkControl(m *message.LinkControl, p packet) fmt.Stringer {
	p.has("v52.link_address", 0)
	p.has("v52.link_low_address", m.Link)
	element(p, "v52.link_control_function", m.Function)
	return m.Kind
}
