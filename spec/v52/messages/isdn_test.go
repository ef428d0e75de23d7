package messages_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/lap/frame/framegen"
	"github.com/sigtab/sigtab/generated/v52/dss1"
	"github.com/sigtab/sigtab/generated/v52/dss1/dss1gen"
	"github.com/sigtab/sigtab/runtime/codec"
)

// controlFields holds the control field of each frame in Q.921, table 5, with its numbers and P/F at 0.
var controlFields = map[string]int{
	"I": 0x00, "RR": 0x01, "RNR": 0x05, "REJ": 0x09,
	"SABME": 0x6f, "DM": 0x0f, "UI": 0x03, "DISC": 0x43, "UA": 0x63, "FRMR": 0x87, "XID": 0xaf,
}

func TestTsharkReadsEveryLAPDFrame(t *testing.T) {
	var packets []packet
	sent := map[frame.FrameKind]bool{}
	for seed := range samples {
		m := framegen.Frame().Example(seed)
		m.Info = nil // random octets are no layer 3 message
		octets, err := m.Append(nil)
		require.NoError(t, err)
		p := newPacket(m, octets)
		p.has("lapd.sapi", m.Address>>7)
		p.has("lapd.tei", m.Address&0x7f)
		p.has("lapd.cr", m.CR)
		switch control := controlFields[m.Kind.String()]; m.Kind {
		case frame.FrameI:
			p.has("lapd.control.n_s", m.NS)
			control = m.NS << 1
			fallthrough
		case frame.FrameRR, frame.FrameRNR, frame.FrameREJ:
			p.has("lapd.control.n_r", m.NR)
			p.has("lapd.control", m.NR<<9|m.PF<<8|control)
		default:
			p.has("lapd.control", m.PF<<4|control)
		}
		if sapi := m.Address >> 7; (m.Kind == frame.FrameI || m.Kind == frame.FrameUI) && (sapi == 0 || sapi == 16 || sapi == 63) {
			continue // an empty message for one of tshark's layer 3 dissectors
		}
		packets = append(packets, p)
		sent[m.Kind] = true
	}
	assert.Len(t, sent, len(frame.Families()[0].Kinds))
	compare(t, capture.LAPD, packets)
}

// callMessages holds the message types of Q.931, table 4-2.
var callMessages = map[string]int{
	"Alerting": 0x01, "CallProceeding": 0x02, "Progress": 0x03, "Setup": 0x05, "Connect": 0x07, "SetupAck": 0x0d,
	"ConnectAck": 0x0f, "CallDisconnect": 0x45, "Restart": 0x46, "Release": 0x4d, "RestartAck": 0x4e,
	"ReleaseComplete": 0x5a, "CallStatusEnquiry": 0x75, "Information": 0x7b, "CallStatus": 0x7d,
}

func TestTsharkReadsEveryCallMessage(t *testing.T) {
	var packets []packet
	sent := map[dss1.DSS1Kind]bool{}
	for seed := range samples {
		m := dss1gen.DSS1().Example(seed)
		p := newPacket(m, nil)
		expectCall(&m, p)
		info, err := m.Append(nil)
		require.NoError(t, err)
		wrapped := frame.Frame{Kind: frame.FrameI, CR: 1, Info: info}
		p.frame, err = wrapped.Append(nil)
		require.NoError(t, err)
		p.text = m.String()
		packets = append(packets, p)
		sent[m.Kind] = true
	}
	assert.Len(t, sent, len(dss1.Families()[0].Kinds))
	compare(t, capture.LAPD, packets)
}

// expectCall gives the octet strings a content that Q.931 defines, and notes the fields.
func expectCall(m *dss1.DSS1, p packet) {
	p.has("q931.message_type", callMessages[m.Kind.String()])
	p.has("q931.call_ref_len", 1+codec.Bit(m.Long))
	p.has("q931.call_ref_flag", m.Flag)
	text := func(field string, octets *[]byte) {
		*octets = []byte("1234567"[len(*octets)%7:])
		p.want[field] = []string{string(*octets)}
	}
	if m.Bearer.Present {
		m.Bearer.Value = []byte{0x90, 0x90, 0xa3}
		p.has("q931.information_transfer_capability", 0x10)
	}
	if e := &m.Cause.Value; m.Cause.Present {
		e.Coding = 0
		e.Diagnostic = nil
		p.has("q931.cause_location", e.Location)
		p.has("q931.cause_value", e.Value)
		if e.Qualified {
			p.has("q931.cause.recommendation", e.Recommendation)
		}
	}
	m.CallState.Value &= 0x1f // the dissector takes bit 6 for part of the coding standard
	element(p, "q931.call_state", m.CallState)
	if e := &m.Channel.Value; m.Channel.Present {
		e.Primary = e.Primary || e.Numbered
		p.has("q931.channel.interface_type", codec.Bit(e.Primary))
		p.has("q931.channel.exclusive", codec.Bit(e.Exclusive))
		p.has("q931.channel.dchan", codec.Bit(e.DChannel))
		p.has("q931.channel.selection", e.Selection)
		if e.Numbered {
			p.has("q931.channel.number", e.Number)
		}
	}
	if e := &m.Progress.Value; m.Progress.Present {
		e.Coding = 0
		p.has("q931.progress_indicator.location", e.Location)
		p.has("q931.progress_indicator.description", e.Description)
	}
	if m.Display.Present {
		text("q931.display_information", &m.Display.Value)
	}
	if m.Keypad.Present {
		text("q931.keypad_facility", &m.Keypad.Value)
	}
	if e := &m.Calling.Value; m.Calling.Present {
		p.has("q931.number_type", e.Type)
		p.has("q931.numbering_plan", e.Plan)
		text("q931.calling_party_number.digits", &e.Digits)
		if e.Screened {
			p.has("q931.presentation_ind", e.Presentation)
			p.has("q931.screening_ind", e.Screening)
		}
	}
	if e := &m.Called.Value; m.Called.Present {
		p.has("q931.number_type", e.Type)
		p.has("q931.numbering_plan", e.Plan)
		text("q931.called_party_number.digits", &e.Digits)
	}
	if m.Restart.Present {
		p.has("q931.restart_indicator", m.Restart.Value)
	}
}

// identityMessages holds the message types of Q.921, table 8.
var identityMessages = map[string]int{
	"Request": 1, "Assigned": 2, "Denied": 3, "CheckRequest": 4, "CheckResponse": 5, "Remove": 6, "Verify": 7,
}

func TestTsharkReadsEveryIdentityMessage(t *testing.T) {
	const management, broadcast = 63, 127
	var packets []packet
	sent := map[frame.IdentityKind]bool{}
	for seed := range samples {
		m := framegen.Identity().Example(seed)
		info, err := m.Append(nil)
		require.NoError(t, err)
		wrapped := frame.Frame{Kind: frame.FrameUI, Address: management<<7 | broadcast, CR: 1, Info: info}
		octets, err := wrapped.Append(nil)
		require.NoError(t, err)
		p := newPacket(m, octets)
		p.has("tei.msg", identityMessages[m.Kind.String()])
		p.has("tei.reference", m.Reference)
		tei := m.TEI
		if m.Kind == frame.IdentityCheckResponse {
			tei = m.Held.At(0).TEI // the dissector reads only the first
		}
		p.has("tei.action", tei)
		packets = append(packets, p)
		sent[m.Kind] = true
	}
	assert.Len(t, sent, len(identityMessages))
	compare(t, capture.LAPD, packets)
}
