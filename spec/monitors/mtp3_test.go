package monitors_test

import (
	"strings"
	"testing"

	"github.com/sigtab/sigtab/generated/mtp3/msu"
	"github.com/sigtab/sigtab/runtime/notation"
)

// encodeLevel3 reads a test, a management message or octets. With "ansi" before it, a message has that label.
func encodeLevel3(t *testing.T, text string) []byte {
	text, ansi := strings.CutPrefix(text, "ansi ")
	switch {
	case strings.HasPrefix(text, "SLT"):
		kind, fields, _ := strings.Cut(text, " ")
		if !strings.Contains(fields, "pattern") {
			fields += " pattern=cafe"
		}
		m := must(msu.ParseTest(kind + " si=1 length=2 " + fields))(t)
		return must(m.Append(nil, ansi))(t)
	case strings.Contains(text, " "):
		m := must(msu.ParseManagement(text))(t)
		return must(m.Append(nil, ansi))(t)
	}
	return must(notation.ParseBytes(text))(t)
}

func TestMTP3(t *testing.T) {
	const (
		asks  = aligned + "11 > MSU 0 127 SLTM opc=1 dpc=2, 11 < FISU 127 0, "
		stuck = "never seen up: level 2 is in service, but "
	)
	both := func(theirs string) string { return asks + "11 < MSU 0 0 " + theirs + ", 11 > FISU 0 0" }
	play(t, "mtp2", units, []scenario{
		{name: "tests pass", script: both("SLTM opc=2 dpc=1") + ", 11 < MSU 1 0 SLTA opc=2 dpc=1, 11 > MSU 1 1 SLTA opc=1 dpc=2, 11 < FISU 1 1, 99 ? end", verdict: "up"},
		{name: "ANSI tests pass as ITU", script: working + "1 > MSU 5 9 ansi SLTM opc=66051 dpc=7 slc=3, 1 < MSU 10 5 ansi SLTA opc=7 dpc=66051 slc=3, 99 > FISU 5 10", verdict: "up"},
		{name: "a retransmission after the answer", script: working + "1 > MSU 5 9 SLTM opc=1 dpc=2, 1 < MSU 10 5 SLTA opc=2 dpc=1, 1 > MSU 5 9 SLTM opc=1 dpc=2, 99 > FISU 5 10", verdict: "up"},
		{name: "answers not recorded", script: "0 > MSU 0 1 SLTM opc=1 dpc=2, 60 > MSU 1 2 SLTM opc=1 dpc=2, 99 ? end", verdict: "up"},
		{name: "no answer", script: asks + "20 ? end", verdict: stuck + `the link test \(SLTM\) from point code 1 to 2, .* gets no answer`, findings: []string{"procedure"}},
		{name: "a second try, in one direction", script: "0 > MSU 0 127 SLTM opc=1 dpc=2, 8 > MSU 1 127 SLTM opc=1 dpc=2", verdict: stuck, findings: []string{"procedure: .* in 2 tries"}},
		{name: "which takes the link down", script: asks + "19 > MSU 1 127 SLTM opc=1 dpc=2, 19 < FISU 127 1, 27 > SIOS", verdict: "never seen up: the link test .* gets no answer",
			findings: []string{"procedure", "failure"}},
		{name: "an answer to the second try", script: asks + "19 > MSU 1 127 SLTM opc=1 dpc=2, 19 < MSU 0 1 SLTA opc=2 dpc=1", verdict: "up", findings: []string{"procedure"}},
		{name: "point codes", script: both("SLTM opc=3 dpc=1"), verdict: stuck + "the point codes differ: A sends to 2, but the far end has 3", findings: []string{"configuration"}},
		{name: "an answer that mirrors the mistake", script: both("SLTM opc=3 dpc=1") + ", 11 > MSU 1 0 SLTA opc=1 dpc=3", verdict: stuck + "the point codes differ", findings: []string{"configuration"}},
		{name: "network indicators", script: both("SLTM opc=2 dpc=1 network=National"), verdict: stuck + "the network indicators differ: A uses International and B National",
			findings: []string{"configuration"}},
		{name: "link codes", script: both("SLTA opc=2 dpc=1 sls=4"), verdict: stuck + `the link codes \(SLC\) differ: A uses 0 and B 4`, findings: []string{"configuration"}},
		{name: "labels", script: both("ansi SLTM opc=2 dpc=1"), verdict: stuck + "B uses the routing label of ANSI and A that of ITU", findings: []string{"configuration"}},
		{name: "patterns", script: both("SLTA opc=2 dpc=1 pattern=beef"), verdict: stuck + ".* another pattern", findings: []string{"procedure"}},
		{name: "a test that comes back", script: both("SLTM opc=1 dpc=2"), verdict: stuck + "both ends have point code 1, so the line is looped", findings: []string{"configuration"}},
		{name: "unmarked", script: "0 ? MSU 0 127 SLTM opc=1 dpc=2, 0 ? MSU 0 127 SLTM opc=3 dpc=1", input: unmarked,
			verdict: stuck + "the point codes differ: point code 1 sends to 2", findings: []string{"configuration"}},
		{name: "changeover", script: working + "1 > MSU 5 9 COO opc=1 dpc=2 sls=3, 1 < MSU 10 5 COA opc=2 dpc=1 sls=3", verdict: "up",
			findings: []string{"failure: changeover: the link with code 3 .* acknowledged with COA"}},
		{name: "changeover unanswered", script: working + "1 > MSU 5 9 COO opc=1 dpc=2 sls=3", verdict: "up", findings: []string{"failure: .* COO has no acknowledgement"}},
		{name: "changeback", script: working + "1 > MSU 5 9 CBD opc=1 dpc=2 sls=3, 1 < MSU 10 5 CBA opc=2 dpc=1 sls=3", verdict: "up"},
		{name: "no user part", script: working + "1 > MSU 5 9 UPU opc=1 dpc=2 destination=1 user=5", verdict: "up", findings: []string{"outage: .* service indicator 5"}},
	})
}
