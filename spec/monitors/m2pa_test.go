package monitors_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/m2pa/message"
)

// encodeM2PA reads a status, or "Data 5 7" with the FSN and BSN and perhaps a payload.
func encodeM2PA(t *testing.T, _ capture.Direction, text string) []byte {
	words := strings.SplitN(text, " ", 4)
	text = "LinkStatus status=" + words[0]
	if len(words) >= 3 {
		text = fmt.Sprintf("UserData fsn=%s bsn=%s", words[1], words[2])
	}
	if len(words) == 4 {
		text += fmt.Sprintf(" msu=true payload=%x", encodeLevel3(t, words[3]))
	}
	m := must(message.ParseMessage(text))(t)
	return must(m.Append(nil))(t)
}

func TestM2PA(t *testing.T) {
	const (
		proving = "0 > OutOfService, 0 < OutOfService, 1 > Alignment, 2 < Alignment, 2 > ProvingNormal, 2 < ProvingNormal, "
		ready   = proving + "10 > Ready, 10 < Ready, "
		working = "0 > Data 5 9 830102, 0 < Data 9 5, "
	)
	play(t, "m2pa", func() encoder { return encodeM2PA }, []scenario{
		{name: "healthy", script: ready + "11 > Data 0 16777215 830102, 11 < Data 16777215 0, 99 ? end", verdict: "up"},
		{name: "without proving", script: "0 > Alignment, 0 < Alignment, 0 > Ready, 0 < Ready", verdict: "up"},
		{name: "data overtakes Ready", script: proving + "10 > Ready, 10 < Data 0 0 830102, 10 < ProvingNormal, 10 < Ready, 10 > Data 0 0", verdict: "up"},
		{name: "SCTP sends again", script: working + "1 > Data 6 9 830102, 1.2 > Data 6 9 830102, 1.2 < Data 9 6", verdict: "up"},
		{name: "one direction", script: "0 > Alignment, 0 > Ready", verdict: "not enough to tell"},
		{name: "not started", script: "0 < OutOfService, 0 > Alignment, 200 ? end", verdict: "never seen up: A has sent Alignment, and B stays out of service",
			findings: []string{"alignment", "timer: .*T2"}},
		{name: "T2", script: "0 < OutOfService, 1 > Alignment, 11 > OutOfService", verdict: "never seen up: A gave up, as Alignment got no answer", findings: []string{"alignment"}},
		{name: "T1", script: proving + "10 > Ready, 55 > OutOfService", verdict: "never seen up: .* did not finish proving", findings: []string{"alignment"}},
		{name: "T4", script: proving + "4 > Ready, 10 < Ready", verdict: "up", findings: []string{"timer: proving took 2s"}},
		{name: "T7", script: working + "1 > Data 6 9 830102, 2.5 > OutOfService, 2.5 < OutOfService", verdict: "down: A left .* no acknowledgement of FSN 6",
			findings: []string{"failure: .*T7", "failure: .* fell back first"}},
		{name: "T7 long", script: working + "1 > Data 6 9 830102, 9 ? end", verdict: "up", findings: []string{"timer"}},
		{name: "T6", script: working + "1 < Busy, 1 > Data 6 9 830102, 5 > OutOfService", verdict: "down: .* B stayed busy", findings: []string{"congestion", "failure"}},
		{name: "busy", script: working + "1 < Busy, 2 < BusyEnded", verdict: "up", findings: []string{"congestion: busy for 1s"}},
		{name: "gap", script: working + "1 > Data 7 9 830102", verdict: "up", findings: []string{"gap: FSN 7 follows 5"}},
		{name: "abnormal BSN", script: working + "1 < Data 9 40, 1 > OutOfService", verdict: "down: .* abnormal BSN, 40", findings: []string{"failure"}},
		{name: "outage", script: working + "1 < ProcessorOutage", verdict: "down: B has a processor outage", findings: []string{"outage"}},
		{name: "outage ends", script: working + "1 < ProcessorOutage, 2 < ProcessorRecovered, 2 > Ready, 2 < Ready", verdict: "up", findings: []string{"outage"}},
		{name: "association lost", script: working + "1 < lost", verdict: "down: the SCTP association has ended", findings: []string{"failure"}},
		{name: "link test", script: ready + "11 > Data 0 0 SLTM opc=1 dpc=2, 11 < Data 0 0 SLTM opc=3 dpc=1", verdict: "never seen up: level 2 is in service, but the point codes differ",
			findings: []string{"configuration"}},
	})
}
