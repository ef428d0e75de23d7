package monitors_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/lap/frame"
	"github.com/sigtab/sigtab/runtime/monitor"
)

// encodeLAPD reads a frame, or "TEI" and a message of TEI management.
func encodeLAPD(t *testing.T, from capture.Direction, text string) []byte {
	if text, ok := strings.CutPrefix(text, "TEI "); ok {
		m := must(frame.ParseIdentity(text))(t)
		return encodeLAPD(t, from, fmt.Sprintf("UI sapi=63 tei=127 cr=%d info=%x", from-capture.Sent, must(m.Append(nil))(t)))
	}
	f := must(frame.ParseFrame(text))(t)
	return must(f.Append(nil))(t)
}

// In these scripts A is the user side, so its commands and B's responses have cr=0.
const (
	established = "0 > SABME pf=1, 0 < UA pf=1, "
	idle        = established + "10 > RR pf=1, 10.01 < RR pf=1, "
	dataLink    = "SAPI 0 TEI 0: "
)

var lapdScenarios = []scenario{
	{name: "traffic", script: established + "1 > I ns=0, 1 < I cr=1 ns=0 nr=1, 2 > I ns=1 nr=1, 3 > DISC, 3 < UA, 4 > SABME, 4 < UA, 5 > I ns=0", verdict: "up"},
	{name: "idle", script: idle + "20 < RR cr=1 pf=1, 20.01 > RR cr=1 pf=1", verdict: "up"},
	{name: "wrapping", script: "0 > I ns=127, 1 > I ns=0", verdict: "up"},
	{name: "SABMEs cross", script: "0 > SABME, 0 < SABME cr=1, 0 < UA, 0 > UA cr=1", verdict: "up"},
	{name: "UA alone proves little", script: established + "60 ? end", verdict: "not enough to tell: UA was sent"},
	{name: "but it does where nothing is left out", script: established + "60 ? end", input: monitor.Input{Complete: true}, verdict: "up"},
	{name: "released", script: idle + "11 > DISC, 11 < UA", verdict: "down: A released it with DISC"},
	{name: "a poll at the very end", script: idle + "20 > RR pf=1", verdict: "not enough to tell"},
	{name: "one SABME", script: "0 > SABME", verdict: "never seen up: A sends SABME, and nothing is heard from B", findings: []string{"alignment"}},
	{name: "a late answer", script: "0 > SABME, 1 > SABME, 2 > SABME, 2 < UA, 3 > I", verdict: "up",
		findings: []string{"alignment: " + dataLink + "SABME is sent 3 times for want of an answer"}},
	{name: "refused", script: "0 > SABME, 0 < DM", verdict: "never seen up: B refuses it with DM", findings: []string{"failure: " + dataLink + "refused or dropped with DM"}},
	{name: "established anew", script: "0 > I ns=4, 1 < SABME cr=1, 1 > UA cr=1, 2 < I cr=1", verdict: "up",
		findings: []string{"failure: " + dataLink + "established anew without having been released$"}},
	{name: "a restart while idle", script: idle + "15 > SABME, 15 < UA, 25 > RR pf=1, 25 < RR pf=1", verdict: "up", findings: []string{"failure: .* established anew"}},
	{name: "one way", script: every(1, 0, 5, "> SABME", "< UA") + "5 ? end", verdict: "never seen up: A gets UA and sends SABME again, so it does not hear B",
		findings: []string{"failure: .* established anew each time, 4 times over"}},
	{name: "one way, with both ends asking", script: every(1, 0, 3, "< SABME cr=1", "> SABME", "< UA") + "9 ? end", verdict: "never seen up: A gets UA and sends SABME again",
		findings: []string{"alignment: .* 3 times"}},
	{name: "loss and repair", script: "0 > I ns=4, 1 > I ns=6, 1 < REJ nr=5, 1 > I ns=5, 1 > I ns=6, 1 > I ns=7", verdict: "up", findings: []string{
		"gap: " + dataLink + `N\(S\) 6 follows 4`, "retransmission: " + dataLink + `REJ asks for N\(S\) 5`, "retransmission: " + dataLink + `frames are sent again from N\(S\) 5`}},
	{name: "polls unanswered", script: idle + every(1, 20, 24, "> RR pf=1") + "24 ? end", verdict: "down: 4 polls of A got no answer", findings: []string{"procedure"}},
	{name: "and then SABMEs", script: idle + every(1, 20, 24, "> RR pf=1") + "24 > SABME, 25 > SABME", verdict: "down: 4 polls of A got no answer; now A sends SABME",
		findings: []string{"procedure", "failure", "alignment"}},
	{name: "bad N(R)", script: established + "1 > I, 1 < RR nr=9, 1 > SABME", verdict: `down: B sent a bad N\(R\), 9,`, findings: []string{`failure: .* bad N\(R\)`}},
	{name: "a bad N(R) that is put up with", script: established + "1 > I, 1 < RR nr=9, 2 < RR nr=1", verdict: "up", findings: []string{`procedure: .* bad N\(R\)`}},
	{name: "an acknowledgement recorded before its frame", script: idle + "11 < RR nr=1, 11.01 > I", verdict: "up"},
	{name: "FRMR", script: idle + "11 < FRMR", verdict: "down: B rejected a frame", findings: []string{"failure"}},
	{name: "the same side", script: every(1, 0, 3, "> SABME", "< SABME") + "3 ? end", verdict: "never seen up: both ends act as the user side, or the line is looped"},
	{name: "busy", script: established + every(1, 1, 31, "> RR pf=1", "< RNR pf=1") + "31 ? end", verdict: "up: B is busy",
		findings: []string{`congestion: .* B is busy \(RNR\) for 29s`}},
	{name: "a TEI is assigned", script: "0 > TEI Request tei=127, 0.1 < TEI Assigned tei=64, 1 > SABME tei=64, 1 < UA tei=64, 1 > I tei=64", verdict: "up"},
	{name: "TEIs are removed at a start", script: "0 < TEI Remove tei=127, 1 > I", verdict: "up"},
	{name: "a TEI is lost", script: "0 > I tei=77, 1 < TEI Remove tei=77, " + every(2, 2, 7, "> TEI Request tei=127") + "9 ? end",
		verdict: "down: TEI 77 was removed, and 3 requests for a TEI get no answer", findings: []string{"failure: .* its TEI is removed", "procedure"}},
	{name: "a TEI is denied", script: "0 > TEI Request tei=127, 0 < TEI Denied tei=127", verdict: "never seen up: the network side denies", findings: []string{"failure"}},
	{name: "two terminals with one TEI", verdict: "not enough to tell", findings: []string{"configuration: .* two terminals claim TEI 64"},
		script: "0 < TEI CheckRequest tei=127, 0 > TEI CheckResponse reference=1 held.0.tei=64 held.0.final=true, 0 > TEI CheckResponse reference=2 held.0.tei=64 held.0.final=true"},
	{name: "one terminal of two fails", script: "0 > I tei=64, 1 > SABME tei=65, 2 > SABME tei=65", verdict: "up", findings: []string{"alignment: SAPI 0 TEI 65"}},
}

// The C/R bit tells the ends apart, so each script must give the same without its directions.
func TestLAPD(t *testing.T) {
	frames := func() encoder { return encodeLAPD }
	for _, input := range []string{"marked", "unmarked"} {
		var scenarios []scenario
		for _, s := range lapdScenarios {
			s.input.Unmarked = input == "unmarked"
			if s.name == "the same side" && s.input.Unmarked {
				s.findings = []string{"alignment: .* 6 times", "configuration"}
			} else if s.name == "the same side" {
				s.findings = []string{"configuration", "alignment: .* 3 times", "alignment: .* 3 times"}
			}
			scenarios = append(scenarios, s)
		}
		t.Run(input, func(t *testing.T) { play(t, "lapd", frames, scenarios) })
	}
}

func TestATapDoesNotKnowTheSides(t *testing.T) {
	play(t, "lapd", func() encoder { return encodeLAPD }, []scenario{
		{name: "from an answer on", script: "0 > RR pf=1, " + every(10, 10, 60, "< RR pf=1", "> RR pf=1") + "60 ? end", verdict: "up"},
		{name: "one direction", script: every(10, 0, 60, "< RR pf=1") + "60 ? end", verdict: "up"},
		{name: "polls unanswered", script: "0 < I, 0 > RR nr=1, " + every(1, 10, 14, "< RR pf=1") + "14 ? end", verdict: "down: 4 polls of B", findings: []string{"procedure"}},
	})
}
