package monitors_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/mtp2/su"
	"github.com/sigtab/sigtab/runtime/monitor"
)

// encodeUnit reads "SIO", or "MSU 5 7" with the FSN and BSN, each with ' if its indicator bit is 0. A payload may follow.
func encodeUnit(t *testing.T, from capture.Direction, text string) []byte {
	words := strings.SplitN(text, " ", 4)
	text = "LSSU fsn=127 bsn=127 fib=1 bib=1 status=" + words[0]
	if len(words) >= 3 {
		fsn, fibCleared := strings.CutSuffix(words[1], "'")
		bsn, bibCleared := strings.CutSuffix(words[2], "'")
		bit := map[bool]int{false: 1}
		text = fmt.Sprintf("%s fsn=%s fib=%d bsn=%s bib=%d", words[0], fsn, bit[fibCleared], bsn, bit[bibCleared])
		if len(words) == 4 {
			text += fmt.Sprintf(" payload=%x", encodeLevel3(t, words[3]))
		} else if words[0] == "MSU" {
			text += fmt.Sprintf(" payload=83%02x%x", uint8(from), fsn)
		}
	}
	unit := must(su.ParseUnit(text))(t)
	return must(unit.Append(nil, false))(t)
}

func units() encoder { return encodeUnit }

const (
	proving = "0 > SIOS, 0 < SIOS, 1 > SIO, 2 < SIO, 2 > SIN, 2 < SIN, "
	aligned = proving + "10.2 > FISU 127 127, 10.2 < FISU 127 127, "
	working = "0 > FISU 4 9, 0 < FISU 9 4, "
	ansi    = proving + "4.3 > FISU 127 127, 4.3 < FISU 127 127"
)

func TestHealthyMTP2(t *testing.T) {
	play(t, "mtp2", units, []scenario{
		{name: "normal alignment", script: aligned + "11 > MSU 0 127, 11 < FISU 127 0", verdict: "up"},
		{name: "emergency at one end", script: "0 > SIO, 0 < SIO, 1 > SIN, 1 < SIE, 1.5 > FISU 127 127, 1.5 < FISU 127 127", verdict: "up"},
		{name: "emergency in mid-proving", script: proving + "6 < SIE, 6.5 > FISU 127 127, 6.5 < FISU 127 127", verdict: "up"},
		{name: "start within proving", script: "0 > SIN, 0 < SIN, 3 > FISU 127 127, 3 < FISU 127 127", verdict: "up"},
		{name: "no FISUs after proving", script: proving + "30 > MSU 0 127, 40 > MSU 1 127, 50 < MSU 0 1", verdict: "up"},
		{name: "only one end's MSUs after proving", script: proving + "30 > MSU 0 127", verdict: "up"},
		{name: "one direction, aligned", script: "0 > SIO, 1 > SIE, 2.4 > FISU 127 127", verdict: "not enough to tell"},
		{name: "one direction, wrapping", script: "0 > MSU 126' 3', 1 > MSU 127' 3', 2 > MSU 0' 3'", verdict: "up"},
		{name: "PCR", script: "0 > MSU 6 0, 0 > MSU 7 0, 0 > MSU 5 0, 0 > MSU 6 0, 0 > MSU 8 0, 0 > MSU 7 0, 0 > MSU 8 0, 0 > MSU 8 0, 1 > FISU 8 0", verdict: "up"},
		{name: "an acknowledgement recorded before its MSU", script: working + "1 < FISU 9 5, 1.01 > FISU 4 9, 1.02 > MSU 5 9, 9 < FISU 9 5", verdict: "up"},
		{name: "ANSI", script: ansi, set: "variant=ANSI", input: monitor.Input{Rate: 56000}, verdict: "up"},
		{name: "no times", script: "0 > SIO, 0 < SIO, 0 > SIN, 0 < SIN, 0 > FISU 127 127, 0 < FISU 127 127", input: monitor.Input{Untimed: true}, verdict: "up"},
		{name: "whole seconds", script: "0 > SIO, 0 < SIO, 0 > SIE, 0 < SIE, 0 > FISU 127 127, 0 < FISU 127 127", input: monitor.Input{Precision: time.Second}, verdict: "up"},
		{name: "silence where repeats are left out", script: working + "1 > MSU 5 9, 1 < FISU 9 5, 60 ? end", verdict: "up"},
	})
}

func TestMTP2Alignment(t *testing.T) {
	play(t, "mtp2", units, []scenario{
		{name: "T2", script: "0 > SIOS, 1 > SIO, 11 > SIOS", verdict: `never seen up: A gave up \(T2\), as B did not answer SIO`,
			findings: []string{"alignment: failed: SIO got no answer in 10s$"}},
		{name: "T2 long", script: "0 > SIO, 200 > SIOS", verdict: "never seen up",
			findings: []string{"alignment: failed: SIO got no answer in 3m20s", "timer: waited 3m20s; T2 is 5s to 2m30s"}},
		{name: "T3 short", script: "0 < SIO, 0 > SIO, 1 > SIN, 1.2 > SIOS", verdict: "never seen up: A gave up, as B kept sending SIO",
			findings: []string{"alignment: failed: the far end did not begin proving in 200ms; T3 is 1s to 2s, so it was stopped or the timer is too short"}},
		{name: "T1", script: proving + "10.2 > FISU 127 127, 55.2 > SIOS", verdict: `never seen up: A gave up \(T1\)`,
			findings: []string{"alignment: failed: the far end did not finish proving in 45s"}},
		{name: "proving broken off", script: proving + "5 < SIOS, 5 > SIOS", verdict: "never seen up: B broke off",
			findings: []string{"alignment: failed: SIOS after 3s of proving$", "alignment: failed: SIOS after 3s of proving; the far end fell back first"}},
		{name: "errors in proving", script: proving + "4.9 < bad, 5 > SIOS", verdict: "never seen up: A broke off .* the line has errors",
			findings: []string{"errors", "alignment"}},
		{name: "ANSI as ITU", script: ansi, verdict: "up",
			findings: []string{"timer: proving took 2.3s; T4n is 7.5s to 9.5s; it looks like ANSI", "timer"}},
		{name: "ITU as ANSI", script: aligned + "11 ? end", set: "variant=ANSI", verdict: "up", findings: []string{"timer: .* it looks like ITU", "timer"}},
		{name: "T4 long", script: proving + "14 > FISU 127 127, 14 < MSU 0 127", verdict: "up",
			findings: []string{`timer: proving took 12s; T4n is 7.5s to 9.5s \(errors make proving start again\)$`}},
		{name: "SIO against SIOS", script: every(10, 0, 171, "> SIO", "< SIOS") + "170 ? end", verdict: "never seen up: A sends SIO and B SIOS, so B is not started",
			findings: []string{"alignment: A sends SIO and B SIOS", "timer: still sends SIO after 2m50s; T2 is 5s to 2m30s"}},
		{name: "the same with two of each run", script: "0 > SIO, 0 > SIO, 0 < SIOS, 0 < SIOS, 170 ? end", verdict: "never seen up", findings: []string{"alignment", "timer"}},
		{name: "the same without repeats or an end", script: "0 > SIO, 0 < SIOS", verdict: "never seen up", findings: []string{"failure: A sends SIO and B SIOS"}},
		{name: "SIO alone", script: "0 > SIO, 4 > SIO", verdict: "never seen up: A sends SIO, and nothing is heard from B", findings: []string{"alignment"}},
		{name: "one end deaf", script: "0 > SIO, 0 < SIO, 0 < SIN, 30 ? end", verdict: "never seen up: B sends SIN and A still SIO, so A has not heard it",
			findings: []string{"alignment", "timer: still sends SIN after 30s; T3"}},
		{name: "proving without end", script: proving + "100 ? end", verdict: "never seen up: neither end has finished proving", findings: []string{"alignment", "timer", "timer"}},
		{name: "in service after a second try", script: "0 > SIOS, 1 > SIO, 11 > SIOS, 12 > SIO, 12 < SIO, 12 > SIE, 12 < SIE, 12.5 > FISU 127 127, 12.5 < FISU 127 127",
			verdict: "up: $", findings: []string{"alignment"}},
	})
}

func TestMTP2InService(t *testing.T) {
	fillIn := every(0.001, 0, 0.2, "> FISU 4 9", "< FISU 9 4")
	play(t, "mtp2", units, []scenario{
		{name: "loss and repair", script: working + "1 > MSU 5 9, 1 > MSU 7 9, 1 < FISU 9 5', 1 > MSU 6' 9, 1 > MSU 7' 9, 1 > MSU 8' 9, 1 < FISU 9 8'", verdict: "up",
			findings: []string{"gap: FSN 6 is missing", "retransmission: a negative acknowledgement asks for FSN 6", "retransmission: FSN 6 to 7 are sent again"}},
		{name: "gap shown by a FISU", script: "0 > FISU 126 0, 1 > FISU 1 0", verdict: "up", findings: []string{"gap: FSN 127 to 1 are missing"}},
		{name: "duplicate", script: working + "1 > MSU 5 9, 1 > FISU 5 9, 1 > MSU 5 9", verdict: "up",
			findings: []string{"retransmission: FSN 5 is sent again without an inverted FIB"}},
		{name: "T7 runs out", script: working + "1 > MSU 5 9, 2.5 > SIOS", verdict: "down: A left service with SIOS because no acknowledgement of FSN 5",
			findings: []string{`failure: the link went out of service with SIOS; no acknowledgement of FSN 5 was seen for 1.5s \(T7 is 500ms to 2s\)$`}},
		{name: "stopped with an MSU on its way", script: working + "1 > MSU 5 9, 1.01 > SIOS, 1.02 < SIOS", verdict: "down: A left .* does not show why",
			findings: []string{"failure: the link went out of service with SIOS$", "failure: .* the far end fell back first"}},
		{name: "T7 long", script: working + "1 > MSU 5 9, 4 < FISU 9 4, 5 < FISU 9 4", verdict: "up",
			findings: []string{"timer: FSN 5 is still not acknowledged after 3s; T7 is 500ms to 2s"}},
		{name: "congestion", script: working + "1 < SIB, 1.1 < SIB, 1.2 < SIB", verdict: "up: B is busy", findings: []string{`congestion: busy \(SIB\) for 200ms`}},
		{name: "T5 and T6 long", script: working + "1 > MSU 5 9, " + every(1, 1, 9, "< SIB") + "8 < FISU 9 4", verdict: "up", findings: []string{
			`congestion: busy \(SIB\) for 7s`, "timer: 1s between SIBs; T5 is 80ms to 120ms", "timer: the far end has put up with 7s of congestion; T6 is 3s to 6s"}},
		{name: "T6 runs out", script: working + "1 > MSU 5 9, " + every(0.1, 1, 5, "< SIB") + "5 > SIOS", verdict: "down: .* B stayed busy for 4s",
			findings: []string{"congestion", "failure: .*T6"}},
		{name: "outage and flush", script: working + "1 > MSU 5 9, 1 < SIPO, 9 < FISU 9 4, 9 > MSU 5 9", verdict: "up", findings: []string{`outage: processor outage \(SIPO\)`}},
		{name: "outage to the end", script: working + "1 < SIPO", verdict: "down: B has a processor outage", findings: []string{"outage"}},
		{name: "abnormal BSN", script: aligned + "11 < FISU 127 40, 11 < FISU 127 40, 11.01 > SIOS", verdict: "down: A left .* B sent an abnormal BSN, 40,",
			findings: []string{"failure: .*abnormal BSN"}},
		{name: "one abnormal BSN", script: working + "1 < FISU 9 40, 1 < FISU 9 4", verdict: "up", findings: []string{"procedure: BSN 40 is abnormal"}},
		{name: "an abnormal BSN that is put up with", script: working + "1 < FISU 9 40, 5 > FISU 4 9, 9 < FISU 9 40, 19 < FISU 9 40", verdict: "up",
			findings: []string{"procedure: BSN 40 is abnormal"}},
		{name: "abnormal FIB", script: working + "1 < FISU 9' 4, 1 < FISU 9' 4, 1.01 > SIOS", verdict: "down: .* B sent an abnormal FIB",
			findings: []string{"retransmission: the FIB is inverted", "failure: .*abnormal FIB"}},
		{name: "two abnormal BSNs in three", script: working + "1 < FISU 9 40, 1 < FISU 9 4, 1 < FISU 9 40, 1 < FISU 9 4, 1.01 > SIOS", verdict: "down: .* abnormal BSN, 40",
			findings: []string{"procedure", "procedure", "failure"}},
		{name: "two abnormal FIBs in three", script: working + "1 < FISU 9' 4, 1 < FISU 9 4, 1 < FISU 9' 4, 1 < FISU 9 4, 1.01 > SIOS", verdict: "down: .* abnormal FIB",
			findings: []string{"retransmission", "retransmission", "failure"}},
		{name: "a retransmission whose request is not in the input", script: working + "1 < MSU 9' 4, 1.1 > FISU 4 9', 1.2 > SIOS", verdict: "down: .* does not show why",
			findings: []string{"retransmission", "retransmission", "failure"}},
		{name: "PCR against basic", script: working + "1 > MSU 5 9, 1 > MSU 6 9, 1 > MSU 5 9, 1 > MSU 6 9, 1 < FISU 9 6', 1 > MSU 5 9, 1 < FISU 9 6', 2 < SIOS",
			verdict: "down: A uses PCR and B the basic method", findings: []string{"retransmission", "configuration: A uses PCR", "failure"}},
		{name: "loop", script: aligned + "11 > MSU 0 127 830101, 11 < MSU 0 127 830101, 12 > MSU 1 0 830102, 12 < MSU 1 0 830102",
			verdict: "down: the line is looped", findings: []string{"configuration: the line is looped"}},
		{name: "units stop in a raw recording", script: "0 > FISU 127 127, 5 ? end", input: monitor.Input{Complete: true},
			verdict: "down: the units of A stopped at 0s", findings: []string{"failure: the units stopped"}},
		{name: "and come back", script: "0 > FISU 1 1, 5 > FISU 1 1", input: monitor.Input{Complete: true}, verdict: "up", findings: []string{"failure: the units stopped at 0s, for 5s"}},
		{name: "one direction stops in a capture", script: fillIn + every(0.1, 0.2, 2, "> FISU 4 9") + "2 ? end", verdict: "down: the units of B stopped", findings: []string{"failure"}},
		{name: "and the far end notices", script: fillIn + "0.33 > SIOS", verdict: "down: .* no good unit had come from B for 131ms", findings: []string{"failure"}},
		{name: "a capture that pauses", script: fillIn + "60 > FISU 4 9, 60 < FISU 9 4", verdict: "up"},
		{name: "loss of signal", script: working + "1 ? lost", verdict: "down: the line has no signal", findings: []string{"failure"}},
		{name: "only bad frames", script: "0 > bad, 0.5 > bad", verdict: "not enough to tell", findings: []string{`errors: a burst of 2 bad frames in 500ms: bad FCS \(2\)`}},
	})
}

func TestUnmarkedMTP2(t *testing.T) {
	const start = "0 ? SIO, 0 ? SIO, 0 ? SIE, 0 ? SIO, 0 ? SIE, "
	play(t, "mtp2", units, []scenario{
		{name: "one end lags", script: start + "0.5 ? FISU 127 127, 0.5 ? SIE, 0.5 ? FISU 127 127, 0.6 ? MSU 0 127", input: unmarked, verdict: "up"},
		{name: "idle without repeats", script: "0 ? SIO, 0 ? SIO, 0 ? SIN, 0 ? SIN, 8 ? FISU 127 127, 8 ? FISU 127 127", input: unmarked, verdict: "up"},
		{name: "one FISU", script: start + "0.5 ? FISU 127 127", input: unmarked, verdict: "not enough to tell"},
		{name: "one end never finishes", script: start + every(1, 1, 9, "? SIE", "? FISU 127 127") + "9 ? FISU 127 127", input: unmarked,
			verdict: "never seen up: one end has finished proving and the other has not", findings: []string{"alignment"}},
		{name: "SIO against SIOS", script: every(1, 0, 9, "? SIO", "? SIOS") + "9 ? SIO", input: unmarked,
			verdict: "never seen up: one end sends SIO and the other SIOS", findings: []string{"alignment"}},
		{name: "traffic that crosses SIOS", script: "0 ? MSU 5 9, 1 ? SIOS, 1.01 ? MSU 6 9, 1.02 ? FISU 6 9", input: unmarked, verdict: "down", findings: []string{"failure"}},
		{name: "failure and recovery", script: "0 ? MSU 5 9, 1 ? SIOS, 1 ? FISU 5 9, 1 ? SIOS, 2 ? SIO, 2 ? SIE, 3 ? FISU 127 127, 3 ? MSU 0 127", input: unmarked,
			verdict: "up", findings: []string{"failure"}},
		{name: "outage", script: "0 ? MSU 5 9, 1 ? SIPO, 1.01 ? MSU 10 5, 1.02 ? FISU 10 5", input: unmarked, verdict: "down: an end has a processor outage", findings: []string{"outage"}},
		{name: "ANSI as ITU", script: "0 ? SIO, 0 ? SIN, 2.3 ? FISU 127 127, 2.4 ? MSU 0 127", input: unmarked, verdict: "up", findings: []string{"timer: .* looks like ANSI"}},
		{name: "T2 long", script: "0 ? SIO, 200 ? SIOS", input: unmarked, verdict: "never seen up: SIO gets no answer", findings: []string{"alignment", "timer"}},
		{name: "one end is switched on late", script: "0 ? SIO, 9 ? SIOS, 9 ? SIN, 9 ? SIN, 17 ? FISU 127 127, 17 ? MSU 0 127", input: unmarked, verdict: "up"},
		{name: "SIO to the end", script: every(10, 0, 200, "? SIO") + "200 ? end", input: unmarked, verdict: "never seen up", findings: []string{"alignment", "timer: .*T2"}},
		{name: "abnormal BSN", script: working + "1 < FISU 9 40, 1 ? SIOS", input: unmarked, verdict: "down: .* abnormal BSN, 40", findings: []string{"failure"}},
		{name: "T7", script: working + "1 > MSU 5 9, 2.5 ? SIOS", input: unmarked, verdict: "down: .* no acknowledgement of FSN 5", findings: []string{"failure"}},
		{name: "a gap in an inferred direction", script: "0 > MSU 5 9, 0 < MSU 10 5, 1 > MSU 7 10", input: unmarked, verdict: "up", findings: []string{"gap: FSN 6"}},
	})
}

func TestAForcedRetransmissionIsNoGap(t *testing.T) {
	var lines []string
	for i := range 2 * 127 {
		lines = append(lines, fmt.Sprintf("0 > MSU %d 127", i%127))
	}
	assert.Empty(t, scenario{script: strings.Join(lines, ",")}.judge(t, "mtp2", encodeUnit).Findings)
}

func TestFindingsAreBounded(t *testing.T) {
	var lines []string
	for i := range 1500 {
		lines = append(lines, fmt.Sprintf("%d > FISU %d 0", i, 2*i%128))
	}
	report := scenario{script: strings.Join(lines, ",")}.judge(t, "mtp2", encodeUnit)
	assert.Len(t, report.Findings, monitor.MaxFindings)
	assert.Equal(t, map[string]int{"gap": 1499}, report.Counts)
}

func TestTheReportSaysWhatEachEndSentLast(t *testing.T) {
	report := scenario{script: "0 > SIO, 0 < SIO, 1 > SIE"}.judge(t, "mtp2", encodeUnit)
	assert.Equal(t, []monitor.Sending{{From: capture.Sent, End: "A", What: "SIE"}, {From: capture.Received, End: "B", What: "SIO"}}, report.Verdicts[0].Last)
	assert.Equal(t, monitor.Change{Number: 3, Time: time.Second, From: capture.Sent, State: "proving"}, report.Changes[2])
}
