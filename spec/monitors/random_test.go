package monitors_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sigtab/sigtab/e1io/capture"
	"github.com/sigtab/sigtab/generated/monitors"
	"github.com/sigtab/sigtab/runtime/monitor"
)

// vocabularies has, for each monitor, frames in the notation of its scripts.
var vocabularies = map[string]struct {
	encoder func() encoder
	frames  string
}{
	"mtp2": {units, "SIO, SIN, SIE, SIOS, SIPO, SIB, FISU 127 127, FISU 0 127, FISU 0' 0, FISU 0 0', FISU 127 40, MSU 0 127, MSU 1 0, MSU 5 0, " +
		"MSU 0 127 SLTM opc=1 dpc=2, MSU 1 0 SLTM opc=3 dpc=2, MSU 0 0 SLTA opc=2 dpc=1, MSU 2 0 COO opc=1 dpc=2"},
	"m2pa": {func() encoder { return encodeM2PA }, "OutOfService, Alignment, ProvingNormal, ProvingEmergency, Ready, ProcessorOutage, " +
		"ProcessorRecovered, Busy, BusyEnded, Data 0 0, Data 1 0 830102, Data 9 1 830102, Data 2 1 SLTM opc=1 dpc=2"},
	"lapd": {func() encoder { return encodeLAPD }, "SABME, SABME cr=1, SABME tei=64, UA, UA cr=1, UA tei=64, DM, DISC, FRMR, I, I ns=1 cr=1, I ns=9 nr=9, RR pf=1, " +
		"RR cr=1 pf=1, RR nr=1, RNR, REJ, TEI Request, TEI Assigned tei=64, TEI Denied, TEI Remove tei=127"},
	"v5": {v5Frames, "SABME address=8177, UA address=8177, SABME address=8179 cr=1, UA address=8179 cr=1, DM address=8177, RR address=8177 pf=1, " +
		"Common RequestVariant, Common VariantAndInterface variant=1 interfaceID=1, Common VariantAndInterface variant=2 interfaceID=1, " +
		"Common RestartRequest, Common RestartComplete, Ack RestartRequest, Protection ResetSNCom, LinkControl link=1 function=IDReq, BCC Audit"},
}

func TestAnyOrderOfFramesEndsInAVerdict(t *testing.T) {
	for protocol, vocabulary := range vocabularies {
		frames := [][]byte{nil, {0xff}}
		encode := vocabulary.encoder()
		for text := range strings.SplitSeq(vocabulary.frames, ", ") {
			frames = append(frames, encode(t, capture.Sent, text), encode(t, capture.Received, text))
		}
		t.Run(protocol, rapid.MakeCheck(func(t *rapid.T) {
			input := monitor.Input{Unmarked: rapid.Bool().Draw(t, "unmarked"), Untimed: rapid.Bool().Draw(t, "untimed"), Complete: rapid.Bool().Draw(t, "complete")}
			link, err := monitor.Start(monitor.Find(monitors.All(), protocol), input, nil)
			require.NoError(t, err)
			var at time.Duration
			for range rapid.IntRange(0, 60).Draw(t, "frames") {
				at += rapid.SampledFrom([]time.Duration{0, time.Millisecond, -time.Millisecond, time.Second, time.Minute}).Draw(t, "pause")
				link.Frame(monitor.Frame{
					Time: at, From: capture.Direction(rapid.IntRange(0, 2).Draw(t, "from")),
					Data: rapid.SampledFrom(frames).Draw(t, "frame"), Count: rapid.IntRange(1, 3).Draw(t, "count"),
				})
			}
			report := link.End(at)
			verdict := report.Verdicts[0]
			require.NotContains(t, fmt.Sprint(report.Notes), "could not follow")
			require.True(t, verdict.Health == monitor.Up || verdict.Cause != "", "%v has no cause", verdict)
			inOrder := strings.Contains(verdict.Cause, "released it with DISC")
			if (verdict.Health == monitor.Down || verdict.Health == monitor.NeverUp) && !inOrder {
				require.NotEmpty(t, report.Findings, "%v", verdict)
			}
		}))
	}
}
