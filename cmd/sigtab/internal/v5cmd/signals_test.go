package v5cmd_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

// requireDissected ends a process. What tshark prints for the recorded frames that pass a filter must hold the phrases in order.
func requireDissected(t *testing.T, recorder *process, pcap, filter string, phrases ...string) {
	t.Helper()
	recorder.order(t, "quit")
	require.NoError(t, recorder.wait())
	output, err := exec.Command(peertest.Tool(t, "tshark"), "-n", "-r", pcap, "-Y", filter, "-V").Output()
	require.NoError(t, err)
	text := strings.ToLower(string(output))
	require.NotContains(t, text, "malformed")
	for _, phrase := range phrases {
		var found bool
		_, text, found = strings.Cut(text, strings.ToLower(phrase))
		require.True(t, found, "no %q at its place in:\n%s", phrase, output)
	}
}

func TestLineSignalsAreWhatTsharkCallsThem(t *testing.T) {
	t.Parallel()
	links := newCabling(t)
	pcap := filepath.Join(t.TempDir(), "le.pcapng")
	le, an := links.start(t, "le", "--pcap", pcap), links.start(t, "an")
	le.awaitService(t)
	an.awaitService(t)

	le.order(t, "establish pulses 1 InitialRing 2 1 AfterLast ByTerminal")
	an.expect(t, "PulseOptions port=1 acknowledge=AfterLast suppression=ByTerminal\n", "Pulse port=1 pulse=InitialRing durationType=2 count=1 acknowledge=true\n")
	an.order(t, "pulse sent 1")
	le.expect(t, "PulseSent port=1\n")
	le.order(t, "send ringing 1 0")
	an.expect(t, "Ring port=1 cadence=0\n")
	an.order(t, "off hook 1", "send pulse 1 RegisterRecall")
	le.expect(t, "Answered port=1\n", "Pulse port=1 pulse=RegisterRecall\n")
	le.order(t, "send pulses 1 MeterPulse 0 3 AfterEach ByExchange", "release steady 1 ReducedBattery", "establish steady 2 ReversedPolarity")
	an.expect(t, "Pulse port=1 pulse=MeterPulse ", "Steady port=1 signal=ReducedBattery\n", "Steady port=2 signal=ReversedPolarity\n")

	// tshark misreads the metering elements, so the call on port 2 is left out from here on.
	le.expect(t, "Ringing port=2\n")
	le.order(t, "enable metering 2 f881")
	an.expect(t, "Metering port=2 content=f881\n")
	an.order(t, "report metering 2 8085")
	le.expect(t, "MeteringReported port=2 content=8085\n")

	requireDissected(t, le, pcap, "v52.pstn_low_address == 1 or v52.msg_type == 0",
		"Establish (0x00)", "Initial ring", "Suppression allowed by pre-defined line signal from TE", "when finished all pulses",
		"Pulse notification", "Cadenced ring", "Off hook", "Register recall",
		"Meter pulse", "Suppression allowed by pre-defined V5.1 SIGNAL msg from LE (", "when finished each pulse",
		"Disconnect (0x08)", "Reduced battery", "Establish (0x00)", "Reversed polarity")
}
