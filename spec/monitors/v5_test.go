package monitors_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/generated/v52/message"
)

// v5Frames returns an encoder that numbers the I frames. It reads a frame with its address, or a family and a message,
// or "Common" or "Ack" and a control function with its fields.
func v5Frames() encoder {
	type end struct {
		from    capture.Direction
		address int
	}
	sent := map[end]int{}
	return func(t *testing.T, from capture.Direction, text string) []byte {
		address, info := encodeV5Message(t, text)
		if info != nil {
			own, far := end{from, address}, end{capture.Sent + capture.Received - from, address}
			text = fmt.Sprintf("I address=%d cr=%d ns=%d nr=%d info=%x", address, from-capture.Sent, sent[own], sent[far], info)
			sent[own]++
		}
		f := must(frame.ParseFrame(text))(t)
		envelope := frame.Envelope{Kind: frame.EnvelopeEF, Address: f.Address, Payload: must(f.Append(nil))(t)}
		return must(envelope.Append(nil))(t)
	}
}

func encodeV5Message(t *testing.T, text string) (address int, info []byte) {
	switch family, rest, _ := strings.Cut(text, " "); family {
	case "Common", "Ack":
		kind := map[string]string{"Common": "CommonControl", "Ack": "CommonControlAck"}[family]
		m := must(message.ParseControl(kind + " isdn=true address=8177 function=" + rest))(t)
		return 8177, must(m.Append(nil))(t)
	case "BCC":
		m := must(message.ParseBCC(rest))(t)
		return 8178, must(m.Append(nil))(t)
	case "Protection":
		m := must(message.ParseProtection(rest))(t)
		return 8179, must(m.Append(nil))(t)
	case "LinkControl", "LinkControlAck":
		m := must(message.ParseLinkControl(text))(t)
		return 8180, must(m.Append(nil))(t)
	}
	return 0, nil
}

// common is a common control message and its acknowledgement, from the AN (>) or the LE (<).
func common(at int, from, message string) string {
	function, _, _ := strings.Cut(message, " ")
	return fmt.Sprintf("%d %s Common %s, %[1]d %[4]s Ack %[5]s, ", at, from, message, map[string]string{">": "<", "<": ">"}[from], function)
}

func linkControl(at int, from, function string) string {
	return fmt.Sprintf("%d %s LinkControl link=2 function=%s, %[1]d %[4]s LinkControlAck link=2 function=%[3]s, ", at, from, function, map[string]string{">": "<", "<": ">"}[from])
}

func TestV5(t *testing.T) {
	const (
		linked   = "0 > SABME address=8177 pf=1, 0 < UA address=8177 pf=1, "
		answer   = "VariantAndInterface variant=1 interfaceID=7"
		allocate = "2 < BCC Allocation reference=3 port.address=40 slot.link=1 slot.number=5, "
		end      = "60 ? end"
	)
	asked := linked + common(1, ">", "RequestVariant") + common(1, "<", "RequestVariant") + common(1, ">", answer)
	verified := asked + common(1, "<", answer)
	running := verified + common(1, "<", "RestartRequest") + common(1, "<", "RestartComplete") + common(1, ">", "RestartComplete")
	scenarios := []scenario{
		{name: "start-up and a call", script: running + allocate + "2 > BCC AllocationComplete reference=3, " + end, verdict: "up"},
		{name: "ends within start-up", script: verified + "2 ? end", verdict: "not enough to tell"},
		{name: "no data link", script: every(1, 0, 4, "> SABME address=8177 pf=1") + end, verdict: "never seen up: A sends SABME", findings: []string{"alignment: data link 8177"}},
		{name: "no variant", script: asked + end, verdict: "never seen up: the start-up stalls, as B does not answer the request for the variant", findings: []string{"procedure"}},
		{name: "no variant yet", script: asked + "1 ? end", verdict: "never seen up: the start-up stalls", findings: []string{"alignment"}},
		{name: "no restart", script: verified + end, verdict: "never seen up: the start-up stalls after the exchange of variants", findings: []string{"alignment"}},
		{name: "restart unanswered", script: verified + common(1, "<", "RestartRequest") + common(1, "<", "RestartComplete") + end,
			verdict: "never seen up: .* A does not answer the PSTN restart request", findings: []string{"procedure"}},
		{name: "numbers not reset", script: linked + "1 > Common RequestVariant, 1 < Ack RequestVariant, " + common(1, "<", answer) + "1 < Protection ResetSNCom, 21 < Protection ResetSNCom",
			verdict: "never seen up: .* RESET SN COM, sent 2 times", findings: []string{"procedure"}},
		{name: "an answer that overtakes its command", script: running + "2 > Protection ResetSNAck, 2 < Protection ResetSNCom, " + end, verdict: "up"},
		{name: "variants differ", script: asked + common(1, "<", "VariantAndInterface variant=2 interfaceID=7") + end,
			verdict: "never seen up: the variants differ, with 1 at A and 2 at B$", findings: []string{"configuration"}},
		{name: "interfaces differ", script: asked + common(1, "<", "VariantAndInterface variant=1 interfaceID=8") + end,
			verdict: "never seen up: the interface identifiers differ, with 7 at A and 8 at B", findings: []string{"configuration"}},
		{name: "a new variant", script: running + common(2, "<", "SwitchToNewVariant variant=2") + common(3, ">", "VariantAndInterface variant=2 interfaceID=7") + end, verdict: "up"},
		{name: "identification", script: running + linkControl(2, "<", "IDReq") + linkControl(2, ">", "IDAck") + linkControl(2, "<", "IDRel") + end, verdict: "up"},
		{name: "identifications cross", script: running + linkControl(2, ">", "IDReq") + linkControl(2, "<", "IDReq") + linkControl(2, "<", "IDRej") +
			linkControl(2, ">", "IDAck") + linkControl(2, "<", "IDRel") + end, verdict: "up"},
		{name: "identification rejected", script: running + linkControl(2, "<", "IDReq") + linkControl(2, ">", "IDRej") + end, verdict: "up",
			findings: []string{"procedure: the identification of link 2 fails"}},
		{name: "identification unanswered", script: running + linkControl(2, "<", "IDReq") + end, verdict: "up", findings: []string{"procedure: A does not answer the request to identify link 2"}},
		{name: "the wrong link", script: running + linkControl(2, "<", "IDReq") + linkControl(2, ">", "IDAck") + linkControl(2, "<", "IDRel") + linkControl(2, "<", "LinkBlock") + end,
			verdict: "up", findings: []string{"configuration: B blocks link 2 upon its identification"}},
		{name: "allocation rejected", script: running + allocate + "2 > BCC AllocationReject reference=3 reject.type=PortNotProvisioned, " + end, verdict: "up",
			findings: []string{"procedure: A rejects the allocation of link 1 slot 5 to PSTN port 40 with the cause PortNotProvisioned"}},
		{name: "allocation unanswered", script: running + allocate + end, verdict: "up", findings: []string{"procedure: A does not answer the allocation"}},
		{name: "switch-over rejected", verdict: "up", findings: []string{"procedure: A rejects the switch-over of logical C-channel 1 with the cause NoStandby"},
			script: running + "2 < Protection SwitchOverCom logical=1 sequence=0 physical.link=2 physical.slot=16, " +
				"2 > Protection SwitchOverReject logical=1 sequence=0 physical.link=2 physical.slot=16 rejection=NoStandby, " + end},
		{name: "one direction", script: "0 > SABME address=8177, 1 > Common RequestVariant, " + end, verdict: "not enough to tell"},
		{name: "a reserved address", script: "0 > RR address=8190", verdict: "not enough to tell", findings: []string{"errors"}},
	}
	play(t, "v5", v5Frames, scenarios)
	for i := range scenarios {
		scenarios[i].input = unmarked
	}
	t.Run("unmarked", func(t *testing.T) { play(t, "v5", v5Frames, scenarios) })
}
